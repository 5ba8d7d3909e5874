// SPDX-License-Identifier: GPL-2.0-only
/* A GU-D's touch pads through evdev, and its answers through /dev/vfdN. */
#include <termios.h>

#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define COLUMNS		8
#define TOUCH_MS	50
/* Six samples, and the way to the program. */
#define RELEASE_MS	200
/* The driver asks a quiet module this often, and releases a pad that it cannot ask about. */
#define ASK_MS		2000

static unsigned int rows_of(const struct display *d)
{
	return d->height > 64 ? 4 : 2;
}

static int input_open(const struct display *d, const char *name)
{
	for (unsigned int number = 0; number < 64; number++) {
		const char *node = display_node(d, format("input/input*/event%u", number));
		char found[64] = "";
		int fd;

		if (!node)
			continue;
		fd = open_file(node, O_RDONLY | O_NONBLOCK);
		ioctl(fd, EVIOCGNAME(sizeof(found)), found);
		if (!strcmp(found, name))
			return fd;
		close(fd);
	}
	die("there is no input device '%s'", name);
}

/* With the module settled after the reset that began the test. */
static int pads_open(const struct display *d)
{
	int keys = input_open(d, "Noritake VFD keys");

	if (ioctl(keys, EVIOCGRAB, 1))
		die("grab the keys: %m");
	sim_control(d->board, "release");
	sleep_ms(2 * RELEASE_MS);
	while (key_read(keys, 0).code >= 0)
		;
	return keys;
}

static void press_pad(const struct display *d, unsigned int row, unsigned int column)
{
	sim_control(d->board, "press %u %u", row, column);
}

static void release(const struct display *d)
{
	sim_control(d->board, "release");
}

static bool taps(const struct display *d, int keys)
{
	struct key_event down, up;

	press_pad(d, 1, 2);
	down = key_read(keys, KEY_MS);
	release(d);
	up = key_read(keys, KEY_MS);
	return down.value == 1 && down.scan == COLUMNS + 2 && up.code == down.code && !up.value;
}

static struct input_absinfo axis(int screen, unsigned int code)
{
	struct input_absinfo info;

	if (ioctl(screen, EVIOCGABS(code), &info))
		die("EVIOCGABS: %m");
	return info;
}

static bool has_default_keys(const struct board *board)
{
	return has_touch(board) && !strstr(board->name, "keymap");
}

DISPLAY_FIXTURE(pads, has_default_keys)

DISPLAY_TEST(pads, each_is_a_key_and_they_read_in_order)
{
	static const unsigned int first_row[] = { [0] = 0, [1] = 7, [2] = 7, [3] = 0 };
	unsigned int turns = board_rotation(d->board) / 90, rows = rows_of(d);
	unsigned int top_left = (turns >= 2) * (rows - 1) * COLUMNS + first_row[turns];
	bool seen[KEY_CNT] = { };
	int keys = pads_open(d);

	for (unsigned int pad = 0; pad < rows * COLUMNS; pad++) {
		struct key_event key;

		press_pad(d, pad / COLUMNS, pad % COLUMNS);
		key = key_read(keys, KEY_MS);
		ASSERT_EQ(pad, key.scan);
		EXPECT_EQ(1, key.value);
		EXPECT_EQ(pad == top_left, key.code == KEY_1);
		EXPECT_FALSE(seen[key.code]);
		seen[key.code] = true;
		release(d);
		ASSERT_TRUE(key_comes(keys, key.code, 0));
	}
}

