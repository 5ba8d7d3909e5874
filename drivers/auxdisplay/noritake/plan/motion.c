// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds and weighs scrolls and clears. A horizontal scroll moves the whole picture
 * sideways, and a vertical scroll moves a window of it up.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "motion.h"

/* The longest horizontal scroll that is looked for. */
#define HSCROLL_MAX	32

static u64 glass_rows(const struct nvfd_motion *m)
{
	return nvfd_band_rows(0, m->grid.bands - 1);
}

/* Return: the dots in which @picture is wrong, which are the caller's until the next call. */
u64 *nvfd_motion_changes(struct nvfd_motion *m, const u64 *picture)
{
	unsigned int x;

	for (x = 0; x < m->grid.width; x++)
		m->changes[x] = picture[x] ^ m->new[x];

	return m->changes;
}

/* @old is NULL if the glass may show anything. */
void nvfd_motion_begin(struct nvfd_motion *m, const u64 *old, const u64 *new)
{
	unsigned int x;

	m->new = new;
	m->certain = old;
	for (x = 0; x < m->grid.width; x++)
		m->shown[x] = old ? old[x] : ~new[x] & glass_rows(m);
	m->cost = nvfd_bands_estimate(&m->grid, nvfd_motion_changes(m, m->shown));
}

/* Return: what the step that led to &nvfd_motion.trial saves in images. */
static int weigh_trial(struct nvfd_motion *m)
{
	m->trial_cost = nvfd_bands_estimate(&m->grid, nvfd_motion_changes(m, m->trial));

	return m->cost - m->trial_cost;
}

/* Takes the step that was weighed last. */
void nvfd_motion_step(struct nvfd_motion *m)
{
	memcpy(m->shown, m->trial, sizeof(m->shown));
	m->cost = m->trial_cost;
}

/* Dark columns come in at the edge. */
static u64 scrolled_column(const struct nvfd_motion *m, unsigned int x, int columns)
{
	/* Left of the glass, this wraps round to a number that is too large. */
	unsigned int from = x + columns;

	return from < m->grid.width ? m->shown[from] : 0;
}

/* Return: the bytes that would be wrong after a horizontal scroll, or at least @enough. */
static unsigned int wrong_after_hscroll(const struct nvfd_motion *m, int columns,
					unsigned int enough)
{
	unsigned int wrong = 0, x;

	for (x = 0; x < m->grid.width && wrong < enough; x++) {
		u64 changes = scrolled_column(m, x, columns) ^ m->new[x];

		wrong += nvfd_count_hits(nvfd_bands_hit(changes));
	}

	return wrong;
}

/* Return: the best scroll of up to @limit columns, leftwards if positive; zero for none. */
int nvfd_find_hscroll(const struct nvfd_motion *m, unsigned int limit)
{
	unsigned int least = wrong_after_hscroll(m, 0, U32_MAX);
	int longest = min_t(unsigned int, limit, HSCROLL_MAX);
	int best = 0, columns;

	/* 1, -1, 2, -2 and so on: a good early find cuts the others short. */
	for (columns = 1; columns <= longest; columns = columns > 0 ? -columns : 1 - columns) {
		unsigned int wrong = wrong_after_hscroll(m, columns, least);

		if (wrong < least) {
			least = wrong;
			best = columns;
		}
	}

	return best;
}

int nvfd_weigh_hscroll(struct nvfd_motion *m, int columns)
{
	unsigned int x;

	for (x = 0; x < m->grid.width; x++)
		m->trial[x] = scrolled_column(m, x, columns);

	return weigh_trial(m);
}

/* Dark bands come in at the bottom, so a scroll by NVFD_BANDS clears the window. */
static void vscroll_trial(struct nvfd_motion *m, const struct nvfd_box *window, unsigned int bands)
{
	u64 rows = nvfd_rows(window->top, window->bottom);
	unsigned int x;

	memcpy(m->trial, m->shown, sizeof(m->trial));
	for (x = window->left; x <= window->right; x++) {
		m->trial[x] &= ~rows;
		if (bands < NVFD_BANDS)
			m->trial[x] |= ((m->shown[x] & rows) << (bands * NVFD_BYTE_DOTS)) & rows;
	}
}

/* What each of the first @count bands would cost after scrolling all rows of @window by @bands. */
static void band_costs(struct nvfd_motion *m, struct nvfd_box window, unsigned int bands,
		       unsigned int count, int *costs)
{
	unsigned int band;

	window.top = 0;
	window.bottom = NVFD_PANE_HEIGHT - 1;
	vscroll_trial(m, &window, bands);
	nvfd_motion_changes(m, m->trial);
	for (band = 0; band < count; band++)
		costs[band] = nvfd_band_cost(&m->grid, m->changes, band);
}

