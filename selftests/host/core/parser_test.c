// SPDX-License-Identifier: GPL-2.0-only
/* The parser and the command tables, against figures from the datasheets. */
#include <kselftest_harness.h>
#include <linux/kernel.h>

#include "family/cu-t/cu-t.h"
#include "family/gu-d/gu-d.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "family/models.h"
#include "script.h"

#define DRAWS		NVFD_FX_DRAWS
#define EEPROM		NVFD_FX_EEPROM
#define BRIGHTNESS	NVFD_FX_BRIGHTNESS
#define EIGHT		"1b 1b 1b 1b 1b 1b 1b 1b "

static struct nvfd_parser p;

/* One whole command, the busy time of its last byte, and its effects. */
struct row {
	const char *command;
	u32 busy_us;
	u16 effects;
};

static const struct row k61x_rows[] = {
	{ "00", 50 }, { "08", 50, DRAWS }, { "0d", 50, DRAWS }, { "0e", 2500, DRAWS },
	{ "0f", 50, DRAWS | NVFD_FX_TRANSIENT | NVFD_FX_CLEARS_SUM },
	{ "10 1b 1b", 50, DRAWS }, { "11 00 00 1b 1b", 1050, DRAWS },
	{ "15 00 00 1b 1b", 1050, DRAWS }, { "16", 50, DRAWS }, { "17", 50, DRAWS },
	{ "18 00", 50, DRAWS }, { "18 02 1b 4d", 250, DRAWS },
	{ "19", 1000, DRAWS | NVFD_FX_RESET }, { "1a 1b", 50 }, { "1c", 50 }, { "1e", 50 },
	{ "1f 00 00 08 01 1b 1b 1b 1b", 250, DRAWS }, { "20", 500, DRAWS }, { "ff", 500, DRAWS },
	{ "1b 00 00", 50, EEPROM }, { "1b 07 02 1b 1b", 250, EEPROM }, { "1b 42", 50 },
	{ "1b 43", 50, NVFD_FX_SUM_QUERY }, { "1b 44 1b", 80050, EEPROM | NVFD_FX_PORT_INPUTS },
	{ "1b 46", 50, NVFD_FX_POWER }, { "1b 48", 50 }, { "1b 49 1b", 80050, EEPROM },
	{ "1b 4b", 40050, EEPROM | NVFD_FX_KEY_SCAN }, { "1b 4c", 40050, EEPROM },
	{ "1b 4d", 250000, EEPROM }, { "1b 4f 1b", 50, NVFD_FX_PORT_LEVELS },
	{ "1b 50", 50, NVFD_FX_POWER }, { "1b 52", 50, NVFD_FX_PORT_QUERY },
	{ "1b 55", 40050, EEPROM }, { "1b f8", 50, BRIGHTNESS }, { "1b ff", 50, BRIGHTNESS },
	{ "1b 80", 50 }, { "1b 81", 50 }, { "1b 82 00 00 1b 1b", 110, DRAWS },
	{ "1b 83 03", 50, DRAWS }, { "1b 84", 50, DRAWS }, { "1b 85", 50, DRAWS },
	{ "1b 86 1b", 50, DRAWS }, { "1b 87 1b", 50, DRAWS }, { "1b 88 0b", 50, DRAWS },
	{ "1b 89 10", 50, DRAWS }, { "1b 8d 0f", 50, DRAWS },
	{ "1b 8e " EIGHT EIGHT EIGHT EIGHT, 50, DRAWS }, { "1b 8f 0f", 50, DRAWS },
	{ "1b 90 00 00 'abc' 00", 250, DRAWS }, { "1b 91 08", 50, DRAWS }, { "1b 98 1b", 50 },
	{ "1b 9a 1b 1b", 50, DRAWS }, { "1b 9c 1b", 50, BRIGHTNESS }, { "1b 8a", 50 }, { }
};