/* Lights the pixel at the reported position, and looks for it under the finger. */
DISPLAY_TEST(pads, the_touchscreen_has_the_framebuffers_coordinates)
{
	int keys = pads_open(d), screen = input_open(d, "Noritake VFD touchscreen");
	unsigned int rows = rows_of(d);
	unsigned long properties = 0;
	struct fbdev fb;

	fb_open(&fb, d);
	ASSERT_LT(0, ioctl(screen, EVIOCGPROP(sizeof(properties)), &properties));
	EXPECT_EQ(1 << INPUT_PROP_DIRECT, properties);
	EXPECT_EQ(fb.var.xres - 1, axis(screen, ABS_X).maximum);
	EXPECT_EQ(fb.var.yres - 1, axis(screen, ABS_Y).maximum);

	/* The second time, the finger also covers the next pad. */
	for (unsigned int wide = 0; wide < 2; wide++) {
		press_pad(d, rows - 1, 1);
		if (wide)
			press_pad(d, rows - 1, 2);
		ASSERT_TRUE(key_comes(screen, BTN_TOUCH, 1));
		sleep_ms(TOUCH_MS);
		fb_put_pixel(&fb, fb_map(&fb), axis(screen, ABS_X).value, axis(screen, ABS_Y).value,
			     0xffffff);
		fb_sync(&fb);
		EXPECT_TRUE(sim_dot(d->board, d->width * (3 + wide) / (2 * COLUMNS),
				    d->height - d->height / rows / 2));
		release(d);
		ASSERT_TRUE(key_comes(screen, BTN_TOUCH, 0));
	}
	EXPECT_FALSE(any_key_down(keys));
}

static bool has_keymap(const struct board *board)
{
	return has_touch(board) && strstr(board->name, "keymap");
}

/* The board gives KEY_Q to the pads at (1, 2) and (1, 3). */
DISPLAY_FIXTURE(keymap, has_keymap)

DISPLAY_TEST(keymap, pads_that_share_a_key_are_one_button)
{
	unsigned int binding[] = { 0, KEY_W };
	int keys = pads_open(d);

	press_pad(d, 0, 0);
	EXPECT_EQ(-1, key_read(keys, RELEASE_MS).code);
	press_pad(d, 1, 2);
	press_pad(d, 1, 3);
	EXPECT_TRUE(key_comes(keys, KEY_Q, 1));
	release(d);
	EXPECT_TRUE(key_comes(keys, KEY_Q, 0));
	EXPECT_EQ(-1, key_read(keys, RELEASE_MS).code);

	drop_privileges();
	EXPECT_EQ(0, ERROR_OF(ioctl(keys, EVIOCSKEYCODE, binding)));
	binding[1] = KEY_SYSRQ;
	EXPECT_EQ(EPERM, ERROR_OF(ioctl(keys, EVIOCSKEYCODE, binding)));
	binding[1] = KEY_RESERVED;
	EXPECT_EQ(0, ERROR_OF(ioctl(keys, EVIOCSKEYCODE, binding)));
}

DISPLAY_FIXTURE(touch, has_touch)

/* The guest's clock counts instructions, so this does not depend on the host's speed. */
DISPLAY_TEST(touch, is_not_held_up_by_frames)
{
	int keys = pads_open(d), slowest = 0;
	struct scene scene;

	scene_start(&scene, d);
	for (int round = 0; round < 8; round++) {
		int64_t pressed_at;

		picture_box(&scene.picture, 0, 0, d->width, d->height, PEN_NOISE);
		fb_write(&scene.fb, &scene.picture);
		sleep_ms(5 + random_below(20));
		pressed_at = now_ms();
		press_pad(d, 1, 2);
		ASSERT_EQ(1, key_read(keys, KEY_MS).value);
		if (now_ms() - pressed_at > slowest)
			slowest = now_ms() - pressed_at;
		release(d);
		ASSERT_LT(0, key_read(keys, KEY_MS).code);
	}
	note("the slowest touch took %d ms", slowest);
	EXPECT_GE(TOUCH_MS, slowest);
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));
	EXPECT_EQ(0, attr_number(d, "statistics/recoveries"));
}

