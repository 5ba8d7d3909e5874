// SPDX-License-Identifier: GPL-2.0-only
/* Pixels to dots, by luminance. */

#include <linux/string.h>

#include "pixels.h"

static unsigned int nvfd_xrgb_luminance(u32 pixel)
{
	return nvfd_luminance((pixel >> 16) & 0xff, (pixel >> 8) & 0xff, pixel & 0xff);
}

unsigned int nvfd_pixel_luminance(const void *row, unsigned int x, u8 depth)
{
	u32 pixel;

	switch (depth) {
	case 32:
		return nvfd_xrgb_luminance(((const u32 *)row)[x]);
	case 16:
		pixel = ((const u16 *)row)[x];
		return nvfd_luminance((pixel >> 11) * 255 / 31, ((pixel >> 5) & 63) * 255 / 63,
				      (pixel & 31) * 255 / 31);
	case 8:
		return ((const u8 *)row)[x];
	default:
		return ((const u8 *)row)[x / 8] & BIT(x % 8) ? 255 : 0;
	}
}

/* Makes a pixel white or black, which every threshold and the dither agree on. */
void nvfd_pixel_set(void *row, unsigned int x, u8 depth, bool white)
{
	u8 *bytes = row;

	switch (depth) {
	case 32:
		((u32 *)row)[x] = white ? 0xffffff : 0;
		break;
	case 16:
		((u16 *)row)[x] = white ? 0xffff : 0;
		break;
	case 8:
		bytes[x] = white ? 0xff : 0;
		break;
	default:
		bytes[x / 8] = white ? bytes[x / 8] | BIT(x % 8) : bytes[x / 8] & ~BIT(x % 8);
		break;
	}
}

/*
 * An 8x8 Bayer matrix, scaled so that black stays dark and white stays lit. It
 * depends only on the position, so a still picture gives still dots.
 */
static unsigned int nvfd_dither_threshold(unsigned int x, unsigned int y)
{
	/* The three bits of the index in reverse order, with a gap after each. */
	static const u8 spread[8] = { 0x00, 0x10, 0x04, 0x14, 0x01, 0x11, 0x05, 0x15 };

	return ((spread[(x ^ y) % 8] << 1) | spread[y % 8]) * 4 + 2;
}

static void nvfd_light_dot(const struct nvfd_pixels *pixels, struct nvfd_dots *dots,
			   unsigned int x, unsigned int y)
{
	unsigned int from_right = pixels->width - 1 - x;
	unsigned int from_bottom = pixels->height - 1 - y;

	switch (pixels->quarter_turns) {
	case 0:
		nvfd_flip_dot(dots, x, y);
		break;
	case 1:
		nvfd_flip_dot(dots, from_bottom, x);
		break;
	case 2:
		nvfd_flip_dot(dots, from_right, from_bottom);
		break;
	default:
		nvfd_flip_dot(dots, y, from_right);
		break;
	}
}

static void nvfd_convert_row(const struct nvfd_pixels *pixels, struct nvfd_dots *dots,
			     unsigned int y)
{
	const void *row = pixels->data + y * pixels->pitch;
	unsigned int x;

	for (x = 0; x < pixels->width; x++) {
		unsigned int threshold = pixels->dither ? nvfd_dither_threshold(x, y) :
							  pixels->threshold;

		if (nvfd_pixel_luminance(row, x, pixels->depth) >= threshold)
			nvfd_light_dot(pixels, dots, x, y);
	}
}

/* Every frame is converted before its first byte goes, so the usual format gets a short loop. */
static void nvfd_convert_usual_row(const struct nvfd_pixels *pixels, struct nvfd_dots *dots,
				   unsigned int y)
{
	unsigned int width = pixels->width, threshold = pixels->threshold, x;
	const u32 *row = pixels->data + y * pixels->pitch;
	u64 *columns = dots->column + nvfd_word_of(0, y);
	u64 bit = nvfd_row_bit(y % NVFD_PANE_HEIGHT);

	for (x = 0; x < width; x++)
		if (row[x] && nvfd_xrgb_luminance(row[x]) >= threshold)
			columns[x] |= bit;
}

void nvfd_pixels_to_dots(const struct nvfd_pixels *pixels, struct nvfd_dots *dots)
{
	bool usual = pixels->depth == 32 && !pixels->quarter_turns && !pixels->dither &&
		     pixels->threshold;
	unsigned int y;

	memset(dots, 0, sizeof(*dots));

	for (y = 0; y < pixels->height; y++) {
		if (usual)
			nvfd_convert_usual_row(pixels, dots, y);
		else
			nvfd_convert_row(pixels, dots, y);
	}
}
