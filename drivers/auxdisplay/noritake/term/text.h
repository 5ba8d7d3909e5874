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

#include "../base/buf.h"
#include "../base/cost.h"
#include "../base/family.h"
#include "../base/glass.h"
#include "term-screen.h"

/*
 * Here a cell holds only what the module can show: a character that it has, with
 * NVFD_CELL_REVERSE if it has reverse video, and with these flags.
 */
#define NVFD_CELL_DRAWN		BIT(24)		/* the character is in no table */
#define NVFD_CELL_UNKNOWN	BIT(25)		/* the cell may show anything */

/* As many as every module that has user glyphs is sure to hold. */
#define NVFD_USER_GLYPHS	8

/* Characters at consecutive codes, in UTF-8. A space stands for a code not used. */
struct nvfd_char_run {
	u8 code;
	const char *chars;
};

/* The characters from code 20 on. */
#define NVFD_ASCII \
	" !\"#$%&'()*+,-./0123456789:;<=>?" \
	"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" \
	"`abcdefghijklmnopqrstuvwxyz{|}~"

/* The characters from code A1 on, by JIS X 0201. */
#define NVFD_KATAKANA \
	"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" \
	"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" \
	"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" \
	"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"

/* The characters from code C0 on. */
#define NVFD_LATIN_1_LETTERS \
	"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß" \
	"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ"

/**
 * struct nvfd_char_table - the characters at hand at one time
 * @select: the command that makes this the current table
 * @runs: the characters, ending in an empty run
 */
struct nvfd_char_table {
	struct nvfd_sequence select;
	const struct nvfd_char_run *runs;
};

/**
 * struct nvfd_font - a fixed-width font of the module
 * @name: the font's name in sysfs
 * @width: the width of a cell, in the unit of &nvfd_model.width
 * @height: the height of a cell, in the unit of &nvfd_model.height
 * @tables: the character tables, ending in an empty one; the first has '?'.
 *	NULL if the family has no text commands.
 * @glyph_height: the rows of a cell that a character covers, if not all
 * @needs: the flags that a series must have for the font to exist
 * @unless: the flags of the series that have a better font of the same name
 * @select: the commands that set the font up, apart from choosing a table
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
 * struct nvfd_text_state - the module's state, as the commands so far have left it
 * @at: where the cursor is
 * @cursor_known: @at is known
 * @cursor_shown: the cursor is visible
 * @reversed: reverse video is on, on a module where that is a mode
 * @table: index of the current table
 * @modes: for the family's use; zero stands for its defaults
 * @glyph: the block element that each user glyph is for, or zero
 * @glyphs_defined: a bit for each user glyph that the module is known to have
 */
struct nvfd_text_state {
	struct nvfd_position at;
	bool cursor_known;
	bool cursor_shown;
	bool reversed;
	u8 table;
	u8 modes;
	u32 glyph[NVFD_USER_GLYPHS];
	u8 glyphs_defined;
};

/**
 * struct nvfd_text - what the glass shows, and the working memory to change it
 * @model: the module
 * @ops: the text commands of the module's family
 * @costs: the link's cost model
 * @font: the font in use
 * @font_changed: the module has yet to be switched to @font
 * @char_us: the price of a character
 * @step_us: the price of a control code that moves the cursor
 * @move_us: the price of setting the cursor
 * @out: where the present update goes
 * @wanted: the cells that the update is to leave on the glass
 * @wanted_blocks: the set of block elements that are drawn in @wanted
 * @shown_blocks: what @wanted_blocks was in the update before
 * @barred_tables: a bit for each table that the update must not select
 * @shown: the cells on the glass so far
 * @state: the module's state so far
 * @shown_before: @shown before the update, to try another way from
 * @state_before: @state before the update, to try another way from
 */
struct nvfd_text {
	const struct nvfd_model *model;
	const struct nvfd_text_ops *ops;
	struct nvfd_cost_model costs;
	const struct nvfd_font *font;
	bool font_changed;
	u32 char_us;
	u32 step_us;
	u32 move_us;

