// SPDX-License-Identifier: GPL-2.0-only
/*
 * 5x7 glyphs. The vendor's are not ours to copy, so ASCII and the block elements
 * are drawn here, and the other characters come from a generated font.
 */
#include "glass.h"

#define FONT_W		5
#define FONT_H		7
#define NO_BREAK_SPACE	0xa0

/* Block elements: n eighths from the bottom, and from the left. */
#define LOWER_BLOCK(n)	(0x2580 + (n))
#define LEFT_BLOCK(n)	(0x2590 - (n))
#define UPPER_EIGHTH	0x2594
#define RIGHT_EIGHTH	0x2595
#define MEDIUM_SHADE	0x2592

static const u8 ascii[][FONT_W] = {
	{ 0x00, 0x00, 0x00, 0x00, 0x00 },	/* space */
	{ 0x00, 0x00, 0xfa, 0x00, 0x00 },	/* ! */
	{ 0x00, 0xc0, 0x00, 0xc0, 0x00 },	/* quote */
	{ 0x44, 0xfe, 0x44, 0xfe, 0x44 },	/* # */
	{ 0x24, 0x54, 0xfe, 0x54, 0x48 },	/* $ */
	{ 0xc6, 0xc8, 0x10, 0x26, 0xc6 },	/* % */
	{ 0x6c, 0x92, 0x6a, 0x04, 0x0a },	/* & */
	{ 0x00, 0x20, 0xc0, 0x00, 0x00 },	/* apostrophe */
	{ 0x00, 0x38, 0x44, 0x82, 0x00 },	/* ( */
	{ 0x00, 0x82, 0x44, 0x38, 0x00 },	/* ) */
	{ 0x54, 0x38, 0x7c, 0x38, 0x54 },	/* asterisk */
	{ 0x10, 0x10, 0x7c, 0x10, 0x10 },	/* + */
	{ 0x00, 0x02, 0x0c, 0x08, 0x00 },	/* , */
	{ 0x10, 0x10, 0x10, 0x10, 0x10 },	/* - */
	{ 0x00, 0x06, 0x06, 0x00, 0x00 },	/* . */
	{ 0x06, 0x08, 0x10, 0x20, 0xc0 },	/* / */
	{ 0x7c, 0x8a, 0x92, 0xa2, 0x7c },	/* 0 */
	{ 0x22, 0x42, 0xfe, 0x02, 0x02 },	/* 1 */
	{ 0x46, 0x8a, 0x92, 0x92, 0x62 },	/* 2 */
	{ 0x82, 0x92, 0x92, 0x92, 0x6c },	/* 3 */
	{ 0x18, 0x28, 0x48, 0xfe, 0x08 },	/* 4 */
	{ 0xf2, 0x92, 0x92, 0x92, 0x8c },	/* 5 */
	{ 0x7c, 0x92, 0x92, 0x92, 0x0c },	/* 6 */
	{ 0x80, 0x80, 0x8e, 0xb0, 0xc0 },	/* 7 */
	{ 0x6c, 0x92, 0x92, 0x92, 0x6c },	/* 8 */
	{ 0x60, 0x92, 0x92, 0x92, 0x7c },	/* 9 */
	{ 0x00, 0x00, 0x6c, 0x00, 0x00 },	/* : */
	{ 0x00, 0x02, 0x6c, 0x00, 0x00 },	/* ; */
	{ 0x10, 0x28, 0x28, 0x44, 0x44 },	/* < */
	{ 0x28, 0x28, 0x28, 0x28, 0x28 },	/* = */
	{ 0x44, 0x44, 0x28, 0x28, 0x10 },	/* > */
	{ 0x40, 0x80, 0x9a, 0x90, 0x60 },	/* ? */
	{ 0x7c, 0x82, 0xba, 0xaa, 0x7a },	/* @ */
	{ 0x7e, 0x90, 0x90, 0x90, 0x7e },	/* A */
	{ 0xfe, 0x92, 0x92, 0x92, 0x6c },	/* B */
	{ 0x7c, 0x82, 0x82, 0x82, 0x82 },	/* C */
	{ 0xfe, 0x82, 0x82, 0x82, 0x7c },	/* D */
	{ 0xfe, 0x92, 0x92, 0x92, 0x82 },	/* E */
	{ 0xfe, 0x90, 0x90, 0x90, 0x80 },	/* F */
	{ 0x7c, 0x82, 0x82, 0x92, 0x9e },	/* G */
	{ 0xfe, 0x10, 0x10, 0x10, 0xfe },	/* H */
	{ 0x00, 0x82, 0xfe, 0x82, 0x00 },	/* I */
	{ 0x0c, 0x02, 0x02, 0x82, 0xfc },	/* J */
	{ 0xfe, 0x10, 0x30, 0x48, 0x86 },	/* K */
	{ 0xfe, 0x02, 0x02, 0x02, 0x02 },	/* L */
	{ 0xfe, 0x60, 0x30, 0x60, 0xfe },	/* M */
	{ 0xfe, 0x60, 0x10, 0x0c, 0xfe },	/* N */
	{ 0x7c, 0x82, 0x82, 0x82, 0x7c },	/* O */
	{ 0xfe, 0x90, 0x90, 0x90, 0x60 },	/* P */
	{ 0x7c, 0x82, 0x8a, 0x84, 0x7a },	/* Q */
	{ 0xfe, 0x90, 0x90, 0x98, 0x66 },	/* R */
	{ 0x62, 0x92, 0x92, 0x92, 0x8c },	/* S */
	{ 0x80, 0x80, 0xfe, 0x80, 0x80 },	/* T */
	{ 0xfc, 0x02, 0x02, 0x02, 0xfc },	/* U */
	{ 0xe0, 0x18, 0x06, 0x18, 0xe0 },	/* V */
	{ 0xfe, 0x0c, 0x18, 0x0c, 0xfe },	/* W */
	{ 0xc6, 0x28, 0x10, 0x28, 0xc6 },	/* X */
	{ 0xc0, 0x20, 0x1e, 0x20, 0xc0 },	/* Y */
	{ 0x86, 0x8a, 0x92, 0xa2, 0xc2 },	/* Z */
	{ 0x00, 0xfe, 0x82, 0x82, 0x00 },	/* [ */
	{ 0xc0, 0x20, 0x10, 0x08, 0x06 },	/* backslash */
	{ 0x00, 0x82, 0x82, 0xfe, 0x00 },	/* ] */
	{ 0x20, 0x40, 0x80, 0x40, 0x20 },	/* ^ */
	{ 0x02, 0x02, 0x02, 0x02, 0x02 },	/* _ */
	{ 0x00, 0x80, 0x40, 0x00, 0x00 },	/* ` */
	{ 0x04, 0x2a, 0x2a, 0x2a, 0x1e },	/* a */
	{ 0xfe, 0x22, 0x22, 0x22, 0x1c },	/* b */
	{ 0x1c, 0x22, 0x22, 0x22, 0x22 },	/* c */
	{ 0x1c, 0x22, 0x22, 0x22, 0xfe },	/* d */
	{ 0x1c, 0x2a, 0x2a, 0x2a, 0x1a },	/* e */
	{ 0x00, 0x20, 0x7e, 0xa0, 0xa0 },	/* f */
	{ 0x12, 0x2a, 0x2a, 0x2a, 0x3c },	/* g */
	{ 0xfe, 0x20, 0x20, 0x20, 0x1e },	/* h */
	{ 0x00, 0x22, 0xbe, 0x02, 0x00 },	/* i */
	{ 0x02, 0x02, 0x22, 0xbc, 0x00 },	/* j */
	{ 0xfe, 0x08, 0x08, 0x14, 0x22 },	/* k */
	{ 0x00, 0x80, 0xfc, 0x02, 0x02 },	/* l */
	{ 0x3e, 0x20, 0x3e, 0x20, 0x1e },	/* m */
	{ 0x3e, 0x20, 0x20, 0x20, 0x1e },	/* n */
	{ 0x1c, 0x22, 0x22, 0x22, 0x1c },	/* o */
	{ 0x3e, 0x24, 0x24, 0x24, 0x18 },	/* p */
	{ 0x18, 0x24, 0x24, 0x24, 0x3e },	/* q */
	{ 0x3e, 0x10, 0x20, 0x20, 0x20 },	/* r */
	{ 0x12, 0x2a, 0x2a, 0x2a, 0x24 },	/* s */
	{ 0x00, 0x20, 0xfc, 0x22, 0x22 },	/* t */
	{ 0x3c, 0x02, 0x02, 0x02, 0x3e },	/* u */
	{ 0x30, 0x0c, 0x02, 0x0c, 0x30 },	/* v */
	{ 0x3c, 0x02, 0x1c, 0x02, 0x3c },	/* w */
	{ 0x22, 0x14, 0x08, 0x14, 0x22 },	/* x */
	{ 0x32, 0x0a, 0x0a, 0x0a, 0x3c },	/* y */
	{ 0x22, 0x26, 0x2a, 0x32, 0x22 },	/* z */
	{ 0x10, 0x10, 0x6c, 0x82, 0x82 },	/* { */
	{ 0x00, 0x00, 0xfe, 0x00, 0x00 },	/* | */
	{ 0x82, 0x82, 0x6c, 0x10, 0x10 },	/* } */
	{ 0x10, 0x20, 0x10, 0x08, 0x10 },	/* ~ */
};

