// SPDX-License-Identifier: GPL-2.0-only
/* Finds, for each cell, the nearest thing that the module can show. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "layout.h"
#include "text-unicode.h"
#include "text.h"

/* For a family without text commands: the sizes that the terminal draws in. */
static const struct nvfd_font text_drawn_fonts[] = {
	{ "8x8", 8, 8 },
	{ "5x7", 6, 8 },
	{ "8x16", 8, 16 },
	{ "10x14", 12, 16 },
	{ "16x32", 16, 32 },
	{ }
};

/* Return: the font of @model after @font, or its default if that is NULL; NULL at the end. */
const struct nvfd_font *nvfd_font_next(const struct nvfd_model *model,
				       const struct nvfd_font *font)
{
	const struct nvfd_text_ops *ops = nvfd_text_ops_of(model);
	const struct nvfd_font *first = ops ? ops->fonts : text_drawn_fonts;
	u8 flags = model->series->flags;

	for (font = font ? font + 1 : first; font->name; font++)
		if (!(font->needs & ~flags) && !(font->unless & flags) &&
		    nvfd_font_rows(font, model) && nvfd_font_columns(font, model))
			return font;

	return NULL;
}

/* Return: the code of the character of @cell in @table, or -1. */
int nvfd_table_code(const struct nvfd_char_table *table, u32 cell)
{
	const struct nvfd_char_run *run;

	for (run = table->runs; run->chars; run++) {
		int index = nvfd_char_index(run->chars, cell & NVFD_CELL_CHAR);

		if (index >= 0)
			return run->code + index;
	}

	return -1;
}

static bool text_in_font(const struct nvfd_font *font, u32 ch)
{
	const struct nvfd_char_table *table;

	for (table = font->tables; table->runs; table++)
		if (nvfd_table_code(table, ch) >= 0)
			return true;

	return false;
}

/* A module's font, with the set of block elements that may be drawn if the font lacks them. */
struct text_means {
	const struct nvfd_text *text;
	u64 drawable_blocks;
};

static u32 text_cell_for(const void *context, u32 ch)
{
	const struct text_means *means = context;
	const struct nvfd_text_ops *ops = means->text->ops;

	/* Unlike the font's, drawn block elements fill their cells, and so join up. */
	if (nvfd_block_bit(ch) && ops->graphic_writes)
		return ch == NVFD_FULL_BLOCK ? ' ' | NVFD_CELL_REVERSE : ch | NVFD_CELL_DRAWN;

	if (text_in_font(means->text->font, ch))
		return ch;
	if ((nvfd_block_bit(ch) & means->drawable_blocks) ||
	    (ops->extra_chars && nvfd_char_index(ops->extra_chars, ch) >= 0))
		return ch | NVFD_CELL_DRAWN;

	return 0;
}

static void text_resolve_cells(struct nvfd_text *text, const struct nvfd_screen *screen,
			       u64 drawable_blocks)
{
	struct text_means means = { text, drawable_blocks };
	struct nvfd_repertoire repertoire = { text_cell_for, &means, text->ops->reverse };
	unsigned int row, column;

	nvfd_layout(screen, &repertoire, &text->wanted);

	text->wanted_blocks = 0;
	for (row = 0; row < screen->rows; row++) {
		for (column = 0; column < screen->columns; column++) {
			u32 cell = text->wanted.cell[row][column];

			if (cell & NVFD_CELL_DRAWN)
				text->wanted_blocks |= nvfd_block_bit(cell & NVFD_CELL_CHAR);
		}
	}
}

/* Return: as many of the wanted blocks as there are user glyphs, those on show first. */
static u64 text_ration_glyphs(const struct nvfd_text *text)
{
	u64 granted = text->wanted_blocks & text->shown_blocks;
	unsigned int i;

	for (i = 0; i < NVFD_BLOCKS && hweight64(granted) < nvfd_text_glyph_count(text->ops); i++)
		granted |= text->wanted_blocks & BIT_ULL(i);

	return granted;
}

/* Sets &nvfd_text.wanted, and what goes with it, from the cells of @screen. */
void nvfd_text_resolve(struct nvfd_text *text, const struct nvfd_screen *screen)
{
	const struct nvfd_text_ops *ops = text->ops;

	text->shown_blocks = text->wanted_blocks;
	text_resolve_cells(text, screen, GENMASK_ULL(NVFD_BLOCKS - 1, 0));
	if (ops->live_glyphs) {
		u64 granted = text_ration_glyphs(text);

		if (granted != text->wanted_blocks)
			text_resolve_cells(text, screen, granted);
	}

	text->barred_tables = ops->barred_tables ? ops->barred_tables(text) : 0;
}

/* How much the block element in a user glyph would be missed, from the least. */
enum text_glyph_worth {
	TEXT_GLYPH_FREE,
	TEXT_GLYPH_STALE,
	TEXT_GLYPH_SHOWN,
	TEXT_GLYPH_WANTED,
};

static enum text_glyph_worth text_glyph_worth(const struct nvfd_text *text, u32 ch)
{
	if (nvfd_block_bit(ch) & text->wanted_blocks)
		return TEXT_GLYPH_WANTED;
	if (nvfd_block_bit(ch) & text->shown_blocks)
		return TEXT_GLYPH_SHOWN;

	return ch ? TEXT_GLYPH_STALE : TEXT_GLYPH_FREE;
}

/* Return: the user glyph that is for @ch, or else the one best spared. */
static unsigned int text_find_glyph(const struct nvfd_text *text, u32 ch)
{
	const u32 *glyph = text->state.glyph;
	unsigned int i, spare = 0;

	for (i = 0; i < nvfd_text_glyph_count(text->ops); i++) {
		if (glyph[i] == ch)
			return i;
		if (text_glyph_worth(text, glyph[i]) < text_glyph_worth(text, glyph[spare]))
			spare = i;
	}

	return spare;
}

/* Return: the user glyph that shows the block element @ch, having defined it if need be. */
u8 nvfd_text_user_glyph(struct nvfd_text *text, u32 ch)
{
	unsigned int slot = text_find_glyph(text, ch);
	struct nvfd_text_state *state = &text->state;

	if (state->glyph[slot] != ch || !(state->glyphs_defined & BIT(slot)))
		text->ops->define_glyph(text, slot, ch);
	state->glyph[slot] = ch;
	state->glyphs_defined |= BIT(slot);

	return slot;
}
