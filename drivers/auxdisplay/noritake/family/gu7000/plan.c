// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU-7000 planner. It scrolls and clears where that pays, and covers what is
 * left with images. Costs are in the time of an image byte.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../plan/planner.h"
#include "draw.h"

/* Room for the commands of a scroll or a clear. */
#define GU7000_DRAFT_MAX	112

/* A scroll must save one part in so many. */
#define GU7000_SCROLL_SHARE	6

/* Among how many images the one nearest to the cursor is looked for. */
#define GU7000_LOOKAHEAD	32

/* Cutting an image in two adds a header, which is 3% of this many bytes. */
#define GU7000_HEADER_BYTES	(GU7000_CURSOR_BYTES + GU7000_IMAGE_BYTES)
#define GU7000_BYTES_PER_CUT	(GU7000_HEADER_BYTES * 100 / 3)

/* An image is not worth cutting if it takes less time than this, or has fewer bytes. */
#define GU7000_BRIEF_US		15000
#define GU7000_BRIEF_BYTES	(8 * GU7000_HEADER_BYTES)

static void gu7000_init_longhand(void *planner, const struct nvfd_model *model,
				 const struct nvfd_cost_model *costs)
{
	static const u8 home = GU7000_CMD_HOME, clear = GU7000_CMD_CLEAR;
	u32 byte_us = nvfd_cost_us(costs, model, &home, 1);
	struct gu7000_planner *p = planner;

	p->state.model = model;
	p->is_hazard = nvfd_gu7000_is_hazard;
	nvfd_parser_init(&p->parser, model);
	p->byte_us = byte_us;
	p->clear_cost = (nvfd_cost_us(costs, model, &clear, 1) - byte_us) / byte_us;
	p->motion.grid = (struct nvfd_band_grid){
		.width = model->width,
		.header = model->series->flags & GU7000_HAS_DOT_IMAGE ?
			  GU7000_DOT_IMAGE_BYTES : GU7000_HEADER_BYTES,
	};
}

static void gu7000_init(void *planner, const struct nvfd_model *model,
			const struct nvfd_cost_model *costs)
{
	struct gu7000_planner *p = planner;

	gu7000_init_longhand(p, model, costs);
	p->state.shortcuts = true;
	p->is_hazard = model->series->flags & GU7000_HAS_FLASH ?
		       nvfd_gu7000_is_locked_hazard : NULL;
}

/* Return: where a @box of the pane lies on the glass. */
static struct nvfd_box gu7000_on_glass(const struct gu7000_planner *p, struct nvfd_box box)
{
	box.top += p->top;
	box.bottom += p->top;

	return box;
}

/* Takes the scroll or clear that was weighed last, which has moved dots only within @box. */
static void gu7000_follow(struct gu7000_planner *p, const struct nvfd_box *box)
{
	u64 *shown = p->request->shown->column + nvfd_word_of(0, p->top);
	u64 rows = nvfd_box_rows(box);
	unsigned int x;

	nvfd_motion_step(&p->motion);
	for (x = box->left; x <= box->right; x++)
		shown[x] = (shown[x] & ~rows) | (p->motion.shown[x] & rows);
}

/* Return: a copy of the module's state that emits into @draft, to see how long a scroll is. */
static struct gu7000_state gu7000_dry_run(const struct gu7000_planner *p, struct nvfd_buf *draft)
{
	struct gu7000_state copy = p->state;

	nvfd_buf_clear(draft);
	copy.out = draft;

	return copy;
}

/* The columns that change, or all if that does no harm, since then no window is needed. */
static struct nvfd_box gu7000_vscroll_columns(const struct nvfd_motion *m)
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

