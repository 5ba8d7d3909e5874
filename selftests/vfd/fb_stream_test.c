// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures that come faster than the link can carry them. The tests count
 * bytes, and leave the times to the benchmark.
 */
#include <sys/wait.h>
#include <termios.h>

#include "lib/harness.h"

#define FRAME_MS	20
/* The right edge of the glass is left to a clock. */
#define CLOCK_WIDTH	16

DISPLAY_FIXTURE(stream, is_graphic)

static long bytes_sent(const struct display *d)
{
	return attr_number(d, "statistics/bytes");
}

static long frame_bytes(const struct display *d)
{
	return d->width * d->height / 8;
}

static void next_frame(struct fbdev *fb, struct picture *picture, unsigned int width)
{
	picture_box(picture, 0, 0, width, picture->height, PEN_NOISE);
	fb_write(fb, picture);
	sleep_ms(FRAME_MS);
}

/* Another program, which plays until it is killed. */
static pid_t play(struct fbdev *fb, struct picture *picture)
{
	pid_t player = fork();

	if (player < 0)
		die("fork");
	while (!player)
		next_frame(fb, picture, picture->width);
	sleep_ms(10 * FRAME_MS);

	return player;
}

static void stop(pid_t player)
{
	kill(player, SIGKILL);
	waitpid(player, NULL, 0);
}

DISPLAY_TEST(stream, a_page_that_is_overtaken_is_dropped)
{
	struct picture picture;
	struct fbdev fb;
	long before;

	fb_start(&fb, d, &picture);
	before = bytes_sent(d);
	next_frame(&fb, &picture, d->width);
	next_frame(&fb, &picture, d->width);
	fb_sync(&fb);

	ASSERT_GLASS(d, &picture);
	EXPECT_LT(bytes_sent(d) - before, frame_bytes(d) * 7 / 4);
}

static bool clock_shows(const struct display *d, const struct picture *wanted)
{
	struct picture seen;

	sim_glass(d->board, &seen);
	for (unsigned int y = 0; y < d->height; y++)
		if (memcmp(&seen.dot[y][d->width - CLOCK_WIDTH],
			   &wanted->dot[y][d->width - CLOCK_WIDTH], CLOCK_WIDTH))
			return false;

	return true;
}

DISPLAY_TEST(stream, a_small_change_goes_ahead_of_video)
{
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (unsigned int tick = 0; tick < 6; tick++) {
		long before;

		for (unsigned int frame = 0; frame < 20 + tick; frame++)
			next_frame(&fb, &picture, d->width - CLOCK_WIDTH);

		before = bytes_sent(d);
		picture_box(&picture, d->width - CLOCK_WIDTH, tick % 2 * 24, 8, 8, PEN_NOISE);
		fb_write(&fb, &picture);
		while (!clock_shows(d, &picture)) {
			ASSERT_LT(bytes_sent(d) - before, frame_bytes(d) * 3 / 4);
			next_frame(&fb, &picture, d->width - CLOCK_WIDTH);
		}
	}

	fb_sync(&fb);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(stream, fsync_returns_while_another_program_plays)
{
	struct picture picture;
	struct fbdev fb;
	pid_t player;

	fb_start(&fb, d, &picture);
	player = play(&fb, &picture);
	for (int i = 0; i < 3; i++) {
		long before = bytes_sent(d);

		fb_sync(&fb);
		EXPECT_LT(bytes_sent(d) - before, frame_bytes(d) * 3);
	}
	stop(player);
}

DISPLAY_TEST(stream, the_terminal_gets_its_turn)
{
	int tty = display_open(d, TTY_DEVICE, O_WRONLY | O_NOCTTY);
	struct picture picture;
	struct fbdev fb;
	pid_t player;
	long before;

	fb_start(&fb, d, &picture);
	player = play(&fb, &picture);
	before = bytes_sent(d);
	ASSERT_EQ(1, write(tty, "x", 1));
	EXPECT_EQ(0, tcdrain(tty));
	EXPECT_LT(bytes_sent(d) - before, frame_bytes(d) * 3);
	stop(player);

	fb_show(&fb, &picture);
	ASSERT_GLASS(d, &picture);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
