// SPDX-License-Identifier: GPL-2.0-only
/*
 * A copy of what a CU-T shows. These modules cannot be switched off, so the only
 * way to darken one is to clear it, and this puts the text back afterwards.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "cu-t.h"

#define CU_T_GLYPHS		16
#define CU_T_GLYPH_BYTES	6	/* the code, and then the dots */
#define CU_T_DEFAULT_BLINK	0x14

/* @table is the command that selected it, or zero for the one that a jumper chooses. */
struct cu_t_cell {
	u8 code;
	u8 table;
};

/**
 * struct cu_t_shadow - the state of a module
 * @cells: the characters, row after row, as the cursor command numbers them
 * @glyphs: the user glyphs, the oldest first
 * @glyph_count: the number of @glyphs
 * @x: the cursor's column; one past the last if it has overflowed in DC3
 * @y: the cursor's row
 * @line_mode: DC1, DC2 or DC3
 * @cursor: the cursor's look, DC4 to DC7
 * @table: the table for new characters, as in &struct cu_t_cell
 * @blink_speed: how fast the cursor blinks
 * @euro: the international table has the euro sign
 * @flickerless: the module is in flickerless mode
 */
struct cu_t_shadow {
	struct cu_t_cell cells[CU_T_MAX_ROWS * CU_T_MAX_COLUMNS];
	u8 glyphs[CU_T_GLYPHS][CU_T_GLYPH_BYTES];
	u8 glyph_count;
	u8 x;
	u8 y;
	u8 line_mode;
	u8 cursor;
	u8 table;
	u8 blink_speed;
	bool euro;
	bool flickerless;
};

static void cu_t_blank(struct cu_t_cell *cells, unsigned int count)
{
	while (count--)
		*cells++ = (struct cu_t_cell){ .code = ' ' };
}

static void cu_t_shadow_init(struct cu_t_shadow *shadow)
{
	memset(shadow, 0, sizeof(*shadow));
	shadow->line_mode = CU_T_CMD_OVERWRITE;
	shadow->cursor = CU_T_CMD_UNDERLINE_CURSOR;
	shadow->blink_speed = CU_T_DEFAULT_BLINK;
	cu_t_blank(shadow->cells, ARRAY_SIZE(shadow->cells));
}

/* Return: the index of the glyph on @code, or &cu_t_shadow.glyph_count if there is none. */
static unsigned int cu_t_find_glyph(const struct cu_t_shadow *shadow, u8 code)
{
	unsigned int i = 0;

	while (i < shadow->glyph_count && shadow->glyphs[i][0] != code)
		i++;

	return i;
}

static bool cu_t_has_glyph(const struct cu_t_shadow *shadow, u8 code)
{
	return cu_t_find_glyph(shadow, code) < shadow->glyph_count;
}

/* One glyph too many pushes out the oldest. */
static void cu_t_define_glyph(struct cu_t_shadow *shadow, const struct nvfd_model *model,
			      const u8 *definition)
{
	unsigned int room = model->series->flags & CU_T_IS_EARLY ? CU_T_EARLY_GLYPHS : CU_T_GLYPHS;
	unsigned int i = cu_t_find_glyph(shadow, definition[0]);

	if (i == room)
		memmove(shadow->glyphs, shadow->glyphs + 1, --i * sizeof(shadow->glyphs[0]));
	else if (i == shadow->glyph_count)
		shadow->glyph_count++;

	memcpy(shadow->glyphs[i], definition, CU_T_GLYPH_BYTES);
}

static void cu_t_line_feed(struct cu_t_shadow *shadow, const struct nvfd_model *model)
{
	unsigned int last = model->height - 1;

	if (shadow->line_mode == CU_T_CMD_SCROLL_LEFT)
		return;

	if (shadow->y < last) {
		shadow->y++;
	} else if (shadow->line_mode == CU_T_CMD_OVERWRITE) {
		shadow->y = 0;
	} else {
		memmove(shadow->cells, shadow->cells + model->width,
			last * model->width * sizeof(shadow->cells[0]));
		cu_t_blank(shadow->cells + last * model->width, model->width);
	}
}

