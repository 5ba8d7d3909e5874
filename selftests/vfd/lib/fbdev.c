// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/vt.h>

#include "console.h"
#include "fbdev.h"

#define CONSOLE	2

void fb_get_mode(struct fbdev *fb)
{
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		die("get mode: %m");
}

void fb_open(struct fbdev *fb, const struct display *d)
{
	fb->fd = display_open(d, FB_DEVICE, O_RDWR);
	fb->rotation = board_rotation(d->board);
	fb->map = NULL;
	fb_get_mode(fb);
}

void fb_close(struct fbdev *fb)
{
	if (fb->map)
		munmap(fb->map, fb->fix.smem_len);
	close(fb->fd);
}

void fb_set_mode(struct fbdev *fb, unsigned int bits_per_pixel, unsigned int pages)
{
	fb->var.bits_per_pixel = bits_per_pixel;
	fb->var.yres_virtual = pages * fb->var.yres;
	fb->var.yoffset = 0;
	fb->var.activate = FB_ACTIVATE_NOW;
	if (ioctl(fb->fd, FBIOPUT_VSCREENINFO, &fb->var))
		die("set %u bpp: %m", bits_per_pixel);
	fb_get_mode(fb);
	if (fb->var.bits_per_pixel != bits_per_pixel)
		die("asked for %u bpp, got %u", bits_per_pixel, fb->var.bits_per_pixel);
}

bool fb_is_monochrome(const struct fbdev *fb)
{
	return fb->fix.visual == FB_VISUAL_MONO10 && fb->var.red.length == 1 &&
	       fb->var.green.length == 1 && fb->var.blue.length == 1;
}

size_t fb_page_size(const struct fbdev *fb)
{
	return fb->fix.line_length * fb->var.yres;
}

uint8_t *fb_map(struct fbdev *fb)
{
	if (!fb->map)
		fb->map = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			       fb->fd, 0);
	if (fb->map == MAP_FAILED)
		die("mmap: %m");
	return fb->map;
}

void fb_put_pixel(const struct fbdev *fb, uint8_t *memory, unsigned int x, unsigned int y,
		  uint32_t colour)
{
	uint8_t *line = memory + y * fb->fix.line_length;

	switch (fb->var.bits_per_pixel) {
	case 32:
		((uint32_t *)line)[x] = colour;
		break;
	case 16:
		((uint16_t *)line)[x] = (colour >> 8 & 0xf800) | (colour >> 5 & 0x07e0) |
					(colour >> 3 & 0x001f);
		break;
	case 8:
		line[x] = colour;
		break;
	default:
		line[x / 8] &= ~(1 << x % 8);
		line[x / 8] |= !!colour << x % 8;
	}
}

static bool dot_of_pixel(const struct picture *picture, unsigned int rotation,
			 unsigned int x, unsigned int y)
{
	unsigned int right = picture->width - 1, bottom = picture->height - 1;

	switch (rotation) {
	case 90:
		return picture->dot[x][right - y];
	case 180:
		return picture->dot[bottom - y][right - x];
	case 270:
		return picture->dot[bottom - x][y];
	default:
		return picture->dot[y][x];
	}
}

void fb_render(const struct fbdev *fb, uint8_t *memory, const struct picture *picture)
{
	for (unsigned int y = 0; y < fb->var.yres; y++)
		for (unsigned int x = 0; x < fb->var.xres; x++)
			fb_put_pixel(fb, memory, x, y,
				     dot_of_pixel(picture, fb->rotation, x, y) ? 0xffffff : 0);
}

int fb_try_write(const struct fbdev *fb, const struct picture *picture)
{
	static uint32_t page[MAX_WIDTH * MAX_HEIGHT];
	ssize_t count;

	fb_render(fb, (uint8_t *)page, picture);
	count = pwrite(fb->fd, page, fb_page_size(fb), 0);
	if (count >= 0 && count != fb_page_size(fb))
		die("a frame of %zu bytes was cut to %zd", fb_page_size(fb), count);
	return ERROR_OF(count);
}

void fb_write(const struct fbdev *fb, const struct picture *picture)
{
	int error = fb_try_write(fb, picture);

	if (error)
		die("write a frame: %s", strerror(error));
}

void fb_sync(const struct fbdev *fb)
{
	if (fsync(fb->fd))
		die("fsync of the framebuffer: %m");
}

void fb_show(const struct fbdev *fb, const struct picture *picture)
{
	fb_write(fb, picture);
	fb_sync(fb);
}

void fb_start(struct fbdev *fb, const struct display *d, struct picture *picture)
{
	fb_open(fb, d);
	picture_init(picture, d->width, d->height);
	picture_box(picture, 3, 2, 24, 13, PEN_NOISE);
	picture_box(picture, d->width - 5, d->height - 5, 5, 5, PEN_NOISE);
	fb_show(fb, picture);
}

static void console_switch(int console, unsigned int framebuffer, unsigned int front)
{
	struct fb_con2fbmap map = { .console = CONSOLE, .framebuffer = framebuffer };
	int fd = open_file("/dev/fb0", O_RDWR);

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map) || ioctl(console, VT_ACTIVATE, front) ||
	    ioctl(console, VT_WAITACTIVE, front))
		die("move the console to fb%u: %m", framebuffer);
	close(fd);
}

int console_take(const struct display *d)
{
	int console = console_open(CONSOLE);

	console_switch(console, atoi(display_node(d, FB_DEVICE) + strlen("/dev/fb")), CONSOLE);
	return console;
}

void console_give_back(int console)
{
	console_switch(console, 0, 1);
	close(console);
}
