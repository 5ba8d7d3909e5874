/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws pictures for the planner's tests and benchmark. */
#ifndef CANVAS_H
#define CANVAS_H

#include "base/dots.h"

enum ink { INK_DARK, INK_LIT, INK_INVERT };

struct canvas {
	int width;
	int height;
	struct nvfd_dots dots;
};

/* All drawing is clipped. */
void canvas_clear(struct canvas *c);
void canvas_dot(struct canvas *c, int x, int y, enum ink ink);
void canvas_fill(struct canvas *c, int x, int y, int width, int height, enum ink ink);
void canvas_frame(struct canvas *c, int x, int y, int width, int height, enum ink ink);
/* Inverts the dots of each glyph. A cell is 6 by 8 dots times @scale. */
void canvas_text(struct canvas *c, int x, int y, int scale, const char *text);

#endif /* CANVAS_H */
