// SPDX-License-Identifier: GPL-2.0-only
/* Writes the cells of a row that differ, and gets there by the cheapest way. */

#include <linux/kernel.h>
#include <linux/math.h>

#include "text.h"

/* A way to a cell by control codes, in the order in which they are sent. */
struct text_route {
	u8 first;		/* home or carriage return, or zero */
	unsigned int down;
	int right;
};

static unsigned int text_route_length(const struct text_route *route)
{
	return !!route->first + route->down + abs(route->right);
}

static void text_prefer_route(struct text_route *best, u8 first, unsigned int down, int right)
{
	struct text_route route = { first, down, right };

	if (text_route_length(&route) < text_route_length(best))
		*best = route;
}

static struct text_route text_find_route(const struct nvfd_text *text, struct nvfd_position to)
{
	struct text_route best = { text->ops->home, to.row, to.column };
	struct nvfd_position from = text->state.at;
	int down = to.row - from.row, right = to.column - from.column;

	if (!text->state.cursor_known)
		return best;

	if (down >= 0) {
		text_prefer_route(&best, 0, down, right);
		text_prefer_route(&best, '\r', down, to.column);
	}
	if (text->ops->wraps)
		text_prefer_route(&best, 0, 0, down * text->wanted.columns + right);

	return best;
}

/* Return: false, having sent nothing, if setting the cursor is no dearer. */
static bool text_step(struct nvfd_text *text, struct nvfd_position to)
{
	struct text_route route = text_find_route(text, to);

	if (text_route_length(&route) * text->step_us >= text->move_us)
		return false;

	if (route.first)
		nvfd_emit(text->out, route.first);
	nvfd_emit_repeated(text->out, '\n', route.down);
	nvfd_emit_repeated(text->out, '\t', route.right);
	nvfd_emit_repeated(text->out, '\b', -route.right);

	return true;
}

void nvfd_text_move(struct nvfd_text *text, struct nvfd_position to)
{
	struct nvfd_text_state *state = &text->state;

	if (state->cursor_known && state->at.row == to.row && state->at.column == to.column)
		return;

	if (!text->ops->home || !text_step(text, to))
		text->ops->move(text, to);

	state->at = to;
	state->cursor_known = true;
}

/* Return: the code of @cell in the current table, or -1. */
static int text_current_code(const struct nvfd_text *text, u32 cell)
{
	return nvfd_table_code(&text->font->tables[text->state.table], cell);
}

/* Return: the number, in reading order, of the next cell to write that @table lacks. */
static unsigned int text_table_reach(const struct nvfd_text *text,
				     const struct nvfd_char_table *table, struct nvfd_position from)
{
	unsigned int columns = text->wanted.columns, cells = text->wanted.rows * columns;
	unsigned int i;

	for (i = from.row * columns + from.column; i < cells; i++) {
		u32 cell = text->wanted.cell[i / columns][i % columns];

		if (cell != text->shown.cell[i / columns][i % columns] &&
		    !(cell & NVFD_CELL_DRAWN) && nvfd_table_code(table, cell) < 0)
			break;
	}

	return i;
}

/* Switches to the table that will do for longest, starting with the cell @at. */
static void text_choose_table(struct nvfd_text *text, struct nvfd_position at)
{
	const struct nvfd_char_table *tables = text->font->tables;
	unsigned int i, best = 0, best_reach = 0;

	for (i = 0; tables[i].runs; i++) {
		unsigned int reach;

		if (text->barred_tables & BIT(i))
			continue;
		reach = text_table_reach(text, &tables[i], at);
		if (reach > best_reach) {
			best = i;
			best_reach = reach;
		}
	}

	nvfd_emit_sequence(text->out, &tables[best].select);
	text->state.table = best;
}

static void text_advance(struct nvfd_text *text)
{
	struct nvfd_text_state *state = &text->state;

	if (++state->at.column < text->wanted.columns)
		return;

	state->at.column = 0;
	state->at.row = (state->at.row + 1) % text->wanted.rows;
	if (!text->ops->wraps)
		state->cursor_known = false;
}

static void text_write_cell(struct nvfd_text *text, struct nvfd_position at)
{
	u32 cell = text->wanted.cell[at.row][at.column];
	u8 code = 0;

	if (!(cell & NVFD_CELL_DRAWN)) {
		if (text_current_code(text, cell) < 0)
			text_choose_table(text, at);
		code = text_current_code(text, cell);
		nvfd_text_move(text, at);
	} else if (text->ops->graphic_writes) {
		text->state.at = at;
	} else {
		nvfd_text_move(text, at);
		code = nvfd_text_user_glyph(text, cell & NVFD_CELL_CHAR);
	}

	text->ops->put(text, cell, code);
	text->shown.cell[at.row][at.column] = cell;
	text_advance(text);
}

/* Whether the best way to @to is to write again the cells that lie before it. */
static bool text_worth_rewriting(const struct nvfd_text *text, struct nvfd_position to)
{
	const struct nvfd_text_state *state = &text->state;
	unsigned int column;

	if (text->ops->home || !state->cursor_known ||
	    state->at.row != to.row || state->at.column > to.column)
		return false;
	if ((to.column - state->at.column) * text->char_us >= text->move_us)
		return false;

	for (column = state->at.column; column <= to.column; column++) {
		u32 cell = text->wanted.cell[to.row][column];

		if ((cell & ~NVFD_CELL_CHAR) || text_current_code(text, cell) < 0)
			return false;
	}

	return true;
}

void nvfd_text_write_row(struct nvfd_text *text, unsigned int row)
{
	struct nvfd_position at = { .row = row };

	for (; at.column < text->wanted.columns; at.column++) {
		if (text->wanted.cell[row][at.column] == text->shown.cell[row][at.column])
			continue;

		if (text_worth_rewriting(text, at))
			while (text->state.at.column < at.column)
				text_write_cell(text, text->state.at);
		text_write_cell(text, at);
	}
}
