// SPDX-License-Identifier: GPL-2.0-only
/* CU-T: the two character tables, by the drawings in a sibling's datasheet. */
#include "module.h"

#define YEN	0xa5

static const char *const international_80[] = {
	"��ƒŀĿαγδεηθλπτφω",
	"ΣΩ≡×÷���≤≥≠√∂∫∞▒",
};

static const char *const katakana_80[] = {
	"БГДЖЗИЙЛПУФЦЧШЩЪ",
	"ЫЭЮЯ◶◷◴◵▼▶▲◀‖⦀千万",
};

/* F0 to F7 are bars of one to four columns out of five, from the left and the right. */
static const char *const katakana_e0[] = {
	"日月火水木金土年分円℃〜●○◆◇",
	"▎▍▌▊▕▐��█〒↓→↑←▒♪",
};

static u16 international(u8 code, bool euro)
{
	if (code < 0xa0)
		return sim_font_table(international_80, code - 0x80);
	if (code == 0xad)
		return euro ? SIM_EURO_SIGN : ' ';
	return code == 0xbe ? SIM_FULL_BLOCK : code;
}

static u16 katakana(u8 code)
{
	if (code < 0xa0)
		return sim_font_table(katakana_80, code - 0x80);
	if (code >= 0xe0)
		return sim_font_table(katakana_e0, code - 0xe0);
	return sim_font_katakana(code);
}

u16 cu_t_to_unicode(u8 code, u8 table, bool euro)
{
	/* A control code is in a cell if its user glyph has since been displaced. */
	if (code < ' ')
		return ' ';
	if (code <= 0x7f)
		return code == 0x7f ? YEN : code;
	return table ? katakana(code) : international(code, euro);
}
