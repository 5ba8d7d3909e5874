// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever the frames, the module and the link, a plan gives the right picture
 * without flicker. PLANNER_SEED and PLANNER_FRAMES make it a longer search.
 */

#include <kselftest_harness.h>
#include <linux/kernel.h>

#include "baselines.h"
#include "mutate.h"
#include "random.h"

static const struct nvfd_cost_model cost_models[] = {
	{ .wire_us = 26 },
	{ .wire_us = 521, .overlapped = true, .buffered = true },
	{ .wire_us = 1, .blind = true },
	{ .wire_us = 11 },
	{ .wire_us = 87, .overlapped = true, .blind = true },
	{ .wire_us = 9167, .overlapped = true },
};

/* The simulator's readings of what no document settles, where they bear on drawing. */
static const struct {
	const char *name;
	const char *values[4];
	int count;
} readings[] = {
	{ "area_cursor", { "end", "start", "past", "kept" }, 4 },
	{ "area_order", { "cursor", "rows", "columns" }, 3 },
	{ "lengthwise_step", { "byte", "dot" }, 2 },
	{ "edge", { "wrap", "clip", "next" }, 3 },
	{ "window_cursor", { "relative", "absolute" }, 2 },
	{ "init_origin", { "reset", "kept" }, 2 },
};

FIXTURE(planner) {
	struct canvas canvas;
	int frames;
};

FIXTURE_VARIANT(planner) {
	const char *model;
	unsigned int width;
	unsigned int height;
};

FIXTURE_VARIANT_ADD(planner, k61x_256x32) { "gu256x32d-k610a8" };
FIXTURE_VARIANT_ADD(planner, k61x_240x64) { "gu240x64d-k612a8" };
FIXTURE_VARIANT_ADD(planner, k61x_180x32) { "gu180x32d-k612a8" };
FIXTURE_VARIANT_ADD(planner, k61x_256x64) { "gu-k61xa8", 256, 64 };
FIXTURE_VARIANT_ADD(planner, k61x_37x13) { "gu-k61xa8", 37, 13 };
FIXTURE_VARIANT_ADD(planner, k61x_8x8) { "gu-k61xa8", 8, 8 };
FIXTURE_VARIANT_ADD(planner, a4_126x64) { "gu126x64d-k610a4" };
FIXTURE_VARIANT_ADD(planner, a4_144x40) { "gu144x40d-k610a4" };
FIXTURE_VARIANT_ADD(planner, a4_101x27) { "gu-k61xa4", 101, 27 };
FIXTURE_VARIANT_ADD(planner, gu7000_256x64) { "gu256x64d-7000" };
FIXTURE_VARIANT_ADD(planner, gu7000_112x16) { "gu112x16g-7000" };
FIXTURE_VARIANT_ADD(planner, gu7000_280x16) { "gu280x16g-7003" };
FIXTURE_VARIANT_ADD(planner, gu7000_140x32) { "gu140x32f-7000" };
FIXTURE_VARIANT_ADD(planner, gu7000_512x64) { "gu-7000", 512, 64 };
FIXTURE_VARIANT_ADD(planner, gu7000_8x8) { "gu-7000", 8, 8 };
FIXTURE_VARIANT_ADD(planner, b_140x32) { "gu140x32f-7003b" };
FIXTURE_VARIANT_ADD(planner, b_200x40) { "gu-7003b", 200, 40 };
FIXTURE_VARIANT_ADD(planner, b_512x64) { "gu-7003b", 512, 64 };
FIXTURE_VARIANT_ADD(planner, gu_d_256x64) { "gu256x64c-d903m" };
FIXTURE_VARIANT_ADD(planner, gu_d_256x128) { "gu256x128c-d903m" };

static int setting(const char *name, int usual)
{
	return getenv(name) ? atoi(getenv(name)) : usual;
}

FIXTURE_SETUP(planner)
{
	u64 seed = setting("PLANNER_SEED", 1);

	self->frames = setting("PLANNER_FRAMES", 40);
	for (const char *c = variant->model; *c; c++)
		seed = seed * 31 + *c + variant->width;
	seed_random(seed);
}

FIXTURE_TEARDOWN(planner)
{
}

/* Now and then, does to the module what a state of the glass stands for. */
static enum nvfd_glass mishap(struct player *p, bool first)
{
	int luck = random_below(first ? 2 : 24);

	if (luck < 2)
		player_restart(p);
	if (luck >= 1 && luck <= 3)
		player_scribble(p);

