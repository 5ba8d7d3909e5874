// SPDX-License-Identifier: GPL-2.0-only
/* The K61x planner: prices the pieces of a cover, and spells them as commands. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../plan/cover.h"
#include "../../plan/planner.h"
#include "k61x.h"

/* The longest graphic write that a module has been seen to take. */
#define K61X_WRITE_MAX		126U

/* A repaint follows trouble, and each command may have to be checked: prefer few. */
#define K61X_REPAINT_CAUTION	3

/**
 * struct k61x_planner - the state of the planner
 * @costs: the costs of the commands on this link
 * @shadow: what the glass shows
 * @cover: the search, whose &nvfd_cover.strip follows the module's write mode
 * @request: the update that is being planned
 * @out: takes the update's commands
 */
struct k61x_planner {
	struct nvfd_piece_costs costs;
	u64 shadow[NVFD_COVER_WIDTH];
	struct nvfd_cover cover;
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
	p->cover.width = model->width;
	p->cover.height = model->height;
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
	if (nvfd_k61x_is_safe(out->data + start, out->len - start))
		return true;

	out->len = start;
	return false;
}

/* A graphic write masks nothing, so it must be moved to keep whole bytes on the glass. */
static struct nvfd_piece k61x_in_whole_bytes(const struct nvfd_cover *c, struct nvfd_piece strip)
{
	if (strip.kind == NVFD_PIECE_ACROSS)
		strip.top = min_t(u32, strip.top, c->height - NVFD_BYTE_DOTS);
	else
		strip.left = min_t(u32, strip.left, c->width - NVFD_BYTE_DOTS);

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

	/* A strip that must be cut up had better go on from the cursor, with no new position. */
	return !request->max_data || nvfd_strip_length(strip) <= request->max_data;
}

