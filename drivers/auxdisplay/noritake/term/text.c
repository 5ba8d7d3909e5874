// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plans an update of the text. Writing the cells that differ always works;
 * clearing or scrolling the glass first is tried too, and used if it is cheaper
 * and takes nothing away that would have to come back.
 */

#include <linux/string.h>

#include "text.h"

static bool text_rows_equal(const struct nvfd_text *text, unsigned int wanted, unsigned int shown)
{
	return !memcmp(text->wanted.cell[wanted], text->shown.cell[shown],
		       text->wanted.columns * sizeof(u32));
}

/* The cells left to write if the glass is first scrolled up by @rows. */
static unsigned int text_cells_left(const struct nvfd_text *text, unsigned int rows)
{
	const struct nvfd_screen *wanted = &text->wanted;
	unsigned int row, column, count = 0;

	for (row = 0; row < wanted->rows; row++) {
		for (column = 0; column < wanted->columns; column++) {
			u32 cell = ' ';

			if (row + rows < wanted->rows)
				cell = text->shown.cell[row + rows][column];
			count += cell != wanted->cell[row][column];
		}
	}

	return count;
}

/* Whether scrolling would make a row jump that is right as it is, such as a heading. */
static bool text_scroll_flickers(const struct nvfd_text *text, unsigned int rows)
{
	unsigned int row;

	for (row = 0; row < text->wanted.rows; row++) {
		if (!text_rows_equal(text, row, row) ||
		    nvfd_screen_rows_blank(&text->wanted, row, row + 1))
			continue;
		if (row + rows >= text->wanted.rows || !text_rows_equal(text, row, row + rows))
			return true;
	}

	return false;
}

/* Whether clearing would darken a cell that is to be lit afterwards. */
static bool text_clear_flickers(const struct nvfd_text *text)
{
	unsigned int row, column;

	for (row = 0; row < text->wanted.rows; row++)
		for (column = 0; column < text->wanted.columns; column++)
			if (text->shown.cell[row][column] != ' ' &&
			    text->wanted.cell[row][column] != ' ')
				return true;

	return false;
}

/* In this file, to scroll by all rows is to clear. */
static bool text_may_scroll(const struct nvfd_text *text, unsigned int rows)
{
	if (rows == text->wanted.rows)
		return !text_clear_flickers(text);

	return text->ops->scroll && !text_scroll_flickers(text, rows);
}

/* Return: the most promising number of rows to scroll by. */
static unsigned int text_best_scroll(const struct nvfd_text *text)
{
	unsigned int least = text_cells_left(text, 0);
	unsigned int rows, best = 0;

	for (rows = text->wanted.rows; rows && least; rows--) {
		unsigned int left;

		if (!text_may_scroll(text, rows))
			continue;
		left = text_cells_left(text, rows);
		if (left < least) {
			best = rows;
			least = left;
		}
	}

	return best;
}

static void text_scroll(struct nvfd_text *text, unsigned int rows)
{
	struct nvfd_position last = { .row = text->shown.rows - 1 };

	if (rows == text->shown.rows) {
		text->ops->clear(text);
	} else {
		if (!text->state.cursor_known || text->state.at.row != last.row)
			nvfd_text_move(text, last);
		text->ops->scroll(text, rows);
	}
	nvfd_screen_scroll(&text->shown, 0, text->shown.rows, rows, ' ');
}

static void text_show_cursor(struct nvfd_text *text, bool shown)
{
	if (text->state.cursor_shown != shown)
		text->ops->show_cursor(text, shown);
	text->state.cursor_shown = shown;
}

static void text_update(struct nvfd_text *text, unsigned int scroll)
{
	const struct nvfd_screen *wanted = &text->wanted;
	unsigned int row;

	if (!wanted->cursor_shown)
		text_show_cursor(text, false);
	if (scroll)
		text_scroll(text, scroll);

	for (row = 0; row < wanted->rows; row++) {
		if (text_rows_equal(text, row, row))
			continue;
		if (text->ops->prepare_row)
			text->ops->prepare_row(text, row);
		nvfd_text_write_row(text, row);
	}

	if (wanted->cursor_shown) {
		nvfd_text_move(text, wanted->cursor);
		text_show_cursor(text, true);
	}
}