/* Moves the cursor on by a cell, after putting @character there unless that is NULL. */
static void cu_t_advance(struct cu_t_shadow *shadow, const struct nvfd_model *model,
			 const u8 *character)
{
	struct cu_t_cell *row = shadow->cells + shadow->y * model->width;

	if (shadow->x == model->width) {
		memmove(row, row + 1, --shadow->x * sizeof(*row));
		cu_t_blank(row + shadow->x, 1);
	}
	if (character)
		row[shadow->x] = (struct cu_t_cell){ *character, shadow->table };

	if (++shadow->x == model->width && shadow->line_mode != CU_T_CMD_SCROLL_LEFT) {
		shadow->x = 0;
		cu_t_line_feed(shadow, model);
	}
}

static void cu_t_backspace(struct cu_t_shadow *shadow, const struct nvfd_model *model)
{
	if (shadow->x) {
		shadow->x--;
	} else if (shadow->y && shadow->line_mode != CU_T_CMD_SCROLL_LEFT) {
		shadow->x = model->width - 1;
		shadow->y--;
	}
}

static void cu_t_follow_escape(struct cu_t_shadow *shadow, const struct nvfd_parser *module)
{
	const struct nvfd_model *model = module->model;
	const u8 *params = module->head + 2;

	switch (module->head[1]) {
	case CU_T_ESC_DEFINE_GLYPH:
		cu_t_define_glyph(shadow, model, params);
		break;
	case CU_T_ESC_CURSOR:
		if (params[0] < model->width * model->height) {
			shadow->x = params[0] % model->width;
			shadow->y = params[0] / model->width;
		}
		break;
	case CU_T_ESC_INITIALISE:
		cu_t_shadow_init(shadow);
		break;
	case CU_T_ESC_FLICKERLESS:
		shadow->flickerless = true;
		break;
	case CU_T_ESC_BLINK_SPEED:
		shadow->blink_speed = params[0];
		break;
	}
}

static void cu_t_shadow_follow(void *data, const struct nvfd_parser *module)
{
	const struct nvfd_model *model = module->model;
	struct cu_t_shadow *shadow = data;
	u8 code = module->head[0];

	if (code >= ' ' || cu_t_has_glyph(shadow, code)) {
		cu_t_advance(shadow, model, &code);
		return;
	}
	if (model->series->flags & CU_T_IS_EARLY && CU_T_LATER_CODES & BIT(code))
		return;

	switch (code) {
	case CU_T_CMD_BACKSPACE:
		cu_t_backspace(shadow, model);
		break;
	case CU_T_CMD_TAB:
		cu_t_advance(shadow, model, NULL);
		break;
	case CU_T_CMD_LINE_FEED:
		cu_t_line_feed(shadow, model);
		break;
	case CU_T_CMD_HOME:
		shadow->y = 0;
		shadow->x = 0;
		break;
	case CU_T_CMD_RETURN:
		shadow->x = 0;
		break;
	case CU_T_CMD_CLEAR:
		cu_t_blank(shadow->cells, ARRAY_SIZE(shadow->cells));
		break;
	case CU_T_CMD_CLEAR_ROW:
		cu_t_blank(shadow->cells + shadow->y * model->width, model->width);
		break;
	case CU_T_CMD_OVERWRITE ... CU_T_CMD_SCROLL_LEFT:
		shadow->line_mode = code;
		if (code != CU_T_CMD_SCROLL_LEFT && shadow->x == model->width)
			shadow->x--;
		break;
	case CU_T_CMD_UNDERLINE_CURSOR ... CU_T_CMD_BLINK_CURSOR:
		shadow->cursor = code;
		break;
	case CU_T_CMD_CT0:
		shadow->euro = false;
		shadow->table = code;
		break;
	case CU_T_CMD_CT1:
		shadow->table = code;
		break;
	case CU_T_CMD_EURO:
		shadow->euro = true;
		break;
	case CU_T_CMD_ESC:
		cu_t_follow_escape(shadow, module);
		break;
	}
}