	struct nvfd_buf *out;
	struct nvfd_screen wanted;
	u64 wanted_blocks;
	u64 shown_blocks;
	u8 barred_tables;

	struct nvfd_screen shown;
	struct nvfd_text_state state;
	struct nvfd_screen shown_before;
	struct nvfd_text_state state_before;
};

/**
 * struct nvfd_text_ops - a family's text commands
 * @fonts: the fonts, the default first, ending in one without a name
 * @extra_chars: optional; what @put can draw besides block elements, in UTF-8
 * @max_glyphs: optional; the modules hold only this many user glyphs, not NVFD_USER_GLYPHS
 * @reverse: the modules have reverse video
 * @graphic_writes: @put draws what no table has with graphic commands, and sets
 *	the cursor for that itself. A full block is then a reversed space.
 * @live_glyphs: redefining a user glyph changes the cells that show it
 * @wraps: the cursor goes from the last column to the first of the next row,
 *	and from the last row to the first
 * @home: the code that moves the cursor to the top left. Zero if backspace, tab
 *	and line feed cannot be relied on to move it by one cell either.
 * @move: sets the cursor
 * @show_cursor: turns the cursor on or off
 * @define_glyph: unless @graphic_writes; makes user glyph @slot the block element @ch
 * @put: writes @cell at the cursor. @code is its place in the current table or,
 *	if it is drawn, the number of its user glyph.
 * @clear: darkens the whole glass
 * @scroll: optional; with the cursor on the last row, moves all rows up
 * @prepare_row: optional; does to @row whatever is better done otherwise than
 *	by @put, and notes the result in &nvfd_text.shown
 * @clear_corner: optional; darkens all that is both right of dot @x and below dot @y
 * @barred_tables: optional; works out &nvfd_text.barred_tables
 *
 * An operation that moves the cursor says so in &nvfd_text.state, except for
 * @move, and for @put if it moves it one cell on.
 */
struct nvfd_text_ops {
	const struct nvfd_font *fonts;
	const char *extra_chars;
	u8 max_glyphs;
	bool reverse;
	bool graphic_writes;
	bool live_glyphs;
	bool wraps;
	u8 home;

	void (*move)(struct nvfd_text *text, struct nvfd_position to);
	void (*show_cursor)(struct nvfd_text *text, bool shown);
	void (*define_glyph)(struct nvfd_text *text, u8 slot, u32 ch);
	void (*put)(struct nvfd_text *text, u32 cell, u8 code);
	void (*clear)(struct nvfd_text *text);
	void (*scroll)(struct nvfd_text *text, unsigned int rows);
	void (*prepare_row)(struct nvfd_text *text, unsigned int row);
	void (*clear_corner)(struct nvfd_text *text, unsigned int x, unsigned int y);
	u8 (*barred_tables)(const struct nvfd_text *text);
};

static inline unsigned int nvfd_text_glyph_count(const struct nvfd_text_ops *ops)
{
	return ops->max_glyphs ? ops->max_glyphs : NVFD_USER_GLYPHS;
}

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
		    const struct nvfd_cost_model *costs);
void nvfd_text_set_costs(struct nvfd_text *text, const struct nvfd_cost_model *costs);
void nvfd_text_set_font(struct nvfd_text *text, const struct nvfd_font *font);
void nvfd_text_paint(struct nvfd_text *text, const struct nvfd_screen *screen,
		     enum nvfd_glass glass, struct nvfd_buf *out);

/* For the families' operations, and between text-*.c. */
int nvfd_table_code(const struct nvfd_char_table *table, u32 cell);
void nvfd_text_resolve(struct nvfd_text *text, const struct nvfd_screen *screen);
u8 nvfd_text_user_glyph(struct nvfd_text *text, u32 ch);
void nvfd_text_move(struct nvfd_text *text, struct nvfd_position to);
void nvfd_text_write_row(struct nvfd_text *text, unsigned int row);

static inline u32 nvfd_text_cost_us(const struct nvfd_text *text, const u8 *bytes, size_t len)
{
	return nvfd_cost_us(&text->costs, text->model, bytes, len);
}

#endif /* NVFD_TEXT_H */