/* By the quarters lit: bit 0 upper left, 1 upper right, 2 and 3 below them. */
static const char quadrants[] = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

/* Character number @index of a string in which all are below U+10000. */
u16 sim_font_lookup(const char *utf8, unsigned int index)
{
	const u8 *s = (const u8 *)utf8;

	for (; index; index--)
		s += *s < 0x80 ? 1 : *s < 0xe0 ? 2 : 3;

	if (*s < 0x80)
		return *s;
	if (*s < 0xe0)
		return (s[0] & 0x1f) << 6 | (s[1] & 0x3f);
	return (s[0] & 0x0f) << 12 | (s[1] & 0x3f) << 6 | (s[2] & 0x3f);
}

/* The same for a table with sixteen characters a row. */
u16 sim_font_table(const char *const *rows, unsigned int index)
{
	return sim_font_lookup(rows[index / 16], index % 16);
}

static u8 top_rows(int count)
{
	return 0xff00 >> count;
}

static void fill(struct sim_glyph *glyph, int x, int y, int w, int h)
{
	for (; w > 0; w--, x++)
		glyph->columns[x] |= top_rows(y + h) & ~top_rows(y);
}

static void fill_quadrants(struct sim_glyph *glyph, unsigned int lit, int left, int top)
{
	for (int i = 0; i < 4; i++)
		if (lit & BIT(i))
			fill(glyph, i & 1 ? left : 0, i & 2 ? top : 0,
			     i & 1 ? glyph->w - left : left, i & 2 ? glyph->h - top : top);
}

