// SPDX-License-Identifier: GPL-2.0-only
/* The K61x planner: prices the pieces of a cover, and spells them as commands. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../plan/cover.h"
#include "../../plan/planner.h"
#include "k61x.h"

/* The longest graphic write that a module has been seen to take. */
#define K61X_WRITE_MAX		126U

/* The longest strip that is one step. To go on from the cursor then costs only two bytes. */
#define K61X_STEP_MAX		64

/*
 * Beyond its pieces a plan may need four edges for each outline, a strip for each
 * column with skipped dots, and a step for each part of a long strip.
 */
static_assert(NVFD_PIECES_MAX + 3 * NVFD_AREAS_MAX + NVFD_COVER_WIDTH +
	      3 * (NVFD_COVER_DOTS / NVFD_BYTE_DOTS / K61X_STEP_MAX) <= NVFD_STEPS_MAX,
	      "NVFD_STEPS_MAX is too small");

/* A repaint follows trouble, and each command may have to be checked: prefer few. */
#define K61X_REPAINT_CAUTION	3

/**
 * struct k61x_planner - the state of the planner
 * @costs: the costs of the commands on this link
 * @dot_us: the link time of a dot, which has NVFD_DOT_COST among @costs
 * @cover: the search, whose &nvfd_cover.strip follows the module's write mode
 * @at_cursor: the last command was a graphic write across, which ended before @cursor
 * @cursor: has the position of the module's cursor in its top left corner
 * @request: the update that is being planned
 * @out: takes the commands of a step
 */
struct k61x_planner {
	struct nvfd_piece_costs costs;
	u32 dot_us;
	struct nvfd_cover cover;
	bool at_cursor;
	struct nvfd_piece cursor;
	const struct nvfd_plan_request *request;
	struct nvfd_buf *out;
};

