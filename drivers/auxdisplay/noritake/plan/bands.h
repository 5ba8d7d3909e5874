/* SPDX-License-Identifier: GPL-2.0-only */
/* Covers changes with rectangular images, for modules that draw in bands of eight rows. */
#ifndef NVFD_BANDS_H
#define NVFD_BANDS_H

#include <linux/types.h>

#include "steps.h"

#define NVFD_BANDS		(NVFD_PANE_HEIGHT / NVFD_BYTE_DOTS)
/* The ways to choose some adjacent bands. */
#define NVFD_BAND_RANGES	(NVFD_BANDS * (NVFD_BANDS + 1) / 2)
/* No cover costs more than one image of everything, and each box costs a header and a byte. */
#define NVFD_HEADER_MIN		8
#define NVFD_BOXES_MAX		(NVFD_MAX_WIDTH * NVFD_BANDS / NVFD_HEADER_MIN)

/**
 * struct nvfd_band_grid - what a cover is made on
 * @width: the width of the glass
 * @bands: the height of the glass in bands
 * @header: the cost of an image without its data, in bytes; at least NVFD_HEADER_MIN
 */
struct nvfd_band_grid {
	unsigned int width;
	unsigned int bands;
	unsigned int header;
};

/**
 * struct nvfd_band_cover - one search
 * @box: the result
 * @boxes: the length of @box
 * @slices: the number of runs of columns in which the same bands change
 * @edge: the first column of each slice, and the one after the last
 * @hits: the bands that change in each slice, as from nvfd_bands_hit()
 * @best: for each range of bands, the best layout of each slice
 * @came_from: for each slice and choice of layout, the best choice before it
 */
struct nvfd_band_cover {
	struct nvfd_box box[NVFD_BOXES_MAX];
	unsigned int boxes;

	unsigned int slices;
	u16 edge[NVFD_MAX_WIDTH + 1];
	u64 hits[NVFD_MAX_WIDTH];
	u32 best[NVFD_BAND_RANGES][NVFD_MAX_WIDTH];
	u8 came_from[NVFD_MAX_WIDTH][NVFD_BANDS];
};

unsigned int nvfd_band_cost(const struct nvfd_band_grid *grid, const u64 *changes,
			    unsigned int band);
unsigned int nvfd_bands_estimate(const struct nvfd_band_grid *grid, const u64 *changes);
int nvfd_bands_align(const struct nvfd_band_grid *grid, u64 *changes);
void nvfd_bands_cover(struct nvfd_band_cover *c, const struct nvfd_band_grid *grid,
		      const u64 *changes);

static inline unsigned int nvfd_band_of(unsigned int row)
{
	return row / NVFD_BYTE_DOTS;
}

static inline u64 nvfd_band_rows(unsigned int first, unsigned int last)
{
	return nvfd_rows(first * NVFD_BYTE_DOTS, (last + 1) * NVFD_BYTE_DOTS - 1);
}

/* The lowest bit of each band that has any of @dots. */
static inline u64 nvfd_bands_hit(u64 dots)
{
	const u64 low = 0x7f7f7f7f7f7f7f7fULL;

	/* Any of a byte's lower seven bits carries into its highest. */
	return ((((dots & low) + low) | dots) & ~low) >> 7;
}

/* Counts the bands in a result of nvfd_bands_hit(), for less than hweight64() takes. */
static inline unsigned int nvfd_count_hits(u64 hits)
{
	return (hits * 0x0101010101010101ULL) >> 56;
}

/* The bytes that a column of @box takes, if they may begin at its top. */
static inline unsigned int nvfd_box_bands(const struct nvfd_box *box)
{
	return (box->bottom - box->top) / NVFD_BYTE_DOTS + 1;
}

/* The bytes that a column of @box takes, if they must keep to the module's bands. */
static inline unsigned int nvfd_box_bands_crossed(const struct nvfd_box *box)
{
	return nvfd_band_of(box->bottom) - nvfd_band_of(box->top) + 1;
}

#endif /* NVFD_BANDS_H */
