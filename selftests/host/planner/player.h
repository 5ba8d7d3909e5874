/* SPDX-License-Identifier: GPL-2.0-only */
/* A planner, with a simulated module that its plans are replayed on. */
#ifndef PLAYER_H
#define PLAYER_H

#include "canvas.h"
#include "family/k61x/k61x.h"
#include "panel.h"
#include "planning.h"
#include "tally.h"

struct player {
	struct panel panel;
	const struct nvfd_planner_ops *ops;
	struct nvfd_update *update;
	/* Has seen the plans since the module was started. */
	struct nvfd_parser module;
	/* Scroll actions have been sent, so drawing hangs on an undocumented reading. */
	bool slid;
	/* The latest plan */
	struct nvfd_buf plan;
	struct tally tally;
	u8 bytes[NVFD_PAINT_MAX];
};

/* @width and @height are for the any-size models. Returns NULL if there is no such module. */
struct player *player_new(const char *model, unsigned int width, unsigned int height,
			  const struct nvfd_cost_model *costs);
void player_free(struct player *p);

/* Switches the module off and on, and sets it up as the driver does. */
void player_restart(struct player *p);

/* Overwrites the glass behind the planner's back, leaving the modes as they are. */
void player_scribble(struct player *p);

void player_plan(struct player *p, const struct nvfd_plan_request *request);

/* Plans and replays. Returns NULL if all is as it should be, or else what is not. */
const char *player_show(struct player *p, const struct nvfd_plan_request *request);

/*
 * Like player_show(), but stops at the first chance after @len bytes for a newer
 * picture to take over. The glass must then equal the planner's shadow.
 */
const char *player_show_part(struct player *p, const struct nvfd_plan_request *request, size_t len);

/* A dark picture of the module's size. */
static inline struct canvas player_canvas(const struct player *p)
{
	return (struct canvas){ .width = p->panel.model.width, .height = p->panel.model.height };
}

static inline bool player_is_k61x(const struct player *p)
{
	return p->ops == &nvfd_k61x_planner;
}

#endif /* PLAYER_H */