static const struct row cu_t_rows[] = {
	{ "00", 200 }, { "08", 200, DRAWS }, { "09", 200, DRAWS }, { "0a", 200, DRAWS },
	{ "0b", 200 }, { "0c", 200, DRAWS }, { "0d", 200, DRAWS }, { "0e", 900, DRAWS },
	{ "0f", 300, DRAWS }, { "11", 200 }, { "17", 200 }, { "19", 200 }, { "1a", 200 },
	{ "20", 200, DRAWS }, { "ff", 200, DRAWS }, { "1b 43 a0 1b 1b 1b 1b 1b", 200, DRAWS },
	{ "1b 48 1b", 200, DRAWS }, { "1b 49", 1400, DRAWS | NVFD_FX_RESET },
	{ "1b 4c 1b", 200, BRIGHTNESS }, { "1b 53", 200 }, { "1b 54 1b", 200 },
	{ "1b 1b", 200 }, { }
};

/* No times are documented. */
static const struct row gu7000_rows[] = {
	{ "08", 0, DRAWS }, { "0c", 0, DRAWS }, { "0d", 0, DRAWS }, { "10" }, { "14" },
	{ "20", 0, DRAWS }, { "1b 25 01" }, { "1b 3f 01 ff", 0, DRAWS },
	{ "1b 26 01 41 42 05 1b 1b 1b 1b 1b 07 1b 1b 1b 1b 1b 1b 1b", 0, DRAWS },
	{ "1b 40", 0, DRAWS | NVFD_FX_RESET }, { "1b 52 0d" }, { "1b 74 13" }, { "1f 01" },
	{ "1f 03" }, { "1f 24 1b 1b 1b 1b", 0, DRAWS }, { "1f 43 01" },
	{ "1f 58 08", 0, BRIGHTNESS }, { "1f 72 01" }, { "1f 73 1f" }, { "1f 77 03" },
	{ "1f 28 61 01 1b" }, { "1f 28 61 10 ff 0f 1b 00 00", 0, DRAWS },
	{ "1f 28 61 11 02 1b 1b 00", 0, DRAWS }, { "1f 28 61 40 01", 0, NVFD_FX_POWER },
	{ "1f 28 61 40 04", 0, DRAWS | NVFD_FX_TRANSIENT },
	{ "1f 28 66 11 02 00 08 00 01 " EIGHT EIGHT, 0, DRAWS }, { "1f 28 67 03 03" },
	{ "1f 28 67 40 04 02" }, { "1f 28 77 01 04" }, { "1f 28 77 02 04 00", 0, DRAWS },
	{ "1f 28 77 02 04 01 ff 01 07 00 00 02 08 00", 0, DRAWS }, { "1f 28 77 10 01" }, { }
};

static void start(const char *model)
{
	nvfd_parser_init(&p, nvfd_model_find(model));
}

static void check_rows(struct __test_metadata *_metadata, const char *model, const struct row *row)
{
	for (; row->command; row++) {
		struct script script = assemble(row->command);

		start(model);
		EXPECT_TRUE(nvfd_parse_command(&p, script.bytes, script.len) == script.len &&
			    !p.pending && !p.fault && p.effects == row->effects &&
			    (!row->busy_us || p.busy_us == row->busy_us))
			TH_LOG("%s: %u us, effects %#x", row->command, p.busy_us, p.effects);
		EXPECT_GE(nvfd_parser_worst_us(&p), p.busy_us);
	}
}

TEST(k61x_commands)
{
	check_rows(_metadata, K61X, k61x_rows);
}

TEST(gu7000_commands)
{
	check_rows(_metadata, GU7000, gu7000_rows);
}

TEST(cu_t_commands)
{
	check_rows(_metadata, CU_T, cu_t_rows);
}

TEST(tables_fit_the_parser)
{
	const struct nvfd_family *families[] = { &nvfd_k61x, &nvfd_gu7000, &nvfd_gu_d, &nvfd_cu_t };

	for (size_t i = 0; i < ARRAY_SIZE(families); i++) {
		for (unsigned int row = 0; row < families[i]->command_count; row++) {
			const struct nvfd_command *command = &families[i]->commands[row];
			size_t len = command->code_len + command->params;

			EXPECT_LE(len, NVFD_HEAD_MAX);
			EXPECT_LT(command->mode, NVFD_MODES);
			EXPECT_TRUE(!command->mode || len <= sizeof(p.modes.of[0].bytes));
			EXPECT_LE(command->code[command->code_len - 1] + command->code_span, 0xff);
		}
	}
}

