/* SPDX-License-Identifier: GPL-2.0-only */
/* From images to lit and dark dots. */
#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include "cli.h"
#include "plan/pixels.h"

/* A byte a dot, row by row: any grey, or after dithering 0 and 255. */
struct picture {
	unsigned int width;
	unsigned int height;
	u8 *dots;
	unsigned int delay_ms;
};

struct film {
	struct picture *frames;
	unsigned int count;
};

static inline bool picture_lit(const struct picture *picture, unsigned int x, unsigned int y)
{
	return x < picture->width && y < picture->height && picture->dots[y * picture->width + x];
}

/* The options that picture_load() and film_load() read. */
extern const struct flag picture_flags[];

struct picture picture_new(unsigned int width, unsigned int height);
struct picture picture_from_pixels(struct nvfd_pixels pixels);
u8 picture_column(const struct picture *picture, unsigned int x, int top);
struct picture picture_load(const char *path, unsigned int width, unsigned int height);

struct film film_load(const char *path, unsigned int width, unsigned int height);
void film_free(struct film *film);

#endif /* VFDCTL_PICTURE_H */
