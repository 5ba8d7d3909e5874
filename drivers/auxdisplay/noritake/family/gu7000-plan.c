// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU-7000 planner. It scrolls and clears where that pays, and covers what is
 * left with images. Costs are in the time of an image byte.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../render/plan-motion.h"
#include "../render/planner.h"
#include "gu7000-codes.h"
#include "gu7000-plan-pen.h"

/* Room for the commands of a scroll or a clear. */
#define GU7000_STEP_MAX		80

/* A scroll must save one part in so many. */
#define GU7000_SCROLL_SHARE	6

/* Among how many images the one nearest to the cursor is looked for. */
#define GU7000_LOOKAHEAD	32

/**
 * struct gu7000_planner - the state of the planner
 * @pen: the module's state
 * @clear_cost: how much longer a clear, or a scroll by a band, takes than a plain byte
 * @motion: holds the shadow of the glass
 * @cover: working memory
 */
struct gu7000_planner {
	struct gu7000_pen pen;
	unsigned int clear_cost;
	struct nvfd_motion motion;
	struct nvfd_band_cover cover;
};

/**
 * struct gu7000_draft - a step that has been spelled out, to see what it costs
 * @pen: the module's state after it
 * @buf: its commands
 * @bytes: their storage
 */
struct gu7000_draft {
	struct gu7000_pen pen;
	struct nvfd_buf buf;
	u8 bytes[GU7000_STEP_MAX];
};

static void gu7000_plan_init(void *planner, const struct nvfd_model *model,
			     const struct nvfd_tariff *tariff)
{
	static const u8 home = GU7000_CMD_HOME, clear = GU7000_CMD_CLEAR;
	u32 byte_us = nvfd_cost_us(tariff, model, &home, 1);
	struct gu7000_planner *p = planner;

	p->pen.model = model;
	p->clear_cost = (nvfd_cost_us(tariff, model, &clear, 1) - byte_us) / byte_us;
	p->motion.grid = (struct nvfd_band_grid){
		.width = model->width,
		.bands = model->height / NVFD_BYTE_DOTS,
		.header = model->series->flags & NVFD_HAS_DOT_IMAGE ?
			  GU7000_DOT_IMAGE_BYTES : GU7000_CURSOR_BYTES + GU7000_IMAGE_BYTES,
	};
}

/* Return: a copy of the pen that writes into @draft. */
static struct gu7000_pen *gu7000_begin_draft(const struct gu7000_planner *p,
					     struct gu7000_draft *draft)
{
	draft->buf = (struct nvfd_buf){ .data = draft->bytes, .size = sizeof(draft->bytes) };
	draft->pen = p->pen;
	draft->pen.out = &draft->buf;

	return &draft->pen;
}

/* @draft must be the step that was weighed last. */
static void gu7000_adopt(struct gu7000_planner *p, struct gu7000_draft *draft)
{
	draft->pen.out = p->pen.out;
	p->pen = draft->pen;
	nvfd_buf_put(p->pen.out, draft->bytes, draft->buf.len);
	nvfd_motion_step(&p->motion);
}

/* Return: what a slide saves, its own cost deducted. */
static int gu7000_draft_slide(struct gu7000_planner *p, struct gu7000_draft *draft, int columns)
{
	if (!columns)
		return 0;

	nvfd_gu7000_slide(gu7000_begin_draft(p, draft), columns);

	return nvfd_weigh_slide(&p->motion, columns) - draft->buf.len;
}

/* The columns that change, or all if that does no harm, since then no window is needed. */
static struct nvfd_box gu7000_lift_columns(const struct nvfd_motion *m)
{
	struct nvfd_box all = { .right = m->grid.width - 1 }, changing = all;
	u64 upper = nvfd_band_rows(0, m->grid.bands - 2);
	unsigned int x;

	while (m->shown[changing.left] == m->new[changing.left])
		changing.left++;
	while (m->shown[changing.right] == m->new[changing.right])
		changing.right--;

	for (x = 0; x < m->grid.width; x++)
		if ((x < changing.left || x > changing.right) &&
		    ((m->shown[x] ^ (m->shown[x] << NVFD_BYTE_DOTS)) & upper))
			return changing;

	return all;
}

/* Return: what the best lift saves, its own cost deducted. */
static int gu7000_draft_lift(struct gu7000_planner *p, struct gu7000_draft *draft)
{
	struct nvfd_box window;
	unsigned int bands;

	if (p->motion.grid.bands < 2)
		return 0;

	window = gu7000_lift_columns(&p->motion);
	bands = nvfd_find_lift(&p->motion, &window);
	if (!bands)
		return 0;

	nvfd_gu7000_lift(gu7000_begin_draft(p, draft), &window, bands);

	return nvfd_weigh_lift(&p->motion, &window, bands) - draft->buf.len - bands * p->clear_cost;
}

/* Return: what clearing @box saves, its own cost deducted. */
static int gu7000_draft_clear(struct gu7000_planner *p, struct gu7000_draft *draft,
			      const struct nvfd_box *box)
{
	nvfd_gu7000_clear(gu7000_begin_draft(p, draft), box);

	return nvfd_weigh_clear(&p->motion, box) - draft->buf.len - p->clear_cost;
}

