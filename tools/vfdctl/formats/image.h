/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing image files. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include "util/bytes.h"

#define IMAGE_MAX_PIXELS	(128U << 20)

/**
 * struct frame - an upright image, or one step of an animation
 * @width: in pixels
 * @height: in pixels
 * @pixels: two bytes each, grey and then opacity, row by row
 * @delay_ms: how long it is shown; zero if the file does not say
 * @is_vector: it was drawn at the size that &image_sink.choose_size gave
 */
struct frame {
	unsigned int width;
	unsigned int height;
	u8 *pixels;
	unsigned int delay_ms;
	bool is_vector;
};

/**
 * struct image_sink - what receives an image
 * @choose_size: changes a vector image's own size into the one to draw it at
 * @take: gets each frame, whose pixels it may change; returns false if it wants no more
 * @context: passed to both functions
 */
struct image_sink {
	void (*choose_size)(void *context, s64 *width, s64 *height);
	bool (*take)(void *context, struct frame *frame);
	void *context;
};

/**
 * struct image_format - a kind of file that GdkPixbuf reads
 * @name: what GdkPixbuf calls it
 * @package: the Debian package that has its loader
 * @is_vector: it can be drawn at any size
 * @is_mask: its set bits, which the library makes black, are the ones to light
 */
struct image_format {
	const char *name;
	const char *package;
	bool is_vector;
	bool is_mask;
};

void image_load(const char *path, const struct image_sink *sink);
_Noreturn void image_refuse(const char *path, const char *reason);
void image_encode_png(struct bytes *out, const u8 *grey, unsigned int width, unsigned int height);

void pixbuf_load(const char *path, const struct image_format *format, const u8 *data, size_t len,
		 const struct image_sink *sink);

bool pnm_test(const struct bytes *file);
const char *pnm_load(const struct bytes *file, const struct image_sink *sink);

bool logo_light_up(struct frame *frame);

#endif /* VFDCTL_IMAGE_H */
