/* SPDX-License-Identifier: GPL-2.0-only */
/* A planner finds cheap commands that turn one picture into the next. */
#ifndef NVFD_PLANNER_H
#define NVFD_PLANNER_H

#include <linux/types.h>

#include "../base/buf.h"
#include "../base/cost.h"
#include "../base/dots.h"
#include "../base/glass.h"
#include "../base/model.h"
#include "steps.h"

/* Switches that the user may change between any two frames. */
#define NVFD_PLAN_CURSOR_WRITE		BIT(0)	/* write images at the cursor, not to an area */
#define NVFD_PLAN_HORIZONTAL_SCROLL	BIT(1)	/* let the module scroll sideways */

/**
 * struct nvfd_plan_request - one update
 * @frame: the picture to show
 * @glass: what has become of the previous picture
 * @options: NVFD_PLAN_*
 * @summed: a checksum vouches for the update, and it cannot see a lost 00. So
 *	no 00 may be among the bytes that decide the length of a command.
 * @max_data: the most data bytes in one command, so that key polls get their
 *	turn; at least 8, or zero for no limit
 * @partial: @frame has only a small part of the changes, so nothing may scroll
 * @overtaken: pictures come faster than they are shown, so shorter steps pay
 * @shown: the shadow, which the planner keeps equal to what its commands have drawn. It
 *	says nothing about a glass that is unverified or foreign.
 * @steps: empty; takes the plan
 */
struct nvfd_plan_request {
	const struct nvfd_dots *frame;
	enum nvfd_glass glass;
	unsigned int options;
	bool summed;
	unsigned int max_data;

	bool partial;
	bool overtaken;
	struct nvfd_dots *shown;
	struct nvfd_steps *steps;
};

/**
 * struct nvfd_planner_ops - a family's planner
 * @size: the size of the planner's state, which holds all its working memory
 * @options: the NVFD_PLAN_* switches that the planner heeds
 * @init: sets up zeroed state; @model outlives it
 * @plan: appends to @out what must go first and whole, and lists the rest as steps.
 *	Together they make at most NVFD_PAINT_MAX bytes of whole commands, and none for an
 *	unchanged picture. A foreign or blank glass follows a fresh @init.
 * @spell: appends the commands of one step; NULL if @plan lists none
 */
struct nvfd_planner_ops {
	size_t size;
	unsigned int options;
	void (*init)(void *planner, const struct nvfd_model *model,
		     const struct nvfd_cost_model *costs);
	void (*plan)(void *planner, const struct nvfd_plan_request *request,
		     struct nvfd_buf *out);
	void (*spell)(void *planner, const struct nvfd_plan_request *request,
		      const struct nvfd_step *step, struct nvfd_buf *out);
};

#endif /* NVFD_PLANNER_H */
