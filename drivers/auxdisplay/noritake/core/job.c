// SPDX-License-Identifier: GPL-2.0-only
/* Requests to the worker, and waiting for them. */

#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/spinlock.h>

#include "display.h"

void nvfd_jobs_init(struct nvfd_jobs *jobs)
{
	spin_lock_init(&jobs->lock);
	init_waitqueue_head(&jobs->progress);
}

void nvfd_jobs_wake(struct nvfd_display *display)
{
	wake_up_all(&display->jobs.progress);
}

/* Return: the request's ticket. */
u64 nvfd_job_ask(struct nvfd_display *display, enum nvfd_job_id id)
{
	unsigned long flags;
	u64 ticket;

	spin_lock_irqsave(&display->jobs.lock, flags);
	ticket = ++display->jobs.tickets;
	display->jobs.of[id].asked = ticket;
	/* The reset line ends any command, so the worker need not see one through. */
	if (id == NVFD_JOB_RESET && display->link.wire.reset_gpio)
		nvfd_wire_cancel(&display->link.wire, true);
	spin_unlock_irqrestore(&display->jobs.lock, flags);

	nvfd_worker_kick(display);
	return ticket;
}

static struct nvfd_job nvfd_job_read(struct nvfd_display *display, enum nvfd_job_id id)
{
	unsigned long flags;
	struct nvfd_job job;

	spin_lock_irqsave(&display->jobs.lock, flags);
	job = display->jobs.of[id];
	spin_unlock_irqrestore(&display->jobs.lock, flags);

	return job;
}

u64 nvfd_job_latest(struct nvfd_display *display, enum nvfd_job_id id)
{
	return nvfd_job_read(display, id).asked;
}

/* Return: the latest ticket if it has yet to be served, otherwise zero. */
u64 nvfd_job_pending(struct nvfd_display *display, enum nvfd_job_id id)
{
	struct nvfd_job job = nvfd_job_read(display, id);

	return job.asked > job.sent ? job.asked : 0;
}

bool nvfd_job_is_done(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	return nvfd_job_read(display, id).done >= ticket;
}

static bool nvfd_job_is_over(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	return nvfd_display_error(display) || nvfd_job_is_done(display, id, ticket);
}

/**
 * nvfd_job_wait() - wait until the module has carried a request out
 * @display: the display
 * @id: the job
 * @ticket: the request's ticket
 * @timeout: in jiffies
 *
 * Any signal ends the wait, and so does the freezer.
 *
 * Return: 0, -EIO if the link is down, -ENODEV if the display is gone,
 * -ETIMEDOUT or -ERESTARTSYS. The request stands in any case.
 */
int nvfd_job_wait(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket, long timeout)
{
	long left;

	left = wait_event_interruptible_timeout(display->jobs.progress,
						nvfd_job_is_over(display, id, ticket), timeout);
	if (left < 0)
		return left;
	if (!left)
		return -ETIMEDOUT;

	return nvfd_display_error(display);
}

/*
 * Like nvfd_job_wait(), for a caller that has no way to restart or to report a
 * signal: only a fatal one ends the wait. The task is frozen where it sleeps,
 * with the locks that it holds, so no suspend callback may need those. A caller
 * that runs while the worker is paused, as an LED's callbacks do, gets -ESHUTDOWN.
 */
int nvfd_job_wait_killable(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	int err;

	err = wait_event_state(display->jobs.progress,
			       nvfd_job_is_over(display, id, ticket) ||
			       READ_ONCE(display->worker.pausing),
			       (TASK_KILLABLE | TASK_FREEZABLE_UNSAFE));
	if (err)
		return err;
	if (!nvfd_job_is_over(display, id, ticket))
		return -ESHUTDOWN;

	return nvfd_display_error(display);
}

void nvfd_job_sent(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	spin_lock_irq(&display->jobs.lock);
	display->jobs.of[id].sent = max(display->jobs.of[id].sent, ticket);
	spin_unlock_irq(&display->jobs.lock);
}

/* Hands the commands that have been staged for a request to the bus. */
int nvfd_job_flush(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	int err = nvfd_link_submit(&display->link);

	if (!err)
		nvfd_job_sent(display, id, ticket);

	return err;
}

/* For a job that has nothing left on its way to the module. */
void nvfd_job_done(struct nvfd_display *display, enum nvfd_job_id id, u64 ticket)
{
	struct nvfd_job *job = &display->jobs.of[id];

	spin_lock_irq(&display->jobs.lock);
	job->sent = ticket;
	job->landing = ticket;
	job->done = ticket;
	spin_unlock_irq(&display->jobs.lock);

	nvfd_jobs_wake(display);
}

/* Makes the latest request pending again, in its old place in the order. */
void nvfd_job_repeat(struct nvfd_display *display, enum nvfd_job_id id)
{
	struct nvfd_job *job = &display->jobs.of[id];

	spin_lock_irq(&display->jobs.lock);
	if (job->asked) {
		job->done = min(job->done, job->asked - 1);
		job->landing = job->done;
		job->sent = job->done;
	}
	spin_unlock_irq(&display->jobs.lock);
}

/**
 * nvfd_jobs_settle() - complete the requests that the module has executed
 * @display: the display
 * @drained: the module is known to have executed everything
 *
 * While more is being sent the link is never drained, since that would leave
 * it idle, so requests complete by the clock.
 *
 * Return: true if some are still on their way.
 */
bool nvfd_jobs_settle(struct nvfd_display *display, bool drained)
{
	ktime_t idle_at = nvfd_wire_idle_at(&display->link.wire);
	bool in_flight = false, progress = false;
	ktime_t now = ktime_get();
	unsigned int id;

	spin_lock_irq(&display->jobs.lock);
	for (id = 0; id < NVFD_JOBS; id++) {
		struct nvfd_job *job = &display->jobs.of[id];
		u64 done = job->done;

		if (drained)
			job->done = job->sent;
		else if (ktime_after(now, job->lands_at))
			job->done = job->landing;

		if (job->landing <= job->done) {
			job->landing = job->sent;
			job->lands_at = idle_at;
		}
		progress |= job->done != done;
		in_flight |= job->done != job->sent;
	}
	spin_unlock_irq(&display->jobs.lock);

	if (progress)
		nvfd_jobs_wake(display);

	return in_flight;
}
