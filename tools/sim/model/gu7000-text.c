// SPDX-License-Identifier: GPL-2.0-only
/* GU-7000: characters, cursor movement and downloaded glyphs. */
#include "module.h"

/* Nobody has measured these: they are the slowest that is thought plausible. */
#define CHARACTER_US	1000
#define CLEAR_US	10000
#define LINE_SCROLL_US	10000

/* In a dot-unit text */
#define REVERSE_OFF	0x10
#define REVERSE_ON	0x11

#define JAPANESE	0

#define LEFT_SPACE	BIT(0)
#define PROPORTIONAL	BIT(1)

static int cell_width(const struct gu7000 *gu)
{
	return (gu->large_font ? 8 : 6 + (gu->width_mode & LEFT_SPACE)) * gu->magnify_x;
}

static int line_height(const struct gu7000 *gu)
{
	return (gu->large_font ? 16 : 8) * gu->magnify_y;
}

void gu7000_home(struct sim *sim, const u16 *param)
{
	struct sim_rect area = gu7000_area(sim);

	gu7000_window(sim)->x = area.x;
	gu7000_window(sim)->y = area.y;
}

void gu7000_carriage_return(struct sim *sim, const u16 *param)
{
	gu7000_window(sim)->x = gu7000_area(sim).x;
}

void gu7000_clear(struct sim *sim, const u16 *param)
{
	sim_glass_clear(sim, gu7000_drawing_area(sim));
	gu7000_home(sim, NULL);
	gu7000_take_time(sim, CLEAR_US);
}

void gu7000_backspace(struct sim *sim, const u16 *param)
{
	struct gu7000_window *window = gu7000_window(sim);
	struct sim_rect area = gu7000_area(sim);
	int w = cell_width(&sim->gu7000), h = line_height(&sim->gu7000);

	if (window->x - w >= area.x) {
		window->x -= w;
	} else if (window->mode != GU7000_HORIZONTAL && window->y - h >= area.y) {
		window->x = area.x + max(area.w / w - 1, 0) * w;
		window->y -= h;
	}
}

void gu7000_line_feed(struct sim *sim, const u16 *param)
{
	struct gu7000_window *window = gu7000_window(sim);
	struct sim_rect area = gu7000_area(sim);
	int h = line_height(&sim->gu7000);

	if (window->mode == GU7000_HORIZONTAL)
		return;

	if (window->y + 2 * h <= area.y + area.h) {
		window->y += h;
	} else if (window->mode == GU7000_OVERWRITE && sim->info.family == SIM_GU_D) {
		window->y = area.y;
	} else if (window->mode == GU7000_OVERWRITE) {
		gu7000_home(sim, NULL);
	} else {
		sim_glass_shift(sim, gu7000_drawing_area(sim), 0, -h);
		gu7000_take_time(sim, LINE_SCROLL_US);
	}
}

/* Move the cursor's line left until @w dots fit at its end. */
static void scroll_line(struct sim *sim, int w)
{
	struct gu7000 *gu = &sim->gu7000;
	struct gu7000_window *window = gu7000_window(sim);
	struct sim_rect line = gu7000_drawing_area(sim);
	int dots = min(w, window->x - line.x);

	line.h = min(line_height(gu), line.y + line.h - window->y);
	line.y = window->y;
	sim_glass_shift(sim, line, -dots, 0);
	window->x -= dots;

	gu7000_take_time(sim, LINE_SCROLL_US);
	if (gu->scroll_speed == 1)
		gu->parser.us += w * GU7000_TICK_US / 2;
	else if (gu->scroll_speed)
		gu->parser.us += w * (gu->scroll_speed - 1) * GU7000_TICK_US;
}

/* Returns true if @w dots did not fit and the cursor has gone to make room. */
static bool make_room(struct sim *sim, int w)
{
	struct gu7000_window *window = gu7000_window(sim);
	struct sim_rect area = gu7000_area(sim);

	if (window->x + w <= area.x + area.w)
		return false;

	if (window->mode == GU7000_HORIZONTAL) {
		scroll_line(sim, w);
	} else {
		gu7000_carriage_return(sim, NULL);
		gu7000_line_feed(sim, NULL);
	}
	return true;
}

