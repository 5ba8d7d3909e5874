// SPDX-License-Identifier: GPL-2.0-only
/* Says everything again, without flicker, in case some of it was lost unnoticed. */

#include <linux/minmax.h>

#include "display.h"

#define NVFD_REFRESH_DEFAULT_S	60
/* A picture that checks have not vouched for is refreshed once it is this old. */
#define NVFD_STILL_MS		1500
#define NVFD_FILL_STEP		16U

void nvfd_refresh_init(struct nvfd_display *display)
{
	display->refresh.interval = NVFD_REFRESH_DEFAULT_S;
}

/* Everything is about to be said again. */
void nvfd_refresh_restart(struct nvfd_display *display)
{
	display->refresh.done_at = ktime_get();
	display->refresh.doubted_at = 0;
}

ktime_t nvfd_refresh_due(struct nvfd_display *display)
{
	struct nvfd_refresh *refresh = &display->refresh;
	unsigned int seconds = READ_ONCE(refresh->interval);
	ktime_t interval = ktime_set(seconds, 0);
	ktime_t still = ktime_add_ms(refresh->still_at, NVFD_STILL_MS);

	/* Only the user could draw that again. */
	if (display->paint.owner == NVFD_OWNER_RAW)
		return KTIME_MAX;
	if (display->state == NVFD_UNVERIFIED)
		return seconds ? ktime_add(refresh->done_at, interval) : KTIME_MAX;
	if (!refresh->doubted_at)
		return KTIME_MAX;

	return seconds ? min(still, ktime_add(refresh->doubted_at, interval)) : still;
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

static int nvfd_refresh_now(struct nvfd_display *display, bool asked)
{
	int err;

	nvfd_refresh_restart(display);
	display->check.thorough = true;

	if (display->state == NVFD_UNVERIFIED) {
		err = nvfd_refresh_fill(display, !asked);
		if (err)
			return err;
	}

	/* Asking in packet mode takes a long command, so it waits for a refresh. */
	if (!display->link.wire.mode_known) {
		err = nvfd_check_for_arrival(display, VFD_RECEIVE_PACKET);
		if (err || display->state != NVFD_UNVERIFIED)
			return err;
	}

	if (display->paint.owner == NVFD_OWNER_NONE)
		return nvfd_recovery_blank(display);

	if (display->paint.owner == NVFD_OWNER_RAW) {
		/* Only on request. The glass goes back to whoever had it before. */
		if (display->paint.last)
			nvfd_painter_touch(display->paint.last);
		err = nvfd_light_restate(display);
	} else {
		nvfd_paint_again(display, NVFD_GLASS_DOUBTED);
		err = nvfd_paint_restate(display);
	}

	return err ?: nvfd_port_restate(display);
}

int nvfd_refresh_serve(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_REDRAW);
	int err;

	if (display->paint.active || nvfd_queue_begun(&display->queue))
		return 0;
	if (!ticket && ktime_before(ktime_get(), nvfd_refresh_due(display)))
		return 0;

	err = nvfd_refresh_now(display, ticket) ?: nvfd_link_flush(&display->link);
	if (err)
		return err;

	nvfd_job_sent(display, NVFD_JOB_REDRAW, ticket);
	return 0;
}