static void k61x_put_strip(struct k61x_planner *p, struct nvfd_piece strip)
{
	NVFD_BUF_ON_STACK(image, NVFD_COVER_WIDTH);
	u8 mode = strip.kind == NVFD_PIECE_ACROSS ? K61X_MODE_ACROSS : K61X_MODE_DOWN;
	unsigned int limit = min_not_zero(p->request->max_data, K61X_WRITE_MAX);
	struct nvfd_cover *c = &p->cover;

	if (c->strip != strip.kind)
		nvfd_emit(p->out, K61X_CMD_WRITE_MODE, mode);
	c->strip = strip.kind;

	if (k61x_may_area_write(p->request, &strip) && k61x_put_area_write(c, strip, p->out))
		return;

	strip = k61x_in_whole_bytes(c, strip);
	k61x_put_image(c, strip, 0, &image);
	nvfd_emit(p->out, K61X_CMD_CURSOR, strip.left, strip.top);
	nvfd_k61x_put_write(p->out, image.data, image.len, limit);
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

/* Return: @area without the columns whose corners are not safe; perhaps of the kind none. */
static struct nvfd_piece k61x_trimmed(struct nvfd_piece area)
{
	while (!k61x_area_is_safe(area)) {
		if (area.left == area.right)
			return (struct nvfd_piece){ .kind = NVFD_PIECE_NONE };

		if (area.left == K61X_CMD_ESCAPE || area.left == K61X_HEX_PREFIX)
			area.left++;
		else
			area.right--;
	}

	return area;
}

#define K61X_PARTS_MAX		4

/* An outline cannot be trimmed, but its edges can. Return: the number of @parts. */
static unsigned int k61x_area_parts(struct nvfd_piece area, struct nvfd_piece *parts)
{
	u8 kind = area.kind == NVFD_PIECE_SET_OUTLINE ? NVFD_PIECE_SET : NVFD_PIECE_CLEAR;

	if (!nvfd_is_outline(&area) || k61x_area_is_safe(area)) {
		parts[0] = area;
		return 1;
	}

	parts[0] = nvfd_piece(kind, area.left, area.top, area.right, area.top);
	parts[1] = nvfd_piece(kind, area.left, area.bottom, area.right, area.bottom);
	parts[2] = nvfd_piece(kind, area.left, area.top, area.left, area.bottom);
	parts[3] = nvfd_piece(kind, area.right, area.top, area.right, area.bottom);
	return K61X_PARTS_MAX;
}

static void k61x_put_area(struct nvfd_piece area, struct nvfd_buf *out)
{
	struct nvfd_piece parts[K61X_PARTS_MAX];
	unsigned int count = k61x_area_parts(area, parts), i;

	for (i = 0; i < count; i++) {
		struct nvfd_piece part = k61x_trimmed(parts[i]);

		if (part.kind != NVFD_PIECE_NONE)
			nvfd_emit(out, k61x_area_codes[part.kind], part.left, part.top,
				  part.right, part.bottom);
	}
}

/* Draws as much of @piece as can safely be drawn in its turn. */
static void k61x_put_piece(struct k61x_planner *p, struct nvfd_piece piece)
{
	bool lit;

	switch (piece.kind) {
	case NVFD_PIECE_NONE:
		break;
	case NVFD_PIECE_ACROSS:
		k61x_put_across(p, piece);
		break;
	case NVFD_PIECE_DOWN:
		k61x_put_down(p, piece);
		break;
	case NVFD_PIECE_DOT:
		lit = p->cover.new[piece.left] & nvfd_row_bit(piece.top);
		if (k61x_cursor_reaches(piece))
			nvfd_emit(p->out, K61X_CMD_CURSOR, piece.left, piece.top,
				  lit ? K61X_CMD_SET_DOT : K61X_CMD_CLEAR_DOT);
		break;
	default:
		k61x_put_area(piece, p->out);
	}
}

/* Draws the columns that k61x_trimmed() takes off @area. */
static void k61x_put_trimmings(struct k61x_planner *p, struct nvfd_piece area)
{
	struct nvfd_piece drawn = k61x_trimmed(area), left = area, right = area;

	if (drawn.kind == NVFD_PIECE_NONE) {
		k61x_put_across(p, area);
		return;
	}

	left.right = drawn.left - 1;
	right.left = drawn.right + 1;
	if (drawn.left > area.left)
		k61x_put_across(p, left);
	if (drawn.right < area.right)
		k61x_put_across(p, right);
}

/* Draws what k61x_put_piece() left out. That takes strips, which no area may follow. */
static void k61x_finish_piece(struct k61x_planner *p, struct nvfd_piece piece)
{
	struct nvfd_piece parts[K61X_PARTS_MAX];
	unsigned int count, i;

	if (piece.kind == NVFD_PIECE_DOT && !k61x_cursor_reaches(piece))
		k61x_put_across(p, piece);
	if (piece.kind < NVFD_PIECE_SET || piece.kind > NVFD_PIECE_CLEAR_OUTLINE)
		return;

	count = k61x_area_parts(piece, parts);
	for (i = 0; i < count; i++)
		k61x_put_trimmings(p, parts[i]);
}

static void k61x_plan(void *planner, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out)
{
	struct k61x_planner *p = planner;
	struct nvfd_cover *c = &p->cover;
	const struct nvfd_piece *piece;
	enum nvfd_piece_kind later;

	p->request = request;
	p->out = out;
	c->costs = p->costs;
	c->old = p->shadow;
	c->new = request->frame->column;

	if (request->glass >= NVFD_GLASS_FOREIGN)
		c->strip = NVFD_PIECE_NONE;
	if (request->glass == NVFD_GLASS_BLANK) {
		memset(p->shadow, 0, sizeof(p->shadow));
	} else if (request->glass != NVFD_GLASS_KEPT) {
		c->old = NULL;
		c->costs.header *= K61X_REPAINT_CAUTION;
		c->costs.area *= K61X_REPAINT_CAUTION;
	}

	nvfd_cover(c);

	/* Strips of the other kind go last, so that the write mode changes only once. */
	later = nvfd_other_strip(c->strip);
	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++)
		if (piece->kind != later)
			k61x_put_piece(p, *piece);
	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++)
		if (piece->kind == later)
			k61x_put_piece(p, *piece);
	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++)
		k61x_finish_piece(p, *piece);

	memcpy(p->shadow, c->new, sizeof(p->shadow));
}

const struct nvfd_planner_ops nvfd_k61x_planner = {
	.size = sizeof(struct k61x_planner),
	.options = NVFD_PLAN_CURSOR_WRITE,
	.init = k61x_plan_init,
	.plan = k61x_plan,
};
