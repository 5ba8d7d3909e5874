// SPDX-License-Identifier: GPL-2.0-only
/* The K61x's key matrix and buttons, through evdev. */
#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define READ_PORT	"\x1b\x52"

/* A module that never tells of a release cannot be noticed at once. */
#define RELEASE_MS	15000

static const int default_keymap[16] = {
	KEY_1, KEY_2, KEY_3, KEY_A,
	KEY_4, KEY_5, KEY_6, KEY_B,
	KEY_7, KEY_8, KEY_9, KEY_C,
	KEY_KPASTERISK, KEY_0, KEY_ENTER, KEY_D,
};

static bool has_keymap(const struct board *board)
{
	return strstr(board->name, "linux,keymap");
}

static bool has_plain_keypad(const struct board *board)
{
	return has_keypad(board) && !has_keymap(board) && !board_has(board, "autorepeat");
}

/* Returns 0 or the errno. */
static int try_bind_key(int keys, unsigned int status, unsigned int code)
{
	unsigned int entry[2] = { status, code };

	return ERROR_OF(ioctl(keys, EVIOCSKEYCODE, entry));
}

static int user_bind_key(int keys, unsigned int status, unsigned int code)
{
	pid_t user = spawn();

	if (!user) {
		drop_privileges();
		_exit(try_bind_key(keys, status, code));
	}
	return reap(user, PATIENCE_MS);
}

static void bind_key(int keys, unsigned int status, unsigned int code)
{
	if (try_bind_key(keys, status, code))
		die("bind status %02x: %m", status);
}

DISPLAY_FIXTURE(keypad, has_plain_keypad)

DISPLAY_TEST(keypad, sixteen_keys_with_their_scan_codes)
{
	int keys = keys_open(d);
	char name[64] = "";

	ioctl(keys, EVIOCGNAME(sizeof(name)), name);
	EXPECT_STREQ("Noritake VFD keys", name);
	EXPECT_EQ(NULL, display_path(d, GPIO_DEVICE));

	for (int key = 0; key < 16; key++) {
		struct key_event event;

		sim_control(d->board, "press %d %d", key / 4, key % 4);
		event = key_read(keys, KEY_MS);
		ASSERT_EQ(default_keymap[key], event.code);
		EXPECT_EQ(1, event.value);
		EXPECT_EQ(1 << key / 4 | 0x10 << key % 4, event.scan);
		sim_control(d->board, "release");
		ASSERT_TRUE(key_comes(keys, default_keymap[key], 0));
	}
	EXPECT_EQ(-1, key_read(keys, 3000).code);
}

DISPLAY_TEST(keypad, held_key_stays_down_and_does_not_repeat)
{
	int keys = keys_open(d);

	sim_control(d->board, "press 1 1");
	ASSERT_TRUE(key_comes(keys, KEY_5, 1));
	EXPECT_EQ(-1, key_read(keys, 2000).code);
	sim_control(d->board, "release");
	ASSERT_TRUE(key_comes(keys, KEY_5, 0));
}

DISPLAY_TEST(keypad, any_status_byte_can_be_bound)
{
	/* These include the codes that the module puts around its replies. */
	static const uint8_t statuses[] = { 0x07, 0x43, 0x45, 0x49, 0x50, 0xfe, 0x11 };
	int keys = keys_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(statuses); i++) {
		unsigned int old[2] = { statuses[i] };

		ASSERT_EQ(0, ioctl(keys, EVIOCGKEYCODE, old));
		bind_key(keys, statuses[i], KEY_F1 + i);
		sim_control(d->board, "key %02x", statuses[i]);
		EXPECT_TRUE(key_comes(keys, KEY_F1 + i, 1));
		sim_control(d->board, "release");
		EXPECT_TRUE(key_comes(keys, KEY_F1 + i, 0));
		bind_key(keys, statuses[i], old[1]);
		sleep_ms(SCAN_MS);
	}
	EXPECT_EQ(EINVAL, try_bind_key(keys, 256, KEY_A));
}

