// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on the K61x family.
 *
 * A character stands on the cursor and leaves a row or two of its cell alone,
 * which is also the room for it to be a dot lower than the datasheets suggest.
 * How far the control codes move the cursor is not stated, so they are not used.
 */

#include <linux/kernel.h>

#include "../../base/dots.h"
#include "../../term/text-unicode.h"
#include "../../term/text.h"
#include "k61x.h"

/* This is neither ASCII at 5E, 5F and 7E, nor Latin-1 from A0 to BE. */
static const struct nvfd_char_run k61x_standard[] = {
	{ 0x20, " !\"#$%&'()*+,-./0123456789:;<=>?" },
	{ 0x40, "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]€█" },
	{ 0x60, "`abcdefghijklmnopqrstuvwxyz{|}£¥" },
	{ 0x82, "ƒŀĿαγδεηθλπτφω" },
	{ 0x90, "ΣΩ≡     ≤≥≠√∂∫∞▒" },
	{ 0xa0, "°¡¢¤§µ¶´©®ª±¨~¬¯" },
	{ 0xb0, "º¹²³½¼⅛◆←→●○«≈»¿" },
	{ 0xc0, NVFD_LATIN_1_LETTERS },
	/* Its arrows are so thick that they pass for these too. */
	{ 0xb8, "◀▶" },
	{ }
};

static const struct nvfd_char_run k61x_cyrillic[] = {
	{ 0x90, "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ" },
	{ 0xb0, "абвгдежзийклмнопрстуфхцчшщъыьэюя" },
	{ }
};

/* The part of ASCII that the fonts lack, and its 5x7 shapes with the top dot in bit 7. */
#define K61X_EXTRA_CHARS	"^_"
#define K61X_SHAPE_WIDTH	5
#define K61X_SHAPE_HEIGHT	7

static const u8 k61x_shapes[][K61X_SHAPE_WIDTH] = {
	{ 0x20, 0x40, 0x80, 0x40, 0x20 },
	{ 0x02, 0x02, 0x02, 0x02, 0x02 },
};

#define K61X_CELL_WIDTH_MAX	11

/* Unlike the short font commands, 1B 98 also sets fixed spacing with a gap of one dot. */
#define K61X_EXTENDED_FONT(number)	NVFD_SEQUENCE(K61X_CMD_ESCAPE, K61X_ESC_FONT, number)

static const struct nvfd_char_table k61x_5x7[] = {
	{ K61X_EXTENDED_FONT(1), k61x_standard },
	{ K61X_EXTENDED_FONT(4), k61x_cyrillic },
	{ }
};

static const struct nvfd_char_table k61x_7x15[] = {
	{ K61X_EXTENDED_FONT(3), k61x_standard },
	{ }
};

static const struct nvfd_char_table k61x_10x14[] = {
	{ K61X_EXTENDED_FONT(2), k61x_standard },
	{ K61X_EXTENDED_FONT(5), k61x_cyrillic },
	{ }
};

static const struct nvfd_char_table k61xa4_5x7[] = {
	{ NVFD_SEQUENCE(K61X_CMD_FONT_5X7), k61x_standard },
	{ }
};

static const struct nvfd_char_table k61xa4_10x14[] = {
	{ NVFD_SEQUENCE(K61X_CMD_FONT_10X14), k61x_standard },
	{ }
};

static const struct nvfd_font k61x_fonts[] = {
	{ "5x7", 6, 8, k61x_5x7, .glyph_height = 7, .needs = K61X_HAS_EXTENSIONS },
	{ "7x15", 8, 16, k61x_7x15, .glyph_height = 15, .needs = K61X_HAS_EXTENSIONS },
	{ "10x14", 11, 16, k61x_10x14, .glyph_height = 14, .needs = K61X_HAS_EXTENSIONS },
	{ "5x7", 6, 8, k61xa4_5x7, .glyph_height = 7, .unless = K61X_HAS_EXTENSIONS },
	{ "10x14", 11, 16, k61xa4_10x14, .glyph_height = 14, .unless = K61X_HAS_EXTENSIONS },
	{ }
};

/* &nvfd_text_state.modes is the write mode. */
static void k61x_set_write_mode(struct nvfd_text *text, u8 mode)
{
	if (text->state.modes != mode)
		nvfd_emit(text->out, K61X_CMD_WRITE_MODE, mode);
	text->state.modes = mode;
}

static void k61x_set_drawing_mode(struct nvfd_text *text, u8 mode)
{
	k61x_set_write_mode(text, mode | (text->state.modes & K61X_MODE_CURSOR));
}

