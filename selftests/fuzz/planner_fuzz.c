// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planners, from one picture to the next.
 *
 * After each update the glass is the picture, dot for dot, under any reading of
 * the datasheets. No command has more data than was allowed, and planning the
 * same picture again sends nothing.
 */
#include <stdlib.h>

#include "base/dots.h"
#include "family/gu3000/gu3000.h"
#include "fuzz.h"
#include "planning.h"

/* The simulator takes some milliseconds over a whole glass. */
#define FRAMES_MAX	12

static struct nvfd_dots frame;

static bool has_planner(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->planner;
}

/* Fills, clears, inverts or speckles a rectangle, or draws its outline. */
static void edit_area(struct dice *dice)
{
	unsigned int left = roll(dice, rig_model->width), top = roll(dice, rig_model->height);
	unsigned int right = rig_model->width - 1 - roll(dice, rig_model->width - left);
	unsigned int bottom = rig_model->height - 1 - roll(dice, rig_model->height - top);
	unsigned int kind = roll(dice, 6);
	u64 noise[NVFD_MAX_WIDTH];

	fill_with_noise((u8 *)noise, (right + 1) * sizeof(*noise), roll(dice, 256));
	for (unsigned int x = left; x <= right; x++) {
		for (unsigned int y = top; y <= bottom; y++) {
			bool old = nvfd_dot_is_lit(&frame, x, y), luck = noise[x] >> y % 61 & 1;
			const bool results[] = {
				true, false, !old, luck, old ^ (luck && noise[x] % 16 == 0),
				old || x == left || x == right || y == top || y == bottom,
			};

			if (results[kind] != old)
				nvfd_flip_dot(&frame, x, y);
		}
	}
}

static void flip_dot(struct dice *dice)
{
	unsigned int x = roll(dice, rig_model->width);

	nvfd_flip_dot(&frame, x, roll(dice, rig_model->height));
}

/* Moves the picture to the left or the right, round the edge. */
static void shift(struct dice *dice)
{
	unsigned int width = rig_model->width, by = 1 + roll(dice, one_in(dice, 4) ? width : 8);
	struct nvfd_dots old = frame;

	if (one_in(dice, 4))
		by = width - by;
	for (unsigned int y = 0; y < rig_model->height; y += NVFD_PANE_HEIGHT)
		for (unsigned int x = 0; x < width; x++)
			frame.column[nvfd_word_of(x, y)] =
				old.column[nvfd_word_of((x + by) % width, y)];
}

static void edit_frame(struct dice *dice)
{
	static void (*const edits[])(struct dice *dice) = { flip_dot, edit_area, edit_area, shift };

	for (int left = 1 + roll(dice, 4); left; left--)
		edits[roll(dice, ARRAY_SIZE(edits))](dice);
}

static void require_data_within(const struct nvfd_buf *update, unsigned int max_data)
{
	struct nvfd_parser p = rig.link.own;

	for (size_t i = 0; i < update->len; i++) {
		nvfd_parse(&p, update->data[i]);
		REQUIRE(!max_data || p.data_seen <= max_data);
	}
}

static void paint(struct nvfd_update *planner, struct nvfd_plan_request request)
{
	static u8 bytes[NVFD_PAINT_MAX];
	struct nvfd_buf update = { .data = bytes, .size = sizeof(bytes) };

	update_whole(planner, &request, &update);
	require_data_within(&update, request.max_data);
	glass_update(&update);
	REQUIRE(glass_shows(rig.sim, &frame));

	nvfd_buf_clear(&update);
	request.glass = NVFD_GLASS_KEPT;
	update_whole(planner, &request, &update);
	REQUIRE(!update.len);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct nvfd_plan_request request = { .frame = &frame, .glass = NVFD_GLASS_BLANK };
	struct dice dice = { data, size };
	struct nvfd_cost_model costs;
	struct nvfd_update *planner;
	unsigned int allowed;

	rig_create_any(&dice, has_planner);
	rig_blank();
	costs = rig_any_costs(&dice);
	allowed = NVFD_PLAN_CURSOR_WRITE | (one_in(&dice, 2) ? NVFD_PLAN_HORIZONTAL_SCROLL : 0);
	allowed &= rig_family->planner->options;
	planner = update_new(rig_model, &costs);
	memset(&frame, 0, sizeof(frame));

	for (int frames = 0; dice.left && frames < FRAMES_MAX; frames++) {
		edit_frame(&dice);
		request.options = (roll(&dice, 4) & allowed) | needed_plan_options(rig_model);
		request.summed = one_in(&dice, 2);
		request.max_data = one_in(&dice, 2) ? 8 + roll(&dice, 128) : 0;
		/* The limit is for polling keys, and Graphic DMA mode can read none. */
		if (rig_family == &nvfd_gu3000_dma)
			request.max_data = 0;
		paint(planner, request);

		/* Only scrolling, which the user must ask for, rests on a single witness. */
		REQUIRE(!sim_stats(rig.sim)->open_uses || allowed & NVFD_PLAN_HORIZONTAL_SCROLL);
		request.glass = glass_mishap(&dice);
	}

	free(planner);
	return 0;
}
