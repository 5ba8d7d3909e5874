// SPDX-License-Identifier: GPL-2.0-only
/* The terminal's characters, control codes and escape sequences. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "term.h"
#include "text-unicode.h"

#define TERM_TAB_WIDTH		8
#define TERM_SO			0x0e
#define TERM_SI			0x0f

/* DEC special graphics from 5F on. */
static const u16 term_line_drawing[] = {
	0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
	0x00b1, 0x2424, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
	0x23ba, 0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534,
	0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

/* The arrows and the block that TERM=linux expects there too, from 2B on. */
static const u16 term_linux_drawing[] = { 0x2192, 0x2190, 0x2191, 0x2193, '/', 0x2588 };

static u32 term_translate(const struct nvfd_rendition *rendition, u32 ch)
{
	if (!rendition->line_drawing[rendition->shifted])
		return ch;
	if (ch - '_' < ARRAY_SIZE(term_line_drawing))
		return term_line_drawing[ch - '_'];
	if (ch - '+' < ARRAY_SIZE(term_linux_drawing))
		return term_linux_drawing[ch - '+'];

	return ch;
}

/* An erased cell takes the background colour, but is never negative. */
u32 nvfd_term_blank(const struct nvfd_term *term)
{
	return ' ' | (term->state.rendition.light_background ? NVFD_CELL_REVERSE : 0);
}

/* Goes as near as the screen, or in origin mode the scroll region, allows. */
void nvfd_term_move(struct nvfd_term *term, int row, int column)
{
	struct nvfd_term_state *state = &term->state;
	struct nvfd_screen *screen = &term->screen;

	if (state->origin_mode)
		row = clamp_t(int, row, state->top, state->bottom);

	screen->cursor.row = clamp_t(int, row, 0, screen->rows - 1);
	screen->cursor.column = clamp_t(int, column, 0, screen->columns - 1);
	state->at_margin = false;
}

/* Moves a row down or up, and scrolls at the edge of the scroll region. */
static void term_index(struct nvfd_term *term, int step)
{
	const struct nvfd_term_state *state = &term->state;
	struct nvfd_position to = term->screen.cursor;

	if (to.row == (step > 0 ? state->bottom : state->top)) {
		nvfd_screen_scroll(&term->screen, state->top, state->bottom + 1, step,
				   nvfd_term_blank(term));
		step = 0;
	}
	nvfd_term_move(term, to.row + step, to.column);
}

static void term_new_line(struct nvfd_term *term)
{
	term_index(term, 1);
	term->screen.cursor.column = 0;
}

/* Goes forward by so many tab stops, or back if @stops is negative. */
void nvfd_term_tab(struct nvfd_term *term, int stops)
{
	int column = term->screen.cursor.column;
	int step = stops > 0 ? 1 : -1;
	int limit = stops > 0 ? term->screen.columns - 1 : 0;

	/* A tab that has nowhere to go leaves a wrap pending. */
	if (column == limit)
		return;

	while (stops && column != limit) {
		column += step;
		if (term->state.tab_stop[column])
			stops -= step;
	}
	nvfd_term_move(term, term->screen.cursor.row, column);
}

/* Folds a mark into the character before it, where the pair has a code of its own. */
static void term_combine(struct nvfd_term *term, u32 mark)
{
	struct nvfd_position at = term->screen.cursor;
	u32 *cell, composed;

	if (!term->state.at_margin) {
		if (!at.column)
			return;
		at.column--;
	}

	cell = &term->screen.cell[at.row][at.column];
	composed = nvfd_char_compose(*cell & NVFD_CELL_CHAR, mark);
	if (!composed)
		return;

	if (*cell & NVFD_CELL_RIGHT_HALF && at.column &&
	    cell[-1] == (*cell ^ (NVFD_CELL_LEFT_HALF | NVFD_CELL_RIGHT_HALF)))
		cell[-1] = (cell[-1] & ~NVFD_CELL_CHAR) | composed;
	*cell = (*cell & ~NVFD_CELL_CHAR) | composed;
}

void nvfd_term_put(struct nvfd_term *term, u32 ch)
{
	struct nvfd_term_state *state = &term->state;
	struct nvfd_screen *screen = &term->screen;
	struct nvfd_position *cursor = &screen->cursor;
	int width = nvfd_char_width(ch);
	u32 *cell;

	if (!width) {
		term_combine(term, ch);
		return;
	}
	if (width > screen->columns) {
		ch = NVFD_REPLACEMENT_CHAR;
		width = 1;
	}
	state->last_char = ch;
	term->written = true;

	if (state->at_margin || cursor->column + width > screen->columns) {
		if (state->no_wrap)
			cursor->column = screen->columns - width;
		else
			term_new_line(term);
	}
	if (state->insert_mode)
		nvfd_screen_shift(screen, *cursor, -width, ' ');

	if (state->rendition.negative != state->rendition.light_background)
		ch |= NVFD_CELL_REVERSE;

	cell = &screen->cell[cursor->row][cursor->column];
	if (width == 2) {
		cell[0] = ch | NVFD_CELL_LEFT_HALF;
		cell[1] = ch | NVFD_CELL_RIGHT_HALF;
	} else {
		cell[0] = ch;
	}

	state->at_margin = cursor->column + width == screen->columns;
	cursor->column = state->at_margin ? screen->columns - 1 : cursor->column + width;
}

/*
 * Programs erase rows in order to write them again, and showing the moment in
 * between would be a flicker. What stood there until now was complete, though.
 */
static void term_begin_redraw(struct nvfd_term *term)
{
	if (term->redrawing && !term->written)
		return;

	/* Not the cursor, which has usually been sent home by now. */
	memcpy(term->view.cell, term->screen.cell, sizeof(term->view.cell));
	term->redrawing = true;
	term->written = false;
	term->redraws++;
}

void nvfd_term_erase_rows(struct nvfd_term *term, unsigned int first, unsigned int end)
{
	if (!nvfd_screen_rows_blank(&term->screen, first, end))
		term_begin_redraw(term);

	nvfd_screen_fill_rows(&term->screen, first, end, nvfd_term_blank(term));
}

void nvfd_term_save_cursor(struct nvfd_term *term)
{
	term->state.saved.cursor = term->screen.cursor;
	term->state.saved.rendition = term->state.rendition;
}

void nvfd_term_restore_cursor(struct nvfd_term *term)
{
	struct nvfd_term_state *state = &term->state;

	state->rendition = state->saved.rendition;
	nvfd_term_move(term, state->saved.cursor.row, state->saved.cursor.column);
}

static void term_reset(struct nvfd_term *term)
{
	unsigned int column;

	memset(&term->state, 0, sizeof(term->state));
	term->state.bottom = term->screen.rows - 1;
	for (column = 0; column < NVFD_MAX_COLUMNS; column += TERM_TAB_WIDTH)
		term->state.tab_stop[column] = true;

	/* On a display with no keyboard, a cursor is a blemish until asked for. */
	term->screen.cursor_shown = false;
	nvfd_term_move(term, 0, 0);
	nvfd_term_erase_rows(term, 0, term->screen.rows);
}

static void term_control(struct nvfd_term *term, u8 code)
{
	struct nvfd_position at = term->screen.cursor;

	switch (code) {
	case '\b':
		nvfd_term_move(term, at.row, at.column - 1);
		break;
	case '\t':
		nvfd_term_tab(term, 1);
		break;
	case '\n':
	case '\v':
	case '\f':
		if (term->state.newline_mode)
			term_new_line(term);
		else
			term_index(term, 1);
		break;
	case '\r':
		nvfd_term_move(term, at.row, 0);
		break;
	case TERM_SO:
	case TERM_SI:
		term->state.rendition.shifted = code == TERM_SO;
		break;
	}
}

static void term_escape(struct nvfd_term *term, const struct nvfd_token *escape)
{
	/* SCS, for G0 and G1 */
	if (escape->intermediate == '(')
		term->state.rendition.line_drawing[0] = escape->code == '0';
	else if (escape->intermediate == ')')
		term->state.rendition.line_drawing[1] = escape->code == '0';
	if (escape->intermediate)
		return;

	switch (escape->code) {
	case '7':	/* DECSC */
		nvfd_term_save_cursor(term);
		break;
	case '8':	/* DECRC */
		nvfd_term_restore_cursor(term);
		break;
	case 'D':	/* IND */
		term_index(term, 1);
		break;
	case 'E':	/* NEL */
		term_new_line(term);
		break;
	case 'H':	/* HTS */
		term->state.tab_stop[term->screen.cursor.column] = true;
		break;
	case 'M':	/* RI */
		term_index(term, -1);
		break;
	case 'c':	/* RIS */
		term_reset(term);
		break;
	}
}

/**
 * nvfd_term_write() - take output from a program
 * @term: the terminal
 * @bytes: any bytes; characters and sequences may be split between calls
 * @len: how many
 * @answers: gets the answers to queries, each whole or not at all
 */
void nvfd_term_write(struct nvfd_term *term, const u8 *bytes, size_t len,
		     struct nvfd_buf *answers)
{
	const struct nvfd_token *token = &term->parser.token;
	const u8 *end = bytes + len;

	while (bytes < end) {
		switch (nvfd_term_parse(&term->parser, &bytes)) {
		case NVFD_TOKEN_CHAR:
			nvfd_term_put(term, term_translate(&term->state.rendition, token->code));
			break;
		case NVFD_TOKEN_CONTROL:
			term_control(term, token->code);
			break;
		case NVFD_TOKEN_ESCAPE:
			term_escape(term, token);
			break;
		case NVFD_TOKEN_CSI:
			nvfd_term_csi(term, token, answers);
			break;
		case NVFD_TOKEN_NONE:
			break;
		}
	}
}

/**
 * nvfd_term_view() - get the screen to show
 * @term: the terminal
 *
 * Return: the screen as it is, except that from the erasing of whole rows until
 * nvfd_term_end_redraw() it is the screen as it was before the latest of those.
 */
const struct nvfd_screen *nvfd_term_view(struct nvfd_term *term)
{
	if (!term->redrawing)
		term->view = term->screen;

	return &term->view;
}

void nvfd_term_resize(struct nvfd_term *term, unsigned int rows, unsigned int columns)
{
	nvfd_screen_resize(&term->screen, rows, columns);
	term->state.top = 0;
	term->state.bottom = rows - 1;
	term->state.at_margin = false;
	term->view = term->screen;
	term->redrawing = false;
}

void nvfd_term_init(struct nvfd_term *term, unsigned int rows, unsigned int columns)
{
	memset(term, 0, sizeof(*term));
	nvfd_term_resize(term, rows, columns);
	term_reset(term);
}
