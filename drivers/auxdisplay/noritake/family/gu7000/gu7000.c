// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command table and the series of the GU-7000 family. Its datasheets give no busy
 * times. One measurement exists, of an image byte; the other times are generous guesses.
 */

#include <linux/kernel.h>

#include "gu7000.h"

/* Without a busy line, whatever exceeds a plain byte gets this many times as long. */
#define GU7000_CAUTION		6
#define GU7000_CHARACTER_US	170	/* for each cell that it covers */
#define GU7000_SWEEP_US		2000	/* clearing or scrolling a window */
#define GU7000_INITIALISE_US	10000
#define GU7000_TICK_MS		14	/* the unit of display actions */

#define GU7000_MEMORY_MAX	512
#define GU7000_LAST_MACRO	4
/* As the column of a text at any dot: where the last such text ended. */
#define GU7000_CONTINUE		0xffff

#define GU7000_LARGE_FONT	2
#define GU7000_LARGE_CELLS	3	/* that a character of 8x16 dots covers */
#define GU7000_JAPANESE		0
#define GU7000_KOREAN		1
/* How the two commands begin that unlock a flash memory. The second is the GU-D's. */
#define GU7000_REWRITE_CODE	0x1c7c4dd0
#define GU7000_SET_UP_CODE	0x1f286501

/* Modes are restored in this order, and the line mode belongs to a window. */
enum gu7000_mode {
	GU7000_LINE_MODE = NVFD_MODE_FIRST,
	GU7000_CURSOR,
	GU7000_USER_GLYPHS,
	GU7000_INTERNATIONAL_SET,
	GU7000_CODE_PAGE,
	GU7000_SCROLL_SPEED,
	GU7000_REVERSE,
	GU7000_MIXTURE,
	GU7000_PITCH,
	GU7000_MAGNIFICATION,
	GU7000_SCREEN_MODE,
	GU7000_WINDOW,
	GU7000_FONT,
	GU7000_TWO_BYTE,
	/* The language says which bytes begin a two-byte character. */
	GU7000_LANGUAGE = NVFD_MODE_ESCAPES,
};

#define GU7000_TWO_BYTE_MODES	(BIT(GU7000_FONT) | BIT(GU7000_TWO_BYTE) | BIT(GU7000_LANGUAGE))

static unsigned int gu7000_memory_width(const struct nvfd_model *model)
{
	return model->memory_width ?: GU7000_MEMORY_MAX;
}

static unsigned int gu7000_rows(const struct nvfd_model *model)
{
	return model->height;
}

static unsigned int gu7000_memory_bytes(const struct nvfd_model *model)
{
	return gu7000_memory_width(model) * gu7000_bands(model);
}

/* Ranges that depend on the model: positions count from 0 and sizes from 1. */
#define POSITION(unit)	{ .min = 0, .wide = true, .count = gu7000_##unit }
#define SIZE(unit)	{ .min = 1, .wide = true, .count = gu7000_##unit }

u32 nvfd_gu7000_worst_us(const struct nvfd_parser *p)
{
	u32 extra = p->busy_us - GU7000_BYTE_US;

	/* Anything longer than initialising is a timed action, and no guess. */
	return GU7000_BLIND_BYTE_US + extra +
	       min_t(u32, extra, GU7000_INITIALISE_US) * (GU7000_CAUTION - 1);
}

/* The times of display actions are given as approximate. */
static void gu7000_add_action_ms(struct nvfd_parser *p, u32 ms)
{
	p->busy_us += min_t(u32, ms + ms / 8, NVFD_LONGEST_WAIT_MS) * 1000;
}

static bool gu7000_may_scroll(const struct nvfd_parser *p)
{
	return gu7000_priv(p)->scrolling & BIT(gu7000_priv(p)->window);
}

static unsigned int gu7000_magnification_x(const struct nvfd_parser *p)
{
	return p->modes.of[GU7000_MAGNIFICATION].bytes[4];
}

static void gu7000_start_line_feed(struct nvfd_parser *p)
{
	if (gu7000_may_scroll(p))
		p->busy_us += GU7000_SWEEP_US;
}

static void gu7000_start_tab(struct nvfd_parser *p)
{
	unsigned int speed = nvfd_mode_value(p, GU7000_SCROLL_SPEED);

	gu7000_start_line_feed(p);
	if (gu7000_may_scroll(p))
		gu7000_add_action_ms(p, speed * 7 * gu7000_magnification_x(p) * GU7000_TICK_MS);
}

