// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covers dots with strips of image and single dots.
 *
 * A sweep crosses the picture from one edge. For each uncovered dot that it
 * meets, it takes the piece through that dot which covers the most price for
 * its cost. The dots then share out what their piece really cost, so the next
 * sweep, from another edge, goes out of its way for those that were dear. Each
 * sweep replaces the best cover so far in those places where it did better.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan-cover.h"

#define SWEEPS_MAX	8

/* Roughly the instructions that each step takes */
#define EFFORT_PER_SWEEP	50000
#define EFFORT_PER_DOT		60
#define EFFORT_PER_PIECE	450
#define EFFORT_PER_TRY		130
#define EFFORT_PER_BYTE		26

/* By how much a sweep may overrun, rather than be thrown away. */
#define EFFORT_GRACE		100000

/* How far a strip is tried on either side of a dot. It may be continued later. */
#define REACH_MAX	48

/* How far a line must be empty for strips along it to go untried. */
#define LOOK_AHEAD	8

#define FORWARDS	BIT(0)
#define BACKWARDS	BIT(1)

/**
 * struct strip - a candidate, in terms that suit either kind
 * @kind: NVFD_PIECE_ACROSS, NVFD_PIECE_DOWN or NVFD_PIECE_DOT
 * @line: its top row, or its left column; a dot lies along the sweep
 * @first: its first column, or its first row
 * @last: likewise
 * @merit: its rate of profit
 * @continues: an earlier strip that it can be made part of, or NULL
 */
struct strip {
	enum nvfd_piece_kind kind;
	int line;
	int first;
	int last;
	int merit;
	struct nvfd_piece *continues;
};

/* The distance in a plane from one byte of a strip to the next. */
static int pitch(enum nvfd_piece_kind kind)
{
	return kind == NVFD_PIECE_ACROSS ? NVFD_MAX_HEIGHT : NVFD_COVER_WIDTH;
}

static int longest(const struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	return kind == NVFD_PIECE_ACROSS ? c->width : c->height;
}

static int last_line(const struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	return longest(c, !kind) - NVFD_BYTE_DOTS;
}

static void set_price(struct nvfd_strip_search *s, unsigned int x, unsigned int y, u8 price)
{
	s->plane[NVFD_PIECE_ACROSS][x * pitch(NVFD_PIECE_ACROSS) + y] = price;
	s->plane[NVFD_PIECE_DOWN][y * pitch(NVFD_PIECE_DOWN) + x] = price;
}

static u64 eight_prices(const u8 *prices)
{
	u64 word;

	memcpy(&word, prices, sizeof(word));

	return word;
}

/* Adds up eight prices: in pairs first, and then all four pairs by multiplying. */
static int byte_price(const u8 *prices)
{
	const u64 even = 0x00ff00ff00ff00ff;
	u64 word = eight_prices(prices);

	return ((word & even) + (word >> 8 & even)) * 0x0001000100010001 >> 48;
}

/* Return: by how many bytes it pays to lengthen a strip. The profit is added to @profit. */
static int reach(struct nvfd_cover *c, const u8 *prices, int step, int room, int *profit)
{
	int byte = c->costs.byte, header = c->costs.header;
	int length = 0, ahead = 0, i;

	/* After a loss as great as a header, a strip of its own does as well. */
	for (i = 1; i <= min(room, REACH_MAX) && ahead > -header; i++) {
		prices += step;
		ahead += byte_price(prices) - byte;
		if (ahead > 0) {
			*profit += ahead;
			ahead = 0;
			length = i;
		}
	}
	c->effort -= (i - 1) * EFFORT_PER_BYTE;

	return length;
}

/* Return: what @strip saves by continuing the latest one on its line. */
static int try_continuing(struct nvfd_cover *c, struct strip *strip)
{
	unsigned int latest = c->strips.latest[strip->kind][strip->line];
	struct nvfd_piece *piece;
	int gap, saving;

	if (!latest)
		return 0;

	piece = &c->trial.at[latest - 1];
	if (strip->kind == NVFD_PIECE_ACROSS)
		gap = max(strip->first - piece->right, piece->left - strip->last) - 1;
	else
		gap = max(strip->first - piece->bottom, piece->top - strip->last) - 1;

	saving = c->costs.header - gap * c->costs.byte;
	if (saving < 0)
		return 0;
	strip->continues = piece;

	return saving;
}

static int rate(int profit, int cost)
{
	return profit * 1024 / cost;
}

