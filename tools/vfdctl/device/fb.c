// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer, in whatever mode another program has left it. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/fb.h"
#include "util/alloc.h"

struct fb fb_open(const struct display *display, int flags)
{
	struct fb fb = { display, display_open(display, NODE_FRAMEBUFFER, flags) };

	if (ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix))
		display_failed(display, errno);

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
		display_failed(fb->display, errno);
	free(page);
}

/* Returns once the glass shows what was drawn. fsync() could not report a failure. */
void fb_sync(const struct fb *fb)
{
	if (ioctl(fb->fd, FBIO_WAITFORVSYNC, &(u32){ 0 }))
		display_failed(fb->display, errno);
}

/* Return: the dots of the visible page. */
struct picture fb_read(const struct fb *fb)
{
	u8 *page = xcalloc(page_size(fb), 1);
	struct nvfd_pixels pixels = {
		.data = page,
		.pitch = fb->fix.line_length,
		.width = fb->var.xres,
		.height = fb->var.yres,
		.depth = fb->var.bits_per_pixel,
		.threshold = atoi(display_get(fb->display, "threshold").text),
		.dither = display_is(fb->display, "dither", "ordered"),
	};
	struct picture picture;

	if (pread(fb->fd, page, page_size(fb), visible_page(fb)) < 0)
		display_failed(fb->display, errno);
	picture = picture_from_pixels(pixels);
	free(page);

	return picture;
}
