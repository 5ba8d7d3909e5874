// SPDX-License-Identifier: GPL-2.0-only
/* Orders the steps of a plan: small changes first, then what has waited longest. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../base/family.h"
#include "update.h"

/* A plan that is shorter than this keeps nobody waiting, and its picture shows whole. */
#define NVFD_LONG_PLAN_US	60000
/* Below this, planning twice for each frame of an animation costs more than it gains. */
#define NVFD_VERY_LONG_PLAN_US	120000
/* Small changes may take this long ahead of the rest, and one part in so many of a plan. */
#define NVFD_SMALL_MAX_US	80000
#define NVFD_SMALL_SHARE	4

static const struct nvfd_planner_ops *planner_ops(const struct nvfd_update *u)
{
	return nvfd_family_of(u->model)->planner;
}

static bool touches(const struct nvfd_dots *dots, const struct nvfd_box *box)
{
	u64 rows = nvfd_box_rows(box);
	unsigned int word;

	nvfd_for_each_word(word, box)
		if (dots->column[word] & rows)
			return true;

	return false;
}

/* An owed dot that the newest picture has put right by itself needs no step. */
static bool draws_owed(const struct nvfd_update *u, const struct nvfd_box *box)
{
	u64 rows = nvfd_box_rows(box);
	unsigned int word;

	nvfd_for_each_word(word, box)
		if (u->owed.column[word] & rows & (u->shown.column[word] ^ u->frame.column[word]))
			return true;

	return false;
}

/* Adds to @dots all that a step in @box may draw. */
static void add_reach(const struct nvfd_update *u, struct nvfd_dots *dots, struct nvfd_box box)
{
	unsigned int word;
	u64 rows;

	rows = nvfd_box_rows(&box);
	for (word = 1; word < NVFD_STEP_MARGIN; word *= 2)
		rows |= rows << word | rows >> word;
	box.left -= min_t(u32, box.left, NVFD_STEP_MARGIN);
	box.right = min_t(u32, box.right + NVFD_STEP_MARGIN, u->model->width - 1);

	nvfd_for_each_word(word, &box)
		dots->column[word] |= rows;
}

/* Marks the steps that draw owed dots, and those that must precede them. */
static void mark_owed(struct nvfd_update *u)
{
	struct nvfd_steps *steps = &u->steps;
	unsigned int i = steps->count;

	memset(&u->scratch, 0, sizeof(u->scratch));
	while (i--) {
		struct nvfd_step *step = &steps->at[i];

		step->owed = draws_owed(u, &step->box) ||
			     (i < steps->ordered && touches(&u->scratch, &step->box));
		u->owed_steps += step->owed;
		if (step->owed && steps->ordered)
			add_reach(u, &u->scratch, step->box);
	}
}

/* Drops the steps that are left. What they were to draw stays wrong in the shadow. */
void nvfd_update_stop(struct nvfd_update *u)
{
	u->steps.count = 0;
	u->steps.ordered = 0;
	u->steps.us = 0;
	u->next_owed = 0;
	u->next_other = 0;
	u->owed_steps = 0;
	u->steps_left = 0;
	u->request.partial = false;
}

static void run_planner(struct nvfd_update *u, const struct nvfd_dots *frame, enum nvfd_glass glass,
			struct nvfd_buf *out)
{
	nvfd_update_stop(u);
	u->request.frame = frame;
	u->request.glass = glass;
	u->request.partial = frame != &u->frame;
	planner_ops(u)->plan(u->planner, &u->request, out);
	u->steps_left = u->steps.count;
}

/* Makes the shadow at the owed dots equal to the frame, or its opposite if @wrong. */
static void presume(struct nvfd_update *u, bool wrong)
{
	u64 flip = wrong ? ~0ULL : 0;
	unsigned int word;

	for (word = 0; word < NVFD_WORDS; word++)
		u->shown.column[word] ^= u->owed.column[word] &
					 (u->shown.column[word] ^ u->frame.column[word] ^ flip);
}

static void plan_whole(struct nvfd_update *u, enum nvfd_glass glass, struct nvfd_buf *out)
{
	if (u->uncertain) {
		presume(u, true);
		glass = max(glass, NVFD_GLASS_UNVERIFIED);
	}

	run_planner(u, &u->frame, glass, out);
	u->whole_us = u->steps.us;
	mark_owed(u);
}

/* Once every dot has been drawn, the rest of a plan that redraws them all is wasteful. */
static void end_uncertainty(struct nvfd_update *u, struct nvfd_buf *out)
{
	if (!u->uncertain || nvfd_update_owes(u))
		return;

	u->uncertain = false;
	if (u->steps_left)
		run_planner(u, &u->frame, NVFD_GLASS_KEPT, out);
}