TEST(series_lack_commands)
{
	start(K61X_A4);
	EXPECT_STREQ("2 1 1", parse(&p, "1b 9a 'ab'"));
	start(GU7000);
	EXPECT_STREQ("3 1", parse(&p, "1f 28 64 21"));
	start(GU7000_B);
	EXPECT_STREQ("15", parse(&p, "1f 28 64 21 00 00 03 00 01 00 09 00 01 1b 1b"));
	EXPECT_STREQ("12", parse(&p, "1f 28 64 30 03 00 03 00 00 02 1b 1f"));
	EXPECT_STREQ("10", parse(&p, "1f 28 64 30 ff ff 03 00 00 00"));
	EXPECT_STREQ("", parse(&p, "1f 28 64 20 05 00 03 00 02 00 00 00 00 00 c8 00 01 00 01 00"));
	EXPECT_STREQ("3", parse(&p, "04 00 01"));
}

TEST(k61x_area_write_has_as_many_bytes_as_the_write_mode_needs)
{
	start(K61X);
	EXPECT_STREQ("2 9 1", parse(&p, "1a 80  1f 00 00 01 08 'abcd'  00"));
	EXPECT_STREQ("2 14 1", parse(&p, "1a 40  1f 00 00 01 08 'abcdefghi'  00"));
}

TEST(k61x_hex_escapes)
{
	start(K61X);
	EXPECT_STREQ("1 1 1", parse(&p, "60 '1B'"));
	EXPECT_STREQ("2 2 8", parse(&p, "1b 48  60 60  60 '10' 60 60 60 'fF'"));
	EXPECT_EQ(0xff, p.value);
	EXPECT_EQ(BIT(NVFD_MODE_ESCAPES), p.relies_on);
	EXPECT_STREQ("1 6 1", parse(&p, "19  60 '1B' 60 '42'  60"));
}

TEST(k61x_worst_case_adds_the_scan_period_and_the_cursor)
{
	start(K61X);
	parse(&p, "10 00 00");
	EXPECT_EQ(150, nvfd_parser_worst_us(&p));
	parse(&p, "18 01 00");
	EXPECT_EQ(400, nvfd_parser_worst_us(&p));
	parse(&p, "1a 10  18 01 00");
	EXPECT_EQ(450, nvfd_parser_worst_us(&p));
	parse(&p, "1b 9f f0");
	EXPECT_GE(nvfd_parser_worst_us(&p), 2500000);
}

TEST(the_longest_waits_do_not_wrap)
{
	start(K61X);
	parse(&p, "1b 91 01  1b 90 00 ff " EIGHT EIGHT "00  1b 9f f8");
	EXPECT_GE(nvfd_parser_worst_us(&p), NVFD_LONGEST_WAIT_MS * 1000U);
	start(GU7000);
	parse(&p, "1f 28 61 10 ff 0f ff ff ff");
	EXPECT_GE(nvfd_parser_worst_us(&p), NVFD_LONGEST_WAIT_MS * 1000U);
}

TEST(values_of_brightness_and_power)
{
	static const char *const cases[][2] = {
		{ K61X, "1b f9" }, { K61X, "1b 9c 31" }, { K61X, "1b 50" }, { GU7000, "1f 58 01" },
		{ GU7000, "1f 28 61 40 01" }, { CU_T, "1b 4c 7f" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i][0]);
		parse(&p, cases[i][1]);
		EXPECT_EQ(1, p.value);
	}
}

static bool keeps_modes(const char *model, const char *commands)
{
	struct nvfd_modes before;

	start(model);
	before = p.modes;
	parse(&p, commands);

	return !memcmp(&before, &p.modes, sizeof(before));
}

