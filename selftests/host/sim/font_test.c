// SPDX-License-Identifier: GPL-2.0-only
/* The simulator's letters: real shapes, in cells of the modules' sizes. */
#include <stdio.h>

#include "kselftest_harness.h"
#include "probe.h"

#define LARGE_FONT	"1f 28 67 01 02 "

TEST(letters_beyond_ascii_have_their_shapes)
{
	create("gu256x64d-7000", SIM_UART);
	feed("1b 74 10 e9 1b 74 11 83");
	EXPECT_STREQ("...#. ..#.. .###. #...# ##### #.... .###.", dots(1, 0, 5, 7));
	EXPECT_STREQ("##### #.... #.... #.... #.... #.... #....", dots(8, 0, 5, 7));
	EXPECT_EQ(0, strncmp("éГ\n", text(), strlen("éГ\n")));
}

TEST(larger_fonts_have_thin_strokes_and_descenders)
{
	create("gu128x32d-d903s", SIM_UART);
	feed(LARGE_FONT "'Hp'");
	EXPECT_STREQ("#.....#.", dots(0, 3, 8, 1));
	EXPECT_STREQ("#.......", dots(8, 14, 8, 1));

	create("gu256x32d-k610a8", SIM_SPI);
	feed("1b 98 03 0b 'H'");
	EXPECT_STREQ("#.....#.", dots(0, 3, 8, 1));
	feed("19 1c 0b 'HM'");
	EXPECT_STREQ("#.#.#...# #.#.##.## ###.#.#.# #.#.#...# #.#.#...#", dots(0, 0, 9, 5));
}

/* The box that stands for a missing glyph has solid sides but for its right corners. */
static bool shows_box(int x)
{
	return !strcmp("# # # # # # #", dots(x, 0, 1, 7)) &&
	       !strcmp("####.", dots(x, 0, 5, 1)) && !strcmp("# # # # #", dots(x + 4, 1, 1, 5)) &&
	       !strcmp("###", dots(x + 1, 6, 3, 1));
}

TEST(no_known_character_is_a_box)
{
	static const int pages[] = { 0, 1, 2, 3, 4, 5, 16, 17, 18, 19 };
	char script[32];

	create("gu112x16g-7000", SIM_UART);
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		for (int code = 0x80; code <= 0xff; code++) {
			sprintf(script, "0b 1b 74 %02x %02x", pages[i], code);
			feed(script);
			EXPECT_EQ(!strncmp("�", text(), strlen("�")), shows_box(1))
				TH_LOG("code %02x of page %d", code, pages[i]);
		}
	}
}

TEST_HARNESS_MAIN
