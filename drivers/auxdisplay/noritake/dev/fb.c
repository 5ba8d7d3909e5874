// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN. Drawing only marks the picture; the worker reads it when the link is free. */

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../compat.h"
#include "../render/planner.h"
#include "dev.h"
#include "fb.h"

#define NVFD_FB_THRESHOLD	128
#define NVFD_FB_CMAP_SIZE	256

static void nvfd_fb_paint(struct nvfd_painter *painter, enum nvfd_glass glass, struct nvfd_buf *out)
{
	struct nvfd_fb *fb = container_of(painter, struct nvfd_fb, painter);
	struct nvfd_plan_request request = {
		.frame = &fb->frame,
		.glass = glass,
		.summed = nvfd_check_minds_zeros(painter->display),
		.max_data = nvfd_port_max_data(painter->display),
	};
	struct nvfd_pixels pixels;

	spin_lock_irq(&fb->lock);
	pixels = fb->pixels;
	request.options = fb->options;
	spin_unlock_irq(&fb->lock);

	nvfd_pixels_to_dots(&pixels, &fb->frame);
	painter->display->config.family->planner->plan(fb->planner, &request, out);
}

static int nvfd_fb_open(struct fb_info *info, int user)
{
	struct nvfd_fb *fb = info->par;

	if (!user)
		return 0;

	/* An earlier user's frame may still be on its way. */
	atomic_inc(&fb->users);
	nvfd_fb_expect_fsync(fb);

	return 0;
}

static int nvfd_fb_release(struct fb_info *info, int user)
{
	struct nvfd_fb *fb = info->par;

	if (user)
		atomic_dec(&fb->users);

	return 0;
}

static ssize_t nvfd_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos)
{
	ssize_t ret = fb_sys_write(info, buf, count, pos);

	if (ret > 0)
		nvfd_fb_changed(info->par);

	return ret;
}

static void nvfd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	nvfd_fb_changed(info->par);
}

static void nvfd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	nvfd_fb_changed(info->par);
}

static void nvfd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	nvfd_fb_changed(info->par);
}

static int nvfd_fb_blank(int mode, struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;
	struct nvfd_display *display = fb->painter.display;
	bool blanked = mode != FB_BLANK_UNBLANK;

	if (READ_ONCE(display->light.blanked) == blanked)
		return 0;

	WRITE_ONCE(display->light.blanked, blanked);
	nvfd_job_ask(display, NVFD_JOB_LIGHT);
	nvfd_fb_expect_fsync(fb);

	return 0;
}

static int nvfd_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? nvfd_fb_wait_for_glass(info->par) : -ENOTTY;
}

/* Unlike the native call, this one comes without the lock. */
static int nvfd_fb_compat_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int err;

	lock_fb_info(info);
	err = nvfd_fb_ioctl(info, cmd, arg);
	unlock_fb_info(info);

	return err;
}

/* Called once the last file and mapping are gone, which may be long after unbinding. */
static void nvfd_fb_destroy(struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	kvfree(fb->planner);
	nvfd_display_put(fb->painter.display);
	framebuffer_release(info);
}

static const struct fb_ops nvfd_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = nvfd_fb_open,
	.fb_release = nvfd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = nvfd_fb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = nvfd_fb_check_var,
	.fb_set_par = nvfd_fb_set_par,
	.fb_setcolreg = nvfd_fb_setcolreg,
	.fb_pan_display = nvfd_fb_pan_display,
	.fb_blank = nvfd_fb_blank,
	.fb_fillrect = nvfd_fb_fillrect,
	.fb_copyarea = nvfd_fb_copyarea,
	.fb_imageblit = nvfd_fb_imageblit,
	.fb_ioctl = nvfd_fb_ioctl,
	.fb_compat_ioctl = nvfd_fb_compat_ioctl,
	.fb_destroy = nvfd_fb_destroy,
};

static int nvfd_fb_set_up(struct nvfd_fb *fb, struct nvfd_display *display)
{
	const struct nvfd_planner_ops *planner = display->config.family->planner;
	struct fb_info *info = fb->info;
	int err;

	spin_lock_init(&fb->lock);
	fb->pixels.threshold = NVFD_FB_THRESHOLD;
	fb->options = display->config.cursor_write ? NVFD_PLAN_CURSOR_WRITE : 0;

	info->fbops = &nvfd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	info->fix = (struct fb_fix_screeninfo){
		.id = "noritake-vfd",
		.type = FB_TYPE_PACKED_PIXELS,
		.smem_len = nvfd_fb_memory_size(&display->config),
		.ypanstep = 1,
	};

	info->screen_buffer = vzalloc(info->fix.smem_len);
	fb->planner = kvzalloc(planner->size, GFP_KERNEL);
	if (!info->screen_buffer || !fb->planner)
		return -ENOMEM;
	planner->init(fb->planner, &display->config.model, &display->tariff);

	err = fb_alloc_cmap(&info->cmap, NVFD_FB_CMAP_SIZE, 0);
	if (err)
		return err;
	err = nvfd_fb_sync_init(fb);
	if (err)
		return err;

	return nvfd_fb_check_var(&info->var, info) ?: nvfd_fb_set_par(info);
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

	if (!(display->features & VFD_FEATURE_GRAPHICS))
		return 0;

	info = framebuffer_alloc(sizeof(*fb), parent);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	fb->painter.owner = NVFD_OWNER_FRAMEBUFFER;
	fb->painter.paint = nvfd_fb_paint;
	fb->painter.display = nvfd_display_get(display);

	/* Once the worker knows the painter, only this action may free it. */
	err = devm_add_action_or_reset(parent, nvfd_fb_remove, fb);
	if (err)
		return err;
	err = nvfd_fb_set_up(fb, display);
	if (err)
		return err;

	nvfd_painter_add(display, &fb->painter);
	display->fb = fb;
	err = register_framebuffer(info);
	fb->registered = !err;

	return err;
}