static void gu7000_take_character_time(struct nvfd_parser *p)
{
	bool large = nvfd_mode_value(p, GU7000_FONT) == GU7000_LARGE_FONT;
	unsigned int cells = large ? GU7000_LARGE_CELLS : 1;

	p->busy_us += GU7000_CHARACTER_US * cells * gu7000_magnification_x(p) *
		      nvfd_mode_value(p, GU7000_MAGNIFICATION);
	gu7000_start_tab(p);
}

/* Where the flash can be unlocked, no command may pass whose end is in doubt. */
void nvfd_gu7000_cancelled(struct nvfd_parser *p)
{
	if (p->model->series->flags & GU7000_HAS_FLASH)
		nvfd_parser_refuse_cancelled(p);
}

/* For the families that build on this one. Program macros have the top bit set. */
void nvfd_gu7000_start_macro(struct nvfd_parser *p)
{
	if ((p->head[2] & 0x7f) > GU7000_LAST_MACRO)
		p->fault = "there is no such macro";
}

static void gu7000_start_flash_prefix(struct nvfd_parser *p)
{
	gu7000_priv(p)->flash_prefix = true;
}

/*
 * A module can cancel a command for reasons that a parser cannot know, such as the size
 * of a window, and then executes its data. So data must not unlock the flash either.
 */
static void gu7000_guard_data(struct nvfd_parser *p, u8 byte)
{
	u32 recent = gu7000_priv(p)->recent_data << 8 | byte;

	gu7000_priv(p)->recent_data = recent;
	if (p->model->series->flags & GU7000_HAS_FLASH &&
	    (recent == GU7000_REWRITE_CODE || recent == GU7000_SET_UP_CODE))
		p->effects |= NVFD_FX_EEPROM;
}

static void gu7000_start_rewrite(struct nvfd_parser *p)
{
	gu7000_priv(p)->servicing = true;
}

static bool gu7000_is_first_of_two(const struct nvfd_parser *p, u8 code)
{
	if (nvfd_mode_value(p, GU7000_FONT) != GU7000_LARGE_FONT ||
	    !nvfd_mode_value(p, GU7000_TWO_BYTE))
		return false;
	if (nvfd_mode_value(p, GU7000_LANGUAGE) == GU7000_JAPANESE)
		return (code >= 0x81 && code <= 0x9f) || (code >= 0xe0 && code <= 0xef);

	return code >= 0xa1 && code <= 0xfe;
}

static void gu7000_second_byte(struct nvfd_parser *p, u8 byte)
{
	if (byte < ' ')
		p->fault = "a two-byte character ends in a control code";
	/* The character is drawn now, and is twice as wide as one of a byte. */
	gu7000_take_character_time(p);
	gu7000_take_character_time(p);
}

static void gu7000_start_character(struct nvfd_parser *p)
{
	gu7000_guard_data(p, p->value);
	if (p->value >= 0x80)
		p->relies_on = GU7000_TWO_BYTE_MODES;
	p->data_left = gu7000_is_first_of_two(p, p->value);

	/* On a -79xx, 1C 7C begins the command that unlocks the flash memory. */
	gu7000_priv(p)->flash_prefix &= p->value == 0x7c;
	if (gu7000_priv(p)->flash_prefix)
		p->effects |= NVFD_FX_EEPROM;

	gu7000_take_character_time(p);
}

static void gu7000_start_initialise(struct nvfd_parser *p)
{
	const struct nvfd_sequence *defaults = p->model->series->defaults;

	*gu7000_priv(p) = (struct gu7000_priv){ .origin = gu7000_priv(p)->origin };
	/* The parser leaves this one mode alone in a reset. */
	if (p->model->series->flags & GU7000_HAS_FLASH)
		p->modes.of[GU7000_LANGUAGE] = (struct nvfd_setting){
			5, { 0x1f, 0x28, 0x67, 0x0f, defaults->bytes[defaults->len - 1] }
		};
}

static void gu7000_start_line_mode(struct nvfd_parser *p)
{
	if (p->value == 1)
		gu7000_priv(p)->scrolling &= ~BIT(gu7000_priv(p)->window);
	else
		gu7000_priv(p)->scrolling |= BIT(gu7000_priv(p)->window);
}

