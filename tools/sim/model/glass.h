/* SPDX-License-Identifier: GPL-2.0-only */
/* Display memory, the glass that shows it, and the characters drawn there. */
#ifndef SIM_GLASS_H
#define SIM_GLASS_H

#include "compat.h"
#include "font-tables.h"
#include "sim.h"

#define SIM_UNKNOWN_CHAR	0xfffd
#define SIM_FULL_BLOCK		0x2588
#define SIM_EURO_SIGN		0x20ac
#define SIM_MAX_CHARS		2048
#define SIM_MAX_MEMORY_WIDTH	2048

/* A column of dots is a __uint128_t, with the top dot in the highest bit. */
#define SIM_COLUMN_BITS		128
#define SIM_ALL_DOTS		(~(__uint128_t)0)

enum sim_pen { PEN_COPY, PEN_AND, PEN_OR, PEN_XOR };

struct sim_rect {
	int x, y, w, h;
};

/* A byte a column, the top dot in bit 7. */
struct sim_glyph {
	u8 columns[7];
	u8 w, h;
};

/* @w columns of a generated font, of whose @depth dots the top @h are used. */
struct sim_face_glyph {
	const u32 *columns;
	u8 w, h, depth;
};

/**
 * struct sim_char - a character as drawn
 * @x: left of its cell in display memory
 * @y: top of its cell
 * @unicode: what it reads as
 * @cell_w: width painted, which is also how far the cursor moves
 * @cell_h: height painted
 * @indent: blank columns before the glyph
 * @w: width that the glyph is scaled to
 * @h: height that the glyph is scaled to
 * @line_h: distance between lines of its font
 * @blank_w: width of a space in its font
 * @glyph: its dots
 * @sized: if it has columns, dots made for this size, which replace @glyph
 */
struct sim_char {
	s16 x, y;
	u16 unicode;
	u8 cell_w, cell_h;
	u8 indent, w, h;
	u8 line_h, blank_w;
	struct sim_glyph glyph;
	struct sim_face_glyph sized;
};

/**
 * struct sim_glass - the dots, column by column
 * @memory: display memory
 * @visible: what the glass shows
 * @changed: visible dots that have changed since the mark
 * @flickered: those that have changed again
 * @memory_w: columns of @memory in use
 * @origin: offset in bytes of the part of @memory that is shown
 * @cursor: dots lit on top of @memory
 * @brightness: in percent, 0 when the display is off
 * @dirty_from: first column of @memory that @visible does not yet reflect
 * @dirty_to: the column after the last such
 * @chars: characters drawn; one is read only while its dots are intact
 * @char_count: entries in @chars
 */
struct sim_glass {
	__uint128_t memory[SIM_MAX_MEMORY_WIDTH];
	__uint128_t visible[SIM_MAX_WIDTH];
	__uint128_t changed[SIM_MAX_WIDTH];
	__uint128_t flickered[SIM_MAX_WIDTH];
	int memory_w;
	int origin;
	struct sim_rect cursor;
	unsigned int brightness;
	int dirty_from, dirty_to;
	struct sim_char chars[SIM_MAX_CHARS];
	int char_count;
};

static inline bool sim_rect_holds(struct sim_rect outer, struct sim_rect r)
{
	return r.x >= outer.x && r.x + r.w <= outer.x + outer.w &&
	       r.y >= outer.y && r.y + r.h <= outer.y + outer.h;
}

static inline bool sim_rects_meet(struct sim_rect a, struct sim_rect b)
{
	return a.x < b.x + b.w && b.x < a.x + a.w &&
	       a.y < b.y + b.h && b.y < a.y + a.h;
}

/* Move a column down by @y dots, or up if that is negative. */
static inline __uint128_t sim_lower(__uint128_t column, int y)
{
	if (y <= -SIM_COLUMN_BITS || y >= SIM_COLUMN_BITS)
		return 0;
	return y < 0 ? column << -y : column >> y;
}

/* A column with @byte at its top, bit 7 first. */
static inline __uint128_t sim_top_byte(u8 byte)
{
	return (__uint128_t)byte << (SIM_COLUMN_BITS - 8);
}

/* The eight dots of @column from @y downward, the first in bit 7. */
static inline u8 sim_byte_at(__uint128_t column, int y)
{
	return sim_lower(column, -y) >> (SIM_COLUMN_BITS - 8);
}

/* The mask of @h rows from @y down. */
static inline __uint128_t sim_rows(int y, int h)
{
	return sim_lower(SIM_ALL_DOTS, max(y, 0)) & ~sim_lower(SIM_ALL_DOTS, max(y + h, 0));
}

/* glass.c */
struct sim_rect sim_glass_memory(const struct sim *sim);
void sim_glass_blend(struct sim *sim, int x, __uint128_t dots, __uint128_t mask,
		     enum sim_pen pen);
void sim_glass_byte(struct sim *sim, int x, int y, u8 byte, struct sim_rect clip,
		    enum sim_pen pen);
void sim_glass_paint(struct sim *sim, struct sim_rect area, enum sim_pen pen);
void sim_glass_clear(struct sim *sim, struct sim_rect area);
void sim_glass_shift(struct sim *sim, struct sim_rect area, int dx, int dy);
void sim_glass_rotate(struct sim *sim, int bytes);
void sim_glass_set_cursor(struct sim *sim, struct sim_rect cursor);
void sim_glass_set_brightness(struct sim *sim, unsigned int percent);
void sim_glass_invalidate(struct sim *sim);
__uint128_t sim_glass_picture(const struct sim *sim, int x);
void sim_glass_refresh(struct sim *sim);

/* text.c */
void sim_text_draw(struct sim *sim, const struct sim_char *c, struct sim_rect clip,
		   enum sim_pen pen, bool reverse);
void sim_text_erase(struct sim *sim, struct sim_rect area);
void sim_text_shift(struct sim *sim, struct sim_rect area, int dx, int dy);
void sim_text_copy(struct sim *sim, struct sim_rect area, int dx, int dy);
void sim_text_rotate(struct sim *sim, int bytes);

/* font-faces.c */
struct sim_face_glyph sim_face_glyph(const struct sim_face *face, u16 unicode);
void sim_face_trim(struct sim_face_glyph *glyph);

/* font.c */
struct sim_glyph sim_font_glyph(u16 unicode);
void sim_font_trim(struct sim_glyph *glyph);
u16 sim_font_recognise(const struct sim_glyph *glyph);
u16 sim_font_lookup(const char *utf8, unsigned int index);
u16 sim_font_table(const char *const *rows, unsigned int index);
u16 sim_font_katakana(u8 code);

#endif /* SIM_GLASS_H */