/* Return: what the update would cost. Everything is left as it was. */
static u32 text_try_update(struct nvfd_text *text, unsigned int scroll)
{
	struct nvfd_buf *out = text->out;
	struct nvfd_buf before = *out;
	u32 cost;

	text->shown_before = text->shown;
	text->state_before = text->state;

	text_update(text, scroll);
	cost = nvfd_text_cost_us(text, out->data + before.len, out->len - before.len);

	text->shown = text->shown_before;
	text->state = text->state_before;
	*out = before;

	return cost;
}

/* Forgets what @glass says has been lost, and starts afresh where that is needed. */
static void text_recover(struct nvfd_text *text, enum nvfd_glass glass)
{
	struct nvfd_screen *shown = &text->shown;

	if (glass >= NVFD_GLASS_FOREIGN) {
		text->state = (struct nvfd_text_state){ };
	} else if (glass == NVFD_GLASS_UNVERIFIED) {
		text->state.cursor_known = false;
		text->state.glyphs_defined = 0;
	}

	if (glass >= NVFD_GLASS_FOREIGN || text->font_changed) {
		nvfd_emit_sequence(text->out, &text->font->select);
		nvfd_emit_sequence(text->out, &text->font->tables->select);
		text->state.table = 0;
		/* Each size of font may have user glyphs of its own. */
		text->state.glyphs_defined = 0;
		if (glass != NVFD_GLASS_BLANK)
			text->ops->clear(text);
		nvfd_screen_fill_rows(shown, 0, shown->rows, ' ');
		text->font_changed = false;
	} else if (glass == NVFD_GLASS_UNVERIFIED) {
		/* No character overwrites the margins. */
		if (text->ops->clear_corner) {
			text->ops->clear_corner(text, shown->columns * text->font->width, 0);
			text->ops->clear_corner(text, 0, shown->rows * text->font->height);
		}
		nvfd_screen_fill_rows(shown, 0, shown->rows, NVFD_CELL_UNKNOWN);
	}
}

/**
 * nvfd_text_paint() - bring the glass up to date
 * @text: what it shows
 * @screen: what it is to show, in the size that the font gives
 * @glass: what has become of it; foreign or blank the first time
 * @out: gets at most NVFD_PAINT_MAX bytes of whole commands, and none if the
 *	screen looks the same as last time
 */
void nvfd_text_paint(struct nvfd_text *text, const struct nvfd_screen *screen,
		     enum nvfd_glass glass, struct nvfd_buf *out)
{
	unsigned int scroll;

	text->out = out;
	nvfd_text_resolve(text, screen);
	text_recover(text, glass);

	/* On an unverified glass any cell may be right already, and must stay still. */
	scroll = glass == NVFD_GLASS_UNVERIFIED ? 0 : text_best_scroll(text);
	if (scroll && text_try_update(text, scroll) >= text_try_update(text, 0))
		scroll = 0;

	text_update(text, scroll);
	text->out = NULL;
}

/* @font is one of those that nvfd_font_next() gives. It shows from the next update. */
void nvfd_text_set_font(struct nvfd_text *text, const struct nvfd_font *font)
{
	text->font = font;
	text->font_changed = true;
	text->state.cursor_known = false;
	text->wanted.rows = nvfd_font_rows(font, text->model);
	text->wanted.columns = nvfd_font_columns(font, text->model);
	text->shown.rows = text->wanted.rows;
	text->shown.columns = text->wanted.columns;
}

/* Prices moves and characters for a link. */
void nvfd_text_set_costs(struct nvfd_text *text, const struct nvfd_cost_model *costs)
{
	NVFD_BUF_ON_STACK(move, 8);

	text->costs = *costs;
	text->out = &move;
	text->ops->move(text, (struct nvfd_position){ });
	text->out = NULL;

	text->move_us = nvfd_text_cost_us(text, move.data, move.len);
	text->char_us = nvfd_text_cost_us(text, (const u8 *)"x", 1);
	text->step_us = nvfd_text_cost_us(text, (const u8 *)"\r", 1);
}

/* Sets @text up in the default font. @model outlives it. */
void nvfd_text_init(struct nvfd_text *text, const struct nvfd_model *model,
		    const struct nvfd_cost_model *costs)
{
	memset(text, 0, sizeof(*text));
	text->model = model;
	text->ops = nvfd_text_ops_of(model);
	nvfd_text_set_font(text, nvfd_font_next(model, NULL));
	nvfd_text_set_costs(text, costs);
}