DISPLAY_TEST(touch, works_during_a_long_wait_and_stays_down_when_held)
{
	int keys = pads_open(d), raw = display_open(d, RAW_DEVICE, O_WRONLY);

	write_all(raw, BYTES("\x1f\x28\x61\x01\x03"));
	sleep_ms(100);
	EXPECT_TRUE(taps(d, keys));
	raw_send(raw, BYTES(""));

	press_pad(d, 1, 2);
	ASSERT_EQ(1, key_read(keys, KEY_MS).value);
	EXPECT_EQ(-1, key_read(keys, 2 * ASK_MS).code);
	release(d);
	EXPECT_TRUE(WITHIN(RELEASE_MS, !any_key_down(keys)));
}

DISPLAY_TEST(touch, wakes_the_glass_and_types_on_the_terminal)
{
	int tty = display_open(d, TTY_DEVICE, O_RDWR | O_NONBLOCK);
	unsigned int binding[] = { COLUMNS + 2, 0 };
	int keys = pads_open(d);
	struct termios mode;
	char typed[8];

	ASSERT_EQ(0, ioctl(keys, EVIOCGKEYCODE, binding));
	close(keys);
	tcgetattr(tty, &mode);
	cfmakeraw(&mode);
	tcsetattr(tty, TCSANOW, &mode);
	attr_set(d, "keys_to", "terminal");
	attr_set(d, "idle_off", "1");
	ASSERT_TRUE(WITHIN(3000, !sim_brightness(d->board)));

	press_pad(d, 1, 2);
	EXPECT_TRUE(WITHIN(KEY_MS, sim_brightness(d->board) == 100));
	release(d);
	sleep_ms(RELEASE_MS);
	EXPECT_LT(0, read(tty, typed, sizeof(typed)));
	attr_set(d, "keys_to", "input");
}

DISPLAY_FIXTURE(stuck, has_touch)

static void hold(const struct display *d, int keys)
{
	press_pad(d, 1, 2);
	if (key_read(keys, KEY_MS).value != 1)
		die("the pad was not pressed");
}

DISPLAY_TEST(stuck, not_after_a_report_that_never_comes)
{
	int keys = pads_open(d);

	/* A restart forgets the pad, reports no release, and ends the reports. */
	d->faulted = true;
	hold(d, keys);
	release(d);
	sim_control(d->board, "power-cycle");
	EXPECT_TRUE(WITHIN(1000, !any_key_down(keys)));
	key_read(keys, 0);
	sleep_ms(2 * ASK_MS + 3000);
	EXPECT_TRUE(taps(d, keys));
}

DISPLAY_TEST(stuck, not_while_the_driver_cannot_ask)
{
	int keys = pads_open(d), raw = display_open(d, RAW_DEVICE, O_WRONLY);

	hold(d, keys);
	write_all(raw, BYTES("\x1f\x4b\x18\x00\x1f\x28\x61\x01\x08"));
	sleep_ms(100);
	release(d);
	EXPECT_TRUE(WITHIN(ASK_MS + RELEASE_MS, !any_key_down(keys)));
	key_read(keys, 0);
	raw_send(raw, BYTES(""));
	sleep_ms(RELEASE_MS);
	EXPECT_TRUE(taps(d, keys));
}

DISPLAY_TEST(stuck, not_after_a_lost_byte)
{
	int keys = pads_open(d);
	struct scene scene;

	d->faulted = true;
	scene_start(&scene, d);
	hold(d, keys);
	sim_inject(d->board, BYTES("\x1f\x28\x66\x11\x80\x00\x02\x00\x01"));
	EXPECT_TRUE(WITHIN(1000, !any_key_down(keys)));
	key_read(keys, 0);
	EXPECT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	EXPECT_TRUE(scene_shown(&scene, PATIENCE_MS));

	/* The finger has been there all along. */
	EXPECT_EQ(-1, key_read(keys, KEY_MS).code);
	release(d);
	sleep_ms(RELEASE_MS);
	EXPECT_TRUE(taps(d, keys));
}

DISPLAY_TEST(stuck, not_after_a_suspend)
{
	int keys = pads_open(d);

	hold(d, keys);
	suspend_and_resume("devices");
	EXPECT_FALSE(any_key_down(keys));
	release(d);
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	close(keys);
	EXPECT_TRUE(taps(d, pads_open(d)));
}

