// SPDX-License-Identifier: GPL-2.0-only
/* Controllers with the faults and limits of real boards. The board's name says which. */
#include "lib/harness.h"
#include "lib/scene.h"

/* Longer than the 500 ms after which a UART suspends. */
#define REST_MS		700

static void show_noise(struct __test_metadata *_metadata, struct scene *scene)
{
	const struct display *d = scene->display;

	if (is_graphic(d->board)) {
		picture_box(&scene->picture, 0, 0, d->width, d->height, PEN_NOISE);
		fb_show(&scene->fb, &scene->picture);
	} else {
		scene_change(scene);
	}
	ASSERT_TRUE(scene_shown(scene, PATIENCE_MS));
}

/* A recovery would hide a loss, and so would a link that has stopped checking. */
static void expect_no_fault(struct __test_metadata *_metadata, const struct display *d)
{
	EXPECT_STREQ(has_replies(d->board) ? "verified" : "unverified", attr_get(d, "state"));
	EXPECT_EQ(0, attr_number(d, "statistics/recoveries"));
	EXPECT_EQ(0, attr_number(d, "statistics/bus_errors"));
}

static bool is_clipped(const struct board *board)
{
	return board_value(board, "clipped", 0);
}

static bool can_be_lossless(const struct board *board)
{
	return !is_clipped(board);
}

DISPLAY_FIXTURE_WITH(boot, can_be_lossless, display_as_booted)

DISPLAY_TEST(boot, loses_nothing_from_the_start_or_after_a_rest)
{
	struct scene scene;

	scene_start(&scene, d);
	show_noise(_metadata, &scene);
	scene_close(&scene);

	/* Clearing is slow, so what follows it must wait. */
	for (int i = 0; i < 3; i++) {
		sleep_ms(REST_MS);
		raw_show_text(d, format("After rest %d", i));
		ASSERT_TEXT(d, format("After rest %d", i));
	}
	expect_no_fault(_metadata, d);
}

static bool is_spi(const struct board *board)
{
	return board_link_is(board, "spi");
}

DISPLAY_FIXTURE(clock, is_spi)

/* The clock is high by now, and the driver cannot know. */
DISPLAY_TEST(clock, stays_in_step_when_bound_again)
{
	struct scene scene;

	display_unbind(d);
	display_bind(d);
	scene_start(&scene, d);
	show_noise(_metadata, &scene);
	expect_no_fault(_metadata, d);
}

DISPLAY_FIXTURE(clipped, is_clipped)

/* No driver can keep a module from stretching the clock after its address. */
DISPLAY_TEST(clipped, bytes_are_warned_of_and_healed)
{
	int log = log_open();
	struct scene scene;

	d->faulted = true;
	display_unbind(d);
	display_bind(d);
	EXPECT_EQ(1, log_count(log, "cannot follow clock stretching"));

	attr_set(d, "refresh_interval", "1");
	scene_start(&scene, d);
	sleep_ms(2500);
	sim_control(d->board, "clear-stats");
	while (sim_stat(d->board, "garbled") < 5) {
		scene_change(&scene);
		ASSERT_TRUE(scene_shown(&scene, PATIENCE_MS));
	}
	if (has_replies(d->board)) {
		EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "state", "verified")));
		EXPECT_GT(attr_number(d, "statistics/recoveries") +
			  attr_number(d, "statistics/packet_retries"), 0);
	}
}

static bool has_late_receipts(const struct board *board)
{
	return is_packet(board) && board_has(board, "slowreplies");
}

DISPLAY_FIXTURE(receipts, has_late_receipts)

/* A refusal that is still held must not pass for the next packet's receipt. */
DISPLAY_TEST(receipts, that_come_late_repeat_no_text)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	d->faulted = true;
	/* From the first byte of data on, so that the module always answers. */
	for (int skip = 2; skip < 6; skip++) {
		raw_show_text(d, "");
		sim_control(d->board, "corrupt %d 40", skip);
		raw_send(fd, BYTES("Once"));
		raw_send(fd, BYTES(" only"));
		ASSERT_TEXT(d, "Once only");
		ASSERT_EQ(0, sim_stat(d->board, "pending_faults"));
	}
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
