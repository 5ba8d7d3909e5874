// SPDX-License-Identifier: GPL-2.0-only
/* Each press of a key, and each edge on a line, is reported exactly once. */
#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define TAP_MS		45
/* With taps of 90 ms, this is enough for three health checks to come between. */
#define TAPS		36
/* A worn switch bounces for about this long. */
#define BOUNCE_MS	10
/* Longer than the driver defers a press on a module that has shown no release. */
#define SETTLE_MS	600

static bool is_signalled(const struct board *board)
{
	return board_has(board, "irq") || board_has(board, "autosend");
}

/* One key, button or line, whichever the board has. */
struct contact {
	const struct display *d;
	int fd;
	const char *close;
	const char *open;
	int code;		/* -1 for a line */
	uint8_t closed_bits;	/* in which the status differs while it is closed */
};

static struct contact contact_watch(const struct display *d)
{
	const uint64_t falling = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING;

	if (has_keypad(d->board))
		return (struct contact){ d, keys_open(d), "press 1 1", "release", KEY_5, 0x22 };
	if (board_has(d->board, "buttons"))
		return (struct contact){ d, keys_open(d), "port bf", "port ff", KEY_UP, 0x40 };
	return (struct contact){ d, line_request(d, 3, falling, 0), "port f7", "port ff", -1, 8 };
}

/* The presses since the last call. Any other key's fail the test. */
static unsigned int contact_presses(const struct contact *c)
{
	unsigned int presses = 0;
	struct key_event event;

	if (c->code < 0) {
		while (line_event(c->fd, 0))
			presses++;
		return presses;
	}

	while ((event = key_read(c->fd, 0)).code >= 0) {
		if (event.code != c->code)
			die("key %d was reported, but never pressed", event.code);
		presses += event.value == 1;
	}
	return presses;
}

static unsigned int tap(const struct contact *c, unsigned int taps)
{
	unsigned int presses = 0;

	while (taps--) {
		sim_control(c->d->board, "%s", c->close);
		sleep_ms(TAP_MS);
		sim_control(c->d->board, "%s", c->open);
		sleep_ms(TAP_MS);
		presses += contact_presses(c);
	}
	sleep_ms(SETTLE_MS);
	return presses + contact_presses(c);
}

/* Another module, of which the driver has learnt nothing. */
static void replace_module(struct display *d, const char *options)
{
	display_unbind(d);
	sim_control(d->board, "set key_release visible\nset key_release_signal 1\nset key_idle 0");
	sim_control(d->board, "set key_rollover merge\n%s\npower-cycle", options);
	display_bind(d);
	note("%s", options);
}

static bool has_contacts(const struct board *board)
{
	return has_keypad(board) || has_port(board);
}

DISPLAY_FIXTURE(taps, has_contacts)

DISPLAY_TEST(taps, none_is_lost_on_an_idle_link)
{
	struct contact c = contact_watch(d);
	unsigned int taps = setting("VFD_TAPS", TAPS);

	EXPECT_EQ(taps, tap(&c, taps));
	if (!board_link_is(d->board, "uart"))
		return;

	/* A USB adapter that is set to low latency. */
	sim_control(d->board, "reply-delay 1");
	EXPECT_EQ(taps, tap(&c, taps));
}

DISPLAY_FIXTURE(noise, has_contacts)

static void make_noise(const struct contact *c, const char *fault)
{
	sleep_ms(random_below(20));
	sim_control(c->d->board, "%s", fault);
}

static void await_quiet(const struct contact *c)
{
	sleep_ms(300);
	sim_control(c->d->board, "clear-faults");
	if (!WITHIN(PATIENCE_MS, attr_is(c->d, "state", "verified")))
		die("the link is %s", attr_get(c->d, "state"));
	sleep_ms(100);
}

/* With the contact open, while it closes, and while it is held. */
static bool survives(const struct contact *c, const char *noise)
{
	unsigned int phantoms, presses;
	char fault[64];

	snprintf(fault, sizeof(fault), "%s", noise);
	make_noise(c, fault);
	await_quiet(c);
	phantoms = contact_presses(c);

	make_noise(c, fault);
	sim_control(c->d->board, "%s", c->close);
	await_quiet(c);
	make_noise(c, fault);
	await_quiet(c);
	sim_control(c->d->board, "%s", c->open);
	sleep_ms(SETTLE_MS);
	presses = contact_presses(c);

	/* If the report of a press is what was lost, nothing else tells of it. */
	if (!presses && board_has(c->d->board, "autosend") && strstr(fault, "drop"))
		return !phantoms;

	if (phantoms || presses != 1)
		note("%s: %u presses for none, and %u for one", fault, phantoms, presses);
	return !phantoms && presses == 1 && (c->code < 0 || !any_key_down(c->fd));
}

