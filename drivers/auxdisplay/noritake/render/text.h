/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns one screen of cells into the next with the module's own characters.
 *
 * Every byte that it sends comes from a font's tables or from a family's
 * operations, never from the text itself, so text cannot become a command.
 */
#ifndef NVFD_TEXT_H
#define NVFD_TEXT_H

#include <linux/types.h>

#include "../family/buf.h"
#include "../family/cost.h"
#include "../family/family.h"
#include "glass.h"
#include "term-screen.h"

/*
 * A face is what the module shows for a cell: a character that it can do, with
 * NVFD_CELL_REVERSE where it can do that.
 */
#define NVFD_FACE_DRAWN		BIT(24)		/* the character is in no table */
#define NVFD_FACE_UNKNOWN	BIT(25)		/* the cell may show anything */

/* As many as are dependable on the CU-T. */
#define NVFD_USER_GLYPHS	8

/* Characters at consecutive codes, in UTF-8. A space stands for a code not used. */
struct nvfd_char_run {
	u8 code;
	const char *chars;
};

/* From 20 on. */
#define NVFD_ASCII \
	" !\"#$%&'()*+,-./0123456789:;<=>?" \
	"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" \
	"`abcdefghijklmnopqrstuvwxyz{|}~"

/* From A1 on, by JIS X 0201. */
#define NVFD_KATAKANA \
	"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" \
	"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" \
	"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" \
	"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"

/* From C0 on. */
#define NVFD_LATIN_1_LETTERS \
	"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß" \
	"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"

/**
 * struct nvfd_char_table - the characters at hand at one time
 * @select: makes it the current table
 * @runs: its characters, ending in an empty run
 */
struct nvfd_char_table {
	struct nvfd_sequence select;
	const struct nvfd_char_run *runs;
};

/**
 * struct nvfd_font - a fixed-width font of the module
 * @name: for sysfs
 * @width: of a cell, in the units of &nvfd_model.width
 * @height: likewise
 * @tables: ending in an empty one; the first has '?'
 * @glyph_height: the rows of a cell that a character covers, if not all
 * @needs: the NVFD_HAS_* flags of the series that have it
 * @unless: and of those that have a better one of the same name
 * @select: sets it up, apart from choosing a table
 */
struct nvfd_font {
	const char *name;
	u8 width;
	u8 height;
	const struct nvfd_char_table *tables;
	u8 glyph_height;
	u8 needs;
	u8 unless;
	struct nvfd_sequence select;
};

/**
 * struct nvfd_pen - the module's state, as the commands so far have left it
 * @at: its cursor
 * @placed: @at is known
 * @cursor_shown: the cursor is visible
 * @table: index of the current table
 * @modes: for the family's use; zero stands for its defaults
 * @glyph: the block element that each user glyph is for, or zero
 * @glyphs_defined: a bit for each of them that the module is known to have
 */
struct nvfd_pen {
	struct nvfd_position at;
	bool placed;
	bool cursor_shown;
	u8 table;
	u8 modes;
	u16 glyph[NVFD_USER_GLYPHS];
	u8 glyphs_defined;
};

/**
 * struct nvfd_text - what the glass shows, and the working memory to change it
 * @model: the module
 * @ops: its family's
 * @tariff: of the link
 * @font: the font in use
 * @font_changed: the module is still in another
 * @char_us: the price of a character
 * @step_us: of a control code that moves the cursor
 * @move_us: and of setting the cursor
 * @out: where the present update goes
 * @wanted: the faces that it is to leave on the glass
 * @wanted_blocks: the set of those block elements among them that are drawn
 * @shown_blocks: the same of the update before
 * @barred_tables: a bit for each table that it must not select
 * @shown: the faces on the glass so far
 * @pen: the module's state so far
 * @shown_before: @shown before the update, to try another way from
 * @pen_before: likewise
 */
struct nvfd_text {
	const struct nvfd_model *model;
	const struct nvfd_text_ops *ops;
	struct nvfd_tariff tariff;
	const struct nvfd_font *font;
	bool font_changed;
	u32 char_us;
	u32 step_us;
	u32 move_us;

	struct nvfd_buf *out;
	struct nvfd_screen wanted;
	u32 wanted_blocks;
	u32 shown_blocks;
	u8 barred_tables;

