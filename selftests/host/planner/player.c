// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdlib.h>

#include "canvas.h"
#include "family/family.h"
#include "player.h"

#define K61X_WRITE_MAX	126

#define FEED(p, ...) \
	sim_feed((p)->sim, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

static void *allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(1, "calloc");

	return memory;
}

struct player *player_new(const char *model, unsigned int width, unsigned int height,
			  const struct nvfd_tariff *tariff)
{
	const struct nvfd_model *found = nvfd_model_find(model);
	struct player *p;

	if (!found || !found->series->family->planner)
		return NULL;

	p = allocate(sizeof(*p));
	p->model = *found;
	if (found->width) {
		width = 0;
		height = 0;
	} else {
		p->model.width = width;
		p->model.height = height;
	}

	p->sim = allocate(sim_size());
	if (sim_init(p->sim, model, SIM_PARALLEL, width, height)) {
		player_free(p);
		return NULL;
	}

	p->plan = (struct nvfd_buf){ .data = p->bytes, .size = sizeof(p->bytes) };
	p->ops = found->series->family->planner;
	p->planner = allocate(p->ops->size);
	p->ops->init(p->planner, &p->model, tariff);
	player_restart(p);

	return p;
}

void player_free(struct player *p)
{
	free(p->planner);
	free(p->sim);
	free(p);
}

void player_restart(struct player *p)
{
	sim_control(p->sim, sim_now(p->sim), "power-cycle");
	if (player_is_k61x(p))
		FEED(p, 0x1b, 0x42);
	p->tally.mode = 0;
	p->slid = false;
}

void player_scribble(struct player *p, u64 *seed)
{
	for (int i = 0; i < 40; i++) {
		int x = random_below(seed, p->model.width), y = random_below(seed, p->model.height);

		if (player_is_k61x(p))
			FEED(p, 0x13, x / 2, y / 2, x, y);
		else
			FEED(p, 0x1f, 0x24, x, x >> 8, y / 8, 0,
			     0x1f, 0x28, 0x66, 0x11, 1, 0, 1, 0, 1, random_below(seed, 256));
	}

	/* The worst place for the cursor is in hidden memory. */
	if (p->model.memory_width && random_below(seed, 2))
		FEED(p, 0x1f, 0x24, p->model.width, p->model.width >> 8, 0, 0);
	sim_settle(p->sim);
}

/* The benchmark counts the instructions of this function, by its name. */
void player_plan(struct player *p, const struct nvfd_plan_request *request)
{
	nvfd_buf_clear(&p->plan);
	p->ops->plan(p->planner, request, &p->plan);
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
	if (request->options & NVFD_PLAN_CURSOR_WRITE && t->area_writes)
		return "an area write was used against the switch";
	if (!(request->options & NVFD_PLAN_HORIZONTAL_SCROLL) && t->slides && !p->slid)
		return "a scroll action was used against the switch";

	return NULL;
}

static bool glass_shows(const struct player *p, const struct nvfd_dots *frame)
{
	for (unsigned int x = 0; x < p->model.width; x++)
		for (unsigned int y = 0; y < p->model.height; y++)
			if (sim_dot(p->sim, x, y) != !!(frame->column[x] & nvfd_row_bit(y)))
				return false;

	return true;
}

static void replay(struct player *p, size_t from, size_t to)
{
	sim_mark(p->sim);
	sim_feed(p->sim, p->bytes + from, to - from);
	sim_settle(p->sim);
}

const char *player_show(struct player *p, const struct nvfd_plan_request *request)
{
	const struct sim_stats before = *sim_stats(p->sim), *after;
	const char *fault;

	player_plan(p, request);
	fault = check_commands(p, request);
	if (fault)
		return fault;

	/* Flicker counts from the end of the last scroll. */
	replay(p, 0, p->tally.scrolls_end);
	replay(p, p->tally.scrolls_end, p->plan.len);
	after = sim_stats(p->sim);
	p->slid |= p->tally.slides;

	if (after->bad_commands != before.bad_commands || after->overruns != before.overruns)
		return "the module refused a command";
	if (after->open_uses != before.open_uses && !p->slid)
		return "the plan relies on undocumented behaviour";
	if (!glass_shows(p, request->frame))
		return "the picture is wrong";
	if (after->flickers)
		return "a dot flickered";

	return NULL;
}
