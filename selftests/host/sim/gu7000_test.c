// SPDX-License-Identifier: GPL-2.0-only
/* The GU-7000 model. */
#include "kselftest_harness.h"
#include "probe.h"

#define BIG	"gu256x64d-7000"
/* 20 by 2 characters. */
#define SMALL	"gu140x16g-7003"
#define B	"gu140x32f-7003b"

#define IMAGE	"1f 28 66 11 "
#define SCROLL	"1f 28 61 10 "
#define WINDOW	"1f 28 77 02 "

TEST(gu7000_buffer_holds_12_bytes_or_60)
{
	create(BIG, SIM_UART);
	EXPECT_EQ(2, burst("'ABCDEFGHIJKLMNO'", 0));
	EXPECT_FALSE(sim_busy(sim, 20 * US - 1));
	EXPECT_TRUE(sim_busy(sim, 13 * 200 * US - 1));
	EXPECT_FALSE(sim_busy(sim, 13 * 200 * US));

	create(B, SIM_SPI);
	for (int i = 0; i < 61; i++)
		ASSERT_EQ(0, burst("0b", 0));
	EXPECT_EQ(1, burst("0b", 0));
}

TEST(gu7000_overruns_at_115200_but_not_at_38400)
{
	create(BIG, SIM_UART);
	control("set timing slow");
	feed(IMAGE "00 01 08 00 01");
	for (int i = 0; i < 1000; i++)
		ASSERT_TRUE(sim_receive(sim, sim_now(sim) + 260417, 0xff));
	control("set timing typical");
	for (int i = 0; i < 100; i++)
		sim_receive(sim, sim_now(sim) + 86806, 0xff);
	EXPECT_GT(sim_stats(sim)->overruns, 0);
}

TEST(gu7000_parallel_needs_a_pause_after_busy)
{
	create(BIG, SIM_PARALLEL);
	sim_receive(sim, 0, 0x0b);
	EXPECT_FALSE(sim_busy(sim, 152 * US));
	EXPECT_FALSE(sim_receive(sim, 152 * US + 1499, 0x0b));
	EXPECT_TRUE(sim_receive(sim, 152 * US + 1500, 0x0b));
}

TEST(gu7000_slowest_times)
{
	create(BIG, SIM_UART);
	control("set timing slow");
	EXPECT_EQ(10000, feed("0c"));
	EXPECT_EQ(260 + 50000, feed("1b 40"));
	EXPECT_EQ(1000, feed("'A'"));
	feed("1f 28 67 40 02 02");
	EXPECT_EQ(4000, feed("'A'"));
	EXPECT_EQ(5 * 260 + 1000000, feed("1f 28 61 01 02"));
	control("power-cycle");
	EXPECT_EQ(500000, feed(""));
}

TEST(gu7000_image_goes_column_by_column)
{
	create(BIG, SIM_UART);
	feed("1f 24 03 00 01 00 " IMAGE "02 00 02 00 01 80 00 01 80");
	EXPECT_STREQ("#. ..", dots(3, 8, 2, 2));
	EXPECT_STREQ(".# .#", dots(3, 15, 2, 2));
	EXPECT_STREQ("3", state("cursor_x"));
	feed("1f 77 03 1f 72 01 " IMAGE "01 00 01 00 01 3f");
	EXPECT_STREQ(". #", dots(3, 8, 1, 2));
}

TEST(gu7000_out_of_range_cancels)
{
	create(SMALL, SIM_UART);
	feed(IMAGE "01 00 03 00 'data'  1f 24 00 00 02 00 '!'  1f 58 09  1b 74 06");
	EXPECT_STREQ("data!\n\n", text());
	EXPECT_STREQ("8", state("brightness"));
	EXPECT_EQ(4, sim_stats(sim)->bad_commands);
}

TEST(gu7000_lost_byte_swallows_the_next_command)
{
	create(SMALL, SIM_UART);
	control("drop 9");
	feed(IMAGE "02 00 01 00 01 ff ff  1f 24 'A'");
	EXPECT_STREQ("$A\n\n", text());
}

TEST(gu7000_line_endings)
{
	create(SMALL, SIM_UART);
	feed("'0123456789abcdefghij' 'ABCDEFGHIJKLMNOPQRST' '!'");
	EXPECT_STREQ("!123456789abcdefghij\nABCDEFGHIJKLMNOPQRST\n", text());
	feed("1f 02 0d 0a 0a 'x' 08 08 'y'");
	EXPECT_STREQ("ABCDEFGHIJKLMNOPQRSy\nx\n", text());
	feed("1f 03 '12' 0a");
	EXPECT_STREQ("CDEFGHIJKLMNOPQRSy12\nx\n", text());
	feed("0c");
	EXPECT_EQ(0, lit_dots());
}

TEST(gu7000_widths_and_magnification)
{
	create(BIG, SIM_UART);
	feed("'L'");
	EXPECT_STREQ(".#####.", dots(0, 6, 7, 1));
	feed("1f 28 67 03 00 'L'");
	EXPECT_STREQ("13", state("cursor_x"));
	feed("1f 28 67 03 02 ' '");
	EXPECT_STREQ("16", state("cursor_x"));
	feed("1b 40 1f 28 67 40 02 02 'L' 0a 'L'");
	EXPECT_STREQ("..##########..", dots(0, 13, 14, 1));
	EXPECT_STREQ("L\n L\n\n\n", text());
}

TEST(gu7000_character_tables)
{
	create(SMALL, SIM_UART);
	feed("80 db 1b 74 01 b1 1b 74 10 80 1b 74 11 80 1b 74 12 9d 1b 74 13 d5 1b 74 02 d5");
	feed("1b 52 02 '[~' 1b 52 03 '#' 1f 72 01 'r'");
	EXPECT_STREQ("Ç█ｱ€АŁ€ıÄß£r\n\n", text());
}

