// SPDX-License-Identifier: GPL-2.0-only
/* What the framer lets through of a writer's bytes, and when. */
#include <kselftest_harness.h>
#include <linux/kernel.h>

#include "base/framer.h"
#include "family/k61x/k61x.h"
#include "family/models.h"
#include "script.h"

static struct nvfd_framer one, other;
static struct nvfd_modes shared;
static u16 forbidden;

static u8 queue_data[2 * NVFD_COMMAND_MAX];
static struct nvfd_buf queue = { .data = queue_data, .size = sizeof(queue_data) };

static void start(const char *model)
{
	nvfd_framer_init(&one, nvfd_model_find(model));
	nvfd_framer_init(&other, nvfd_model_find(model));
	shared = one.parser.modes;
	forbidden = NVFD_FX_EEPROM;
	nvfd_buf_clear(&queue);
}

static size_t write_bytes(struct nvfd_framer *framer, const u8 *bytes, size_t len)
{
	memcpy(nvfd_framer_inlet(framer), bytes, len);
	len = nvfd_framer_cut(framer, &shared, len, forbidden);
	nvfd_buf_put(&queue, framer->batch.bytes, framer->batch.len);
	nvfd_framer_commit(framer, &shared);

	return len;
}

static size_t put(struct nvfd_framer *framer, const char *text)
{
	struct script script = assemble(text);

	return write_bytes(framer, script.bytes, script.len);
}

static bool queued(const char *text)
{
	struct script script = assemble(text);

	return queue.len == script.len && !memcmp(queue.data, script.bytes, script.len);
}

/* The model, then commands. */
static const char *const streams[][10] = {
	{ K61X, "1a 80", "1f 00 00 01 07 1b 4d", "1b 48", "60 '18' 02 60 60 60 '1B'", "'M'",
	  "1b 90 02 01 'ab' 00", "1b 60 '42'", "60" },
	{ GU7000, "1f 28 66 11 02 00 01 00 01 1b 40", "1b 26 01 41 41 05 1f 1f 1f 1f 1f",
	  "1f 28 77 02 01 01 00 00 00 00 1f 00 01 00", "1f 28 77 02 01 00", "1f 58 00", "'a'" },
	{ CU_T, "1b 43 a0 1b 1b 1b 1b 1b", "1b 48 1b", "0e", "1b 49", "'a'" },
};

/* Joins the commands of @stream, and notes for each length how much of it is whole. */
static struct script join(const char *const *stream, size_t *whole)
{
	struct script all = { };

	whole[0] = 0;
	while (*++stream) {
		struct script command = assemble(*stream);
		size_t before = all.len;

		for (size_t i = 0; i < command.len; i++) {
			all.bytes[all.len++] = command.bytes[i];
			whole[all.len] = before;
		}
		whole[all.len] = all.len;
	}

	return all;
}

TEST(three_writes_split_anywhere_give_whole_commands)
{
	for (size_t i = 0; i < ARRAY_SIZE(streams); i++) {
		size_t whole[128];
		struct script all = join(streams[i], whole);

		for (size_t a = 0; a <= all.len; a++) {
			for (size_t b = a; b <= all.len; b++) {
				start(streams[i][0]);
				ASSERT_EQ(a, write_bytes(&one, all.bytes, a));
				ASSERT_EQ(whole[a], queue.len);
				ASSERT_EQ(b - a, write_bytes(&one, all.bytes + a, b - a));
				ASSERT_EQ(whole[b], queue.len);
				write_bytes(&one, all.bytes + b, all.len - b);
				ASSERT_EQ(all.len, queue.len);
				ASSERT_EQ(0, memcmp(all.bytes, queue.data, all.len));
			}
		}
	}
}

/* A bit of @escaped for each byte that is to be in hex. */
static struct script respell(const struct script *plain, unsigned int escaped, const char *format)
{
	struct script out = { };

