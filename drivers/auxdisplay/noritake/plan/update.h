/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Brings the glass to a picture step by step, and lets a newer picture take over
 * between any two steps.
 *
 * So that nothing starves under a stream of pictures, the work goes in rounds. A
 * round owes the dots that were wrong when it began, and draws those first, from
 * whichever picture is the newest by then.
 */
#ifndef NVFD_UPDATE_H
#define NVFD_UPDATE_H

#include <linux/types.h>

#include "activity.h"
#include "planner.h"

/**
 * struct nvfd_update - the way of a picture to the glass
 * @model: the module
 * @costs: the link's cost model
 * @planner: the state of the family's planner
 * @request: what @planner was last asked
 * @frame: the picture to arrive at
 * @shown: the shadow: what the glass shows once the steps taken so far have been sent
 * @owed: the dots that this round has yet to draw
 * @scratch: the picture of a partial plan, or the dots that ordered steps must precede
 * @activity: how often each part of the picture changes
 * @steps: the plan
 * @next_owed: where in @steps to look for the next step that is owed
 * @next_other: where in @steps to look for the next one that is not
 * @owed_steps: how many owed steps are left
 * @steps_left: how many steps of either kind are left
 * @whole_us: the link time of the last plan that was not partial
 * @overtaken: a bit for each of the latest pictures, set if the next came before it was shown
 * @uncertain: what the glass shows at @owed is not known
 * @progressed: some of @owed has been drawn since the last picture came
 */
struct nvfd_update {
	const struct nvfd_model *model;
	const struct nvfd_cost_model *costs;
	void *planner;
	struct nvfd_plan_request request;

	struct nvfd_dots frame;
	struct nvfd_dots shown;
	struct nvfd_dots owed;
	struct nvfd_dots scratch;
	struct nvfd_activity activity;

	struct nvfd_steps steps;
	unsigned int next_owed;
	unsigned int next_other;
	unsigned int owed_steps;
	unsigned int steps_left;

	u32 whole_us;
	u8 overtaken;
	bool uncertain;
	bool progressed;
};

void nvfd_update_init(struct nvfd_update *u, void *planner, const struct nvfd_model *model,
		      const struct nvfd_cost_model *costs);
void nvfd_update_plan(struct nvfd_update *u, const struct nvfd_plan_request *request,
		      struct nvfd_buf *out);
void nvfd_update_step(struct nvfd_update *u, struct nvfd_buf *out);
bool nvfd_update_may_yield(const struct nvfd_update *u);
void nvfd_update_stop(struct nvfd_update *u);

/* Whether the round is still under way. If not, nvfd_update_plan() begins the next. */
static inline bool nvfd_update_owes(const struct nvfd_update *u)
{
	return u->owed_steps || u->request.partial;
}

static inline bool nvfd_update_has_steps(const struct nvfd_update *u)
{
	return u->steps_left || u->request.partial;
}

/* Notes that a newer picture has come before this one was shown. */
static inline void nvfd_update_overtake(struct nvfd_update *u)
{
	u->overtaken |= 1;
}

#endif /* NVFD_UPDATE_H */
