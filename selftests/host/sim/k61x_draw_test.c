// SPDX-License-Identifier: GPL-2.0-only
/* K61x: graphics, text and effects. */
#include "kselftest_harness.h"
#include "probe.h"

static void start(void)
{
	create("gu256x32d-k610a8", SIM_SPI);
	feed("1b 42");
}

TEST(k61x_vertical_bytes_at_any_row)
{
	start();
	feed("1a 80 10 05 03 18 02 c1 80");
	EXPECT_STREQ(".. ## #. .. .. .. .. .. #. ..", dots(5, 2, 2, 10));
	EXPECT_STREQ("7", state("cursor_x"));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
}

TEST(k61x_horizontal_bytes_at_any_column)
{
	start();
	feed("1a 40 10 03 01 18 02 c1 80");
	EXPECT_STREQ(".##.....#. .#........", dots(2, 1, 10, 2));
	EXPECT_STREQ("3", state("cursor_y"));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
}

TEST(k61x_pens)
{
	start();
	feed("11 00 00 03 01");
	feed("10 00 00 1a 80 18 01 a0  1a 81 18 01 a0  1a 82 18 01 a0  1a 83 18 01 a0");
	EXPECT_STREQ("###. ..## #.## ....", dots(0, 0, 4, 4));
}

TEST(k61x_areas_include_their_corners)
{
	start();
	feed("14 00 00 04 03  13 01 00 02 01  12 04 02 04 03");
	EXPECT_STREQ("#..##. ###.#. #..... ####.. ......", dots(0, 0, 6, 5));
	feed("11 00 00 ff 1f  15 00 00 ff 1f");
	EXPECT_EQ(254 * 30, lit_dots());
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	feed("11 00 00 00 20  11 05 00 04 00");
	EXPECT_EQ(2, sim_stats(sim)->bad_commands);
}

TEST(k61x_cursor_after_an_area_is_open)
{
	start();
	feed("12 02 03 08 09 16");
	EXPECT_TRUE(sim_dot(sim, 8, 9));
	control("set area_cursor start");
	feed("12 02 03 08 09 16");
	EXPECT_TRUE(sim_dot(sim, 2, 3));
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
	feed("10 02 03 17");
	EXPECT_EQ(0, lit_dots());
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
}

TEST(k61x_area_write_masks_spare_bits)
{
	start();
	feed("1a 80 1f 01 01 02 03 ff bf");
	EXPECT_STREQ(".... .##. .#.. .##. ....", dots(0, 0, 4, 5));
	feed("1a 40 1f 0a 00 0c 01 ff bf");
	EXPECT_STREQ("###. #.#.", dots(10, 0, 4, 2));
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
}

TEST(k61x_area_write_over_two_bands_is_open)
{
	start();
	feed("1a 80 1f 00 00 01 0f 00 80 00 00");
	EXPECT_TRUE(sim_dot(sim, 1, 0));
	control("set area_order columns");
	feed("1f 00 00 01 0f 00 80 00 00");
	EXPECT_TRUE(sim_dot(sim, 0, 8));
	EXPECT_EQ(1, lit_dots());
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
}

TEST(k61x_edges_are_open)
{
	start();
	feed("1a 80 10 ff 00 18 02 80 80  10 09 1c 18 01 08");
	EXPECT_TRUE(sim_dot(sim, 0, 0));
	EXPECT_TRUE(sim_dot(sim, 9, 0));
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
	control("set edge next");
	feed("10 ff 00 18 02 80 80");
	EXPECT_TRUE(sim_dot(sim, 0, 8));
	control("set edge clip");
	feed("19 1b 42 1a 80 10 ff 00 18 02 80 80");
	EXPECT_EQ(1, lit_dots());
}

TEST(k61x_lengthwise_and_backward_modes_are_open)
{
	start();
	feed("10 00 00 18 02 80 80");
	EXPECT_STREQ("#.......#", dots(0, 0, 9, 1));
	feed("1a a0 10 05 08 18 02 80 40");
	EXPECT_STREQ(".# #.", dots(4, 8, 2, 2));
	EXPECT_EQ(2, sim_stats(sim)->open_uses);
}

TEST(k61x_line)
{
	start();
	feed("10 00 02 1b 9a 02 00 1b 9a 05 00");
	EXPECT_STREQ("..#### .#.... #.....", dots(0, 0, 6, 3));
}

TEST(k61x_characters_stand_above_the_cursor)
{
	start();
	feed("10 00 07 'LL'");
	EXPECT_STREQ("#.....#", dots(0, 0, 7, 1));
	EXPECT_STREQ("#####.# .......", dots(0, 6, 7, 2));
	EXPECT_STREQ("12", state("cursor_x"));
	feed("1e 0b 'L'");
	EXPECT_STREQ("##########. ...........", dots(0, 13, 11, 2));
	EXPECT_STREQ("L\n\n", text());
}

TEST(k61x_cursor_movement)
{
	start();
	feed("08 0c 'a' 09 'b' 0a 'c' 08 'd' 0d 0a 0a 0a 'e' 0c 'f'");
	EXPECT_STREQ("a b\n   d\n f\ne\n", text());
	feed("0b 09 0e");
	EXPECT_STREQ("a\n   d\n f\ne\n", text());
	feed("10 fa 07 'xyz'");
	EXPECT_STREQ("7", state("cursor_y"));
}

