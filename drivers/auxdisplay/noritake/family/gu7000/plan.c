// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU-7000 planner. It scrolls and clears where that pays, and covers what is
 * left with images. Costs are in the time of an image byte.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../../plan/motion.h"
#include "../../plan/planner.h"
#include "draw.h"

/* Room for the commands of a scroll or a clear. */
#define GU7000_STEP_MAX		80

/* A scroll must save one part in so many. */
#define GU7000_SCROLL_SHARE	6

/* Among how many images the one nearest to the cursor is looked for. */
#define GU7000_LOOKAHEAD	32

/**
 * struct gu7000_planner - the state of the planner
 * @state: the module's state
 * @clear_cost: how much longer a clear, or a scroll by a band, takes than a plain byte
 * @motion: holds the shadow of the glass
 * @cover: working memory
 */
struct gu7000_planner {
	struct gu7000_state state;
	unsigned int clear_cost;
	struct nvfd_motion motion;
	struct nvfd_band_cover cover;
};

static void gu7000_plan_init(void *planner, const struct nvfd_model *model,
			     const struct nvfd_cost_model *costs)
{
	static const u8 home = GU7000_CMD_HOME, clear = GU7000_CMD_CLEAR;
	u32 byte_us = nvfd_cost_us(costs, model, &home, 1);
	struct gu7000_planner *p = planner;

	p->state.model = model;
	p->clear_cost = (nvfd_cost_us(costs, model, &clear, 1) - byte_us) / byte_us;
	p->motion.grid = (struct nvfd_band_grid){
		.width = model->width,
		.bands = gu7000_bands(model),
		.header = model->series->flags & GU7000_HAS_DOT_IMAGE ?
			  GU7000_DOT_IMAGE_BYTES : GU7000_CURSOR_BYTES + GU7000_IMAGE_BYTES,
	};
}

/* Return: a copy of the module's state that emits into @draft, to see how long a step is. */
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
	NVFD_BUF_ON_STACK(draft, GU7000_STEP_MAX);
	const struct nvfd_model *model = p->state.model;
	struct nvfd_motion *m = &p->motion;
	/* A scroll shows, so a lucky likeness between two pictures is not reason enough. */
	int least = m->cost / GU7000_SCROLL_SHARE;
	int columns = 0, sideways = 0, upwards = 0;
	struct nvfd_box window = { };
	struct gu7000_state trial;
	unsigned int bands = 0;

	if (may_hscroll && model->memory_width > model->width)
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
	if (bands) {
		trial = gu7000_dry_run(p, &draft);
		nvfd_gu7000_vscroll(&trial, &window, bands);
		upwards = nvfd_weigh_vscroll(m, &window, bands) - draft.len - bands * p->clear_cost;
	}

	if (upwards > max(sideways, least)) {
		nvfd_gu7000_vscroll(&p->state, &window, bands);
		nvfd_motion_step(m);
	} else if (sideways > least) {
		nvfd_gu7000_hscroll(&p->state, columns);
		/* Only the step that was weighed last can be taken. */
		nvfd_weigh_hscroll(m, columns);
		nvfd_motion_step(m);
	}
}

static void gu7000_plan_clears(struct gu7000_planner *p)
{
	NVFD_BUF_ON_STACK(draft, GU7000_STEP_MAX);
	struct nvfd_clears clears;
	unsigned int i;

	/* The commands of a clear are about as long as the image header that it may save. */
	nvfd_find_clears(&p->motion, p->clear_cost + 1, &clears);
	for (i = 0; i < clears.count; i++) {
		struct gu7000_state trial = gu7000_dry_run(p, &draft);
		int saving = nvfd_weigh_vscroll(&p->motion, &clears.box[i], NVFD_BANDS);

		nvfd_gu7000_clear(&trial, &clears.box[i]);
		if (saving > (int)(draft.len + p->clear_cost)) {
			nvfd_gu7000_clear(&p->state, &clears.box[i]);
			nvfd_motion_step(&p->motion);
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
		unsigned int distance = nvfd_gu7000_distance(&p->state, &c->box[i]);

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

			/* Force a cursor command, since tabs might widen the image. */
			p->state.cursor_known = false;
			nvfd_gu7000_draw(&p->state, &piece, p->motion.new);
		}
	}
}

static void gu7000_plan_images(struct gu7000_planner *p, unsigned int max_data)
{
	gu7000_find_images(p);
	while (p->cover.boxes) {
		struct nvfd_box box = gu7000_take_nearest(p);
		unsigned int data = nvfd_box_width(&box) * nvfd_box_bands_crossed(&box);

		/* Drawing may widen the image, by less than the cursor command that it saves. */
		if (max_data && data + GU7000_CURSOR_BYTES > max_data)
			gu7000_put_limited(p, box, max_data);
		else
			nvfd_gu7000_draw(&p->state, &box, p->motion.new);
	}
}

static void gu7000_plan(void *planner, const struct nvfd_plan_request *request,
			struct nvfd_buf *out)
{
	bool certain = request->glass == NVFD_GLASS_KEPT || request->glass == NVFD_GLASS_BLANK;
	bool may_hscroll = request->options & NVFD_PLAN_HORIZONTAL_SCROLL;
	const u64 *new = request->frame->column;
	struct gu7000_planner *p = planner;
	struct nvfd_motion *m = &p->motion;

	if (request->glass >= NVFD_GLASS_FOREIGN)
		p->state = (struct gu7000_state){ .model = p->state.model };
	if (request->glass == NVFD_GLASS_UNVERIFIED)
		nvfd_gu7000_forget(&p->state);
	if (request->glass == NVFD_GLASS_BLANK)
		memset(m->shown, 0, sizeof(m->shown));
	p->state.out = out;

	nvfd_motion_begin(m, new, certain);
	if (!m->cost)
		return;

	/* The switch may be off because this module scrolls otherwise: rely on none of it. */
	if (p->state.all_screen && !may_hscroll) {
		nvfd_gu7000_undo_hscroll(&p->state);
		nvfd_motion_begin(m, new, false);
	}

	if (m->certain)
		gu7000_plan_scroll(p, may_hscroll);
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
