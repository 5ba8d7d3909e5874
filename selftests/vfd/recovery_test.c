// SPDX-License-Identifier: GPL-2.0-only
/* Noise on the wire and lost power: the picture has to come back by itself. */
#include "lib/harness.h"
#include "lib/scene.h"

static void wait_for_the_fault(struct scene *scene)
{
	const struct board *board = scene->display->board;

	for (int i = 0; i < 100; i++) {
		scene_change(scene);
		if (WITHIN(100, !sim_stat(board, "pending_faults")))
			return;
	}
	die("the fault never struck");
}

/* How many bytes pass before a fault. Answers are few, so they get only the first two. */
static const unsigned int positions[] = { 0, 2, 5, 20 };

#define TO_THE_MODULE	ARRAY_SIZE(positions)
#define IN_AN_ANSWER	2

static void check_heals(struct __test_metadata *_metadata, struct display *d,
			const char *fault, const char *argument, size_t count)
{
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	backlight_set(d, "brightness", 3);
	d->faulted = true;
	for (size_t i = 0; i < count; i++) {
		sleep_ms(500);
		sim_control(d->board, "%s %u %s", fault, positions[i], argument);
		wait_for_the_fault(&scene);
		sleep_ms(RECOVERY_MS + repaint_ms);
		EXPECT_TRUE(scene_shown(&scene, 0)) TH_LOG("%s %u", fault, positions[i]);
		EXPECT_EQ(3, sim_number(d->board, "brightness"));
		ASSERT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "verified")));
	}
}

DISPLAY_FIXTURE(verified, has_replies)

DISPLAY_TEST(verified, heals_a_dropped_byte)
{
	check_heals(_metadata, d, "drop", "", TO_THE_MODULE);
}

DISPLAY_TEST(verified, heals_a_corrupted_byte)
{
	check_heals(_metadata, d, "corrupt", "08", TO_THE_MODULE);
}

DISPLAY_TEST(verified, heals_a_dropped_answer)
{
	check_heals(_metadata, d, "drop-reply", "", IN_AN_ANSWER);
}

DISPLAY_TEST(verified, heals_a_corrupted_answer)
{
	check_heals(_metadata, d, "corrupt-reply", "08", IN_AN_ANSWER);
}

DISPLAY_TEST(verified, heals_a_power_cycle_in_mid_frame)
{
	check_heals(_metadata, d, "power-cycle", "", TO_THE_MODULE);
}

DISPLAY_TEST(verified, heals_a_power_cycle_at_rest)
{
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	picture_column(&scene.picture, 0x60, 0, 0x60);
	fb_show(&scene.fb, &scene.picture);
	backlight_set(d, "brightness", 2);
	d->faulted = true;

	/* At several points in the cycle of health checks. */
	for (unsigned int phase = 0; phase < 2000; phase += 700) {
		long recoveries = attr_number(d, "statistics/recoveries");

		sleep_ms(4000 + phase);
		sim_control(d->board, "power-cycle");
		ASSERT_TRUE(scene_shown(&scene, RECOVERY_MS + repaint_ms));
		EXPECT_EQ(2, sim_number(d->board, "brightness"));
		EXPECT_GT(attr_number(d, "statistics/recoveries"), recoveries);
	}
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));
}

/* Reading the checksum clears it, so for a moment a power cycle would change nothing. */
DISPLAY_TEST(verified, heals_a_power_cycle_on_the_heels_of_a_check)
{
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	d->faulted = true;

	/* At rest only checks are sent, so these strike in one or just after it. */
	for (unsigned int bytes = 3; bytes <= 9; bytes += 2) {
		sleep_ms(5000);
		sim_trace_clear(d->board);
		sim_control(d->board, "power-cycle %u", bytes);
		ASSERT_TRUE(WITHIN(PATIENCE_MS, !sim_stat(d->board, "pending_faults")));
		EXPECT_TRUE(scene_shown(&scene, RECOVERY_MS + repaint_ms))
			TH_LOG("after %u bytes", bytes);
	}
}

/* Losing a zero leaves the checksum as it should be. */
DISPLAY_TEST(verified, heals_a_dropped_zero)
{
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	d->faulted = true;
	for (unsigned int position = 6; position < 10; position++) {
		sleep_ms(500);
		for (unsigned int x = 40; x < 70; x++)
			picture_column(&scene.picture, x, 0, x % 2 ? 0 : 0x81 | random_below(256));
		sim_control(d->board, "drop %u", position);
		fb_write(&scene.fb, &scene.picture);
		sleep_ms(RECOVERY_MS + repaint_ms);
		ASSERT_EQ(0, sim_stat(d->board, "pending_faults"));
		EXPECT_TRUE(scene_shown(&scene, 0)) TH_LOG("drop %u", position);
	}
}

/* The command then has another length, so that it need not swallow a query. */
DISPLAY_TEST(verified, heals_a_dropped_zero_coordinate)
{
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	d->faulted = true;
	for (unsigned int position = 0; position < 4; position++) {
		sleep_ms(500);
		/* As commands, these would be harmless characters. */
		for (unsigned int x = 0; x < 0x67; x++)
			picture_column(&scene.picture, x, 8, 0xa1 + random_below(0x50));
		sim_control(d->board, "drop %u", position);
		fb_write(&scene.fb, &scene.picture);
		sleep_ms(RECOVERY_MS + repaint_ms);
		ASSERT_EQ(0, sim_stat(d->board, "pending_faults"));
		EXPECT_TRUE(scene_shown(&scene, 0)) TH_LOG("drop %u", position);
	}
}