static void move_right(struct sim *sim, int w)
{
	struct gu7000_window *window = gu7000_window(sim);
	struct sim_rect area = gu7000_area(sim);

	window->x = min(window->x + w, area.x + area.w);
}

void gu7000_tab(struct sim *sim, const u16 *param)
{
	int w = cell_width(&sim->gu7000);

	if (!make_room(sim, w) || gu7000_window(sim)->mode == GU7000_HORIZONTAL)
		move_right(sim, w);
}

static struct gu7000_user_glyph *find_glyph(struct gu7000 *gu, u8 code)
{
	for (int i = 0; i < GU7000_GLYPHS; i++)
		if (gu->user[i].code == code)
			return &gu->user[i];
	return NULL;
}

static struct sim_char small_shape(struct gu7000 *gu, u8 code, int magnify_x, int magnify_y)
{
	const struct gu7000_user_glyph *user = gu->user_glyphs_on ? find_glyph(gu, code) : NULL;
	bool proportional = gu->width_mode & PROPORTIONAL;
	int left = gu->width_mode & LEFT_SPACE, right = 1;
	struct sim_char c = {
		.cell_h = 8 * magnify_y,
		.line_h = 8 * magnify_y,
		.blank_w = (left + (proportional ? 2 : 5) + right) * magnify_x,
	};

	if (!user) {
		c.unicode = gu7000_to_unicode(code, gu->international, gu->code_page);
		c.glyph = sim_font_glyph(c.unicode);
	} else {
		c.glyph = user->glyph;
		/* A 7x8 glyph fills the cell, and is cut to fit a narrow one. */
		if (c.glyph.h == 8) {
			c.glyph.w = 6 + left;
			left = 0;
			right = 0;
			proportional = false;
		}
		c.unicode = sim_font_recognise(&c.glyph);
	}
	if (proportional)
		sim_font_trim(&c.glyph);

	c.indent = left * magnify_x;
	c.w = c.glyph.w * magnify_x;
	c.h = c.glyph.h * magnify_y;
	c.cell_w = c.indent + c.w + right * magnify_x;
	return c;
}

/* The 8x16 font has no downloaded glyphs, and ignores the width mode. */
static struct sim_char large_shape(u16 unicode, int cells, int magnify_x, int magnify_y)
{
	return (struct sim_char){
		.unicode = unicode,
		.glyph = sim_font_glyph(unicode),
		.sized = sim_face_glyph(&sim_face_8x16, unicode),
		.w = 8 * cells * magnify_x,
		.cell_w = 8 * cells * magnify_x,
		.blank_w = 8 * magnify_x,
		.h = 16 * magnify_y,
		.cell_h = 16 * magnify_y,
		.line_h = 16 * magnify_y,
	};
}

static bool is_lead_byte(const struct gu7000 *gu, u8 code)
{
	if (!gu->large_font || !gu->two_byte_mode)
		return false;
	if (gu->language == JAPANESE)
		return (code >= 0x81 && code <= 0x9f) || (code >= 0xe0 && code <= 0xef);
	return code >= 0xa1 && code <= 0xfe;
}

/* Returns false if @code is only the first half of a character. */
static bool shape(struct gu7000 *gu, u8 code, int magnify_x, int magnify_y, struct sim_char *c)
{
	if (gu->parser.lead_byte) {
		gu->parser.lead_byte = 0;
		*c = large_shape(SIM_UNKNOWN_CHAR, 2, magnify_x, magnify_y);
	} else if (is_lead_byte(gu, code)) {
		gu->parser.lead_byte = code;
	} else if (gu->large_font) {
		*c = large_shape(gu7000_to_unicode(code, gu->international, gu->code_page), 1,
				 magnify_x, magnify_y);
	} else {
		*c = small_shape(gu, code, magnify_x, magnify_y);
	}
	return !gu->parser.lead_byte;
}

