// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdlib.h>

#include "player.h"
#include "random.h"

#define K61X_WRITE_MAX	126

static void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(1, "calloc");

	return memory;
}

struct player *player_new(const char *model, unsigned int width, unsigned int height,
			  const struct nvfd_cost_model *costs)
{
	struct panel panel;
	struct player *p;

	if (!panel_open(&panel, model, width, height))
		return NULL;

	p = allocate(sizeof(*p));
	p->panel = panel;
	p->plan = (struct nvfd_buf){ .data = p->bytes, .size = sizeof(p->bytes) };
	p->ops = nvfd_family_of(&panel.model)->planner;
	p->update = update_new(&p->panel.model, costs);
	nvfd_parser_init(&p->module, &p->panel.model);

	return p;
}

void player_free(struct player *p)
{
	panel_close(&p->panel);
	free(p->update);
	free(p);
}

void player_restart(struct player *p)
{
	panel_restart(&p->panel);
	nvfd_parser_init(&p->module, &p->panel.model);
	p->tally.mode = 0;
	p->slid = false;
}

void player_scribble(struct player *p)
{
	const struct nvfd_model *model = &p->panel.model;
	const u8 to_hidden[] = { 0x1f, 0x24, model->width, model->width >> 8, 0, 0 };

	for (int i = 0; i < 40; i++) {
		int x = random_below(model->width), y = random_below(model->height);

		panel_scribble(&p->panel, x, y, random_below(256));
	}

	/* The worst place for the cursor is in hidden memory. */
	if (model->memory_width && random_below(2))
		panel_send(&p->panel, to_hidden, sizeof(to_hidden));
}

/* The benchmark counts the instructions of this function, by its name. */
void player_plan(struct player *p, const struct nvfd_plan_request *request)
{
	nvfd_buf_clear(&p->plan);
	update_whole(p->update, request, &p->plan);
}

/* Adds to the plan what the driver puts between its commands on the way out. */
static void guard(struct player *p)
{
	const struct nvfd_family *family = nvfd_family_of(&p->panel.model);
	static u8 plan[NVFD_PAINT_MAX];
	size_t len = p->plan.len;

	if (!family->guard_eeprom || p->plan.overflowed)
		return;

	memcpy(plan, p->bytes, len);
	nvfd_buf_clear(&p->plan);
	for (size_t done = 0; done < len;) {
		size_t before = p->plan.len, taken;

		done += family->guard_eeprom(&p->plan, &p->module, plan + done, len - done);
		nvfd_parse_all(&p->module, p->bytes + before, p->plan.len - before);
		taken = nvfd_parse_command(&p->module, plan + done, len - done);
		nvfd_buf_put(&p->plan, plan + done, taken);
		done += taken;
	}
}

static const char *check_commands(struct player *p, const struct nvfd_plan_request *request)
{
	struct tally *t = &p->tally;

	if (p->plan.overflowed)
		return "the plan is too long";
	if (!(player_is_k61x(p) ? tally_k61x : tally_gu7000)(t, p->bytes, p->plan.len))
		return "the plan has an unknown, ambiguous or unfinished command";
	if (request->max_data && t->longest_data > request->max_data)
		return "a command has too much data";
	if (t->longest_write > K61X_WRITE_MAX)
		return "a graphic write is longer than any that is known to work";
	if (request->summed && t->zero_corners)
		return "a zero, which the checksum cannot vouch for, decides a command's length";
	if (request->options & NVFD_PLAN_CURSOR_WRITE && t->area_writes)
		return "an area write was used against the switch";
	if (!(request->options & NVFD_PLAN_HORIZONTAL_SCROLL) && t->slides && !p->slid)
		return "a scroll action was used against the switch";

	return NULL;
}

static void replay(struct player *p, size_t from, size_t to)
{
	sim_mark(p->panel.sim);
	panel_send(&p->panel, p->bytes + from, to - from);
}

static const char *send_plan(struct player *p, const struct nvfd_plan_request *request,
			     bool may_flicker)
{
	const struct sim_stats before = *sim_stats(p->panel.sim), *after;
	const char *fault;

	guard(p);
	fault = check_commands(p, request);
	if (fault)
		return fault;

	/* Flicker counts from the end of the last scroll. */
	replay(p, 0, p->tally.scrolls_end);
	replay(p, p->tally.scrolls_end, p->plan.len);
	after = sim_stats(p->panel.sim);
	p->slid |= p->tally.slides;

	if (after->bad_commands != before.bad_commands || after->overruns != before.overruns)
		return "the module refused a command";
	if (after->open_uses != before.open_uses && !p->slid)
		return "the plan relies on undocumented behaviour";

	return after->flickers && !may_flicker ? "a dot flickered" : NULL;
}

const char *player_show(struct player *p, const struct nvfd_plan_request *request)
{
	const char *fault;

	player_plan(p, request);
	fault = send_plan(p, request, false);
	if (!fault && !glass_shows(p->panel.sim, request->frame))
		return "the picture is wrong";

	return fault;
}

const char *player_show_part(struct player *p, const struct nvfd_plan_request *request, size_t len)
{
	struct nvfd_update *update = p->update;
	const char *fault = NULL;

	nvfd_buf_clear(&p->plan);
	nvfd_update_plan(update, request, &p->plan);

	/* A scroll may move a small change that went first, so that is replayed by itself. */
	while (update->request.partial && update->steps_left)
		nvfd_update_step(update, &p->plan);
	if (update->request.partial) {
		/* It may invert dots that somebody else has left, which are wrong anyway. */
		fault = send_plan(p, request, update->uncertain);
		nvfd_buf_clear(&p->plan);
	}

	while (nvfd_update_has_steps(update) &&
	       (p->plan.len < len || !nvfd_update_may_yield(update)))
		nvfd_update_step(update, &p->plan);
	if (nvfd_update_has_steps(update))
		nvfd_update_overtake(update);

	if (!fault)
		fault = send_plan(p, request, false);
	if (!fault && !update->uncertain && !glass_shows(p->panel.sim, &update->shown))
		return "the shadow is wrong";

	return fault;
}
