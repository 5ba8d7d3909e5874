// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which character each code shows, against the driver's tables and the simulator's.
 *
 * The tables here are model-labelled from the vendor's drawings of the 5x7 glyphs.
 * Where those show a standard code page, the C library supplies it.
 */
#include <iconv.h>
#include <kselftest_harness.h>
#include <locale.h>
#include <wchar.h>

#include "family/models.h"
#include "input.h"
#include "rig.h"
#include "term/text-unicode.h"

#define CODES		256
#define NO_BREAK_SPACE	0xa0
#define SOFT_HYPHEN	0xad
/* In a row: a glyph that is no clear character, or a code that no document shows. */
#define UNCLEAR		0xfffd

/* Characters at consecutive codes. A space is a blank glyph. */
struct row {
	u8 code;
	const char *chars;
};

/**
 * struct charset - the glyphs of one table of a module
 * @model: the module
 * @font: the name of a font that has it, or NULL for all of them
 * @select: the commands that choose it
 * @standard: the character set that it follows, by iconv's name, or NULL
 * @rows: where it differs from that
 */
struct charset {
	const char *model;
	const char *font;
	struct nvfd_sequence select;
	const char *standard;
	const struct row *rows;
};

static const struct row k61x_standard[] = {
	{ 0x5e, "€█" },
	{ 0x7e, "£¥" },
	{ 0x80, "��ƒŀĿαγδεηθλπτφω" },
	{ 0x90, "ΣΩ≡×÷���≤≥≠√∂∫∞▒" },
	{ 0xa0, "°¡¢¤§µ¶´©®ª±¨~¬¯" },
	{ 0xb0, "º¹²³½¼⅛◆←→●○«≈»¿" },
	{ }
};

