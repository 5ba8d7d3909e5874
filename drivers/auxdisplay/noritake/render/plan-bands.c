// SPDX-License-Identifier: GPL-2.0-only
/*
 * The best cover of a range of bands is built from those of shorter ranges.
 * At each column it either has one image as high as the range, or follows the
 * best covers of an upper and a lower part. A shortest path through those
 * choices, paying a header for each image that begins, gives the result.
 *
 * A layout tells which images cross a column: its nibble number N is the height
 * in bands of the one that begins at band N.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan-bands.h"

#define LAYOUT_BITS	4
#define LAYOUT_ONES	0x11111111U

/* The search is coarser beyond this many slices of full height, to bound its time. */
#define FINE_SLICES_MAX	160

/* The least cost of covering the @changes in one @band with images of that band alone. */
unsigned int nvfd_band_cost(const struct nvfd_band_grid *grid, const u64 *changes,
			    unsigned int band)
{
	unsigned int cost = 0, gap = grid->header, x;
	u64 rows = nvfd_band_rows(band, band);

	for (x = 0; x < grid->width; x++) {
		if (changes[x] & rows) {
			cost += min(gap, grid->header) + 1;
			gap = 0;
		} else {
			gap++;
		}
	}

	return cost;
}

/* The cost of one image around all @changes. */
static unsigned int box_cost(const struct nvfd_band_grid *grid, const u64 *changes)
{
	unsigned int left = grid->width, right = 0, x;
	u64 rows = 0;

	for (x = 0; x < grid->width; x++) {
		if (!changes[x])
			continue;
		rows |= changes[x];
		left = min(left, x);
		right = x;
	}
	if (!rows)
		return 0;

	return grid->header + (right - left + 1) * (nvfd_bottom_row(rows) / NVFD_BYTE_DOTS -
						    nvfd_top_row(rows) / NVFD_BYTE_DOTS + 1);
}

/* A quick upper bound on the cost of what nvfd_bands_cover() would find. */
unsigned int nvfd_bands_estimate(const struct nvfd_band_grid *grid, const u64 *changes)
{
	unsigned int cost = 0, band;

	for (band = 0; band < grid->bands; band++)
		cost += nvfd_band_cost(grid, changes, band);

	return min(cost, box_cost(grid, changes));
}

static unsigned int layout_sum(u32 layout)
{
	return layout * LAYOUT_ONES >> (32 - LAYOUT_BITS);
}

static u32 layout_nonzero(u32 layout)
{
	layout |= layout >> 2;

	return (layout | layout >> 1) & LAYOUT_ONES;
}

/* The images of @layout that do not go on from @before. */
static unsigned int images_begun(u32 before, u32 layout)
{
	return layout_sum(layout_nonzero(layout) & layout_nonzero(layout ^ before));
}

static unsigned int layout_height(u32 layout, unsigned int band)
{
	return layout >> band * LAYOUT_BITS & GENMASK(LAYOUT_BITS - 1, 0);
}

static u32 *best_of(struct nvfd_band_cover *c, unsigned int first, unsigned int last)
{
	return c->best[last * (last + 1) / 2 + first];
}

/* Cuts the glass where the bands that change differ, into slices @least columns wide or more. */
static void cut_slices(struct nvfd_band_cover *c, const struct nvfd_band_grid *grid,
		       const u64 *changes, unsigned int least)
{
	unsigned int x;

	c->edge[0] = 0;
	c->hits[0] = nvfd_bands_hit(changes[0]);
	c->slices = 1;
	for (x = 1; x < grid->width; x++) {
		u64 hits = nvfd_bands_hit(changes[x]);

		if (x - c->edge[c->slices - 1] < least) {
			c->hits[c->slices - 1] |= hits;
		} else if (hits != c->hits[c->slices - 1]) {
			c->hits[c->slices] = hits;
			c->edge[c->slices++] = x;
		}
	}
	c->edge[c->slices] = grid->width;
}

/* A single band has an image where it changes, and across gaps that cost less than a header. */
static void cover_band(struct nvfd_band_cover *c, const struct nvfd_band_grid *grid,
		       unsigned int band)
{
	u64 rows = nvfd_band_rows(band, band);
	u32 *best = best_of(c, band, band);
	unsigned int gap = 0, i;

	for (i = 0; i < c->slices; i++) {
		best[i] = 0;
		if (!(c->hits[i] & rows))
			continue;
		if (!gap || c->edge[i] - c->edge[gap] > grid->header)
			gap = i;
		while (gap <= i)
			best[gap++] = 1U << band * LAYOUT_BITS;
	}
}

/* Choice 0 is the image of full height, and choice N splits the range after N bands. */
struct choices {
	unsigned int count;
	u32 tall;
	const u32 *upper[NVFD_BANDS];
	const u32 *lower[NVFD_BANDS];
};

