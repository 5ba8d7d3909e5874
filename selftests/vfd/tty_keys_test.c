// SPDX-License-Identifier: GPL-2.0-only
/* Keys that type on the display's own terminal. */
#include <linux/input.h>
#include <termios.h>

#include "lib/harness.h"

#define TAP_MS		100

static void hold(const struct display *d, unsigned int row, unsigned int column)
{
	sim_control(d->board, "press %u %u", row, column);
	sleep_ms(TAP_MS);
}

static void let_go(const struct display *d)
{
	sim_control(d->board, "release");
	sleep_ms(TAP_MS);
}

static void tap(const struct display *d, unsigned int row, unsigned int column)
{
	hold(d, row, column);
	let_go(d);
}

static int tty_open(const struct display *d, tcflag_t local)
{
	int tty = display_open(d, TTY_DEVICE, O_RDWR | O_NONBLOCK);
	struct termios termios;

	if (tcgetattr(tty, &termios))
		die("tcgetattr: %m");
	termios.c_lflag = local;
	if (tcsetattr(tty, TCSANOW, &termios))
		die("tcsetattr: %m");
	return tty;
}

static const char *typed(int tty)
{
	char bytes[128] = "";

	return read(tty, bytes, sizeof(bytes) - 1) > 0 ? format("%s", bytes) : "";
}

/* The values of the key events that have come, as digits. */
static const char *events(int keys)
{
	char values[128] = "", *end = values;
	struct input_event event;

	while (read(keys, &event, sizeof(event)) > 0 && end < values + sizeof(values) - 1)
		if (event.type == EV_KEY)
			*end++ = '0' + event.value;
	return format("%s", values);
}

static int keys_open(const struct display *d)
{
	return display_open(d, KEY_DEVICE, O_RDONLY | O_NONBLOCK);
}

static void bind_first_key(int keys, unsigned int code)
{
	if (ioctl(keys, EVIOCSKEYCODE, (unsigned int[]){ 0x11, code }))
		die("EVIOCSKEYCODE: %m");
}

static void typing_setup(struct display *d, const struct board *board)
{
	display_setup(d, board);
	attr_set(d, "keys_to", "terminal");
	sleep_ms(TAP_MS);
}

DISPLAY_FIXTURE_WITH(keypad, has_keypad, typing_setup)

DISPLAY_TEST(keypad, a_line_is_edited_and_echoed)
{
	int tty = tty_open(d, ICANON | ECHO | ECHOE), keys = keys_open(d);

	write_all(tty, BYTES("\033c"));
	bind_first_key(keys, KEY_BACKSPACE);
	tap(d, 0, 1);
	tap(d, 0, 2);
	tap(d, 0, 0);
	tap(d, 0, 3);
	tap(d, 3, 0);
	tap(d, 3, 2);
	bind_first_key(keys, KEY_1);

	EXPECT_STREQ("2a*\n", typed(tty));
	EXPECT_STREQ("", events(keys));
	ASSERT_EQ(0, tcdrain(tty));
	ASSERT_TEXT(d, "2a*");
}

DISPLAY_TEST(keypad, keys_send_what_terminfo_says)
{
	static const unsigned int codes[] = { KEY_ESC, KEY_LEFT, KEY_MUTE, KEY_PAGEDOWN, KEY_1 };
	int tty = tty_open(d, 0), keys = keys_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		bind_first_key(keys, codes[i]);
		tap(d, 0, 0);
	}
	EXPECT_STREQ("\033\033[D\033[6~1", typed(tty));
}

DISPLAY_TEST(keypad, a_held_key_repeats_if_asked_to)
{
	int tty = tty_open(d, 0);

	hold(d, 0, 1);
	sleep_ms(600);
	let_go(d);
	EXPECT_STREQ(board_has(d->board, "autorepeat") ? "22222" : "2", format("%.5s", typed(tty)));
	sleep_ms(600);
	EXPECT_STREQ("", typed(tty));
}

DISPLAY_TEST(keypad, switching_leaves_no_key_stuck)
{
	int tty = tty_open(d, 0), keys = keys_open(d);

	hold(d, 0, 1);
	attr_set(d, "keys_to", "input");
	sleep_ms(600);
	let_go(d);
	EXPECT_STREQ("2", typed(tty));
	EXPECT_EQ(NULL, strpbrk(events(keys), "12"));

	hold(d, 0, 2);
	attr_set(d, "keys_to", "terminal");
	sleep_ms(600);
	let_go(d);
	EXPECT_STREQ("10", events(keys));
	EXPECT_STREQ("", typed(tty));

	EXPECT_EQ(EINVAL, attr_try(d, "keys_to", "console"));
	EXPECT_STREQ("terminal", attr_get(d, "keys_to"));
}

DISPLAY_TEST(keypad, a_grab_comes_first_and_a_closed_terminal_keeps_nothing)
{
	int tty, keys = keys_open(d);

	tap(d, 0, 2);
	tty = tty_open(d, 0);
	ASSERT_EQ(0, ioctl(keys, EVIOCGRAB, 1));
	tap(d, 1, 0);
	EXPECT_STREQ("10", events(keys));
	close(keys);
	tap(d, 0, 1);
	EXPECT_STREQ("2", typed(tty));
}

static bool has_buttons(const struct board *board)
{
	return board_has(board, "buttons");
}

/* The board's devicetree chooses the terminal. */
DISPLAY_FIXTURE(buttons, has_buttons)

DISPLAY_TEST(buttons, buttons_are_arrows)
{
	int tty = tty_open(d, 0);

	EXPECT_STREQ("terminal", attr_get(d, "keys_to"));
	for (unsigned int line = 6; line < 8; line++) {
		sim_control(d->board, "port %#x", 0xff ^ 1 << line);
		sleep_ms(TAP_MS);
		sim_control(d->board, "port 0xff");
		sleep_ms(TAP_MS);
	}
	EXPECT_STREQ("\033[A\033[B", typed(tty));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
