// SPDX-License-Identifier: GPL-2.0-only
/* text and clear: write to the terminal, and blank the display. */

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/draw-text.h"
#include "device/fb.h"
#include "util/input.h"

#define ERASE_SCREEN	"\033[m\033[H\033[2J"

/* In one write, so that the terminal sends only what differs in the end. */
static void write_and_close(const struct display *display, int fd, struct bytes *out)
{
	if (bytes_write(out, fd) < out->len || tcdrain(fd))
		display_failed(display, errno);
	close(fd);
	bytes_free(out);

	/* tcdrain() cannot report that the link is down. */
	if (display_is(display, "state", "down"))
		display_failed(display, EIO);
}

static void select_font(const struct display *display, const char *font)
{
	struct value fonts = display_get(display, "fonts");

	model_require(&display->model, *fonts.text, "choice of fonts");
	if (!display_is(display, "fonts", font))
		usage_error("no font '%s'; %s has: %s", font, display->name, fonts.text);
	if (!display_is(display, "font", font))
		display_set(display, "font", font);
}

static void put_position(struct bytes *out, int fd, unsigned int column, unsigned int row)
{
	struct winsize size;

	if (!ioctl(fd, TIOCGWINSZ, &size) && (column >= size.ws_col || row >= size.ws_row))
		usage_error("--at goes from 0,0 to %d,%d", size.ws_col - 1, size.ws_row - 1);
	bytes_puts(out, value_printf("\033[%u;%uH", row + 1, column + 1).text);
}

static int write_text(char **operands)
{
	unsigned int at[2];
	bool positioned = opt_numbers("at", at, 2);
	struct display display = display_choose();
	struct bytes text = input_words(operands), out = { };
	size_t i;
	int fd;

	if (opt("font"))
		select_font(&display, opt("font"));
	fd = display_open(&display, NODE_TERMINAL, O_WRONLY);

	if (positioned)
		put_position(&out, fd, at[0], at[1]);
	else if (!opt("append"))
		bytes_puts(&out, ERASE_SCREEN);
	/* Another program may have left the terminal without output processing. */
	for (i = 0; i < text.len; i++) {
		if (text.data[i] == '\n')
			emit(&out, '\r');
		emit(&out, text.data[i]);
	}
	bytes_free(&text);
	write_and_close(&display, fd, &out);

	return EXIT_SUCCESS;
}

static int run_text(char **operands)
{
	struct bytes text;

	if (!draw_text_wanted())
		return write_text(operands);

	text = input_words(operands);
	draw_text((char *)text.data);
	bytes_free(&text);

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
	      GROUP(draw_text_flags)),
	.run = run_text,
};

/* Clears the terminal and the framebuffer, or old content would return with the next change. */
static int run_clear(char **operands)
{
	struct display display = display_choose();
	int fd = display_open(&display, NODE_TERMINAL, O_WRONLY);
	struct bytes out = { };
	struct fb fb;

	bytes_puts(&out, ERASE_SCREEN);
	write_and_close(&display, fd, &out);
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
