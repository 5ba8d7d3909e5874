// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the rectangles that are clearly worth setting, clearing or inverting
 * whole: bars, highlights, frames and the ends of lines.
 */

#include <linux/string.h>

#include "cover.h"

/* Anything narrower is left to the strips, unless it is more than a byte high. */
#define AREA_MIN_WIDTH		4

#define OUTLINE_MIN_WIDTH	3
#define OUTLINE_MIN_HEIGHT	5

static void sum_prices(struct nvfd_cover *c)
{
	struct nvfd_area_search *s = &c->areas;
	unsigned int x, y;

	memset(s->sum[c->left], 0, sizeof(s->sum[0]));
	for (x = c->left; x <= c->right; x++) {
		const u8 *price = c->price[x];
		u32 *sum = s->sum[x + 1];
		u32 above = 0;

		memcpy(sum, s->sum[x], sizeof(s->sum[0]));
		if (!c->todo[x])
			continue;

		for (y = nvfd_top_row(c->todo[x]); y < NVFD_PANE_HEIGHT; y++) {
			above += price[y];
			sum[y + 1] += above;
		}
	}
}

static int price_within(const struct nvfd_area_search *s, unsigned int left, unsigned int top,
			unsigned int right, unsigned int bottom)
{
	return s->sum[right + 1][bottom + 1] - s->sum[right + 1][top] -
	       s->sum[left][bottom + 1] + s->sum[left][top];
}

/*
 * Prices overstate what an area saves: a strip may have to pass through it all the same, or
 * be cut in two by it.
 */
static bool area_pays(const struct nvfd_cover *c, int worth)
{
	return worth > c->costs.area + c->costs.header / 2;
}

/* The unbroken run of @rows around row @y. */
static u64 run_around(u64 rows, unsigned int y)
{
	u64 dot = nvfd_row_bit(y);
	/* A carry runs up from the dot as far as the first gap. */
	u64 upwards = rows & ((rows + dot) ^ rows);
	u64 downwards = (dot - 1) & (~0ULL << fls64(~rows & (dot - 1)));

	return upwards | downwards;
}

/* The dearest allowed rectangle with the dot at @x, @y on its left edge. */
static struct nvfd_area_offer best_area(const struct nvfd_cover *c, enum nvfd_piece_kind kind,
					unsigned int x, unsigned int y)
{
	const struct nvfd_area_search *s = &c->areas;
	struct nvfd_area_offer best = { };
	unsigned int end = x;
	u64 rows = ~0ULL;

	while (end <= c->right && (s->allowed[end] & nvfd_row_bit(y))) {
		unsigned int top, bottom;
		int worth;

		rows = run_around(rows & s->allowed[end], y);
		while (end <= c->right && !(rows & ~s->allowed[end]))
			end++;

		top = nvfd_top_row(rows);
		bottom = nvfd_bottom_row(rows);
		worth = price_within(s, x, top, end - 1, bottom);
		if (worth > best.worth) {
			best.piece = nvfd_piece(kind, x, top, end - 1, bottom);
			best.worth = worth;
		}
	}

	return best;
}

/* The widest outline whose left edge is the run @side of changing dots in column @x. */
static struct nvfd_area_offer best_outline(const struct nvfd_cover *c, enum nvfd_piece_kind kind,
					   unsigned int x, u64 side)
{
	unsigned int top = nvfd_top_row(side), bottom = nvfd_bottom_row(side);
	u64 edges = nvfd_row_bit(top) | nvfd_row_bit(bottom);
	const struct nvfd_area_search *s = &c->areas;
	struct nvfd_area_offer best = { };
	unsigned int right = x, end;

	if (kind == NVFD_PIECE_INVERT || bottom - top + 1 < OUTLINE_MIN_HEIGHT)
		return best;

	for (end = x + 1; end <= c->right; end++) {
		if ((edges & ~s->allowed[end]) || !(edges & c->todo[end]))
			break;
		if (!(side & ~s->allowed[end]))
			right = end;
	}
	if (right - x + 1 < OUTLINE_MIN_WIDTH)
		return best;

	kind = kind == NVFD_PIECE_SET ? NVFD_PIECE_SET_OUTLINE : NVFD_PIECE_CLEAR_OUTLINE;
	best.piece = nvfd_piece(kind, x, top, right, bottom);
	best.worth = price_within(s, x, top, right, bottom) -
		     price_within(s, x + 1, top + 1, right - 1, bottom - 1);

	return best;
}

