// SPDX-License-Identifier: GPL-2.0-only
/* The terminal's control sequences: those that begin with ESC [. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "term.h"

/* What ED and EL erase */
#define TERM_ERASE_TO_END	0
#define TERM_ERASE_TO_CURSOR	1
#define TERM_ERASE_ALL		2

/* What TBC clears */
#define TERM_TAB_HERE		0
#define TERM_TAB_ALL		3

/* What DSR asks for */
#define TERM_REPORT_STATUS	5
#define TERM_REPORT_CURSOR	6

/* Modes, and DEC's private ones */
#define TERM_MODE_INSERT	4
#define TERM_MODE_NEWLINE	20
#define TERM_DEC_ORIGIN		6
#define TERM_DEC_AUTOWRAP	7
#define TERM_DEC_CURSOR		25

/* The renditions that are followed by a colour, and its two forms */
#define TERM_SGR_FOREGROUND	38
#define TERM_SGR_BACKGROUND	48
#define TERM_SGR_UNDERLINE	58
#define TERM_COLOUR_RGB		2
#define TERM_COLOUR_INDEXED	5

/* Where the 6x6x6 cube and the 24 greys begin among the indexed colours */
#define TERM_COLOUR_CUBE	16
#define TERM_GREY_RAMP		232

/* Of the sixteen basic colours, those with green in them are the light ones. */
#define TERM_GREEN		BIT(1)

/* Parameter @index as a count or a coordinate, where omitted and zero mean one. */
static int term_count(const struct nvfd_token *csi, unsigned int index)
{
	return csi->param[index] ?: 1;
}

static int term_origin(const struct nvfd_term *term)
{
	return term->state.origin_mode ? term->state.top : 0;
}

/* Moves up or down, but not out of the scroll region. */
static void term_move_rows(struct nvfd_term *term, int by, int column)
{
	int from = term->screen.cursor.row, to = from + by;

	if (from >= term->state.top)
		to = max_t(int, to, term->state.top);
	if (from <= term->state.bottom)
		to = min_t(int, to, term->state.bottom);

	nvfd_term_move(term, to, column);
}

/* Return: false if @csi is not a movement of the cursor. */
static bool term_movement(struct nvfd_term *term, const struct nvfd_token *csi)
{
	int row = term->screen.cursor.row, column = term->screen.cursor.column;
	int count = term_count(csi, 0);

	switch (csi->code) {
	case 'A':	/* CUU */
		term_move_rows(term, -count, column);
		break;
	case 'B':	/* CUD */
		term_move_rows(term, count, column);
		break;
	case 'C':	/* CUF */
	case 'a':	/* HPR */
		nvfd_term_move(term, row, column + count);
		break;
	case 'D':	/* CUB */
		nvfd_term_move(term, row, column - count);
		break;
	case 'E':	/* CNL */
		term_move_rows(term, count, 0);
		break;
	case 'F':	/* CPL */
		term_move_rows(term, -count, 0);
		break;
	case 'G':	/* CHA */
	case '`':	/* HPA */
		nvfd_term_move(term, row, count - 1);
		break;
	case 'H':	/* CUP */
	case 'f':	/* HVP */
		nvfd_term_move(term, term_origin(term) + count - 1, term_count(csi, 1) - 1);
		break;
	case 'I':	/* CHT */
		nvfd_term_tab(term, count);
		break;
	case 'Z':	/* CBT */
		nvfd_term_tab(term, -count);
		break;
	case 'd':	/* VPA */
		nvfd_term_move(term, term_origin(term) + count - 1, column);
		break;
	case 'e':	/* VPR */
		nvfd_term_move(term, row + count, column);
		break;
	default:
		return false;
	}

	return true;
}

/* Erases part of the rows from @first to before @end, one of which has the cursor. */
static void term_erase(struct nvfd_term *term, unsigned int part, unsigned int first,
		       unsigned int end)
{
	struct nvfd_screen *screen = &term->screen;
	struct nvfd_position at = screen->cursor;
	u32 blank = nvfd_term_blank(term);

	switch (part) {
	case TERM_ERASE_TO_END:
		/* From its first column, the cursor's row is erased whole too. */
		nvfd_term_erase_rows(term, at.column ? at.row + 1 : at.row, end);
		nvfd_screen_fill(screen, at.row, at.column, screen->columns, blank);
		break;
	case TERM_ERASE_TO_CURSOR:
		nvfd_term_erase_rows(term, first, at.row);
		nvfd_screen_fill(screen, at.row, 0, at.column + 1, blank);
		break;
	case TERM_ERASE_ALL:
		nvfd_term_erase_rows(term, first, end);
		break;
	}
}

