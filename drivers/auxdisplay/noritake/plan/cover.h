/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Covers the dots that must change with cheap pieces, for modules that can draw
 * at any position. That is a weighted set cover problem, so the search is
 * heuristic and its effort is bounded.
 *
 * A piece has a cost, which is its link time. A dot has a price, which is a guess
 * at its share of the piece that will cover it. A piece is worth the prices of
 * the dots that it covers, and the search favours those worth more than they cost.
 */
#ifndef NVFD_COVER_H
#define NVFD_COVER_H

#include <linux/types.h>

#include "../base/dots.h"

#define NVFD_COVER_WIDTH	256
#define NVFD_COVER_DOTS		(NVFD_COVER_WIDTH * NVFD_PANE_HEIGHT)

#define NVFD_AREAS_MAX		256
/* Room for the areas, and for strips in bands on every other byte. */
#define NVFD_PIECES_MAX		(NVFD_AREAS_MAX + NVFD_COVER_DOTS / NVFD_BYTE_DOTS / 2)

/* The unit of cost is chosen such that the price of any dot fits a byte. */
#define NVFD_DOT_COST		240

/**
 * enum nvfd_piece_kind - what a command does to a rectangle
 * @NVFD_PIECE_ACROSS: a strip of image up to eight dots high, a byte a column
 * @NVFD_PIECE_DOWN: a strip of image up to eight dots wide, a byte a row
 * @NVFD_PIECE_DOT: writes a single dot
 * @NVFD_PIECE_SET: lights the whole rectangle
 * @NVFD_PIECE_CLEAR: darkens the whole rectangle
 * @NVFD_PIECE_INVERT: inverts the whole rectangle
 * @NVFD_PIECE_SET_OUTLINE: lights the rectangle's edge
 * @NVFD_PIECE_CLEAR_OUTLINE: darkens the rectangle's edge
 * @NVFD_PIECE_NONE: nothing; the piece has been struck off its list
 */
enum nvfd_piece_kind {
	NVFD_PIECE_ACROSS,
	NVFD_PIECE_DOWN,
	NVFD_PIECE_DOT,
	NVFD_PIECE_SET,
	NVFD_PIECE_CLEAR,
	NVFD_PIECE_INVERT,
	NVFD_PIECE_SET_OUTLINE,
	NVFD_PIECE_CLEAR_OUTLINE,
	NVFD_PIECE_NONE,
};

/* The strips come first, so that their kind can index an array. */
#define NVFD_STRIP_KINDS	(NVFD_PIECE_DOWN + 1)

/* One command. The corners are part of the rectangle. */
struct nvfd_piece {
	u8 kind;
	u8 left;
	u8 top;
	u8 right;
	u8 bottom;
};

struct nvfd_pieces {
	unsigned int count;
	struct nvfd_piece at[NVFD_PIECES_MAX];
};

/**
 * struct nvfd_piece_costs - link times, where a dot takes NVFD_DOT_COST
 * @header: the cost of a strip without its data
 * @byte: the cost of each byte of a strip's data
 * @area: the cost of setting, clearing or inverting an area or an outline
 * @turn: the cost of changing from one kind of strip to the other
 */
struct nvfd_piece_costs {
	int header;
	int byte;
	int area;
	int turn;
};

/* Working memory of areas.c */
struct nvfd_area_search {
	/* The price of all dots above and to the left of each corner. */
	u32 sum[NVFD_COVER_WIDTH + 1][NVFD_PANE_HEIGHT + 1];
	/* The dots that the kind of area being looked for may pass over. */
	u64 allowed[NVFD_COVER_WIDTH];
	/* Areas to choose from, each with the price of the dots that it covers. */
	struct nvfd_area_offer {
		struct nvfd_piece piece;
		int worth;
	} offer[NVFD_AREAS_MAX];
	unsigned int offers;
};

/* Working memory of strips.c */
struct nvfd_strip_search {
	/*
	 * The prices of uncovered dots, by columns and by rows, so that those
	 * under an image byte of either kind of strip are adjacent.
	 */
	u8 plane[NVFD_STRIP_KINDS][NVFD_COVER_DOTS];
	/* One more than the index of the latest strip along each line. */
	u16 latest[NVFD_STRIP_KINDS][NVFD_COVER_WIDTH];
	/* The piece of the best cover that each dot relies on. */
	u16 owner[NVFD_COVER_WIDTH][NVFD_PANE_HEIGHT];
	/* Disjoint sets of the pieces of two covers, and what each set saves. */
	u16 parent[2 * NVFD_PIECES_MAX];
	int saving[2 * NVFD_PIECES_MAX];
};

/* Working memory of wipes.c */
struct nvfd_wipe_search {
	/* The picture as the commands so far leave it. */
	u64 shown[NVFD_COVER_WIDTH];
	/* Lists of pieces by their left column, as indexes plus one. */
	u16 first[NVFD_COVER_WIDTH];
	u16 next[NVFD_PIECES_MAX];
	/* The pieces that the wipe being tried stands in for. */
	u16 taken[NVFD_PIECES_MAX];
};

