// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer, in whatever mode another program has left it. */

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fb.h"
#include "image.h"

struct fb fb_open(const struct display *display, int flags)
{
	struct fb fb = { display, display_open(display, NODE_FRAMEBUFFER, flags) };

	if (ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix))
		display_failed(display);

	return fb;
}

static size_t page_size(const struct fb *fb)
{
	return fb->fix.line_length * fb->var.yres;
}

static off_t visible_page(const struct fb *fb)
{
	return fb->fix.line_length * fb->var.yoffset;
}

/* @picture is dithered, and of the framebuffer's size. */
void fb_draw(const struct fb *fb, const struct picture *picture)
{
	unsigned int x, y, pixel_size = fb->var.bits_per_pixel / 8;
	u8 *page = xcalloc(page_size(fb), 1);

	for (y = 0; y < fb->var.yres; y++) {
		u8 *row = page + y * fb->fix.line_length;

		for (x = 0; x < fb->var.xres; x++) {
			if (!picture_lit(picture, x, y))
				continue;
			if (pixel_size)
				memset(row + x * pixel_size, 0xff, pixel_size);
			else
				row[x / 8] |= BIT(x % 8);
		}
	}

	if (pwrite(fb->fd, page, page_size(fb), visible_page(fb)) < 0)
		display_failed(fb->display);
	free(page);
}

/* Returns once the glass shows what was drawn. */
void fb_sync(const struct fb *fb)
{
	if (fsync(fb->fd))
		display_failed(fb->display);
}

/* Widens to 8 bits by repeating the highest ones. */
static unsigned int channel(u32 pixel, const struct fb_bitfield *field)
{
	unsigned int value = (pixel >> field->offset << (8 - field->length)) & U8_MAX;

	return value | value >> field->length;
}

static u8 grey_at(const struct fb *fb, const u8 *row, unsigned int x)
{
	const struct fb_var_screeninfo *var = &fb->var;
	u32 pixel;

	switch (var->bits_per_pixel) {
	case 1:
		return row[x / 8] & BIT(x % 8) ? U8_MAX : 0;
	case 8:
		return row[x];
	case 16:
		pixel = ((const u16 *)row)[x];
		break;
	default:
		pixel = ((const u32 *)row)[x];
	}

	return luminance(channel(pixel, &var->red), channel(pixel, &var->green),
			 channel(pixel, &var->blue));
}

/* Return: the visible page, in greys. */
struct picture fb_read(const struct fb *fb)
{
	struct picture picture = picture_new(fb->var.xres, fb->var.yres);
	u8 *page = xcalloc(page_size(fb), 1), *dot = picture.dots;
	unsigned int x, y;

	if (pread(fb->fd, page, page_size(fb), visible_page(fb)) < 0)
		display_failed(fb->display);
	for (y = 0; y < picture.height; y++)
		for (x = 0; x < picture.width; x++)
			*dot++ = grey_at(fb, page + y * fb->fix.line_length, x);
	free(page);

	return picture;
}