/* Scrolls the part of the region from the cursor down. */
static void term_scroll_below(struct nvfd_term *term, int by)
{
	unsigned int row = term->screen.cursor.row;

	if (row >= term->state.top && row <= term->state.bottom)
		nvfd_screen_scroll(&term->screen, row, term->state.bottom + 1, by,
				   nvfd_term_blank(term));
}

/* Return: false if @csi is not one that erases, inserts or deletes at the cursor. */
static bool term_editing(struct nvfd_term *term, const struct nvfd_token *csi)
{
	struct nvfd_screen *screen = &term->screen;
	struct nvfd_position at = screen->cursor;
	u32 blank = nvfd_term_blank(term);
	int count = term_count(csi, 0);

	/* ED 3, for one, is about lines that have scrolled away. */
	if ((csi->code == 'J' || csi->code == 'K') && csi->param[0] > TERM_ERASE_ALL)
		return false;

	switch (csi->code) {
	case '@':	/* ICH */
		nvfd_screen_shift(screen, at, -count, blank);
		break;
	case 'J':	/* ED */
		term_erase(term, csi->param[0], 0, screen->rows);
		break;
	case 'K':	/* EL */
		term_erase(term, csi->param[0], at.row, at.row + 1);
		break;
	case 'L':	/* IL */
		term_scroll_below(term, -count);
		break;
	case 'M':	/* DL */
		term_scroll_below(term, count);
		break;
	case 'P':	/* DCH */
		nvfd_screen_shift(screen, at, count, blank);
		break;
	case 'X':	/* ECH */
		nvfd_screen_fill(screen, at.row, at.column,
				 min_t(int, at.column + count, screen->columns), blank);
		break;
	default:
		return false;
	}

	term->state.at_margin = false;
	return true;
}

/* The count is limited to a row's worth, so that a few bytes never mean much work. */
static void term_repeat(struct nvfd_term *term, int count)
{
	count = min_t(int, count, term->screen.columns);
	while (count-- && term->state.last_char)
		nvfd_term_put(term, term->state.last_char);
}

static void term_set_region(struct nvfd_term *term, const struct nvfd_token *csi)
{
	int top = term_count(csi, 0) - 1;
	int bottom = min_t(int, csi->param[1] ?: NVFD_MAX_ROWS, term->screen.rows) - 1;

	if (top >= bottom)
		return;

	term->state.top = top;
	term->state.bottom = bottom;
	nvfd_term_move(term, 0, 0);
}

static void term_clear_tabs(struct nvfd_term *term, unsigned int which)
{
	if (which == TERM_TAB_HERE)
		term->state.tab_stop[term->screen.cursor.column] = false;
	else if (which == TERM_TAB_ALL)
		memset(term->state.tab_stop, 0, sizeof(term->state.tab_stop));
}

static void term_set_dec_mode(struct nvfd_term *term, unsigned int mode, bool on)
{
	switch (mode) {
	case TERM_DEC_ORIGIN:
		term->state.origin_mode = on;
		nvfd_term_move(term, 0, 0);
		break;
	case TERM_DEC_AUTOWRAP:
		term->state.no_wrap = !on;
		term->state.at_margin = false;
		break;
	case TERM_DEC_CURSOR:
		term->screen.cursor_shown = on;
		break;
	}
}

static void term_set_modes(struct nvfd_term *term, const struct nvfd_token *csi)
{
	bool on = csi->code == 'h';
	unsigned int i;

	for (i = 0; i < csi->count; i++) {
		if (csi->marker == '?')
			term_set_dec_mode(term, csi->param[i], on);
		else if (!csi->marker && csi->param[i] == TERM_MODE_INSERT)
			term->state.insert_mode = on;
		else if (!csi->marker && csi->param[i] == TERM_MODE_NEWLINE)
			term->state.newline_mode = on;
	}
}

static bool term_indexed_colour_is_light(unsigned int index)
{
	if (index < TERM_COLOUR_CUBE)
		return index & TERM_GREEN;
	/* In the cube, green is the middle digit. */
	if (index < TERM_GREY_RAMP)
		return (index - TERM_COLOUR_CUBE) / 6 % 6 >= 2;

	return index >= TERM_GREY_RAMP + 12;
}

static bool term_takes_colour(unsigned int code)
{
	return code == TERM_SGR_FOREGROUND || code == TERM_SGR_BACKGROUND ||
	       code == TERM_SGR_UNDERLINE;
}

