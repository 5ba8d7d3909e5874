// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a user can reach who has a display's nodes as the udev rules give them to the
 * video group, and no privilege: the display, and never the console's input.
 */
#include <termios.h>

#include "lib/harness.h"
#include "lib/port.h"

#define SET_LEVELS	"\x1b\x4f"
#define IDLE_STATUS	0x00
#define KEY_1_STATUS	0x11

static int console_open(void)
{
	int console = open_file("/dev/tty1", O_RDWR | O_NOCTTY);
	struct termios settings;

	if (tcgetattr(console, &settings))
		die("tty1: %m");
	cfmakeraw(&settings);
	if (tcsetattr(console, TCSAFLUSH, &settings))
		die("tty1: %m");
	return console;
}

static bool is_typed_on(int console)
{
	return poll_for(console, POLLIN, KEY_MS) & POLLIN;
}

static void tap_first_key(const struct display *d)
{
	sim_control(d->board, "press 0 0");
	sleep_ms(KEY_MS);
	sim_control(d->board, "release");
	sleep_ms(KEY_MS);
}

DISPLAY_FIXTURE(keypad, has_keypad)

DISPLAY_TEST(keypad, reader_cannot_bind_a_system_key_or_the_idle_status)
{
	struct input_keymap_entry by_index = { INPUT_KEYMAP_BY_INDEX, .keycode = KEY_POWER };
	int console = console_open(), keys = display_open(d, KEY_DEVICE, O_RDONLY);
	int log = log_open();
	pid_t user = spawn();
	char typed[8] = "";

	if (!user) {
		unsigned int key[2] = { KEY_1_STATUS, KEY_SYSRQ };
		unsigned int idle[2] = { IDLE_STATUS, KEY_ENTER };

		drop_privileges();
		_exit(ERROR_OF(ioctl(keys, EVIOCSKEYCODE, key)) != EPERM ||
		      ERROR_OF(ioctl(keys, EVIOCSKEYCODE, idle)) != EPERM ||
		      ERROR_OF(ioctl(keys, EVIOCSKEYCODE_V2, &by_index)) != EPERM ||
		      ioctl(keys, EVIOCGKEYCODE, key) || key[1] != KEY_1);
	}
	EXPECT_EQ(0, reap(user, PATIENCE_MS));
	EXPECT_GE(log_count(log, "CAP_SYS_TTY_CONFIG"), 1);

	tap_first_key(d);
	ASSERT_TRUE(is_typed_on(console));
	EXPECT_EQ(1, read(console, typed, sizeof(typed) - 1));
	EXPECT_STREQ("1", typed);
}

static bool has_key(int keys, unsigned int code)
{
	unsigned char bits[KEY_CNT / 8] = { };

	ioctl(keys, EVIOCGBIT(EV_KEY, sizeof(bits)), bits);
	return bits[code / 8] >> code % 8 & 1;
}

DISPLAY_TEST(keypad, root_can_and_the_capabilities_follow)
{
	struct input_keymap_entry entry = { INPUT_KEYMAP_BY_INDEX, .index = 0x21 };
	int keys = display_open(d, KEY_DEVICE, O_RDONLY);

	entry.keycode = KEY_X;
	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE_V2, &entry));
	EXPECT_TRUE(has_key(keys, KEY_X));
	EXPECT_FALSE(has_key(keys, KEY_2));
	entry.keycode = KEY_2;
	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE_V2, &entry));

	/* The first key has two scan codes. */
	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE, (unsigned int []){ KEY_1_STATUS, KEY_X }));
	EXPECT_TRUE(has_key(keys, KEY_1));
	ASSERT_EQ(0, ioctl(keys, EVIOCSKEYCODE, (unsigned int []){ KEY_1_STATUS, KEY_1 }));
	EXPECT_FALSE(has_key(keys, KEY_X));
	EXPECT_FALSE(has_key(keys, KEY_RESERVED));
}

DISPLAY_TEST(keypad, grab_keeps_keys_from_the_console_only_while_it_lasts)
{
	int console = console_open(), keys = display_open(d, KEY_DEVICE, O_RDONLY);

	ASSERT_EQ(0, ioctl(keys, EVIOCGRAB, 1));
	tap_first_key(d);
	EXPECT_TRUE(key_comes(keys, KEY_1, 1));
	close(keys);
	EXPECT_FALSE(is_typed_on(console));
	tap_first_key(d);
	EXPECT_TRUE(is_typed_on(console));
}

