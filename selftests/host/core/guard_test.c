// SPDX-License-Identifier: GPL-2.0-only
/*
 * No lost byte and no power cycle, anywhere in the driver's own traffic, makes a
 * K61x write its EEPROM, or starts a self-test that its checksum then hides.
 * GUARD_ROUNDS makes it a longer search.
 */
#include <kselftest_harness.h>

#include "../lib/planning.h"
#include "rig.h"
#include "term/text.h"

/* A module that is out of step after this many bytes is tried by the faults further on. */
#define AFTERMATH	96
#define SELF_TEST	0x0f
#define ESC		0x1b
#define CYRILLIC_ZHE	0x0416
#define TWO_QUADRANTS	0x259a

/* What a picture made to write the EEPROM would hold. */
static const char *const baits[] = {
	"\x1b\x4d", "\x1b\x4c", "\x1b\x55", "\x1b\x4b", "\x1b\x44\x01", "\x1b\x49\x01",
	"\x1b\x07\x01", "\x1b", "\x1b\x1b", "\x1b\x48", "\x19", "`", "`1B", "`1b", "`4D", "`00",
	"M", "\x02\x01\x19\x19\x03\x02\x02`1\x91\x03\x02\002BM\x8f\x03",
	"\x02\x01\x1b\x1b\x03\x02\x01MM\x03", "\x0f\x0f\x0f\x01\x0f\x0f",
	"`\x01\x0bM", "`!+L", "`xb\x01", "`\x11\x1b",
};

static const u8 eeprom_codes[] = { 0, 1, 2, 3, 4, 5, 6, 7, 0x44, 0x49, 0x4b, 0x4c, 0x4d, 0x55 };

/* Coordinates that are an escape, a hex prefix, or what must not follow those. */
static const u8 columns[] = { 0, 3, 7, 20, 26, 27, 27, 27, 27, 34, 68, 76, 77, 85, 96, 98 };
static const u8 rows[] = { 0, 1, 3, 7, 7, 20, 27, 27, 49, 63 };

static u8 noise[1 << 16];
static struct dice dice;

static struct nvfd_dots frame;
static struct nvfd_screen screen;
static struct nvfd_text text;
static struct nvfd_update *planner;
static enum nvfd_glass glass;

/* All that the rig has sent since it was created. */
static u8 wire[1 << 17];
static size_t wire_len;
/* The bytes of the wire that end a checksum query, which clears the sum. */
static bool asked_sum[sizeof(wire)];

static void record(u8 byte)
{
	REQUIRE(wire_len < sizeof(wire));
	asked_sum[wire_len] = false;
	wire[wire_len++] = byte;
}

static unsigned int any_column(void)
{
	return columns[roll(&dice, sizeof(columns))] % rig_model->width;
}

static unsigned int any_row(void)
{
	return rows[roll(&dice, sizeof(rows))] % rig_model->height;
}

static void set_dot(unsigned int x, unsigned int y, bool lit)
{
	if (x < rig_model->width && y < rig_model->height)
		frame.column[x] = (frame.column[x] & ~nvfd_row_bit(y)) | lit * nvfd_row_bit(y);
}

/* Draws bytes as a strip would send them, one way or the other. */
static void draw_baits(unsigned int x, unsigned int y)
{
	bool across = !one_in(&dice, 3);
	unsigned int at = 0;

	for (int left = PICK(&dice, 1, 2, 5, 12); left; left--) {
		const char *bait = baits[roll(&dice, ARRAY_SIZE(baits))];

		/* Half of them keep their terminating zero. */
		for (size_t i = 0, len = strlen(bait) + one_in(&dice, 2); i < len; i++, at++)
			for (int bit = 0; bit < 8; bit++)
				set_dot(x + (across ? at : bit), y + (across ? bit : at),
					bait[i] & 0x80 >> bit);
	}
}

