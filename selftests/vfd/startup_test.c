// SPDX-License-Identifier: GPL-2.0-only
/*
 * Start-up from whatever a boot loader left: it has to end blank and in step,
 * light no dot on the way, and write nothing to the EEPROM.
 *
 * Only the rest of an unfinished image is bound to show. A zero would be blank,
 * but after a stray escape it erases a macro, so the A8 cannot have one for two
 * bytes; and the A4 has no such command at all.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define PACKET_DATA	32

struct mess {
	const char *name;
	const char *data;
	size_t count;
	bool (*applies)(const struct board *board);
	bool unfinished;
	unsigned int image_bytes_missing;
};

#define MESS(name, applies, literal)		{ name, BYTES(literal), applies }
#define HALF(name, applies, literal, missing)	{ name, BYTES(literal), applies, true, missing }

static const struct mess messes[] = {
	MESS("text in odd modes", is_k61x, "\x1e\x10\x00\x0fHi\x1a\x63\x1b\xf9\x1b\x48"),
	MESS("power off", is_k61x, "\x10\x00\x07Hi\x1b\x46"),
	HALF("a hex prefix", is_k61x, "\x1b\x48`", 0),
	HALF("half a hex escape", is_k61x, "\x1b\x48`1", 0),
	HALF("a lone escape", is_k61x, "\x1b", 0),
	HALF("a lone escape in hex mode", is_k61x, "\x1b\x48`1B", 0),
	HALF("half a cursor position", is_k61x, "\x10\x05", 0),
	HALF("half a clear area", is_k61x, "\x12\x00\x00", 0),
	HALF("half a graphic write", is_k61x, "\x1a\x80\x10\x00\x00\x18\xff\x81", 254),
	MESS("an unread reply", has_replies, "\x1b\x52\x1b\x43"),
	HALF("half an area write", is_k61x_a8, "\x1a\x80\x1f\x00\x00\x6f\x0f\x81", 223),
	HALF("half a scroll text", is_k61x_a8, "\x1b\x90\x02\x01  ", 0),
	HALF("half a pattern", is_k61x_a8, "\x1b\x8e\x01", 0),
	MESS("a window", is_k61x_a8, "\x1b\x80\x1b\x82\x00\x00\x0f\x0f\x1b\x83\x02\x1b\x84"),

	MESS("text in odd modes", is_gu7000, "Hi\x1f\x72\x01\x1f\x77\x03\x1f\x58\x01"),
	MESS("power off", is_gu7000, "Hi\x1f\x28\x61\x40\x00"),
	HALF("a lone US", is_gu7000, "\x1f", 0),
	HALF("half a header", is_gu7000, "\x1f\x28\x66\x11\x70", 0),
	HALF("half an image", is_gu7000, "\x1f\x28\x66\x11\x70\x00\x02\x00\x01\x81", 0),
	HALF("half a glyph", is_gu7000, "\x1b\x26\x01\x41\x50\x05\x01", 0),
	MESS("a scrolled memory", is_gu7000, "Hi\x1f\x28\x61\x10\x10\x00\x01\x00\x00"),
	MESS("a window", is_gu7000, "\x1f\x28\x77\x02\x01\x01\x08\x00\x00\x00\x20\x00\x01\x00\x11"),

	MESS("text in odd modes", is_cu_t, "\x16Hi\x13\x19\x1b\x4c\x00"),
	MESS("flickerless mode", is_cu_t, "\x16Hi\x1b\x53"),
	HALF("a lone escape", is_cu_t, "\x16\x1b", 0),
	HALF("half a glyph", is_cu_t, "\x16\x1b\x43\x41\x01", 0),
	MESS("a glyph on a control code", is_cu_t, "\x16\x1b\x43\x0e\xff\xff\xff\xff\x07"),
};

static void inject(const struct board *board, const char *data, size_t count)
{
	uint8_t packet[PACKET_DATA + 4] = { 0x02, count };

	if (!is_packet(board)) {
		sim_inject(board, data, count);
		return;
	}
	for (size_t i = 0; i < count; i++) {
		packet[2 + i] = data[i];
		packet[2 + count] += data[i];
	}
	packet[3 + count] = 0x03;
	sim_inject(board, packet, count + 4);
}

static void start_over(struct __test_metadata *_metadata, struct display *d,
		       const struct mess *mess)
{
	unsigned int lit, stray = mess->image_bytes_missing;
	const char *name = mess->name;
	struct scene scene;

	if (stray && is_k61x_a8(d->board))
		stray = 2;

	sleep_ms(100);
	lit = sim_lit(d->board);
	sim_control(d->board, "clear-stats");
	d->eeprom_writes = 0;
	display_bind(d);

	EXPECT_EQ(0, sim_lit(d->board)) TH_LOG("%s", name);
	EXPECT_EQ(100, sim_brightness(d->board)) TH_LOG("%s", name);
	EXPECT_EQ(d->eeprom_writes, sim_stat(d->board, "eeprom_writes")) TH_LOG("%s", name);
	/* A CU-T cannot be initialised without showing its cursor. */
	if (is_graphic(d->board))
		EXPECT_LE(sim_stat(d->board, "dot_changes"), lit + 2 * stray) TH_LOG("%s", name);
	/* Nobody knows what another's command will be once complete, or its time. */
	if (!mess->unfinished)
		EXPECT_TRUE(sim_unharmed(d->board, d->eeprom_writes)) TH_LOG("%s", name);

	sim_control(d->board, "clear-stats");
	d->eeprom_writes = 0;
	scene_start(&scene, d);
	scene_close(&scene);
	EXPECT_TRUE(sim_unharmed(d->board, 0)) TH_LOG("%s", name);
}