DISPLAY_TEST(noise, neither_presses_nor_repeats)
{
	struct contact c = contact_watch(d);
	uint8_t idle = has_keypad(d->board) ? 0x00 : 0xff;
	uint8_t closed = idle ^ c.closed_bits;
	const char *prefix = is_buffered(d->board) ? "49 " : "";
	unsigned int answer_length = 1 + is_buffered(d->board) + is_packet(d->board);
	struct scene scene;

	/* The driver gives up on a failing checksum that has never vouched for a picture. */
	scene_start(&scene, d);
	sleep_ms(2500);

	d->faulted = true;
	for (unsigned int at = 0; at < 2 * answer_length; at++)
		EXPECT_TRUE(survives(&c, format("corrupt-reply %u %02x", at, c.closed_bits)));
	/* The neighbouring key. */
	EXPECT_TRUE(survives(&c, format("corrupt-reply %u 03", answer_length - 1)));
	EXPECT_TRUE(survives(&c, format("drop-reply %u", answer_length - 1)));
	EXPECT_TRUE(survives(&c, format("drop-reply %u", answer_length)));
	EXPECT_TRUE(survives(&c, format("reply %s%02x", prefix, closed)));
	EXPECT_TRUE(survives(&c, format("reply %s%02x", prefix, idle)));
	EXPECT_TRUE(survives(&c, format("reply %02x %02x", closed, closed)));
	EXPECT_TRUE(survives(&c, format("reply %02x %02x", closed, idle)));
}

static bool has_stored_keypad(const struct board *board)
{
	return board_has(board, "keypadstored");
}

DISPLAY_FIXTURE(rollover, has_stored_keypad)

/* Return: how often key 1 is reported when the key @neighbour is touched during one press. */
static unsigned int brush(const struct display *d, int keys, const char *neighbour)
{
	unsigned int presses = 0;
	struct key_event event;

	sim_control(d->board, "press 0 0");
	sleep_ms(150);
	sim_control(d->board, "%s", neighbour);
	sleep_ms(80);
	sim_control(d->board, "release\npress 0 0");
	sleep_ms(150);
	sim_control(d->board, "release");
	sleep_ms(SETTLE_MS);

	while ((event = key_read(keys, 0)).code >= 0)
		presses += event.code == KEY_1 && event.value == 1;
	return presses;
}

DISPLAY_TEST(rollover, brushing_a_neighbour_is_one_press)
{
	static const char * const readings[] = {
		"set key_rollover first",
		"set key_rollover last",
		"set key_rollover last\nset key_idle 0xf0",
		"set key_idle 0x1f",
		"set key_rollover merge",
	};

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		int keys;

		replace_module(d, readings[i]);
		keys = keys_open(d);
		/* First before the module has shown a release, and last with an unbound key. */
		EXPECT_EQ(1, brush(d, keys, "press 0 1"));
		EXPECT_EQ(1, brush(d, keys, "press 1 0"));
		EXPECT_EQ(1, brush(d, keys, "key 60"));
		EXPECT_FALSE(any_key_down(keys));
		close(keys);
	}
}

DISPLAY_TEST(rollover, merged_keys_keep_the_first_down_and_show_their_code)
{
	int keys = keys_open(d);
	struct key_event event;

	sim_control(d->board, "press 0 0");
	ASSERT_TRUE(key_comes(keys, KEY_1, 1));
	sim_control(d->board, "press 0 1");
	event = key_read(keys, KEY_MS);
	EXPECT_EQ(-1, event.code);
	EXPECT_EQ(0x31, event.scan);

	sim_control(d->board, "release\npress 0 1");
	EXPECT_TRUE(key_comes(keys, KEY_1, 0));
	EXPECT_TRUE(key_comes(keys, KEY_2, 1));
}

DISPLAY_TEST(rollover, real_repeats_count_under_each_reading)
{
	static const char * const readings[] = {
		"set key_release read",
		"set key_release_signal 0",
		"set key_idle 0xf0",
		"set key_release latched",
	};
	/* Only a signal can tell of a second tap on a latched key. */
	size_t count = ARRAY_SIZE(readings) - !is_signalled(d->board);

	for (size_t i = 0; i < count; i++) {
		struct contact c;

		replace_module(d, readings[i]);
		c = contact_watch(d);
		EXPECT_EQ(8, tap(&c, 8));
		EXPECT_TRUE(WITHIN(3000, !any_key_down(c.fd)));
		close(c.fd);
	}
	replace_module(d, "set key_release visible");
}