	struct nvfd_screen shown;
	struct nvfd_pen pen;
	struct nvfd_screen shown_before;
	struct nvfd_pen pen_before;
};

/**
 * struct nvfd_text_ops - a family's text commands
 * @fonts: the default first, ending in one without a name
 * @extra_chars: optional; what @put can draw besides block elements, in UTF-8
 * @reverse: it has reverse video
 * @graphic_writes: @put draws with graphic commands, not user glyphs, and sets
 *	the cursor for that itself. A full block is then a reversed space.
 * @live_glyphs: redefining a user glyph changes the cells that show it
 * @wraps: the cursor goes from the last column to the first of the next row,
 *	and from the last row to the first
 * @home: the code that moves the cursor to the top left. Zero if backspace, tab
 *	and line feed cannot be relied on to move it by one cell either.
 * @move: sets the cursor
 * @show_cursor: turns it on or off
 * @put: writes @face at the cursor. @code is its place in the current table,
 *	unless it is drawn.
 * @clear: darkens the whole glass
 * @scroll: optional; with the cursor on the last row, moves all rows up
 * @prepare_row: optional; does to @row whatever is better done otherwise than
 *	by @put, and notes the result in &nvfd_text.shown
 * @clear_margins: optional; darkens what lies outside the cells
 * @barred_tables: optional; works out &nvfd_text.barred_tables
 *
 * An operation that moves the cursor says so in &nvfd_text.pen, except for
 * @move, and for @put if it moves it one cell on.
 */
struct nvfd_text_ops {
	const struct nvfd_font *fonts;
	const char *extra_chars;
	bool reverse;
	bool graphic_writes;
	bool live_glyphs;
	bool wraps;
	u8 home;

	void (*move)(struct nvfd_text *text, struct nvfd_position to);
	void (*show_cursor)(struct nvfd_text *text, bool shown);
	void (*put)(struct nvfd_text *text, u32 face, u8 code);
	void (*clear)(struct nvfd_text *text);
	void (*scroll)(struct nvfd_text *text, unsigned int rows);
	void (*prepare_row)(struct nvfd_text *text, unsigned int row);
	void (*clear_margins)(struct nvfd_text *text);
	u8 (*barred_tables)(const struct nvfd_text *text);
};

extern const struct nvfd_text_ops nvfd_k61x_text;
extern const struct nvfd_text_ops nvfd_gu7000_text;
extern const struct nvfd_text_ops nvfd_cu_t_text;

const struct nvfd_font *nvfd_font_next(const struct nvfd_model *model,
				       const struct nvfd_font *font);

static inline unsigned int nvfd_font_rows(const struct nvfd_font *font,
					  const struct nvfd_model *model)
{
	return model->height / font->height;
}

static inline unsigned int nvfd_font_columns(const struct nvfd_font *font,
					     const struct nvfd_model *model)
{
	return model->width / font->width;
}

void nvfd_text_init(struct nvfd_text *text, const struct nvfd_model *model,
		    const struct nvfd_tariff *tariff);
void nvfd_text_set_tariff(struct nvfd_text *text, const struct nvfd_tariff *tariff);
void nvfd_text_set_font(struct nvfd_text *text, const struct nvfd_font *font);
void nvfd_text_paint(struct nvfd_text *text, const struct nvfd_screen *screen,
		     enum nvfd_glass glass, struct nvfd_buf *out);

/* For the families' operations, and between text-*.c. */
int nvfd_table_code(const struct nvfd_char_table *table, u32 face);
void nvfd_text_resolve(struct nvfd_text *text, const struct nvfd_screen *screen);
bool nvfd_text_claim_glyph(struct nvfd_text *text, u32 face, unsigned int *slot);
void nvfd_text_move(struct nvfd_text *text, struct nvfd_position to);
void nvfd_text_write_row(struct nvfd_text *text, unsigned int row);

static inline u32 nvfd_text_cost_us(const struct nvfd_text *text, const u8 *bytes, size_t len)
{
	return nvfd_cost_us(&text->tariff, text->model, bytes, len);
}

static inline void nvfd_text_send(struct nvfd_text *text, const struct nvfd_sequence *sequence)
{
	if (sequence->len)
		nvfd_buf_put(text->out, sequence->bytes, sequence->len);
}

#endif /* NVFD_TEXT_H */