static bool draw_block(struct sim_glyph *glyph, u16 unicode)
{
	if (unicode >= LOWER_BLOCK(1) && unicode <= LOWER_BLOCK(8)) {
		int rows = ((unicode - LOWER_BLOCK(0)) * FONT_H + 4) / 8;

		fill(glyph, 0, FONT_H - rows, FONT_W, rows);
		return true;
	}
	if (unicode >= LEFT_BLOCK(7) && unicode <= LEFT_BLOCK(1)) {
		fill(glyph, 0, 0, ((LEFT_BLOCK(0) - unicode) * FONT_W + 4) / 8, FONT_H);
		return true;
	}
	if (unicode == UPPER_EIGHTH) {
		fill(glyph, 0, 0, FONT_W, 1);
		return true;
	}
	if (unicode == RIGHT_EIGHTH) {
		fill(glyph, FONT_W - 1, 0, 1, FONT_H);
		return true;
	}
	if (unicode == MEDIUM_SHADE) {
		for (int x = 0; x < FONT_W; x++)
			glyph->columns[x] = (x % 2 ? 0x55 : 0xaa) & top_rows(FONT_H);
		return true;
	}
	for (unsigned int lit = 1; unicode >= LOWER_BLOCK(0) && lit < 16; lit++) {
		if (sim_font_lookup(quadrants, lit) == unicode) {
			fill_quadrants(glyph, lit, FONT_W / 2, FONT_H / 2);
			return true;
		}
	}
	return false;
}

/* A frame, with the bits of the number inside and one corner open. */
static void draw_placeholder(struct sim_glyph *glyph, u16 unicode)
{
	glyph->columns[0] = top_rows(FONT_H);
	for (int x = 1; x < FONT_W - 1; x++, unicode >>= 5)
		glyph->columns[x] = 0x82 | (unicode & 0x1f) << 2;
	glyph->columns[FONT_W - 1] = unicode ? 0x7c : 0x7e;
}

