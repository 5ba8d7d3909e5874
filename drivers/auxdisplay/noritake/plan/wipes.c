// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replaces groups of pieces that only darken dots, or only light them, by one
 * area command each. Such a wipe may pass over dots that are to end up the other
 * way, as long as they are not so yet: later pieces see to them, and no dot
 * changes twice.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "cover.h"

/* The dots of column @x that a wipe of this @kind would spoil. */
static u64 obstacles(const struct nvfd_cover *c, enum nvfd_piece_kind kind, unsigned int x)
{
	u64 shown = c->wipes.shown[x];

	return kind == NVFD_PIECE_CLEAR ? shown & c->new[x] : ~(shown | c->new[x]);
}

/* Adds an area to the final list, which is built up in &nvfd_cover.trial. */
static void draw_area(struct nvfd_cover *c, struct nvfd_piece area)
{
	u64 rows = nvfd_rows(area.top, area.bottom);
	u64 *shown = c->wipes.shown;
	unsigned int x;

	nvfd_add_piece(&c->trial, area);
	for (x = area.left; x <= area.right; x++) {
		if (area.kind == NVFD_PIECE_INVERT)
			shown[x] ^= rows;
		else if (area.kind == NVFD_PIECE_SET)
			shown[x] |= rows;
		else
			shown[x] &= ~rows;
	}
}

/* Lists the pieces that a wipe of this @kind could stand in for. */
static void list_pieces(struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	u64 target = kind == NVFD_PIECE_SET ? ~0ULL : 0;
	struct nvfd_wipe_search *s = &c->wipes;
	unsigned int i, x;

	memset(s->first, 0, sizeof(s->first));
	for (x = c->left; x <= c->right; x++)
		c->rest[x] = s->shown[x] ^ c->new[x];

	/* Backwards, since that is how the pieces were tightened. */
	for (i = c->plan.count; i--;) {
		struct nvfd_piece piece = c->plan.at[i];
		u64 contrary = 0;

		if (piece.kind == NVFD_PIECE_NONE)
			continue;

		for (x = piece.left; x <= piece.right; x++) {
			u64 dots = c->rest[x] & nvfd_piece_rows(&piece, x);

			contrary |= dots & (c->new[x] ^ target);
			c->rest[x] ^= dots;
		}
		if (contrary)
			continue;

		s->next[i] = s->first[piece.left];
		s->first[piece.left] = i + 1;
	}
}

/* Grows @wipe to take in @piece if it can. @blocked holds the obstacles within its columns. */
static bool take_in(const struct nvfd_cover *c, struct nvfd_piece *wipe, u64 *blocked,
		    const struct nvfd_piece *piece)
{
	unsigned int top = min(wipe->top, piece->top), bottom = max(wipe->bottom, piece->bottom);
	u64 rows = nvfd_rows(top, bottom), found = *blocked;
	unsigned int x;

	for (x = wipe->right + 1; x <= piece->right && !(found & rows); x++)
		found |= obstacles(c, wipe->kind, x);
	if (found & rows)
		return false;

	*wipe = nvfd_piece(wipe->kind, wipe->left, top, max(wipe->right, piece->right), bottom);
	*blocked = found;

	return true;
}

/* Grows a wipe rightwards from @seed, and draws it if it beats the pieces that it took in. */
static void try_wipe(struct nvfd_cover *c, enum nvfd_piece_kind kind,
		     const struct nvfd_piece *seed)
{
	struct nvfd_piece wipe = nvfd_piece(kind, seed->left, seed->top, seed->left, seed->bottom);
	u64 blocked = obstacles(c, kind, wipe.left);
	struct nvfd_wipe_search *s = &c->wipes;
	int saving = -c->costs.area;
	unsigned int taken = 0, x, i;

	for (x = wipe.left; x <= c->right; x++) {
		if (obstacles(c, kind, x) & nvfd_rows(wipe.top, wipe.bottom))
			break;

		for (i = s->first[x]; i; i = s->next[i - 1]) {
			const struct nvfd_piece *piece = &c->plan.at[i - 1];

			if (piece->kind == NVFD_PIECE_NONE || !take_in(c, &wipe, &blocked, piece))
				continue;
			s->taken[taken++] = i - 1;
			saving += nvfd_piece_cost(c, piece);
		}
	}
	if (saving <= 0)
		return;

	draw_area(c, wipe);
	while (taken--)
		c->plan.at[s->taken[taken]].kind = NVFD_PIECE_NONE;
}

static void try_wipes(struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	const struct nvfd_wipe_search *s = &c->wipes;
	unsigned int x, i;

	list_pieces(c, kind);
	for (x = c->left; x <= c->right; x++)
		for (i = s->first[x]; i; i = s->next[i - 1])
			if (c->plan.at[i - 1].kind != NVFD_PIECE_NONE)
				try_wipe(c, kind, &c->plan.at[i - 1]);
}

/* Rewrites the plan as its inversions, then the wipes, then what is left of it. */
void nvfd_cover_wipes(struct nvfd_cover *c)
{
	struct nvfd_piece *piece;

	memcpy(c->wipes.shown, c->old, sizeof(c->wipes.shown));
	c->trial.count = 0;

	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++) {
		if (piece->kind != NVFD_PIECE_INVERT)
			continue;
		draw_area(c, *piece);
		piece->kind = NVFD_PIECE_NONE;
	}

	try_wipes(c, NVFD_PIECE_CLEAR);
	try_wipes(c, NVFD_PIECE_SET);

	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++)
		if (piece->kind != NVFD_PIECE_NONE)
			nvfd_add_piece(&c->trial, *piece);
	c->plan = c->trial;
}