TEST(k61x_character_tables)
{
	start();
	feed("5e 5f 7e 7f 8c a0 e9 1b 98 04 90 cf");
	EXPECT_STREQ("€█£¥π°éАя\n\n\n\n", text());
	EXPECT_EQ(0, sim_stats(sim)->open_uses);
	feed("'a'");
	EXPECT_EQ(1, sim_stats(sim)->open_uses);
	control("set disputed_glyphs ascii");
	feed("19 '^_~' 0d 0a 1c 'MINI FONT'");
	EXPECT_STREQ("^_~\nMINI FONT\n\n\n", text());
}

TEST(k61x_text_lasts_while_its_dots_do)
{
	start();
	feed("'abcd'  13 00 00 05 07  12 06 00 0b 07  1a 80 10 0c 00 18 01 ff");
	EXPECT_STREQ("a  d\n\n\n\n", text());
	feed("11 00 08 20 0f  1a 03 10 00 0f 'XOR'");
	EXPECT_STREQ("a  d\nXOR\n\n\n", text());
}

TEST(k61x_dark_glass_keeps_its_memory)
{
	start();
	feed("'A' 1b 46");
	EXPECT_EQ(0, lit_dots());
	feed("1b 50 1b f8");
	EXPECT_STREQ("\n\n\n\n", text());
	feed("1b f9");
	EXPECT_STREQ("A\n\n\n\n", text());
	EXPECT_EQ(14, sim_brightness(sim));
	feed("1b 9c 37");
	EXPECT_LT(sim_brightness(sim), 100);
	pass_time(1000 * MS);
	EXPECT_EQ(100, sim_brightness(sim));
}

TEST(k61x_underscore_flashes)
{
	start();
	feed("1a 18");
	EXPECT_STREQ("#####.", dots(0, 7, 6, 1));
	pass_time(500 * MS);
	EXPECT_EQ(0, lit_dots());
}

TEST(k61x_windows_leave_memory_alone)
{
	start();
	feed("10 00 00 16  1b 82 00 00 02 00 1b 84");
	EXPECT_STREQ(".##.", dots(0, 0, 4, 1));
	feed("1b 81 1b 82 02 00 03 00 1b 83 02 1b 84  1b 80 1b 83 01");
	EXPECT_STREQ("..##", dots(0, 0, 4, 1));
	feed("1b 85");
	EXPECT_STREQ("#.##", dots(0, 0, 4, 1));
}

TEST(k61x_flash_and_waiting_for_it)
{
	start();
	feed("1b 82 00 00 03 03 1b 87 36 1b 86 02");
	EXPECT_EQ(16, lit_dots());
	pass_time(100 * MS);
	EXPECT_EQ(0, lit_dots());
	EXPECT_EQ(2 * (100 + 250) - 100, (feed("1b 9f fa") + 500) / 1000);
	EXPECT_EQ(0, lit_dots());
	feed("1b 86 ff");
	EXPECT_EQ(150, feed("1b 9f fa"));
}

TEST(k61x_wipes)
{
	start();
	feed("1b 82 00 00 05 00 1b 83 02 1b 88 01");
	pass_time(30 * MS);
	EXPECT_STREQ("....##", dots(0, 0, 6, 1));
	feed("1b 9f fc 1b 88 09");
	pass_time(15 * MS);
	EXPECT_STREQ(".####.", dots(0, 0, 6, 1));
	feed("1b 9f fc 1b 84");
	EXPECT_EQ(0, lit_dots());
}

TEST(k61x_user_pattern)
{
	start();
	feed("1b 82 03 01 22 1f 1b 83 03 1b 84 1b 8e 80");
	for (int i = 0; i < 31; i++)
		feed("00");
	EXPECT_TRUE(sim_dot(sim, 16, 16));
	feed("1b 8f 07");
	EXPECT_TRUE(sim_dot(sim, 3, 1));
	EXPECT_EQ(4, lit_dots());
	feed("1b 8f 0f");
	EXPECT_EQ(32 * 31 - 4, lit_dots());
}

TEST(k61x_scrolling_text)
{
	start();
	feed("1b 82 00 00 3b 0f  1b 90 02 01 'one' 0d 'two' 00  1b 9f f8");
	EXPECT_STREQ("       one\n       two\n\n\n", text());
	feed("1b 90 10 01 'up' 00  1b 9f f8");
	EXPECT_STREQ("       two\nup\n\n\n", text());
	feed("1b 90 03 01 'right' 00  1b 9f f8  1b 90 11 01 'down' 00  1b 9f f8");
	EXPECT_STREQ("down\nright\n\n\n", text());
	feed("1b 90 22 01 'gone' 00  1b 9f f8");
	EXPECT_EQ(0, lit_dots());
	EXPECT_EQ(SIM_NEVER, sim_next_event(sim));
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
}

TEST(k61x_self_test_ends_with_the_next_byte)
{
	start();
	feed("0f");
	EXPECT_NE(0, lit_dots());
	feed("00");
	EXPECT_EQ(0, lit_dots());
}

TEST(k61x_scroll_limits_depend_on_the_direction)
{
	create("gu256x32d-k610a8", SIM_SPI);
	feed("1b 82 00 00 3b 0f  1b 91 08  1b 90 00 01 'a' 00");
	EXPECT_EQ(8 * 1000 / 140, feed("1b 9f f8") / 1000);

	feed("1b 90 00 01 0d 0d 0d 0d 0d 0d 0d 0d '9' 00");
	feed("1b 90 02 01 0d 0d 0d 0d 0d 0d 0d '8' 0d 00");
	EXPECT_EQ(0, sim_stats(sim)->bad_commands);
	feed("1b 90 02 01 0d 0d 0d 0d 0d 0d 0d 0d '9' 00");
	EXPECT_EQ(1, sim_stats(sim)->bad_commands);
}

TEST_HARNESS_MAIN