static bool copy_generated(struct sim_glyph *glyph, u16 unicode)
{
	struct sim_face_glyph found = sim_face_glyph(&sim_face_5x7, unicode);

	for (int x = 0; x < found.w; x++)
		glyph->columns[x] = found.columns[x] << 1;
	return found.columns;
}

struct sim_glyph sim_font_glyph(u16 unicode)
{
	struct sim_glyph glyph = { .w = FONT_W, .h = FONT_H };

	if (unicode >= ' ' && unicode <= '~')
		memcpy(glyph.columns, ascii[unicode - ' '], FONT_W);
	else if (unicode != NO_BREAK_SPACE && !draw_block(&glyph, unicode) &&
		 !copy_generated(&glyph, unicode))
		draw_placeholder(&glyph, unicode);
	return glyph;
}

/* Cut the dark columns off both sides. A blank is left two columns wide. */
void sim_font_trim(struct sim_glyph *glyph)
{
	int first = 0, end = glyph->w;

	while (first < end && !glyph->columns[first])
		first++;
	while (end > first && !glyph->columns[end - 1])
		end--;

	memmove(glyph->columns, glyph->columns + first, end - first);
	glyph->w = end > first ? end - first : 2;
}

static bool same_dots(const struct sim_glyph *a, const struct sim_glyph *b)
{
	return !memcmp(a->columns, b->columns, a->w);
}

static bool is_rectangle(const struct sim_glyph *glyph, int x, int y, int w, int h)
{
	struct sim_glyph wanted = {};

	fill(&wanted, x, y, w, h);
	return same_dots(glyph, &wanted);
}

/* The eighths nearest to @part of @whole; just over a half counts as one. */
static int eighths(int part, int whole)
{
	return part == (whole + 1) / 2 ? 4 : (16 * part + whole) / (2 * whole);
}

static u16 recognise_bar(const struct sim_glyph *glyph)
{
	int w = glyph->w, h = glyph->h;

	for (int rows = 1; rows <= h; rows++)
		if (is_rectangle(glyph, 0, h - rows, w, rows))
			return LOWER_BLOCK(eighths(rows, h));
	for (int columns = 1; columns < w; columns++)
		if (is_rectangle(glyph, 0, 0, columns, h))
			return LEFT_BLOCK(eighths(columns, w));
	if (is_rectangle(glyph, 0, 0, w, 1))
		return UPPER_EIGHTH;
	if (is_rectangle(glyph, w - 1, 0, 1, h))
		return RIGHT_EIGHTH;
	return 0;
}

/* An odd size has its middle on either side of the centre dot. */
static u16 recognise_quadrants(const struct sim_glyph *glyph)
{
	for (int left = glyph->w / 2; left <= (glyph->w + 1) / 2; left++) {
		for (int top = glyph->h / 2; top <= (glyph->h + 1) / 2; top++) {
			for (unsigned int lit = 0; lit < 16; lit++) {
				struct sim_glyph wanted = { .w = glyph->w, .h = glyph->h };

				fill_quadrants(&wanted, lit, left, top);
				if (same_dots(glyph, &wanted))
					return sim_font_lookup(quadrants, lit);
			}
		}
	}
	return 0;
}

static bool is_chequered(const struct sim_glyph *glyph)
{
	u8 rows = top_rows(glyph->h);
	u8 wanted = (glyph->columns[0] & 0x80 ? 0xaa : 0x55) & rows;

	for (int x = 0; x < glyph->w; x++, wanted ^= rows)
		if (glyph->columns[x] != wanted)
			return false;
	return true;
}

/* The block element that a user's glyph looks like, if any. */
u16 sim_font_recognise(const struct sim_glyph *glyph)
{
	if (is_chequered(glyph))
		return MEDIUM_SHADE;
	return recognise_bar(glyph) ?: recognise_quadrants(glyph) ?: SIM_UNKNOWN_CHAR;
}

/* A code from A0 to DF of JIS X 0201: a blank, and then half-width katakana. */
u16 sim_font_katakana(u8 code)
{
	return code == 0xa0 ? ' ' : 0xff61 + code - 0xa1;
}
