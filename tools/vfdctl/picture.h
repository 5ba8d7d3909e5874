/* SPDX-License-Identifier: GPL-2.0-only */
/* From images to lit and dark dots. */
#ifndef VFDCTL_PICTURE_H
#define VFDCTL_PICTURE_H

#include "util.h"

enum scale { SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD };

#define FLAGS_PICTURE \
	{ "scale", "fit|fill|stretch|none", "how the image meets the size (default fit)" }, \
	{ "dither", "diffusion|ordered|threshold", "how greys become dots" }, \
	{ "threshold", "LEVEL", "light the dots from this grey up, 1 to 255" }, \
	{ "invert", NULL, "light what is dark in the image", 'i' }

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

struct picture picture_new(unsigned int width, unsigned int height);
void picture_dither(struct picture *picture, enum dither dither, unsigned int threshold);
u8 picture_column(const struct picture *picture, unsigned int x, unsigned int top);
struct picture picture_load(const char *path, unsigned int width, unsigned int height);

struct film film_load(const char *path, unsigned int width, unsigned int height);
void film_free(struct film *film);

#endif /* VFDCTL_PICTURE_H */
