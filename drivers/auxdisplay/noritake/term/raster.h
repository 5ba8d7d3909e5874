/* SPDX-License-Identifier: GPL-2.0-only */
/* Draws a screen of cells as pixels, for when the module's own characters will not do. */
#ifndef NVFD_RASTER_H
#define NVFD_RASTER_H

#include <linux/types.h>

#include "term-screen.h"

/* The cell of the driver's own font, with the gap after a character. */
#define NVFD_SMALL_FONT_WIDTH	6
#define NVFD_SMALL_FONT_HEIGHT	8

/**
 * struct nvfd_raster - a picture of text, and how its characters look
 * @pixels: a bit for each pixel, the leftmost in the lowest
 * @pitch: bytes from one row of @pixels to the next
 * @height: the rows of @pixels
 * @cell_width: the width of a cell, which is at least the small font's
 * @cell_height: the height of a cell, which is at least the small font's
 * @console_font: NULL, or 256 glyphs of the size of a cell, laid out as in the
 *	kernel's fonts. The small font is magnified for what they lack.
 * @screen: working memory
 */
struct nvfd_raster {
	u8 *pixels;
	unsigned int pitch;
	unsigned int height;
	unsigned int cell_width;
	unsigned int cell_height;
	const u8 *console_font;
	struct nvfd_screen screen;
};

void nvfd_raster_draw(struct nvfd_raster *raster, const struct nvfd_screen *screen);

#endif /* NVFD_RASTER_H */