static void k61x_show_cursor(struct nvfd_text *text, bool shown)
{
	k61x_set_write_mode(text, shown ? K61X_MODE_CURSOR : 0);
}

static void k61x_move(struct nvfd_text *text, struct nvfd_position to)
{
	const struct nvfd_font *font = text->font;

	nvfd_emit(text->out, K61X_CMD_CURSOR, to.column * font->width,
		  to.row * font->height + font->glyph_height);
}

/* Return: column @x of the cell for @ch, as in nvfd_cell_row_bit(). */
static u16 k61x_drawn_column(const struct nvfd_font *font, u32 ch, unsigned int x)
{
	unsigned int y, width = font->width - 1;
	u16 dots = 0;
	u8 shape;

	if (nvfd_block_bit(ch))
		return nvfd_block_column(ch, x, font->width, font->height);
	if (x == width)
		return 0;

	/* Each column of the cell takes that of the shape which lies under its middle. */
	shape = k61x_shapes[nvfd_char_index(K61X_EXTRA_CHARS, ch)]
			   [(2 * x + 1) * K61X_SHAPE_WIDTH / (2 * width)];
	for (y = 0; y < font->glyph_height; y++)
		if (shape & BIT(7 - y * K61X_SHAPE_HEIGHT / font->glyph_height))
			dots |= nvfd_cell_row_bit(y);

	return dots;
}

static void k61x_draw(struct nvfd_text *text, u32 cell)
{
	u16 invert = cell & NVFD_CELL_REVERSE ? U16_MAX : 0;
	const struct nvfd_font *font = text->font;
	struct nvfd_position at = text->state.at;
	unsigned int x, y;

	k61x_set_drawing_mode(text, K61X_MODE_ACROSS);
	for (y = 0; y < font->height; y += NVFD_BYTE_DOTS) {
		u8 image[K61X_CELL_WIDTH_MAX];

		for (x = 0; x < font->width; x++) {
			u16 dots = k61x_drawn_column(font, cell & NVFD_CELL_CHAR, x) ^ invert;

			image[x] = dots >> (NVFD_BYTE_DOTS - y);
		}
		nvfd_emit(text->out, K61X_CMD_CURSOR, at.column * font->width,
			  at.row * font->height + y);
		nvfd_k61x_put_write(text->out, image, font->width, font->width);
	}
	text->state.cursor_known = false;
}

/* A reversed character is cut out of a cell that k61x_prepare_row() has filled. */
static void k61x_put(struct nvfd_text *text, u32 cell, u8 code)
{
	if (cell & NVFD_CELL_DRAWN) {
		k61x_draw(text, cell);
		return;
	}

	k61x_set_drawing_mode(text, cell & NVFD_CELL_REVERSE ? K61X_MODE_XOR : K61X_MODE_OVERWRITE);
	nvfd_emit(text->out, code);
}

/*
 * No corner of a cell is in column 27, which is an escape. That of a glass of 28x8
 * dots is, and has to be cleared without naming it. Its last columns are margin.
 */
static void k61x_clear_last_columns(struct nvfd_text *text, unsigned int width)
{
	k61x_set_drawing_mode(text, K61X_MODE_ACROSS);
	nvfd_emit(text->out, K61X_CMD_CURSOR, width - 2, 0, K61X_CMD_WRITE, 2, 0, 0);
}

/* The area stops short of @right and @bottom, and may be empty. */
static void k61x_area(struct nvfd_text *text, u8 command, unsigned int left, unsigned int top,
		      unsigned int right, unsigned int bottom)
{
	if (left == right || top == bottom)
		return;

	if (!K61X_IS_SAFE(command, left, top, right - 1, bottom - 1)) {
		k61x_clear_last_columns(text, right);
		right -= 2;
	}

	k61x_set_drawing_mode(text, K61X_MODE_OVERWRITE);
	nvfd_emit(text->out, command, left, top, right - 1, bottom - 1);
	text->state.cursor_known = false;
}

static void k61x_clear_corner(struct nvfd_text *text, unsigned int x, unsigned int y)
{
	k61x_area(text, K61X_CMD_CLEAR_AREA, x, y, text->model->width, text->model->height);
}

static void k61x_clear(struct nvfd_text *text)
{
	k61x_clear_corner(text, 0, 0);
}

/* What an area command does for a cell before any character is written, in that order. */
enum k61x_treatment {
	K61X_INVERT,
	K61X_FILL,
	K61X_CLEAR,
	K61X_CLEAR_GAP,		/* only the rows below the character */
	K61X_NOTHING,
};

