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

/**
 * struct nvfd_check - the state of verification
 * @trusted: the checksum is in use, so a wrong or missing one is a fault
 * @answered: it has agreed at some time
 * @proven: it has agreed after a whole picture
 * @useless: it never does, so it is no longer asked for
 * @painted: a whole picture has been sent since the last recovery
 * @due: the time of the next check
 * @bytes: &nvfd_stats.bytes at the last
 * @quiet: nothing else has been sent since
 * @cost_us: of one check
 * @credit_us: link time that may be spent on checks for lost zeros
 * @credited_at: when that was last topped up
 * @thorough: make those checks whatever they cost
 * @doubted_at: when one was first skipped, or zero
 * @still_at: when the picture last changed
 * @refresh_interval: in seconds, zero for never; anyone may store it
 * @refreshed_at: the time of the last refresh
 */
struct nvfd_check {
	bool trusted;
	bool answered;
	bool proven;
	bool useless;
	bool painted;
	ktime_t due;
	long bytes;
	bool quiet;

	u32 cost_us;
	s64 credit_us;
	ktime_t credited_at;
	bool thorough;
	ktime_t doubted_at;
	ktime_t still_at;

	unsigned int refresh_interval;
	ktime_t refreshed_at;
};

/* All for the worker, and for whoever sets it up. */

/* check.c */
void nvfd_check_init(struct nvfd_display *display);
void nvfd_check_restart(struct nvfd_display *display);
bool nvfd_check_is_possible(struct nvfd_display *display);
int nvfd_check_probe(struct nvfd_display *display);
int nvfd_check_serve(struct nvfd_display *display);
int nvfd_check_prime(struct nvfd_display *display);
ktime_t nvfd_check_due(struct nvfd_display *display);
void nvfd_check_painted(struct nvfd_display *display);
int nvfd_check_excuse(struct nvfd_display *display, int err);
bool nvfd_check_minds_zeros(struct nvfd_display *display);
int nvfd_check_lost_zero(struct nvfd_display *display);
int nvfd_check_now(struct nvfd_display *display);

/* refresh.c */
int nvfd_refresh_serve(struct nvfd_display *display);
ktime_t nvfd_refresh_due(struct nvfd_display *display);

/* recover.c */
void nvfd_recovery_begin(struct nvfd_display *display, int cause);
void nvfd_recovery_attempt(struct nvfd_display *display);
void nvfd_recovery_serve_reset(struct nvfd_display *display);
int nvfd_recovery_blank(struct nvfd_display *display);

#endif /* NVFD_HEALTH_H */
