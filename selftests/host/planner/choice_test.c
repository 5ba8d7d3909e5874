// SPDX-License-Identifier: GPL-2.0-only
/* The planners find the commands that suit a change. */

#include <kselftest_harness.h>

#include "baselines.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "mutate.h"
#include "random.h"

#define K61X		"gu240x64d-k612a8"
#define GU7000		"gu256x64d-7000"

static struct player *p;
static struct canvas c;
static struct nvfd_plan_request request;

#define BEGIN(model_name, link) do {							\
	seed_random(1);									\
	p = player_new(model_name, 0, 0, &(link).costs);				\
	ASSERT_NE(NULL, p);								\
	c = player_canvas(p);								\
	request = (struct nvfd_plan_request){ &c.dots, NVFD_GLASS_BLANK };		\
} while (0)

#define SHOW() do {									\
	const char *fault = player_show(p, &request);					\
											\
	ASSERT_EQ(NULL, fault)								\
		TH_LOG("%s", fault);							\
	request.glass = NVFD_GLASS_KEPT;						\
} while (0)

static void fill_with_noise(void)
{
	mutate_noise(&c, 0, 0, c.width, c.height, 2);
}

TEST(state_fits_128_kib)
{
	EXPECT_LT(nvfd_k61x_planner.size, 128 * 1024);
	EXPECT_LT(nvfd_gu7000_planner.size, 128 * 1024);
}

TEST(k61x_one_dot_is_four_bytes)
{
	BEGIN(K61X, link_spi);
	for (int i = 0; i < 100; i++) {
		int x = random_below(c.width);

		request.options = i % 2 ? NVFD_PLAN_CURSOR_WRITE : 0;
		canvas_dot(&c, x, random_below(c.height), INK_INVERT);
		SHOW();
		ASSERT_EQ(4, p->plan.len);
		mutate(&c);
		SHOW();
	}
}

TEST(k61x_bands_begin_at_any_row)
{
	BEGIN(K61X, link_spi);
	fill_with_noise();
	SHOW();
	mutate_noise(&c, 0, 13, c.width, 8, 2);
	SHOW();
	EXPECT_LE(p->tally.image_bytes, c.width);
}

TEST(k61x_tall_changes_take_horizontal_bytes)
{
	BEGIN(K61X, link_19200);
	fill_with_noise();
	SHOW();
	mutate_noise(&c, 101, 0, 8, c.height, 2);
	SHOW();
	EXPECT_LE(p->plan.len, 2 + 5 + c.height);
}

TEST(k61x_a_highlight_is_one_inversion)
{
	BEGIN(K61X, link_spi);
	fill_with_noise();
	SHOW();
	canvas_fill(&c, 3, 11, 200, 10, INK_INVERT);
	SHOW();
	EXPECT_EQ(5, p->plan.len);
	EXPECT_EQ(1, p->tally.inversions);
}

TEST(k61x_a_bar_is_one_area)
{
	BEGIN(K61X, link_spi);
	canvas_fill(&c, 10, 20, 150, 5, INK_LIT);
	SHOW();
	EXPECT_EQ(5, p->plan.len);
	canvas_fill(&c, 100, 20, 60, 5, INK_DARK);
	SHOW();
	EXPECT_EQ(5, p->plan.len);
	EXPECT_EQ(0, p->tally.inversions);
}

TEST(k61x_a_moving_frame_is_two_outlines)
{
	BEGIN(K61X, link_spi);
	canvas_text(&c, 5, 4, 1, "first choice");
	canvas_text(&c, 5, 20, 1, "second choice");
	canvas_frame(&c, 2, 1, 200, 13, INK_LIT);
	SHOW();
	canvas_frame(&c, 2, 1, 200, 13, INK_DARK);
	canvas_frame(&c, 2, 17, 200, 13, INK_LIT);
	SHOW();
	EXPECT_EQ(10, p->plan.len);
}

TEST(k61x_scattered_dots_are_wiped_at_once)
{
	BEGIN(K61X, link_spi);
	for (int i = 0; i < 20; i++)
		canvas_dot(&c, i * 12, i * 23 % 64, INK_LIT);
	SHOW();
	mutate_slide(&c, -6);
	SHOW();
	EXPECT_LE(p->plan.len, 5 + 20 * 4);
}

