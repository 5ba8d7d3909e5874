// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer's modes: depth, orientation and panning. */

#include <linux/fb.h>
#include <linux/math.h>
#include <linux/mm.h>

#include "fb.h"

/* Programs ask for their usual sizes and take what they get, but not for more. */
#define NVFD_FB_ABSURD_SIZE	8192
#define NVFD_FB_PAGES		2

static const struct nvfd_fb_format {
	u8 depth;
	struct fb_bitfield red, green, blue;
} nvfd_fb_formats[] = {
	{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

size_t nvfd_fb_memory_size(const struct nvfd_config *config)
{
	return PAGE_ALIGN(config->model.width * config->model.height * sizeof(u32) * NVFD_FB_PAGES);
}

/* A mode's rotation adds to the one that makes up for how the module is mounted. */
static unsigned int nvfd_fb_quarter_turns(struct nvfd_fb *fb, const struct fb_var_screeninfo *var)
{
	return (fb->painter.display->config.rotation / 90 + var->rotate) % 4;
}

static bool nvfd_fb_is_absurd(const struct fb_var_screeninfo *var)
{
	u32 sizes[] = {
		var->xres, var->yres, var->xres_virtual, var->yres_virtual,
		var->xoffset, var->yoffset,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++)
		if (sizes[i] > NVFD_FB_ABSURD_SIZE)
			return true;

	return var->bits_per_pixel > 32 || var->rotate > FB_ROTATE_CCW;
}

int nvfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct nvfd_fb_format *format = nvfd_fb_formats;
	struct nvfd_fb *fb = info->par;
	const struct nvfd_model *model = &fb->painter.display->config.model;
	bool sideways = nvfd_fb_quarter_turns(fb, var) & 1;
	bool wants_pages = var->yres_virtual > var->yres;

	if (nvfd_fb_is_absurd(var)) {
		dev_warn_ratelimited(&fb->painter.display->dev,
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

/* Return: true if @var shows other pixels, or shows them in another way. */
static bool nvfd_fb_set_view(struct nvfd_fb *fb, const struct fb_var_screeninfo *var, u32 yoffset)
{
	const void *data = fb->info->screen_buffer + yoffset * fb->info->fix.line_length;
	unsigned int turns = nvfd_fb_quarter_turns(fb, var);
	struct nvfd_pixels *pixels = &fb->pixels;
	unsigned long flags;
	bool changed;

	spin_lock_irqsave(&fb->lock, flags);
	changed = pixels->data && (pixels->data != data || pixels->quarter_turns != turns ||
				   pixels->depth != var->bits_per_pixel);
	pixels->data = data;
	pixels->pitch = fb->info->fix.line_length;
	pixels->width = var->xres;
	pixels->height = var->yres;
	pixels->depth = var->bits_per_pixel;
	pixels->quarter_turns = turns;
	spin_unlock_irqrestore(&fb->lock, flags);

	return changed;
}

int nvfd_fb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 pitch = DIV_ROUND_UP(var->xres * var->bits_per_pixel, BITS_PER_BYTE);
	struct nvfd_fb *fb = info->par;

	/* In another layout the old pixels would be noise. */
	if (pitch != info->fix.line_length || var->bits_per_pixel != fb->pixels.depth)
		memset(info->screen_buffer, 0, info->fix.smem_len);

	info->fix.line_length = pitch;
	info->fix.visual = var->bits_per_pixel == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->screen_size = pitch * var->yres_virtual;

	if (nvfd_fb_set_view(fb, var, var->yoffset))
		nvfd_fb_changed(fb);

	return 0;
}

int nvfd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct nvfd_fb *fb = info->par;

	if (var->xoffset || var->yoffset > info->var.yres_virtual - info->var.yres)
		return -EINVAL;

	if (nvfd_fb_set_view(fb, &info->var, var->yoffset))
		nvfd_fb_changed(fb);

	return 0;
}

static u32 nvfd_fb_channel(unsigned int value, const struct fb_bitfield *field)
{
	return (value & 0xffff) >> (16 - field->length) << field->offset;
}

int nvfd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct nvfd_fb *fb = info->par;

	/* Programs load a whole ramp and mind if it fails, though none is used. */
	if (index >= NVFD_FB_PALETTE_SIZE)
		return index > U8_MAX ? -EINVAL : 0;

	if (var->bits_per_pixel <= 8) {
		red = nvfd_luminance(red >> 8, green >> 8, blue >> 8) << 8;
		green = red;
		blue = red;
	}
	fb->palette[index] = nvfd_fb_channel(red, &var->red) | nvfd_fb_channel(green, &var->green) |
			     nvfd_fb_channel(blue, &var->blue);

	return 0;
}
