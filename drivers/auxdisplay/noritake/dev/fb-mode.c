// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's modes: depth, orientation and panning. */

#include <linux/bitfield.h>
#include <linux/fb.h>
#include <linux/math.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "fb.h"

/* Programs ask for their usual sizes and take what they get, but not for more. */
#define NVFD_FB_ABSURD_SIZE	8192
#define NVFD_FB_PAGES		2

/* The fields of &nvfd_fb.view */
#define NVFD_FB_VIEW_YOFFSET	GENMASK(15, 0)
#define NVFD_FB_VIEW_DEPTH	GENMASK(23, 16)
#define NVFD_FB_VIEW_TURNS	GENMASK(25, 24)

static const struct nvfd_fb_format {
	u8 depth;
	struct fb_bitfield red, green, blue;
} nvfd_fb_formats[] = {
	{ 1, { 0, 8 }, { 0, 8 }, { 0, 8 } }, /* fb-mono.c tells programs of one bit */
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

size_t nvfd_fb_memory_size(const struct nvfd_config *config)
{
	return PAGE_ALIGN(config->model.width * config->model.height * sizeof(u32) * NVFD_FB_PAGES);
}

static bool nvfd_fb_is_absurd(const struct fb_var_screeninfo *var)
{
	u32 width = max3(var->xres, var->xres_virtual, var->xoffset);
	u32 height = max3(var->yres, var->yres_virtual, var->yoffset);

	return max(width, height) > NVFD_FB_ABSURD_SIZE || var->bits_per_pixel > 32 ||
	       var->rotate > FB_ROTATE_CCW;
}

/* fbdev locks the framebuffer around a program's change of mode, and fbcon does not. */
static bool nvfd_fb_program_sets_mode(struct fb_info *info)
{
	return !oops_in_progress && mutex_is_locked(&info->lock);
}

/* A program's request to pan is on its stack, whereas fbcon passes a mode that it keeps. */
static bool nvfd_fb_program_pans(const struct fb_var_screeninfo *var)
{
	return object_is_on_stack(var);
}

int nvfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct nvfd_fb_format *format = nvfd_fb_formats;
	struct nvfd_fb *fb = info->par;
	const struct nvfd_model *model = &nvfd_fb_display(fb)->config.model;
	bool sideways = nvfd_canvas_is_sideways(&fb->canvas, var->rotate);
	bool wants_pages = var->yres_virtual > var->yres;

	/* At each switch of consoles, fbcon asks for the mode that the new one last had. */
	if (!nvfd_console_may_draw(nvfd_fb_console(fb)) && !nvfd_fb_program_sets_mode(info)) {
		*var = info->var;
		return 0;
	}

	if (nvfd_fb_is_absurd(var)) {
		dev_warn_ratelimited(&nvfd_fb_display(fb)->dev,
				     "refused a mode: its size, depth or rotation is out of range\n");
		return -EINVAL;
	}

	while (format->depth < (var->bits_per_pixel ?: 32))
		format++;
	var->bits_per_pixel = format->depth;
	var->grayscale = format->depth == 8;
	var->red = format->red;
	var->green = format->green;
	var->blue = format->blue;
	var->transp = (struct fb_bitfield){ };
	var->nonstd = 0;
	var->vmode = FB_VMODE_NONINTERLACED;

	var->xres = sideways ? model->height : model->width;
	var->yres = sideways ? model->width : model->height;
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres * (wants_pages ? NVFD_FB_PAGES : 1);
	var->xoffset = 0;
	var->yoffset = min(var->yoffset, var->yres_virtual - var->yres);

	return 0;
}

/* Return: the visible pixels, which lie within the memory even during a change of mode. */
struct nvfd_pixels nvfd_fb_pixels(struct nvfd_fb *fb)
{
	const struct nvfd_model *model = &nvfd_fb_display(fb)->config.model;
	u32 view = READ_ONCE(fb->view);
	struct nvfd_pixels pixels = {
		.depth = FIELD_GET(NVFD_FB_VIEW_DEPTH, view),
		.quarter_turns = FIELD_GET(NVFD_FB_VIEW_TURNS, view),
	};
	bool sideways = nvfd_canvas_is_sideways(&fb->canvas, pixels.quarter_turns);

	pixels.width = sideways ? model->height : model->width;
	pixels.height = sideways ? model->width : model->height;
	pixels.pitch = DIV_ROUND_UP(pixels.width * pixels.depth, BITS_PER_BYTE);
	pixels.data = fb->info->screen_buffer +
		      FIELD_GET(NVFD_FB_VIEW_YOFFSET, view) * pixels.pitch;

	return pixels;
}

static u32 nvfd_fb_view(const struct fb_var_screeninfo *var, u32 yoffset)
{
	return FIELD_PREP(NVFD_FB_VIEW_YOFFSET, yoffset) |
	       FIELD_PREP(NVFD_FB_VIEW_DEPTH, var->bits_per_pixel) |
	       FIELD_PREP(NVFD_FB_VIEW_TURNS, var->rotate);
}

int nvfd_fb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 pitch = DIV_ROUND_UP(var->xres * var->bits_per_pixel, BITS_PER_BYTE);
	struct nvfd_fb *fb = info->par;
	u32 view = nvfd_fb_view(var, var->yoffset);
	u32 old_view = fb->view;

	/* In another layout the old pixels would be noise. */
	if (pitch != info->fix.line_length || (view ^ old_view) & NVFD_FB_VIEW_DEPTH)
		memset(info->screen_buffer, 0, info->fix.smem_len);

	info->fix.line_length = pitch;
	info->fix.visual = var->bits_per_pixel == 1 ? NVFD_FB_VISUAL_DEPTH_1 : FB_VISUAL_TRUECOLOR;
	WRITE_ONCE(fb->view, view);
	if (!old_view || view == old_view || nvfd_splash_is_kept(&nvfd_fb_display(fb)->splash))
		return 0;

	/* A mode is set for the console as well, so this alone does not displace it. */
	if (nvfd_fb_program_sets_mode(info))
		nvfd_painter_request(&fb->canvas.painter);
	else
		nvfd_fb_console_changed(fb);

	return 0;
}

int nvfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;
	u32 view;

	if (var->xoffset || var->yoffset > info->var.yres_virtual - info->var.yres)
		return -EINVAL;

	view = nvfd_fb_view(&info->var, var->yoffset);
	if (view == fb->view)
		return 0;

	if (nvfd_fb_program_pans(var)) {
		nvfd_fb_begin_drawing(fb);
		WRITE_ONCE(fb->view, view);
		nvfd_painter_touch(&fb->canvas.painter);
		return 0;
	}

	if (!nvfd_console_may_draw(nvfd_fb_console(fb)))
		return -EBUSY;

	WRITE_ONCE(fb->view, view);
	nvfd_fb_console_changed(fb);

	return 0;
}

/* Programs load a whole ramp and mind if it fails, though no palette is ever used. */
int nvfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info)
{
	return index > U8_MAX ? -EINVAL : 0;
}