/* Return: the number of parameters of the rendition that begins at number @first. */
static unsigned int term_rendition_length(const struct nvfd_token *csi, unsigned int first)
{
	unsigned int end = first + 1;

	while (csi->subordinate & BIT(end))
		end++;

	/* Colours are more often spelled with semicolons than with colons. */
	if (end == first + 1 && end < csi->count && term_takes_colour(csi->param[first]))
		end += csi->param[end] == TERM_COLOUR_RGB ? 4 : 2;

	return min_t(unsigned int, end, csi->count) - first;
}

/* Of all renditions, only what makes the background light can be shown. */
static void term_set_rendition(struct nvfd_rendition *rendition, const u16 *param,
			       unsigned int length)
{
	switch (param[0]) {
	case 0:			/* all off */
		rendition->negative = false;
		rendition->light_background = false;
		break;
	case 7:			/* negative */
	case 27:		/* positive */
		rendition->negative = param[0] == 7;
		break;
	case 40 ... 47:		/* the basic backgrounds */
	case 49:		/* the default one */
	case 100 ... 107:	/* the bright ones */
		rendition->light_background = (param[0] % 10) & TERM_GREEN;
		break;
	case TERM_SGR_BACKGROUND:
		/* RGB may have a colour space first, so green is counted from the end. */
		if (length >= 3 && param[1] == TERM_COLOUR_INDEXED)
			rendition->light_background = term_indexed_colour_is_light(param[2]);
		else if (length >= 5 && param[1] == TERM_COLOUR_RGB)
			rendition->light_background = param[length - 2] >= 128;
		break;
	}
}

static void term_set_renditions(struct nvfd_term *term, const struct nvfd_token *csi)
{
	unsigned int i, length;

	for (i = 0; i < csi->count; i += length) {
		length = term_rendition_length(csi, i);
		term_set_rendition(&term->state.rendition, &csi->param[i], length);
	}
}

/* No answer is itself a query, so echoing them cannot start a loop. */
static void term_answer(const struct nvfd_term *term, const struct nvfd_token *csi,
			struct nvfd_buf *answers)
{
	struct nvfd_position at = term->screen.cursor;
	char text[16];
	int len;

	if (csi->code == 'c' && csi->param[0] == 0)
		len = snprintf(text, sizeof(text), "\033[?6c");
	else if (csi->code == 'n' && csi->param[0] == TERM_REPORT_STATUS)
		len = snprintf(text, sizeof(text), "\033[0n");
	else if (csi->code == 'n' && csi->param[0] == TERM_REPORT_CURSOR)
		len = snprintf(text, sizeof(text), "\033[%d;%dR",
			       at.row - term_origin(term) + 1, at.column + 1);
	else
		return;

	nvfd_buf_put(answers, (const u8 *)text, len);
}

/* Unlike the sequences for each of these modes, this leaves the cursor as it is. */
static void term_soft_reset(struct nvfd_term *term)
{
	struct nvfd_term_state *state = &term->state;

	state->rendition = (struct nvfd_rendition){ };
	state->top = 0;
	state->bottom = term->screen.rows - 1;
	state->origin_mode = false;
	state->no_wrap = false;
	state->insert_mode = false;
}

void nvfd_term_csi(struct nvfd_term *term, const struct nvfd_token *csi,
		   struct nvfd_buf *answers)
{
	const struct nvfd_term_state *state = &term->state;
	int count = term_count(csi, 0);

	if (csi->intermediate == '!' && csi->code == 'p')	/* DECSTR */
		term_soft_reset(term);
	if (csi->intermediate || (csi->marker && csi->code != 'h' && csi->code != 'l'))
		return;
	if (term_movement(term, csi) || term_editing(term, csi))
		return;

	switch (csi->code) {
	case 'S':	/* SU */
	case 'T':	/* SD */
		nvfd_screen_scroll(&term->screen, state->top, state->bottom + 1,
				   csi->code == 'S' ? count : -count, nvfd_term_blank(term));
		break;
	case 'b':	/* REP */
		term_repeat(term, count);
		break;
	case 'c':	/* DA */
	case 'n':	/* DSR */
		term_answer(term, csi, answers);
		break;
	case 'g':	/* TBC */
		term_clear_tabs(term, csi->param[0]);
		break;
	case 'h':	/* SM */
	case 'l':	/* RM */
		term_set_modes(term, csi);
		break;
	case 'm':	/* SGR */
		term_set_renditions(term, csi);
		break;
	case 'r':	/* DECSTBM */
		term_set_region(term, csi);
		break;
	case 's':	/* SCOSC */
		nvfd_term_save_cursor(term);
		break;
	case 'u':	/* SCORC */
		nvfd_term_restore_cursor(term);
		break;
	}
}