/* The module ignores the choice of a window that does not exist. */
static void gu7000_start_window_select(struct nvfd_parser *p)
{
	u8 window = p->value & 7;

	if (!window || gu7000_priv(p)->defined & BIT(window))
		gu7000_priv(p)->window = window;
}

static void gu7000_start_window_define(struct nvfd_parser *p)
{
	struct gu7000_priv *priv = gu7000_priv(p);
	u8 window = p->head[4];

	if (p->value) {
		p->data_left = 8;
		return;
	}

	priv->defined &= ~BIT(window);
	priv->window_width[window] = 0;
	priv->window_bands[window] = 0;
	if (window == priv->window) {
		priv->window = 0;
		p->modes.of[GU7000_WINDOW] = (struct nvfd_setting){ 1, { 0x10 } };
	}
}

static bool gu7000_window_fits(const struct nvfd_parser *p)
{
	return nvfd_param16(p, 6) + nvfd_param16(p, 10) <= gu7000_memory_width(p->model) &&
	       nvfd_param16(p, 8) + nvfd_param16(p, 12) <= gu7000_bands(p->model);
}

static void gu7000_note_window(struct nvfd_parser *p)
{
	struct gu7000_priv *priv = gu7000_priv(p);
	u8 window = p->head[4];

	priv->defined |= BIT(window);
	priv->window_width[window] = nvfd_param16(p, 10);
	priv->window_bands[window] = nvfd_param16(p, 12);
}

/* Position and size are parameters too, but follow only when a window is defined. */
static void gu7000_window_data(struct nvfd_parser *p, u8 byte)
{
	static const struct nvfd_range ranges[] = {
		POSITION(memory_width), POSITION(bands), SIZE(memory_width), SIZE(bands),
	};

	p->head[p->head_len++] = byte;
	if (p->data_seen % 2)
		return;

	if (!nvfd_range_holds(&ranges[p->data_seen / 2 - 1], p->model,
			      nvfd_param16(p, p->head_len - 2))) {
		p->data_left = 0;
		nvfd_gu7000_cancelled(p);
	} else if (!p->data_left && gu7000_window_fits(p)) {
		gu7000_note_window(p);
	}
}

/* &nvfd_parser.value counts the glyphs to come. Each begins with its width. */
static void gu7000_start_glyphs(struct nvfd_parser *p)
{
	if (p->head[3] > p->head[4]) {
		nvfd_gu7000_cancelled(p);
		return;
	}
	gu7000_priv(p)->has_glyphs = true;
	p->value = p->head[4] - p->head[3] + 1;
	p->data_left = 1;
}

static void gu7000_glyph_data(struct nvfd_parser *p, u8 byte)
{
	gu7000_guard_data(p, byte);
	if (p->data_left || !p->value)
		return;
	if (byte != 5 && byte != 7) {
		nvfd_gu7000_cancelled(p);
		return;
	}
	p->value--;
	p->data_left = byte + !!p->value;
}

static void gu7000_start_image(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 4) * nvfd_param16(p, 6);
}

/*
 * Some modules cancel a command whose position is outside the current window, and execute
 * the rest of it. Of a window that another writer has defined, only the corner is certain.
 */
static void gu7000_check_position(struct nvfd_parser *p)
{
	const struct gu7000_priv *priv = gu7000_priv(p);
	unsigned int window = nvfd_mode_value(p, GU7000_WINDOW) & 7;
	unsigned int x = nvfd_param16(p, 4), y = nvfd_param16(p, 6);

	if (!(p->model->series->flags & GU7000_IS_STRICT))
		return;

	p->relies_on |= BIT(GU7000_WINDOW);
	if (!window)
		return;

	p->effects |= NVFD_FX_IN_WINDOW;
	if ((x && x != GU7000_CONTINUE && x >= priv->window_width[window]) ||
	    (y >= NVFD_BYTE_DOTS && y / NVFD_BYTE_DOTS >= priv->window_bands[window]))
		p->fault = "the position is outside the window that this file has defined";
}

static void gu7000_start_dot_image(struct nvfd_parser *p)
{
	gu7000_check_position(p);
	p->data_left = nvfd_param16(p, 8) * DIV_ROUND_UP(nvfd_param16(p, 10), 8);
}

static void gu7000_start_dot_text(struct nvfd_parser *p)
{
	gu7000_check_position(p);
	p->data_left = p->value;
	p->relies_on |= GU7000_TWO_BYTE_MODES;
	/* From here on: whether the last byte began a two-byte character. */
	p->value = false;
}

