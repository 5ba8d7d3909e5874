// SPDX-License-Identifier: GPL-2.0-only
/* Sends everything again: after a recovery, and in case some of it was lost unnoticed. */

#include <linux/minmax.h>

#include "display.h"

/* A picture whose checks were skipped is refreshed once it has been still for this long. */
#define NVFD_STILL_MS		1500
#define NVFD_FILL_STEP		16U

void nvfd_refresh_set_interval(struct nvfd_display *display, unsigned int seconds)
{
	WRITE_ONCE(display->refresh.interval, seconds);
	nvfd_worker_kick(display);
}

static void nvfd_refresh_begin(struct nvfd_display *display)
{
	display->refresh.done_at = ktime_get();
	nvfd_check_forget_skipped(&display->link);
}

/* Sends what the glass's owner needs, short of the picture, and then the port's setup. */
static int nvfd_refresh_restate(struct nvfd_display *display, enum nvfd_glass glass)
{
	enum nvfd_owner owner = display->paint.owner;
	int err;

	nvfd_touch_restate(display);

	/* What a raw user drew cannot be drawn again, so what is left of it stays. */
	if (owner == NVFD_OWNER_RAW)
		err = nvfd_light_restate(display);
	else if (nvfd_splash_is_kept(&display->splash))
		err = nvfd_splash_restate(display);
	else if (owner == NVFD_OWNER_NONE)
		err = nvfd_paint_again(display, NVFD_GLASS_BLANK);
	else
		err = nvfd_paint_again(display, glass);
	if (err)
		return err;

	return nvfd_port_restate(display);
}

/* Restores a module that has just got into step. Its picture follows in due course. */
int nvfd_refresh_restore(struct nvfd_display *display)
{
	int err;

	err = nvfd_port_check_outputs(display);
	if (err)
		return err;

	nvfd_refresh_begin(display);
	err = nvfd_refresh_restate(display, NVFD_GLASS_BLANK);
	if (err)
		return err;

	return nvfd_link_drain(&display->link);
}

ktime_t nvfd_refresh_due(struct nvfd_display *display)
{
	unsigned int seconds = READ_ONCE(display->refresh.interval);
	ktime_t still = ktime_add_ms(display->paint.updated_at, NVFD_STILL_MS);
	ktime_t skipped_at = display->link.check.skipped_at;
	ktime_t interval = ktime_set(seconds, 0);

	if (display->paint.owner == NVFD_OWNER_RAW)
		return KTIME_MAX;
	if (display->health.state == NVFD_UNVERIFIED)
		return seconds ? ktime_add(display->refresh.done_at, interval) : KTIME_MAX;
	if (!skipped_at)
		return KTIME_MAX;

	return seconds ? min(still, ktime_add(skipped_at, interval)) : still;
}

/* Ends any unfinished command. That can take a second, so it may give way to drawing. */
static int nvfd_refresh_fill(struct nvfd_display *display, bool give_way)
{
	const struct nvfd_config *config = &display->config;
	unsigned int count = config->family->longest(&config->model);
	unsigned int done;
	int err = 0;

	for (done = 0; done < count && !err; done += NVFD_FILL_STEP) {
		if (done && give_way && nvfd_paint_due(display) != KTIME_MAX)
			break;
		err = nvfd_link_fill(&display->link, done, min(count - done, NVFD_FILL_STEP));
	}

	return err;
}

/* Nothing that is right flickers. */
static int nvfd_refresh_now(struct nvfd_display *display, bool asked)
{
	int err;

	nvfd_refresh_begin(display);
	nvfd_check_set_thorough(&display->link, true);

	/* A module that answers for its pads is in no unfinished command, or soon shows it. */
	if (display->health.state == NVFD_UNVERIFIED &&
	    (asked || display->touch.contact != NVFD_TOUCH_ANSWERS)) {
		err = nvfd_refresh_fill(display, !asked);
		if (err)
			return err;
	}

	/* Asking in packet mode takes a long command, so it waits for a refresh. */
	if (!display->link.wire.mode_known) {
		err = nvfd_health_probe(display, VFD_RECEIVE_PACKET);
		if (err || !nvfd_health_in_step(&display->health))
			return err;
	}

	/* Raw drawing is refreshed only on request, by the painter that had the glass before. */
	if (display->paint.owner == NVFD_OWNER_RAW && display->paint.last)
		nvfd_painter_touch(display->paint.last);

	return nvfd_refresh_restate(display, NVFD_GLASS_UNVERIFIED);
}

int nvfd_refresh_serve(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_REDRAW);
	int err;

	if (display->paint.active || nvfd_queue_begun(&display->queue))
		return 0;
	if (!ticket && ktime_before(ktime_get(), nvfd_refresh_due(display)))
		return 0;

	err = nvfd_refresh_now(display, ticket);
	if (err)
		return err;

	return nvfd_job_flush(display, NVFD_JOB_REDRAW, ticket);
}