TEST(k61x_spare_bits_avoid_zero_bytes)
{
	BEGIN(K61X, link_19200);
	canvas_text(&c, 9, 9, 1, "Zeros are lost");
	SHOW();
	EXPECT_GT(p->tally.image_bytes, 0);
	EXPECT_EQ(NULL, memchr(p->bytes, 0, p->plan.len));
}

TEST(k61x_a_repaint_is_few_commands)
{
	BEGIN(K61X, link_spi);
	fill_with_noise();
	SHOW();
	request.glass = NVFD_GLASS_UNVERIFIED;
	SHOW();
	/* A strip that would spell a command for the EEPROM goes from the cursor instead. */
	EXPECT_EQ(8, p->tally.area_writes + p->tally.moves);
	EXPECT_EQ(0, p->tally.areas);

	canvas_clear(&c);
	request.glass = NVFD_GLASS_UNVERIFIED;
	SHOW();
	EXPECT_EQ(5, p->plan.len);
}

TEST(gu7000_rectangles_span_bands)
{
	BEGIN(GU7000, link_38400);
	mutate_noise(&c, 20, 0, 6, 64, 2);
	mutate_noise(&c, 200, 16, 6, 24, 2);
	SHOW();
	EXPECT_LE(p->plan.len, 15 + 6 * 8 + 15 + 6 * 3);
}

TEST(gu7000_scrolls_up)
{
	BEGIN(GU7000, link_38400);
	fill_with_noise();
	SHOW();
	mutate_lift(&c, 0, 0, c.width, c.height, 16);
	SHOW();
	EXPECT_LT(p->plan.len, 20);
}

TEST(gu7000_scrolls_a_pane_among_still_parts)
{
	BEGIN(GU7000, link_38400);
	fill_with_noise();
	SHOW();
	mutate_lift(&c, 40, 8, 200, 48, 8);
	SHOW();
	EXPECT_EQ(0, p->tally.image_bytes);
}

TEST(gu7000_clears_a_window)
{
	BEGIN(GU7000, link_38400);
	fill_with_noise();
	SHOW();
	canvas_fill(&c, 30, 16, 100, 24, INK_DARK);
	SHOW();
	EXPECT_EQ(0, p->tally.image_bytes);
}

TEST(gu7000_b_draws_at_any_row)
{
	BEGIN("gu140x32f-7003b", link_38400);
	mutate_noise(&c, 0, 5, c.width, 8, 2);
	SHOW();
	EXPECT_LE(p->plan.len, 13 + c.width);
}

TEST(gu7000_slides_round_the_ring_both_ways)
{
	BEGIN(GU7000, link_38400);
	request.options = NVFD_PLAN_HORIZONTAL_SCROLL;
	fill_with_noise();
	SHOW();
	for (int i = 0; i < 120; i++) {
		int columns = i < 60 ? 11 : -13, edge = columns > 0 ? c.width - columns : 0;

		mutate_slide(&c, columns);
		mutate_noise(&c, edge, 0, abs(columns), c.height, 2);
		SHOW();
		ASSERT_EQ(1, p->tally.slides);
		ASSERT_LE(p->tally.image_bytes, 8 * abs(columns));
	}
}

TEST(gu7000_slides_only_where_memory_is_known)
{
	BEGIN("gu128x64d-7000", link_38400);
	request.options = NVFD_PLAN_HORIZONTAL_SCROLL;
	fill_with_noise();
	SHOW();
	mutate_slide(&c, 2);
	SHOW();
	EXPECT_EQ(0, p->tally.slides);
}

TEST(gu7000_switching_off_mends_a_module_that_scrolls_otherwise)
{
	BEGIN(GU7000, link_38400);
	ASSERT_EQ(0, sim_set_option(p->panel.sim, "scroll_coordinates", "glass"));
	request.options = NVFD_PLAN_HORIZONTAL_SCROLL;
	fill_with_noise();
	SHOW();
	mutate_slide(&c, 5);
	canvas_text(&c, 100, 8, 1, "astray");
	ASSERT_NE(NULL, player_show(p, &request));

	request.options = 0;
	canvas_dot(&c, 0, 0, INK_INVERT);
	SHOW();
}

TEST_HARNESS_MAIN
