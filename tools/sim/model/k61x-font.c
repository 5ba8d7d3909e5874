// SPDX-License-Identifier: GPL-2.0-only
/* K61x: fonts, characters and the text cursor. */
#include "module.h"

#define CURSOR_FLASH_US	500000

enum { BACKSPACE = 0x08, TAB, LINE_FEED, HOME, VERTICAL_TAB, CARRIAGE_RETURN };
enum { SELECT_MINI = 0x1c };

static const struct face {
	const char *name;
	u8 w, h, line_h;
	bool cyrillic;
	/* Where it is NULL or lacks a character, the 5x7 glyph is scaled. */
	const struct sim_face *glyphs;
} faces[K61X_FACES] = {
	[K61X_MINI] = { "mini", 5, 5, 6, false, &sim_face_mini },
	[K61X_5X7] = { "5x7", 5, 7, 8, false, NULL },
	[K61X_10X14] = { "10x14", 10, 14, 16, false, NULL },
	[K61X_7X15] = { "7x15", 7, 15, 16, false, &sim_face_8x16 },
	[K61X_5X7_CYRILLIC] = { "5x7-cyrillic", 5, 7, 8, true, NULL },
	[K61X_10X14_CYRILLIC] = { "10x14-cyrillic", 10, 14, 16, true, NULL },
};

/* Codes 80 to BF, by the drawing in an A4's datasheet. Some glyphs are no known character. */
static const char *const symbols[] = {
	"��ƒŀĿαγδεηθλπτφω",
	"ΣΩ≡×÷���≤≥≠√∂∫∞▒",
	"°¡¢¤§µ¶´©®ª±¨~¬¯",
	"º¹²³½¼⅛◆←→●○«≈»¿",
};

const char *k61x_font_name(const struct k61x_font *font)
{
	return faces[font->face].name;
}

/* These three are not ASCII, although one scanned table reads as if they were. */
static u16 disputed_symbol(u8 code)
{
	switch (code) {
	case '^':
		return SIM_EURO_SIGN;
	case '_':
		return SIM_FULL_BLOCK;
	case '~':
		return 0xa3;	/* pound */
	default:
		return 0;
	}
}

static u16 to_unicode(const struct sim *sim, enum k61x_face face, u8 code)
{
	if (face == K61X_MINI)
		return code < 0x60 ? code : SIM_UNKNOWN_CHAR;
	if (disputed_symbol(code) && sim->option[OPT_DISPUTED_GLYPHS] == GLYPHS_SYMBOLS)
		return disputed_symbol(code);
	if (code < 0x7f)
		return code;
	if (code == 0x7f)
		return 0xa5;	/* yen */
	if (faces[face].cyrillic && code >= 0x90)
		return code < 0xd0 ? 0x410 + code - 0x90 : SIM_UNKNOWN_CHAR;
	if (code >= 0xa0 && sim->option[OPT_DISPUTED_GLYPHS] == GLYPHS_LATIN_1)
		return code;
	return code < 0xc0 ? sim_font_table(symbols, code - 0x80) : code;
}

/* Character @code of @font, yet to be given a place. */
struct sim_char k61x_shape(const struct sim *sim, const struct k61x_font *font, u8 code)
{
	const struct face *face = &faces[font->face];
	struct sim_char c = {
		.unicode = to_unicode(sim, font->face, code),
		.h = face->h,
		.cell_h = face->h,
		.line_h = face->line_h,
		.blank_w = (font->proportional ? face->w * 2 / 5 : face->w) + font->spacing,
	};

	c.glyph = sim_font_glyph(c.unicode);
	if (font->proportional)
		sim_font_trim(&c.glyph);
	c.w = face->w * c.glyph.w / 5;

	if (face->glyphs)
		c.sized = sim_face_glyph(face->glyphs, c.unicode);
	if (c.sized.columns) {
		c.sized.w = face->w;
		c.sized.h = face->h;
		if (font->proportional)
			sim_face_trim(&c.sized);
		c.w = c.sized.w;
	}
	c.cell_w = c.w + font->spacing;
	return c;
}

void k61x_character(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;
	struct sim_char c = k61x_shape(sim, &k->font, k->parser.code);

	k61x_use_cursor(sim);
	/* The tables of the Cyrillic fonts are empty below 80. */
	if (faces[k->font.face].cyrillic && k->parser.code < 0x80)
		sim_open_use(sim);
	/* Text is only known to run to the right, whatever the write mode. */
	if (k->write_mode & (K61X_VERTICAL_MOVE | K61X_BACKWARDS))
		sim_open_use(sim);

	c.x = k->x;
	c.y = k->y - c.h;
	sim_text_draw(sim, &c, sim_glass_memory(sim), k->write_mode & K61X_PEN, false);
	k->x = min(k->x + c.cell_w, 2 * K61X_MAX_WIDTH);
}

void k61x_home(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k->x = 0;
	k->y = faces[k->font.face].h;
	k->cursor_unsure = false;
}

void k61x_move(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;
	const struct face *face = &faces[k->font.face];
	struct sim_rect glass = sim_glass_memory(sim);
	int advance = face->w + k->font.spacing;

	k61x_use_cursor(sim);
	switch (k->parser.code) {
	case BACKSPACE:
		if (!k->font.proportional && k->x >= advance)
			k->x -= advance;
		break;
	case TAB:
		if (k->x + advance < glass.w)
			k->x += advance;
		break;
	case LINE_FEED:
		if (k->y + face->line_h <= glass.h)
			k->y += face->line_h;
		break;
	case VERTICAL_TAB:
		if (k->y - face->line_h >= face->h)
			k->y -= face->line_h;
		break;
	case CARRIAGE_RETURN:
		k->x = 0;
		break;
	}
}

void k61x_clear_line(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;
	int h = faces[k->font.face].h;

	k61x_use_cursor(sim);
	sim_glass_clear(sim, (struct sim_rect){ k->x, k->y - h, sim->glass.memory_w - k->x, h });
}

void k61x_select_font(struct sim *sim, const u8 *param)
{
	struct k61x *k = &sim->k61x;

	k->font.face = k->parser.code - SELECT_MINI;
	k->font.proportional = k->font.face == K61X_MINI;
	k->font.spacing = 1;
}

void k61x_extended_font(struct sim *sim, const u8 *param)
{
	struct k61x_font *font = &sim->k61x.font;

	if ((param[0] & 7) >= K61X_FACES) {
		sim_bad_command(sim);
		return;
	}
	font->face = param[0] & 7;
	font->proportional = param[0] & BIT(3);
	font->spacing = (param[0] >> 4 & 7) + 1;
}

/* Put the underscore where the cursor is, and keep it flashing if it should. */
void k61x_show_cursor(struct sim *sim)
{
	struct k61x *k = &sim->k61x;
	bool on = k->write_mode & K61X_CURSOR_ON;
	struct sim_rect underscore = {};

	if (!on || !(k->write_mode & K61X_CURSOR_FLASH)) {
		sim_stop_timer(sim, K61X_TIMER_CURSOR);
		k->cursor_dark = false;
	} else if (!sim_timer_runs(sim, K61X_TIMER_CURSOR)) {
		sim_set_timer(sim, K61X_TIMER_CURSOR, CURSOR_FLASH_US);
	}

	if (on && !k->cursor_dark)
		underscore = (struct sim_rect){ k->x, k->y, faces[k->font.face].w, 1 };
	sim_glass_set_cursor(sim, underscore);
}