	switch (luck) {
	case 0:
		return NVFD_GLASS_BLANK;
	case 1:
		return NVFD_GLASS_FOREIGN;
	case 2 ... 4:
		return NVFD_GLASS_UNVERIFIED;
	default:
		return NVFD_GLASS_KEPT;
	}
}

TEST_F(planner, any_frames_arrive)
{
	static const unsigned int limits[] = { 0, 0, 0, 8, 9, 30, 200 };
	struct nvfd_plan_request request = { .frame = &self->canvas.dots };

	for (size_t t = 0; t < ARRAY_SIZE(cost_models); t++) {
		struct player *p = player_new(variant->model, variant->width, variant->height,
					      &cost_models[t]);

		ASSERT_NE(NULL, p);
		self->canvas = player_canvas(p);
		for (size_t i = 0; i < ARRAY_SIZE(readings); i++)
			ASSERT_EQ(0, sim_set_option(p->panel.sim, readings[i].name,
						    readings[i].values[t % readings[i].count]));

		for (int frame = 0; frame < self->frames; frame++) {
			const char *fault;

			for (int i = random_below(5) / 3; i >= 0; i--)
				mutate(&self->canvas);
			request.summed = random_below(2);
			if (frame % 8 == 0)
				request.options = needed_plan_options(&p->panel.model) |
						  (random_below(4) & p->ops->options);
			request.max_data = PICK(limits);
			request.glass = mishap(p, !frame);

			fault = player_show(p, &request);
			ASSERT_EQ(NULL, fault)
				TH_LOG("costs %zu, frame %d: %s", t, frame, fault);

			request.glass = NVFD_GLASS_KEPT;
			player_plan(p, &request);
			ASSERT_EQ(0, p->plan.len);
		}
		player_free(p);
	}
}

TEST_F(planner, the_last_of_a_stream_arrives)
{
	static const unsigned int limits[] = { 0, 0, 0, 9, 200 };
	struct nvfd_plan_request request = { .frame = &self->canvas.dots };

	for (size_t t = 0; t < ARRAY_SIZE(cost_models); t++) {
		struct player *p = player_new(variant->model, variant->width, variant->height,
					      &cost_models[t]);
		const char *fault;

		ASSERT_NE(NULL, p);
		self->canvas = player_canvas(p);
		for (size_t i = 0; i < ARRAY_SIZE(readings); i++)
			ASSERT_EQ(0, sim_set_option(p->panel.sim, readings[i].name,
						    readings[i].values[t % readings[i].count]));

		for (int frame = 0; frame < self->frames; frame++) {
			mutate(&self->canvas);
			request.summed = random_below(2);
			if (frame % 8 == 0)
				request.options = needed_plan_options(&p->panel.model) |
						  (random_below(4) & p->ops->options);
			request.max_data = PICK(limits);
			request.glass = nvfd_update_owes(p->update) ? NVFD_GLASS_KEPT :
								      mishap(p, !frame);

			fault = player_show_part(p, &request, random_below(200));
			ASSERT_EQ(NULL, fault)
				TH_LOG("costs %zu, frame %d: %s", t, frame, fault);
		}

		request.glass = NVFD_GLASS_KEPT;
		ASSERT_EQ(NULL, player_show_part(p, &request, NVFD_PAINT_MAX));
		ASSERT_TRUE(glass_shows(p->panel.sim, request.frame));
		player_free(p);
	}
}

TEST_F(planner, no_frame_is_slower_than_a_baseline)
{
	const struct link *links[] = { &link_spi, &link_19200 };

	for (size_t i = 0; i < ARRAY_SIZE(links); i++) {
		const struct link *link = strstr(variant->model, "-k61") ? links[i] : &link_38400;
		struct player *p = player_new(variant->model, variant->width, variant->height,
					      &link->costs);
		struct nvfd_plan_request request = { &self->canvas.dots, NVFD_GLASS_BLANK };

		ASSERT_NE(NULL, p);
		self->canvas = player_canvas(p);
		request.options = needed_plan_options(&p->panel.model);
		for (int frame = 0; frame < self->frames; frame++) {
			struct nvfd_dots old = self->canvas.dots;
			double theirs[BASELINES] = { };

			mutate(&self->canvas);
			ASSERT_EQ(NULL, player_show(p, &request));
			request.glass = NVFD_GLASS_KEPT;

			/* The baselines never set a write mode, which takes two bytes. */
			add_baselines_us(link, p, &old, &self->canvas.dots, theirs);
			ASSERT_LE((long)plan_us(link, p),
				  (long)(1.05 * best_baseline_us(theirs) + 2 * link->command_us))
				TH_LOG("link %zu, frame %d", i, frame);
		}
		player_free(p);
	}
}

TEST_HARNESS_MAIN
