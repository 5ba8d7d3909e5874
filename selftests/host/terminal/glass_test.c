// SPDX-License-Identifier: GPL-2.0-only
/* Particular text on particular simulated modules. */
#include <kselftest_harness.h>

#include "input.h"
#include "rig.h"

#define K61X		"gu256x32d-k610a8"
#define K61X_A4		"gu144x40d-k610a4"
#define GU7000		"gu256x64d-7000"
#define CU_T		"cu20045scpb-t31a"

#define LOG		"the first line\r\nand the second\r\nnumber three\r\nfourth and last"

static struct rig *rig;

static const char *shown(const char *model, const char *output)
{
	if (rig)
		rig_free(rig);
	rig = rig_new(model, 0, 0, &rig_uart);
	rig_show(rig, output);

	return rig_text(rig);
}

/* The dots of a cell of the 5x7 font: a string of '#' and '.' with a space after each row. */
static const char *cell_dots(unsigned int row, unsigned int column)
{
	static struct input dots;

	dots.len = 0;
	for (unsigned int y = row * 8; y < row * 8 + 8; y++) {
		for (unsigned int x = column * 6; x < column * 6 + 6; x++)
			append(&dots, "%c", ".#"[sim_dot(rig->panel.sim, x, y)]);
		append(&dots, " ");
	}

	return dots.bytes;
}

TEST(tables_are_switched_as_needed)
{
	EXPECT_STREQ("21°C é Щи λ £", shown(K61X, "21°C é Щи λ £"));
	EXPECT_STREQ("21°C é Щи ｱ € ł ┼", shown(GU7000, "21°C é Щи ｱ € ł ┼"));
	EXPECT_STREQ("21°C é ЩИ ｱ € λ →", shown(CU_T, "21°C é Щи ｱ € λ →"));
}

TEST(stand_ins)
{
	EXPECT_STREQ("+-+ Lódz \"a\" ? ? !", shown(K61X, "╔═╗ Łódź “a” � 語!"));
	EXPECT_STREQ("5 kΩ 9 K", shown(K61X, "5\u00a0k\u2126\u20099\u202f\u212a"));
	EXPECT_STREQ("MOCKBA", shown(K61X_A4, "Москва"));
	EXPECT_STREQ("┌─┐ ╔═╗ g", shown(GU7000, "╭━╮ ╔═╗ ğ"));
	EXPECT_STREQ("ｶﾞｽ ﾊﾟA !", shown(CU_T, "ガスぱＡ!"));
	EXPECT_STREQ(" ab  !", shown(CU_T, "アイウ\033[2Gab\033[6G!"));
}