	for (size_t i = 0; i < plain->len; i++) {
		if (escaped & BIT(i))
			out.len += sprintf((char *)out.bytes + out.len, format, plain->bytes[i]);
		else
			out.bytes[out.len++] = plain->bytes[i];
	}

	return out;
}

static bool refused_wherever_split(const struct script *command)
{
	for (size_t split = 0; split < command->len; split++) {
		start(K61X);
		put(&other, "1b 48");
		write_bytes(&one, command->bytes, split);
		if (write_bytes(&one, command->bytes + split, command->len - split) ||
		    one.refused != NVFD_FX_EEPROM)
			return false;
		put(&one, "'a'");
		if (!queued("1b 48 'a'"))
			return false;
	}

	return true;
}

TEST(eeprom_commands_are_refused_however_spelled)
{
	static const char *const commands[] = {
		"1b 00 00", "1b 01 01 41", "1b 02 00", "1b 03 00", "1b 04 00", "1b 05 00",
		"1b 06 00", "1b 07 02 1b 4d", "1b 44 ff", "1b 49 02", "1b 4b", "1b 4c", "1b 4d",
		"1b 55", "1b 1b",
	};

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		struct script plain = assemble(commands[i]);

		for (unsigned int escaped = 0; escaped < BIT(plain.len); escaped++) {
			struct script upper = respell(&plain, escaped, "`%02X");
			struct script lower = respell(&plain, escaped, "`%02x");

			ASSERT_TRUE(refused_wherever_split(&upper) &&
				    refused_wherever_split(&lower))
				TH_LOG("%s, escapes %#x", commands[i], escaped);
		}

		start(K61X);
		forbidden = 0;
		put(&one, commands[i]);
		EXPECT_TRUE(queued(commands[i]));
	}
}

TEST(a_write_stops_before_the_refused_command)
{
	start(K61X);
	put(&one, "10 00");
	EXPECT_EQ(3, put(&one, "07 'ab' 1b 4d 'cd'"));
	EXPECT_TRUE(queued("10 00 07 'ab'"));
	EXPECT_EQ(0, one.held);
}

TEST(data_that_looks_like_an_eeprom_command_passes)
{
	start(K61X);
	EXPECT_EQ(11, put(&one, "18 02 1b 4d  10 1b 4c  60 '1B' 'M'"));
	EXPECT_EQ(11, queue.len);
}

TEST(an_a4_might_execute_the_data_of_an_area_write)
{
	start(K61X_A4);
	EXPECT_EQ(2, put(&one, "1a 80  1f 00 00 01 07 1b 4d"));
	EXPECT_EQ(NVFD_FX_EEPROM, one.refused);
	forbidden = 0;
	EXPECT_EQ(7, put(&one, "1f 00 00 01 07 1b 4d"));
}

TEST(queries_are_refused_where_forbidden)
{
	start(K61X);
	forbidden = NVFD_FX_QUERY;
	EXPECT_EQ(0, put(&one, "1b 43"));
	EXPECT_EQ(NVFD_FX_SUM_QUERY, one.refused);
	EXPECT_EQ(0, put(&one, "1b 52"));
	EXPECT_EQ(NVFD_FX_PORT_QUERY, one.refused);
}