/* Return: whether the picture has a small change, which is now planned by itself. */
static bool plan_small_change(struct nvfd_update *u, struct nvfd_buf *out)
{
	u32 byte_us = max_t(u32, u->costs->wire_us, nvfd_family_of(u->model)->timing.filler_us);
	u32 budget_us = min_t(u32, u->whole_us / NVFD_SMALL_SHARE, NVFD_SMALL_MAX_US);

	if (!u->overtaken || u->whole_us < NVFD_LONG_PLAN_US)
		return false;

	u->scratch = u->shown;
	if (!nvfd_activity_take_quiet(&u->activity, budget_us / byte_us,
				      u->whole_us < NVFD_VERY_LONG_PLAN_US, &u->frame, &u->scratch))
		return false;

	run_planner(u, &u->scratch, NVFD_GLASS_KEPT, out);
	return true;
}

static void begin_round(struct nvfd_update *u, enum nvfd_glass glass)
{
	unsigned int word;

	/* No shadow is worth keeping then, and a recovery may have changed the link's costs. */
	if (glass >= NVFD_GLASS_FOREIGN) {
		memset(&u->shown, 0, sizeof(u->shown));
		memset(u->planner, 0, planner_ops(u)->size);
		planner_ops(u)->init(u->planner, u->model, u->costs);
	}

	u->uncertain = glass == NVFD_GLASS_UNVERIFIED || glass == NVFD_GLASS_FOREIGN;
	for (word = 0; word < NVFD_WORDS; word++)
		u->owed.column[word] = u->uncertain ?
				       nvfd_word_rows(word, u->model->width, u->model->height) :
				       u->shown.column[word] ^ u->frame.column[word];
}

/**
 * nvfd_update_plan() - set out for a picture, from what the glass will show by now
 * @u: the update
 * @request: the members before &nvfd_plan_request.partial. The first is for a foreign
 *	or blank glass. Its frame is copied.
 * @out: takes the commands that precede the steps
 */
void nvfd_update_plan(struct nvfd_update *u, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out)
{
	bool kept = request->glass == NVFD_GLASS_KEPT;
	bool same_round = kept && nvfd_update_owes(u);

	u->request.options = request->options;
	u->request.summed = request->summed;
	u->request.max_data = request->max_data;
	if (same_round && !memcmp(request->frame, &u->frame, sizeof(u->frame)))
		return;

	/* A partial plan redraws the dots around its own, which had better look right. */
	if (same_round && u->uncertain)
		presume(u, false);
	nvfd_activity_note(&u->activity, &u->frame, request->frame);
	u->frame = *request->frame;
	if (!same_round)
		begin_round(u, request->glass);

	u->request.overtaken = u->overtaken & 1;
	u->progressed = false;
	if (!kept || !plan_small_change(u, out))
		plan_whole(u, request->glass, out);
	end_uncertainty(u, out);
	u->overtaken <<= 1;
}

static const struct nvfd_step *take_step(struct nvfd_update *u)
{
	bool owed = u->owed_steps;
	unsigned int *next = owed ? &u->next_owed : &u->next_other;

	while (u->steps.at[*next].owed != owed)
		++*next;
	u->owed_steps -= owed;
	u->steps_left--;

	return &u->steps.at[(*next)++];
}

/* The dots of @box that are right now are owed no more. */
static void settle(struct nvfd_update *u, const struct nvfd_box *box)
{
	u64 rows = nvfd_box_rows(box), any = 0;
	unsigned int word;

	nvfd_for_each_word(word, box) {
		u64 wrong = u->shown.column[word] ^ u->frame.column[word];
		u64 settled = u->owed.column[word] & rows & ~wrong;

		u->owed.column[word] ^= settled;
		any |= settled;
	}
	u->progressed |= !!any;
}

/* Appends the next commands, which may be none. Only while nvfd_update_has_steps(). */
void nvfd_update_step(struct nvfd_update *u, struct nvfd_buf *out)
{
	if (u->steps_left) {
		const struct nvfd_step *step = take_step(u);

		planner_ops(u)->spell(u->planner, &u->request, step, out);
		if (step->owed)
			settle(u, &step->box);
	} else {
		plan_whole(u, NVFD_GLASS_KEPT, out);
	}

	end_uncertainty(u, out);
}

/* Whether a newer picture may take over now, with the round still sure to end. */
bool nvfd_update_may_yield(const struct nvfd_update *u)
{
	if (u->request.partial || u->whole_us < NVFD_LONG_PLAN_US)
		return false;

	return u->progressed || !u->owed_steps;
}

/* @u is zeroed, @planner has room for the family's planner, and all arguments outlive @u. */
void nvfd_update_init(struct nvfd_update *u, void *planner, const struct nvfd_model *model,
		      const struct nvfd_cost_model *costs)
{
	u->planner = planner;
	u->model = model;
	u->costs = costs;
	u->request.shown = &u->shown;
	u->request.steps = &u->steps;
}
