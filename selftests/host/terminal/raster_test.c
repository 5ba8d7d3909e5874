// SPDX-License-Identifier: GPL-2.0-only
/* Text that is drawn as dots. */
#include <kselftest_harness.h>

#include "family/models.h"
#include "input.h"
#include "term/raster.h"
#include "term/term.h"
#include "term/text-unicode.h"
#include "term/text.h"

static u8 pixels[64][8];
static struct nvfd_raster raster;

/* The dots of the second cell of @output: '#' and '.' with a space after each row. */
static const char *drawn(unsigned int width, unsigned int height, const u8 *font,
			 const char *output)
{
	NVFD_BUF_ON_STACK(answers, 16);
	static struct nvfd_term term;
	static struct input dots;

	raster = (struct nvfd_raster){ pixels[0], 8, 64, width, height, font };
	nvfd_term_init(&term, 1, 3);
	nvfd_term_write(&term, (const u8 *)" ", 1, &answers);
	nvfd_term_write(&term, (const u8 *)output, strlen(output), &answers);
	nvfd_raster_draw(&raster, &term.screen);

	dots.len = 0;
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = width; x < 2 * width; x++)
			append(&dots, "%c", ".#"[pixels[y][x / 8] >> x % 8 & 1]);
		append(&dots, " ");
	}

	return dots.bytes;
}

TEST(reverse_video_and_the_cursor)
{
	EXPECT_STREQ("#####. #..... #..... ####.. #..... #..... #..... ...... ",
		     drawn(6, 8, NULL, "F"));
	EXPECT_STREQ(".....# .##### .##### ....## .##### .##### .##### ###### ",
		     drawn(6, 8, NULL, "\033[7mF"));
	EXPECT_STREQ("...... ...... ...... ...... ...... ...... ...... ###### ",
		     drawn(6, 8, NULL, "\033[?25h"));
	EXPECT_STREQ("###### ###### ###### ###### ###### ###### ###### ...... ",
		     drawn(6, 8, NULL, "\033[7m \b\033[?25h"));
}

TEST(lines_and_blocks_join_in_every_cell)
{
	static const u8 cells[][2] = { { 6, 8 }, { 8, 16 }, { 11, 16 }, { 18, 16 }, { 16, 32 } };

	for (size_t i = 0; i < ARRAY_SIZE(cells); i++) {
		char line[32] = { };

		memset(line, '#', cells[i][0]);
		EXPECT_NE(NULL, strstr(drawn(cells[i][0], cells[i][1], NULL, "─"), line));
		EXPECT_EQ(NULL, strchr(drawn(cells[i][0], cells[i][1], NULL, "█"), '.'));
	}
}

TEST(a_console_font_is_used_for_what_it_has)
{
	static u8 font[256][8];

	for (int code = 0; code < 256; code++)
		font[code][0] = code;

	EXPECT_EQ(0, strncmp(".#.....# ....", drawn(8, 8, font[0], "A"), 13));
	EXPECT_EQ(0, strncmp("#.....#. ....", drawn(8, 8, font[0], "é"), 13));
	EXPECT_EQ(0, strncmp("#######. ....", drawn(8, 8, font[0], "■"), 13));
	EXPECT_EQ(0, strncmp("#####... #...#...", drawn(8, 8, font[0], "П"), 17));
}

static void expect_drawn(struct __test_metadata *_metadata, const struct nvfd_char_table *table)
{
	for (u32 ch = ' '; ch <= 0xffff; ch += ch == 0x460 ? 0x1ba0 : ch == 0x2700 ? 0xd800 : 1) {
		struct input output = { };

		if (nvfd_table_code(table, ch) < 0)
			continue;
		append_char(&output, ch);
		drawn(6, 8, NULL, output.bytes);
		EXPECT_TRUE(ch == '?' || raster.screen.cell[0][1] != '?')
			TH_LOG("U+%04X", ch);
	}
}

TEST(turning_a_module_loses_no_character)
{
	static const char *const models[] = { "gu256x32d-k610a8", "gu256x64d-7000" };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		const struct nvfd_font *font = nvfd_font_next(nvfd_model_find(models[i]), NULL);

		for (const struct nvfd_char_table *table = font->tables; table->runs; table++)
			expect_drawn(_metadata, table);
	}
}

TEST_HARNESS_MAIN