TEST(what_cannot_be_framed_is_dropped_and_sets_no_mode)
{
	static const char *const cases[][3] = {
		{ K61X, "1b 48", "60 'G'" }, { K61X, "1b 48", "1a 60 '8' 60" },
		{ K61X, "1a 80 1b 48", "60 19" }, { K61X, "", "1f 00 00 00 20" },
		{ K61X, "", "1f 02 00 01 00" }, { K61X, "", "1f 00 02 00 01" },
		{ CU_T, "", "1b 43 1b 00 00 00 00 00" },
		{ "gu256x128e-3100", "", "1f 28 67 03 01" },
		{ "gu256x128e-3900", "", "1f 28 67 01 03" },
		{ "gu256x128e-3900", "", "1f 28 61 40 11" },
		{ "gu256x128e-3900", "", "1f 3a 01 01" },
		{ "gu256x128e-3900b", "", "1f 28 65 28 00 05 00 30 1f 28 65" },
		{ "gu256x128e-3900b", "", "1f 5e 05 1f 28" },
		{ "gu256x128e-3900b", "", "1f 72 81" },
		{ "gu128x32d-d903s", "", "1f 1f" }, { "gu140x32f-7903", "", "1b 1c" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct nvfd_modes before;

		start(cases[i][0]);
		put(&one, cases[i][1]);
		before = shared;
		EXPECT_EQ(0, put(&one, cases[i][2]));
		EXPECT_NE(NULL, one.fault);
		EXPECT_TRUE(queued(cases[i][1]));
		EXPECT_EQ(1, put(&one, "'a'"));
		EXPECT_EQ(0, memcmp(&before, &shared, sizeof(shared)));
	}
}

TEST(scroll_text_is_limited_to_the_modules_buffer)
{
	u8 text[257];

	memset(text, 'a', sizeof(text));
	start(K61X);
	put(&one, "1b 90 02 01");
	write_bytes(&one, text, 256);
	put(&one, "00");
	EXPECT_EQ(4 + 256 + 1, queue.len);

	put(&one, "1b 90 02 01");
	EXPECT_EQ(0, write_bytes(&one, text, 257));
	EXPECT_NE(NULL, one.fault);
}

TEST(the_longest_commands_fit)
{
	static const u8 blank[NVFD_PIECE_MAX];
	struct nvfd_model largest = *nvfd_model_find("gu-k61xa8");

	largest.width = nvfd_k61x.max_width;
	largest.height = nvfd_k61x.max_height;
	start(K61X);
	nvfd_framer_init(&one, &largest);
	put(&one, "1b 48  '`1F`00`00`FF`3F'");
	for (int i = 0; i < 2048; i++)
		ASSERT_EQ(3, put(&one, "'`1B'"));
	EXPECT_EQ(2 + 3 * (5 + 2048), queue.len);

	start(GU7000);
	put(&one, "1f 28 66 11 00 02 08 00 01");
	EXPECT_EQ(sizeof(blank), write_bytes(&one, blank, sizeof(blank)));
	EXPECT_EQ(9 + 4096, queue.len);
}

TEST(two_writers_cannot_make_one_command)
{
	start(K61X);
	put(&one, "1b");
	put(&other, "'M' 18 02");
	put(&one, "ff");
	put(&other, "1b 4d");
	EXPECT_TRUE(queued("'M'  1b ff  18 02 1b 4d"));
}

TEST(a_command_keeps_the_modes_in_which_it_began)
{
	start(K61X);
	put(&one, "1a 80  1f 00 00");
	put(&other, "1a 40 1b 48");
	put(&one, "01 07 60 60");
	EXPECT_TRUE(queued("1a 80  1a 40 1b 48  1f 00 00 01 07 60 60"));

	/* The next one has the other writer's. */
	EXPECT_EQ(0, put(&one, "'`1BM'"));
}

TEST(the_last_writer_to_set_a_mode_decides_it)
{
	struct nvfd_modes defaults;

	start(K61X);
	defaults = shared;
	put(&one, "1a");
	put(&other, "1a 80");
	put(&one, "00");
	EXPECT_EQ(0, memcmp(&defaults, &shared, sizeof(shared)));

	start(CU_T);
	defaults = shared;
	put(&one, "1b");
	put(&other, "12 19");
	put(&one, "49");
	EXPECT_EQ(0, memcmp(&defaults, &shared, sizeof(shared)));
}

TEST(a_discarded_batch_sets_no_mode)
{
	start(K61X);
	memcpy(nvfd_framer_inlet(&one), "\x1bH\x18", 3);
	nvfd_framer_cut(&one, &shared, 3, 0);
	nvfd_framer_discard(&one);
	put(&one, "60");
	EXPECT_TRUE(queued("60"));
}

TEST_HARNESS_MAIN
