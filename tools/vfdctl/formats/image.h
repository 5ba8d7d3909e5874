/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing image files. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "util/bytes.h"

#define IMAGE_MAX_PIXELS	(128U << 20)

/**
 * struct frame - an image, or one step of an animation
 * @width: in pixels, before @orientation is applied
 * @height: in pixels, before @orientation is applied
 * @pixels: two bytes each, grey and then opacity, row by row
 * @orientation: how to turn it upright, as Exif numbers that; zero if it is upright
 * @delay_ms: how long it is shown; zero if the file does not say
 */
struct frame {
	unsigned int width;
	unsigned int height;
	u8 *pixels;
	unsigned int orientation;
	unsigned int delay_ms;
};

/* Return: false if it wants no more frames. */
typedef bool frame_taker(const struct frame *frame, void *context);

void image_load(const char *path, frame_taker *take, void *context);
void image_encode_png(struct bytes *out, const u8 *grey, unsigned int width, unsigned int height);

bool pnm_test(const struct bytes *file);
const char *pnm_load(const struct bytes *file, frame_taker *take, void *context);

unsigned int exif_orientation(const struct bytes *file);

#endif /* VFDCTL_IMAGE_H */