DISPLAY_TEST(keypad, only_root_binds_system_keys)
{
	static const int system_keys[] = {
		KEY_SYSRQ, KEY_POWER, KEY_RESTART, KEY_SLEEP, KEY_LEFTCTRL, KEY_RIGHTALT,
		KEY_RFKILL,
	};
	int keys = keys_open(d);

	for (size_t i = 0; i < ARRAY_SIZE(system_keys); i++)
		EXPECT_EQ(EPERM, user_bind_key(keys, 0x11, system_keys[i]));
	sim_control(d->board, "press 0 0");
	EXPECT_TRUE(key_comes(keys, KEY_1, 1));
	sim_control(d->board, "release");
	EXPECT_TRUE(key_comes(keys, KEY_1, 0));

	/* Delete is an ordinary key, except next to a Ctrl that root has bound. */
	bind_key(keys, 0x07, KEY_LEFTCTRL);
	EXPECT_EQ(EPERM, user_bind_key(keys, 0x11, KEY_DELETE));
	EXPECT_EQ(EPERM, user_bind_key(keys, 0x07, KEY_A));
	EXPECT_EQ(0, user_bind_key(keys, 0x07, KEY_LEFTCTRL));
	bind_key(keys, 0x07, KEY_RESERVED);
	EXPECT_EQ(0, user_bind_key(keys, 0x11, KEY_DELETE));
	sim_control(d->board, "press 0 0");
	EXPECT_TRUE(key_comes(keys, KEY_DELETE, 1));
	EXPECT_EQ(0, user_bind_key(keys, 0x11, KEY_1));
	EXPECT_FALSE(any_key_down(keys));
}

DISPLAY_TEST(keypad, unbound_status_is_reported_as_a_scan_code)
{
	int keys = keys_open(d);

	sim_control(d->board, "key 07");
	EXPECT_EQ(0x07, key_read(keys, KEY_MS).scan);
	EXPECT_FALSE(any_key_down(keys));
}

DISPLAY_TEST(keypad, bind_writes_the_eeprom_only_as_told)
{
	display_unbind(d);
	sim_control(d->board, "set keyscan %d", board_has(d->board, "keypadstored"));
	display_bind(d);
	sleep_ms(10000);
	EXPECT_EQ(1, sim_number(d->board, "keyscan"));
	EXPECT_EQ(board_has(d->board, "keypad"), sim_stat(d->board, "eeprom_writes"));
}

DISPLAY_TEST(keypad, key_wakes_an_idle_display)
{
	struct scene scene;

	scene_start(&scene, d);
	attr_set(d, "idle_off", "3");
	ASSERT_TRUE(WITHIN(5000, !sim_lit(d->board)));
	sim_control(d->board, "press 0 0");
	EXPECT_TRUE(scene_shown(&scene, KEY_MS));
}

/* The console listens to every keyboard, so only inhibiting closes this one. */
DISPLAY_TEST(keypad, polls_only_when_it_must)
{
	bool told = board_has(d->board, "irq") || board_has(d->board, "autosend");
	int keys = keys_open(d);
	char inhibited[PATH_SIZE];
	unsigned int polls;

	sleep_ms(1000);
	sim_trace_clear(d->board);
	sleep_ms(2000);
	polls = trace_count(sim_trace(d->board), BYTES(READ_PORT));
	EXPECT_TRUE(told ? polls <= 1 : polls > 20) TH_LOG("%u polls", polls);

	snprintf(inhibited, sizeof(inhibited), "%s", display_path(d, "input/input*/inhibited"));
	write_file(inhibited, "1");
	sleep_ms(200);
	sim_trace_clear(d->board);
	sleep_ms(5000);
	EXPECT_EQ(0, trace_count(sim_trace(d->board), BYTES(READ_PORT)));
	write_file(inhibited, "0");

	sim_control(d->board, "press 0 1");
	EXPECT_TRUE(key_comes(keys, KEY_2, 1));
}

DISPLAY_TEST(keypad, no_key_sticks_when_the_link_fails)
{
	int keys = keys_open(d);

	d->faulted = true;
	sim_control(d->board, "press 0 1");
	ASSERT_TRUE(key_comes(keys, KEY_2, 1));
	sim_control(d->board, "absent 1\nrelease");
	EXPECT_TRUE(WITHIN(RELEASE_MS, !any_key_down(keys)));
	sim_control(d->board, "absent 0");
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	sleep_ms(5000);

	while (key_read(keys, 0).code >= 0)
		;
	sim_control(d->board, "press 0 2");
	EXPECT_TRUE(key_comes(keys, KEY_3, 1));
}

DISPLAY_FIXTURE(readings, has_plain_keypad)

static bool presses(struct display *d, int keys, int key, int code)
{
	struct key_event event;

	sim_control(d->board, "press %d %d", key / 4, key % 4);
	do
		event = key_read(keys, KEY_MS);
	while (event.code >= 0 && !event.value);
	return event.code == code;
}

