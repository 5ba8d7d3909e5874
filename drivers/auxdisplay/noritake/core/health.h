/* SPDX-License-Identifier: GPL-2.0-only */
/* Noticing that the module is out of step, and putting it right. */
#ifndef NVFD_HEALTH_H
#define NVFD_HEALTH_H

#include <linux/ktime.h>
#include <linux/types.h>

struct nvfd_display;

enum nvfd_state {
	NVFD_STARTING,
	NVFD_VERIFIED,		/* the checksum vouches for what is sent */
	NVFD_UNVERIFIED,	/* there is none that works, so a timer repaints */
	NVFD_RECOVERING,
	NVFD_DOWN,		/* recovery keeps failing, so callers get errors */
};

extern const char * const nvfd_state_names[];

/**
 * struct nvfd_recovery - the worker's efforts to get into step
 * @cause: the error that began them, or zero at start-up
 * @since: when
 * @attempts: so far
 * @retry_at: the time of the next
 * @wants_reset: it should use the reset line, if there is one
 * @powered_at: when the module last got power, as far as we know
 * @fresh: nothing has been sent since the driver gave it power
 * @warned_unverified: the log already says that the checksum does not work
 * @ended_at: when the last succeeded
 * @relapses: recoveries in quick succession, with no picture verified between
 */
struct nvfd_recovery {
	int cause;
	ktime_t since;
	unsigned int attempts;
	ktime_t retry_at;
	bool wants_reset;
	ktime_t powered_at;
	bool fresh;
	bool warned_unverified;
	ktime_t ended_at;
	unsigned int relapses;
};

/* The best that the module's checksum has done, unless it was given up. */
enum nvfd_sum_record {
	NVFD_SUM_UNHEARD,
	NVFD_SUM_AGREED,	/* with a probe */
	NVFD_SUM_PROVEN,	/* with a whole picture too */
	NVFD_SUM_USELESS,	/* never with a picture, so it is no longer asked for */
};

/**
 * struct nvfd_check - the state of verification
 * @record: of the checksum
 * @trusted: it is in use, so a wrong or missing one is a fault
 * @painted: a whole picture has been sent since the last recovery
 * @due: the time of the next check
 * @bytes: &nvfd_stats.bytes at the last
 * @hastened: @due has been brought forward for what was sent since
 * @arrival_probes: how often a module that never answered has been asked since
 * @cost_us: of one check
 * @credit_us: link time that may be spent on checks for lost zeros
 * @credited_at: when that was last topped up
 * @thorough: make those checks whatever they cost
 */
struct nvfd_check {
	enum nvfd_sum_record record;
	bool trusted;
	bool painted;
	ktime_t due;
	long bytes;
	bool hastened;
	unsigned int arrival_probes;

	u32 cost_us;
	s64 credit_us;
	ktime_t credited_at;
	bool thorough;
};

/**
 * struct nvfd_refresh - what decides when everything is said again
 * @interval: in seconds, zero for never; anyone may store it
 * @done_at: the time of the last refresh or recovery
 * @doubted_at: when a check for a lost zero was first skipped since, or zero
 * @still_at: when the picture last changed
 */
struct nvfd_refresh {
	unsigned int interval;
	ktime_t done_at;
	ktime_t doubted_at;
	ktime_t still_at;
};

/* All for the worker, and for whoever sets it up. */

/* check.c */
void nvfd_check_init(struct nvfd_display *display);
void nvfd_check_restart(struct nvfd_display *display);
bool nvfd_check_is_possible(struct nvfd_display *display);
int nvfd_check_probe(struct nvfd_display *display, bool hasty);
int nvfd_check_for_arrival(struct nvfd_display *display, u8 mode);
int nvfd_check_serve(struct nvfd_display *display);
int nvfd_check_prime(struct nvfd_display *display);
ktime_t nvfd_check_due(struct nvfd_display *display);
void nvfd_check_painted(struct nvfd_display *display);
int nvfd_check_excuse(struct nvfd_display *display, int err);
bool nvfd_check_minds_zeros(struct nvfd_display *display);
int nvfd_check_lost_zero(struct nvfd_display *display);
int nvfd_check_now(struct nvfd_display *display);

/* refresh.c */
void nvfd_refresh_init(struct nvfd_display *display);
void nvfd_refresh_restart(struct nvfd_display *display);
int nvfd_refresh_serve(struct nvfd_display *display);
ktime_t nvfd_refresh_due(struct nvfd_display *display);

/* recover.c */
void nvfd_recovery_begin(struct nvfd_display *display, int cause);
void nvfd_recovery_attempt(struct nvfd_display *display);
void nvfd_recovery_serve_reset(struct nvfd_display *display);
int nvfd_recovery_blank(struct nvfd_display *display);

#endif /* NVFD_HEALTH_H */