DISPLAY_TEST(verified, checks_cost_under_5_percent)
{
	long check_bytes, checks;
	struct scene scene;

	scene_start(&scene, d);
	check_bytes = -attr_number(d, "statistics/check_bytes");
	sim_control(d->board, "clear-stats");
	for (int64_t end = now_ms() + 3000; now_ms() < end; sleep_ms(50))
		for (int i = 0; i < 8; i++)
			scene_change(&scene);
	check_bytes += attr_number(d, "statistics/check_bytes");
	EXPECT_GT(check_bytes, 0);
	EXPECT_LT(check_bytes * 20, sim_stat(d->board, "bytes"));

	fb_sync(&scene.fb);
	sleep_ms(5000);
	checks = -attr_number(d, "statistics/checks");
	sim_control(d->board, "clear-stats");
	sleep_ms(20000);
	checks += attr_number(d, "statistics/checks");
	EXPECT_GE(checks, 20 / 3);
	EXPECT_LT(sim_stat(d->board, "active_ns"), 20000000000LL / 20);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
}

DISPLAY_TEST(verified, checksum_that_never_agrees_is_given_up)
{
	struct scene scene;
	int log = log_open();

	display_unbind(d);
	sim_control(d->board, "set checksum_broken 1");
	display_bind(d);
	scene_start(&scene, d);
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "unverified")));

	sleep_ms(5000);
	sim_control(d->board, "mark");
	sim_trace_clear(d->board);
	sleep_ms(30000);
	EXPECT_EQ(0, sim_traffic(d->board)->length);
	EXPECT_EQ(0, sim_stat(d->board, "flickers"));
	EXPECT_EQ(1, log_count(log, DRIVER_LOG));
	scene_change(&scene);
	EXPECT_TRUE(scene_shown(&scene, 1000));

	sim_control(d->board, "set checksum_broken 0");
	display_unbind(d);
}

static bool replies_by_uart(const struct board *board)
{
	return has_replies(board) && board_link_is(board, "uart");
}

DISPLAY_FIXTURE(late, replies_by_uart)

/* A UART's input waits for a workqueue, which a machine that is booting may hold up. */
DISPLAY_TEST(late, answers_do_not_make_a_link_look_mute)
{
	int log = log_open();

	display_unbind(d);
	sim_control(d->board, "reply-delay 50");
	display_bind(d);
	EXPECT_STREQ("verified", attr_get(d, "state"));
	EXPECT_EQ(0, log_count(log, DRIVER_LOG));
}

DISPLAY_FIXTURE(refresh, is_write_only)

DISPLAY_TEST(refresh, comes_on_time_without_flicker)
{
	struct scene scene;

	scene_start(&scene, d);
	sleep_ms(1000);
	sim_control(d->board, "clear-stats");
	sleep_ms(70000);
	EXPECT_EQ(0, sim_stat(d->board, "bytes"));

	attr_set(d, "refresh_interval", "60");
	EXPECT_TRUE(WITHIN(61000, sim_stat(d->board, "bytes")));
	sleep_ms(15000);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	EXPECT_TRUE(scene_shown(&scene, 0));

	sim_trace_clear(d->board);
	sleep_ms(40000);
	EXPECT_EQ(0, sim_trace(d->board)->length);
}

DISPLAY_TEST(refresh, heals_wire_faults_and_a_power_cycle)
{
	static const char * const faults[] = { "drop 9", "corrupt 0 08", "drop 2", "power-cycle" };
	struct scene scene;
	long percent;

	scene_start(&scene, d);
	backlight_set(d, "brightness", 2);
	sleep_ms(200);
	percent = sim_brightness(d->board);
	attr_set(d, "refresh_interval", "20");
	d->faulted = true;
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		sim_control(d->board, "%s", faults[i]);
		wait_for_the_fault(&scene);
		sleep_ms(1000);
		EXPECT_TRUE(scene_shown(&scene, 30000)) TH_LOG("%s", faults[i]);
		EXPECT_TRUE(WITHIN(30000, sim_brightness(d->board) == percent));
		sleep_ms(5000);
	}
}

DISPLAY_TEST(refresh, never_runs_over_raw_drawing)
{
	struct scene scene;

	scene_start(&scene, d);
	raw_show_text(d, "mine");
	attr_set(d, "refresh_interval", "5");
	sim_control(d->board, "clear-stats");
	sleep_ms(30000);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	raw_once(d, BYTES(" still"));
	ASSERT_TEXT(d, "mine still");
}

DISPLAY_FIXTURE(redraw, is_any)

DISPLAY_TEST(redraw, repairs_what_the_driver_cannot_know)
{
	struct bytes home = home_command(d->board);
	struct scene scene;

	scene_start(&scene, d);
	sleep_ms(500);
	d->faulted = true;
	if (is_packet(d->board)) {
		sim_inject(d->board, BYTES("\x02\x04\x10\x00\x07\x23\x3a\x03"));
	} else {
		sim_inject(d->board, home.data, home.count);
		sim_inject(d->board, BYTES("~~~"));
	}
	attr_set(d, "redraw", "1");
	sleep_ms(100);
	EXPECT_TRUE(scene_shown(&scene, 10000));
	EXPECT_EQ(EINVAL, attr_try(d, "redraw", "x"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