/* Scrolls sideways or up, whichever saves more once its own commands are paid for. */
static void gu7000_plan_scroll(struct gu7000_planner *p, bool may_hscroll)
{
	NVFD_BUF_ON_STACK(draft, GU7000_DRAFT_MAX);
	const struct nvfd_model *model = p->state.model;
	struct nvfd_motion *m = &p->motion;
	/* A scroll shows, so a lucky likeness between two pictures is not reason enough. */
	int least = m->cost / GU7000_SCROLL_SHARE;
	int columns = 0, sideways = 0, upwards = 0;
	struct nvfd_box all = { .right = model->width - 1, .bottom = model->height - 1 };
	struct nvfd_box window = { }, on_glass;
	struct gu7000_state trial;
	unsigned int bands = 0;

	if (may_hscroll && model->memory_width > model->width && model->height <= NVFD_PANE_HEIGHT)
		columns = nvfd_find_hscroll(m, model->memory_width - model->width);
	if (columns) {
		trial = gu7000_dry_run(p, &draft);
		nvfd_gu7000_hscroll(&trial, columns);
		sideways = nvfd_weigh_hscroll(m, columns) - draft.len;
	}

	if (m->grid.bands > 1) {
		window = gu7000_vscroll_columns(m);
		bands = nvfd_find_vscroll(m, &window);
	}
	on_glass = gu7000_on_glass(p, window);
	if (bands) {
		trial = gu7000_dry_run(p, &draft);
		nvfd_gu7000_vscroll(&trial, &on_glass, bands);
		upwards = nvfd_weigh_vscroll(m, &window, bands) - draft.len - bands * p->clear_cost;
	}

	if (upwards > max(sideways, least)) {
		nvfd_gu7000_vscroll(&p->state, &on_glass, bands);
		gu7000_follow(p, &window);
	} else if (sideways > least) {
		nvfd_gu7000_hscroll(&p->state, columns);
		/* Only the step that was weighed last can be taken. */
		nvfd_weigh_hscroll(m, columns);
		gu7000_follow(p, &all);
	}
}

static void gu7000_plan_clears(struct gu7000_planner *p)
{
	NVFD_BUF_ON_STACK(draft, GU7000_DRAFT_MAX);
	struct nvfd_clears clears;
	unsigned int i;

	/* The commands of a clear are about as long as the image header that it may save. */
	nvfd_find_clears(&p->motion, p->clear_cost + 1, &clears);
	for (i = 0; i < clears.count; i++) {
		struct gu7000_state trial = gu7000_dry_run(p, &draft);
		int saving = nvfd_weigh_vscroll(&p->motion, &clears.box[i], NVFD_BANDS);
		struct nvfd_box box = gu7000_on_glass(p, clears.box[i]);

		nvfd_gu7000_clear(&trial, &box);
		if (saving > (int)(draft.len + p->clear_cost)) {
			nvfd_gu7000_clear(&p->state, &box);
			gu7000_follow(p, &box);
		}
	}
}

static void gu7000_find_images(struct gu7000_planner *p)
{
	const struct nvfd_band_grid *grid = &p->motion.grid;
	u64 *changes = nvfd_motion_changes(&p->motion, p->motion.shown);
	struct nvfd_band_cover *c = &p->cover;
	unsigned int i;
	int moved = 0;

	/* Dot-unit images need not keep to the module's bands. */
	if (p->state.model->series->flags & GU7000_HAS_DOT_IMAGE)
		moved = nvfd_bands_align(grid, changes);

	nvfd_bands_cover(c, grid, changes);
	for (i = 0; i < c->boxes; i++) {
		c->box[i].top += p->top - moved;
		c->box[i].bottom += p->top - moved;
	}
}

