// SPDX-License-Identifier: GPL-2.0-only
/* The search for a cover, stage by stage. */

#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/string.h>

#include "cover.h"

/*
 * The instructions to spend on a frame, and roughly what the stages take that
 * always run. The sweeps have what is left.
 */
#define EFFORT_MAX		1400000
#define EFFORT_PER_CHANGE	120
#define EFFORT_PER_COLUMN	12

/* Counts and costs that differ by less than one part in this many are much the same. */
#define ALIKE_SHARE		16

/* Return: whether there is anything to do. */
static bool find_changes(struct nvfd_cover *c)
{
	u64 glass = nvfd_rows(0, c->height - 1);
	unsigned int x;

	c->left = c->width;
	for (x = 0; x < c->width; x++) {
		c->todo[x] = c->old ? c->old[x] ^ c->new[x] : glass;
		if (!c->todo[x])
			continue;
		c->left = min(c->left, x);
		c->right = x;
	}

	return c->left < c->width;
}

/*
 * A first guess: the dots in a byte share its cost. The byte may lie either way,
 * so their number is the mean of those in a window of eight along the row and
 * in one along the column.
 */
static void guess_prices(struct nvfd_cover *c)
{
	const unsigned int half = NVFD_BYTE_DOTS / 2;
	int share = c->costs.byte + c->costs.header / NVFD_BYTE_DOTS;
	u8 in_row[NVFD_PANE_HEIGHT] = { };
	u8 price_among[NVFD_BYTE_DOTS + 1];
	unsigned int dots, ahead, x, y;

	for (dots = 1; dots <= NVFD_BYTE_DOTS; dots++)
		price_among[dots] = clamp_t(int, share / dots, 1, NVFD_DOT_COST);

	/* The rows' windows slide along, with their front half a byte ahead of x. */
	for (ahead = c->left; ahead <= c->right + half; ahead++) {
		if (ahead <= c->right)
			nvfd_for_each_row(y, c->todo[ahead])
				in_row[y]++;
		if (ahead < c->left + half)
			continue;

		x = ahead - half;
		if (x >= c->left + half)
			nvfd_for_each_row(y, c->todo[x - half])
				in_row[y]--;

		memset(c->price[x], 0, sizeof(c->price[x]));
		nvfd_for_each_row(y, c->todo[x]) {
			u8 around = nvfd_column_byte(c->todo[x], max(y, half) - half);

			c->price[x][y] = price_among[(in_row[y] + hweight8(around)) / 2];
		}
	}
}

/* Return: the least cost of strips along the band from row @top. They go on @list, if any. */
static int cover_band(struct nvfd_cover *c, unsigned int top, struct nvfd_pieces *list)
{
	unsigned int bottom = min(top + NVFD_BYTE_DOTS, c->height) - 1;
	unsigned int gap_max = c->costs.header / c->costs.byte;
	u64 rows = nvfd_rows(top, bottom);
	unsigned int left, right, x;
	int cost = 0;

	c->effort -= (c->right - c->left) * EFFORT_PER_COLUMN;
	for (left = c->left; left <= c->right; left++) {
		if (!(c->todo[left] & rows))
			continue;

		right = left;
		for (x = left + 1; x <= c->right && x - right - 1 <= gap_max; x++)
			if (c->todo[x] & rows)
				right = x;

		cost += c->costs.header + (right - left + 1) * c->costs.byte;
		if (list)
			nvfd_add_piece(list,
				       nvfd_piece(NVFD_PIECE_ACROSS, left, top, right, bottom));
		left = right;
	}

	return cost;
}

/*
 * The cheapest cover by strips in bands of eight rows that do not overlap: a
 * shortest path from the top row down, on which unchanged rows may be skipped.
 */
static void cover_in_bands(struct nvfd_cover *c, struct nvfd_pieces *list)
{
	u64 rows = nvfd_rows_used(&c->todo[c->left], c->right - c->left + 1);
	int cost[NVFD_PANE_HEIGHT + 1] = { };
	u8 from[NVFD_PANE_HEIGHT + 1];
	unsigned int y, next;
	int total;

	for (y = 1; y <= c->height; y++)
		cost[y] = INT_MAX;

	for (y = 0; y < c->height; y++) {
		if (cost[y] == INT_MAX)
			continue;

		if (!(rows & nvfd_row_bit(y)) && cost[y] <= cost[y + 1]) {
			cost[y + 1] = cost[y];
			from[y + 1] = y;
		}
		if (!nvfd_column_byte(rows, y))
			continue;

		next = min(y + NVFD_BYTE_DOTS, c->height);
		total = cost[y] + cover_band(c, y, NULL);
		if (total < cost[next]) {
			cost[next] = total;
			from[next] = y;
		}
	}

	list->count = 0;
	for (y = c->height; y; y = from[y])
		if (rows & nvfd_rows(from[y], y - 1))
			cover_band(c, from[y], list);
}

