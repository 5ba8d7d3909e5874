// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal, from bytes to the glass.
 *
 * The screen does not depend on how the bytes are split into writes, and stays
 * well formed. No text becomes a command or relies on undocumented behaviour.
 * Plain rows read the same on the glass, and painting again sends nothing.
 */
#include <ctype.h>

#include "fuzz.h"
#include "input.h"
#include "term/term.h"
#include "term/text.h"

#define ANSWERS_MAX	1024

static struct nvfd_term term, bytewise;
static struct nvfd_text text;

static bool has_text(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->text;
}

/* From the blocks that have tables, stand-ins, shapes or unusual widths. */
static void append_special(struct input *out, struct dice *dice)
{
	unsigned int ch = PICK(dice, 0x80, 0x100, 0x300, 0x380, 0x400, 0x2000, 0x2080, 0x2180,
			       0x2200, 0x2500, 0x2580, 0x2580, 0x3080, 0xff00, 0xff80);

	append_char(out, ch + roll(dice, ch == 0x2580 ? 0x20 : 0x80));
}

static void append_sequence(struct input *out, struct dice *dice)
{
	append(out, one_in(dice, 4) ? "\033[?" : "\033[");
	for (int left = roll(dice, 3); left; left--)
		append(out, left > 1 ? "%u;" : "%u", roll(dice, PICK(dice, 9, 9, 50, 65536)));
	append(out, "%c", '@' + roll(dice, 63));
}

static void append_output(struct input *out, struct dice *dice)
{
	static const char *const phrases[] = {
		"\r\n", "\r\nLine 2", "Some plain words ", "\033[7m", "\033[m", "\033[?25h",
		"\033[?25l", "\033[H\033[J", "\033[K", "\033[99b", "\033M", "\033(0", "\016",
		"\0337", "\0338", "\033c", "\033]0;", "\033[4h", "\033[6n", "\t", "\b",
	};

	switch (roll(dice, 4)) {
	case 0:
		append(out, "%c", roll(dice, 256));
		break;
	case 1:
		append_special(out, dice);
		break;
	case 2:
		append_sequence(out, dice);
		break;
	default:
		append(out, "%s", phrases[roll(dice, ARRAY_SIZE(phrases))]);
	}
}

static void require_well_formed(const struct nvfd_screen *screen)
{
	REQUIRE(screen->rows == nvfd_font_rows(text.font, rig_model));
	REQUIRE(screen->columns == nvfd_font_columns(text.font, rig_model));
	REQUIRE(screen->cursor.row < screen->rows && screen->cursor.column < screen->columns);

	for (unsigned int row = 0; row < screen->rows; row++) {
		for (unsigned int column = 0; column < screen->columns; column++) {
			u32 ch = screen->cell[row][column] & NVFD_CELL_CHAR;

			REQUIRE(ch >= ' ' && ch <= 0x10ffff && (ch < 0x7f || ch >= 0xa0));
		}
	}
}

static void write_some(struct dice *dice)
{
	NVFD_BUF_ON_STACK(answers, ANSWERS_MAX);
	NVFD_BUF_ON_STACK(bytewise_answers, ANSWERS_MAX);
	static struct input output;
	const u8 *bytes = (const u8 *)output.bytes;

	output.len = 0;
	for (int left = 1 + roll(dice, 24); left; left--)
		append_output(&output, dice);

	nvfd_term_write(&term, bytes, output.len, &answers);
	for (size_t i = 0; i < output.len; i++)
		nvfd_term_write(&bytewise, bytes + i, 1, &bytewise_answers);

	REQUIRE(!memcmp(&term.screen, &bytewise.screen, sizeof(term.screen)));
	REQUIRE(answers.len == bytewise_answers.len);
	REQUIRE(!memcmp(answers.data, bytewise_answers.data, answers.len));
	/* An answer is typed input, so it must never be a line that a shell would run. */
	REQUIRE(!memchr(answers.data, '\n', answers.len));
	REQUIRE(!memchr(answers.data, '\r', answers.len));
	require_well_formed(&term.screen);
}

/* Return: false if @row has anything but blanks, digits and letters. */
static bool plain_row(const struct nvfd_screen *screen, unsigned int row, char *line)
{
	unsigned int len = 0;

	for (unsigned int column = 0; column < screen->columns; column++) {
		u32 cell = screen->cell[row][column];

		if (cell > 0x7f || (cell != ' ' && !isalnum(cell)))
			return false;
		line[column] = cell;
		if (cell != ' ')
			len = column + 1;
	}
	line[len] = '\0';

	return true;
}

static void require_plain_rows_shown(const struct nvfd_screen *screen)
{
	char glass[SIM_DUMP_SIZE], line[NVFD_MAX_COLUMNS + 1];
	char *rest = glass;

	sim_text(rig.sim, glass, sizeof(glass));
	for (unsigned int row = 0; row < screen->rows; row++) {
		const char *shown = strsep(&rest, "\n") ?: "";

		if (plain_row(screen, row, line))
			REQUIRE(!strcmp(line, shown));
	}
}

static void paint(enum nvfd_glass glass)
{
	static u8 bytes[NVFD_PAINT_MAX];
	struct nvfd_buf update = { .data = bytes, .size = sizeof(bytes) };
	const struct nvfd_screen *view = nvfd_term_view(&term);

	require_well_formed(view);
	nvfd_text_paint(&text, view, glass, &update);
	glass_update(&update);
	REQUIRE(!sim_stats(rig.sim)->open_uses);
	require_plain_rows_shown(view);

	nvfd_buf_clear(&update);
	nvfd_text_paint(&text, view, NVFD_GLASS_KEPT, &update);
	REQUIRE(!update.len);
}

static void change_font(struct dice *dice)
{
	const struct nvfd_font *font = text.font;

	for (int left = 1 + roll(dice, 4); left; left--)
		font = nvfd_font_next(rig_model, font) ?: nvfd_font_next(rig_model, NULL);

	nvfd_text_set_font(&text, font);
	nvfd_term_resize(&term, nvfd_font_rows(font, rig_model),
			 nvfd_font_columns(font, rig_model));
	nvfd_term_resize(&bytewise, term.screen.rows, term.screen.columns);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	enum nvfd_glass glass = NVFD_GLASS_BLANK;
	struct dice dice = { data, size };
	struct nvfd_cost_model costs;

	rig_create_any(&dice, has_text);
	rig_blank();
	costs = rig_any_costs(&dice);
	nvfd_text_init(&text, rig_model, &costs);
	nvfd_term_init(&term, text.wanted.rows, text.wanted.columns);
	bytewise = term;

	while (dice.left) {
		if (one_in(&dice, 8))
			change_font(&dice);
		write_some(&dice);
		if (!one_in(&dice, 4)) {
			nvfd_term_end_redraw(&term);
			nvfd_term_end_redraw(&bytewise);
		}
		paint(glass);
		glass = glass_mishap(&dice);
	}

	return 0;
}