/* Those of @dots in column @x at which a sizeable area could begin. */
static u64 likely_corners(const struct nvfd_cover *c, unsigned int x, u64 dots)
{
	u64 wide = 0, tall = dots & (dots << 1);
	unsigned int i;

	if (x + AREA_MIN_WIDTH <= c->right + 1) {
		wide = dots;
		for (i = 1; i < AREA_MIN_WIDTH; i++)
			wide &= c->areas.allowed[x + i];
	}

	/* That leaves the dots that have a whole byte more of them below. */
	for (i = 1; i < NVFD_BYTE_DOTS; i *= 2)
		tall &= tall << i;

	return wide | tall;
}

/* The dots of column @x that an area of this @kind leaves as the new picture has them. */
static u64 allowed_dots(const struct nvfd_cover *c, enum nvfd_piece_kind kind, unsigned int x)
{
	switch (kind) {
	case NVFD_PIECE_INVERT:
		return c->todo[x];
	case NVFD_PIECE_SET:
		return c->new[x];
	default:
		return ~c->new[x] & nvfd_rows(0, c->height - 1);
	}
}

static void collect_offers(struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	struct nvfd_area_search *s = &c->areas;
	unsigned int x, i;

	for (x = c->left; x <= c->right; x++) {
		s->allowed[x] = allowed_dots(c, kind, x);
		c->rest[x] = c->todo[x] & s->allowed[x];
	}

	for (x = c->left; x <= c->right; x++) {
		u64 corners = c->rest[x] ? likely_corners(c, x, c->rest[x]) : 0;

		while (corners && s->offers < NVFD_AREAS_MAX) {
			unsigned int y = nvfd_top_row(corners);
			u64 side = run_around(c->todo[x] & s->allowed[x], y);
			struct nvfd_area_offer area = best_area(c, kind, x, y);
			struct nvfd_area_offer outline = best_outline(c, kind, x, side);

			corners &= ~side;
			if (outline.worth > area.worth)
				area = outline;
			if (!area_pays(c, area.worth))
				continue;

			s->offer[s->offers++] = area;

			/* Whatever began inside it would be much the same again. */
			for (i = x; i <= area.piece.right; i++)
				c->rest[i] &= ~nvfd_piece_rows(&area.piece, i);
			corners &= c->rest[x];
		}
	}
}

/* Of equals, not an inversion: the others do no harm if they are drawn twice. */
static struct nvfd_piece take_best_offer(struct nvfd_area_search *s)
{
	struct nvfd_area_offer *best = s->offer;
	struct nvfd_piece piece;
	unsigned int i;

	for (i = 1; i < s->offers; i++)
		if (s->offer[i].worth > best->worth ||
		    (s->offer[i].worth == best->worth && best->piece.kind == NVFD_PIECE_INVERT))
			best = &s->offer[i];

	piece = best->piece;
	*best = s->offer[--s->offers];

	return piece;
}

/* Whether @area is still of use after those that have been taken. */
static bool still_pays(const struct nvfd_cover *c, const struct nvfd_piece *area)
{
	unsigned int x, y;
	int worth = 0;

	/* An inversion would undo what another area has put right. */
	if (area->kind == NVFD_PIECE_INVERT)
		for (x = area->left; x <= area->right; x++)
			if (nvfd_piece_rows(area, x) & ~c->todo[x])
				return false;

	for (x = area->left; x <= area->right && !area_pays(c, worth); x++)
		nvfd_for_each_row(y, c->todo[x] & nvfd_piece_rows(area, x))
			worth += c->price[x][y];

	return area_pays(c, worth);
}

/* Adds areas to the plan, and takes their dots off &nvfd_cover.todo. */
void nvfd_cover_areas(struct nvfd_cover *c)
{
	unsigned int x;

	sum_prices(c);
	c->areas.offers = 0;
	if (c->old)
		collect_offers(c, NVFD_PIECE_INVERT);
	collect_offers(c, NVFD_PIECE_CLEAR);
	collect_offers(c, NVFD_PIECE_SET);

	while (c->areas.offers) {
		struct nvfd_piece area = take_best_offer(&c->areas);

		if (!still_pays(c, &area))
			continue;
		nvfd_add_piece(&c->plan, area);
		for (x = area.left; x <= area.right; x++)
			c->todo[x] &= ~nvfd_piece_rows(&area, x);
		if (!nvfd_rows_used(&c->todo[c->left], c->right - c->left + 1))
			break;
	}
}
