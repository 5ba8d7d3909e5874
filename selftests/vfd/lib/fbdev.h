/* SPDX-License-Identifier: GPL-2.0-only */
/* A plain fbdev client that draws pictures of the glass. */
#ifndef FBDEV_H
#define FBDEV_H

#include <linux/fb.h>

#include "display.h"

struct fbdev {
	int fd;
	unsigned int rotation;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint8_t *map;
};

void fb_open(struct fbdev *fb, const struct display *d);
void fb_close(struct fbdev *fb);
void fb_get_mode(struct fbdev *fb);
void fb_set_mode(struct fbdev *fb, unsigned int bits_per_pixel, unsigned int pages);
bool fb_is_monochrome(const struct fbdev *fb);
size_t fb_page_size(const struct fbdev *fb);
uint8_t *fb_map(struct fbdev *fb);

/* Set a pixel of the framebuffer in @memory to the colour 0xRRGGBB. */
void fb_put_pixel(const struct fbdev *fb, uint8_t *memory, unsigned int x, unsigned int y,
		  uint32_t colour);
/* Fill a page at @memory with what should put @picture on the glass. */
void fb_render(const struct fbdev *fb, uint8_t *memory, const struct picture *picture);

/* One write() of the first page. Returns 0 or the errno. */
int fb_try_write(const struct fbdev *fb, const struct picture *picture);
void fb_write(const struct fbdev *fb, const struct picture *picture);
void fb_sync(const struct fbdev *fb);
/* fb_write() and fb_sync() */
void fb_show(const struct fbdev *fb, const struct picture *picture);
/* Open the framebuffer, and show a patch of noise that is cheap to send. */
void fb_start(struct fbdev *fb, const struct display *d, struct picture *picture);

/* Move a virtual console to the display, bring it to the front, and open it. */
int console_take(const struct display *d);
void console_give_back(int console);

#endif /* FBDEV_H */