TEST(plain_forms_on_every_family)
{
	static const char *const models[] = { K61X, K61X_A4, GU7000, CU_T };
	static const char *const forms[][2] = {
		{ "Hà Nội, Sơn", "Hà Nôi, Son" },
		{ "Ǎǐǒǔ ǖ ƀɨ", "Aiou ü bi" },
		{ "No\u0323\u0302i a\u030c", "Nôi a" },
		{ "oﬃce ﬂoor ǆ", "office floor d" },
		{ "70℉ Ⅷ ⑫ ⒜", "70°F VIII 12 (a)" },
		{ "Ｈｉ！5㎏ 9㎒.", "H i ! 5kg 9MHz." },
		{ "𝐁𝑜𝓁𝕕 ⓐ❶٣ x₂", "Bold a13 x2" },
		{ "1⅔ ⅓", "1 2/3 1/3" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		for (size_t j = 0; j < ARRAY_SIZE(forms); j++) {
			const char *text = shown(models[i], forms[j][0]);

			EXPECT_EQ(0, strncmp(forms[j][1], text, strlen(forms[j][1])))
				TH_LOG("%s shows %s as %s", models[i], forms[j][0], text);
			EXPECT_EQ(NULL, strchr(text, '?'));
		}
	}
	EXPECT_STREQ("21°C", shown(K61X, "21℃"));
	EXPECT_STREQ("21℃", shown(CU_T, "21℃"));
	EXPECT_STREQ("ｶﾞﾊﾟ", shown(CU_T, "か\u3099ハ\u309a"));
}

TEST(longer_forms_take_the_spaces_that_can_be_spared)
{
	EXPECT_STREQ("70°F in   12:00", shown(CU_T, "70℉ in\033[11G12:00"));
	EXPECT_STREQ("fin de siecle 12345", shown(CU_T, "ﬁn de siecle 12345"));
	EXPECT_STREQ("fin 70F # 1234567890", shown(CU_T, "ﬁn 70℉ ⑫ 1234567890"));

	/* The cursor stays behind the character that it follows. */
	shown(CU_T, "ﬃ\033[?25h");
	EXPECT_NE(NULL, strchr(cell_dots(0, 3), '#'));
}

TEST(k61x_draws_what_its_font_lacks)
{
	shown(K61X, "_^\033[7m~\033[m▂█");
	EXPECT_STREQ("...... ...... ...... ...... ...... ...... #####. ...... ", cell_dots(0, 0));
	EXPECT_STREQ("..#... .#.#.. #...#. ...... ...... ...... ...... ...... ", cell_dots(0, 1));
	EXPECT_STREQ("###### ###### #.#### .#.#.# ###.## ###### ###### ###### ", cell_dots(0, 2));
	EXPECT_STREQ("...... ...... ...... ...... ...... ...... ###### ###### ", cell_dots(0, 3));
	EXPECT_EQ(NULL, strchr(cell_dots(0, 4), '.'));
	EXPECT_EQ(0, sim_stats(rig->panel.sim)->open_uses);
}

TEST(bar_graphs)
{
	EXPECT_STREQ("▁▂▃▄▆▇█", shown(CU_T, "▁▂▃▄▆▇█"));
	EXPECT_STREQ("▁▂▃▄▆▇█", shown(GU7000, "▁▂▃▄▆▇█"));
	EXPECT_EQ(1, rig_show(rig, "▃"));
}

TEST(gu7000_user_glyphs_share_their_codes_with_the_tables)
{
	shown(GU7000, "▚▞");
	EXPECT_EQ(1, rig_show(rig, "▚"));
	rig_show(rig, "Çü▚▁▂▞");
	EXPECT_STREQ("▚▞▚Çü▚▁▂▞", rig_text(rig));
}

TEST(cu_t_keeps_the_glyphs_on_show_when_they_run_out)
{
	shown(CU_T, "▂▃▄▅▆▇▞▚");
	EXPECT_EQ(2, rig_show(rig, "▁▀"));
	EXPECT_NE(NULL, strstr(rig_text(rig), "_█"));

	rig_show(rig, "\r  ");
	EXPECT_NE(NULL, strstr(rig_text(rig), "▁"));
}

TEST(cu_t_euro_survives_a_change_of_table)
{
	shown(CU_T, "€ｱ");
	rig_show(rig, "é");
	EXPECT_STREQ("€ｱé", rig_text(rig));
}

TEST(the_last_cell_does_not_scroll)
{
	EXPECT_STREQ("a\n\n\n                   z", shown(CU_T, "a\033[9;99Hz"));
	EXPECT_STREQ("a\n\n\n\n\n\n\n                                         z",
		     shown(GU7000, "a\033[9;99Hz"));
}

TEST(the_module_scrolls)
{
	shown(CU_T, LOG);
	EXPECT_GE(7, rig_show(rig, "\r\nnew"));
	EXPECT_STREQ("and the second\nnumber three\nfourth and last\nnew", rig_text(rig));

	shown(GU7000, LOG "\r\n" LOG);
	EXPECT_GE(10, rig_show(rig, "\r\n\nnew"));
}

TEST(a_heading_does_not_jump)
{
	shown(CU_T, "H\033[2;4r\033[2Haaaaaaaaaaaaaaa\r\nbbbbbbbbbbbbbbb\r\nccccccccccccccc");
	rig_show(rig, "\r\nd");
	EXPECT_STREQ("H\nbbbbbbbbbbbbbbb\nccccccccccccccc\nd", rig_text(rig));
	EXPECT_EQ(0, sim_stats(rig->panel.sim)->flickers);
}

TEST(erasing_is_cheap)
{
	shown(CU_T, LOG);
	EXPECT_EQ(4, rig_show(rig, "\033[3H\033[K"));
	EXPECT_EQ(1, rig_show(rig, "\033[2J"));
	shown(GU7000, LOG);
	EXPECT_EQ(1, rig_show(rig, "\033[2J"));
	shown(K61X, LOG);
	EXPECT_EQ(5, rig_show(rig, "\033[2J"));
	EXPECT_STREQ("", rig_text(rig));
}

TEST(k61x_moves_a_selection_bar_by_inverting)
{
	shown(K61X, "\033[7m Radio on \033[m\r\n Timer off");
	EXPECT_EQ(10, rig_show(rig, "\033[H Radio on \r\n\033[7m Timer off"));
	EXPECT_EQ(0, sim_stats(rig->panel.sim)->flickers);
}

TEST(the_cursor_is_the_modules_own)
{
	static const char *const models[] = { K61X, GU7000, CU_T };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		shown(models[i], "\033[2;3H");
		EXPECT_EQ(NULL, strchr(cell_dots(1, 2), '#'));
		rig_show(rig, "\033[?25h");
		EXPECT_NE(NULL, strchr(cell_dots(1, 2), '#'));
		rig_show(rig, "\033[?25l");
		EXPECT_EQ(NULL, strchr(cell_dots(1, 2), '#'));
	}
}

TEST_HARNESS_MAIN
