// SPDX-License-Identifier: GPL-2.0-only
/* The picture that the driver finds on the glass, and the one that it leaves there. */
#include <linux/fb.h>

#include "lib/harness.h"

#define SPLASH		"Splash"

static void put(const struct display *d, const char *node, const char *text)
{
	int fd = display_open(d, node, O_WRONLY);

	write_all(fd, text, strlen(text));
	close(fd);
}

static bool comes_to_show(const struct display *d, const char *text)
{
	return WITHIN(PATIENCE_MS, !strcmp(text, sim_text(d->board)));
}

/* The module is switched on, something writes on it, and then the driver starts. */
static void splash_setup(struct display *d, const struct board *board)
{
	display_setup(d, board);
	display_unbind(d);
	sim_control(board, "power-cycle");
	sleep_ms(5000);
	/* A K61x's characters stand on the cursor, and a CU-T starts with its cursor showing. */
	if (is_packet(board))
		sim_inject(board, BYTES("\x02\x09\x10\x00\x07" SPLASH "\x82\x03"));
	else if (is_k61x(board))
		sim_inject(board, BYTES("\x10\x00\x07" SPLASH));
	else if (is_cu_t(board))
		sim_inject(board, BYTES("\x16" SPLASH));
	else
		sim_inject(board, BYTES(SPLASH));
	sleep_ms(100);
	sim_control(board, "clear-stats");
	display_bind(d);
}

DISPLAY_FIXTURE_WITH(splash, is_any, splash_setup)

DISPLAY_TEST(splash, stays_until_the_terminal_draws)
{
	attr_set(d, "redraw", "1");
	backlight_set(d, "brightness", 2);
	close(display_open(d, TTY_DEVICE, O_RDWR));
	raw_once(d, BYTES(""));
	sleep_ms(2000);
	ASSERT_TEXT(d, SPLASH);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));
	EXPECT_LT(0, sim_brightness(d->board));

	put(d, TTY_DEVICE, "Up");
	EXPECT_TRUE(comes_to_show(d, "Up"));
}

DISPLAY_TEST(splash, raw_commands_find_a_blank_glass)
{
	if (is_k61x(d->board))
		raw_once(d, BYTES("\x10\x00\x07"));
	raw_once(d, BYTES("Up"));
	ASSERT_TEXT(d, "Up");
}

DISPLAY_TEST(splash, switching_off_and_on_shows_no_rubbish)
{
	backlight_set(d, "bl_power", FB_BLANK_POWERDOWN);
	sleep_ms(500);
	backlight_set(d, "bl_power", FB_BLANK_UNBLANK);
	sleep_ms(500);
	ASSERT_TEXT(d, is_cu_t(d->board) ? "" : SPLASH);

	ASSERT_EQ(0, ioctl(display_open(d, RAW_DEVICE, O_RDWR), VFD_IOC_RESET));
	EXPECT_EQ(0, sim_lit(d->board));
}

static bool has_console(const struct board *board)
{
	return board_has(board, "bare");
}

DISPLAY_FIXTURE_WITH(console, has_console, splash_setup)

DISPLAY_TEST(console, only_its_text_is_drawing)
{
	write_file("/dev/tty1", "\033c\033[?25h\n  ");
	sleep_ms(2000);
	ASSERT_TEXT(d, SPLASH);
	EXPECT_EQ(0, sim_stat(d->board, "dot_changes"));

	write_file("/dev/tty1", "login:");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, attr_is(d, "owner", "framebuffer")));
	write_file("/dev/tty1", "\033c");
}

DISPLAY_FIXTURE(last, is_any)

DISPLAY_TEST(last, the_picture_outlasts_the_driver)
{
	EXPECT_STREQ("0", attr_get(d, "keep_picture"));
	EXPECT_EQ(EINVAL, attr_try(d, "keep_picture", "perhaps"));
	put(d, TTY_DEVICE, "Running");
	attr_set(d, "keep_picture", "1");
	put(d, TTY_DEVICE, "\033cSafe to unplug");
	display_unbind(d);

	ASSERT_TEXT(d, "Safe to unplug");
	EXPECT_EQ(100, sim_brightness(d->board));
	display_bind(d);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
