// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one thread that owns a display's wire. It sends in short slices of whole
 * commands, and between them sees to keys, brightness and health.
 */

#include <linux/completion.h>
#include <linux/kthread.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "display.h"

/* For finishing the current command and switching off, before it is cut short. */
#define NVFD_PAUSE_TIMEOUT	(5 * HZ)

/* Makes the worker look for something to do. Any context. */
void nvfd_worker_kick(struct nvfd_display *display)
{
	WRITE_ONCE(display->worker.kicked, true);
	wake_up(&display->link.wire.wait);
}

bool nvfd_worker_is_current(struct nvfd_display *display)
{
	return READ_ONCE(display->worker.task) == current;
}

static void nvfd_worker_sleep(struct nvfd_display *display, ktime_t until)
{
	struct nvfd_link *link = &display->link;
	bool listen = nvfd_health_in_step(&display->health);

	nvfd_wire_wait(&link->wire, READ_ONCE(display->worker.kicked) ||
		       (listen && nvfd_reply_waiting(link)), until);
}

/* Waits until the module has executed all that was sent for any request, and completes those. */
static int nvfd_worker_land(struct nvfd_display *display)
{
	int err;

	err = nvfd_link_flush(&display->link);
	if (err || !nvfd_jobs_settle(display, false))
		return err;

	err = nvfd_link_drain(&display->link);
	if (err)
		return err;
	if (display->link.wire.busy.stalled)
		return -ESTALE;
	if (display->link.wire.busy.gave_up)
		return -ENOLINK;

	nvfd_jobs_settle(display, true);
	return 0;
}

static int nvfd_worker_rest(struct nvfd_display *display)
{
	ktime_t due;
	int err;

	err = nvfd_check_prime(&display->link);
	if (err)
		return err;

	due = min(nvfd_paint_due(display), nvfd_light_due(display));
	due = min(due, nvfd_port_due(display));
	due = min(due, nvfd_touch_due(display));
	due = min(due, nvfd_health_check_due(display));
	due = min(due, nvfd_refresh_due(display));
	nvfd_worker_sleep(display, due);

	return 0;
}

static bool nvfd_worker_streaming(struct nvfd_display *display)
{
	return nvfd_paint_due(display) <= ktime_get();
}

static int nvfd_worker_serve(struct nvfd_display *display)
{
	bool streaming;
	int err;

	err = nvfd_touch_serve(display);
	if (err || !nvfd_health_in_step(&display->health))
		return err;
	err = nvfd_light_serve(display);
	if (err)
		return err;
	err = nvfd_port_serve(display, nvfd_worker_streaming(display));
	if (err)
		return err;
	err = nvfd_refresh_serve(display);
	if (err || !nvfd_health_in_step(&display->health))
		return err;
	if (nvfd_splash_is_kept(&display->splash))
		err = nvfd_splash_serve(display);
	else
		err = nvfd_paint_serve(display);
	if (err)
		return err;

	/* No check is to stand between a picture and the program that waits for it. */
	streaming = nvfd_worker_streaming(display);
	if (streaming)
		nvfd_jobs_settle(display, false);
	else
		err = nvfd_worker_land(display);
	if (err)
		return err;

	err = nvfd_check_zero(&display->link);
	if (err)
		return err;
	err = nvfd_health_serve_check(display);
	if (err || !nvfd_health_in_step(&display->health))
		return err;

	if (display->link.wire.busy.stalled)
		return -ESTALE;
	if (display->link.wire.busy.gave_up)
		return -ENOLINK;

	return streaming ? 0 : nvfd_worker_rest(display);
}

static void nvfd_worker_step(struct nvfd_display *display)
{
	int err;

	nvfd_health_serve_requests(display);

	if (nvfd_health_in_step(&display->health)) {
		err = nvfd_worker_serve(display);
		if (err)
			nvfd_health_lose_step(display, err);
	} else if (ktime_before(ktime_get(), display->health.retry_at)) {
		nvfd_worker_sleep(display, display->health.retry_at);
	} else {
		nvfd_health_recover(display);
	}
}

/* A picture that nobody looks after would burn in, so it stays only if the user says so. */
static void nvfd_worker_switch_off(struct nvfd_display *display)
{
	struct nvfd_link *link = &display->link;

	if (nvfd_health_in_step(&display->health) &&
	    (READ_ONCE(display->power.leaving_lit) || !nvfd_light_switch_off(display)))
		nvfd_link_drain(link);

	nvfd_splash_forget(display);
	nvfd_health_lose_step(display, 0);
	complete(&display->worker.paused);

	wait_event_idle(link->wire.wait, kthread_should_park() || kthread_should_stop());
}

static int nvfd_worker_main(void *data)
{
	struct nvfd_display *display = data;

	while (!kthread_should_stop()) {
		/* A kick from here on must not be slept through. */
		smp_store_mb(display->worker.kicked, false);

		if (kthread_should_park())
			kthread_parkme();
		else if (READ_ONCE(display->worker.pausing))
			nvfd_worker_switch_off(display);
		else
			nvfd_worker_step(display);
		cond_resched();
	}

	return 0;
}

int nvfd_worker_start(struct nvfd_display *display)
{
	struct task_struct *worker;

	init_completion(&display->worker.paused);
	nvfd_health_lose_step(display, 0);

	worker = kthread_create(nvfd_worker_main, display, "%s", dev_name(&display->dev));
	if (IS_ERR(worker))
		return PTR_ERR(worker);

	/* The worker sleeps between any two bytes, and each late wake-up idles the link. */
	sched_set_fifo_low(worker);
	WRITE_ONCE(display->worker.task, worker);
	wake_up_process(worker);

	return 0;
}

/* Asks for a pause without waiting for it; @at_once even ends the present wait. Any context. */
void nvfd_worker_ask_to_pause(struct nvfd_display *display, bool at_once)
{
	WRITE_ONCE(display->worker.pausing, true);
	nvfd_jobs_wake(display);
	if (at_once)
		nvfd_wire_cancel(&display->link.wire, true);
	nvfd_worker_kick(display);
}

/* Switches the glass off and leaves the bus alone, until nvfd_worker_resume(). */
void nvfd_worker_pause(struct nvfd_display *display)
{
	if (display->worker.parked)
		return;

	/* A recovery can take seconds, and there is no glass to switch off until it ends. */
	nvfd_wire_stop(&display->link.wire, !nvfd_health_in_step(&display->health));
	nvfd_worker_ask_to_pause(display, false);
	wait_for_completion_killable_timeout(&display->worker.paused, NVFD_PAUSE_TIMEOUT);
	kthread_park(display->worker.task);
	display->worker.parked = true;
	/* A worker that was cut short has not seen to this. */
	nvfd_touch_interrupt(display);
}

void nvfd_worker_resume(struct nvfd_display *display)
{
	/* The module may have lost its power during the pause. */
	nvfd_health_lose_step(display, 0);
	nvfd_light_activity(display);

	nvfd_wire_cancel(&display->link.wire, false);
	nvfd_wire_stop(&display->link.wire, false);
	reinit_completion(&display->worker.paused);
	WRITE_ONCE(display->worker.pausing, false);
	display->worker.parked = false;
	kthread_unpark(display->worker.task);
}

void nvfd_worker_stop(struct nvfd_display *display)
{
	nvfd_worker_pause(display);
	kthread_stop(display->worker.task);
	WRITE_ONCE(display->worker.task, NULL);
}
