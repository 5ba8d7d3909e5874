// SPDX-License-Identifier: GPL-2.0-only
/*
 * Depth 1 is monochrome to programs, but not to the kernel.
 *
 * On a monochrome framebuffer, fbcon drops all colours, and thickens and underlines
 * glyphs instead, so its text would differ from that at other depths. It only ever
 * draws through fb-draw.c, so it can be told that there are greys. The answers that
 * programs get are corrected here.
 */

#include <linux/fb.h>
#include <linux/stddef.h>
#include <linux/uaccess.h>

#include "fb.h"

static int nvfd_fb_report_bitfields(struct fb_var_screeninfo __user *var)
{
	u32 depth;

	if (get_user(depth, &var->bits_per_pixel))
		return -EFAULT;
	if (depth != 1)
		return 0;

	if (put_user(1, &var->red.length) || put_user(1, &var->green.length) ||
	    put_user(1, &var->blue.length))
		return -EFAULT;

	return 0;
}

static int nvfd_fb_report_visual(u32 __user *field)
{
	u32 visual;

	if (get_user(visual, field))
		return -EFAULT;

	return visual == NVFD_FB_VISUAL_DEPTH_1 ? put_user(FB_VISUAL_MONO10, field) : 0;
}

/**
 * nvfd_fb_report_mono() - correct the answer to an ioctl that has succeeded
 * @cmd: the ioctl, which may be any
 * @arg: its argument
 * @long_size: the size of a long in the calling program
 *
 * Return: 0 or -EFAULT.
 */
int nvfd_fb_report_mono(unsigned int cmd, void __user *arg, size_t long_size)
{
	/* One long, smem_start, comes before the visual. */
	size_t visual = offsetof(struct fb_fix_screeninfo, visual) - sizeof(long) + long_size;

	switch (cmd) {
	case FBIOGET_VSCREENINFO:
	case FBIOPUT_VSCREENINFO:
		return nvfd_fb_report_bitfields(arg);
	case FBIOGET_FSCREENINFO:
		return nvfd_fb_report_visual(arg + visual);
	default:
		return 0;
	}
}
