// SPDX-License-Identifier: GPL-2.0-only
/* Suspend and resume, and sparing the phosphor while nothing changes. */
#include "lib/harness.h"
#include "lib/scene.h"

DISPLAY_FIXTURE(suspend, is_any)

DISPLAY_TEST(suspend, goes_dark_and_comes_back)
{
	struct scene scene;
	unsigned int lit;
	long percent;

	scene_start(&scene, d);
	backlight_set(d, "brightness", 2);
	sleep_ms(500);
	percent = sim_brightness(d->board);
	lit = sim_lit(d->board);
	sim_control(d->board, "clear-stats");

	suspend_and_resume("devices");
	ASSERT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_GE(sim_stat(d->board, "dot_changes"), 2 * lit);
	EXPECT_TRUE(WITHIN(1000, sim_brightness(d->board) == percent));
	if (board_has(d->board, "supply"))
		EXPECT_GE(sim_stat(d->board, "resets"), 1);
}

DISPLAY_TEST(suspend, in_mid_frame_with_a_reader_blocked)
{
	pid_t reader = spawn();
	struct scene scene;

	if (!reader)
		_exit(ERROR_OF(read(display_open(d, RAW_DEVICE, O_RDONLY), &(char){ 0 }, 1)));
	scene_start(&scene, d);
	for (int i = 0; i < 8; i++)
		scene_change(&scene);
	sleep_ms(25);
	suspend_and_resume("devices");
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_EQ(-1, reap(reader, 100));
}

DISPLAY_FIXTURE(idle, is_any)

DISPLAY_TEST(idle, dims_then_goes_dark_and_wakes_on_a_change)
{
	struct scene scene;

	scene_start(&scene, d);
	attr_set(d, "idle_dim", "10");
	attr_set(d, "idle_off", "20");
	for (int round = 0; round < 2; round++) {
		scene_change(&scene);
		ASSERT_TRUE(scene_shown(&scene, 1000));
		sleep_ms(8000);
		EXPECT_EQ(100, sim_brightness(d->board));

		sleep_ms(4000);
		EXPECT_LT(sim_brightness(d->board), 50);
		EXPECT_TRUE(scene_shown(&scene, 0));
		EXPECT_EQ(backlight_get(d, "max_brightness"), backlight_get(d, "brightness"));

		/* Writing the same picture again is no change. */
		if (is_graphic(d->board))
			fb_show(&scene.fb, &scene.picture);
		sleep_ms(10000);
		EXPECT_EQ(0, sim_lit(d->board));
	}
	attr_set(d, "idle_dim", "0");
	attr_set(d, "idle_off", "0");
	scene_change(&scene);
	sleep_ms(25000);
	EXPECT_TRUE(scene_shown(&scene, 0));
	EXPECT_EQ(100, sim_brightness(d->board));
}

DISPLAY_TEST(idle, refresh_and_health_checks_are_no_activity)
{
	struct scene scene;

	scene_start(&scene, d);
	attr_set(d, "refresh_interval", "8");
	attr_set(d, "idle_off", "10");
	sleep_ms(15000);
	sim_control(d->board, "clear-stats");
	sleep_ms(10000);
	EXPECT_EQ(0, sim_lit(d->board));
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));

	raw_show_text(d, "awake");
	EXPECT_TRUE(WITHIN(200, sim_lit(d->board) && sim_brightness(d->board) == 100));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