static void gu7000_plan_scroll(struct gu7000_planner *p, bool may_slide)
{
	const struct nvfd_model *model = p->pen.model;
	/* A scroll shows, so a lucky likeness between two pictures is not reason enough. */
	int least = p->motion.cost / GU7000_SCROLL_SHARE;
	struct gu7000_draft draft;
	int columns = 0, by_slide;

	if (may_slide && model->memory_width > model->width)
		columns = nvfd_find_slide(&p->motion, model->memory_width - model->width);
	by_slide = gu7000_draft_slide(p, &draft, columns);

	/* The lift's draft replaces the slide's, so that is made again if it wins. */
	if (gu7000_draft_lift(p, &draft) > max(by_slide, least)) {
		gu7000_adopt(p, &draft);
	} else if (by_slide > least) {
		gu7000_draft_slide(p, &draft, columns);
		gu7000_adopt(p, &draft);
	}
}

static void gu7000_plan_clears(struct gu7000_planner *p)
{
	struct nvfd_clears clears;
	struct gu7000_draft draft;
	unsigned int i;

	/* The commands of a clear are about as long as the image header that it may save. */
	nvfd_find_clears(&p->motion, p->clear_cost + 1, &clears);
	for (i = 0; i < clears.count; i++)
		if (gu7000_draft_clear(p, &draft, &clears.box[i]) > 0)
			gu7000_adopt(p, &draft);
}

static void gu7000_find_images(struct gu7000_planner *p)
{
	const struct nvfd_band_grid *grid = &p->motion.grid;
	u64 *changes = nvfd_motion_changes(&p->motion);
	struct nvfd_band_cover *c = &p->cover;
	unsigned int i;
	int moved = 0;

	/* Dot-unit images need not keep to the module's bands. */
	if (p->pen.model->series->flags & NVFD_HAS_DOT_IMAGE)
		moved = nvfd_bands_align(grid, changes);

	nvfd_bands_cover(c, grid, changes);
	for (i = 0; i < c->boxes; i++) {
		c->box[i].top -= moved;
		c->box[i].bottom -= moved;
	}
}

/* Takes the box that the cursor reaches soonest; of equals, the first. */
static struct nvfd_box gu7000_take_nearest(struct gu7000_planner *p)
{
	struct nvfd_band_cover *c = &p->cover;
	unsigned int least = U32_MAX, nearest = 0, i;
	struct nvfd_box box;

	for (i = 0; i < min_t(u32, c->boxes, GU7000_LOOKAHEAD); i++) {
		unsigned int distance = nvfd_gu7000_distance(&p->pen, &c->box[i]);

		if (distance < least) {
			least = distance;
			nearest = i;
		}
	}

	box = c->box[nearest];
	c->boxes--;
	memmove(&c->box[nearest], &c->box[nearest + 1], (c->boxes - nearest) * sizeof(box));

	return box;
}

/* Draws @box band by band, in pieces of at most @max_data bytes. */
static void gu7000_put_limited(struct gu7000_planner *p, struct nvfd_box box, unsigned int max_data)
{
	unsigned int top, left;

	for (top = box.top - box.top % NVFD_BYTE_DOTS; top <= box.bottom; top += NVFD_BYTE_DOTS) {
		for (left = box.left; left <= box.right; left += max_data) {
			struct nvfd_box piece = {
				.left = left,
				.right = min_t(u32, left + max_data - 1, box.right),
				.top = top,
				.bottom = top + NVFD_BYTE_DOTS - 1,
			};

			/* Have the pen set the cursor, since tabs might widen the image. */
			p->pen.placed = false;
			nvfd_gu7000_draw(&p->pen, &piece, p->motion.new);
		}
	}
}

static void gu7000_plan_images(struct gu7000_planner *p, unsigned int max_data)
{
	gu7000_find_images(p);
	while (p->cover.boxes) {
		struct nvfd_box box = gu7000_take_nearest(p);
		unsigned int data = nvfd_box_width(&box) * nvfd_box_bands_crossed(&box);

		/* The pen may widen the image, by less than the cursor command that it saves. */
		if (max_data && data + GU7000_CURSOR_BYTES > max_data)
			gu7000_put_limited(p, box, max_data);
		else
			nvfd_gu7000_draw(&p->pen, &box, p->motion.new);
	}
}

static void gu7000_plan(void *planner, const struct nvfd_plan_request *request,
			struct nvfd_buf *out)
{
	bool certain = request->glass == NVFD_GLASS_KEPT || request->glass == NVFD_GLASS_BLANK;
	bool may_slide = request->options & NVFD_PLAN_HORIZONTAL_SCROLL;
	const u64 *new = request->frame->column;
	struct gu7000_planner *p = planner;
	struct nvfd_motion *m = &p->motion;

	if (request->glass >= NVFD_GLASS_FOREIGN)
		p->pen = (struct gu7000_pen){ .model = p->pen.model };
	if (request->glass == NVFD_GLASS_DOUBTED)
		nvfd_gu7000_doubt(&p->pen);
	if (request->glass == NVFD_GLASS_BLANK)
		memset(m->shown, 0, sizeof(m->shown));
	p->pen.out = out;

	nvfd_motion_begin(m, new, certain);
	if (!m->cost)
		return;

	/* The switch may be off because this module scrolls otherwise: rely on none of it. */
	if (p->pen.all_screen && !may_slide) {
		nvfd_gu7000_unslide(&p->pen);
		nvfd_motion_begin(m, new, false);
	}

	if (m->certain)
		gu7000_plan_scroll(p, may_slide);
	if (m->cost)
		gu7000_plan_clears(p);
	if (m->cost)
		gu7000_plan_images(p, request->max_data);

	memcpy(m->shown, new, sizeof(m->shown));
}

const struct nvfd_planner_ops nvfd_gu7000_planner = {
	.size = sizeof(struct gu7000_planner),
	.options = NVFD_PLAN_HORIZONTAL_SCROLL,
	.init = gu7000_plan_init,
	.plan = gu7000_plan,
};
