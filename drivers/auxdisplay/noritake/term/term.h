/* SPDX-License-Identifier: GPL-2.0-only */
/* A VT100-like terminal: bytes in, a screen of cells out. It knows no module. */
#ifndef NVFD_TERM_H
#define NVFD_TERM_H

#include <linux/types.h>

#include "../base/buf.h"
#include "term-parser.h"
#include "term-screen.h"

/**
 * struct nvfd_rendition - how characters are written
 * @negative: SGR 7 is in force
 * @light_background: the background colour is one that is best shown as lit
 * @shifted: G1 is in use, not G0
 * @line_drawing: G0 and G1 are DEC special graphics, not ASCII
 */
struct nvfd_rendition {
	bool negative;
	bool light_background;
	bool shifted;
	bool line_drawing[2];
};

/**
 * struct nvfd_term_state - all that a full reset clears, apart from the screen
 * @rendition: how the next character is written
 * @top: the first row of the scroll region
 * @bottom: the last row of the scroll region
 * @origin_mode: rows are addressed within the scroll region
 * @no_wrap: autowrap is off
 * @insert_mode: characters push the rest of the row to the right
 * @newline_mode: a line feed returns the carriage too
 * @at_margin: the last column has been written, and the cursor is still on it
 * @last_char: what REP repeats, or zero
 * @tab_stop: whether each column has a tab stop
 * @saved: what DECSC has saved
 * @saved.cursor: the cursor's position
 * @saved.rendition: the rendition that was in force
 */
struct nvfd_term_state {
	struct nvfd_rendition rendition;
	u8 top;
	u8 bottom;
	bool origin_mode;
	bool no_wrap;
	bool insert_mode;
	bool newline_mode;
	bool at_margin;
	u32 last_char;
	bool tab_stop[NVFD_MAX_COLUMNS];
	struct {
		struct nvfd_position cursor;
		struct nvfd_rendition rendition;
	} saved;
};

/**
 * struct nvfd_term - a terminal
 * @parser: splits up the byte stream
 * @state: modes and the like
 * @screen: what has been written
 * @view: what is fit to show; see nvfd_term_view()
 * @redrawing: rows have been erased, presumably to be written again
 * @written: a character has been written since rows were last erased
 * @redraws: counts the redraws that have begun
 */
struct nvfd_term {
	struct nvfd_term_parser parser;
	struct nvfd_term_state state;
	struct nvfd_screen screen;
	struct nvfd_screen view;
	bool redrawing;
	bool written;
	unsigned int redraws;
};

void nvfd_term_init(struct nvfd_term *term, unsigned int rows, unsigned int columns);
void nvfd_term_resize(struct nvfd_term *term, unsigned int rows, unsigned int columns);
void nvfd_term_write(struct nvfd_term *term, const u8 *bytes, size_t len,
		     struct nvfd_buf *answers);
const struct nvfd_screen *nvfd_term_view(struct nvfd_term *term);

/* Declares that whatever was erased and has not been written again is to stay blank. */
static inline void nvfd_term_end_redraw(struct nvfd_term *term)
{
	term->redrawing = false;
}

/* Shared by term.c and term-csi.c. */
u32 nvfd_term_blank(const struct nvfd_term *term);
void nvfd_term_move(struct nvfd_term *term, int row, int column);
void nvfd_term_put(struct nvfd_term *term, u32 ch);
void nvfd_term_tab(struct nvfd_term *term, int stops);
void nvfd_term_erase_rows(struct nvfd_term *term, unsigned int first, unsigned int end);
void nvfd_term_save_cursor(struct nvfd_term *term);
void nvfd_term_restore_cursor(struct nvfd_term *term);
void nvfd_term_csi(struct nvfd_term *term, const struct nvfd_token *csi,
		   struct nvfd_buf *answers);

#endif /* NVFD_TERM_H */