/* Tries the best strip that reaches out from @position in the given @ways. */
static void try_strip(struct nvfd_cover *c, struct strip *best, enum nvfd_piece_kind kind,
		      int line, int position, unsigned int ways)
{
	const u8 *prices = &c->strips.plane[kind][position * pitch(kind) + line];
	int profit = byte_price(prices) - c->costs.byte - c->costs.header;
	struct strip strip = { kind, line, position, position };
	int room = longest(c, kind) - 1 - position, length;

	if (ways & BACKWARDS)
		strip.first -= reach(c, prices, -pitch(kind), position, &profit);
	if (ways & FORWARDS)
		strip.last += reach(c, prices, pitch(kind), room, &profit);
	profit += try_continuing(c, &strip);
	length = strip.last - strip.first + 1;
	strip.merit = rate(profit, c->costs.header + length * c->costs.byte);
	if (strip.merit > best->merit)
		*best = strip;
	c->effort -= EFFORT_PER_TRY;
}

static struct nvfd_piece piece_of(const struct strip *strip, enum nvfd_piece_kind along)
{
	bool dot = strip->kind == NVFD_PIECE_DOT;
	int end = dot ? strip->line : strip->line + NVFD_BYTE_DOTS - 1;

	if ((dot ? along : strip->kind) == NVFD_PIECE_ACROSS)
		return nvfd_piece(strip->kind, strip->first, strip->line, strip->last, end);

	return nvfd_piece(strip->kind, strip->line, strip->first, end, strip->last);
}

static void add_to_trial(struct nvfd_cover *c, const struct strip *strip, struct nvfd_piece piece)
{
	struct nvfd_piece *slot = strip->continues ?: &c->trial.at[c->trial.count++];
	unsigned int x, y;
	u64 rows;

	if (strip->continues)
		piece = nvfd_piece(piece.kind,
				   min(piece.left, slot->left), min(piece.top, slot->top),
				   max(piece.right, slot->right), max(piece.bottom, slot->bottom));
	*slot = piece;
	if (piece.kind != NVFD_PIECE_DOT)
		c->strips.latest[piece.kind][strip->line] = slot - c->trial.at + 1;

	rows = nvfd_rows(piece.top, piece.bottom);
	for (x = piece.left; x <= piece.right; x++) {
		nvfd_for_each_row(y, c->rest[x] & rows)
			set_price(&c->strips, x, y, 0);
		c->rest[x] &= ~rows;
	}
}

/* Fills @busy with a non-zero byte for each of eight lines that has dots just ahead. */
static void look_ahead(const struct nvfd_cover *c, enum nvfd_piece_kind along, bool backwards,
		       int line, int front, u8 busy[NVFD_BYTE_DOTS])
{
	int first = backwards ? max(front - LOOK_AHEAD + 1, 0) : front;
	int end = backwards ? front + 1 : min(front + LOOK_AHEAD, longest(c, along));
	u64 any = 0;

	for (; first < end; first++)
		any |= eight_prices(&c->strips.plane[along][first * pitch(along) + line]);
	memcpy(busy, &any, sizeof(any));
}

/* Covers the dot at @index in the plane of the strips that run @along the sweep. */
static void cover_dot(struct nvfd_cover *c, enum nvfd_piece_kind along, bool backwards,
		      unsigned int index)
{
	const int spare = NVFD_BYTE_DOTS - 1;
	int front = index / pitch(along), offset = index % pitch(along);
	int profit = c->strips.plane[along][index] - NVFD_DOT_COST;
	struct strip best = { NVFD_PIECE_DOT, offset, front, front };
	int lowest = max(offset - spare, 0), highest = min(offset, last_line(c, along));
	u8 busy[NVFD_BYTE_DOTS];
	int line;

	best.merit = rate(profit, NVFD_DOT_COST);

	/* All is covered behind the front, so a strip that lies on it has one best line. */
	line = clamp(backwards ? front - spare : front, 0, last_line(c, !along));
	try_strip(c, &best, !along, line, offset, FORWARDS | BACKWARDS);

	/* A strip whose first line is empty does no better than the next one. */
	look_ahead(c, along, backwards, lowest, front, busy);
	for (line = lowest; line <= highest; line++)
		if (busy[line - lowest] || line == highest)
			try_strip(c, &best, along, line, front, backwards ? BACKWARDS : FORWARDS);

	add_to_trial(c, &best, piece_of(&best, along));
	c->effort -= EFFORT_PER_PIECE;
}

/* Return: whether the trial cover was finished within bounds. */
static bool sweep(struct nvfd_cover *c, enum nvfd_piece_kind along, bool backwards)
{
	unsigned int mirror = backwards ? NVFD_COVER_DOTS - 1 : 0;
	struct nvfd_strip_search *s = &c->strips;
	const u8 *plane = s->plane[along];
	unsigned int x, y, word, i;

	c->trial.count = 0;
	memset(s->latest, 0, sizeof(s->latest));
	memcpy(c->rest, c->todo, sizeof(c->rest));
	for (x = c->left; x <= c->right; x++)
		nvfd_for_each_row(y, c->todo[x])
			set_price(s, x, y, c->price[x][y]);

	for (word = 0; word < NVFD_COVER_DOTS; word += sizeof(u64)) {
		const u8 *prices = &plane[(word ^ mirror) & -sizeof(u64)];

		for (i = word; eight_prices(prices); i++) {
			if (!plane[i ^ mirror])
				continue;
			if (c->trial.count == NVFD_PIECES_MAX || c->effort < -EFFORT_GRACE)
				return false;
			cover_dot(c, along, backwards, i ^ mirror);
		}
	}

	return true;
}

