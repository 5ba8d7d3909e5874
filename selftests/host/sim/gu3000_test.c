// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3000's commands in normal mode, against its software specifications. */
#include <errno.h>

#include "kselftest_harness.h"
#include "probe.h"

#define B	"gu256x64d-3900b"
#define OLD	"gu256x64d-3900"

#define FONT	"1f 28 67 01 "
#define WINDOW	"1f 28 77 02 "
#define IMAGE	"1f 28 66 11 "
#define COPY	"1f 28 66 10 "
#define SETUP	"1f 28 65 01 'IN' "
#define LEAVE	"1f 28 65 02 'OUT' "
/* Two cells by two lines, in the top left corner. */
#define SMALL_WINDOW	WINDOW "01 01 00 00 00 00 0e 00 02 00  1f 28 77 01 01 "

/* The text without the blank lines at its end. */
static const char *lines(void)
{
	static char copy[SIM_DUMP_SIZE];
	char *end = stpcpy(copy, text());

	while (end > copy && end[-1] == '\n')
		*--end = '\0';
	return copy;
}

static const char *ask(const char *script)
{
	feed(script);
	pass_time(20 * MS);
	return replies();
}

TEST(each_glass_has_its_memory_and_tick)
{
	static const struct {
		const char *model;
		unsigned int w, h, memory_w, tick_ms;
	} sizes[] = {
		{ "gu-3900b", 128, 128, 256, 14 }, { "gu-3900b", 256, 16, 2048, 14 },
		{ "gu-3900", 256, 32, 1024, 14 }, { "gu-3100", 256, 64, 512, 14 },
		{ "gu-3900b", 256, 128, 512, 15 }, { "gu-3900", 256, 128, 512, 16 },
		{ "gu-3900b", 320, 32, 1024, 14 }, { "gu-3900b", 384, 32, 1024, 13 },
		{ "gu-3900b", 512, 32, 1024, 14 },
	};
	char script[64];

	create(B, SIM_UART);
	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		unsigned int x = sizes[i].w - 1, y = sizes[i].h - 1, end = sizes[i].memory_w;

		ASSERT_EQ(0, sim_init(sim, sizes[i].model, SIM_UART, sizes[i].w, sizes[i].h));
		sprintf(script, "1f 28 64 10 01 %02x %02x %02x 00", x & 0xff, x >> 8, y);
		feed(script);
		EXPECT_TRUE(sim_dot(sim, x, y));
		EXPECT_EQ(1, lit_dots());

		sprintf(script, "1f 24 ff %02x 00 00  1f 24 00 %02x 00 00",
			end / 256 - 1, end / 256);
		feed(script);
		EXPECT_EQ(end - 1, atoi(state("cursor_x")));
		EXPECT_EQ(1, sim_stats(sim)->bad_commands);
		EXPECT_EQ(10 * sizes[i].tick_ms, feed("1f 28 61 02 0a") / 1000);
	}
	EXPECT_EQ(-ENODEV, sim_init(sim, "gu128x128d-3900", SIM_UART, 0, 0));
	EXPECT_EQ(-EOPNOTSUPP, sim_init(sim, B, SIM_SPI, 0, 0));
}