/* Takes the dots of &nvfd_cover.rest that @piece covers, and returns it shrunk to them. */
static struct nvfd_piece tightened(struct nvfd_cover *c, struct nvfd_piece piece)
{
	unsigned int left = c->width, right = 0, x;
	u64 rows = 0;

	for (x = piece.left; x <= piece.right; x++) {
		u64 dots = c->rest[x] & nvfd_piece_rows(&piece, x);

		if (!dots)
			continue;
		c->rest[x] ^= dots;
		rows |= dots;
		left = min(left, x);
		right = x;
	}

	if (!rows)
		return (struct nvfd_piece){ .kind = NVFD_PIECE_NONE };
	if (nvfd_is_outline(&piece))
		return piece;
	if (left == right && nvfd_top_row(rows) == nvfd_bottom_row(rows))
		piece.kind = NVFD_PIECE_DOT;

	return nvfd_piece(piece.kind, left, nvfd_top_row(rows), right, nvfd_bottom_row(rows));
}

/* Relieves each piece of what later ones cover anyway. */
static void tighten(struct nvfd_cover *c, struct nvfd_pieces *list)
{
	unsigned int i;

	memcpy(c->rest, c->todo, sizeof(c->rest));
	for (i = list->count; i--;)
		list->at[i] = tightened(c, list->at[i]);
}

static int total_cost(const struct nvfd_cover *c, const struct nvfd_pieces *list)
{
	const struct nvfd_piece *piece;
	unsigned int turns = 0;
	int cost = 0;

	for (piece = list->at; piece < nvfd_pieces_end(list); piece++) {
		cost += nvfd_piece_cost(c, piece);
		if (piece->kind < NVFD_STRIP_KINDS && piece->kind != c->strip)
			turns |= BIT(piece->kind);
	}

	return cost + c->costs.turn * hweight8(turns);
}

static bool alike(int a, int b)
{
	return abs(a - b) < b / ALIKE_SHARE;
}

static void search(struct nvfd_cover *c)
{
	const struct nvfd_piece *piece;

	guess_prices(c);
	nvfd_cover_areas(c);

	/* What the areas leave is covered in bands, for the sweeps to improve on. */
	if (c->plan.count)
		cover_in_bands(c, &c->best);
	else
		c->best = c->banded;
	if (c->old)
		nvfd_cover_strips(c);
	for (piece = c->best.at; piece < nvfd_pieces_end(&c->best); piece++)
		nvfd_add_piece(&c->plan, *piece);

	/* The areas took their dots off the list. */
	find_changes(c);
	tighten(c, &c->plan);
	if (c->old)
		nvfd_cover_wipes(c);
}

/**
 * nvfd_cover() - plan an update
 * @c: the search
 *
 * The plan never costs more than the best one that keeps to bands. Drawn in
 * order, it changes no dot twice. Strips only ever write what the new picture
 * has, so they may also be put off until after the other pieces.
 *
 * Return: the plan's cost.
 */
int nvfd_cover(struct nvfd_cover *c)
{
	int changes, plain, cost = INT_MAX;

	c->plan.count = 0;
	if (!find_changes(c))
		return 0;

	changes = nvfd_count_todo(c);
	c->effort = EFFORT_MAX - changes * EFFORT_PER_CHANGE;
	cover_in_bands(c, &c->banded);
	plain = total_cost(c, &c->banded);

	/* In a stream, a frame that is much like the last would get no more from a search. */
	if (!c->hurried || !alike(changes, c->fruitless_changes) ||
	    !alike(plain, c->fruitless_cost)) {
		search(c);
		cost = total_cost(c, &c->plan);
		c->fruitless_changes = alike(cost, plain) ? changes : 0;
		c->fruitless_cost = plain;
	}

	if (plain <= cost) {
		c->plan = c->banded;
		tighten(c, &c->plan);
	}

	return total_cost(c, &c->plan);
}