void gu7000_character(struct sim *sim, u8 code)
{
	struct gu7000 *gu = &sim->gu7000;
	struct sim_char c;

	if (!shape(gu, code, gu->magnify_x, gu->magnify_y, &c))
		return;
	gu7000_take_time(sim, CHARACTER_US * gu->magnify_x * gu->magnify_y);
	make_room(sim, c.cell_w);
	c.x = gu7000_window(sim)->x;
	c.y = gu7000_window(sim)->y;
	sim_text_draw(sim, &c, gu7000_drawing_area(sim), gu->pen, gu->reverse);
	move_right(sim, c.cell_w);
}

static void dot_character(struct sim *sim, u8 code)
{
	struct gu7000 *gu = &sim->gu7000;
	struct sim_char c;

	if (!shape(gu, code, 1, 1, &c))
		return;
	c.x = gu->text_x;
	c.y = gu->parser.image.y;
	sim_text_draw(sim, &c, gu->parser.clip, gu->pen, gu->parser.text_reverse);
	gu->text_x = min(gu->text_x + c.cell_w, sim->glass.memory_w);
	gu7000_take_time(sim, CHARACTER_US);
}

static bool dot_text_data(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;

	if (byte == REVERSE_OFF || byte == REVERSE_ON)
		parser->text_reverse = byte == REVERSE_ON;
	else if (byte >= ' ')
		dot_character(sim, byte);
	else
		sim_open_use(sim);
	return ++parser->data_count < parser->param[3];
}

/* It leaves the cursor alone, and is cut off at the edge of its window. */
void gu7000_dot_text(struct sim *sim, const u16 *param)
{
	struct gu7000 *gu = &sim->gu7000;
	bool follows = param[0] == GU7000_TEXT_FOLLOWS;
	int x = param[0], y = param[1];

	if (follows) {
		x = gu->text_x;
		if (gu->selected && sim->option[OPT_WINDOW_CURSOR] == CURSOR_RELATIVE)
			x -= gu7000_window(sim)->area.x;
	}

	gu->parser.clip = gu7000_place(sim, &x, &y);
	gu->parser.image.y = y;
	gu->parser.text_reverse = gu->reverse;
	gu->text_x = x;
	if (param[3])
		gu->parser.data = dot_text_data;
}

static void store_glyph(struct sim *sim, u8 code, const struct sim_glyph *glyph)
{
	struct gu7000 *gu = &sim->gu7000;
	struct gu7000_user_glyph *slot = find_glyph(gu, code) ?: find_glyph(gu, 0);

	if (slot)
		*slot = (struct gu7000_user_glyph){ code, *glyph };
	else
		sim_bad_command(sim);
}

/* Each glyph is its width, then a byte a column. */
static bool glyph_data(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;
	struct sim_glyph *glyph = &parser->glyph;
	u16 *code = &parser->param[1], last_code = parser->param[2];
	int column = parser->data_count++ - 1;

	if (column < 0) {
		*glyph = (struct sim_glyph){ .w = byte, .h = byte == 5 ? 7 : 8 };
		if (byte == 5 || byte == 7)
			return true;
		sim_bad_command(sim);
		return false;
	}

	glyph->columns[column] = glyph->h == 7 ? byte & 0xfe : byte;
	if (column + 1 < glyph->w)
		return true;

	store_glyph(sim, *code, glyph);
	parser->data_count = 0;
	return ++*code <= last_code;
}

void gu7000_define_glyphs(struct sim *sim, const u16 *param)
{
	if (param[2] < param[1])
		sim_bad_command(sim);
	else
		sim->gu7000.parser.data = glyph_data;
}

void gu7000_delete_glyph(struct sim *sim, const u16 *param)
{
	struct gu7000_user_glyph *slot = find_glyph(&sim->gu7000, param[1]);

	if (slot)
		slot->code = 0;
}
