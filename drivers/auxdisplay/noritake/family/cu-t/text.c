// SPDX-License-Identifier: GPL-2.0-only
/* Text on the CU-T family. It stays in DC1, where the last cell never scrolls. */

#include <linux/kernel.h>

#include "../../term/text-unicode.h"
#include "../../term/text.h"
#include "cu-t.h"

#define CU_T_GLYPH_WIDTH	5
#define CU_T_GLYPH_HEIGHT	7

/* Without its first run, this is CT0 as it is without the euro sign. */
static const struct nvfd_char_run cu_t_international[] = {
	{ 0xad, "€" },
	{ 0x20, NVFD_ASCII },
	{ 0x82, "ƒŀĿαγδεηθλπτφω" },
	{ 0x90, "ΣΩ≡     ≤≥≠√∂∫∞▒" },
	{ 0xa1, "¡¢£¤¥¦§¨©ª«¬ ®¯" },
	{ 0xb0, "°±²³´µ¶·¸¹º»¼½█¿" },
	{ 0xc0, NVFD_LATIN_1_LETTERS },
	{ }
};

static const struct nvfd_char_run cu_t_katakana[] = {
	{ 0x20, NVFD_ASCII },
	{ 0xa1, NVFD_KATAKANA },
	{ 0x7f, "¥БГДЖЗИЙЛПУФЦЧШЩЪЫЭЮЯ" },
	{ 0x94, "◶◷◴◵▼▶▲◀‖ 千万" },
	{ 0xe0, "日月火水木金土年分円℃〜●○◆◇" },
	{ 0xf0, "▎▍▌▊▕▐  █〒↓→↑←▒♪" },
	/* Seven eighths have to share the four widths. */
	{ 0xf0, "▏ ▋▉" },
	{ }
};

enum cu_t_table { CU_T_CT0, CU_T_CT0_EURO, CU_T_CT1 };

static const struct nvfd_char_table cu_t_tables[] = {
	[CU_T_CT0] = { NVFD_SEQUENCE(CU_T_CMD_CT0), cu_t_international + 1 },
	[CU_T_CT0_EURO] = { NVFD_SEQUENCE(CU_T_CMD_CT0, CU_T_CMD_EURO), cu_t_international },
	[CU_T_CT1] = { NVFD_SEQUENCE(CU_T_CMD_CT1), cu_t_katakana },
	{ }
};

static const struct nvfd_font cu_t_fonts[] = {
	{ "5x7", 1, 1, cu_t_tables },
	{ }
};

/* Selecting CT0 without the euro sign blanks those that are already on the glass. */
static u8 cu_t_barred_tables(const struct nvfd_text *text)
{
	unsigned int row, column;

	for (row = 0; row < text->wanted.rows; row++)
		for (column = 0; column < text->wanted.columns; column++)
			if (text->wanted.cell[row][column] == NVFD_EURO_SIGN)
				return BIT(CU_T_CT0);

	return 0;
}

static void cu_t_move(struct nvfd_text *text, struct nvfd_position to)
{
	nvfd_emit(text->out, CU_T_CMD_ESC, CU_T_ESC_CURSOR,
		  to.row * text->model->width + to.column);
}

static void cu_t_show_cursor(struct nvfd_text *text, bool shown)
{
	/* The cursor blinks, as a 5x7 cell has no row to spare for it. */
	nvfd_emit(text->out, shown ? CU_T_CMD_BLINK_CURSOR : CU_T_CMD_NO_CURSOR);
}

/* The dots go row by row, from the lowest bit of the first byte. */
static void cu_t_define_glyph(struct nvfd_text *text, u8 slot, u32 ch)
{
	u8 pattern[DIV_ROUND_UP(CU_T_GLYPH_WIDTH * CU_T_GLYPH_HEIGHT, 8)] = { };
	unsigned int x, y;

	for (x = 0; x < CU_T_GLYPH_WIDTH; x++) {
		u16 dots = nvfd_block_column(ch, x, CU_T_GLYPH_WIDTH, CU_T_GLYPH_HEIGHT);

		for (y = 0; y < CU_T_GLYPH_HEIGHT; y++) {
			unsigned int dot = y * CU_T_GLYPH_WIDTH + x;

			if (dots & nvfd_cell_row_bit(y))
				pattern[dot / 8] |= BIT(dot % 8);
		}
	}

	nvfd_emit(text->out, CU_T_CMD_ESC, CU_T_ESC_DEFINE_GLYPH, slot);
	nvfd_buf_put(text->out, pattern, sizeof(pattern));
}

