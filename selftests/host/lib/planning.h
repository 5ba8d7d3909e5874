/* SPDX-License-Identifier: GPL-2.0-only */
/* A planner that takes each picture all the way to the glass. */
#ifndef PLANNING_H
#define PLANNING_H

#include <stdlib.h>

#include "base/family.h"
#include "plan/update.h"

/* The result is for free() to dispose of, and both arguments outlive it. */
static inline struct nvfd_update *update_new(const struct nvfd_model *model,
					     const struct nvfd_cost_model *costs)
{
	struct nvfd_update *update;

	update = calloc(1, sizeof(*update) + nvfd_family_of(model)->planner->size);
	if (!update)
		abort();
	nvfd_update_init(update, update + 1, model, costs);

	return update;
}

/* Appends all the commands for @request. */
static inline void update_whole(struct nvfd_update *update, const struct nvfd_plan_request *request,
				struct nvfd_buf *out)
{
	nvfd_update_plan(update, request, out);
	while (nvfd_update_has_steps(update))
		nvfd_update_step(update, out);
}

#endif /* PLANNING_H */
