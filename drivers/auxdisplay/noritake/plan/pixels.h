/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a framebuffer's pixels into dots. */
#ifndef NVFD_PIXELS_H
#define NVFD_PIXELS_H

#include <linux/types.h>

#include "../base/dots.h"

/**
 * struct nvfd_pixels - the visible part of a framebuffer
 * @data: the top left pixel
 * @pitch: bytes from one row to the next
 * @width: in pixels
 * @height: in pixels
 * @depth: bits per pixel: 32 (XRGB8888), 16 (RGB565), 8 (grey) or 1 (the
 *	leftmost pixel in the lowest bit)
 * @quarter_turns: clockwise, from the pixels to the glass
 * @threshold: the least luminance that lights a dot
 * @dither: use a fixed pattern of thresholds instead of @threshold
 */
struct nvfd_pixels {
	const void *data;
	unsigned int pitch;
	unsigned int width;
	unsigned int height;
	u8 depth;
	u8 quarter_turns;
	u8 threshold;
	bool dither;
};

/* BT.601 weights in 256ths, so that a grey keeps its value. */
static inline unsigned int nvfd_luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

unsigned int nvfd_pixel_luminance(const void *row, unsigned int x, u8 depth);
void nvfd_pixel_set(void *row, unsigned int x, u8 depth, bool white);
void nvfd_pixels_to_dots(const struct nvfd_pixels *pixels, struct nvfd_dots *dots);

#endif /* NVFD_PIXELS_H */