/* User glyphs are kept on 00 to 07, which are neither characters nor controls. */
static void cu_t_put(struct nvfd_text *text, u32 cell, u8 code)
{
	nvfd_emit(text->out, code);
}

static void cu_t_clear(struct nvfd_text *text)
{
	nvfd_emit(text->out, CU_T_CMD_CLEAR);
}

static void cu_t_scroll(struct nvfd_text *text, unsigned int rows)
{
	nvfd_emit(text->out, CU_T_CMD_SCROLL_UP);
	nvfd_emit_repeated(text->out, CU_T_CMD_LINE_FEED, rows);
	nvfd_emit(text->out, CU_T_CMD_OVERWRITE);
}

/* Clears a row that is to be blank with one code, unless a few spaces do it. */
static void cu_t_prepare_row(struct nvfd_text *text, unsigned int row)
{
	static const u8 clear[] = { CU_T_CMD_CLEAR_ROW };
	struct nvfd_position first = { .row = row };
	unsigned int column, lit = 0;

	if (!nvfd_screen_rows_blank(&text->wanted, row, row + 1))
		return;

	for (column = 0; column < text->shown.columns; column++) {
		if (text->shown.cell[row][column] == ' ')
			continue;
		if (!lit)
			first.column = column;
		lit++;
	}

	/* Spaces might leave the cursor where it is needed next. */
	if (lit * text->char_us < nvfd_text_cost_us(text, clear, sizeof(clear)) + text->move_us)
		return;

	nvfd_text_move(text, first);
	nvfd_buf_put(text->out, clear, sizeof(clear));
	nvfd_screen_fill_rows(&text->shown, row, row + 1, ' ');
}

const struct nvfd_text_ops nvfd_cu_t_text = {
	.fonts = cu_t_fonts,
	.live_glyphs = true,
	.wraps = true,
	.home = CU_T_CMD_HOME,
	.move = cu_t_move,
	.show_cursor = cu_t_show_cursor,
	.define_glyph = cu_t_define_glyph,
	.put = cu_t_put,
	.clear = cu_t_clear,
	.scroll = cu_t_scroll,
	.prepare_row = cu_t_prepare_row,
	.barred_tables = cu_t_barred_tables,
};

/* The -T23A has no euro sign, no underline cursor, and no code that clears a row. */
static const struct nvfd_char_table cu_t_early_tables[] = {
	{ NVFD_SEQUENCE(CU_T_CMD_CT0), cu_t_international + 1 },
	{ NVFD_SEQUENCE(CU_T_CMD_CT1), cu_t_katakana },
	{ }
};

static const struct nvfd_font cu_t_early_fonts[] = {
	{ "5x7", 1, 1, cu_t_early_tables },
	{ }
};

static void cu_t_show_block_cursor(struct nvfd_text *text, bool shown)
{
	nvfd_emit(text->out, shown ? CU_T_CMD_BLOCK_CURSOR : CU_T_CMD_NO_CURSOR);
}

const struct nvfd_text_ops nvfd_cu_t_early_text = {
	.fonts = cu_t_early_fonts,
	.max_glyphs = CU_T_EARLY_GLYPHS,
	.live_glyphs = true,
	.wraps = true,
	.home = CU_T_CMD_HOME,
	.move = cu_t_move,
	.show_cursor = cu_t_show_block_cursor,
	.define_glyph = cu_t_define_glyph,
	.put = cu_t_put,
	.clear = cu_t_clear,
	.scroll = cu_t_scroll,
};
