// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN. Drawing only marks the picture; the worker reads it when the link is free. */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include "dev.h"
#include "fb.h"

#define NVFD_FB_CMAP_SIZE	256
#define NVFD_FB_DEFER_MS	8

static bool nvfd_fb_get_pixels(struct nvfd_canvas *canvas, struct nvfd_pixels *pixels)
{
	struct nvfd_fb *fb = container_of(canvas, struct nvfd_fb, canvas);

	*pixels = nvfd_fb_pixels(fb);

	return !nvfd_console_has_stale_text(nvfd_fb_console(fb));
}

static int nvfd_fb_open(struct fb_info *info, int user)
{
	if (user)
		return nvfd_fb_extend_file();

	nvfd_fb_console_attach(info->par);
	return 0;
}

static int nvfd_fb_release(struct fb_info *info, int user)
{
	struct nvfd_fb *fb = info->par;

	if (!user)
		nvfd_console_set_mapped(nvfd_fb_display(fb), false);

	return 0;
}

static ssize_t nvfd_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(buf, count, pos, info->screen_buffer, info->fix.smem_len);
}

/* Not fb_sys_write(), because Linux 6.1's fails a write that it has partly done. */
static ssize_t nvfd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos)
{
	struct nvfd_fb *fb = info->par;
	ssize_t ret;

	if (*pos > info->fix.smem_len)
		return -EFBIG;
	if (!count)
		return 0;
	if (*pos == info->fix.smem_len)
		return -ENOSPC;

	nvfd_fb_begin_drawing(fb);
	ret = simple_write_to_buffer(info->screen_buffer, info->fix.smem_len, pos, buf, count);
	if (ret > 0)
		nvfd_painter_touch(&fb->canvas.painter);

	return ret;
}

/* A store is noticed only afterwards, too late to take the console's text from under it. */
static int nvfd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	if (vma->vm_flags & VM_SHARED && vma->vm_flags & VM_WRITE)
		nvfd_fb_begin_drawing(info->par);

	return fb_deferred_io_mmap(info, vma);
}

static void nvfd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct nvfd_fb *fb = info->par;

	if (list_empty(pages))
		return;

	nvfd_console_displace(nvfd_fb_display(fb));
	nvfd_console_set_has_text(nvfd_fb_console(fb), false);
	nvfd_painter_request(&fb->canvas.painter);
}

/**
 * nvfd_fb_wait_for_glass() - wait until all that was drawn or blanked so far shows
 * @fb: the framebuffer; the caller holds none of its locks
 * @interruptible: any signal ends the wait, and not only a fatal one
 *
 * Return: as nvfd_job_wait().
 */
int nvfd_fb_wait_for_glass(struct nvfd_fb *fb, bool interruptible)
{
	static const enum nvfd_job_id jobs[] = { NVFD_JOB_LIGHT, NVFD_JOB_FRAMEBUFFER };
	struct nvfd_display *display = nvfd_fb_display(fb);
	unsigned int i;
	int err;

	/* Neither of these waits for the link. */
	flush_delayed_work(&fb->info->deferred_work);
	irq_work_sync(&fb->console_work);

	for (i = 0; i < ARRAY_SIZE(jobs); i++) {
		u64 ticket = nvfd_job_latest(display, jobs[i]);

		if (interruptible)
			err = nvfd_job_wait(display, jobs[i], ticket, MAX_SCHEDULE_TIMEOUT);
		else
			err = nvfd_job_wait_killable(display, jobs[i], ticket);
		if (err)
			return err;
	}

	return 0;
}

/* Called once the last file and mapping are gone, which may be long after unbinding. */
static void nvfd_fb_destroy(struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;

	irq_work_sync(&fb->console_work);
	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	mutex_destroy(&fb->erase_lock);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	nvfd_canvas_destroy(&fb->canvas);
	nvfd_display_put(nvfd_fb_display(fb));
	framebuffer_release(info);
}

const struct fb_ops nvfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = nvfd_fb_open,
	.fb_release = nvfd_fb_release,
	.fb_read = nvfd_fb_read,
	.fb_write = nvfd_fb_write,
	.fb_mmap = nvfd_fb_mmap,
	.fb_check_var = nvfd_fb_check_var,
	.fb_set_par = nvfd_fb_set_par,
	.fb_setcolreg = nvfd_fb_setcolreg,
	.fb_pan_display = nvfd_fb_pan_display,
	.fb_blank = nvfd_fb_console_blank,
	.fb_fillrect = nvfd_fb_fillrect,
	.fb_copyarea = nvfd_fb_copyarea,
	.fb_imageblit = nvfd_fb_imageblit,
	.fb_cursor = nvfd_fb_cursor,
	.fb_destroy = nvfd_fb_destroy,
};

static int nvfd_fb_set_up(struct nvfd_fb *fb, struct nvfd_display *display)
{
	struct fb_info *info = fb->info;
	int err;

	err = nvfd_canvas_init(&fb->canvas);
	if (err)
		return err;

	info->fbops = &nvfd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->fix = (struct fb_fix_screeninfo){
		.id = "noritake-vfd",
		.type = FB_TYPE_PACKED_PIXELS,
		.smem_len = nvfd_fb_memory_size(&display->config),
		.ypanstep = 1,
	};

	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer)
		return -ENOMEM;

	err = fb_alloc_cmap(&info->cmap, NVFD_FB_CMAP_SIZE, 0);
	if (err)
		return err;

	fb->defio.delay = msecs_to_jiffies(NVFD_FB_DEFER_MS);
	fb->defio.deferred_io = nvfd_fb_deferred_io;
	info->fbdefio = &fb->defio;
	err = fb_deferred_io_init(info);
	if (err) {
		info->fbdefio = NULL;
		return err;
	}

	err = nvfd_fb_check_var(&info->var, info);
	if (err)
		return err;

	return nvfd_fb_set_par(info);
}

static void nvfd_fb_remove(void *data)
{
	struct nvfd_fb *fb = data;

	if (fb->registered)
		unregister_framebuffer(fb->info);
	else
		nvfd_fb_destroy(fb->info);
}

int devm_nvfd_fb_register(struct nvfd_display *display)
{
	struct device *parent = display->dev.parent;
	struct fb_info *info;
	struct nvfd_fb *fb;
	int err;

	if (!display->config.family->planner)
		return 0;

	info = framebuffer_alloc(sizeof(*fb), parent);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	fb->canvas.get_pixels = nvfd_fb_get_pixels;
	fb->canvas.painter.display = nvfd_display_get(display);
	nvfd_fb_console_init(fb);

	/* Once the worker knows the painter, only this action may free it. */
	err = devm_add_action_or_reset(parent, nvfd_fb_remove, fb);
	if (err)
		return err;
	err = nvfd_fb_set_up(fb, display);
	if (err)
		return err;

	nvfd_painter_add(&fb->canvas.painter);
	err = register_framebuffer(info);
	if (err)
		return err;
	WRITE_ONCE(fb->registered, true);

	return nvfd_fb_replace_blank_attr(fb);
}