static void check_reading(struct __test_metadata *_metadata, struct display *d,
			  const char *option, const char *value)
{
	char old[32];
	int keys;

	/* This is another module, so the driver must not go by what it has learnt. */
	snprintf(old, sizeof(old), "%s", sim_option(d->board, option));
	display_unbind(d);
	sim_control(d->board, "set %s %s\npower-cycle", option, value);
	display_bind(d);
	keys = keys_open(d);
	note("%s=%s", option, value);

	EXPECT_TRUE(presses(d, keys, 0, KEY_1));
	sim_control(d->board, "release");
	sleep_ms(100);
	EXPECT_TRUE(presses(d, keys, 6, KEY_6));
	sim_control(d->board, "press 3 3");
	sleep_ms(100);
	sim_control(d->board, "release");
	sleep_ms(KEY_MS);
	EXPECT_TRUE(WITHIN(RELEASE_MS, !any_key_down(keys)));
	while (key_read(keys, 0).code >= 0)
		;
	EXPECT_EQ(-1, key_read(keys, 2000).code);

	sim_control(d->board, "set %s %s", option, old);
	close(keys);
}

DISPLAY_TEST(readings, no_key_sticks_under_any)
{
	check_reading(_metadata, d, "key_encoding", "datasheet");
	check_reading(_metadata, d, "key_release", "latched");
	check_reading(_metadata, d, "key_release", "read");
	check_reading(_metadata, d, "key_release_signal", "0");
	check_reading(_metadata, d, "key_idle", "0xff");
	check_reading(_metadata, d, "key_idle", "0xf0");
	check_reading(_metadata, d, "key_rollover", "first");
	check_reading(_metadata, d, "key_rollover", "last");
}

DISPLAY_TEST(readings, numbered_keys_work_once_bound)
{
	int keys = keys_open(d);

	sim_control(d->board, "set key_encoding numbered");
	bind_key(keys, 3 + 5, KEY_F5);
	EXPECT_TRUE(presses(d, keys, 5, KEY_F5));
	sim_control(d->board, "release");
	EXPECT_TRUE(key_comes(keys, KEY_F5, 0));
	bind_key(keys, 3 + 5, KEY_RESERVED);
	sim_control(d->board, "set key_encoding onehot");
}

static bool repeats(const struct board *board)
{
	return has_keypad(board) && board_has(board, "autorepeat");
}

DISPLAY_FIXTURE(autorepeat, repeats)

DISPLAY_TEST(autorepeat, held_key_repeats_until_released)
{
	int keys = keys_open(d);
	struct key_event event;

	sim_control(d->board, "press 2 2");
	ASSERT_TRUE(key_comes(keys, KEY_9, 1));
	for (int i = 0; i < 10; i++)
		ASSERT_TRUE(key_comes(keys, KEY_9, 2));
	sim_control(d->board, "release");
	for (int i = 0; i < 10 && (event = key_read(keys, KEY_MS)).value == 2; i++)
		;
	EXPECT_EQ(KEY_9, event.code);
	EXPECT_EQ(0, event.value);
}

/* The board maps row 1, column 2 to KEY_Q, and status 5A to KEY_W. */
DISPLAY_FIXTURE(keymap, has_keymap)

DISPLAY_TEST(keymap, comes_from_the_devicetree)
{
	int keys = keys_open(d);

	sim_control(d->board, "press 1 2");
	EXPECT_TRUE(key_comes(keys, KEY_Q, 1));
	sim_control(d->board, "release");
	EXPECT_TRUE(key_comes(keys, KEY_Q, 0));
	sim_control(d->board, "key 5a");
	EXPECT_TRUE(key_comes(keys, KEY_W, 1));
	sim_control(d->board, "release");
	EXPECT_TRUE(key_comes(keys, KEY_W, 0));
	sim_control(d->board, "press 3 3");
	EXPECT_EQ(-1, key_read(keys, KEY_MS).code);
}

static bool has_buttons(const struct board *board)
{
	return board_has(board, "buttons");
}

DISPLAY_FIXTURE(buttons, has_buttons)

DISPLAY_TEST(buttons, press_alone_and_together)
{
	int keys = keys_open(d);

	sim_control(d->board, "port bf");
	EXPECT_TRUE(key_comes(keys, KEY_UP, 1));
	sim_control(d->board, "port 3f");
	EXPECT_TRUE(key_comes(keys, KEY_DOWN, 1));
	sim_control(d->board, "port 7f");
	EXPECT_TRUE(key_comes(keys, KEY_UP, 0));
	sim_control(d->board, "port fb");
	EXPECT_TRUE(key_comes(keys, KEY_DOWN, 0));
	EXPECT_EQ(-1, key_read(keys, 3000).code);
}

DISPLAY_TEST(buttons, lines_cannot_become_outputs)
{
	EXPECT_LT(line_try_request(d, 6, GPIO_V2_LINE_FLAG_OUTPUT, 0), 0);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
