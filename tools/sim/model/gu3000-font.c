// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the look of a character in each font, and the glyphs that users define. */
#include "module.h"

#define JAPANESE	0
/* The room in the store for a glyph, and for all the glyphs of one size. */
#define GLYPH_ROOM	128
#define SIZE_ROOM	(128 * GLYPH_ROOM)

/* A @face fills the cell. Without one, the 5x7 font is scaled to @glyph_w by @glyph_h. */
static const struct size {
	u8 w, h;
	u8 glyph_w, glyph_h;
	const struct sim_face *face;
} sizes[GU3000_SIZES] = {
	[GU3000_6X8] = { 6, 8, 5, 7 },
	[GU3000_8X16] = { 8, 16, 7, 14, &sim_face_8x16 },
	[GU3000_12X24] = { 12, 24, 10, 21, &sim_face_12x24 },
	[GU3000_16X32] = { 16, 32, 15, 28, &sim_face_8x16 },
	[GU3000_16X16] = { 16, 16, 15, 14 },
	[GU3000_32X32] = { 32, 32, 30, 28 },
};

/* The sizes as 1F 28 65 11 and 21 number them. */
static const u8 saved_sizes[] = {
	0, GU3000_6X8, GU3000_8X16, GU3000_16X16, GU3000_16X32, GU3000_32X32, GU3000_12X24,
};

static const u8 *settings_of(const struct sim *sim)
{
	return sim->gu3000.state.modes.setting;
}

static u32 glyph_bytes(enum gu3000_size size)
{
	return sizes[size].w * sizes[size].h / 8;
}

static bool is_lead_byte(const struct sim *sim, u8 byte)
{
	const u8 *setting = settings_of(sim);
	u8 font = setting[GU3000_FONT];

	if (!setting[GU3000_TWO_BYTE])
		return false;
	if (setting[GU3000_LANGUAGE] != JAPANESE)
		return font == GU3000_8X16 && byte >= 0xa1 && byte <= 0xfe;
	if (font != GU3000_8X16 && !(font == GU3000_16X32 && sim_has(sim, SIM_B)))
		return false;
	return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xef);
}

/* The code that @byte completes, or -1 if it is the first of two. */
int gu3000_assemble(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;
	int code = parser->lead_byte << 8 | byte;

	parser->lead_byte = !parser->lead_byte && is_lead_byte(sim, byte) ? byte : 0;
	return parser->lead_byte ? -1 : code;
}

static enum gu3000_size size_of(const struct sim *sim, u16 code)
{
	u8 font = settings_of(sim)[GU3000_FONT];

	if (code <= 0xff)
		return font;
	return font == GU3000_8X16 ? GU3000_16X16 : GU3000_32X32;
}

/* The step of the cursor. */
struct sim_rect gu3000_font_cell(const struct sim *sim)
{
	const u8 *setting = settings_of(sim);
	const struct size *size = &sizes[setting[GU3000_FONT]];

	return (struct sim_rect){
		.w = size->w * setting[GU3000_MAGNIFY_X],
		.h = size->h * setting[GU3000_MAGNIFY_Y],
	};
}

static int find_slot(const struct sim *sim, enum gu3000_size size, u16 code)
{
	for (int i = 0; i < GU3000_GLYPHS; i++)
		if (sim->gu3000.state.modes.glyph_code[size][i] == code)
			return i;
	return -1;
}

static u32 slot_address(enum gu3000_size size, int slot)
{
	return GU3000_GLYPH_RAM + size * SIZE_ROOM + slot * GLYPH_ROOM;
}

/* Where the store has the dots of @code, or 0 if it is a built-in character. */
static u32 user_glyph(const struct sim *sim, u16 code)
{
	enum gu3000_size size = size_of(sim, code);
	int slot = find_slot(sim, size, code);

	if (slot >= 0 && (code > 0xff || sim->gu3000.state.modes.user_glyphs_on))
		return slot_address(size, slot);
	if (code >= 0x80 && code <= 0xff && settings_of(sim)[GU3000_CODE_PAGE] == GU3000_USER_TABLE)
		return GU3000_FONT_FLASH + size * SIZE_ROOM + (code - 0x80) * glyph_bytes(size);
	return 0;
}

static void embolden(struct sim_glyph *glyph)
{
	for (int x = glyph->w - 1; x > 0; x--)
		glyph->columns[x] |= glyph->columns[x - 1];
}

static void make_proportional(struct sim_char *c, const struct size *size, int pitch)
{
	int unit = size->h > 16 ? 2 : 1, full = c->glyph.w;

	if (c->unicode == ' ') {
		c->w = size->h / 4;
	} else if (c->sized.columns) {
		sim_face_trim(&c->sized);
		c->w = c->w * c->sized.w / size->face->w;
	} else {
		sim_font_trim(&c->glyph);
		c->w = DIV_ROUND_UP(c->w * c->glyph.w, full);
	}
	c->indent = (pitch - 1) * unit;
	c->cell_w = c->indent + c->w + max(pitch - 1, 1) * unit;
	c->blank_w = c->cell_w - c->w + size->h / 4;
}

