// SPDX-License-Identifier: GPL-2.0-only
/* The part of "text" that fills an area of a character module. */

#include "commands/cell-text.h"
#include "device/terminal.h"
#include "fonts/typeset.h"
#include "formats/big-digits.h"
#include "formats/text.h"
#include "protocol/area.h"

/* Whether the options ask for an area or large digits, on a module that has no dots to draw. */
bool cell_text_wanted(void)
{
	struct display display;

	if (opt("dry-run") || !(opt("big") || opt("area") || opt("align")))
		return false;
	display = display_choose();
	if (model_has_graphics(&display.model))
		return false;

	model_require(&display.model, !opt("font"), "choice of fonts");
	model_require(&display.model, opt("big") || !opt("size"), "choice of size but --big");
	if (opt("append") || (opt("at") && (opt("area") || opt("align"))))
		usage_error("--%s cannot place this text; use --area alone",
			    opt("at") ? "at" : "append");

	return true;
}

static struct cells enlarged(const struct bytes *text, struct area room)
{
	unsigned int rows = min_t(unsigned int, room.height, BIG_ROWS_MAX);
	struct cells big;

	if (rows < BIG_ROWS_MIN)
		usage_error("--big needs at least %u rows", BIG_ROWS_MIN);
	big = big_digits((char *)text->data, opt_number("size", BIG_ROWS_MIN, rows, rows),
			 room.width);
	/* Part of a number would mislead. */
	if (big.columns > room.width)
		die(EXIT_USAGE, "in large digits the text takes %u columns, and there are %u",
		    big.columns, room.width);

	return big;
}

/* With --at, only the cells of the digits change. */
static void write_big_at(const struct display *display, const struct bytes *text)
{
	const struct nvfd_model *model = &display->model;
	unsigned int at[2];
	struct cells big;

	opt_numbers("at", at, ARRAY_SIZE(at));
	if (at[0] >= model->width || at[1] >= model->height)
		usage_error("--at goes from 0,0 to %u,%u", model->width - 1, model->height - 1);
	big = enlarged(text, (struct area){ 0, 0, model->width - at[0], model->height - at[1] });
	terminal_write_cells(display, &big, at[0], at[1]);
	free(big.cell);
}

/* Of text that is too large, the beginning shows. */
static int place(enum align align, unsigned int room, unsigned int size)
{
	return size > room || align == ALIGN_START ? 0 : align_offset(align, room - size);
}

static void paste_big(struct cells *box, const struct bytes *text)
{
	struct cells big = enlarged(text, (struct area){ 0, 0, box->columns, box->rows });
	enum align across, down;

	align_from_options(&across, &down);
	cells_paste(box, &big, place(across, box->columns, big.columns),
		    place(down, box->rows, big.rows));
	free(big.cell);
}

static void paste_lines(struct cells *box, const struct bytes *text, bool tail)
{
	/* In one row, the end of a line would otherwise push out its beginning. */
	struct cells lines = cells_from_text((char *)text->data,
					     box->rows > 1 ? box->columns : NO_WRAP);
	enum align across, down;
	unsigned int row;
	int top;

	align_from_options(&across, &down);
	top = tail && lines.rows > box->rows ? (int)(box->rows - lines.rows) :
					       place(down, box->rows, lines.rows);
	for (row = 0; row < lines.rows; row++) {
		struct cells line = { lines.columns, 1, lines.cell + row * lines.columns };

		while (line.columns && line.cell[line.columns - 1] == ' ')
			line.columns--;
		cells_paste(box, &line, place(across, box->columns, line.columns), top + row);
	}
	free(lines.cell);
}

static void write_area(const struct display *display, struct bytes *text, bool tail)
{
	struct area area = area_from_options(&display->model);
	struct cells box = cells_new(area.width, area.height);

	if (tail)
		text_keep_last_lines(text, area.height);
	if (opt("big"))
		paste_big(&box, text);
	else
		paste_lines(&box, text, tail);
	terminal_write_cells(display, &box, area.x, area.y);
	free(box.cell);
}

/* Replaces what is in --area with @text. With @tail, its last lines matter most. */
void cell_text(struct bytes *text, bool tail)
{
	struct display display = display_choose();

	if (opt("at"))
		write_big_at(&display, text);
	else
		write_area(&display, text, tail);
	terminal_drain(&display);
}
