/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How others get the worker to do something. A job is a standing task, such as
 * "bring the brightness up to date": asking twice before it runs is asking once.
 */
#ifndef NVFD_JOB_H
#define NVFD_JOB_H

#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/wait.h>

struct nvfd_display;

enum nvfd_job_id {
	NVFD_JOB_RESET,
	NVFD_JOB_FIND_FORMAT,
	NVFD_JOB_REDRAW,
	NVFD_JOB_LIGHT,
	NVFD_JOB_PORT_WRITE,
	NVFD_JOB_PORT_READ,
	NVFD_JOB_FRAMEBUFFER,
	NVFD_JOB_DRM,
	NVFD_JOB_TERMINAL,
	NVFD_JOB_RAW,
	NVFD_JOBS,
};

/**
 * struct nvfd_job - how far a job has got
 * @asked: the latest ticket. Tickets order all of a display's requests.
 * @sent: the last ticket whose commands the bus has
 * @landing: the last ticket that the module will have executed by @lands_at
 * @lands_at: when the module, at its slowest, is finished with @landing
 * @done: the last ticket that the module has executed
 */
struct nvfd_job {
	u64 asked;
	u64 sent;
	u64 landing;
	ktime_t lands_at;
	u64 done;
};

/**
 * struct nvfd_jobs - all requests to a display's worker
 * @lock: protects @tickets and @of
 * @tickets: the last ticket given out
 * @of: the jobs, by &enum nvfd_job_id
 * @progress: woken for anything that a caller may be waiting for
 */
struct nvfd_jobs {
	spinlock_t lock; /* protects tickets and of */
	u64 tickets;
	struct nvfd_job of[NVFD_JOBS];
	wait_queue_head_t progress;
};

/* For anyone. Only the two waits sleep. */
void nvfd_jobs_init(struct nvfd_jobs *jobs);
void nvfd_jobs_wake(struct nvfd_display *display);
u64 nvfd_job_ask(struct nvfd_display *display, enum nvfd_job_id id);
u64 nvfd_job_latest(struct nvfd_display *display, enum nvfd_job_id id);
bool nvfd_job_is_done(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket);
int nvfd_job_wait(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket, long timeout);
int nvfd_job_wait_killable(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket);

/* For the worker. */
u64 nvfd_job_pending(struct nvfd_display *display, enum nvfd_job_id id);
void nvfd_job_sent(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket);
int nvfd_job_flush(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket);
void nvfd_job_done(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket);
void nvfd_job_repeat(struct nvfd_display *display, enum nvfd_job_id id);
bool nvfd_jobs_settle(struct nvfd_display *display, bool drained);

#endif /* NVFD_JOB_H */