/* The faces have no bold, so that is made from the 5x7 font. */
static void choose_dots(struct sim_char *c, const struct size *size, bool bold)
{
	c->glyph = sim_font_glyph(c->unicode);
	if (bold)
		embolden(&c->glyph);
	else if (size->face)
		c->sized = sim_face_glyph(size->face, c->unicode);

	if (!c->sized.columns) {
		c->w = size->glyph_w;
		c->h = size->glyph_h;
	}
}

static struct sim_char unmagnified(const struct sim *sim, u16 code, bool bold)
{
	const struct size *size = &sizes[size_of(sim, code)];
	int pitch = sim->gu3000.state.modes.pitch;
	const u8 *setting = settings_of(sim);
	u32 address = user_glyph(sim, code);
	struct sim_char c = {
		.unicode = SIM_UNKNOWN_CHAR,
		.cell_w = size->w,
		.cell_h = size->h,
		.w = size->w,
		.h = size->h,
		.blank_w = sizes[setting[GU3000_FONT]].w,
	};

	if (address && size->h == 8) {
		c.glyph = (struct sim_glyph){ .w = size->w, .h = size->h };
		for (int x = 0; x < size->w; x++)
			c.glyph.columns[x] = gu3000_load(sim, address + x);
		if (bold)
			embolden(&c.glyph);
		c.unicode = sim_font_recognise(&c.glyph);
	} else if (!address) {
		if (code <= 0xff)
			c.unicode = gu7000_to_unicode(code, setting[GU3000_INTERNATIONAL],
						      code < 0x80 ? 0 : setting[GU3000_CODE_PAGE]);
		choose_dots(&c, size, bold);
		if (pitch && code <= 0xff)
			make_proportional(&c, size, pitch);
	}
	return c;
}

/* A dot-unit text is not @styled: it is neither magnified nor bold. */
static struct sim_char shape(const struct sim *sim, u16 code, bool styled)
{
	const u8 *setting = settings_of(sim);
	struct sim_char c = unmagnified(sim, code, styled && setting[GU3000_BOLD]);

	if (styled) {
		c.cell_w *= setting[GU3000_MAGNIFY_X];
		c.blank_w *= setting[GU3000_MAGNIFY_X];
		c.indent *= setting[GU3000_MAGNIFY_X];
		c.w *= setting[GU3000_MAGNIFY_X];
		c.cell_h *= setting[GU3000_MAGNIFY_Y];
		c.h *= setting[GU3000_MAGNIFY_Y];
	}
	c.line_h = c.cell_h;
	return c;
}

struct sim_rect gu3000_measure(struct sim *sim, u16 code, bool styled)
{
	struct sim_char c = shape(sim, code, styled);

	return (struct sim_rect){ 0, 0, c.cell_w, c.cell_h };
}

/* A user's glyph that is too large for a &struct sim_glyph, and so is never read back. */
static void draw_large_glyph(struct sim *sim, u16 code, struct sim_rect cell,
			     struct sim_rect clip, bool reverse)
{
	__uint128_t mask = sim_rows(cell.y, cell.h) & sim_rows(clip.y, clip.h);
	const struct size *size = &sizes[size_of(sim, code)];
	int end = min(cell.x + cell.w, clip.x + clip.w), tall = cell.h / size->h;
	u32 address = user_glyph(sim, code);

	for (int x = max(cell.x, clip.x); x < end; x++) {
		u32 column = address + (x - cell.x) * size->w / cell.w * (size->h / 8);
		__uint128_t dots = 0;

		for (int y = 0; y < size->h; y++)
			if (gu3000_load(sim, column + y / 8) & 0x80 >> y % 8)
				dots |= sim_rows(cell.y + y * tall, tall);
		sim_glass_blend(sim, x, reverse ? ~dots : dots, mask, gu3000_pen(sim));
	}
}

void gu3000_draw_character(struct sim *sim, u16 code, bool styled, struct sim_rect cell,
			   struct sim_rect clip, bool reverse)
{
	struct sim_char c = shape(sim, code, styled);

	c.x = cell.x;
	c.y = cell.y;
	if (c.glyph.w)
		sim_text_draw(sim, &c, clip, gu3000_pen(sim), reverse);
	else
		draw_large_glyph(sim, code, cell, clip, reverse);
}

/* A blank slot for @code. The dots of a seventeenth glyph go to one that is never shown. */
static u32 claim_slot(struct sim *sim, enum gu3000_size size, u16 code)
{
	int slot = find_slot(sim, size, code);

	if (slot < 0)
		slot = find_slot(sim, size, 0);
	if (slot < 0) {
		sim_bad_command(sim);
		return slot_address(size, GU3000_GLYPHS);
	}

	sim->gu3000.state.modes.glyph_code[size][slot] = code;
	for (u32 i = 0; i < glyph_bytes(size); i++)
		gu3000_save(sim, slot_address(size, slot) + i, 0);
	return slot_address(size, slot);
}

