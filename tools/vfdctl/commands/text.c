// SPDX-License-Identifier: GPL-2.0-only
/* text and clear: show text as it comes, and blank the display. */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "commands/cell-text.h"
#include "commands/commands.h"
#include "commands/draw-text.h"
#include "device/claim.h"
#include "device/fb.h"
#include "device/terminal.h"
#include "formats/text.h"
#include "util/alloc.h"

/* No glass has room for more lines than this. */
#define LINES_MAX	32

static void select_font(const struct display *display, const char *font)
{
	struct value fonts = display_get(display, "fonts");

	model_require(&display->model, *fonts.text, "choice of fonts");
	if (!display_is(display, "fonts", font))
		usage_error("no font '%s'; %s has: %s", font, display->name, fonts.text);
	if (!display_is(display, "font", font))
		display_set(display, "font", font);
}

/* Return: a blank terminal of the display's size, with its cursor at @at. */
static struct nvfd_term *new_term(const struct display *display, const unsigned int *at)
{
	const struct nvfd_font *font = terminal_font(display);
	unsigned int columns = nvfd_font_columns(font, &display->model);
	unsigned int rows = nvfd_font_rows(font, &display->model);
	struct nvfd_term *term;

	if (at[0] >= columns || at[1] >= rows)
		usage_error("--at goes from 0,0 to %u,%u", columns - 1, rows - 1);
	term = xcalloc(1, sizeof(*term));
	nvfd_term_init(term, rows, columns);
	nvfd_term_move(term, at[1], at[0]);

	return term;
}

/* Another program may have left the terminal without output processing. */
static void put_with_returns(struct bytes *out, const struct bytes *text)
{
	size_t i;

	for (i = 0; i < text->len; i++) {
		if (text->data[i] == '\n')
			emit(out, '\r');
		emit(out, text->data[i]);
	}
}

/*
 * Other programs may write between two pieces. So a terminal in memory gets the text
 * too, and each piece begins by giving the real one the cursor and the modes of that.
 */
static void write_to_terminal(struct text_source *source, const unsigned int *at)
{
	struct display display = display_choose();
	struct bytes piece = { }, out = { };
	struct nvfd_term *ours;
	bool first;

	if (opt("font"))
		select_font(&display, opt("font"));
	ours = new_term(&display, at);

	for (first = true; text_next(source, &piece); first = false) {
		bool appends = opt("append") && !opt("at");
		size_t start;

		if (first && !opt("at"))
			bytes_puts(&out, appends ? TERMINAL_SOFT_RESET : TERMINAL_FULL_RESET);
		else if (!appends && !ours->parser.state)
			terminal_restate(&out, ours, memchr(piece.data, '\t', piece.len));
		start = out.len;
		put_with_returns(&out, &piece);
		nvfd_term_write(ours, out.data + start, out.len - start, &(struct nvfd_buf){ });
		terminal_write(&display, &out);
		bytes_free(&out);
	}
	terminal_drain(&display);
	free(ours);
}

/* New lines of standard input push the old ones out of the area. */
static void show_in_area(struct text_source *source, void (*show)(struct bytes *text, bool tail))
{
	unsigned int lines = opt_number("lines", 1, LINES_MAX, opt("big") ? 1 : LINES_MAX);
	struct bytes text = { }, piece = { };

	while (text_next(source, &piece)) {
		bytes_put(&text, piece.data, piece.len);
		if (source->is_input || opt("lines"))
			text_keep_last_lines(&text, lines);
		show(&text, source->is_input);
	}
	bytes_free(&text);
}

static int run_text(char **operands)
{
	struct text_source source = text_open(operands);
	unsigned int at[2] = { };

	opt_numbers("at", at, ARRAY_SIZE(at));
	if (cell_text_wanted())
		show_in_area(&source, cell_text);
	else if (draw_text_wanted())
		show_in_area(&source, draw_text);
	else if (opt("lines"))
		usage_error("--lines goes with --area or --big");
	else
		write_to_terminal(&source, at);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	.name = "text",
	.operands = "[TEXT]...",
	.summary = "show text, from the operands or standard input",
	.max_operands = ANY_NUMBER,
	FLAGS({ "at", "COLUMN,ROW", "write there, counting from 0, and keep the rest" },
	      { "append", NULL, "go on where the last text ended", 'a' },
	      { "font", "NAME", "a font that info lists, or a system font's name or file" },
	      GROUP(draw_text_flags),
	      { "big", NULL, "digits as high as the glass, or as the area" },
	      { "lines", "N", "show only the last N lines in the area" }, FLAG_ENCODING),
	.run = run_text,
};

/* Clears the terminal and the framebuffer, or old content would return with the next change. */
static int run_clear(char **operands)
{
	struct display display = display_choose();
	struct bytes out = { };
	struct fb fb;

	/* A user may have been given the terminal and the framebuffer, but not the raw device. */
	if (!access(display_node(&display, NODE_RAW).text, R_OK | W_OK))
		claim_end_all(&display);

	bytes_puts(&out, TERMINAL_FULL_RESET);
	terminal_write(&display, &out);
	terminal_drain(&display);
	bytes_free(&out);
	if (!model_has_graphics(&display.model))
		return EXIT_SUCCESS;

	fb = fb_open(&display, O_WRONLY);
	fb_draw(&fb, &(struct picture){ });
	fb_sync(&fb);
	close(fb.fd);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.summary = "blank the glass, the terminal and the framebuffer",
	.run = run_clear,
};