/* This text is never magnified, and does not scroll. */
static void gu7000_dot_text_data(struct nvfd_parser *p, u8 byte)
{
	bool large = nvfd_mode_value(p, GU7000_FONT) == GU7000_LARGE_FONT;

	gu7000_guard_data(p, byte);
	p->busy_us += GU7000_CHARACTER_US * (large ? 2 * GU7000_LARGE_CELLS : 1);
	if (p->value && byte < ' ')
		p->fault = "a two-byte character ends in a control code";

	p->value = !p->value && gu7000_is_first_of_two(p, byte);
	if (p->value && !p->data_left)
		p->fault = "the text ends within a two-byte character";
}

/* Allow for a copy to take as long as its bytes would as image data. */
static void gu7000_start_dot_copy(struct nvfd_parser *p)
{
	gu7000_check_position(p);
	p->busy_us += nvfd_param16(p, 18) * DIV_ROUND_UP(nvfd_param16(p, 20), 8) * GU7000_BYTE_US;
}

static void gu7000_start_flash_image(struct nvfd_parser *p)
{
	p->busy_us += nvfd_param16(p, 10) * nvfd_param16(p, 12) * GU7000_BYTE_US;
}

static void gu7000_start_wait(struct nvfd_parser *p)
{
	gu7000_add_action_ms(p, p->value * 500);
}

static void gu7000_start_scroll(struct nvfd_parser *p)
{
	struct gu7000_priv *priv = gu7000_priv(p);
	u32 shift = nvfd_param16(p, 4), steps = nvfd_param16(p, 6);

	priv->origin = (priv->origin + shift * steps) % gu7000_memory_bytes(p->model);
	if (!p->model->memory_width && shift && steps)
		priv->origin_unknown = true;
	if (p->value)
		gu7000_add_action_ms(p, steps * p->value * GU7000_TICK_MS);
}

static void gu7000_start_blink(struct nvfd_parser *p)
{
	gu7000_add_action_ms(p, p->value * (p->head[5] + p->head[6]) * GU7000_TICK_MS);
}

static void gu7000_start_screen_saver(struct nvfd_parser *p)
{
	p->effects = p->value <= 1 ? NVFD_FX_POWER : NVFD_FX_DRAWS | NVFD_FX_TRANSIENT;
}

static void gu7000_start_code_page(struct nvfd_parser *p)
{
	if (p->value > 5 && p->value < 16)
		p->mode = 0;
}

#define DRAWS		.effects = NVFD_FX_DRAWS
#define SETS(m, lo, hi)	.params = 1, .mode = (m), NVFD_RANGES({ lo, hi })