TEST(only_a_b_has_the_added_commands)
{
	static const char *const added[] = {
		"18", "19", "1f 05", FONT "03", "1b 3f 03 20", "1f 28 61 40 10", "1f 28 67 04 02",
		"1f 28 67 05 00", "1f 28 67 0f 00", "1f 28 67 15 ec 40", "1f 28 69 20 00 00 00",
		"1f 28 64 30 00 00 00 00 00 00", "1f 28 64 21 00 00 00 00 01 00 01 00 01 00",
		"1f 28 65 04 30", "1f 28 65 21 04", "1f 28 65 18 01 00 00 30 00 00 00 00",
		"1f 28 70 01 01 0f", "1f 28 66 01 00 04 00 01 00 00 00", "1f 28 69 10 04 00",
	};

	for (size_t i = 0; i < ARRAY_SIZE(added); i++) {
		create(B, SIM_UART);
		feed(added[i]);
		EXPECT_EQ(0, sim_stats(sim)->bad_commands) TH_LOG("%s", added[i]);
		EXPECT_STREQ("idle", state("parser"));
		create(OLD, SIM_UART);
		feed(added[i]);
		EXPECT_NE(0, sim_stats(sim)->bad_commands) TH_LOG("%s", added[i]);
	}
	create("gu256x64d-3100", SIM_UART);
	feed("1f 28 67 03 01");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(bad_parameter_ends_its_command)
{
	create(B, SIM_UART);
	feed(IMAGE "01 02 'a'  " IMAGE "01 00 09 00 'b'  " WINDOW "01 01 ff 01 00 00 02 00 'c'");
	feed("1b 26 01 41 41 07 'd'  1f 24 00 02 'xx'  1f 58 08  10 'e'");
	EXPECT_STREQ("abcde", lines());
	EXPECT_EQ(7, sim_stats(sim)->bad_commands);
}

TEST(brightness_is_in_quarters_or_eighths)
{
	create(B, SIM_UART);
	feed("'A' 1f 58 03");
	EXPECT_EQ(75, sim_brightness(sim));
	feed("1f 58 11");
	EXPECT_EQ(12, sim_brightness(sim));
	feed("1f 58 10");
	EXPECT_EQ(0, lit_dots());
	feed("1f 58 18  1f 28 61 40 11 02  1f 28 61 40 10");
	pass_time(119000 * MS);
	EXPECT_EQ(100, sim_brightness(sim));
	pass_time(2000 * MS);
	EXPECT_EQ(0, sim_brightness(sim));
	feed("00");
	EXPECT_STREQ("A", lines());
}

TEST(fonts_have_their_cells)
{
	static const char *const steps[] = { "6", "8", "12", "16" };
	char script[64];

	create(B, SIM_UART);
	for (int font = 1; font <= 4; font++) {
		sprintf(script, "0c " FONT "%02x 'A'", font);
		feed(script);
		EXPECT_STREQ(steps[font - 1], state("cursor_x"));
		feed("' b' 0d 0a 'c'");
		EXPECT_EQ(font, atoi(state("cursor_y")));
		EXPECT_STREQ("A b\nc", lines());
	}
	feed("0c " FONT "02 1f 28 67 02 01 88 9f  1f 28 67 40 02 02  1f 28 67 41 01 'x'");
	EXPECT_STREQ("32", state("cursor_x"));
	feed("1b 40  1b 74 10 80  1b 52 02 5b  1f 28 67 04 03 20");
	EXPECT_STREQ("€Ä", lines());
	EXPECT_STREQ("16", state("cursor_x"));
}

TEST(lines_wrap_as_the_tables_say)
{
	create(B, SIM_UART);
	feed(SMALL_WINDOW "1f 28 64 11 02 01 00 00 00 00 0d 00 07 00 'abcde'");
	EXPECT_STREQ("eb\ncd", lines());
	EXPECT_STREQ("..", dots(12, 0, 2, 1));
	feed("0a 0a");
	EXPECT_STREQ("6", state("cursor_x"));
	EXPECT_STREQ("0", state("cursor_y"));

	feed("0c 1f 02 'abcd'");
	EXPECT_STREQ("ab\ncd", lines());
	feed("'e'");
	EXPECT_STREQ("cd\ne", lines());
	control("set wrap early");
	feed("'f'");
	EXPECT_STREQ("ef", lines());

	feed("0c 1f 03 'abcd' " FONT "04 'x'");
	EXPECT_STREQ("cd", lines());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST(image_is_cut_to_its_window_and_mixed)
{
	create(B, SIM_UART);
	feed(WINDOW "01 01 00 00 00 00 02 00 01 00  1f 28 77 01 01");
	feed(IMAGE "03 00 02 00 01 80 ff c0 ff ff ff");
	EXPECT_STREQ("##. .#.", dots(0, 0, 3, 2));
	EXPECT_EQ(3, lit_dots());
	feed("1f 77 03 1f 72 01 " IMAGE "01 00 01 00 01 3f");
	EXPECT_STREQ(".#. ##.", dots(0, 0, 3, 2));

	feed("1b 40  1f 28 64 21 01 00 07 00 01 00 02 00 01 ff");
	EXPECT_STREQ(". # # .", dots(1, 6, 1, 4));
	feed("0c  1f 28 64 11 01 01 02 00 02 00 00 00 00 00");
	EXPECT_STREQ("### #.# ###", dots(0, 0, 3, 3));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
	feed("0c  1f 28 64 11 00 01 00 00 02 00 02 00 00 00");
	EXPECT_STREQ("..# .#. #..", dots(0, 0, 3, 3));
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
}

TEST(copies_come_from_every_memory)
{
	create(B, SIM_UART);
	feed("1f 28 66 01 10 00 00 04 00 00 80 00 40 01  " COPY "00 10 00 00 02 00 02 00 01 00 01");
	EXPECT_STREQ("#. .#", dots(0, 0, 2, 2));
	feed("0c 1f 28 64 20 00 00 00 00 00 10 00 00 02 00 01 00 01 00 01 00 0f 00 01");
	EXPECT_TRUE(sim_dot(sim, 0, 0) && sim_dot(sim, 0, 14));

	feed("0c 1f 24 00 01 00 00 'hi' 1f 24 06 00 01 00 ");
	feed(COPY "02 00 08 00 08 00 0c 00 01 00 01");
	EXPECT_STREQ("\n hi", lines());

	feed(SETUP "1f 28 65 10 01 00 01 03 00 00 c0 00 " LEAVE);
	feed(COPY "01 00 00 01 01 00 03 00 01 00 01");
	EXPECT_STREQ("#.# #.# ..#", dots(0, 0, 3, 3));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
}

TEST(overlapping_copy_is_open)
{
	static const char *const orders[] = { "forward", "backward", "safe" };
	static const char *const wanted[] = { "###", "##.", "##." };

	for (size_t i = 0; i < ARRAY_SIZE(orders); i++) {
		create(B, SIM_UART);
		ASSERT_EQ(0, sim_set_option(sim, "copy_order", orders[i]));
		feed(IMAGE "01 00 01 00 01 80  1f 24 01 00 00 00");
		feed(COPY "02 00 00 00 08 00 02 00 01 00 01");
		EXPECT_STREQ(wanted[i], dots(0, 0, 3, 1));
		EXPECT_EQ(1, sim_stats(sim)->open_uses);
	}
}

TEST(downloaded_glyphs)
{
	create(B, SIM_UART);
	feed("1b 26 01 41 42 06 ff ff ff ff ff ff 00  'A' 1b 25 01 'ABC' 1b 3f 01 41 'A'");
	EXPECT_STREQ("A█ CA", lines());
	feed("0c " FONT "02  1b 26 02 41 41 01 80 01 'A'");
	EXPECT_TRUE(sim_dot(sim, 0, 0) && sim_dot(sim, 0, 15));
	EXPECT_EQ(2, lit_dots());

	feed(SETUP "1f 28 65 11 02 " LEAVE);
	EXPECT_STREQ("0", state("user_glyphs"));
	feed("1f 28 65 21 02  1b 25 01 " FONT "02 'A'");
	EXPECT_EQ(2, lit_dots());

	feed("1b 40  1b 26 01 20 30 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00");
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	feed("00");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(actions_hold_up_commands)
{
	create(B, SIM_UART);
	feed("1f 24 00 01 00 00 'next'");
	EXPECT_EQ(256 * 14, feed("1f 28 61 10 08 00 00 01 01") / 1000);
	EXPECT_STREQ("next", lines());

	feed("1b 40  1f 24 00 01 00 00 'next'");
	EXPECT_EQ(32 * 14, feed("1f 28 61 12 02 01 ff") / 1000);
	EXPECT_EQ(256 * 64, lit_dots());
	EXPECT_EQ(32 * 14, feed("1f 28 61 13 03 01 00 08") / 1000);
	EXPECT_STREQ("next", lines());
	feed("1f 28 61 12 01 00 ff");
	EXPECT_EQ(32 * 14, feed("1f 28 61 14 01 00 08") / 1000);
	EXPECT_STREQ("next", lines());
	EXPECT_EQ(6 * 14, feed("1f 28 61 11 02 01 02 02") / 1000);

	feed("1b 40  1f 28 66 01 00 00 00 02 00 00 80 40");
	EXPECT_EQ(2 * 14, feed("1f 28 66 90 00 00 00 00 01 00 02 00 01 00 01 02") / 1000);
	EXPECT_STREQ("#. .#", dots(254, 0, 2, 2));

	create(OLD, SIM_UART);
	EXPECT_EQ(16 * 14, feed("1f 28 61 12 00 01 ff") / 1000);
}

TEST(flash_writes_are_counted)
{
	static const char *const in_setup[] = {
		"1f 28 65 03 05 01", "1f 28 65 03 ff 01 05 01", "1f 28 65 10 00 00 00 02 00 00",
		"1f 28 65 11 01", "1f 28 65 12 01 00 00 00 00", "1f 28 65 13 01",
		"1f 28 65 15 01 00",
	};
	static const char *const anywhere[] = {
		"1f 28 65 18 01 00 00 31 00 00 00", "1f 28 65 19 01 00 00 31 00 00 00 30 00 00 00",
		"1c 7c 4d d0 'MODEIN'",
	};

	for (size_t i = 0; i < ARRAY_SIZE(in_setup); i++) {
		create(B, SIM_UART);
		feed(in_setup[i]);
		EXPECT_EQ(0, sim_stats(sim)->eeprom_writes);
		EXPECT_STREQ("28 65 01 00", ask(SETUP));
		feed(in_setup[i]);
		EXPECT_EQ(1, sim_stats(sim)->eeprom_writes) TH_LOG("%s", in_setup[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(anywhere); i++) {
		create(B, SIM_UART);
		feed(anywhere[i]);
		EXPECT_EQ(1, sim_stats(sim)->eeprom_writes) TH_LOG("%s", anywhere[i]);
	}
	feed("1b 40 'A'");
	EXPECT_STREQ("rewrite", state("mode"));
	EXPECT_EQ(0, lit_dots());

	create(B, SIM_UART);
	feed("1f 28 65 18 02 00 00 30 00 00 00 12 34");
	feed("1f 28 65 19 02 00 00 30 02 00 00 30 00 00 00");
	EXPECT_STREQ("28 65 28 34 12", ask("1f 28 65 28 02 00 00 30 01 00 00"));
	EXPECT_EQ(0, sim_stats(sim)->eeprom_writes);
}

TEST(memory_switches_change_the_defaults)
{
	create(B, SIM_UART);
	feed(SETUP "1f 28 65 03 05 01 " LEAVE);
	EXPECT_EQ(25, sim_brightness(sim));
	control("memory-switch 8 02");
	control("memory-switch 10 09");
	feed("1f 58 04  1b 40");
	EXPECT_EQ(25, sim_brightness(sim));
	EXPECT_STREQ("2", state("font"));
	EXPECT_STREQ("1x1", state("magnify"));
	EXPECT_STREQ("28 65 04 01 09", ask("1f 28 65 04 ff 02 05 0a"));

	control("set memory_switches altered");
	EXPECT_STREQ("xor", state("mix"));
	feed("1f 77 00  1b 40");
	EXPECT_STREQ("xor", state("mix"));
}

TEST(macro_repeats_until_a_byte_comes)
{
	create(B, SIM_UART);
	feed("1f 3a 02 00 'ab'  1f 5e 00 00 0a");
	pass_time(200 * MS);
	EXPECT_STREQ("abab", lines());
	feed("'x'");
	pass_time(200 * MS);
	EXPECT_STREQ("x", lines());

	feed(SETUP "1f 28 65 12 01 02 00 00 ff 'on'  1f 28 65 03 13 01 " LEAVE);
	pass_time(10 * MS);
	EXPECT_STREQ("on", lines());
}

TEST(status_and_dot_text_reply)
{
	create(B, SIM_UART);
	EXPECT_STREQ("28 65 40 32 35 36 28 65 40 30 36 34", ask("1f 28 65 40 40 1f 28 65 40 41"));
	control("set status_digits binary");
	EXPECT_STREQ("28 65 40 00 01 00", ask("1f 28 65 40 40"));
	EXPECT_EQ(3 * 18 - 1, strlen(ask("1f 28 65 40 30")));
	EXPECT_STREQ("", ask("1f 28 65 40 20 00"));
	EXPECT_EQ(3 * 7 - 1, strlen(ask("01")));
	EXPECT_STREQ("28 64 30 0e 00", ask("1f 28 64 30 02 00 03 00 01 02 'AB'"));
	EXPECT_STREQ("AB", lines());
}

TEST(twelve_port_lines)
{
	create(B, SIM_UART);
	control("port 77f");
	feed("1f 28 70 01 00 03  1f 28 70 10 00 01  1f 28 70 01 01 01");
	EXPECT_EQ(0x67d, sim_port_pins(sim));
	EXPECT_STREQ("28 70 20 7d 28 70 20 f6", ask("1f 28 70 20 00  1f 28 70 20 01"));
	control("set init_port kept");
	feed("1b 40");
	EXPECT_STREQ("0x67d", state("port_pins"));
	control("set init_port reset");
	feed("1b 40");
	EXPECT_STREQ("0x77f", state("port_pins"));
}

/* Whole commands with small parameters, to reach what plain noise does not. */
TEST(every_command_survives_noise)
{
	static const char *const starts[] = {
		"1b 26", "1b 25 01", "1f 24", "1f 3a", "1f 5e 00", "1f 02", "1f 03", "1f 05", "0a",
		"08", "09", "18", "'some text' e0 41", "1b 74 ff", "1f 28 61 10", "1f 28 61 12",
		"1f 28 61 13", "1f 28 61 14", "1f 28 64 10", "1f 28 64 11", "1f 28 64 20",
		"1f 28 64 21", "1f 28 64 30", "1f 28 65 04", "1f 28 65 21", "1f 28 66 01", COPY,
		"1f 28 66 90", FONT, "1f 28 67 02", "1f 28 67 04", "1f 28 67 40", "1f 28 77 01",
		"1f 28 67 10 ec 41", "1f 28 77 10", WINDOW "01 01", "1f 28 65 28 ff 00 00 30",
	};
	static const unsigned int ranges[] = { 1, 1, 2, 2, 3, 5, 32 };
	unsigned int seed = 1;

	create(B, SIM_UART);
	for (int n = 0; n < 4000; n++) {
		burst(starts[rand_r(&seed) % ARRAY_SIZE(starts)], 100 * US);
		for (int count = rand_r(&seed) % 22; count; count--) {
			unsigned int range = ranges[rand_r(&seed) % ARRAY_SIZE(ranges)];

			sim_receive(sim, sim_now(sim) + 100 * US, rand_r(&seed) % range);
		}
		pass_time(20 * MS);
		ASSERT_GT(sim_next_event(sim), sim_now(sim));
		if (n % 10 == 9 && (sim_working(sim) || strcmp("idle", state("parser")))) {
			text();
			control("power-cycle");
			pass_time(500 * MS);
		}
	}
	EXPECT_GT(sim_stats(sim)->commands, 10000);
}

TEST_HARNESS_MAIN