/* Takes the box that the cursor reaches soonest; of equals, the first. */
static struct nvfd_box gu7000_take_nearest(struct nvfd_band_cover *c,
					   const struct gu7000_state *state)
{
	unsigned int least = U32_MAX, nearest = 0, i;
	struct nvfd_box box;

	for (i = 0; i < min_t(u32, c->boxes, GU7000_LOOKAHEAD); i++) {
		unsigned int distance = nvfd_gu7000_distance(state, &c->box[i]);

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

/*
 * Lists @box in steps of equal width. A still picture gives up 3% of its link time for
 * that. A stream gets twice as many, which is about when its glass is freshest.
 */
static void gu7000_list_image(struct gu7000_planner *p, struct nvfd_box box)
{
	unsigned int data = nvfd_box_width(&box) * nvfd_box_bands(&box);
	unsigned int parts = 1 + (data + GU7000_HEADER_BYTES) / GU7000_BYTES_PER_CUT;
	unsigned int brief = max_t(u32, GU7000_BRIEF_US / p->byte_us, GU7000_BRIEF_BYTES);
	struct nvfd_steps *steps = p->request->steps;

	if (p->request->overtaken)
		parts *= 2;
	parts = min(parts, 1 + data / brief);

	for (; parts; parts--) {
		struct nvfd_box part = box;

		part.right = box.left + nvfd_box_width(&box) / parts - 1;
		nvfd_add_step(steps, part, 0);
		box.left = part.right + 1;
	}
	steps->us += (p->motion.grid.header + data) * p->byte_us;
}

static void gu7000_plan_images(struct gu7000_planner *p)
{
	struct gu7000_state cursor = p->state;

	gu7000_find_images(p);
	while (p->cover.boxes) {
		struct nvfd_box box = gu7000_take_nearest(&p->cover, &cursor);

		gu7000_list_image(p, box);
		nvfd_gu7000_rehearse(&cursor, &box);
	}
}

/* Draws @box band by band, in pieces of at most &nvfd_plan_request.max_data bytes. */
static void gu7000_put_limited(struct gu7000_planner *p, struct nvfd_box box,
			       const struct nvfd_plan_request *request)
{
	unsigned int top, left;

	for (top = box.top - box.top % NVFD_BYTE_DOTS; top <= box.bottom; top += NVFD_BYTE_DOTS) {
		for (left = box.left; left <= box.right; left += request->max_data) {
			struct nvfd_box piece = {
				.left = left,
				.right = min_t(u32, left + request->max_data - 1, box.right),
				.top = top,
				.bottom = top + NVFD_BYTE_DOTS - 1,
			};

			/* Force a cursor command, since tabs might widen the image. */
			p->state.cursor_known = false;
			nvfd_gu7000_draw(&p->state, &piece, request);
		}
	}
}

static void gu7000_put_step(struct gu7000_planner *p, const struct nvfd_plan_request *request,
			    const struct nvfd_step *step)
{
	unsigned int data = nvfd_box_width(&step->box) * nvfd_box_bands_crossed(&step->box);

	/* Drawing may widen the image, by less than the cursor command that it saves. */
	if (request->max_data && data + GU7000_CURSOR_BYTES > request->max_data)
		gu7000_put_limited(p, step->box, request);
	else
		nvfd_gu7000_draw(&p->state, &step->box, request);
}

static void gu7000_spell(void *planner, const struct nvfd_plan_request *request,
			 const struct nvfd_step *step, struct nvfd_buf *out)
{
	struct gu7000_planner *p = planner;
	size_t at = out->len;

	p->state.out = out;
	gu7000_put_step(p, request, step);
	nvfd_gu7000_guard_images(p, out, at);
}

static void gu7000_plan_panes(struct gu7000_planner *p, bool certain, bool may_hscroll)
{
	const struct nvfd_plan_request *request = p->request;
	unsigned int height = p->state.model->height;
	struct nvfd_motion *m = &p->motion;

	for (p->top = 0; p->top < height; p->top += NVFD_PANE_HEIGHT) {
		unsigned int word = nvfd_word_of(0, p->top);

		m->grid.bands = min_t(u32, height - p->top, NVFD_PANE_HEIGHT) / NVFD_BYTE_DOTS;
		nvfd_motion_begin(m, certain ? request->shown->column + word : NULL,
				  request->frame->column + word);
		if (m->cost && certain && !request->partial)
			gu7000_plan_scroll(p, may_hscroll);
		if (m->cost)
			gu7000_plan_clears(p);
		if (m->cost)
			gu7000_plan_images(p);
	}
}

/* Nobody knows what the glass shows after this, so all steps go at once. */
static void gu7000_plan_unscrolled(struct gu7000_planner *p)
{
	struct nvfd_steps *steps = p->request->steps;
	unsigned int i;

	nvfd_gu7000_undo_hscroll(&p->state);
	gu7000_plan_panes(p, false, false);
	for (i = 0; i < steps->count; i++)
		gu7000_put_step(p, p->request, &steps->at[i]);
	steps->count = 0;
}

static void gu7000_plan(void *planner, const struct nvfd_plan_request *request,
			struct nvfd_buf *out)
{
	bool certain = request->glass == NVFD_GLASS_KEPT || request->glass == NVFD_GLASS_BLANK;
	bool may_hscroll = request->options & NVFD_PLAN_HORIZONTAL_SCROLL;
	struct gu7000_planner *p = planner;
	size_t at = out->len;

	p->request = request;
	p->state.out = out;
	if (request->glass == NVFD_GLASS_UNVERIFIED)
		nvfd_gu7000_forget(&p->state);
	if (certain && !memcmp(request->shown, request->frame, sizeof(*request->frame)))
		return;

	/* The switch may be off because this module scrolls otherwise: rely on none of it. */
	if (p->state.all_screen && !may_hscroll)
		gu7000_plan_unscrolled(p);
	else
		gu7000_plan_panes(p, certain, may_hscroll);
	nvfd_gu7000_guard_images(p, out, at);
}

const struct nvfd_planner_ops nvfd_gu7000_planner = {
	.size = sizeof(struct gu7000_planner),
	.options = NVFD_PLAN_HORIZONTAL_SCROLL,
	.init = gu7000_init,
	.plan = gu7000_plan,
	.spell = gu7000_spell,
};

const struct nvfd_planner_ops nvfd_gu7000_longhand_planner = {
	.size = sizeof(struct gu7000_planner),
	.options = NVFD_PLAN_HORIZONTAL_SCROLL,
	.init = gu7000_init_longhand,
	.plan = gu7000_plan,
	.spell = gu7000_spell,
};