static bool has_button_lines(const struct board *board)
{
	return board_has(board, "buttons");
}

DISPLAY_FIXTURE(buttons, has_button_lines)

/* The buttons are on PA6 and PA7, and read as pressed without their pull-ups. */
DISPLAY_TEST(buttons, raw_command_cannot_press_one)
{
	int console = console_open(), raw = display_open(d, RAW_DEVICE, O_WRONLY);
	int log = log_open();
	pid_t user = spawn();

	if (!user) {
		drop_privileges();
		_exit(ERROR_OF(write(raw, BYTES(SET_LEVELS "\x7f"))) != EPERM ||
		      ERROR_OF(write(raw, BYTES(SET_LEVELS "\x00"))) != EPERM ||
		      write(raw, BYTES("\x1b\x48")) != 2 ||
		      ERROR_OF(write(raw, BYTES(SET_LEVELS "`BF"))) != EPERM ||
		      write(raw, BYTES("\x1b\x42" SET_LEVELS "\xc1")) != 5 || fsync(raw));
	}
	EXPECT_EQ(0, reap(user, PATIENCE_MS));
	EXPECT_GE(log_count(log, "pull-up"), 1);
	EXPECT_FALSE(is_typed_on(console));

	raw_send(raw, BYTES(SET_LEVELS "\x7f"));
	EXPECT_TRUE(is_typed_on(console));
	raw_send(raw, BYTES(SET_LEVELS "\xff"));
}

DISPLAY_TEST(buttons, gpiochip_does_not_offer_their_lines)
{
	for (unsigned int line = 6; line <= 7; line++)
		EXPECT_LT(line_try_request(d, line, GPIO_V2_LINE_FLAG_OUTPUT, false), 0);
}

DISPLAY_FIXTURE(terminal, has_keypad)

/* Whether TIOCSTI works at all is the kernel's setting; it must stay on this terminal. */
DISPLAY_TEST(terminal, controlling_it_gives_no_way_to_the_console)
{
	int console = console_open(), tty = display_open(d, TTY_DEVICE, O_RDWR | O_NOCTTY);
	pid_t user = spawn();

	if (!user) {
		drop_privileges();
		if (setsid() < 0 || ioctl(tty, TIOCSCTTY, 0))
			_exit(2);
		ioctl(tty, TIOCSTI, "\n");
		_exit(ERROR_OF(ioctl(tty, TIOCCONS)) != EPERM ||
		      ERROR_OF(ioctl(tty, TIOCVHANGUP)) != EPERM ||
		      ERROR_OF(ioctl(tty, TIOCLINUX, "\3")) != ENOTTY ||
		      write(tty, BYTES("\033[6n\033[c")) != 7);
	}
	EXPECT_EQ(0, reap(user, PATIENCE_MS));
	EXPECT_FALSE(is_typed_on(console));
}

DISPLAY_FIXTURE(framebuffer, has_keypad)

static bool is_blank(int fb)
{
	static char pixels[1 << 16];
	ssize_t len = pread(fb, pixels, sizeof(pixels), 0);

	return len > 0 && !pixels[0] && !memcmp(pixels, pixels + 1, len - 1);
}

/* The kernel lets anyone with a framebuffer move a console, and the driver cannot refuse. */
DISPLAY_TEST(framebuffer, console_that_is_off_stays_unreadable_when_moved_here)
{
	int console = console_open(), fb = display_open(d, FB_DEVICE, O_RDWR);
	struct fb_con2fbmap before = { .console = 1 }, here = { .console = 1 };
	pid_t user;

	here.framebuffer = atoi(display_node(d, FB_DEVICE) + strlen("/dev/fb"));
	ASSERT_EQ(0, ioctl(fb, FBIOGET_CON2FBMAP, &before));
	attr_set(d, "console", "off");

	user = spawn();
	if (!user) {
		drop_privileges();
		_exit(ERROR_OF(ioctl(fb, FBIOPUT_CON2FBMAP, &here)));
	}
	EXPECT_EQ(0, reap(user, PATIENCE_MS));
	write_all(console, BYTES("secret"));
	EXPECT_TRUE(is_blank(fb));

	attr_set(d, "console", "on");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, !is_blank(fb)));
	EXPECT_EQ(0, ioctl(fb, FBIOPUT_CON2FBMAP, &before));
	attr_set(d, "console", "auto");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