static const struct nvfd_command gu7000_commands[] = {
	/* Character */
	{ NVFD_CODE(0x20), .code_span = 0xdf, DRAWS, .start = gu7000_start_character,
	  .data = gu7000_second_byte },
	/* Backspace, tab, line feed, home, clear, carriage return */
	{ NVFD_CODE(0x08), DRAWS },
	{ NVFD_CODE(0x09), DRAWS, .start = gu7000_start_tab },
	{ NVFD_CODE(0x0a), DRAWS, .start = gu7000_start_line_feed },
	{ NVFD_CODE(0x0b), DRAWS },
	{ NVFD_CODE(0x0c), DRAWS, .busy_us = GU7000_SWEEP_US },
	{ NVFD_CODE(0x0d), DRAWS },
	/* Cursor position: out of range, it is ignored whole */
	{ NVFD_CODE(0x1f, 0x24), .params = 4, DRAWS },
	/* Bit image, in bands at the cursor and in dots anywhere */
	{ NVFD_CODE(0x1f, 0x28, 0x66, 0x11), .params = 5, DRAWS,
	  NVFD_RANGES(SIZE(memory_width), SIZE(bands), { 1, 1 }),
	  .start = gu7000_start_image, .data = gu7000_guard_data },
	{ NVFD_CODE(0x1f, 0x28, 0x64, 0x21), .params = 9, DRAWS, .needs = GU7000_HAS_DOT_IMAGE,
	  NVFD_RANGES(POSITION(memory_width), POSITION(rows),
		      SIZE(memory_width), SIZE(rows), { 1, 1 }),
	  .start = gu7000_start_dot_image, .data = gu7000_guard_data },
	/* Stored image, at the cursor and at any dot. The second can copy display memory too. */
	{ NVFD_CODE(0x1f, 0x28, 0x66, 0x10), .params = 11, DRAWS, .needs = GU7000_HAS_FLASH,
	  NVFD_RANGES({ 1, 1 }, GU7000_ANY_WORD, { 0, 7 }, GU7000_ANY_WORD,
		      SIZE(memory_width), SIZE(bands), { 1, 1 }),
	  .start = gu7000_start_flash_image },
	{ NVFD_CODE(0x1f, 0x28, 0x64, 0x20), .params = 19, DRAWS,
	  .needs = GU7000_HAS_DOT_IMAGE | GU7000_HAS_FLASH,
	  NVFD_RANGES(POSITION(memory_width), POSITION(rows), { 1, 2 }, GU7000_ANY_WORD,
		      { 0, U8_MAX }, GU7000_ANY_WORD, GU7000_ANY_WORD, GU7000_ANY_WORD,
		      SIZE(memory_width), SIZE(rows), { 1, 1 }),
	  .busy_us = GU7000_SWEEP_US, .start = gu7000_start_dot_copy },
	/* Copy within display memory, and text, both at any dot */
	{ NVFD_CODE(0x1f, 0x28, 0x64, 0x20), .params = 19, DRAWS, .needs = GU7000_HAS_DOT_IMAGE,
	  NVFD_RANGES(POSITION(memory_width), POSITION(rows), { 2, 2 },
		      GU7000_ZERO_WORD, GU7000_ZERO_BYTE, GU7000_ZERO_WORD,
		      POSITION(memory_width), POSITION(rows),
		      SIZE(memory_width), SIZE(rows), { 1, 1 }),
	  .busy_us = GU7000_SWEEP_US, .start = gu7000_start_dot_copy },
	{ NVFD_CODE(0x1f, 0x28, 0x64, 0x30), .params = 6, DRAWS, .needs = GU7000_HAS_DOT_IMAGE,
	  NVFD_RANGES({ .wide = true, .count = gu7000_memory_width, .special = GU7000_CONTINUE },
		      POSITION(rows), GU7000_ZERO_BYTE),
	  .start = gu7000_start_dot_text, .data = gu7000_dot_text_data },

	/* Initialise */
	{ NVFD_CODE(0x1b, 0x40), .effects = NVFD_FX_DRAWS | NVFD_FX_RESET,
	  .busy_us = GU7000_INITIALISE_US, .start = gu7000_start_initialise },
	/* Downloaded characters: enable, define, delete */
	{ NVFD_CODE(0x1b, 0x25), SETS(GU7000_USER_GLYPHS, 0, 1) },
	{ NVFD_CODE(0x1b, 0x26), .params = 3, DRAWS,
	  NVFD_RANGES({ 1, 1 }, { 0x20, 0xff }, { 0x20, 0xff }),
	  .start = gu7000_start_glyphs, .data = gu7000_glyph_data },
	{ NVFD_CODE(0x1b, 0x3f), .params = 2, DRAWS, NVFD_RANGES({ 1, 1 }, { 0x20, 0xff }) },
	/* Character sets */
	{ NVFD_CODE(0x1b, 0x52), SETS(GU7000_INTERNATIONAL_SET, 0, 13) },
	{ NVFD_CODE(0x1b, 0x74), SETS(GU7000_CODE_PAGE, 0, 19), .start = gu7000_start_code_page },

	/* MD1 to MD3: overwrite, scroll up, scroll left */
	{ NVFD_CODE(0x1f, 0x01), .code_span = 2, .mode = GU7000_LINE_MODE,
	  .start = gu7000_start_line_mode },
	{ NVFD_CODE(0x1f, 0x43), SETS(GU7000_CURSOR, 0, 1) },
	{ NVFD_CODE(0x1f, 0x72), SETS(GU7000_REVERSE, 0, 1) },
	{ NVFD_CODE(0x1f, 0x73), SETS(GU7000_SCROLL_SPEED, 0, 31) },
	{ NVFD_CODE(0x1f, 0x77), SETS(GU7000_MIXTURE, 0, 3) },
	/* Brightness */
	{ NVFD_CODE(0x1f, 0x58), .params = 1, .effects = NVFD_FX_BRIGHTNESS,
	  NVFD_RANGES({ 1, 8 }) },

	/* Display actions: wait, scroll, blink, power and screen saver */
	{ NVFD_CODE(0x1f, 0x28, 0x61, 0x01), .params = 1, .start = gu7000_start_wait },
	{ NVFD_CODE(0x1f, 0x28, 0x61, 0x10), .params = 5, DRAWS, .needs = GU7000_IS_STRICT,
	  NVFD_RANGES(POSITION(memory_bytes), { 1, U16_MAX, .wide = true }),
	  .start = gu7000_start_scroll },
	{ NVFD_CODE(0x1f, 0x28, 0x61, 0x10), .params = 5, DRAWS,
	  NVFD_RANGES(POSITION(memory_bytes)), .start = gu7000_start_scroll },
	{ NVFD_CODE(0x1f, 0x28, 0x61, 0x11), .params = 4, DRAWS,
	  NVFD_RANGES({ 0, 2 }, { 1, 255 }, { 1, 255 }), .start = gu7000_start_blink },
	{ NVFD_CODE(0x1f, 0x28, 0x61, 0x40), .params = 1, NVFD_RANGES({ 0, 4 }),
	  .start = gu7000_start_screen_saver },

	/* Font, two-byte characters and their language */
	{ NVFD_CODE(0x1f, 0x28, 0x67, 0x01), SETS(GU7000_FONT, 1, 2), .needs = GU7000_HAS_FLASH },
	{ NVFD_CODE(0x1f, 0x28, 0x67, 0x02), SETS(GU7000_TWO_BYTE, 0, 1),
	  .needs = GU7000_HAS_FLASH },
	{ NVFD_CODE(0x1f, 0x28, 0x67, 0x0f), SETS(GU7000_LANGUAGE, 0, 3),
	  .needs = GU7000_HAS_FLASH },
	/* Character width and magnification */
	{ NVFD_CODE(0x1f, 0x28, 0x67, 0x03), SETS(GU7000_PITCH, 0, 3) },
	{ NVFD_CODE(0x1f, 0x28, 0x67, 0x40), .params = 2, .mode = GU7000_MAGNIFICATION,
	  NVFD_RANGES({ 1, 4 }, { 1, 2 }) },

	/* Windows: select (two ways), define or cancel, and the base window's extent */
	{ NVFD_CODE(0x10), .code_span = 4, .mode = GU7000_WINDOW,
	  .start = gu7000_start_window_select },
	{ NVFD_CODE(0x1f, 0x28, 0x77, 0x01), SETS(GU7000_WINDOW, 0, 4),
	  .start = gu7000_start_window_select },
	{ NVFD_CODE(0x1f, 0x28, 0x77, 0x02), .params = 2, DRAWS, NVFD_RANGES({ 1, 4 }, { 0, 1 }),
	  .start = gu7000_start_window_define, .data = gu7000_window_data },
	{ NVFD_CODE(0x1f, 0x28, 0x77, 0x10), SETS(GU7000_SCREEN_MODE, 0, 1) },

	/* Rewriting the flash memory */
	{ NVFD_CODE(0x1c, 0x7c, 0x4d, 0xd0), .params = 6, .needs = GU7000_HAS_FLASH,
	  .effects = NVFD_FX_DRAWS | NVFD_FX_EEPROM, .start = gu7000_start_rewrite,
	  NVFD_RANGES({ 'M', 'M' }, { 'O', 'O' }, { 'D', 'D' }, { 'E', 'E' }, { 'I', 'I' },
		      { 'N', 'N' }) },
	/* Nothing, except on a -79xx that is set up as another model */
	{ NVFD_CODE(0x1c), .start = gu7000_start_flash_prefix },
};

