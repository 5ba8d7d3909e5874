/* SPDX-License-Identifier: GPL-2.0-only */
/* The framebuffer, in whatever mode another program has left it. */
#ifndef VFDCTL_FB_H
#define VFDCTL_FB_H

#include <linux/fb.h>

#include "device/display.h"
#include "formats/picture.h"
#include "protocol/area.h"

struct fb {
	const struct display *display;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

struct fb fb_open(const struct display *display, int flags);
void fb_draw(const struct fb *fb, const struct picture *picture);
void fb_draw_area(const struct fb *fb, const struct picture *picture, struct area area);
void fb_sync(const struct fb *fb);
struct picture fb_read(const struct fb *fb);

#endif /* VFDCTL_FB_H */