static unsigned int find_set(struct nvfd_strip_search *s, unsigned int i)
{
	while (s->parent[i] != i) {
		s->parent[i] = s->parent[s->parent[i]];
		i = s->parent[i];
	}

	return i;
}

static void note_owners(struct nvfd_cover *c)
{
	const struct nvfd_piece *piece;
	unsigned int x, y;

	for (piece = c->best.at; piece < nvfd_pieces_end(&c->best); piece++) {
		u64 rows = nvfd_rows(piece->top, piece->bottom);

		for (x = piece->left; x <= piece->right; x++)
			nvfd_for_each_row(y, c->todo[x] & rows)
				c->strips.owner[x][y] = piece - c->best.at;
	}
}

/*
 * Takes the dots of &nvfd_cover.rest that a trial piece covers. Their prices are
 * scaled to add up to its cost, and their owners join the piece's @set.
 */
static void settle_piece(struct nvfd_cover *c, const struct nvfd_piece *piece, unsigned int set)
{
	u64 rows = nvfd_rows(piece->top, piece->bottom);
	struct nvfd_strip_search *s = &c->strips;
	unsigned int worth = 1, joined = set, scale, x, y;

	for (x = piece->left; x <= piece->right; x++) {
		nvfd_for_each_row(y, c->rest[x] & rows) {
			worth += c->price[x][y];
			if (s->owner[x][y] == joined)
				continue;
			joined = s->owner[x][y];
			s->parent[find_set(s, joined)] = set;
		}
	}

	scale = nvfd_piece_cost(c, piece) * 256 / worth;
	for (x = piece->left; x <= piece->right; x++) {
		nvfd_for_each_row(y, c->rest[x] & rows)
			c->price[x][y] = min_t(u32, c->price[x][y] * scale / 256 + 1,
					       NVFD_DOT_COST);
		c->rest[x] &= ~rows;
	}
}

/*
 * Pieces of the two covers that stand for the same dot belong to one set. Either
 * cover's half of a set covers all of the set's dots, so the cheaper half stays.
 */
static void keep_the_better(struct nvfd_cover *c)
{
	unsigned int olds = c->best.count, news = c->trial.count, count = 0, i;
	struct nvfd_strip_search *s = &c->strips;

	for (i = 0; i < olds + news; i++) {
		s->parent[i] = i;
		s->saving[i] = 0;
	}

	note_owners(c);
	memcpy(c->rest, c->todo, sizeof(c->rest));
	for (i = 0; i < news; i++)
		settle_piece(c, &c->trial.at[i], olds + i);

	for (i = 0; i < olds; i++)
		s->saving[find_set(s, i)] += nvfd_piece_cost(c, &c->best.at[i]);
	for (i = 0; i < news; i++)
		s->saving[find_set(s, olds + i)] -= nvfd_piece_cost(c, &c->trial.at[i]);

	/* The cheaper half may have the more pieces, and the plan must hold them all. */
	for (i = 0; i < olds + news; i++)
		count += (s->saving[find_set(s, i)] > 0) == (i >= olds);
	if (c->plan.count + count > NVFD_PIECES_MAX)
		return;

	c->best.count = 0;
	for (i = 0; i < olds; i++)
		if (s->saving[find_set(s, i)] <= 0)
			nvfd_add_piece(&c->best, c->best.at[i]);
	for (i = 0; i < news; i++)
		if (s->saving[find_set(s, olds + i)] > 0)
			nvfd_add_piece(&c->best, c->trial.at[i]);
}

/* Improves on &nvfd_cover.best, which covers &nvfd_cover.todo. */
void nvfd_cover_strips(struct nvfd_cover *c)
{
	int dots = nvfd_count_todo(c), spent = 0, i;

	/* A sweep takes at least a few times the bare handling of its dots. */
	if (dots < 2 || c->effort < 3 * dots * EFFORT_PER_DOT)
		return;

	memset(c->strips.plane, 0, sizeof(c->strips.plane));
	for (i = 0; i < min(dots, SWEEPS_MAX) && c->effort > spent; i++) {
		int before = c->effort;

		c->effort -= EFFORT_PER_SWEEP + dots * EFFORT_PER_DOT;
		if (!sweep(c, i & 1 ? NVFD_PIECE_DOWN : NVFD_PIECE_ACROSS, i & 2))
			return;
		keep_the_better(c);
		spent = before - c->effort;
	}
}