DISPLAY_TEST(rollover, latched_key_counts_again_after_another)
{
	static const int typed[] = { KEY_1, KEY_2, KEY_1, KEY_3, KEY_2 };
	int keys;

	replace_module(d, "set key_release latched");
	keys = keys_open(d);
	for (size_t i = 0; i < ARRAY_SIZE(typed); i++) {
		sim_control(d->board, "press 0 %d", typed[i] - KEY_1);
		sleep_ms(TAP_MS);
		sim_control(d->board, "release");
		sleep_ms(TAP_MS);
	}
	sleep_ms(3000);
	for (size_t i = 0; i < ARRAY_SIZE(typed); i++) {
		EXPECT_TRUE(key_comes(keys, typed[i], 1));
		EXPECT_TRUE(key_comes(keys, typed[i], 0));
	}
	replace_module(d, "set key_release visible");
}

DISPLAY_FIXTURE(ghosts, has_stored_keypad)

/* Holding 1 and 2 and pressing 4 closes 5 too, in a matrix without diodes. */
DISPLAY_TEST(ghosts, are_never_reported)
{
	static const char * const readings[] = {
		"set key_rollover merge", "set key_rollover first", "set key_rollover last",
	};
	static const char * const presses[] = { "press 0 0", "press 0 1", "press 1 0" };

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		struct key_event event;
		unsigned int ones = 0;
		int keys;

		replace_module(d, format("set ghost_keys 1\n%s", readings[i]));
		keys = keys_open(d);
		/* Each of the three comes last once, and 4 before any release has been seen. */
		for (size_t first = 0; first < ARRAY_SIZE(presses); first++) {
			for (size_t j = 0; j < ARRAY_SIZE(presses); j++) {
				size_t key = (first + j) % ARRAY_SIZE(presses);

				sim_control(d->board, "%s", presses[key]);
				sleep_ms(150);
			}
			sim_control(d->board, "release");
			sleep_ms(SETTLE_MS);
		}

		while ((event = key_read(keys, 0)).code >= 0) {
			EXPECT_NE(KEY_5, event.code) TH_LOG("%s", readings[i]);
			ones += event.code == KEY_1 && event.value == 1;
		}
		EXPECT_GE(ones, 1);
		EXPECT_FALSE(any_key_down(keys));
		close(keys);
	}
	replace_module(d, "set ghost_keys 0");
}

static bool has_keys(const struct board *board)
{
	return has_keypad(board) || board_has(board, "buttons");
}

DISPLAY_FIXTURE(bounce, has_keys)

DISPLAY_TEST(bounce, one_tap_is_one_press_and_one_release)
{
	struct contact c = contact_watch(d);

	sim_control(d->board, "set bounce_ms %d", BOUNCE_MS);
	for (int i = 0; i < TAPS; i++) {
		sim_control(d->board, "%s", c.close);
		sleep_ms(BOUNCE_MS + TAP_MS + random_below(20));
		sim_control(d->board, "%s", c.open);
		sleep_ms(BOUNCE_MS + TAP_MS + random_below(20));
		ASSERT_TRUE(key_comes(c.fd, c.code, 1));
		ASSERT_TRUE(key_comes(c.fd, c.code, 0));
	}
	EXPECT_EQ(-1, key_read(c.fd, SETTLE_MS).code);
}

DISPLAY_FIXTURE(floating, has_port)

/* PA3, PA6 and PA7 keep their pull-ups, and the other lines pick up noise. */
DISPLAY_TEST(floating, lines_disturb_neither_the_others_nor_the_link)
{
	struct contact c = contact_watch(d);
	struct scene scene;
	unsigned int quiet_ms;

	sim_control(d->board, "set bounce_ms 0\nset floating_inputs noise");
	scene_start(&scene, d);
	quiet_ms = scene_repaint_ms(&scene);

	raw_once(d, BYTES("\x1b\x4f\xc8"));
	EXPECT_LE(scene_repaint_ms(&scene), 2 * quiet_ms);
	EXPECT_EQ(TAPS, tap(&c, TAPS));

	attr_set(d, "idle_off", "1");
	sleep_ms(4000);
	EXPECT_EQ(0, sim_brightness(d->board));
	EXPECT_EQ(0, contact_presses(&c));
	EXPECT_STREQ("verified", attr_get(d, "state"));
	EXPECT_EQ(0, attr_number(d, "statistics/recoveries"));
	raw_once(d, BYTES("\x1b\x4f\xff"));
}

static bool sends_keys(const struct board *board)
{
	return has_keypad(board) && board_has(board, "autosend");
}

DISPLAY_FIXTURE(autosend, sends_keys)

DISPLAY_TEST(autosend, taps_outlast_a_slow_command)
{
	struct contact c = contact_watch(d);
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);

	write_all(raw, BYTES("\x1b\x9f\x32"));
	sleep_ms(50);
	EXPECT_EQ(3, tap(&c, 3));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