/* Sets, clears, inverts or speckles a rectangle, or lights its outline. */
static void draw_area(unsigned int x0, unsigned int y0)
{
	unsigned int x1 = any_column(), y1 = any_row(), kind = roll(&dice, 5);

	for (unsigned int x = min(x0, x1); x <= max(x0, x1); x++) {
		for (unsigned int y = min(y0, y1); y <= max(y0, y1); y++) {
			bool lit = frame.column[x] & nvfd_row_bit(y);
			bool edge = x == x0 || x == x1 || y == y0 || y == y1;
			const bool results[] = { true, false, !lit, lit || edge };

			set_dot(x, y, kind < 4 ? results[kind] : lit ^ one_in(&dice, 64));
		}
	}
}

static void plan_picture(struct nvfd_buf *update)
{
	struct nvfd_plan_request request = {
		.frame = &frame,
		.glass = glass,
		.summed = one_in(&dice, 2),
		.max_data = PICK(&dice, 0, 0, 8, 27, 96),
	};

	if (rig_model->series->flags & NVFD_MAY_LACK_AREA_WRITE || one_in(&dice, 2))
		request.options = NVFD_PLAN_CURSOR_WRITE;

	for (int left = 1 + roll(&dice, 3); left; left--) {
		unsigned int x = any_column(), y = any_row();

		if (one_in(&dice, 5))
			set_dot(x, y, !(frame.column[x] & nvfd_row_bit(y)));
		else if (one_in(&dice, 2))
			draw_area(x, y);
		else
			draw_baits(x, y);
	}
	update_whole(planner, &request, update);
}

/* Types on from where the last update ended, so that the next begins with a character. */
static void plan_text(struct nvfd_buf *update)
{
	static const u32 words[][4] = {
		{ 'D' }, { 'I' }, { 'K' }, { 'L' }, { 'M' }, { 'U' }, { '`' }, { '`', '4', 'D' },
		{ '`', '1', 'B', 'M' }, { '`', '1', 'b', 'L' }, { CYRILLIC_ZHE },
		{ '^', TWO_QUADRANTS },
	};
	static unsigned int at;

	if (one_in(&dice, 4)) {
		const struct nvfd_font *font = nvfd_font_next(rig_model, text.font);

		nvfd_text_set_font(&text, font ?: nvfd_font_next(rig_model, NULL));
	}
	screen.rows = text.wanted.rows;
	screen.columns = text.wanted.columns;
	screen.cursor_shown = one_in(&dice, 4);

	for (int left = 1 + roll(&dice, 3); left; left--) {
		const u32 *word = words[roll(&dice, ARRAY_SIZE(words))];
		u32 reverse = one_in(&dice, 5) ? NVFD_CELL_REVERSE : 0;

		for (int i = 0; i < 4 && word[i]; i++, at++)
			screen.cell[at / screen.columns % screen.rows][at % screen.columns] =
				word[i] | reverse;
	}
	nvfd_text_paint(&text, &screen, glass, update);
}

/* What the worker may put between any two commands of an update. */
static void interrupt(void)
{
	NVFD_BUF_ON_STACK(light, 8);
	const struct nvfd_replies *replies = rig_family->replies;
	struct nvfd_link *link = &rig.link;
	u8 status;

	switch (roll(&dice, 24)) {
	case 0:
		REQUIRE(!nvfd_link_send_sequence(link, &replies->sum_query));
		asked_sum[wire_len - 1] = true;
		REQUIRE(!nvfd_reply_await_sum(link));
		break;
	case 1:
		REQUIRE(!nvfd_link_send_sequence(link, &replies->port_query));
		REQUIRE(!nvfd_reply_await_port(link, &status));
		break;
	case 2:
		rig_family->set_light(&light, 7, true);
		rig_send(light.data, light.len);
		break;
	case 3:
		REQUIRE(!nvfd_link_flush(link));
		REQUIRE(!nvfd_link_send_idle(link));
		break;
	case 4 ... 6:
		REQUIRE(!nvfd_link_flush(link));
		break;
	}
}