/*
 * Zero is neither a character nor a command, and is blank as image data. As a
 * parameter it is out of range, or makes an action take no time.
 */
u8 nvfd_gu7000_filler(const struct nvfd_model *model, unsigned int index)
{
	return 0x00;
}

unsigned int nvfd_gu7000_longest(const struct nvfd_model *model)
{
	return NVFD_HEAD_MAX + gu7000_memory_bytes(model);
}

/* Selects the base window, and ends endless blinking by one blink that changes nothing. */
void nvfd_gu7000_stop_effects(struct nvfd_buf *out, const struct nvfd_model *model)
{
	nvfd_emit(out, 0x10, 0x1f, 0x28, 0x61, 0x11, 0, 1, 1, 1);
}

/* Memory is a ring, so scrolling on round it brings its start back to the left edge. */
void nvfd_gu7000_rewind(struct nvfd_buf *out, const struct nvfd_parser *module)
{
	unsigned int shift = gu7000_memory_bytes(module->model) - gu7000_priv(module)->origin;

	if (!gu7000_priv(module)->origin)
		return;

	/*
	 * Single steps are in range for a memory of any width, and come out right for
	 * any that divides the widest. For the others there is only a reset.
	 */
	if (module->model->memory_width)
		nvfd_emit(out, 0x1f, 0x28, 0x61, 0x10, shift, shift >> 8, 1, 0, 0);
	else
		nvfd_emit(out, 0x1f, 0x28, 0x61, 0x10, 1, 0, shift, shift >> 8, 0);
}