/* Whether a scroll by @bands would put enough lit bytes right to be worth weighing. */
static bool vscroll_is_promising(const struct nvfd_motion *m, const struct nvfd_box *window,
				 unsigned int bands)
{
	unsigned int right = 0, x;

	for (x = window->left; x <= window->right; x++) {
		u64 scrolled = m->shown[x] << (bands * NVFD_BYTE_DOTS);

		right += nvfd_count_hits(nvfd_bands_hit(m->shown[x] ^ m->new[x]) &
					 nvfd_bands_hit(m->new[x]) &
					 ~nvfd_bands_hit(scrolled ^ m->new[x]));
	}

	return right >= m->grid.header;
}

/**
 * nvfd_find_vscroll() - find the part of the picture that has moved up
 * @m: the picture
 * @window: gives the columns to consider, and takes the rows
 *
 * Return: by how many bands to scroll @window up, or zero.
 */
unsigned int nvfd_find_vscroll(struct nvfd_motion *m, struct nvfd_box *window)
{
	int kept[NVFD_BANDS], dark[NVFD_BANDS], scrolled[NVFD_BANDS];
	unsigned int count = m->grid.bands, best = 0;
	unsigned int bands, first, last, band;
	int most = 0;

	band_costs(m, *window, 0, count, kept);
	band_costs(m, *window, NVFD_BANDS, count, dark);

	for (bands = 1; bands < count; bands++) {
		/* A small change is not to wait for the weighing of scrolls that cannot pay. */
		if (m->cost < m->grid.width && !vscroll_is_promising(m, window, bands))
			continue;
		band_costs(m, *window, bands, count - bands, scrolled);

		for (last = bands; last < count; last++) {
			int saving = 0;

			/* The bottom of the window goes dark, and all above it is scrolled. */
			for (band = last - bands + 1; band <= last; band++)
				saving += kept[band] - dark[band];

			for (first = last - bands + 1; first--;) {
				saving += kept[first] - scrolled[first];
				/* Of equals, the higher window: it may be the whole glass. */
				if (saving < most || (saving == most && bands != best))
					continue;
				most = saving;
				best = bands;
				window->top = first * NVFD_BYTE_DOTS;
				window->bottom = (last + 1) * NVFD_BYTE_DOTS - 1;
			}
		}
	}

	return best;
}

/* A scroll by NVFD_BANDS clears @window. */
int nvfd_weigh_vscroll(struct nvfd_motion *m, const struct nvfd_box *window, unsigned int bands)
{
	vscroll_trial(m, window, bands);

	return weigh_trial(m);
}

/* The dots of column @x that would flicker if they were cleared. */
static u64 obstacles(const struct nvfd_motion *m, unsigned int x)
{
	return m->certain ? m->shown[x] & m->new[x] : m->new[x];
}

/* Puts @box in its place among @clears. If they are full, the least promising is dropped. */
static void rank_box(struct nvfd_clears *clears, const struct nvfd_box *box, unsigned int worth)
{
	unsigned int i;

	if (clears->count < NVFD_CLEARS_MAX)
		clears->count++;
	else if (worth <= clears->worth[NVFD_CLEARS_MAX - 1])
		return;

	for (i = clears->count - 1; i && clears->worth[i - 1] < worth; i--) {
		clears->box[i] = clears->box[i - 1];
		clears->worth[i] = clears->worth[i - 1];
	}
	clears->box[i] = *box;
	clears->worth[i] = worth;
}

/* Ranks each stretch of @rows that is free of obstacles. @darkened is as from nvfd_bands_hit(). */
static void rank_stretches(const struct nvfd_motion *m, const u64 *darkened, u64 rows,
			   unsigned int least, struct nvfd_clears *clears)
{
	struct nvfd_box box = { .top = nvfd_top_row(rows), .bottom = nvfd_bottom_row(rows) };
	u64 others = glass_rows(m) & ~rows;
	u64 above = others & (rows << NVFD_BYTE_DOTS), below = others & (rows >> NVFD_BYTE_DOTS);
	unsigned int x;

	for (x = 0; x < m->grid.width; x++) {
		unsigned int worth = 0;
		u64 around = 0;

		for (box.left = x; x < m->grid.width && !(obstacles(m, x) & rows); x++) {
			worth += nvfd_count_hits(darkened[x] & rows);
			around |= obstacles(m, x);
		}
		box.right = x - 1;

		/* If it could be a band taller, that one is ranked in its turn. */
		if (worth >= least && (!above || (around & above)) && (!below || (around & below)))
			rank_box(clears, &box, worth);
	}
}

/**
 * nvfd_find_clears() - find the rectangles that it may pay to clear
 * @m: the picture
 * @least: the image bytes that one must put right; not zero
 * @clears: takes the result
 *
 * They may hold dots that are to be lit, but none that is lit already.
 */
void nvfd_find_clears(struct nvfd_motion *m, unsigned int least, struct nvfd_clears *clears)
{
	u64 *darkened = m->changes;
	unsigned int first, last, x;

	for (x = 0; x < m->grid.width; x++)
		darkened[x] = nvfd_bands_hit(m->shown[x]) & ~nvfd_bands_hit(m->new[x]);

	clears->count = 0;
	for (first = 0; first < m->grid.bands; first++)
		for (last = first; last < m->grid.bands; last++)
			rank_stretches(m, darkened, nvfd_band_rows(first, last), least, clears);
}
