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

#include "bands.h"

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

/* Shrinks @box to the @changes within it. Return: false if there are none. */
static bool shrink_box(struct nvfd_box *box, const u64 *changes)
{
	u64 rows = nvfd_rows(box->top, box->bottom);
	u64 found = rows & nvfd_rows_used(&changes[box->left], nvfd_box_width(box));

	if (!found)
		return false;

	box->top = nvfd_top_row(found);
	box->bottom = nvfd_bottom_row(found);
	while (!(changes[box->left] & rows))
		box->left++;
	while (!(changes[box->right] & rows))
		box->right--;

	return true;
}

/* A quick upper bound on the cost of what nvfd_bands_cover() would find. */
unsigned int nvfd_bands_estimate(const struct nvfd_band_grid *grid, const u64 *changes)
{
	struct nvfd_box box = { .right = grid->width - 1, .bottom = NVFD_PANE_HEIGHT - 1 };
	unsigned int by_bands = 0, at_once, band;

	if (!shrink_box(&box, changes))
		return 0;

	at_once = grid->header + nvfd_box_width(&box) * nvfd_box_bands_crossed(&box);
	for (band = nvfd_band_of(box.top); band <= nvfd_band_of(box.bottom); band++)
		by_bands += nvfd_band_cost(grid, changes, band);

	return min(by_bands, at_once);
}

static void move_down(const struct nvfd_band_grid *grid, u64 *changes, int rows)
{
	unsigned int x;

	for (x = 0; x < grid->width; x++)
		changes[x] = rows < 0 ? changes[x] << -rows : changes[x] >> rows;
}

/**
 * nvfd_bands_align() - move changes to where they suit the bands best
 * @grid: the glass and the costs
 * @changes: a word a column; not all zero
 *
 * This is for modules whose images may begin at any row.
 *
 * Return: by how many rows @changes have been moved down; up if negative.
 */
int nvfd_bands_align(const struct nvfd_band_grid *grid, u64 *changes)
{
	u64 rows = nvfd_rows_used(changes, grid->width);
	int top = nvfd_top_row(rows), height = nvfd_bottom_row(rows) - top + 1;
	int last = min(NVFD_PANE_HEIGHT - height, NVFD_BYTE_DOTS - 1);
	int at = top, best = 0, row;
	unsigned int least = U32_MAX;

	/* Try their top on each row of the first band, as long as their bottom still fits. */
	for (row = 0; row <= last; row++) {
		unsigned int cost;

		move_down(grid, changes, row - at);
		at = row;
		cost = nvfd_bands_estimate(grid, changes);
		if (cost < least) {
			least = cost;
			best = row;
		}
	}
	move_down(grid, changes, best - at);

	return best - top;
}

/* Adds up the nibbles. Their sum is at most NVFD_BANDS, so nothing carries. */
static unsigned int layout_sum(u32 layout)
{
	return (layout * LAYOUT_ONES) >> (32 - LAYOUT_BITS);
}

/* Turns each nibble that is not zero into one. */
static u32 layout_nonzero(u32 layout)
{
	layout |= layout >> 2;

	return (layout | (layout >> 1)) & LAYOUT_ONES;
}

/* The images of @layout that do not go on from @before. */
static unsigned int images_begun(u32 before, u32 layout)
{
	return layout_sum(layout_nonzero(layout) & layout_nonzero(layout ^ before));
}

static unsigned int layout_height(u32 layout, unsigned int band)
{
	return (layout >> (band * LAYOUT_BITS)) & GENMASK(LAYOUT_BITS - 1, 0);
}

/* The layout of a single image, from band @first to band @last. */
static u32 layout_single(unsigned int first, unsigned int last)
{
	return (last - first + 1) << (first * LAYOUT_BITS);
}

/* The best layout of each slice for a range of bands. The ranges are stored as a triangle. */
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

		/* The slices since the last image begin at gap, which is zero before the first. */
		if (!gap || c->edge[i] - c->edge[gap] > grid->header)
			gap = i;
		while (gap <= i)
			best[gap++] = layout_single(band, band);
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
	struct choices choices = { .count = last - first + 1, .tall = layout_single(first, last) };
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

	/* Follow the cheapest path back. */
	choice = leader;
	for (i = c->slices; i--;) {
		best_of(c, first, last)[i] = layout_of(&choices, choice, i);
		choice = c->came_from[i][choice];
	}
}

/* Adds a box for each image of @layouts that begins at @band. */
static void collect_boxes(struct nvfd_band_cover *c, const u64 *changes, const u32 *layouts,
			  unsigned int band)
{
	unsigned int i, end;

	for (i = 0; i < c->slices; i = end) {
		unsigned int height = layout_height(layouts[i], band);
		struct nvfd_box box;

		for (end = i + 1; end < c->slices; end++)
			if (layout_height(layouts[end], band) != height)
				break;
		if (!height)
			continue;

		box.left = c->edge[i];
		box.right = c->edge[end] - 1;
		box.top = band * NVFD_BYTE_DOTS;
		box.bottom = (band + height) * NVFD_BYTE_DOTS - 1;
		if (shrink_box(&box, changes))
			c->box[c->boxes++] = box;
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
	u64 rows = nvfd_rows_used(changes, grid->width);
	unsigned int top, bottom, first, last;

	c->boxes = 0;
	if (!rows)
		return;
	top = nvfd_band_of(nvfd_top_row(rows));
	bottom = nvfd_band_of(nvfd_bottom_row(rows));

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
