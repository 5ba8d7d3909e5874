// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display's terminal, in whatever state another program has left it. It is opened
 * for each use, because the end of a session on it hangs up every file that is open.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "device/terminal.h"
#include "protocol/font.h"
#include "util/input.h"

/* The kinds of output processing that would change the text, or its escape sequences. */
#define ALTERING_FLAGS	(OLCUC | OCRNL | ONOCR | TABDLY)

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
/* No insertion, no origin, no attributes, and ASCII. The scroll region does not matter. */
#define PLAIN_MODES	"\033[4l\033[?6l\033[m\033(B\017"

/* Every display has a terminal until it is removed. */
static void require_terminal(const struct display *display)
{
	if (!*display_node(display, NODE_TERMINAL).text)
		die(EXIT_NO_DISPLAY, "%s has gone", display->name);
}

static int terminal_open(const struct display *display)
{
	require_terminal(display);

	return display_open(display, NODE_TERMINAL, O_WRONLY);
}

static _Noreturn void terminal_failed(const struct display *display, int error)
{
	require_terminal(display);
	display_failed(display, error);
}

/* A terminal that the driver draws as dots may have a font that the model's table lacks. */
const struct nvfd_font *terminal_font(const struct display *display)
{
	const struct nvfd_model *model = &display->model;
	const struct nvfd_font *font = font_find(model, display_get(display, "font").text);
	static struct nvfd_font drawn = { .name = "drawn" };
	int fd = terminal_open(display);
	struct winsize size;

	if (ioctl(fd, TIOCGWINSZ, &size))
		terminal_failed(display, errno);
	close(fd);
	if (font && nvfd_font_columns(font, model) == size.ws_col &&
	    nvfd_font_rows(font, model) == size.ws_row)
		return font;

	drawn.width = model->width / size.ws_col;
	drawn.height = model->height / size.ws_row;

	return &drawn;
}

/* TCOON undoes only TCOOFF, but that in turn takes over from a Ctrl-S. */
static void restart_output(int fd)
{
	struct pollfd waiter = { .fd = fd, .events = POLLOUT };

	if (poll(&waiter, 1, 0))
		return;
	tcflow(fd, TCOOFF);
	tcflow(fd, TCOON);
}

/* In one write, so that nobody comes in between, and only what differs in the end is sent. */
void terminal_write(const struct display *display, const struct bytes *out)
{
	int fd = terminal_open(display);
	struct termios found, plain;
	bool alters = !tcgetattr(fd, &found) && found.c_oflag & ALTERING_FLAGS;
	int error;

	restart_output(fd);
	if (alters) {
		plain = found;
		plain.c_oflag &= ~ALTERING_FLAGS;
		tcsetattr(fd, TCSANOW, &plain);
	}
	error = bytes_write(out, fd) < out->len ? errno : 0;
	if (alters)
		tcsetattr(fd, TCSANOW, &found);
	close(fd);

	if (error)
		terminal_failed(display, error);
}

static void put_move(struct bytes *out, unsigned int column, unsigned int row)
{
	bytes_puts(out, value_printf("\033[%u;%uH", row + 1, column + 1).text);
}

/* Replaces a rectangle, and puts the cursor back for whoever else is writing. */
void terminal_write_cells(const struct display *display, const struct cells *cells,
			  unsigned int column, unsigned int row)
{
	struct bytes out = { };
	unsigned int y;

	bytes_puts(&out, "\030" SAVE_CURSOR PLAIN_MODES);
	for (y = 0; y < cells->rows; y++) {
		put_move(&out, column, row + y);
		cells_put_row(cells, y, &out);
	}
	bytes_puts(&out, RESTORE_CURSOR);
	terminal_write(display, &out);
	bytes_free(&out);
}

/* Returns once the glass shows what was written. */
void terminal_drain(const struct display *display)
{
	int fd = terminal_open(display);

	if (tcdrain(fd))
		terminal_failed(display, errno);
	close(fd);

	/* tcdrain() cannot report that the link is down. */
	if (display_is(display, "state", "down"))
		terminal_failed(display, EIO);
}

static void put_if(struct bytes *out, bool wanted, const char *sequence)
{
	if (wanted)
		bytes_puts(out, sequence);
}

static void restate_tabs(struct bytes *out, const struct nvfd_term *term)
{
	unsigned int column;

	bytes_puts(out, "\033[3g");
	for (column = 0; column < term->screen.columns; column++) {
		if (term->state.tab_stop[column]) {
			put_move(out, column, 0);
			bytes_puts(out, "\033H");
		}
	}
}

/* Only writing the last column again makes the next character wrap. */
static void restate_cursor(struct bytes *out, const struct nvfd_term *term)
{
	const struct nvfd_term_state *state = &term->state;
	struct nvfd_position at = term->screen.cursor;
	unsigned int row = at.row - (state->origin_mode ? state->top : 0);
	u32 cell = term->screen.cell[at.row][at.column];

	if (!state->at_margin) {
		put_move(out, at.column, row);
		return;
	}

	put_move(out, at.column - !!(cell & NVFD_CELL_RIGHT_HALF), row);
	put_if(out, cell & NVFD_CELL_REVERSE, "\033[7m");
	utf8_put(out, cell & NVFD_CELL_CHAR);
	bytes_puts(out, "\033[m");
}

/* Adds the sequences that give the terminal the modes and the cursor of @term. */
void terminal_restate(struct bytes *out, const struct nvfd_term *term, bool with_tabs)
{
	const struct nvfd_term_state *state = &term->state;

	bytes_puts(out, TERMINAL_SOFT_RESET);
	if (with_tabs)
		restate_tabs(out, term);
	bytes_puts(out, value_printf("\033[%d;%dr", state->top + 1, state->bottom + 1).text);
	put_if(out, state->origin_mode, "\033[?6h");
	put_if(out, state->no_wrap, "\033[?7l");
	restate_cursor(out, term);

	put_if(out, state->insert_mode, "\033[4h");
	put_if(out, state->rendition.negative, "\033[7m");
	put_if(out, state->rendition.light_background, "\033[47m");
	put_if(out, state->rendition.line_drawing[0], "\033(0");
	put_if(out, state->rendition.line_drawing[1], "\033)0");
	put_if(out, state->rendition.shifted, "\016");
}