TEST(modes_follow_valid_commands_and_resets)
{
	EXPECT_FALSE(keeps_modes(K61X, "1b 98 05"));
	EXPECT_TRUE(keeps_modes(K61X, "1b 98 06"));
	EXPECT_TRUE(keeps_modes(K61X, "1a 80 1e 1b 81  19"));
	EXPECT_FALSE(keeps_modes(K61X, "1b 48  19"));
	EXPECT_FALSE(keeps_modes(GU7000, "1b 74 10"));
	EXPECT_TRUE(keeps_modes(GU7000, "1b 74 06  1f 77 04  1f 28 67 40 02 03"));
	EXPECT_TRUE(keeps_modes(GU7000, "1f 02 1f 72 01  1b 40"));
	EXPECT_TRUE(keeps_modes(CU_T, "12 16 19 1a 1b 53  1b 49"));
	EXPECT_TRUE(keeps_modes(CU_T, "1b 43 16 00 00 00 00 00  16"));
}

TEST(gu7000_parameter_out_of_range_ends_the_command)
{
	start(GU7000);
	EXPECT_STREQ("3 1", parse(&p, "1f 58 09 'a'"));
	EXPECT_STREQ("6 1 1 1", parse(&p, "1f 28 66 11 01 02 01 00 01"));
	EXPECT_STREQ("5 1", parse(&p, "1b 26 01 42 41 05"));
	EXPECT_STREQ("6 1", parse(&p, "1b 26 01 41 41 06 'a'"));
	EXPECT_STREQ("10 1", parse(&p, "1f 28 77 02 01 01 00 00 08 00 'a'"));
}

TEST(gu7000_ranges_depend_on_the_model)
{
	start(GU7000_B);
	EXPECT_STREQ("6 1", parse(&p, "1f 28 66 11 01 01 'a'"));
	EXPECT_STREQ("8 1", parse(&p, "1f 28 66 11 01 00 05 00 'a'"));
	EXPECT_STREQ("8 1", parse(&p, "1f 28 64 21 00 00 20 00 'a'"));
	EXPECT_STREQ("6 1", parse(&p, "1f 28 61 10 01 04 'a'"));
	EXPECT_EQ(0, gu7000_priv(&p)->origin);
}

TEST(gu7000_rewind_completes_the_ring)
{
	NVFD_BUF_ON_STACK(out, NVFD_HEAD_MAX);

	start(GU7000);
	parse(&p, "1f 28 61 10 08 00 03 02 00");
	EXPECT_EQ(3 * 8, gu7000_priv(&p)->origin);
	nvfd_gu7000.rewind(&out, &p);
	nvfd_parse_all(&p, out.data, out.len);
	EXPECT_EQ(0, gu7000_priv(&p)->origin);
}

/* 88 begins a Japanese character, and B0 a Korean one. */
TEST(a_7903_starts_with_korean_and_a_gu_d_with_japanese)
{
	static const char text[] = "1f 28 67 01 02  1f 28 67 02 01  88 'a' b0 a1";

	start("gu140x32f-7903");
	EXPECT_STREQ("5 5 1 1 2", parse(&p, text));
	parse(&p, "1f 28 67 0f 00  1b 40");
	EXPECT_STREQ("5 5 1 1 2", parse(&p, text));
	nvfd_parser_power_up(&p, p.model);
	EXPECT_STREQ("5 5 1 1 2", parse(&p, text));
	start("gu128x32d-d903s");
	EXPECT_STREQ("5 5 2 1 1", parse(&p, text));
}

TEST(cu_t_times_follow_the_modes)
{
	start(CU_T);
	parse(&p, "12 'a'");
	EXPECT_EQ(1000, p.busy_us);
	parse(&p, "13 09");
	EXPECT_EQ(300, p.busy_us);
	parse(&p, "11 1b 53 0e");
	EXPECT_EQ(900 + 15 * 900, nvfd_parser_worst_us(&p));
}

TEST_HARNESS_MAIN
