// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer, in whatever mode another program has left it. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "device/fb.h"
#include "util/alloc.h"

static void read_mode(struct fb *fb)
{
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		display_failed(fb->display, errno);
}

struct fb fb_open(const struct display *display, int flags)
{
	struct fb fb = { display, display_open(display, NODE_FRAMEBUFFER, flags) };

	read_mode(&fb);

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

/* At depth 1, a byte may also hold dots that another process is changing. */
static void put_dot(const struct fb *fb, u8 *page, unsigned int x, unsigned int y, bool lit)
{
	unsigned int pixel_size = fb->var.bits_per_pixel / 8;
	u8 *row = page + y * fb->fix.line_length;

	if (pixel_size)
		memset(row + x * pixel_size, lit ? 0xff : 0, pixel_size);
	else if (lit)
		__atomic_fetch_or(&row[x / 8], BIT(x % 8), __ATOMIC_RELAXED);
	else
		__atomic_fetch_and(&row[x / 8], ~BIT(x % 8), __ATOMIC_RELAXED);
}

static void put_picture(const struct fb *fb, u8 *page, const struct picture *picture,
			struct area area)
{
	unsigned int x, y;

	for (y = 0; y < area.height && area.y + y < fb->var.yres; y++)
		for (x = 0; x < area.width && area.x + x < fb->var.xres; x++)
			put_dot(fb, page, area.x + x, area.y + y, picture_lit(picture, x, y));
}

/* @picture is dithered, and of the framebuffer's size. */
void fb_draw(const struct fb *fb, const struct picture *picture)
{
	u8 *page = xcalloc(page_size(fb), 1);

	put_picture(fb, page, picture, (struct area){ 0, 0, fb->var.xres, fb->var.yres });
	if (pwrite(fb->fd, page, page_size(fb), visible_page(fb)) < 0)
		display_failed(fb->display, errno);
	free(page);
}

/*
 * Replaces @area with the top left of @picture. @fb must be open for reading too.
 *
 * Through a mapping no other dot is written, so programs need no lock to share the
 * glass. Mapping also clears the console's text, and the driver sends the rows together.
 */
void fb_draw_area(const struct fb *fb, const struct picture *picture, struct area area)
{
	struct fb now = *fb;
	u8 *memory;

	/* Another program may have changed the mode since the last frame. */
	read_mode(&now);
	if (area.width == now.var.xres && area.height == now.var.yres) {
		fb_draw(&now, picture);
		return;
	}

	memory = mmap(NULL, now.fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, now.fd, 0);
	if (memory == MAP_FAILED)
		display_failed(now.display, errno);
	put_picture(&now, memory + visible_page(&now), picture, area);
	munmap(memory, now.fix.smem_len);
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