static enum k61x_treatment k61x_treatment(u32 wanted, u32 shown)
{
	if (wanted == shown)
		return K61X_NOTHING;
	if ((wanted ^ shown) == NVFD_CELL_REVERSE)
		return K61X_INVERT;
	if (wanted & NVFD_CELL_DRAWN)
		return K61X_NOTHING;
	if (wanted & NVFD_CELL_REVERSE)
		return shown == (' ' | NVFD_CELL_REVERSE) ? K61X_NOTHING : K61X_FILL;
	if (wanted == ' ')
		return K61X_CLEAR;

	/* A character does not overwrite the gap, which these may have lit. */
	if ((shown & (NVFD_CELL_REVERSE | NVFD_CELL_UNKNOWN)) ||
	    nvfd_block_bit(shown & NVFD_CELL_CHAR))
		return K61X_CLEAR_GAP;

	return K61X_NOTHING;
}

/* Whether a cell that does not need @treatment is none the worse for it. */
static bool k61x_tolerates(enum k61x_treatment treatment, u32 wanted)
{
	switch (treatment) {
	case K61X_FILL:
		return wanted == (' ' | NVFD_CELL_REVERSE);
	case K61X_CLEAR:
		return wanted == ' ';
	case K61X_CLEAR_GAP:
		return !(wanted & ~NVFD_CELL_CHAR);
	default:
		return false;
	}
}

/* Whether spaces would clear these cells as well as an area does, and for less. */
static bool k61x_spaces_suffice(const struct nvfd_text *text, const u32 *shown, unsigned int count)
{
	static const u8 area[] = { K61X_CMD_CLEAR_AREA, 0, 0, 0, 0 };
	unsigned int i;

	for (i = 0; i < count; i++)
		if (shown[i] & ~NVFD_CELL_CHAR)
			return false;

	return count * text->char_us <= nvfd_text_cost_us(text, area, sizeof(area));
}

static void k61x_treat(struct nvfd_text *text, enum k61x_treatment treatment, unsigned int row,
		       unsigned int first, unsigned int end)
{
	const struct nvfd_font *font = text->font;
	unsigned int top = row * font->height, bottom = top + font->height;
	u32 *shown = text->shown.cell[row];
	u8 command = K61X_CMD_CLEAR_AREA;
	unsigned int column;

	switch (treatment) {
	case K61X_INVERT:
		command = K61X_CMD_INVERT_AREA;
		for (column = first; column < end; column++)
			shown[column] ^= NVFD_CELL_REVERSE;
		break;
	case K61X_FILL:
		command = K61X_CMD_SET_AREA;
		nvfd_screen_fill(&text->shown, row, first, end, ' ' | NVFD_CELL_REVERSE);
		break;
	case K61X_CLEAR:
		if (k61x_spaces_suffice(text, shown + first, end - first))
			return;
		nvfd_screen_fill(&text->shown, row, first, end, ' ');
		break;
	default:	/* K61X_CLEAR_GAP */
		top += font->glyph_height;
		break;
	}

	k61x_area(text, command, first * font->width, top, end * font->width, bottom);
}

/* Gives @treatment to the cells of @row that need it, in as few areas as possible. */
static void k61x_treat_row(struct nvfd_text *text, enum k61x_treatment treatment, unsigned int row)
{
	const u32 *wanted = text->wanted.cell[row], *shown = text->shown.cell[row];
	unsigned int column, first = 0, end = 0;

	for (column = 0; column < text->wanted.columns; column++) {
		if (k61x_treatment(wanted[column], shown[column]) == treatment) {
			if (!end)
				first = column;
			end = column + 1;
		} else if (end && !k61x_tolerates(treatment, wanted[column])) {
			k61x_treat(text, treatment, row, first, end);
			end = 0;
		}
	}

	if (end)
		k61x_treat(text, treatment, row, first, end);
}

static void k61x_prepare_row(struct nvfd_text *text, unsigned int row)
{
	enum k61x_treatment treatment;

	for (treatment = K61X_INVERT; treatment < K61X_NOTHING; treatment++)
		k61x_treat_row(text, treatment, row);
}

const struct nvfd_text_ops nvfd_k61x_text = {
	.fonts = k61x_fonts,
	.extra_chars = K61X_EXTRA_CHARS,
	.reverse = true,
	.graphic_writes = true,
	.move = k61x_move,
	.show_cursor = k61x_show_cursor,
	.put = k61x_put,
	.clear = k61x_clear,
	.prepare_row = k61x_prepare_row,
	.clear_corner = k61x_clear_corner,
};