/* From the datasheets' text: there is no drawing. */
static const struct row k61x_cyrillic[] = {
	{ 0x90, "АБВГДЕЖЗИЙКЛМНОП" },
	{ 0xa0, "РСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ 0xb0, "абвгдежзийклмноп" },
	{ 0xc0, "рстуфхцчшщъыьэюя" },
	{ }
};

static const struct row gu7000_plain[] = { { 0x7f, " " }, { } };
static const struct row gu7000_pc852[] = { { 0x7f, " " }, { 0xaa, " " }, { } };

static const struct row gu7000_wpc1252[] = {
	{ 0x7f, " € " },
	{ 0x8d, " Ž  " },
	{ 0x9d, " " },
	{ }
};

static const struct row gu7000_katakana[] = {
	{ 0x5c, "\\" },
	{ 0x7e, "~ " },
	{ 0x80, "▁▂▃▄▆▇▔�▀���▎▍▌▊" },
	{ 0x90, "▕▐��█▒▒→←↑↓×÷±≤≥ " },
	{ 0xe0, "□■▪○●◇◆�▶◀▲▼«»½¼" },
	{ 0xf0, "日月火水木金土年円分人大中小〒 " },
	{ }
};

/* Without its first row, this is table 0 as it is without the euro sign. */
static const struct row cu_t_ct0[] = {
	{ 0xad, "€" },
	{ 0x7f, "¥" },
	{ 0x80, "��ƒŀĿαγδεηθλπτφω" },
	{ 0x90, "ΣΩ≡×÷���≤≥≠√∂∫∞▒" },
	{ 0xad, " " },
	{ 0xbe, "█" },
	{ }
};

static const struct row cu_t_ct1[] = {
	{ 0x5c, "\\" },
	{ 0x7e, "~¥" },
	{ 0x80, "БГДЖЗИЙЛПУФЦЧШЩЪ" },
	{ 0x90, "ЫЭЮЯ◶◷◴◵▼▶▲◀‖�千万 " },
	{ 0xe0, "日月火水木金土年分円℃〜●○◆◇" },
	{ 0xf0, "▎▍▌▊▕▐��█〒↓→↑←▒♪" },
	{ }
};

#define K61X(font, number)	"gu256x32d-k610a8", font, NVFD_SEQUENCE(0x1b, 0x98, number)
#define K61X_A4(font, code)	"gu144x40d-k610a4", font, NVFD_SEQUENCE(code)
#define GU7000(page)		"gu256x64d-7000", NULL, NVFD_SEQUENCE(0x1b, 't', page)
#define CU_T(...)		"cu20045scpb-t31a", NULL, NVFD_SEQUENCE(__VA_ARGS__)

static const struct charset charsets[] = {
	{ K61X("5x7", 1), "ISO-8859-1", k61x_standard },
	{ K61X("10x14", 2), "ISO-8859-1", k61x_standard },
	{ K61X("7x15", 3), "ISO-8859-1", k61x_standard },
	{ K61X("5x7", 4), NULL, k61x_cyrillic },
	{ K61X("10x14", 5), NULL, k61x_cyrillic },
	{ K61X_A4("5x7", 0x1d), "ISO-8859-1", k61x_standard },
	{ K61X_A4("10x14", 0x1e), "ISO-8859-1", k61x_standard },
	{ GU7000(0), "IBM437", gu7000_plain },
	{ GU7000(1), "SHIFT_JIS", gu7000_katakana },
	{ GU7000(2), "IBM850", gu7000_plain },
	{ GU7000(3), "IBM860", gu7000_plain },
	{ GU7000(4), "IBM863", gu7000_plain },
	{ GU7000(5), "IBM865", gu7000_plain },
	{ GU7000(16), "CP1252", gu7000_wpc1252 },
	{ GU7000(17), "IBM866", gu7000_plain },
	{ GU7000(18), "IBM852", gu7000_pc852 },
	{ GU7000(19), "IBM858", gu7000_plain },
	{ CU_T(0x18), "ISO-8859-1", cu_t_ct0 + 1 },
	{ CU_T(0x18, 0x1a), "ISO-8859-1", cu_t_ct0 },
	{ CU_T(0x19), "SHIFT_JIS", cu_t_ct1 },
};

/* A character without a glyph of its own, and that which is the same at 5x7 dots. */
static const char *const lookalikes[] = {
	"▏▎", "▋▌", "▉▊", "▅▄", "◀←", "▶→",
};

/* Takes a character off @utf8. */
static wchar_t next_char(const char **utf8)
{
	wchar_t ch;

	*utf8 += mbtowc(&ch, *utf8, MB_CUR_MAX);
	return ch;
}

static wchar_t standard_char(iconv_t converter, char code)
{
	size_t in_left = 1, out_left = sizeof(wchar_t);
	wchar_t ch = UNCLEAR;
	char *in = &code, *out = (char *)&ch;

	iconv(converter, &in, &in_left, &out, &out_left);
	return ch == NO_BREAK_SPACE ? ' ' : ch;
}

/* Fills @glyphs with the character at each code. The first row to name a code decides. */
static void load(const struct charset *charset, wchar_t glyphs[CODES])
{
	iconv_t converter = iconv_open("WCHAR_T", charset->standard ?: "ASCII");

	if (converter == (iconv_t)-1 || !setlocale(LC_CTYPE, "C.UTF-8"))
		abort();

	wmemset(glyphs, 0, CODES);
	for (const struct row *row = charset->rows; row->chars; row++) {
		const char *chars = row->chars;

		for (unsigned int code = row->code; *chars; code++) {
			wchar_t ch = next_char(&chars);

			glyphs[code] = glyphs[code] ?: ch;
		}
	}
	for (unsigned int code = 0; code < CODES; code++)
		if (!glyphs[code])
			glyphs[code] = charset->standard && code >= ' ' ?
				       standard_char(converter, code) : UNCLEAR;
	iconv_close(converter);
}

static bool looks_like(wchar_t ch, wchar_t glyph)
{
	for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++) {
		const char *pair = lookalikes[i];

		if (next_char(&pair) == ch && next_char(&pair) == glyph)
			return true;
	}

	return ch == glyph;
}

static bool applies(const struct charset *charset, const char *model, const struct nvfd_font *font)
{
	return !strcmp(charset->model, model) &&
	       (!charset->font || !strcmp(charset->font, font->name));
}

static const struct charset *find(const char *model, const struct nvfd_font *font,
				  const struct nvfd_sequence *select)
{
	for (size_t i = 0; i < ARRAY_SIZE(charsets); i++)
		if (applies(&charsets[i], model, font) && charsets[i].select.len == select->len &&
		    !memcmp(charsets[i].select.bytes, select->bytes, select->len))
			return &charsets[i];

	return NULL;
}