#define K61X_COST(costs, model, ...) \
	nvfd_cost_us(costs, model, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static void k61x_plan_init(void *planner, const struct nvfd_model *model,
			   const struct nvfd_cost_model *costs)
{
	/* Two writes, of 8 and 16 bytes, tell the cost of a byte from that of a header. */
	static const u8 shorter[5 + 8] = { K61X_CMD_CURSOR, 0, 0, K61X_CMD_WRITE, 8 };
	static const u8 longer[5 + 16] = { K61X_CMD_CURSOR, 0, 0, K61X_CMD_WRITE, 16 };
	int strip = nvfd_cost_us(costs, model, shorter, sizeof(shorter));
	int eight = nvfd_cost_us(costs, model, longer, sizeof(longer)) - strip;
	int dot = K61X_COST(costs, model, K61X_CMD_CURSOR, 0, 0, K61X_CMD_SET_DOT);
	int area = K61X_COST(costs, model, K61X_CMD_SET_AREA, 0, 0, 0, 0);
	int turn = K61X_COST(costs, model, K61X_CMD_WRITE_MODE, K61X_MODE_DOWN);
	struct k61x_planner *p = planner;

	p->costs.header = DIV_ROUND_UP((strip - eight) * NVFD_DOT_COST, dot);
	p->costs.byte = DIV_ROUND_UP(eight * NVFD_DOT_COST, 8 * dot);
	p->costs.area = DIV_ROUND_UP(area * NVFD_DOT_COST, dot);
	p->costs.turn = DIV_ROUND_UP(turn * NVFD_DOT_COST, dot);
	p->dot_us = dot;
	p->cover.width = model->width;
	p->cover.height = model->height;
}

static struct nvfd_box k61x_box_of(struct nvfd_piece piece)
{
	return (struct nvfd_box){ piece.left, piece.right, piece.top, piece.bottom };
}

/* Draws @piece on the shadow. */
static void k61x_follow(struct k61x_planner *p, struct nvfd_piece piece)
{
	u64 *shown = p->request->shown->column;
	unsigned int x;

	for (x = piece.left; x <= piece.right; x++) {
		u64 rows = nvfd_piece_rows(&piece, x);

		if (piece.kind == NVFD_PIECE_INVERT)
			shown[x] ^= rows;
		else if (piece.kind == NVFD_PIECE_SET || piece.kind == NVFD_PIECE_SET_OUTLINE)
			shown[x] |= rows;
		else if (piece.kind == NVFD_PIECE_CLEAR || piece.kind == NVFD_PIECE_CLEAR_OUTLINE)
			shown[x] &= ~rows;
		else
			shown[x] = (shown[x] & ~rows) | (p->cover.new[x] & rows);
	}
}

/* Byte number @i of @strip. */
static u8 k61x_image_byte(const struct nvfd_cover *c, struct nvfd_piece strip, unsigned int i)
{
	unsigned int byte = 0, x;

	if (strip.kind == NVFD_PIECE_ACROSS)
		return nvfd_column_byte(c->new[strip.left + i], strip.top);

	for (x = strip.left; x < strip.left + NVFD_BYTE_DOTS; x++)
		byte = (byte << 1) | (c->new[x] & nvfd_row_bit(strip.top + i) ? 1 : 0);

	return byte;
}

/* Appends the bytes of @strip. Those that would be zero become @blank. */
static void k61x_put_image(const struct nvfd_cover *c, struct nvfd_piece strip, u8 blank,
			   struct nvfd_buf *out)
{
	unsigned int length = nvfd_strip_length(&strip), i;

	for (i = 0; i < length; i++)
		nvfd_emit(out, k61x_image_byte(c, strip, i) ?: blank);
}

/* Return: false, having appended nothing, if the command would not be safe. */
static bool k61x_put_area_write(const struct nvfd_cover *c, struct nvfd_piece strip,
				struct nvfd_buf *out)
{
	unsigned int breadth = strip.kind == NVFD_PIECE_ACROSS ? strip.bottom - strip.top + 1 :
								 strip.right - strip.left + 1;
	/* The checksum cannot tell that a zero was lost, so set a bit that is masked. */
	u8 blank = breadth < NVFD_BYTE_DOTS ? BIT(0) : 0;
	size_t start = out->len;

	nvfd_emit(out, K61X_CMD_AREA_WRITE, strip.left, strip.top, strip.right, strip.bottom);
	k61x_put_image(c, strip, blank, out);
	if (nvfd_k61x_is_safe(0, out->data + start, out->len - start))
		return true;

	out->len = start;
	return false;
}

/* A graphic write masks nothing, so it must be moved to keep whole bytes on the glass. */
static struct nvfd_piece k61x_in_whole_bytes(const struct nvfd_cover *c, struct nvfd_piece strip)
{
	if (strip.kind == NVFD_PIECE_ACROSS) {
		strip.top = min_t(u32, strip.top, c->height - NVFD_BYTE_DOTS);
		strip.bottom = strip.top + NVFD_BYTE_DOTS - 1;
	} else {
		strip.left = min_t(u32, strip.left, c->width - NVFD_BYTE_DOTS);
		strip.right = strip.left + NVFD_BYTE_DOTS - 1;
	}

	return strip;
}

/* The cursor cannot be set to column 27, which is an escape, in the top eight rows. */
static bool k61x_cursor_reaches(struct nvfd_piece piece)
{
	return K61X_IS_SAFE(K61X_CMD_CURSOR, piece.left, piece.top);
}

static bool k61x_may_area_write(const struct nvfd_plan_request *request,
				const struct nvfd_piece *strip)
{
	if (request->options & NVFD_PLAN_CURSOR_WRITE)
		return false;

	/* The corners decide the command's length, and a lost zero would go unseen. */
	if (request->summed && (!strip->left || !strip->top))
		return false;

	/* A strip that is cut up had better go on from the cursor, with no new position. */
	if (strip->kind == NVFD_PIECE_ACROSS && (strip->right + 1) % K61X_STEP_MAX == 0)
		return false;

	return !request->max_data || nvfd_strip_length(strip) <= request->max_data;
}

static bool k61x_is_at_cursor(const struct k61x_planner *p, struct nvfd_piece strip)
{
	strip = k61x_in_whole_bytes(&p->cover, strip);

	return p->at_cursor && strip.kind == NVFD_PIECE_ACROSS && strip.left == p->cursor.left &&
	       strip.top == p->cursor.top;
}

static void k61x_put_strip(struct k61x_planner *p, struct nvfd_piece strip)
{
	NVFD_BUF_ON_STACK(image, NVFD_COVER_WIDTH);
	u8 mode = strip.kind == NVFD_PIECE_ACROSS ? K61X_MODE_ACROSS : K61X_MODE_DOWN;
	unsigned int limit = min_not_zero(p->request->max_data, K61X_WRITE_MAX);
	bool goes_on = k61x_is_at_cursor(p, strip);
	struct nvfd_cover *c = &p->cover;

	if (c->strip != strip.kind)
		nvfd_emit(p->out, K61X_CMD_WRITE_MODE, mode);
	c->strip = strip.kind;
	p->at_cursor = false;

	if (!goes_on && k61x_may_area_write(p->request, &strip) &&
	    k61x_put_area_write(c, strip, p->out)) {
		k61x_follow(p, strip);
		return;
	}

	strip = k61x_in_whole_bytes(c, strip);
	k61x_put_image(c, strip, 0, &image);
	if (!goes_on)
		nvfd_emit(p->out, K61X_CMD_CURSOR, strip.left, strip.top);
	nvfd_k61x_put_write(p->out, image.data, image.len, limit);
	k61x_follow(p, strip);

	/* What the cursor does at the edge of the glass is not documented. */
	p->at_cursor = strip.kind == NVFD_PIECE_ACROSS && strip.right < c->width - 1;
	p->cursor.left = strip.right + 1;
	p->cursor.top = strip.top;
}

/* Writes the new picture over the rectangle of @piece, in strips across. */
static void k61x_put_across(struct k61x_planner *p, struct nvfd_piece piece)
{
	unsigned int top;

	for (top = piece.top; top <= piece.bottom; top += NVFD_BYTE_DOTS) {
		unsigned int bottom = min_t(u32, top + NVFD_BYTE_DOTS - 1, piece.bottom);
		struct nvfd_piece strip = nvfd_piece(NVFD_PIECE_ACROSS, piece.left, top,
						     piece.right, bottom);

		if (!k61x_cursor_reaches(k61x_in_whole_bytes(&p->cover, strip)))
			strip.left--;
		k61x_put_strip(p, strip);
	}
}

static void k61x_put_down(struct k61x_planner *p, struct nvfd_piece strip)
{
	if (!k61x_cursor_reaches(k61x_in_whole_bytes(&p->cover, strip))) {
		struct nvfd_piece head = strip;

		head.bottom = min_t(u32, strip.bottom, strip.top + NVFD_BYTE_DOTS - 1);
		k61x_put_across(p, head);
		strip.top = head.bottom + 1;
	}

	if (strip.top <= strip.bottom)
		k61x_put_strip(p, strip);
}

static const u8 k61x_area_codes[] = {
	[NVFD_PIECE_SET] = K61X_CMD_SET_AREA,
	[NVFD_PIECE_CLEAR] = K61X_CMD_CLEAR_AREA,
	[NVFD_PIECE_INVERT] = K61X_CMD_INVERT_AREA,
	[NVFD_PIECE_SET_OUTLINE] = K61X_CMD_SET_OUTLINE,
	[NVFD_PIECE_CLEAR_OUTLINE] = K61X_CMD_CLEAR_OUTLINE,
};

static bool k61x_area_is_safe(struct nvfd_piece area)
{
	return K61X_IS_SAFE(k61x_area_codes[area.kind], area.left, area.top,
			    area.right, area.bottom);
}

static void k61x_put_piece(struct k61x_planner *p, struct nvfd_piece piece)
{
	bool lit = p->cover.new[piece.left] & nvfd_row_bit(piece.top);

	if (piece.kind == NVFD_PIECE_DOT)
		nvfd_emit(p->out, K61X_CMD_CURSOR, piece.left, piece.top,
			  lit ? K61X_CMD_SET_DOT : K61X_CMD_CLEAR_DOT);
	else
		nvfd_emit(p->out, k61x_area_codes[piece.kind], piece.left, piece.top, piece.right,
			  piece.bottom);
	k61x_follow(p, piece);
	p->at_cursor = false;
}

static void k61x_spell(void *planner, const struct nvfd_plan_request *request,
		       const struct nvfd_step *step, struct nvfd_buf *out)
{
	struct nvfd_piece piece = nvfd_piece(step->kind, step->box.left, step->box.top,
					     step->box.right, step->box.bottom);
	struct k61x_planner *p = planner;

	p->request = request;
	p->out = out;
	if (piece.kind == NVFD_PIECE_ACROSS)
		k61x_put_across(p, piece);
	else if (piece.kind == NVFD_PIECE_DOWN)
		k61x_put_down(p, piece);
	else
		k61x_put_piece(p, piece);
}

static void k61x_list(struct k61x_planner *p, struct nvfd_piece piece)
{
	nvfd_add_step(p->request->steps, k61x_box_of(piece), piece.kind);
}

/* Lists @area, and leaves on &nvfd_cover.todo any columns that cannot safely be its edges. */
static void k61x_list_area(struct k61x_planner *p, struct nvfd_piece area)
{
	while (!k61x_area_is_safe(area)) {
		bool first = area.left == K61X_CMD_ESCAPE || area.left == K61X_HEX_PREFIX;

		p->cover.todo[first ? area.left : area.right] |= nvfd_rows(area.top, area.bottom);
		if (area.left == area.right)
			return;
		if (first)
			area.left++;
		else
			area.right--;
	}

	k61x_list(p, area);
}

/* An outline cannot do without a column, but each of its edges can. */
static void k61x_list_edges(struct k61x_planner *p, struct nvfd_piece box)
{
	u8 kind = box.kind == NVFD_PIECE_SET_OUTLINE ? NVFD_PIECE_SET : NVFD_PIECE_CLEAR;

	k61x_list_area(p, nvfd_piece(kind, box.left, box.top, box.right, box.top));
	k61x_list_area(p, nvfd_piece(kind, box.left, box.bottom, box.right, box.bottom));
	k61x_list_area(p, nvfd_piece(kind, box.left, box.top, box.left, box.bottom));
	k61x_list_area(p, nvfd_piece(kind, box.right, box.top, box.right, box.bottom));
}

static void k61x_list_areas(struct k61x_planner *p)
{
	const struct nvfd_piece *piece;

	for (piece = p->cover.plan.at; piece < nvfd_pieces_end(&p->cover.plan); piece++) {
		if (nvfd_is_outline(piece) && !k61x_area_is_safe(*piece))
			k61x_list_edges(p, *piece);
		else if (piece->kind > NVFD_PIECE_DOT && piece->kind != NVFD_PIECE_NONE)
			k61x_list_area(p, *piece);
	}
	p->request->steps->ordered = p->request->steps->count;
}

/* Lists a strip or a dot. A dot that the cursor cannot reach is left on &nvfd_cover.todo. */
static void k61x_list_copy(struct k61x_planner *p, struct nvfd_piece piece)
{
	bool is_long = piece.right - piece.left >= K61X_STEP_MAX;

	if (piece.kind == NVFD_PIECE_DOT && !k61x_cursor_reaches(piece)) {
		p->cover.todo[piece.left] |= nvfd_row_bit(piece.top);
		return;
	}

	/* Cuts at fixed columns keep the steps of one frame in line with those of the next. */
	while (is_long && piece.left / K61X_STEP_MAX < piece.right / K61X_STEP_MAX) {
		struct nvfd_piece head = piece;

		head.right = piece.left | (K61X_STEP_MAX - 1);
		k61x_list(p, head);
		piece.left = head.right + 1;
	}
	k61x_list(p, piece);
}

/* Strips of the other kind go last, so that the write mode changes only once. */
static void k61x_list_copies(struct k61x_planner *p)
{
	const struct nvfd_pieces *plan = &p->cover.plan;
	enum nvfd_piece_kind later = nvfd_other_strip(p->cover.strip);
	const struct nvfd_piece *piece;

	for (piece = plan->at; piece < nvfd_pieces_end(plan); piece++)
		if (piece->kind <= NVFD_PIECE_DOT && piece->kind != later)
			k61x_list_copy(p, *piece);
	for (piece = plan->at; piece < nvfd_pieces_end(plan); piece++)
		if (piece->kind == later)
			k61x_list_copy(p, *piece);
}

/* Dots that no safe area or dot command could draw take strips. */
static void k61x_list_skipped(struct k61x_planner *p)
{
	const struct nvfd_cover *c = &p->cover;
	unsigned int left, right;

	for (left = c->left; left <= c->right; left = right + 1) {
		u64 rows = c->todo[left];

		for (right = left; right < c->right && c->todo[right + 1] == rows; right++)
			;
		if (rows)
			k61x_list(p, nvfd_piece(NVFD_PIECE_ACROSS, left, nvfd_top_row(rows), right,
						nvfd_bottom_row(rows)));
	}
}

static void k61x_plan(void *planner, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out)
{
	struct k61x_planner *p = planner;
	struct nvfd_cover *c = &p->cover;

	p->request = request;
	/* After a pause the cursor is set again, in case a lost byte has left it elsewhere. */
	p->at_cursor &= request->overtaken;
	c->costs = p->costs;
	c->old = request->shown->column;
	c->new = request->frame->column;
	c->hurried = request->overtaken;

	if (request->glass >= NVFD_GLASS_FOREIGN)
		c->strip = NVFD_PIECE_NONE;
	if (request->glass == NVFD_GLASS_UNVERIFIED || request->glass == NVFD_GLASS_FOREIGN) {
		c->old = NULL;
		c->costs.header *= K61X_REPAINT_CAUTION;
		c->costs.area *= K61X_REPAINT_CAUTION;
	}

	request->steps->us = nvfd_cover(c) / NVFD_DOT_COST * p->dot_us;
	memset(c->todo, 0, sizeof(c->todo));
	k61x_list_areas(p);
	k61x_list_copies(p);
	k61x_list_skipped(p);
}

const struct nvfd_planner_ops nvfd_k61x_planner = {
	.size = sizeof(struct k61x_planner),
	.options = NVFD_PLAN_CURSOR_WRITE,
	.init = k61x_plan_init,
	.plan = k61x_plan,
	.spell = k61x_spell,
};