static u32 layout_of(const struct choices *choices, unsigned int choice, unsigned int slice)
{
	return choice ? choices->upper[choice][slice] | choices->lower[choice][slice] :
			choices->tall;
}

static void cover_range(struct nvfd_band_cover *c, const struct nvfd_band_grid *grid,
			unsigned int first, unsigned int last)
{
	struct choices choices = { last - first + 1, (last - first + 1) << first * LAYOUT_BITS };
	unsigned int cost[NVFD_BANDS] = { }, header = grid->header, leader = 0, choice, i;
	u32 before[NVFD_BANDS] = { };

	for (choice = 1; choice < choices.count; choice++) {
		choices.upper[choice] = best_of(c, first, first + choice - 1);
		choices.lower[choice] = best_of(c, first + choice, last);
	}

	for (i = 0; i < c->slices; i++) {
		unsigned int columns = c->edge[i + 1] - c->edge[i];
		unsigned int lead_cost = cost[leader], previous = leader;
		u32 lead_layout = before[leader];

		/* A choice goes on from itself, or from the one that is ahead. */
		leader = 0;
		for (choice = 0; choice < choices.count; choice++) {
			u32 layout = layout_of(&choices, choice, i);
			unsigned int stay = cost[choice], change = U32_MAX;

			if (layout != before[choice])
				stay += header * images_begun(before[choice], layout);
			if (stay > lead_cost && choice != previous)
				change = lead_cost + header * images_begun(lead_layout, layout);

			c->came_from[i][choice] = stay <= change ? choice : previous;
			cost[choice] = min(stay, change) + columns * layout_sum(layout);
			before[choice] = layout;
			if (cost[choice] < cost[leader])
				leader = choice;
		}
	}

	for (choice = leader; i--; choice = c->came_from[i][choice])
		best_of(c, first, last)[i] = layout_of(&choices, choice, i);
}

/* Adds the smallest box around the @changes within @rows and columns @left to @end - 1. */
static void add_box(struct nvfd_band_cover *c, const u64 *changes, unsigned int left,
		    unsigned int end, u64 rows)
{
	struct nvfd_box box = { .left = end };
	struct nvfd_box *last = &c->box[NVFD_BOXES_MAX - 1];
	unsigned int x;
	u64 found = 0;

	for (x = left; x < end; x++) {
		if (!(changes[x] & rows))
			continue;
		found |= changes[x] & rows;
		box.left = min_t(u16, box.left, x);
		box.right = x;
	}
	if (!found)
		return;
	box.top = nvfd_top_row(found);
	box.bottom = nvfd_bottom_row(found);

	/* Only a header of next to no cost could make so many boxes pay. */
	if (c->boxes < NVFD_BOXES_MAX)
		c->box[c->boxes++] = box;
	else
		*last = (struct nvfd_box){ min(box.left, last->left), max(box.right, last->right),
					   min(box.top, last->top), max(box.bottom, last->bottom) };
}

static void collect_boxes(struct nvfd_band_cover *c, const u64 *changes, const u32 *layouts,
			  unsigned int band)
{
	unsigned int i, end;

	for (i = 0; i < c->slices; i = end) {
		unsigned int height = layout_height(layouts[i], band);

		for (end = i + 1; end < c->slices; end++)
			if (layout_height(layouts[end], band) != height)
				break;
		if (height)
			add_box(c, changes, c->edge[i], c->edge[end],
				nvfd_band_rows(band, band + height - 1));
	}
}

/**
 * nvfd_bands_cover() - cover changes with images
 * @c: takes the result: for each image, the smallest box around its changes
 * @grid: the glass and the costs
 * @changes: the dots to cover, a word a column
 */
void nvfd_bands_cover(struct nvfd_band_cover *c, const struct nvfd_band_grid *grid,
		      const u64 *changes)
{
	unsigned int top, bottom, first, last, x;
	u64 rows = 0;

	c->boxes = 0;
	for (x = 0; x < grid->width; x++)
		rows |= changes[x];
	if (!rows)
		return;
	top = nvfd_top_row(rows) / NVFD_BYTE_DOTS;
	bottom = nvfd_bottom_row(rows) / NVFD_BYTE_DOTS;

	cut_slices(c, grid, changes, 1);
	if (c->slices * (bottom - top + 1) > FINE_SLICES_MAX * NVFD_BANDS)
		cut_slices(c, grid, changes, 2);

	for (last = top; last <= bottom; last++) {
		cover_band(c, grid, last);
		for (first = last; first-- > top;)
			cover_range(c, grid, first, last);
	}

	for (first = top; first <= bottom; first++)
		collect_boxes(c, changes, best_of(c, top, bottom), first);
}
