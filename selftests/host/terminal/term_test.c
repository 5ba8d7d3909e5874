// SPDX-License-Identifier: GPL-2.0-only
/* What libvterm cannot judge: bad input, queries, redraws, and where it is no VT100. */
#include <kselftest_harness.h>

#include "input.h"
#include "random.h"
#include "term/term.h"
#include "term/text-unicode.h"

static struct nvfd_term term;
static char answer[64];

static void feed(const void *bytes, size_t len)
{
	struct nvfd_buf answers = { .data = (u8 *)answer, .size = sizeof(answer) - 1 };

	nvfd_term_write(&term, bytes, len, &answers);
	answer[answers.len] = '\0';
}

static void put(const char *output)
{
	feed(output, strlen(output));
}

static const char *text_of(const struct nvfd_screen *screen)
{
	return screen_text(screen, '|');
}

/* What a new 10x4 terminal makes of @output, given a byte at a time. */
static const char *after(const char *output)
{
	nvfd_term_init(&term, 4, 10);
	while (*output)
		feed(output++, 1);

	return text_of(&term.screen);
}

TEST(byte_order_mark_and_crlf)
{
	EXPECT_STREQ("21°C|ok", after("\357\273\27721°C\r\r\nok"));
}

TEST(invalid_utf8_loses_nothing_after_it)
{
	EXPECT_STREQ("a�b", after("a\377b"));
	EXPECT_STREQ("21�C", after("21\260C"));
	EXPECT_STREQ("caf�!", after("caf\xe9!"));
	EXPECT_STREQ("�é", after("\xe2\x82\xc3\xa9"));
	EXPECT_STREQ("�|x", after("\xf0\x9f\r\nx"));
	EXPECT_STREQ("� x", after("\xc3\033[Cx"));
}

TEST(can_takes_back_half_a_character)
{
	EXPECT_STREQ("ab", after("a\xe2\x82\030b"));
}

TEST(soft_reset_restores_the_modes_and_keeps_the_cursor)
{
	EXPECT_STREQ("aqc", after("abc\b\b\033[4h\033(0\033)0\016\033[!pq"));
	EXPECT_STREQ("a|b|c|d", after("\033[2;3r\033[?6h\033[!p\033[Ha\r\nb\r\nc\r\nd"));
	EXPECT_STREQ("0123456789|x", after("\033[?7l0123456789\033[!px"));
}

TEST(overlong_forms_and_surrogates_are_invalid)
{
	EXPECT_STREQ("��[2J", after("\xc0\x9b[2J"));
	EXPECT_STREQ("���", after("\xe0\x80\x9b"));
	EXPECT_STREQ("���", after("\xed\xa0\x80"));
	EXPECT_STREQ("����", after("\xf4\x90\x80\x80"));
}

TEST(c1_controls_do_nothing)
{
	EXPECT_STREQ("a2Jb", after("a\302\2332Jb"));
}

TEST(combining_marks_take_no_column)
{
	EXPECT_STREQ("éй!", after("e\u0301и\u0306!"));
	EXPECT_STREQ("xyz", after("\u0301x\u0301\u0302y\u200d\ufe0fz"));
	EXPECT_STREQ("123456789é|!", after("123456789e\u0301!"));
}

TEST(double_width_wraps_whole)
{
	EXPECT_STREQ("123456789|語!", after("123456789語!"));
	EXPECT_STREQ("12345678語|!", after("12345678語!"));
	EXPECT_STREQ("12345678語", after("\033[?7l123456789語"));
	EXPECT_STREQ("語ab", after("ab\r\033[4h語"));
}

TEST(pending_wrap)
{
	EXPECT_STREQ("0123456789|x", after("0123456789\033[m\tx"));
	EXPECT_STREQ("01234567x9", after("0123456789\bx"));
	EXPECT_STREQ("012345678x", after("0123456789\033[Kx"));
	EXPECT_STREQ("||0123456789|         x", after("\033[4H0123456789\nx"));
	EXPECT_STREQ("012345678z", after("\033[?7l0123456789xyz"));
}

TEST(the_scroll_region_stops_the_cursor)
{
	EXPECT_STREQ("|a| b", after("\033[2;3r\033[3H\033[9Aa\033[9Bb"));
	EXPECT_STREQ("a||| b", after("\033[2;3r\033[Aa\033[4;2H\033[Bb"));
	EXPECT_STREQ("a|b", after("a\033[3;3r\033[4;2r\r\nb"));
}

TEST(characters_move_outside_the_scroll_region)
{
	EXPECT_STREQ("bc", after("\033[2;3rabc\r\033[P"));
}

TEST(save_and_restore)
{
	EXPECT_STREQ("a─q", after("a\033(0\0337\033(B\033[1;3Hq\0338q"));
	EXPECT_STREQ("ac|b", after("a\033[s\r\nb\033[uc"));
}

TEST(repeat_is_bounded)
{
	EXPECT_STREQ("aaaab", after("\033[5ba\033[3bb"));
	EXPECT_STREQ("aaaaaaaaaa|a", after("a\033[99999999999b"));
}

TEST(every_mode_of_a_list_is_set)
{
	after("\033[?1;25h");
	EXPECT_TRUE(term.screen.cursor_shown);
}

