// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notices stores through mappings, and makes fsync() wait for the glass.
 *
 * All that fbdev does for fsync() is flush the deferred-I/O work, so that work
 * has to last until the frame is shown. The deferred_io callback cannot do the
 * waiting: it runs under the lock that page faults take, so it would stall
 * programs that draw. Hence the work function itself is wrapped.
 */

#include <linux/fb.h>
#include <linux/jiffies.h>
#include <linux/workqueue.h>

#include "fb.h"

#define NVFD_FB_DEFER_MS	8
/* A flush cannot be interrupted, and may wait for two runs of the work. */
#define NVFD_FB_RUN_MAX		(30 * HZ)

/* Makes sure that an fsync() finds work to flush. Any context. */
void nvfd_fb_expect_fsync(struct nvfd_fb *fb)
{
	schedule_delayed_work(&fb->info->deferred_work, fb->defio.delay);
}

/* The pixels may have changed. Any context. */
void nvfd_fb_changed(struct nvfd_fb *fb)
{
	nvfd_painter_touch(&fb->painter);
	nvfd_fb_expect_fsync(fb);
}

static void nvfd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct nvfd_fb *fb = info->par;

	if (!list_empty(pages))
		nvfd_painter_touch(&fb->painter);
}

/*
 * The last close flushes the work as well, and must not wait for the wire. It
 * holds the lock meanwhile, which a lone user that is in fsync() does not.
 */
static bool nvfd_fb_may_be_closing(struct nvfd_fb *fb)
{
	return atomic_read(&fb->users) == 1 && mutex_is_locked(&fb->info->lock);
}

static void nvfd_fb_deferred_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	unsigned long deadline = jiffies + NVFD_FB_RUN_MAX;
	struct nvfd_fb *fb = info->par;
	struct nvfd_display *display = fb->painter.display;
	u64 frame, light;

	fb->collect_stores(work);
	frame = nvfd_job_latest(display, NVFD_JOB_FRAMEBUFFER);
	light = nvfd_job_latest(display, NVFD_JOB_LIGHT);

	while (atomic_read(&fb->users) && time_before(jiffies, deadline)) {
		int err;

		if (nvfd_fb_may_be_closing(fb)) {
			/* If it is not, there must still be something to flush. */
			nvfd_fb_expect_fsync(fb);
			break;
		}

		err = nvfd_job_wait(display, NVFD_JOB_FRAMEBUFFER, frame, fb->defio.delay);
		err = err ?: nvfd_job_wait(display, NVFD_JOB_LIGHT, light, fb->defio.delay);
		if (err != -ETIMEDOUT)
			break;

		/* The work cannot run again until this run ends, so stand in for it. */
		fb->collect_stores(work);
	}
}

/* For FBIO_WAITFORVSYNC, which unlike fsync() can be interrupted and can fail. */
int nvfd_fb_wait_for_glass(struct nvfd_fb *fb)
{
	int err;

	/* The lock would hold up the console. The caller's file keeps everything alive. */
	unlock_fb_info(fb->info);
	fb->collect_stores(&fb->info->deferred_work.work);
	err = nvfd_painter_sync(&fb->painter, MAX_SCHEDULE_TIMEOUT);
	lock_fb_info(fb->info);

	return err;
}

int nvfd_fb_sync_init(struct nvfd_fb *fb)
{
	struct fb_info *info = fb->info;
	int err;

	fb->defio.delay = msecs_to_jiffies(NVFD_FB_DEFER_MS);
	fb->defio.deferred_io = nvfd_fb_deferred_io;
	info->fbdefio = &fb->defio;

	err = fb_deferred_io_init(info);
	if (err) {
		info->fbdefio = NULL;
		return err;
	}

	fb->collect_stores = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, nvfd_fb_deferred_work);

	return 0;
}