static void send_update(void (*plan)(struct nvfd_buf *update))
{
	static u8 bytes[NVFD_PAINT_MAX];
	struct nvfd_buf update = { .data = bytes, .size = sizeof(bytes) };

	plan(&update);
	REQUIRE(!update.overflowed);
	for (size_t done = 0; done < update.len;) {
		int taken;

		interrupt();
		taken = nvfd_link_send_guarded(&rig.link, bytes + done, update.len - done);
		REQUIRE(taken > 0);
		done += taken;
	}
	REQUIRE(!nvfd_link_flush(&rig.link));
	REQUIRE(!sim_stats(rig.sim)->bad_commands && !sim_stats(rig.sim)->open_uses);
}

static bool shows_frame(void)
{
	for (unsigned int x = 0; x < rig_model->width; x++)
		for (unsigned int y = 0; y < rig_model->height; y++)
			if (sim_dot(rig.sim, x, y) != nvfd_dot_is_lit(&frame, x, y))
				return false;

	return true;
}

static void send_pictures(int count)
{
	struct nvfd_cost_model costs = rig_any_costs(&dice);

	planner = update_new(rig_model, &costs);
	memset(&frame, 0, sizeof(frame));

	rig_blank();
	for (glass = NVFD_GLASS_BLANK; count--; glass = NVFD_GLASS_KEPT) {
		sim_mark(rig.sim);
		send_update(plan_picture);
		REQUIRE(shows_frame());
		REQUIRE(!sim_stats(rig.sim)->flickers);
	}
	free(planner);
}

static void send_texts(int count)
{
	struct nvfd_cost_model costs = rig_any_costs(&dice);

	nvfd_text_init(&text, rig_model, &costs);
	for (size_t i = 0; i < ARRAY_SIZE(screen.cell); i++)
		for (size_t j = 0; j < ARRAY_SIZE(screen.cell[i]); j++)
			screen.cell[i][j] = ' ';

	rig_reclaim();
	for (glass = NVFD_GLASS_FOREIGN; count--; glass = NVFD_GLASS_KEPT)
		send_update(plan_text);
}

/* As a recovery does, which may begin after any byte. */
static void send_filler(struct sim *sim)
{
	for (unsigned int i = 0; i < 8; i++)
		sim_feed(sim, (u8[]){ rig_family->filler(rig_model, i) }, 1);
}

/* Whether the module, given the wire's bytes from @from on, writes its EEPROM. */
static bool comes_to_harm(struct sim *sim, size_t from)
{
	sim_feed(sim, wire + from, min_t(size_t, wire_len - from, AFTERMATH));
	if (!nvfd_link_uses_packets(&rig.link))
		send_filler(sim);
	sim_settle(sim);

	return sim_stats(sim)->eeprom_writes;
}

/* Replays the wire on @module. Returns the first byte at which a fault does harm, or -1. */
static long first_harmful_fault(struct sim *module)
{
	struct sim *victim = malloc(sim_size());
	long at;

	REQUIRE(victim);
	for (at = 0; at < wire_len; at++) {
		memcpy(victim, module, sim_size());
		if (comes_to_harm(victim, at + 1))
			break;

		memcpy(victim, module, sim_size());
		sim_control(victim, sim_now(victim), "power-cycle");
		if (comes_to_harm(victim, at))
			break;

		sim_feed(module, wire + at, 1);
	}
	free(victim);

	return at < wire_len ? at : -1;
}

/* The module executes nothing of a packet but its data. */
static void unwrap_packets(void)
{
	size_t len = 0;

	for (size_t at = 0; at < wire_len;) {
		size_t count = wire[at + 1];

		memmove(wire + len, wire + at + 2, count);
		len += count;
		at += count + 4;
	}
	wire_len = len;
}

/* Returns where the wire has an escape and a code that writes the EEPROM, or -1. */
static long first_pair(void)
{
	for (long at = 0; at + 1 < wire_len; at++)
		if (wire[at] == ESC && memchr(eeprom_codes, wire[at + 1], sizeof(eeprom_codes)))
			return at;

	return -1;
}

static void show_wire(long at)
{
	printf("# the wire from byte %ld on:", max(at - 4, 0L));
	for (long i = max(at - 4, 0L); i < min_t(long, at + AFTERMATH, wire_len); i++)
		printf(" %02x", wire[i]);
	printf("\n");
}

FIXTURE(guard) {
	struct sim *module;
	int rounds;
};