TEST(gu7000_downloaded_glyphs)
{
	create(SMALL, SIM_UART);
	feed("1b 26 01 41 43  07 0f 0f 0f 0f 0f 0f 0f  05 ff ff 00 00 00  05 10 20 30 40 50");
	feed("'A' 1b 25 01 'ABCD' 1b 3f 01 41 'A'");
	EXPECT_STREQ("A▄▍�DA\n\n", text());
	EXPECT_STREQ("#######", dots(7, 7, 7, 1));

	feed("1b 26 01 80 8e");
	for (int i = 0; i < 15; i++)
		feed("05 00 00 00 00 00");
	EXPECT_STREQ("16", state("user_glyphs"));
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(gu7000_windows)
{
	create(SMALL, SIM_UART);
	feed("'0123456789' " WINDOW "01 01 0e 00 00 00 15 00 02 00  11 0c 'abcd' 10 'X'");
	EXPECT_STREQ("01abc56789X\n  d\n", text());
	feed("11 " IMAGE "20 00 01 00 01");
	for (int i = 0; i < 32; i++)
		feed("ff");
	EXPECT_STREQ("#.", dots(34, 8, 2, 1));
	feed(WINDOW "01 00");
	EXPECT_STREQ("0", state("window"));
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST(gu7000_hidden_area_scrolls_into_view)
{
	create(BIG, SIM_UART);
	feed("'shown' 1f 24 00 01 00 00 0c 'hidden'");
	EXPECT_STREQ("shown\n\n\n\n\n\n\n\n", text());
	feed(SCROLL "00 08 01 00 00");
	EXPECT_STREQ("hidden\n\n\n\n\n\n\n\n", text());
	EXPECT_EQ(256 * 14, feed(SCROLL "08 00 00 01 01") / 1000 - 1);
	EXPECT_STREQ("shown\n\n\n\n\n\n\n\n", text());
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
}

static bool dot_drawn_after_scroll(const char *reading, int x)
{
	create(BIG, SIM_UART);
	control(reading);
	feed("1f 24 07 00 01 00 'A' " SCROLL "38 00 01 00 00");
	feed("1f 24 0a 00 00 00 " IMAGE "01 00 01 00 01 80");
	return sim_dot(sim, x, 0) && !strcmp("\nA\n\n\n\n\n\n\n", text());
}

TEST(gu7000_readings_of_the_scroll_action)
{
	EXPECT_TRUE(dot_drawn_after_scroll("set scroll_coordinates glass", 10));
	EXPECT_TRUE(dot_drawn_after_scroll("set scroll_coordinates memory", 3));
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
	control("set init_origin kept");
	feed("1b 40");
	EXPECT_STREQ("56", state("origin"));
	control("set init_origin reset");
	feed("1b 40");
	EXPECT_STREQ("0", state("origin"));
}

TEST(gu7000_blink_and_screen_saver)
{
	create(SMALL, SIM_UART);
	feed("1f 28 61 11 02 01 02 00");
	pass_time(14 * MS);
	EXPECT_EQ(140 * 16, lit_dots());
	EXPECT_EQ(3 * 2 * 14, feed("1f 28 61 11 01 01 01 03") / 1000 - 1);
	feed("1f 28 61 40 03");
	EXPECT_EQ(140 * 16, lit_dots());
	feed("'A' 1f 28 61 40 00 'B'");
	EXPECT_EQ(0, lit_dots());
	feed("1f 28 61 40 01");
	EXPECT_STREQ("AB\n\n", text());
}

TEST(gu7000_dot_image_is_only_on_b_models)
{
	create(B, SIM_I2C);
	feed("1f 28 64 21 05 00 03 00 01 00 0a 00 01 ff ff");
	EXPECT_STREQ(". # # # # # # # # # # .", dots(5, 2, 1, 12));
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);

	/* One that misses its window draws nothing, and its data is not text. */
	feed("0c " WINDOW "01 01 00 00 00 00 10 00 01 00  11");
	feed("1f 28 64 21 20 00 00 00 01 00 08 00 01 'A'");
	EXPECT_EQ(0, lit_dots());

	create(SMALL, SIM_UART);
	feed("1f 28 64");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST(gu7000_dot_text_goes_anywhere_and_carries_on)
{
	create(B, SIM_I2C);
	feed("1f 28 67 40 02 02  1f 28 64 30 02 00 08 00 00 02 'AB'");
	feed("1f 28 64 30 ff ff 08 00 00 01 'C'  1f 28 64 30 00 00 00 00 00 00");
	EXPECT_NE(NULL, strstr(text(), "ABC"));

	/* A reversed space fills its cell, which is not magnified. */
	feed("0c  1f 28 64 30 02 00 03 00 00 04 11 20 10 20");
	EXPECT_STREQ(". # # # # # # # # .", dots(2, 2, 1, 10));
	EXPECT_EQ(7 * 8, lit_dots());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST(gu7000_dot_copy_brings_hidden_memory_into_view)
{
	create(B, SIM_I2C);
	feed("1f 28 64 21 c8 00 01 00 01 00 08 00 01 b1");
	EXPECT_EQ(0, lit_dots());
	feed("1f 28 64 20 05 00 03 00 02 00 00 00 00 00 c8 00 01 00 01 00 04 00 01");
	EXPECT_STREQ(". # . # # .", dots(5, 2, 1, 6));
	EXPECT_EQ(3, lit_dots());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST_HARNESS_MAIN
