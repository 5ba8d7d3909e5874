/* SPDX-License-Identifier: GPL-2.0-only */
/* The state machine that notices a module that is out of step, and puts it right. */
#ifndef NVFD_HEALTH_H
#define NVFD_HEALTH_H

#include <linux/ktime.h>
#include <linux/noritake_vfd.h>
#include <linux/types.h>

#include "../link/resync.h"

struct nvfd_display;

enum nvfd_state {
	NVFD_STARTING,		/* the module has not been in step yet */
	NVFD_VERIFIED,		/* its checksum vouches for what is sent */
	NVFD_UNVERIFIED,	/* it has no checksum that works, so a timer repaints */
	NVFD_RECOVERING,	/* it is out of step, and callers wait */
	NVFD_DOWN,		/* recovery keeps failing, so callers get errors */
};

extern const char * const nvfd_state_names[];

/* What the module's checksum has shown about itself. */
enum nvfd_sum_record {
	NVFD_SUM_UNHEARD,	/* it has never been right */
	NVFD_SUM_MUTE,		/* it has never been right, and the log says so */
	NVFD_SUM_AGREED,	/* it has been right for a probe */
	NVFD_SUM_PROVEN,	/* it has been right for a whole picture */
	NVFD_SUM_USELESS,	/* it is right only for probes, so it is no longer asked for */
};

/**
 * struct nvfd_health - the state of the link; only health.c writes it
 * @state: anyone may read it
 * @record: what is known of the checksum
 * @probes: how often a module that never answered has been asked again
 * @cause: the error that began the present recovery, or zero if there was no fault
 * @since: when that recovery began
 * @attempts: how many of its attempts have failed
 * @retry_at: the time of its next attempt
 * @method: how that attempt is to get into step
 * @powered_at: when the module last got power, as far as the driver knows
 * @has_answered: the module has answered since then
 * @ended_at: when the last recovery succeeded
 * @relapses: recoveries in quick succession, with no picture verified between
 * @format: the result of the last NVFD_JOB_FIND_FORMAT, under &nvfd_jobs.lock
 * @format_error: why that job found none, or zero
 */
struct nvfd_health {
	enum nvfd_state state;
	enum nvfd_sum_record record;
	unsigned int probes;

	int cause;
	ktime_t since;
	unsigned int attempts;
	ktime_t retry_at;
	enum nvfd_resync_method method;
	ktime_t powered_at;
	bool has_answered;
	ktime_t ended_at;
	unsigned int relapses;

	struct vfd_format format;
	int format_error;
};

static inline bool nvfd_health_in_step(const struct nvfd_health *health)
{
	enum nvfd_state state = READ_ONCE(health->state);

	return state == NVFD_VERIFIED || state == NVFD_UNVERIFIED;
}

/* For the devices. */
int nvfd_health_find_format(struct nvfd_display *display, struct vfd_format *format);

/* For the worker, and for whoever sets it up or has paused it. */
void nvfd_health_powered_up(struct nvfd_display *display);
void nvfd_health_lose_step(struct nvfd_display *display, int cause);
void nvfd_health_recover(struct nvfd_display *display);
void nvfd_health_serve_requests(struct nvfd_display *display);
int nvfd_health_probe(struct nvfd_display *display, u8 mode);
int nvfd_health_serve_check(struct nvfd_display *display);
ktime_t nvfd_health_check_due(struct nvfd_display *display);

#endif /* NVFD_HEALTH_H */
