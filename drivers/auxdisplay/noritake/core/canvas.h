/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture of a graphic module: from somebody's pixels to dots, and on to commands. */
#ifndef NVFD_CANVAS_H
#define NVFD_CANVAS_H

#include <linux/atomic.h>
#include <linux/types.h>

#include "../plan/pixels.h"
#include "../plan/update.h"
#include "paint.h"

/**
 * struct nvfd_canvas - shows the pixels of the framebuffer and of the DRM device
 * @painter: takes the framebuffer's turns on the glass
 * @get_pixels: called by the worker to describe the framebuffer's pixels, with their
 *	quarter turns from the module as it is mounted. Returns false for a blank picture.
 * @threshold: the least luminance that lights a dot
 * @dither: vary the threshold in a fixed pattern instead
 * @options: NVFD_PLAN_*
 * @frame: the dots of the newest picture
 * @update: its way to the glass, with the shadow of the glass
 */
struct nvfd_canvas {
	struct nvfd_painter painter;
	bool (*get_pixels)(struct nvfd_canvas *canvas, struct nvfd_pixels *pixels);

	u8 threshold;
	bool dither;
	atomic_t options;

	struct nvfd_dots frame;
	struct nvfd_update *update;
};

struct nvfd_canvas *nvfd_canvas_of(struct nvfd_display *display);
struct nvfd_update *nvfd_canvas_update(struct nvfd_display *display);
void nvfd_canvas_draw(struct nvfd_canvas *canvas, const struct nvfd_pixels *pixels);
void nvfd_canvas_plan(struct nvfd_canvas *canvas, enum nvfd_glass glass, struct nvfd_buf *out);
bool nvfd_canvas_is_sideways(const struct nvfd_canvas *canvas, unsigned int quarter_turns);
int nvfd_canvas_init(struct nvfd_canvas *canvas);
void nvfd_canvas_destroy(struct nvfd_canvas *canvas);
void nvfd_canvas_set_threshold(struct nvfd_canvas *canvas, u8 threshold);
void nvfd_canvas_set_dither(struct nvfd_canvas *canvas, bool dither);
void nvfd_canvas_set_option(struct nvfd_canvas *canvas, unsigned int option, bool on);

#endif /* NVFD_CANVAS_H */