TEST(linux_console_sequences)
{
	EXPECT_STREQ("ab", after("\033]Ra\033]P1ff0000b\033[9;0]"));
	EXPECT_STREQ("→←↑↓█0", after("\033)0\016+,-.0\0170"));
}

TEST(unknown_sequences_are_swallowed)
{
	EXPECT_STREQ("abc", after("\033_Gx\033\\a\033^x\033\\b\033Xx\033\\c"));
	EXPECT_STREQ("ab", after("a\033[1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1Hb"));
	EXPECT_STREQ("abc", after("a\033[1?Hb\033$(0c"));
	EXPECT_STREQ("aé", after("a\033[1é"));
}

TEST(an_unfinished_string_can_be_ended)
{
	EXPECT_STREQ("", after("\033]0;title\nlost"));
	nvfd_term_parser_end_string(&term.parser);
	put("found");
	EXPECT_STREQ("found", text_of(&term.screen));
}

TEST(light_backgrounds_are_reversed)
{
	after("\033[48;5;231ma\033[48;5;17mb\033[48;2;0;200;0mc\033[48:2::200:0:200md");
	put("\033[48:5:250me");
	for (unsigned int column = 0; column < 5; column++)
		EXPECT_EQ(column % 2, !(term.screen.cell[0][column] & NVFD_CELL_REVERSE));
}

TEST(queries_are_answered)
{
	after("\033[2;7H");
	put("\033[6n\033[5n\033[c\033[?1c\033[>c");
	EXPECT_STREQ("\033[2;7R\033[0n\033[?6c", answer);
	put("\033[2;4r\033[?6h\033[2;3H\033[6n");
	EXPECT_STREQ("\033[2;3R", answer);
}

TEST(answers_are_no_queries)
{
	after("\033[5n");
	put("\033[1;1R\033[0n\033[?6c");
	EXPECT_STREQ("", answer);
}

TEST(a_redraw_is_hidden_until_it_ends)
{
	after("one");
	put("\033[H\033[2J\033[3J");
	EXPECT_STREQ("one", text_of(nvfd_term_view(&term)));
	put("tw");
	EXPECT_STREQ("one", text_of(nvfd_term_view(&term)));

	/* The next redraw shows that this one was complete. */
	put("o\r\033[Kthree");
	EXPECT_STREQ("two", text_of(nvfd_term_view(&term)));
	nvfd_term_end_redraw(&term);
	EXPECT_STREQ("three", text_of(nvfd_term_view(&term)));

	put("\r33\033[K");
	EXPECT_STREQ("33", text_of(nvfd_term_view(&term)));
}

TEST(resizing_keeps_the_row_of_the_cursor)
{
	after("one\r\ntwo\r\nthree");
	nvfd_term_resize(&term, 2, 4);
	EXPECT_STREQ("two|thre", text_of(&term.screen));
	nvfd_term_resize(&term, 4, 10);
	put("\r\n\nfour");
	EXPECT_STREQ("two|thre||four", text_of(&term.screen));
}

/* Return: the length of the plainest form of @ch, or more than any if its chain is too long. */
static unsigned int plainest_len(u32 ch, unsigned int steps)
{
	unsigned int len, total = 0;
	u32 form[NVFD_FORM_MAX];

	if (ch >= ' ' && ch <= '~')
		return 1;
	if (steps > 7)
		return NVFD_FORM_MAX + 1;

	len = nvfd_char_plainer(ch, form);
	while (len--)
		total += plainest_len(form[len], steps + 1);

	return total;
}

TEST(stand_ins_end_in_ascii)
{
	for (u32 ch = 0xa0; ch < 0x20000; ch += ch == 0x3400 ? 0x7000 : 1) {
		ASSERT_GE(NVFD_FORM_MAX, plainest_len(ch, 0))
			TH_LOG("U+%04X", ch);
	}
}

/* The sanitizers watch; it is the same screen however the noise is split. */
TEST(noise)
{
	static const char likely[] = "\033\033\033[[[;;?0123456789hlrHJKLMP@XSTbmnc\n\t\b語é";
	static struct nvfd_screen whole;
	u8 noise[2000];

	for (unsigned int seed = 0; seed < 500; seed++) {
		unsigned int rows, columns;

		seed_random(seed);
		rows = 1 + random_below(NVFD_MAX_ROWS);
		columns = 1 + random_below(seed % 2 ? 3 : NVFD_MAX_COLUMNS);
		for (size_t i = 0; i < sizeof(noise); i++)
			noise[i] = random_below(4) ? PICK(likely) : random_below(256);

		nvfd_term_init(&term, rows, columns);
		feed(noise, sizeof(noise));
		whole = term.screen;

		nvfd_term_init(&term, rows, columns);
		for (size_t i = 0; i < sizeof(noise); i++) {
			feed(&noise[i], 1);
			ASSERT_GT(rows, term.screen.cursor.row);
			ASSERT_GT(columns, term.screen.cursor.column);
		}
		ASSERT_EQ(0, memcmp(whole.cell, term.screen.cell, sizeof(whole.cell)));
	}
}

TEST_HARNESS_MAIN