static void check_table(struct __test_metadata *_metadata, const char *model,
			const struct nvfd_font *font, const struct nvfd_char_table *table)
{
	const struct charset *charset = find(model, font, &table->select);
	wchar_t glyphs[CODES];

	ASSERT_NE(NULL, charset);
	load(charset, glyphs);
	for (const struct nvfd_char_run *run = table->runs; run->chars; run++) {
		for (const char *chars = run->chars; *chars;) {
			wchar_t ch = next_char(&chars);
			int code = nvfd_table_code(table, ch);

			ASSERT_TRUE(code >= ' ' && code < CODES);
			EXPECT_TRUE(looks_like(ch, glyphs[code]))
				TH_LOG("%s %s: %lc is sent as %02x, which is %lc", model,
				       font->name, ch, code, glyphs[code]);
		}
	}
}

TEST(the_driver_sends_each_character_as_its_own_code)
{
	for (size_t i = 0; i < ARRAY_SIZE(charsets); i++) {
		const struct nvfd_model *model = nvfd_model_find(charsets[i].model);
		const struct nvfd_char_table *table;
		const struct nvfd_font *font = NULL;

		if (i && !strcmp(charsets[i].model, charsets[i - 1].model))
			continue;
		while ((font = nvfd_font_next(model, font)))
			for (table = font->tables; table->runs; table++)
				check_table(_metadata, charsets[i].model, font, table);
	}
}

/* Whether the glass reads as @ch and nothing else. */
static bool reads(struct rig *rig, wchar_t ch)
{
	const char *text = rig_text(rig);
	wchar_t shown = *text ? next_char(&text) : ' ';

	return (shown == NO_BREAK_SPACE ? ' ' : shown) == ch && !*text;
}

TEST(the_simulator_shows_each_code_as_its_own_character)
{
	for (size_t i = 0; i < ARRAY_SIZE(charsets); i++) {
		const struct charset *charset = &charsets[i];
		struct rig *rig = rig_new(charset->model, 0, 0, &rig_fast);
		wchar_t glyphs[CODES];

		load(charset, glyphs);
		panel_send(&rig->panel, charset->select.bytes, charset->select.len);
		for (unsigned int code = ' '; code < CODES; code++) {
			/* Home is 0B, but 0C on a CU-T. */
			const u8 bytes[] = { rig->text.ops->home ?: 0x0b, code };

			if (glyphs[code] == UNCLEAR)
				continue;
			panel_send(&rig->panel, bytes, sizeof(bytes));
			EXPECT_TRUE(reads(rig, glyphs[code]))
				TH_LOG("table %zu: %02x is %lc, not '%s'", i, code, glyphs[code],
				       rig_text(rig));
		}
		rig_free(rig);
	}
}

static void check_use(struct __test_metadata *_metadata, struct rig *rig,
		      const struct charset *charset)
{
	wchar_t glyphs[CODES];

	load(charset, glyphs);
	for (unsigned int code = ' '; code < CODES; code++) {
		wchar_t ch = glyphs[code];
		struct input output = { };

		if (ch == UNCLEAR || ch == SOFT_HYPHEN)
			continue;
		/* Where block elements are drawn, they fill the gaps between cells too. */
		if (rig->text.ops->graphic_writes && nvfd_block_bit(ch))
			continue;

		append(&output, "\r\033[K");
		append_char(&output, ch);
		rig_show(rig, output.bytes);
		EXPECT_TRUE(reads(rig, ch))
			TH_LOG("%s %s: %lc shows as '%s'", charset->model, rig->text.font->name, ch,
			       rig_text(rig));
	}
}

TEST(the_terminal_uses_every_glyph)
{
	for (size_t i = 0; i < ARRAY_SIZE(charsets); i++) {
		struct rig *rig = rig_new(charsets[i].model, 0, 0, &rig_fast);
		const struct nvfd_font *font = rig->text.font;

		while (!applies(&charsets[i], charsets[i].model, font))
			font = nvfd_font_next(&rig->panel.model, font);
		rig_set_font(rig, font);
		check_use(_metadata, rig, &charsets[i]);
		EXPECT_EQ(0, sim_stats(rig->panel.sim)->bad_commands);
		EXPECT_EQ(0, sim_stats(rig->panel.sim)->open_uses);
		rig_free(rig);
	}
}

TEST_HARNESS_MAIN
