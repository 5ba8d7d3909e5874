// SPDX-License-Identifier: GPL-2.0-only
/* The K61x planner: prices the pieces of a cover, and spells them as commands. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../render/plan-cover.h"
#include "../render/planner.h"
#include "k61x-codes.h"

/* The longest graphic write that a module has been seen to take. */
#define K61X_WRITE_MAX		126U

/* A repaint follows trouble, and each command may have to be checked: prefer few. */
#define K61X_REPAINT_CAUTION	3

/**
 * struct k61x_planner - the state of the planner
 * @costs: of the commands on this link
 * @shadow: what the glass shows
 * @cover: the search, whose &nvfd_cover.strip follows the module's write mode
 */
struct k61x_planner {
	struct nvfd_piece_costs costs;
	u64 shadow[NVFD_COVER_WIDTH];
	struct nvfd_cover cover;
};

#define K61X_COST(tariff, model, ...) \
	nvfd_cost_us(tariff, model, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))

static void k61x_plan_init(void *planner, const struct nvfd_model *model,
			   const struct nvfd_tariff *tariff)
{
	/* Two writes, of 8 and 16 bytes, tell the cost of a byte from that of a header. */
	static const u8 shorter[5 + 8] = { K61X_CMD_CURSOR, 0, 0, K61X_CMD_WRITE, 8 };
	static const u8 longer[5 + 16] = { K61X_CMD_CURSOR, 0, 0, K61X_CMD_WRITE, 16 };
	int strip = nvfd_cost_us(tariff, model, shorter, sizeof(shorter));
	int eight = nvfd_cost_us(tariff, model, longer, sizeof(longer)) - strip;
	int dot = K61X_COST(tariff, model, K61X_CMD_CURSOR, 0, 0, K61X_CMD_SET_DOT);
	int area = K61X_COST(tariff, model, K61X_CMD_SET_AREA, 0, 0, 0, 0);
	int turn = K61X_COST(tariff, model, K61X_CMD_WRITE_MODE, K61X_MODE_DOWN);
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

/* Appends bytes @from to @to - 1 of @strip. Those that would be zero become @blank. */
static void k61x_put_image(const struct nvfd_cover *c, struct nvfd_piece strip,
			   unsigned int from, unsigned int to, u8 blank, struct nvfd_buf *out)
{
	unsigned int i;

	for (i = from; i < to; i++)
		nvfd_emit(out, k61x_image_byte(c, strip, i) ?: blank);
}

static void k61x_put_area_write(const struct nvfd_cover *c, struct nvfd_piece strip,
				struct nvfd_buf *out)
{
	unsigned int breadth = strip.kind == NVFD_PIECE_ACROSS ? strip.bottom - strip.top + 1 :
								 strip.right - strip.left + 1;
	/* The checksum cannot tell that a zero was lost, so set a bit that is masked. */
	u8 blank = breadth < NVFD_BYTE_DOTS ? BIT(0) : 0;

	nvfd_emit(out, K61X_CMD_AREA_WRITE, strip.left, strip.top, strip.right, strip.bottom);
	k61x_put_image(c, strip, 0, nvfd_strip_length(&strip), blank, out);
}

static void k61x_put_cursor_write(const struct nvfd_cover *c, struct nvfd_piece strip,
				  unsigned int limit, struct nvfd_buf *out)
{
	unsigned int length = nvfd_strip_length(&strip), from, to;

	/* Nothing is masked here, so keep whole bytes on the glass. */
	if (strip.kind == NVFD_PIECE_ACROSS)
		strip.top = min_t(u32, strip.top, c->height - NVFD_BYTE_DOTS);
	else
		strip.left = min_t(u32, strip.left, c->width - NVFD_BYTE_DOTS);

	nvfd_emit(out, K61X_CMD_CURSOR, strip.left, strip.top);
	for (from = 0; from < length; from = to) {
		to = min(from + limit, length);
		nvfd_emit(out, K61X_CMD_WRITE, to - from);
		k61x_put_image(c, strip, from, to, 0, out);
	}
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

static void k61x_put_strip(struct nvfd_cover *c, const struct nvfd_plan_request *request,
			   struct nvfd_piece strip, struct nvfd_buf *out)
{
	u8 mode = strip.kind == NVFD_PIECE_ACROSS ? K61X_MODE_ACROSS : K61X_MODE_DOWN;
	unsigned int limit = min_not_zero(request->max_data, K61X_WRITE_MAX);

	if (c->strip != strip.kind)
		nvfd_emit(out, K61X_CMD_WRITE_MODE, mode);
	c->strip = strip.kind;

	if (k61x_may_area_write(request, &strip))
		k61x_put_area_write(c, strip, out);
	else
		k61x_put_cursor_write(c, strip, limit, out);
}

static void k61x_put_piece(struct nvfd_cover *c, const struct nvfd_plan_request *request,
			   struct nvfd_piece piece, struct nvfd_buf *out)
{
	static const u8 area_code[] = {
		[NVFD_PIECE_SET] = K61X_CMD_SET_AREA,
		[NVFD_PIECE_CLEAR] = K61X_CMD_CLEAR_AREA,
		[NVFD_PIECE_INVERT] = K61X_CMD_INVERT_AREA,
		[NVFD_PIECE_SET_OUTLINE] = K61X_CMD_SET_OUTLINE,
		[NVFD_PIECE_CLEAR_OUTLINE] = K61X_CMD_CLEAR_OUTLINE,
	};
	bool lit;

	switch (piece.kind) {
	case NVFD_PIECE_NONE:
		break;
	case NVFD_PIECE_ACROSS:
	case NVFD_PIECE_DOWN:
		k61x_put_strip(c, request, piece, out);
		break;
	case NVFD_PIECE_DOT:
		lit = c->new[piece.left] & nvfd_row_bit(piece.top);
		nvfd_emit(out, K61X_CMD_CURSOR, piece.left, piece.top,
			  lit ? K61X_CMD_SET_DOT : K61X_CMD_CLEAR_DOT);
		break;
	default:
		nvfd_emit(out, area_code[piece.kind], piece.left, piece.top,
			  piece.right, piece.bottom);
	}
}

static void k61x_plan(void *planner, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out)
{
	struct k61x_planner *p = planner;
	struct nvfd_cover *c = &p->cover;
	const struct nvfd_piece *piece;
	enum nvfd_piece_kind later;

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
			k61x_put_piece(c, request, *piece, out);
	for (piece = c->plan.at; piece < nvfd_pieces_end(&c->plan); piece++)
		if (piece->kind == later)
			k61x_put_piece(c, request, *piece, out);

	memcpy(p->shadow, c->new, sizeof(p->shadow));
}

const struct nvfd_planner_ops nvfd_k61x_planner = {
	.size = sizeof(struct k61x_planner),
	.options = NVFD_PLAN_CURSOR_WRITE,
	.init = k61x_plan_init,
	.plan = k61x_plan,
};
