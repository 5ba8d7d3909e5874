/* SPDX-License-Identifier: GPL-2.0-only */
/* From images to lit and dark dots. */
#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include "cli/cli.h"
#include "plan/pixels.h"

/* A byte a dot, row by row: any grey, or after dithering 0 and 255. */
struct picture {
	unsigned int width;
	unsigned int height;
	u8 *dots;
	unsigned int delay_ms;
};

struct animation {
	struct picture *frames;
	unsigned int count;
};

static inline bool picture_lit(const struct picture *picture, unsigned int x, unsigned int y)
{
	return x < picture->width && y < picture->height && picture->dots[y * picture->width + x];
}

/* The options that picture_load() and animation_load() read. */
extern const struct flag picture_flags[];

struct picture picture_new(unsigned int width, unsigned int height);
struct picture picture_from_pixels(struct nvfd_pixels pixels);
u8 picture_column(const struct picture *picture, unsigned int x, int top);
void picture_print(const struct picture *picture);
struct picture picture_load(const char *path, unsigned int width, unsigned int height);

struct animation animation_load(const char *path, unsigned int width, unsigned int height);
void animation_free(struct animation *anim);

#endif /* VFDCTL_PICTURE_H */