static void free_slot(struct sim *sim, enum gu3000_size size, u16 code)
{
	int slot = find_slot(sim, size, code);

	if (slot >= 0)
		sim->gu3000.state.modes.glyph_code[size][slot] = 0;
}

bool gu3000_check_glyphs(const struct sim *sim, const u32 *param, int last)
{
	if (last == 2)
		return param[2] >= param[1];
	return param[0] <= GU3000_8X16 || sim_has(sim, SIM_B);
}

/* Each glyph is its width, and then its columns. */
static bool glyph_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;
	u32 size = parser->param[0], *code = &parser->param[1], last_code = parser->param[2];

	if (parser->data_count++) {
		gu3000_save(sim, parser->address++, byte);
	} else if (byte <= sizes[size].w) {
		parser->address = claim_slot(sim, size, *code);
		parser->data_length = 1 + byte * sizes[size].h / 8;
	} else {
		sim_bad_command(sim);
		return false;
	}
	if (parser->data_count < parser->data_length)
		return true;

	parser->data_count = 0;
	return ++*code <= last_code;
}

void gu3000_define_glyphs(struct sim *sim, const u32 *param)
{
	gu3000_expect_data(sim, glyph_data, 1);
}

void gu3000_delete_glyph(struct sim *sim, const u32 *param)
{
	free_slot(sim, param[0], param[1]);
}

/* 1F 28 67 10 and 11 are for 16x16, and 14 and 15 for 32x32. */
static enum gu3000_size wide_size(const struct sim *sim)
{
	return sim->gu3000.state.parser.code[3] < 0x14 ? GU3000_16X16 : GU3000_32X32;
}

bool gu3000_check_wide_glyph(const struct sim *sim, const u32 *param, int last)
{
	bool japanese = settings_of(sim)[GU3000_LANGUAGE] == JAPANESE;

	if (last)
		return param[1] - (japanese ? 0x40 : 0xa1) < GU3000_GLYPHS;
	if (japanese)
		return param[0] == 0xec;
	return param[0] == 0xfe && wide_size(sim) == GU3000_16X16;
}

void gu3000_define_wide_glyph(struct sim *sim, const u32 *param)
{
	enum gu3000_size size = wide_size(sim);

	gu3000_download(sim, claim_slot(sim, size, param[0] << 8 | param[1]), glyph_bytes(size));
}

void gu3000_delete_wide_glyph(struct sim *sim, const u32 *param)
{
	free_slot(sim, wide_size(sim), param[0] << 8 | param[1]);
}

bool gu3000_check_saved_size(const struct sim *sim, const u32 *param, int last)
{
	return param[0] <= 3 || sim_has(sim, SIM_B);
}

void gu3000_save_glyphs(struct sim *sim, const u32 *param)
{
	enum gu3000_size size = saved_sizes[param[0]];
	struct gu3000 *gu = &sim->gu3000;

	gu3000_move(sim, GU3000_GLYPH_FLASH + size * SIZE_ROOM, slot_address(size, 0),
		    GU3000_GLYPHS * GLYPH_ROOM);
	memcpy(gu->saved_glyph_code[size], gu->state.modes.glyph_code[size],
	       sizeof(gu->saved_glyph_code[size]));
	gu->glyphs_saved[size] = true;
	gu3000_write_flash(sim);
}

static void restore(struct sim *sim, enum gu3000_size size)
{
	struct gu3000 *gu = &sim->gu3000;

	if (!gu->glyphs_saved[size])
		return;
	gu3000_move(sim, slot_address(size, 0), GU3000_GLYPH_FLASH + size * SIZE_ROOM,
		    GU3000_GLYPHS * GLYPH_ROOM);
	memcpy(gu->state.modes.glyph_code[size], gu->saved_glyph_code[size],
	       sizeof(gu->saved_glyph_code[size]));
}

void gu3000_restore_glyphs(struct sim *sim, const u32 *param)
{
	restore(sim, saved_sizes[param[0]]);
}

void gu3000_restore_at_power_up(struct sim *sim)
{
	for (int size = GU3000_6X8; size < GU3000_SIZES; size++) {
		int wanted = size < GU3000_16X16 ? GU3000_RESTORE_LARGER : GU3000_RESTORE_TWO_BYTE;

		if (settings_of(sim)[size == GU3000_6X8 ? GU3000_RESTORE_6X8 : wanted])
			restore(sim, size);
	}
}

void gu3000_define_user_table(struct sim *sim, const u32 *param)
{
	gu3000_download(sim, GU3000_FONT_FLASH + param[0] * SIZE_ROOM, 128 * glyph_bytes(param[0]));
}
