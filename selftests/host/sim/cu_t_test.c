// SPDX-License-Identifier: GPL-2.0-only
/* The CU-T model. */
#include "kselftest_harness.h"
#include "probe.h"

#define FOUR_ROWS	"cu20045scpb-t31a"
#define TWO_ROWS	"cu20025scpb-t20a"
#define BYTE_AT_19200	572917

TEST(cu_t_19200_baud_covers_characters_but_not_clear)
{
	create(FOUR_ROWS, SIM_UART);
	EXPECT_EQ(SIM_PARITY_EVEN, sim_info(sim)->parity);
	EXPECT_EQ(1, burst("'abc' 0e 'de'", BYTE_AT_19200));
	EXPECT_STREQ("   e\n\n\n\n", text());
}

TEST(cu_t_busy_times)
{
	create(TWO_ROWS, SIM_UART);
	EXPECT_EQ(200, feed("'a'"));
	EXPECT_EQ(300, feed("0f"));
	EXPECT_EQ(200 + 200 + 1000, feed("12 0a 0a"));
	feed("1b 53");
	EXPECT_EQ(2 * 900, feed("0e"));
	control("set timing slow");
	EXPECT_EQ(2 * 900 + 15 * (200 + 1400), feed("1b 49"));
	EXPECT_EQ(10 + 200, feed("'a'"));
}

TEST(cu_t_parallel_needs_a_pause_after_busy)
{
	create(TWO_ROWS, SIM_PARALLEL);
	EXPECT_EQ(1, burst("'ab'", 202 * US - 1));
	pass_time(1);
	EXPECT_EQ(0, burst("'ab'", 202 * US));
}

TEST(cu_t_user_glyph_example)
{
	create(FOUR_ROWS, SIM_UART);
	feed("16 1b 43 a0 84 10 02 00 01 a0");
	EXPECT_STREQ("..#.. ..#.. ..#.. ..#.. ..... ..... ..#..", dots(0, 0, 5, 7));
	EXPECT_STREQ("�\n\n\n\n", text());
	feed("1b 43 a0 00 00 00 fe 07");
	EXPECT_STREQ("▂\n\n\n\n", text());
}

TEST(cu_t_glyph_takes_a_control_code_away)
{
	create(TWO_ROWS, SIM_UART);
	feed("'a' 1b 43 0e ff ff ff ff ff 0e");
	EXPECT_STREQ("a█\n\n", text());
	feed("1b 43 1b ff ff ff ff ff 1b 49");
	EXPECT_STREQ("a██I\n\n", text());
}

TEST(cu_t_oldest_glyph_is_displaced)
{
	char script[32];

	create(TWO_ROWS, SIM_UART);
	control("set user_glyphs 8");
	feed("'AB'");
	for (int i = 0; i < 9; i++) {
		sprintf(script, "1b 43 %02x ff ff ff ff ff", 'A' + i);
		feed(script);
	}
	EXPECT_STREQ("A█\n\n", text());
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
}

TEST(cu_t_cursor_positions)
{
	create(FOUR_ROWS, SIM_UART);
	feed("1b 48 14 'b' 1b 48 29 'c' 1b 48 4f 'de' 1b 48 50 'f'");
	EXPECT_STREQ("ef\nb\n c\n                   d\n", text());
	feed("1b 48 14 0f 08 'g' 0c 08 'h'");
	EXPECT_STREQ("hf                 g\n\n c\n                   d\n", text());
}

TEST(cu_t_scroll_modes)
{
	create(TWO_ROWS, SIM_UART);
	feed("12 'top' 1b 48 26 'xy'");
	EXPECT_STREQ("                  xy\n\n", text());
	feed("13 '0123456789abcdefghij'");
	EXPECT_STREQ("                  xy\n0123456789abcdefghij\n", text());
	EXPECT_EQ(300, feed("'k'"));
	feed("0a 09");
	EXPECT_STREQ("                  xy\n23456789abcdefghijk\n", text());
}

TEST(cu_t_character_tables)
{
	create(TWO_ROWS, SIM_UART);
	feed("b1");
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
	feed("18 7f 85 9e e9 be ad 19 80 93 9b f0 f8 fd");
	EXPECT_STREQ("ｱ¥α∞é█ БЯ◀▎█←\n\n", text());
	feed("1a");
	EXPECT_STREQ("ｱ¥α∞é█€БЯ◀▎█←\n\n", text());
	feed("18");
	EXPECT_STREQ("ｱ¥α∞é█ БЯ◀▎█←\n\n", text());
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
}

TEST(cu_t_cursor_and_luminance)
{
	create(TWO_ROWS, SIM_UART);
	EXPECT_STREQ("#####.", dots(0, 7, 6, 1));
	feed("'A' 0d 15");
	EXPECT_EQ(35, lit_dots());
	EXPECT_STREQ("A\n\n", text());
	pass_time(300 * MS);
	EXPECT_LT(lit_dots(), 35);
	feed("1b 4c 7f");
	EXPECT_EQ(50, sim_brightness(sim));
}

TEST_HARNESS_MAIN