DISPLAY_FIXTURE(answers, has_touch)

/* Return: what comes before a pause, in hex. */
static const char *received(int fd)
{
	static char text[256];
	uint8_t byte;

	text[0] = '\0';
	while (poll_for(fd, POLLIN, RELEASE_MS) && strlen(text) < 250 && read(fd, &byte, 1) == 1)
		sprintf(text + strlen(text), "%02x", byte);
	return text;
}

DISPLAY_TEST(answers, come_whole_through_both_devices)
{
	int keys = pads_open(d);

	for (int serial = 0; serial < 2; serial++) {
		int fd = display_open(d, serial ? SERIAL_DEVICE : RAW_DEVICE, O_RDWR);
		struct termios mode;

		if (!tcgetattr(fd, &mode)) {
			cfmakeraw(&mode);
			tcsetattr(fd, TCSANOW, &mode);
		}

		hold(d, keys);
		write_all(fd, BYTES("\x1f\x4b\x10\x1f\x4b\x11\x0a\x1f\x28\x70\x20\x00"));
		EXPECT_STREQ(rows_of(d) == 2 ? "10020400110a012870200f" :
					       "100400000400110a012870200f", received(fd));
		write_all(fd, BYTES("\x1f\x28\x65\x40\x30"));
		EXPECT_EQ(2 * 18, strlen(received(fd)));
		write_all(fd, BYTES("\x1f\x4b\x15"));
		EXPECT_EQ(2 * (2 + rows_of(d) * COLUMNS), strlen(received(fd)));

		/* Reports come to whoever asks for them, and the keys go on working. */
		write_all(fd, BYTES("\x1f\x4b\x18\x02"));
		EXPECT_STREQ("", received(fd));
		release(d);
		EXPECT_EQ(0, key_read(keys, KEY_MS).value);
		EXPECT_STREQ("110a00", received(fd));
		write_all(fd, BYTES("\x1f\x4b\x18\x00"));
		sleep_ms(100);
		EXPECT_TRUE(taps(d, keys));
		EXPECT_STREQ("", received(fd));
		close(fd);
	}
}

DISPLAY_TEST(answers, the_flash_needs_privilege)
{
	static const struct bytes commands[] = {
		{ BYTES("\x1f\x28\x65\x01IN") },
		{ BYTES("\x1f\x28\x65\x03\x3c\x01") },
		{ BYTES("\x1f\x28\x65\x10\x00\x00\x00\x01\x00\x00\xff") },
		{ BYTES("\x1f\x28\x65\x12\x01\x01\x00\x00\x00!") },
		{ BYTES("\x1c\x7c\x4d\xd0MODEIN") },
		{ BYTES("\x1f\x3a\x01\x00!") },
		{ BYTES("\x1f\x28\x66\x11\x06\x00\x01\x00\x01\x1f\x28\x65\x01IN") },
	};
	int raw = display_open(d, RAW_DEVICE, O_RDWR);
	pid_t user = spawn();

	if (!user) {
		drop_privileges();
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
			if (ERROR_OF(write(raw, commands[i].data, commands[i].count)) != EPERM)
				_exit(1 + i);
		_exit(0);
	}
	ASSERT_EQ(0, reap(user, PATIENCE_MS));

	/* The driver's own queries must stay out of set-up mode, however long that lasts. */
	raw_send(raw, BYTES("\x1f\x28\x65\x01IN"));
	EXPECT_STREQ("28650100", received(raw));
	sleep_ms(2 * ASK_MS);
	d->eeprom_writes = 1;
	raw_send(raw, BYTES("\x1f\x28\x65\x03\x3c\x03\x1f\x28\x65\x02OUTup"));
	ASSERT_TEXT(d, "up");
	EXPECT_EQ(1, sim_stat(d->board, "eeprom_writes"));
	EXPECT_TRUE(taps(d, pads_open(d)));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
