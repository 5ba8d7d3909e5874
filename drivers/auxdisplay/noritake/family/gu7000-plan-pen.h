/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Spells the GU-7000 planner's steps as commands. Its callers speak of the
 * glass; it knows where that lies in the ring of memory, and where the cursor is.
 */
#ifndef NVFD_GU7000_PLAN_PEN_H
#define NVFD_GU7000_PLAN_PEN_H

#include <linux/types.h>

#include "../render/plan-bands.h"
#include "buf.h"
#include "model.h"

/* Bytes in a command, without any data */
#define GU7000_CURSOR_BYTES	6
#define GU7000_IMAGE_BYTES	9
#define GU7000_DOT_IMAGE_BYTES	13

/**
 * struct gu7000_pen - what is known of a module, beyond its picture
 * @model: the module
 * @out: takes the commands
 * @origin: the column of memory at the left edge of the glass
 * @all_screen: the base window spans the hidden memory too
 * @dark_ahead: hidden columns past the right edge that are known to be dark
 * @dark_behind: likewise before the left edge
 * @placed: the cursor is known to be at @x, @band
 * @x: in memory
 * @band: from the top
 *
 * Between any two calls the base window is selected, and is in MD1.
 */
struct gu7000_pen {
	const struct nvfd_model *model;
	struct nvfd_buf *out;
	unsigned int origin;
	bool all_screen;
	unsigned int dark_ahead;
	unsigned int dark_behind;
	bool placed;
	unsigned int x;
	unsigned int band;
};

void nvfd_gu7000_doubt(struct gu7000_pen *pen);
void nvfd_gu7000_slide(struct gu7000_pen *pen, int columns);
void nvfd_gu7000_unslide(struct gu7000_pen *pen);
void nvfd_gu7000_lift(struct gu7000_pen *pen, const struct nvfd_box *window, unsigned int bands);
void nvfd_gu7000_clear(struct gu7000_pen *pen, const struct nvfd_box *box);
unsigned int nvfd_gu7000_distance(const struct gu7000_pen *pen, const struct nvfd_box *box);
void nvfd_gu7000_draw(struct gu7000_pen *pen, const struct nvfd_box *box, const u64 *columns);

#endif /* NVFD_GU7000_PLAN_PEN_H */
