// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on the GU-7000 family. It stays in MD1, where the last cell never
 * scrolls and where characters need no allowance for a scroll.
 */

#include "../../term/text-unicode.h"
#include "gu7000.h"
#include "text.h"

#define GU7000_GLYPH_WIDTH	5
#define GU7000_GLYPH_HEIGHT	7

/* The shades and box drawing that the PC code pages have from B0 on. */
#define GU7000_PC_BOXES \
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" \
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧" \
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"

static const struct nvfd_char_run gu7000_pc437[] = {
	{ 0x20, NVFD_ASCII },
	{ 0xb0, GU7000_PC_BOXES },
	{ 0x80, "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ" },
	{ 0xa0, "áíóúñÑªº¿⌐¬½¼¡«»" },
	{ 0xe0, "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■" },
	{ }
};

static const struct nvfd_char_run gu7000_wpc1252[] = {
	{ 0x20, NVFD_ASCII },
	{ 0x80, "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž" },
	{ 0x91, "‘’“”•–—˜™š›œ žŸ" },
	{ 0xa1, "¡¢£¤¥¦§¨©ª«¬ ®¯°±²³´µ¶·¸¹º»¼½¾¿" },
	{ 0xc0, NVFD_LATIN_1_LETTERS },
	{ }
};

static const struct nvfd_char_run gu7000_pc866[] = {
	{ 0x20, NVFD_ASCII },
	{ 0xb0, GU7000_PC_BOXES },
	{ 0x80, "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ 0xa0, "абвгдежзийклмноп" },
	{ 0xe0, "рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■" },
	{ }
};

static const struct nvfd_char_run gu7000_pc852[] = {
	{ 0x20, NVFD_ASCII },
	{ 0x80, "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×č" },
	{ 0xa0, "áíóúĄąŽžĘę źČş«»" },
	{ 0xb0, "░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐" },
	{ 0xc0, "└┴┬├─┼Ăă╚╔╩╦╠═╬¤" },
	{ 0xd0, "đĐĎËďŇÍÎě┘┌█▄ŢŮ▀" },
	{ 0xe0, "ÓßÔŃńňŠšŔÚŕŰýÝţ´ ˝˛ˇ˘§÷¸°¨˙űŘř■" },
	{ }
};

static const struct nvfd_char_run gu7000_katakana[] = {
	{ 0x20, NVFD_ASCII },
	{ 0xa1, NVFD_KATAKANA },
	{ 0x80, "▁▂▃▄▆▇▔ ▀   ▎▍▌▊" },
	{ 0x90, "▕▐  █▒ →←↑↓×÷±≤≥" },
	{ 0xe0, "□■▪○●◇◆ ▶◀▲▼«»½¼" },
	{ 0xf0, "日月火水木金土年円分人大中小〒" },
	/* Seven eighths have to share the six heights and the four widths. */
	{ 0x83, "▅" },
	{ 0x8c, "▏ ▋▉" },
	{ }
};

/* Only what the other code pages lack. */
static const struct nvfd_char_run gu7000_pc850[] = {
	{ 0x20, NVFD_ASCII },
	{ 0xd5, "ı" },
	{ 0xf2, "‗" },
	{ }
};

#define GU7000_CODE_PAGE(number) NVFD_SEQUENCE(GU7000_CMD_ESC, GU7000_ESC_CODE_PAGE, number)

/* The other four code pages add nothing to these. */
const struct nvfd_char_table nvfd_gu7000_tables[] = {
	{ GU7000_CODE_PAGE(0), gu7000_pc437 },
	{ GU7000_CODE_PAGE(16), gu7000_wpc1252 },
	{ GU7000_CODE_PAGE(17), gu7000_pc866 },
	{ GU7000_CODE_PAGE(18), gu7000_pc852 },
	{ GU7000_CODE_PAGE(1), gu7000_katakana },
	{ GU7000_CODE_PAGE(2), gu7000_pc850 },
	{ }
};

/* There is one font, which is set to fixed width 1 and magnified. */
#define GU7000_MAGNIFY(x, y) \
	NVFD_SEQUENCE(GU7000_CMD_US, GU7000_US_FUNCTION, GU7000_GROUP_FONT, GU7000_FONT_PITCH, 0, \
		      GU7000_CMD_US, GU7000_US_FUNCTION, GU7000_GROUP_FONT, GU7000_FONT_SIZE, x, y)

static const struct nvfd_font gu7000_fonts[] = {
	{ "5x7", 6, 8, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(1, 1) },
	{ "5x14", 6, 16, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(1, 2) },
	{ "10x7", 12, 8, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(2, 1) },
	{ "10x14", 12, 16, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(2, 2) },
	{ "15x14", 18, 16, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(3, 2) },
	{ "20x14", 24, 16, nvfd_gu7000_tables, .select = GU7000_MAGNIFY(4, 2) },
	{ }
};

static void gu7000_set_reverse(struct nvfd_text *text, bool on)
{
	if (text->state.reversed != on)
		nvfd_emit(text->out, GU7000_CMD_US, GU7000_US_REVERSE, on);
	text->state.reversed = on;
}

/* &nvfd_text_state.modes is whether downloaded characters are in use. */
static void gu7000_use_downloads(struct nvfd_text *text, bool on)
{
	if (text->state.modes != on)
		nvfd_emit(text->out, GU7000_CMD_ESC, GU7000_ESC_USE_GLYPHS, on);
	text->state.modes = on;
}

void nvfd_gu7000_move(struct nvfd_text *text, struct nvfd_position to)
{
	gu7000_emit_cursor(text->out, to.column * text->font->width,
			   to.row * text->font->height / NVFD_BYTE_DOTS);
}

void nvfd_gu7000_show_cursor(struct nvfd_text *text, bool shown)
{
	nvfd_emit(text->out, GU7000_CMD_US, GU7000_US_SHOW_CURSOR, shown);
}

static void gu7000_define_glyph(struct nvfd_text *text, u8 slot, u32 ch)
{
	u8 code = GU7000_FIRST_GLYPH + slot;
	unsigned int x;

	/* One byte high, for the codes from @code to @code */
	nvfd_emit(text->out, GU7000_CMD_ESC, GU7000_ESC_DEFINE_GLYPH, 1, code, code,
		  GU7000_GLYPH_WIDTH);
	for (x = 0; x < GU7000_GLYPH_WIDTH; x++)
		nvfd_emit(text->out,
			  nvfd_block_column(ch, x, GU7000_GLYPH_WIDTH, GU7000_GLYPH_HEIGHT) >> 8);
}

void nvfd_gu7000_put(struct nvfd_text *text, u32 cell, u8 code)
{
	if (cell & NVFD_CELL_DRAWN)
		code += GU7000_FIRST_GLYPH;

	/* While downloads are in use, they hide the table's own characters. */
	if (code >= GU7000_FIRST_GLYPH && code < GU7000_FIRST_GLYPH + NVFD_USER_GLYPHS)
		gu7000_use_downloads(text, cell & NVFD_CELL_DRAWN);

	gu7000_set_reverse(text, cell & NVFD_CELL_REVERSE);
	nvfd_emit(text->out, code);
}

void nvfd_gu7000_clear_text(struct nvfd_text *text)
{
	gu7000_set_reverse(text, false);
	nvfd_emit(text->out, GU7000_CMD_CLEAR);
	text->state.at = (struct nvfd_position){ };
	text->state.cursor_known = true;
}

void nvfd_gu7000_scroll(struct nvfd_text *text, unsigned int rows)
{
	gu7000_set_reverse(text, false);
	gu7000_emit_scroll_up(text->out, rows);
}

void nvfd_gu7000_clear_corner(struct nvfd_text *text, unsigned int x, unsigned int y)
{
	unsigned int width = text->model->width - x;
	unsigned int bands = (text->model->height - y) / NVFD_BYTE_DOTS;

	if (!width || !bands)
		return;

	gu7000_set_reverse(text, false);
	gu7000_emit_cursor(text->out, x, y / NVFD_BYTE_DOTS);
	gu7000_emit_image(text->out, width, bands);
	nvfd_emit_repeated(text->out, 0, width * bands);
	text->state.cursor_known = false;
}

const struct nvfd_text_ops nvfd_gu7000_text = {
	.fonts = gu7000_fonts,
	.reverse = true,
	.home = GU7000_CMD_HOME,
	.move = nvfd_gu7000_move,
	.show_cursor = nvfd_gu7000_show_cursor,
	.define_glyph = gu7000_define_glyph,
	.put = nvfd_gu7000_put,
	.clear = nvfd_gu7000_clear_text,
	.scroll = nvfd_gu7000_scroll,
	.clear_corner = nvfd_gu7000_clear_corner,
};