/**
 * struct nvfd_cover - one search
 * @width: the width of the glass
 * @height: the height of the glass
 * @costs: what each kind of piece costs
 * @strip: the kind of strip that the module is set up for; any other kind if neither
 * @old: the columns that the glass shows, or NULL if that is not certain
 * @new: the columns that the glass is to show
 * @hurried: the plan is likely to be overtaken, so less of a search pays
 * @plan: the result, in the order in which to draw it
 * @fruitless_changes: the changed dots in the last search, if that saved next to nothing
 * @fruitless_cost: what the plain cover cost in that search
 * @effort: roughly how many instructions may still be spent
 * @left: the first column that changes
 * @right: the last column that changes
 * @todo: the dots that are still to be covered
 * @rest: a copy of @todo, for one pass over some pieces to use up
 * @price: an estimate of what it costs to cover each dot of @todo
 * @banded: the plain cover to fall back on
 * @best: the best strips so far
 * @trial: the strips that are being tried against @best
 * @areas: working memory of nvfd_cover_areas()
 * @strips: working memory of nvfd_cover_strips()
 * @wipes: working memory of nvfd_cover_wipes()
 *
 * The caller fills in the members before @plan.
 */
struct nvfd_cover {
	unsigned int width;
	unsigned int height;
	struct nvfd_piece_costs costs;
	enum nvfd_piece_kind strip;
	const u64 *old;
	const u64 *new;
	bool hurried;

	struct nvfd_pieces plan;

	int fruitless_changes;
	int fruitless_cost;
	int effort;
	unsigned int left;
	unsigned int right;
	u64 todo[NVFD_COVER_WIDTH];
	u64 rest[NVFD_COVER_WIDTH];
	u8 price[NVFD_COVER_WIDTH][NVFD_PANE_HEIGHT];
	struct nvfd_pieces banded;
	struct nvfd_pieces best;
	struct nvfd_pieces trial;
	union {
		struct nvfd_area_search areas;
		struct nvfd_strip_search strips;
		struct nvfd_wipe_search wipes;
	};
};

int nvfd_cover(struct nvfd_cover *c);

/* The stages of nvfd_cover() */
void nvfd_cover_areas(struct nvfd_cover *c);
void nvfd_cover_strips(struct nvfd_cover *c);
void nvfd_cover_wipes(struct nvfd_cover *c);

static inline struct nvfd_piece nvfd_piece(enum nvfd_piece_kind kind, unsigned int left,
					   unsigned int top, unsigned int right,
					   unsigned int bottom)
{
	return (struct nvfd_piece){ kind, left, top, right, bottom };
}

static inline enum nvfd_piece_kind nvfd_other_strip(enum nvfd_piece_kind kind)
{
	return kind == NVFD_PIECE_DOWN ? NVFD_PIECE_ACROSS : NVFD_PIECE_DOWN;
}

/* The length of @strip in image bytes. */
static inline unsigned int nvfd_strip_length(const struct nvfd_piece *strip)
{
	if (strip->kind == NVFD_PIECE_ACROSS)
		return strip->right - strip->left + 1;

	return strip->bottom - strip->top + 1;
}

static inline bool nvfd_is_outline(const struct nvfd_piece *piece)
{
	return piece->kind == NVFD_PIECE_SET_OUTLINE || piece->kind == NVFD_PIECE_CLEAR_OUTLINE;
}

/* The rows that @piece covers in @x, which is one of its columns. */
static inline u64 nvfd_piece_rows(const struct nvfd_piece *piece, unsigned int x)
{
	if (nvfd_is_outline(piece) && x != piece->left && x != piece->right)
		return nvfd_row_bit(piece->top) | nvfd_row_bit(piece->bottom);

	return nvfd_rows(piece->top, piece->bottom);
}

static inline int nvfd_piece_cost(const struct nvfd_cover *c, const struct nvfd_piece *piece)
{
	switch (piece->kind) {
	case NVFD_PIECE_ACROSS:
	case NVFD_PIECE_DOWN:
		return c->costs.header + c->costs.byte * nvfd_strip_length(piece);
	case NVFD_PIECE_DOT:
		return NVFD_DOT_COST;
	case NVFD_PIECE_NONE:
		return 0;
	default:
		return c->costs.area;
	}
}

static inline int nvfd_count_todo(const struct nvfd_cover *c)
{
	unsigned int x;
	int dots = 0;

	for (x = c->left; x <= c->right; x++)
		dots += hweight64(c->todo[x]);

	return dots;
}

static inline void nvfd_add_piece(struct nvfd_pieces *list, struct nvfd_piece piece)
{
	list->at[list->count++] = piece;
}

static inline const struct nvfd_piece *nvfd_pieces_end(const struct nvfd_pieces *list)
{
	return list->at + list->count;
}

#endif /* NVFD_COVER_H */