/* A glyph may sit on the space or on the commands that blank, and only a reset removes it. */
static void cu_t_shadow_darken(struct nvfd_buf *out, const struct nvfd_parser *module)
{
	if (nvfd_cu_t.needs_reset(module))
		nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_INITIALISE);
	nvfd_emit(out, CU_T_CMD_NO_CURSOR, CU_T_CMD_CLEAR, CU_T_CMD_ESC, CU_T_ESC_BRIGHTNESS, 0);
}

/* Stands for the table of the cells that hold user glyphs; no command has this code. */
#define CU_T_GLYPH_PASS		0xff

/* Writes the cells of one table, or those that hold user glyphs. */
static void cu_t_restore_cells(const struct cu_t_shadow *shadow, const struct nvfd_model *model,
			       u8 pass, struct nvfd_buf *out)
{
	unsigned int at, cursor = UINT_MAX;

	for (at = 0; at < model->width * model->height; at++) {
		struct cu_t_cell cell = shadow->cells[at];
		bool glyph = cu_t_has_glyph(shadow, cell.code);

		if ((glyph ? CU_T_GLYPH_PASS : cell.table) != pass || (!glyph && cell.code <= ' '))
			continue;

		if (cursor != at)
			nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_CURSOR, at);
		nvfd_emit(out, cell.code);
		cursor = at + 1;
	}
}

/* Modes come before glyphs, which may take the modes' codes away. */
static void cu_t_shadow_restore(const void *data, const struct nvfd_model *model,
				struct nvfd_buf *out)
{
	const struct cu_t_shadow *shadow = data;
	bool line_mode_first = cu_t_has_glyph(shadow, shadow->line_mode);
	unsigned int at = shadow->y * model->width + min_t(u8, shadow->x, model->width - 1);
	unsigned int i;

	nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_INITIALISE, shadow->cursor,
		  CU_T_CMD_ESC, CU_T_ESC_BRIGHTNESS, 0,
		  CU_T_CMD_ESC, CU_T_ESC_BLINK_SPEED, shadow->blink_speed);

	cu_t_restore_cells(shadow, model, 0, out);
	if (shadow->table) {
		nvfd_emit(out, CU_T_CMD_CT1);
		cu_t_restore_cells(shadow, model, CU_T_CMD_CT1, out);
		nvfd_emit(out, CU_T_CMD_CT0);
		cu_t_restore_cells(shadow, model, CU_T_CMD_CT0, out);
		nvfd_emit(out, shadow->table);
	}
	if (shadow->euro)
		nvfd_emit(out, CU_T_CMD_EURO);
	if (line_mode_first)
		nvfd_emit(out, shadow->line_mode);

	for (i = 0; i < shadow->glyph_count; i++) {
		nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_DEFINE_GLYPH);
		nvfd_buf_put(out, shadow->glyphs[i], CU_T_GLYPH_BYTES);
	}
	cu_t_restore_cells(shadow, model, CU_T_GLYPH_PASS, out);

	/* In DC1 until here, so that writing the last cell did not scroll. */
	if (!line_mode_first)
		nvfd_emit(out, shadow->line_mode);
	nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_CURSOR, at);
	if (shadow->x == model->width)
		nvfd_emit(out, cu_t_has_glyph(shadow, CU_T_CMD_TAB) ?
			  shadow->cells[at].code : CU_T_CMD_TAB);
	if (shadow->flickerless)
		nvfd_emit(out, CU_T_CMD_ESC, CU_T_ESC_FLICKERLESS);
}

const struct nvfd_shadow_ops nvfd_cu_t_shadow = {
	.size = sizeof(struct cu_t_shadow),
	.follow = cu_t_shadow_follow,
	.darken = cu_t_shadow_darken,
	.restore = cu_t_shadow_restore,
};