bool nvfd_gu7000_needs_reset(const struct nvfd_parser *module)
{
	return gu7000_priv(module)->has_glyphs || gu7000_priv(module)->origin_unknown;
}

void nvfd_gu7000_set_light(struct nvfd_buf *out, u8 brightness, bool power)
{
	if (brightness)
		nvfd_emit(out, 0x1f, 0x58, brightness);
	nvfd_emit(out, 0x1f, 0x28, 0x61, 0x40, power && brightness);
}

const struct nvfd_family nvfd_gu7000 = {
	GU7000_FAMILY_COMMON,
	.name = "gu7000",
	.id = VFD_FAMILY_GU7000,
	.max_width = GU7000_MEMORY_MAX,
	.max_height = 64,
	.parities = BIT(VFD_PARITY_NONE),
	.status_read = true,
	.commands = gu7000_commands,
	.command_count = ARRAY_SIZE(gu7000_commands),
};

/* The language comes last, where gu7000_start_initialise() finds it. */
#define GU7900_DEFAULTS(language) \
	NVFD_SEQUENCE(0x1f, 0x28, 0x67, 0x01, 1, 0x1f, 0x28, 0x67, 0x02, 0, \
		      0x1f, 0x28, 0x67, 0x0f, language)

const struct nvfd_sequence nvfd_gu7900_defaults = GU7900_DEFAULTS(GU7000_JAPANESE);
static const struct nvfd_sequence gu7903_defaults = GU7900_DEFAULTS(GU7000_KOREAN);

static const u32 gu7000_bauds[] = { 38400, 9600, 19200, 115200, 0 };

const struct nvfd_series nvfd_series_gu7000 = {
	.family = &nvfd_gu7000,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7003 = {
	.family = &nvfd_gu7000,
	.flags = NVFD_SPI_MODE_3 | NVFD_SPI_LSB_FIRST | NVFD_SPI_NO_CS,
	.links = NVFD_OVER_SPI | NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.doubtful_links = NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 1,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7003b = {
	.family = &nvfd_gu7000,
	.flags = GU7000_HAS_DOT_IMAGE | NVFD_SPI_MODE_3,
	.links = NVFD_OVER_SPI | NVFD_OVER_I2C | NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.doubtful_links = NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 8,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7000b = {
	.family = &nvfd_gu7000,
	.flags = GU7000_HAS_DOT_IMAGE,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7002 = {
	.family = &nvfd_gu7000,
	.flags = NVFD_SPI_MODE_3 | NVFD_SPI_LSB_FIRST | NVFD_SPI_NO_CS,
	.links = NVFD_OVER_SPI | NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 1,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7900 = {
	.family = &nvfd_gu7000,
	.flags = GU7000_HAS_FLASH,
	.defaults = &nvfd_gu7900_defaults,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7900b = {
	.family = &nvfd_gu7000,
	.flags = GU7000_HAS_FLASH | GU7000_HAS_DOT_IMAGE,
	.defaults = &nvfd_gu7900_defaults,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.bauds = gu7000_bauds,
};

const struct nvfd_series nvfd_series_gu7903 = {
	.family = &nvfd_gu7000,
	.flags = GU7000_HAS_FLASH | NVFD_SPI_MODE_3 | NVFD_SPI_LSB_FIRST | NVFD_SPI_NO_CS,
	.defaults = &gu7903_defaults,
	.links = NVFD_OVER_SPI | NVFD_OVER_UART,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 8,
	.clocked_burst = 1,
	.spi_max_hz = 2000000,
	.bauds = gu7000_bauds,
};