/* Unbind, and leave the module on and blank, as a boot loader would find it. */
static void hand_over(struct display *d)
{
	display_unbind(d);
	sim_control(d->board, "power-cycle");
	sleep_ms(1000);
}

static bool is_always_powered(const struct board *board)
{
	return !board_has(board, "supply");
}

DISPLAY_FIXTURE(startup, is_always_powered)

DISPLAY_TEST(startup, from_any_state)
{
	for (size_t i = 0; i < ARRAY_SIZE(messes); i++) {
		if (!messes[i].applies(d->board))
			continue;
		hand_over(d);
		inject(d->board, messes[i].data, messes[i].count);
		start_over(_metadata, d, &messes[i]);
	}
}

DISPLAY_TEST(startup, from_an_unbind_in_mid_frame)
{
	struct scene scene;

	scene_start(&scene, d);
	for (int i = 0; i < 8; i++)
		scene_change(&scene);
	sleep_ms(30);
	display_unbind(d);
	scene_close(&scene);
	start_over(_metadata, d, &(struct mess){ "unbind" });
}

DISPLAY_FIXTURE(packet, is_packet)

DISPLAY_TEST(packet, from_half_a_packet)
{
	hand_over(d);
	sim_inject(d->board, BYTES("\x02\x20\x1b"));
	start_over(_metadata, d, &(struct mess){ "half a packet", .unfinished = true });
}

static bool has_supply(const struct board *board)
{
	return board_has(board, "supply");
}

DISPLAY_FIXTURE(supply, has_supply)

DISPLAY_TEST(supply, is_on_only_while_bound)
{
	display_unbind(d);
	EXPECT_EQ(0, sim_number(d->board, "supply"));
	start_over(_metadata, d, &(struct mess){ "no supply" });
	EXPECT_EQ(1, sim_number(d->board, "supply"));
}

static bool has_reset(const struct board *board)
{
	return board_has(board, "reset");
}

DISPLAY_FIXTURE(reset, has_reset)

DISPLAY_TEST(reset, is_pulsed_at_bind)
{
	display_unbind(d);
	sim_control(d->board, "clear-stats");
	display_bind(d);
	EXPECT_GE(sim_stat(d->board, "resets"), 1);
	EXPECT_EQ(0, sim_number(d->board, "in_reset"));
}

/* What the datasheet allows a K61x for starting, with all of its macros full. */
#define LONGEST_START_MS	4280
#define MACRO_BYTES		100
#define MACRO_BYTE_MS		9

static bool must_be_asked(const struct board *board)
{
	return has_replies(board) && !has_busy_line(board) && !is_packet(board);
}

static bool is_restarted_and_asked(const struct board *board)
{
	return must_be_asked(board) && (has_reset(board) || has_supply(board));
}

DISPLAY_FIXTURE(asked, is_restarted_and_asked)

/* Returns the milliseconds from binding the driver until the link is verified. */
static long long time_start(struct __test_metadata *_metadata, struct display *d)
{
	long long began;

	display_unbind(d);
	sim_control(d->board, "clear-stats");
	d->eeprom_writes = 0;
	began = sim_stat(d->board, "now_ns");
	display_bind(d);

	EXPECT_STREQ("verified", attr_get(d, "state"));
	EXPECT_EQ(0, sim_lit(d->board));
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));

	return (sim_stat(d->board, "now_ns") - began) / 1000000;
}

DISPLAY_TEST(asked, quick_module_is_not_waited_for)
{
	EXPECT_LT(time_start(_metadata, d), LONGEST_START_MS / 8);
	EXPECT_TRUE(sim_unharmed(d->board, 0));
}

DISPLAY_TEST(asked, slow_module_is_waited_for)
{
	uint8_t store[3 + MACRO_BYTES] = { 0x1b, 0x01, MACRO_BYTES };
	struct scene scene;
	long long ms;

	memset(store + 3, 0x08, MACRO_BYTES);
	raw_once(d, store, sizeof(store));

	ms = time_start(_metadata, d);
	EXPECT_GE(ms, MACRO_BYTES * MACRO_BYTE_MS);
	EXPECT_LT(ms, LONGEST_START_MS / 2);

	/* The module could not take the questions that came while it was starting. */
	sim_control(d->board, "clear-stats");
	scene_start(&scene, d);
	scene_close(&scene);
	EXPECT_TRUE(sim_unharmed(d->board, 0));

	raw_once(d, BYTES("\x1b\x4d"));
	sim_control(d->board, "clear-stats");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
