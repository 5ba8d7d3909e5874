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
#include <linux/sched.h>
#include <linux/string.h>

#include "cover.h"

#define SWEEPS_MAX	8
/* The later sweeps save too little on a plan that is likely to be overtaken. */
#define SWEEPS_HURRIED	2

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

/* The ways in which a strip may grow from a dot */
#define GROW_FORWARDS	BIT(0)
#define GROW_BACKWARDS	BIT(1)

/**
 * struct sweep - a way across the picture
 * @along: the kind of strip that runs that way
 * @backwards: the sweep goes towards the first column, or the first row
 */
struct sweep {
	enum nvfd_piece_kind along;
	bool backwards;
};

/* From the left, the top, the right and the bottom. */
static const struct sweep sweeps[] = {
	{ .along = NVFD_PIECE_ACROSS },
	{ .along = NVFD_PIECE_DOWN },
	{ .along = NVFD_PIECE_ACROSS, .backwards = true },
	{ .along = NVFD_PIECE_DOWN, .backwards = true },
};

/**
 * struct strip - a candidate, in terms that suit either kind
 * @kind: NVFD_PIECE_ACROSS, NVFD_PIECE_DOWN or NVFD_PIECE_DOT
 * @line: the strip's top row, or its left column; a dot lies along the sweep
 * @first: the strip's first column, or its first row
 * @last: the strip's last column, or its last row
 * @merit: what the strip is worth beyond its cost, as a share of that cost
 * @continues: an earlier strip that this one can be made part of, or NULL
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
	return kind == NVFD_PIECE_ACROSS ? NVFD_PANE_HEIGHT : NVFD_COVER_WIDTH;
}

static int line_length(const struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	return kind == NVFD_PIECE_ACROSS ? c->width : c->height;
}

static int last_line(const struct nvfd_cover *c, enum nvfd_piece_kind kind)
{
	return line_length(c, nvfd_other_strip(kind)) - NVFD_BYTE_DOTS;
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
	const u64 even = 0x00ff00ff00ff00ffULL;
	u64 word = eight_prices(prices);
	u64 pairs = (word & even) + ((word >> 8) & even);

	return (pairs * 0x0001000100010001ULL) >> 48;
}

/* Return: by how many bytes it pays to lengthen a strip. The profit is added to @profit. */
static int grow_strip(struct nvfd_cover *c, const u8 *prices, int step, int room, int *profit)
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

static int merit_of(int profit, int cost)
{
	return profit * 1024 / cost;
}

/* Tries the best strip that reaches out from @position in the given @ways. */
static void try_strip(struct nvfd_cover *c, struct strip *best, enum nvfd_piece_kind kind,
		      int line, int position, unsigned int ways)
{
	const u8 *prices = &c->strips.plane[kind][position * pitch(kind) + line];
	int profit = byte_price(prices) - c->costs.byte - c->costs.header;
	struct strip strip = { .kind = kind, .line = line, .first = position, .last = position };
	int room = line_length(c, kind) - 1 - position, length;

	if (ways & GROW_BACKWARDS)
		strip.first -= grow_strip(c, prices, -pitch(kind), position, &profit);
	if (ways & GROW_FORWARDS)
		strip.last += grow_strip(c, prices, pitch(kind), room, &profit);
	profit += try_continuing(c, &strip);
	length = strip.last - strip.first + 1;
	strip.merit = merit_of(profit, c->costs.header + length * c->costs.byte);
	if (strip.merit > best->merit)
		*best = strip;
	c->effort -= EFFORT_PER_TRY;
}

static struct nvfd_piece piece_of(const struct strip *strip, const struct sweep *sweep)
{
	enum nvfd_piece_kind lies = strip->kind;
	int end = strip->line + NVFD_BYTE_DOTS - 1;

	if (strip->kind == NVFD_PIECE_DOT) {
		lies = sweep->along;
		end = strip->line;
	}