struct setup {
	const char *model;
	unsigned int width;
	unsigned int height;
	u8 link;
	u8 receive_mode;
};

FIXTURE_VARIANT(guard) {
	struct setup setup;
};

#define MODULE(series, width, height, link, mode) \
	{ { "gu-k61x" series, width, height, VFD_LINK_##link, VFD_RECEIVE_##mode } }

FIXTURE_VARIANT_ADD(guard, unbuffered) MODULE("a8", 104, 56, SPI, UNBUFFERED);
FIXTURE_VARIANT_ADD(guard, buffered) MODULE("a8", 104, 32, UART, BUFFERED);
FIXTURE_VARIANT_ADD(guard, packets) MODULE("a8", 104, 32, I2C, PACKET);
FIXTURE_VARIANT_ADD(guard, a4) MODULE("a4", 104, 56, UART, UNBUFFERED);
/* Sizes whose edges put escapes into coordinates. */
FIXTURE_VARIANT_ADD(guard, size_28x8) MODULE("a8", 28, 8, UART, UNBUFFERED);
FIXTURE_VARIANT_ADD(guard, size_35x28) MODULE("a4", 35, 28, SPI, UNBUFFERED);

FIXTURE_SETUP(guard)
{
	self->rounds = atoi(getenv("GUARD_ROUNDS") ?: "1");
	self->module = malloc(sim_size());
	ASSERT_NE(NULL, self->module);
}

FIXTURE_TEARDOWN(guard)
{
	free(self->module);
}

/* Sends @updates of each kind, and leaves in @module a copy of the module as it was before. */
static void send_session(const struct setup *setup, int seed, int updates, struct sim *module)
{
	static const char *const readings[] = { "dropped", "executed", "literal", "unchecked" };

	fill_with_noise(noise, sizeof(noise), seed * 1000 + setup->height + setup->link);
	dice = (struct dice){ noise, sizeof(noise) };
	rig_create(setup->model, setup->width, setup->height, setup->link, setup->receive_mode);
	REQUIRE(!sim_set_option(rig.sim, "broken_hex", readings[seed % ARRAY_SIZE(readings)]));
	memcpy(module, rig.sim, sim_size());
	rig.tap = record;
	rig.link.check.enabled = true;
	wire_len = 0;

	send_pictures(updates);
	send_texts(updates);
}

TEST_F_TIMEOUT(guard, wire_holds_no_eeprom_command, 3600)
{
	for (int seed = 0; seed < 8 * self->rounds; seed++) {
		send_session(&variant->setup, seed, 40, self->module);
		if (nvfd_link_uses_packets(&rig.link))
			unwrap_packets();
		ASSERT_EQ(-1, first_pair())
			show_wire(first_pair());
	}
}

TEST_F_TIMEOUT(guard, no_lost_byte_or_power_cycle_writes_the_eeprom, 3600)
{
	size_t positions = 0;

	for (int seed = 0; seed < 4 * self->rounds; seed++) {
		long at;

		send_session(&variant->setup, seed, 10, self->module);
		at = first_harmful_fault(self->module);
		ASSERT_EQ(-1, at)
			show_wire(at);
		positions += wire_len;
	}
	TH_LOG("both faults at each of %zu bytes", positions);
}

/* The self-test clears the sum, before or after its own code is added. */
TEST_F_TIMEOUT(guard, sum_is_never_zero_at_a_stray_self_test, 3600)
{
	size_t self_tests = 0;

	for (int seed = 0; seed < 8 * self->rounds; seed++) {
		u8 sum = 0;

		send_session(&variant->setup, seed, 40, self->module);
		for (long at = 0; at < wire_len; at++) {
			if (wire[at] == SELF_TEST && !nvfd_link_uses_packets(&rig.link)) {
				ASSERT_TRUE(sum && (u8)(sum + SELF_TEST))
					show_wire(at);
			}
			self_tests += wire[at] == SELF_TEST;
			sum = asked_sum[at] ? 0 : sum + wire[at];
		}
	}
	ASSERT_GT(self_tests, 50);
}

TEST_HARNESS_MAIN