	if (lies == NVFD_PIECE_ACROSS)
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
static void look_ahead(const struct nvfd_cover *c, const struct sweep *sweep, int line, int front,
		       u8 busy[NVFD_BYTE_DOTS])
{
	const u8 *plane = c->strips.plane[sweep->along];
	int first, end, i;
	u64 any = 0;

	if (sweep->backwards) {
		first = max(front - LOOK_AHEAD + 1, 0);
		end = front + 1;
	} else {
		first = front;
		end = min(front + LOOK_AHEAD, line_length(c, sweep->along));
	}

	for (i = first; i < end; i++)
		any |= eight_prices(&plane[i * pitch(sweep->along) + line]);
	memcpy(busy, &any, sizeof(any));
}

/* Covers the dot at @index in the plane of the strips that run along the @sweep. */
static void cover_dot(struct nvfd_cover *c, const struct sweep *sweep, unsigned int index)
{
	enum nvfd_piece_kind along = sweep->along, crosswise = nvfd_other_strip(along);
	int front = index / pitch(along), offset = index % pitch(along);
	const int spare = NVFD_BYTE_DOTS - 1;
	struct strip best = {
		.kind = NVFD_PIECE_DOT,
		.line = offset,
		.first = front,
		.last = front,
		.merit = merit_of(c->strips.plane[along][index] - NVFD_DOT_COST, NVFD_DOT_COST),
	};
	int lowest = max(offset - spare, 0), highest = min(offset, last_line(c, along));
	unsigned int onwards = sweep->backwards ? GROW_BACKWARDS : GROW_FORWARDS;
	u8 busy[NVFD_BYTE_DOTS];
	int line;

	/* All is covered behind the front, so a strip that lies on it has one best line. */
	line = clamp(sweep->backwards ? front - spare : front, 0, last_line(c, crosswise));
	try_strip(c, &best, crosswise, line, offset, GROW_FORWARDS | GROW_BACKWARDS);

	/* A strip whose first line is empty does no better than the next one. */
	look_ahead(c, sweep, lowest, front, busy);
	for (line = lowest; line <= highest; line++)
		if (busy[line - lowest] || line == highest)
			try_strip(c, &best, along, line, front, onwards);

	add_to_trial(c, &best, piece_of(&best, sweep));
	c->effort -= EFFORT_PER_PIECE;
}

static void begin_trial(struct nvfd_cover *c)
{
	unsigned int x, y;

	c->trial.count = 0;
	memset(c->strips.latest, 0, sizeof(c->strips.latest));
	memcpy(c->rest, c->todo, sizeof(c->rest));
	for (x = c->left; x <= c->right; x++)
		nvfd_for_each_row(y, c->todo[x])
			set_price(&c->strips, x, y, c->price[x][y]);
}

/* Return: whether the trial cover was finished within bounds. */
static bool run_sweep(struct nvfd_cover *c, const struct sweep *sweep)
{
	const u8 *plane = c->strips.plane[sweep->along];
	int start = sweep->backwards ? NVFD_COVER_DOTS - NVFD_BYTE_DOTS : 0;
	int nearest = sweep->backwards ? NVFD_BYTE_DOTS - 1 : 0;
	int step = sweep->backwards ? -1 : 1;
	int group, index;

	begin_trial(c);

	/* Most of the plane is empty, so look at a group of eight dots at a time. */
	for (group = start; group >= 0 && group < NVFD_COVER_DOTS; group += step * NVFD_BYTE_DOTS) {
		for (index = group + nearest; eight_prices(&plane[group]); index += step) {
			if (!plane[index])
				continue;
			if (c->trial.count == NVFD_PIECES_MAX || c->effort < -EFFORT_GRACE)
				return false;
			cover_dot(c, sweep, index);
			/* The last picture's bytes may be waiting for this processor. */
			cond_resched();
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

	/* In 256ths. No price becomes zero, which marks a dot as covered. */
	scale = nvfd_piece_cost(c, piece) * 256 / worth;
	for (x = piece->left; x <= piece->right; x++) {
		nvfd_for_each_row(y, c->rest[x] & rows)
			c->price[x][y] = min_t(u32, c->price[x][y] * scale / 256 + 1,
					       NVFD_DOT_COST);
		c->rest[x] &= ~rows;
	}
}

/* Whether the trial did better in the set of piece @i, counting those of the best cover first. */
static bool trial_wins(struct nvfd_strip_search *s, unsigned int i)
{
	return s->saving[find_set(s, i)] > 0;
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
	for (i = 0; i < olds; i++)
		count += !trial_wins(s, i);
	for (i = 0; i < news; i++)
		count += trial_wins(s, olds + i);
	if (c->plan.count + count > NVFD_PIECES_MAX)
		return;

	c->best.count = 0;
	for (i = 0; i < olds; i++)
		if (!trial_wins(s, i))
			nvfd_add_piece(&c->best, c->best.at[i]);
	for (i = 0; i < news; i++)
		if (trial_wins(s, olds + i))
			nvfd_add_piece(&c->best, c->trial.at[i]);
}

/* Improves on &nvfd_cover.best, which covers &nvfd_cover.todo. */
void nvfd_cover_strips(struct nvfd_cover *c)
{
	int most = c->hurried ? SWEEPS_HURRIED : SWEEPS_MAX;
	int dots = nvfd_count_todo(c), spent = 0, i;

	/* A sweep takes at least a few times the bare handling of its dots. */
	if (dots < 2 || c->effort < 3 * dots * EFFORT_PER_DOT)
		return;

	memset(c->strips.plane, 0, sizeof(c->strips.plane));

	/* Go on while there is as much effort left as the last sweep took. */
	for (i = 0; i < min(dots, most) && c->effort > spent; i++) {
		int before = c->effort;

		c->effort -= EFFORT_PER_SWEEP + dots * EFFORT_PER_DOT;
		if (!run_sweep(c, &sweeps[i % ARRAY_SIZE(sweeps)]))
			return;
		keep_the_better(c);
		spent = before - c->effort;
	}
}
