// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GU-3000's commands in normal mode. Its datasheets give no time for any of them
 * but the display actions, so the others are guesses.
 *
 * A -3900B can be driven as a -3900, so the rows that write flash apply to every series.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "gu3000.h"

#define GU3000_CHARACTER_US	50	/* and as much again for each 6x8 dots that it covers */
#define GU3000_DRAW_US		200	/* setting about a dot or a copy */
#define GU3000_SWEEP_US		5000	/* clearing, scrolling or filling a window */
#define GU3000_INITIALISE_US	30000
#define GU3000_RESTART_MS	500
#define GU3000_FLASH_MS		1000

#define GU3000_GENERAL_RAM		0x30
#define GU3000_GENERAL_FLASH		0x31
#define GU3000_GENERAL_RAM_BYTES	0x400
#define GU3000_GENERAL_FLASH_BYTES	0x10000
#define GU3000_GENERAL_PAGE		0x1000

/* The bytes of a query's code that its answer repeats. */
#define GU3000_HEADING		3

/* Modes are restored in this order, and the line mode belongs to a window. */
enum gu3000_mode {
	GU3000_LINE_MODE = NVFD_MODE_FIRST,
	GU3000_CURSOR,
	GU3000_USER_GLYPHS,
	GU3000_LANGUAGE,
	GU3000_CODE_PAGE,
	GU3000_SCROLL_SPEED,
	GU3000_REVERSE,
	GU3000_MIXTURE,
	GU3000_FONT,
	GU3000_TWO_BYTE,
	GU3000_MAGNIFICATION,
	GU3000_BOLD,
	GU3000_SCREEN_MODE,
	GU3000_WINDOW,
};

static_assert(GU3000_WINDOW < NVFD_MODES, "NVFD_MODES is too small");

static bool gu3000_is_b(const struct nvfd_model *model)
{
	return model->series->flags & GU3000_IS_B;
}

static unsigned int gu3000_rows(const struct nvfd_model *model)
{
	return model->height;
}

static unsigned int gu3000_bands(const struct nvfd_model *model)
{
	return gu7000_bands(model);
}

static unsigned int gu3000_magnifications(const struct nvfd_model *model)
{
	return clamp(model->height / 16, 1, 4);
}

static unsigned int gu3000_glyph_sizes(const struct nvfd_model *model)
{
	return gu3000_is_b(model) ? 4 : 2;
}

static unsigned int gu3000_languages(const struct nvfd_model *model)
{
	return model->series->flags & GU3000_ONLY_JAPANESE ? 1 : 4;
}

static unsigned int gu3000_macro_lengths(const struct nvfd_model *model)
{
	return 1 + (gu3000_is_b(model) ? GU3000_MACRO_MAX : GU3000_EARLY_MACRO_MAX);
}

/* Ranges that depend on the model: positions count from 0 and sizes from 1. */
#define POSITION(unit)	{ .min = 0, .wide = true, .count = gu3000_##unit }
#define SIZE(unit)	{ .min = 1, .wide = true, .count = gu3000_##unit }
#define GLYPH_SIZE	{ .min = 1, .count = gu3000_glyph_sizes }
#define ANY_BYTE	{ 0, U8_MAX }
#define ANY_WORD	{ 0, U16_MAX, .wide = true }

static u32 gu3000_param24(const struct nvfd_parser *p, unsigned int offset)
{
	return nvfd_param16(p, offset) | p->head[offset + 2] << 16;
}

/* The times of display actions are good to 5%. */
static void gu3000_add_action_ms(struct nvfd_parser *p, u32 ms)
{
	p->busy_us += min_t(u32, ms + ms / 16, NVFD_LONGEST_WAIT_MS) * 1000;
}

static void gu3000_add_ticks(struct nvfd_parser *p, u32 ticks)
{
	gu3000_add_action_ms(p, ticks * GU3000_TICK_MS);
}

static u32 gu3000_image_ram_bytes(const struct nvfd_model *model)
{
	return gu3000_is_b(model) ? 4096 : 1024;
}

/* After an address that is out of range, the module would execute the other parameters. */
static void gu3000_check_source(struct nvfd_parser *p, unsigned int offset)
{
	u32 address = gu3000_param24(p, offset + 1);
	u32 ends[] = {
		gu3000_image_ram_bytes(p->model),
		address < 0x10000 ? 0x8000 : 0x50000,	/* flash */
		gu3000_memory_bytes(p->model),
	};

	if (address >= ends[p->head[offset]])
		p->fault = "the stored image lies outside its memory";
}

static bool gu3000_may_scroll(const struct nvfd_parser *p)
{
	return gu3000_priv(p)->scrolling & BIT(gu3000_priv(p)->window);
}

static unsigned int gu3000_magnification_x(const struct nvfd_parser *p)
{
	return p->modes.of[GU3000_MAGNIFICATION].bytes[4];
}

/* Fonts are numbered by their height in bands. */
static unsigned int gu3000_font_width(unsigned int font)
{
	return max(4 * font, 6U);
}

/* The most dots by which a character of one byte moves the cursor. */
static unsigned int gu3000_cell_width(const struct nvfd_parser *p)
{
	unsigned int font = nvfd_mode_value(p, GU3000_FONT);
	unsigned int gaps = gu3000_priv(p)->proportional ? 4 * DIV_ROUND_UP(font, 2) : 0;

	return (gu3000_font_width(font) + gaps) * gu3000_magnification_x(p);
}

static unsigned int gu3000_cell_bands(const struct nvfd_parser *p)
{
	return nvfd_mode_value(p, GU3000_FONT) * nvfd_mode_value(p, GU3000_MAGNIFICATION);
}

static u32 gu3000_character_us(const struct nvfd_parser *p)
{
	unsigned int cells = gu3000_cell_width(p) * gu3000_cell_bands(p) / 6;

	return GU3000_CHARACTER_US * (1 + cells);
}

static void gu3000_start_line_feed(struct nvfd_parser *p)
{
	if (gu3000_may_scroll(p))
		p->busy_us += GU3000_SWEEP_US;
}

static void gu3000_start_tab(struct nvfd_parser *p)
{
	unsigned int dots = gu3000_cell_width(p);
	unsigned int speed = nvfd_mode_value(p, GU3000_SCROLL_SPEED);

	gu3000_start_line_feed(p);
	if (gu3000_may_scroll(p) && speed)
		gu3000_add_ticks(p, speed == 1 ? DIV_ROUND_UP(dots, 2) : dots * (speed - 1));
}

static bool gu3000_begins_two_bytes(const struct nvfd_parser *p, u8 code)
{
	if (!nvfd_mode_value(p, GU3000_TWO_BYTE) || nvfd_mode_value(p, GU3000_FONT) % 2)
		return false;
	if (nvfd_mode_value(p, GU3000_LANGUAGE))
		return code >= 0xa1 && code <= 0xfe;

	return (code >= 0x81 && code <= 0x9f) || (code >= 0xe0 && code <= 0xef);
}

/* Whether the documents leave open if @code is a whole character. */
static bool gu3000_length_is_open(const struct nvfd_parser *p, u8 code)
{
	unsigned int font = nvfd_mode_value(p, GU3000_FONT);

	if (code < 0x80 || !nvfd_mode_value(p, GU3000_TWO_BYTE) || font % 2)
		return false;
	if (font == 4 && (!gu3000_is_b(p->model) || nvfd_mode_value(p, GU3000_LANGUAGE)))
		return true;

	return !gu3000_begins_two_bytes(p, code) &&
	       (nvfd_mode_value(p, GU3000_LANGUAGE) || code >= 0xf0);
}

static void gu3000_start_character(struct nvfd_parser *p)
{
	p->busy_us += gu3000_character_us(p);
	gu3000_start_tab(p);
	/* A tall character may scroll the window to fit, before the line ends. */
	if (gu3000_cell_bands(p) > 1)
		gu3000_start_line_feed(p);
	if (gu3000_length_is_open(p, p->value))
		p->fault = "that code may or may not begin a two-byte character";
	p->data_left = gu3000_begins_two_bytes(p, p->value);
	if (p->value >= 0x80)
		p->relies_on = BIT(GU3000_FONT) | BIT(GU3000_TWO_BYTE) | BIT(GU3000_LANGUAGE);
}

static void gu3000_second_byte(struct nvfd_parser *p, u8 byte)
{
	if (byte < ' ')
		p->fault = "a two-byte character is cut short by a control code";

	/* The character is two cells wide. */
	p->busy_us += 2 * gu3000_character_us(p);
	gu3000_start_tab(p);
	gu3000_start_tab(p);
}

static void gu3000_start_initialise(struct nvfd_parser *p)
{
	struct gu3000_priv *priv = gu3000_priv(p);

	*priv = (struct gu3000_priv){ .origin = priv->origin, .in_setup = priv->in_setup };
}

static void gu3000_start_lasting(struct nvfd_parser *p)
{
	gu3000_priv(p)->needs_reset = true;
}

static void gu3000_start_pitch(struct nvfd_parser *p)
{
	gu3000_start_lasting(p);
	gu3000_priv(p)->proportional |= p->value > 1;
}

/* The font decides which characters have two bytes, so the module must not ignore the choice. */
static void gu3000_start_font(struct nvfd_parser *p)
{
	if ((p->value == 3 && !gu3000_is_b(p->model)) || p->value > gu3000_bands(p->model))
		p->fault = "this model has no such font";
}

static void gu3000_start_code_page(struct nvfd_parser *p)
{
	if (p->value > 5 && p->value < 16)
		p->mode = 0;
}

static void gu3000_start_line_mode(struct nvfd_parser *p)
{
	if (p->value == GU7000_US_MD1)
		gu3000_priv(p)->scrolling &= ~BIT(gu3000_priv(p)->window);
	else
		gu3000_priv(p)->scrolling |= BIT(gu3000_priv(p)->window);
}

/* The module ignores the choice of a window that does not exist. */
static void gu3000_start_window_select(struct nvfd_parser *p)
{
	if (!p->value || gu3000_priv(p)->defined & BIT(p->value))
		gu3000_priv(p)->window = p->value;
}

static void gu3000_start_window_define(struct nvfd_parser *p)
{
	struct gu3000_priv *priv = gu3000_priv(p);
	u8 window = p->head[4];

	if (p->value) {
		p->data_left = 8;
		return;
	}

	priv->defined &= ~BIT(window);
	if (window == priv->window) {
		priv->window = 0;
		p->modes.of[GU3000_WINDOW] =
			(struct nvfd_setting){ 5, { 0x1f, 0x28, 0x77, 0x01, 0 } };
	}
}

static bool gu3000_window_fits(const struct nvfd_parser *p)
{
	return nvfd_param16(p, 6) + nvfd_param16(p, 10) <= gu3000_memory_width(p->model) &&
	       nvfd_param16(p, 8) + nvfd_param16(p, 12) <= gu3000_bands(p->model);
}

/* Position and size are parameters too, but follow only when a window is defined. */
static void gu3000_window_data(struct nvfd_parser *p, u8 byte)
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
		p->fault = "a window lies outside the memory";
	} else if (p->data_seen == 6 &&
		   nvfd_param16(p, 6) + nvfd_param16(p, 10) > gu3000_memory_width(p->model)) {
		p->fault = "a window passes the end of the memory";
	} else if (!p->data_left && gu3000_window_fits(p)) {
		gu3000_priv(p)->defined |= BIT(p->head[4]);
	}
}

/* &nvfd_parser.value counts the glyphs to come. Each begins with its width. */
static void gu3000_start_glyphs(struct nvfd_parser *p)
{
	if (p->head[3] > p->head[4]) {
		p->fault = "the first glyph's code is above the last one's";
		return;
	}
	gu3000_start_lasting(p);
	p->value = p->head[4] - p->head[3] + 1;
	p->data_left = 1;
}

static void gu3000_glyph_data(struct nvfd_parser *p, u8 byte)
{
	if (p->data_left || !p->value)
		return;
	if (byte > gu3000_font_width(p->head[2])) {
		p->fault = "a glyph is wider than its font";
		return;
	}
	p->value--;
	p->data_left = byte * p->head[2] + !!p->value;
}

/* Nobody says where a command ends whose code is out of range. */
static void gu3000_check_wide_code(struct nvfd_parser *p)
{
	u16 first = nvfd_mode_value(p, GU3000_LANGUAGE) ? 0xfea1 : 0xec40;
	u16 code = p->head[4] << 8 | p->head[5];

	p->relies_on = BIT(GU3000_LANGUAGE);
	/* Only Japanese has characters of 32 dots. */
	if (code < first || code >= first + 16 || (p->head[3] >= 0x14 && p->head[4] != 0xec))
		p->fault = "no two-byte character can be defined at that code";
}

static void gu3000_start_wide_glyph(struct nvfd_parser *p)
{
	gu3000_start_lasting(p);
	gu3000_check_wide_code(p);
	p->data_left = p->head[3] == 0x10 ? 32 : 128;
}

static void gu3000_start_image(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 4) * nvfd_param16(p, 6);
}

static void gu3000_start_dot_image(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 8) * DIV_ROUND_UP(nvfd_param16(p, 10), NVFD_BYTE_DOTS);
}

static void gu3000_ask(struct nvfd_parser *p, u32 len)
{
	p->answer_len = GU3000_HEADING + len;
}

static void gu3000_start_dot_text(struct nvfd_parser *p)
{
	p->data_left = p->value;
	if (!p->head[8])
		return;
	p->effects |= NVFD_FX_MESSAGE_QUERY;
	gu3000_ask(p, 2);
}

static void gu3000_dot_text_data(struct nvfd_parser *p, u8 byte)
{
	/* A two-byte character is two cells wide, and is drawn all at once. */
	p->busy_us += gu3000_character_us(p) << nvfd_mode_value(p, GU3000_TWO_BYTE);
}

/* Allow for a copy to take as long as its bytes would as image data. */
static void gu3000_start_copy(struct nvfd_parser *p)
{
	gu3000_check_source(p, 4);
	p->busy_us += nvfd_param16(p, 10) * nvfd_param16(p, 12) * GU3000_BYTE_US;
}

static void gu3000_start_dot_copy(struct nvfd_parser *p)
{
	gu3000_check_source(p, 8);
	p->busy_us += nvfd_param16(p, 18) * DIV_ROUND_UP(nvfd_param16(p, 20), NVFD_BYTE_DOTS) *
		      GU3000_BYTE_US;
}

static void gu3000_start_image_scroll(struct nvfd_parser *p)
{
	unsigned int columns = nvfd_param16(p, 10);

	gu3000_check_source(p, 4);
	gu3000_add_ticks(p, p->value > 1 ? columns * (p->value - 1) : DIV_ROUND_UP(columns, 2));
}

static void gu3000_start_ram_image(struct nvfd_parser *p)
{
	u32 len = gu3000_param24(p, 7);

	if (len && gu3000_param24(p, 4) + len <= gu3000_image_ram_bytes(p->model))
		p->data_left = len;
	else
		p->fault = "the image does not fit the image RAM";
}

/* A macro may hold any command, or any part of one. */
static void gu3000_start_ram_macro(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 2);
	if (p->data_left)
		p->effects |= NVFD_FX_EEPROM;
}

static void gu3000_start_wait(struct nvfd_parser *p)
{
	gu3000_add_action_ms(p, p->value * (p->head[3] == 1 ? 500 : GU3000_TICK_MS));
}

static void gu3000_start_scroll(struct nvfd_parser *p)
{
	struct gu3000_priv *priv = gu3000_priv(p);
	u32 shift = nvfd_param16(p, 4), steps = nvfd_param16(p, 6);

	priv->origin = (priv->origin + shift * steps) % gu3000_memory_bytes(p->model);
	gu3000_add_ticks(p, steps * p->value);
}

static void gu3000_start_blink(struct nvfd_parser *p)
{
	gu3000_add_ticks(p, p->value * (p->head[5] + p->head[6]));
}

/* The curtain and the spring have a direction before their speed, and the dissolve has none. */
static void gu3000_start_transition(struct nvfd_parser *p)
{
	gu3000_add_ticks(p, 32 * p->head[p->head[3] == 0x14 ? 4 : 5]);
}

static void gu3000_start_power(struct nvfd_parser *p)
{
	p->effects = p->value <= 1 ? NVFD_FX_POWER : 0;
	if (p->value < 0x10)
		return;
	if (!gu3000_is_b(p->model)) {
		p->fault = "this model has no timer";
		return;
	}

	/* These set the timer that switches the glass off, and its minutes. */
	if (p->value == 0x10)
		gu3000_start_lasting(p);
	p->data_left = p->value == 0x11;
}

void nvfd_gu3000_start_brightness(struct nvfd_parser *p)
{
	if (p->value <= 4)
		p->value *= 2;
	else if (p->value >= GU3000_EIGHTHS && p->value <= GU3000_EIGHTHS + 8)
		p->value -= GU3000_EIGHTHS;
	else
		p->effects = 0;
}

static void gu3000_start_port(struct nvfd_parser *p)
{
	p->bank = p->head[4];
	if (p->effects & NVFD_FX_PORT_INPUTS)
		p->value = ~p->value;
}

static void gu3000_start_short_query(struct nvfd_parser *p)
{
	gu3000_ask(p, 1);
}

static void gu3000_start_enter_setup(struct nvfd_parser *p)
{
	gu3000_priv(p)->in_setup = true;
	gu3000_ask(p, 1);
}

static void gu3000_start_leave_setup(struct nvfd_parser *p)
{
	if (memcmp(p->head + 4, "OUT", 3))
		p->fault = "set-up mode is left with the letters OUT";
	else if (gu3000_priv(p)->in_setup)
		*gu3000_priv(p) = (struct gu3000_priv){ };
}

static void gu3000_start_status(struct nvfd_parser *p)
{
	switch (p->value) {
	case 0x20:
		p->data_left = 2;
		fallthrough;
	case 0x01:
	case 0x02:
		gu3000_ask(p, 4);
		break;
	case 0x10:
	case 0x11:
	case 0x30:
		gu3000_ask(p, 15);
		break;
	case 0x40:
	case 0x41:
		gu3000_ask(p, 3);
		break;
	default:
		p->fault = "there is no such status";
	}
}

/* The number FF is followed by a count, and then by that many switches. */
static void gu3000_start_read_switch(struct nvfd_parser *p)
{
	p->data_left = p->value == 0xff && gu3000_is_b(p->model);
	if (!p->data_left && p->value > 0x3f)
		p->fault = "there is no such memory switch";
	gu3000_ask(p, 1);
}

static void gu3000_read_switch_data(struct nvfd_parser *p, u8 byte)
{
	if (p->data_seen == 1) {
		p->data_left = byte;
		gu3000_ask(p, byte);
	} else if (byte > 0x3f) {
		p->fault = "there is no such memory switch";
	}
}

/* Whether the command's length fits at the general-purpose memory and address at @offset. */
static bool gu3000_general_fits(const struct nvfd_parser *p, unsigned int offset)
{
	u32 len = gu3000_param24(p, 4), address = gu3000_param24(p, offset + 1);

	if (!len)
		return false;
	if (p->head[offset] == GU3000_GENERAL_RAM)
		return address + len <= GU3000_GENERAL_RAM_BYTES;

	return p->head[offset] == GU3000_GENERAL_FLASH && address < GU3000_GENERAL_FLASH_BYTES &&
	       address % GU3000_GENERAL_PAGE + len <= GU3000_GENERAL_PAGE;
}

static void gu3000_start_read_memory(struct nvfd_parser *p)
{
	if (gu3000_general_fits(p, 7))
		gu3000_ask(p, gu3000_param24(p, 4));
	else
		p->fault = "the read does not lie within the RAM or one page of the flash";
}

/* The module writes its flash memory once it has all of the command. */
static void gu3000_flash_data(struct nvfd_parser *p, u8 byte)
{
	if (!p->data_left && p->effects & NVFD_FX_EEPROM)
		gu3000_add_action_ms(p, GU3000_FLASH_MS);
}

static void gu3000_expect_flash_data(struct nvfd_parser *p, u32 len)
{
	p->data_left = len;
	gu3000_flash_data(p, 0);
}

static void gu3000_start_set_switch(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, p->head[4] == 0xff ? 2 * p->value : 0);
}

static void gu3000_start_flash_image(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, gu3000_param24(p, 7) & ~1);
}

static void gu3000_start_save(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, 0);
}

static void gu3000_start_flash_macro(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, nvfd_param16(p, 5));
}

static void gu3000_start_flash_font(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, 128 * p->value * gu3000_font_width(p->value));
}

static void gu3000_start_extension_font(struct nvfd_parser *p)
{
	gu3000_expect_flash_data(p, p->value ? 0x10000 : 0);
}

/* Only a store that certainly stays within the RAM is free. Both commands begin alike. */
static void gu3000_start_store(struct nvfd_parser *p)
{
	u32 len = gu3000_param24(p, 4);
	bool has_source = p->head[3] == 0x18 || gu3000_general_fits(p, 11);

	if (gu3000_is_b(p->model) && p->head[7] == GU3000_GENERAL_RAM && has_source &&
	    gu3000_general_fits(p, 7))
		p->effects = 0;
	gu3000_expect_flash_data(p, p->head[3] == 0x18 ? len : 0);
}

#define DRAWS		.effects = NVFD_FX_DRAWS
#define ASKS		.effects = NVFD_FX_MESSAGE_QUERY
#define GUARDED		.effects = NVFD_FX_EEPROM
#define WRITES_FLASH	GUARDED, .data = gu3000_flash_data
#define SETS(m, lo, hi)	.params = 1, .mode = (m), NVFD_RANGES({ lo, hi })
#define ONLY_B		.needs = GU3000_IS_B
#define FUNCTION(...)	NVFD_CODE(0x1f, 0x28, __VA_ARGS__)

const struct nvfd_command nvfd_gu3000_commands[] = {
	/* Character */
	{ NVFD_CODE(0x20), .code_span = 0xdf, DRAWS,
	  .start = gu3000_start_character, .data = gu3000_second_byte },
	/* Backspace, tab, line feed, home, clear, carriage return; clear the line, or its end */
	{ NVFD_CODE(0x08), DRAWS },
	{ NVFD_CODE(0x09), DRAWS, .start = gu3000_start_tab },
	{ NVFD_CODE(0x0a), DRAWS, .start = gu3000_start_line_feed },
	{ NVFD_CODE(0x0b), DRAWS },
	{ NVFD_CODE(0x0c), DRAWS, .busy_us = GU3000_SWEEP_US },
	{ NVFD_CODE(0x0d), DRAWS },
	{ NVFD_CODE(0x18), .code_span = 1, DRAWS, ONLY_B, .busy_us = GU3000_SWEEP_US },
	/* Cursor position: out of range, it is ignored whole */
	{ NVFD_CODE(0x1f, 0x24), .params = 4, DRAWS },
	/* Bit image, in bands at the cursor and in dots anywhere */
	{ FUNCTION(0x66, 0x11), .params = 5, DRAWS,
	  NVFD_RANGES(SIZE(memory_width), SIZE(bands), { 1, 1 }), .start = gu3000_start_image },
	{ FUNCTION(0x64, 0x21), .params = 9, DRAWS, ONLY_B,
	  NVFD_RANGES(POSITION(memory_width), POSITION(rows),
		      SIZE(memory_width), SIZE(rows), { 1, 1 }),
	  .start = gu3000_start_dot_image },
	/* Dot; line or box; a stored image, and text, at any dot */
	{ FUNCTION(0x64, 0x10), .params = 5, DRAWS, .busy_us = GU3000_DRAW_US,
	  NVFD_RANGES({ 0, 1 }, POSITION(memory_width), POSITION(rows)) },
	{ FUNCTION(0x64, 0x11), .params = 10, DRAWS, .busy_us = GU3000_SWEEP_US,
	  NVFD_RANGES({ 0, 2 }, { 0, 1 }, POSITION(memory_width), POSITION(rows),
		      POSITION(memory_width), POSITION(rows)) },
	{ FUNCTION(0x64, 0x20), .params = 19, DRAWS, ONLY_B,
	  NVFD_RANGES(POSITION(memory_width), POSITION(rows), { 0, 2 }, ANY_WORD, ANY_BYTE,
		      ANY_WORD, ANY_WORD, ANY_WORD, SIZE(memory_width), SIZE(rows), { 1, 1 }),
	  .busy_us = GU3000_DRAW_US, .start = gu3000_start_dot_copy },
	{ FUNCTION(0x64, 0x30), .params = 6, DRAWS, ONLY_B,
	  NVFD_RANGES({ .wide = true, .count = gu3000_memory_width, .special = U16_MAX },
		      POSITION(rows), { 0, 1 }),
	  .start = gu3000_start_dot_text, .data = gu3000_dot_text_data },
	/* Stored images: define one in RAM, show one at the cursor, scroll one in */
	{ FUNCTION(0x66, 0x01), .params = 6, .start = gu3000_start_ram_image },
	{ FUNCTION(0x66, 0x10), .params = 11, DRAWS,
	  NVFD_RANGES({ 0, 2 }, ANY_WORD, ANY_BYTE, ANY_WORD, SIZE(memory_width), SIZE(bands),
		      { 1, 1 }),
	  .busy_us = GU3000_DRAW_US, .start = gu3000_start_copy },
	{ FUNCTION(0x66, 0x90), .params = 12, DRAWS,
	  NVFD_RANGES({ 0, 1 }, ANY_WORD, ANY_BYTE, ANY_WORD, { 1, U16_MAX, .wide = true },
		      SIZE(bands), { 1, 1 }, { 0, 31 }),
	  .start = gu3000_start_image_scroll },

	/* Initialise */
	{ NVFD_CODE(0x1b, 0x40), .effects = NVFD_FX_DRAWS | NVFD_FX_RESET,
	  .busy_us = GU3000_INITIALISE_US, .start = gu3000_start_initialise },
	/* Downloaded characters: enable, define, delete */
	{ NVFD_CODE(0x1b, 0x25), SETS(GU3000_USER_GLYPHS, 0, 1) },
	{ NVFD_CODE(0x1b, 0x26), .params = 3, DRAWS,
	  NVFD_RANGES(GLYPH_SIZE, { 0x20, 0xff }, { 0x20, 0xff }),
	  .start = gu3000_start_glyphs, .data = gu3000_glyph_data },
	{ NVFD_CODE(0x1b, 0x3f), .params = 2, DRAWS, NVFD_RANGES(GLYPH_SIZE, { 0x20, 0xff }) },
	/* The same for two-byte characters of 16 and of 32 dots; restore the saved ones */
	{ FUNCTION(0x67, 0x10), .params = 2, DRAWS, .start = gu3000_start_wide_glyph },
	{ FUNCTION(0x67, 0x11), .params = 2, DRAWS, .start = gu3000_check_wide_code },
	{ FUNCTION(0x67, 0x14), .params = 2, DRAWS, ONLY_B, .start = gu3000_start_wide_glyph },
	{ FUNCTION(0x67, 0x15), .params = 2, DRAWS, ONLY_B, .start = gu3000_check_wide_code },
	{ FUNCTION(0x65, 0x21), .params = 1, DRAWS, NVFD_RANGES({ 1, 6 }),
	  .busy_us = GU3000_SWEEP_US, .start = gu3000_start_lasting },
	/* Character sets */
	{ NVFD_CODE(0x1b, 0x52), .params = 1, DRAWS, NVFD_RANGES({ 0, 13 }) },
	{ NVFD_CODE(0x1b, 0x74), .params = 1, .mode = GU3000_CODE_PAGE,
	  NVFD_RANGES({ 0, 19, .special = 0xff }), .start = gu3000_start_code_page },

	/* MD1 to MD3: overwrite, scroll up, scroll left; and MD5, which is scrolling already */
	{ NVFD_CODE(0x1f, 0x01), .code_span = 2, .mode = GU3000_LINE_MODE,
	  .start = gu3000_start_line_mode },
	{ NVFD_CODE(0x1f, 0x05), ONLY_B, .mode = GU3000_LINE_MODE,
	  .start = gu3000_start_line_mode },
	{ NVFD_CODE(0x1f, 0x43), SETS(GU3000_CURSOR, 0, 1) },
	{ NVFD_CODE(0x1f, 0x72), SETS(GU3000_REVERSE, 0, 1) },
	{ NVFD_CODE(0x1f, 0x73), SETS(GU3000_SCROLL_SPEED, 0, 31) },
	{ NVFD_CODE(0x1f, 0x77), SETS(GU3000_MIXTURE, 0, 3) },
	/* Scroll for speed or for quality */
	{ NVFD_CODE(0x1f, 0x6d), .params = 1, DRAWS, NVFD_RANGES({ 0, 1 }) },
	/* Brightness */
	{ NVFD_CODE(0x1f, 0x58), .params = 1, .effects = NVFD_FX_BRIGHTNESS,
	  NVFD_RANGES({ 0, GU3000_EIGHTHS + 8 }), .start = nvfd_gu3000_start_brightness },

	/* Display actions: two waits, scroll, blink, curtain, spring, dissolve, power */
	{ FUNCTION(0x61, 0x01), .code_span = 1, .params = 1, .start = gu3000_start_wait },
	{ FUNCTION(0x61, 0x10), .params = 5, DRAWS,
	  NVFD_RANGES(POSITION(memory_bytes), { 1, U16_MAX, .wide = true }),
	  .start = gu3000_start_scroll },
	{ FUNCTION(0x61, 0x11), .params = 4, DRAWS,
	  NVFD_RANGES({ 0, 2 }, { 1, 255 }, { 1, 255 }), .start = gu3000_start_blink },
	{ FUNCTION(0x61, 0x12), .params = 3, DRAWS, NVFD_RANGES({ 0, 3 }),
	  .busy_us = GU3000_SWEEP_US, .start = gu3000_start_transition },
	{ FUNCTION(0x61, 0x13), .params = 4, DRAWS,
	  NVFD_RANGES({ 0, 3 }, ANY_BYTE, POSITION(memory_bytes)),
	  .busy_us = GU3000_SWEEP_US, .start = gu3000_start_transition },
	{ FUNCTION(0x61, 0x14), .params = 3, DRAWS, NVFD_RANGES(ANY_BYTE, POSITION(memory_bytes)),
	  .busy_us = GU3000_SWEEP_US, .start = gu3000_start_transition },
	{ FUNCTION(0x61, 0x40), .params = 1, NVFD_RANGES({ 0, 0x11 }),
	  .start = gu3000_start_power },

	/* Font, two-byte mode, its language (two ways), pitch, extension font, size, bold */
	{ FUNCTION(0x67, 0x01), SETS(GU3000_FONT, 1, 4), .start = gu3000_start_font },
	{ FUNCTION(0x67, 0x02), SETS(GU3000_TWO_BYTE, 0, 1) },
	{ FUNCTION(0x67, 0x03), .params = 1, .mode = GU3000_LANGUAGE,
	  NVFD_RANGES({ .count = gu3000_languages }) },
	{ FUNCTION(0x67, 0x0f), SETS(GU3000_LANGUAGE, 0, 3), ONLY_B },
	{ FUNCTION(0x67, 0x04), .params = 1, DRAWS, ONLY_B, NVFD_RANGES({ 0, 4 }),
	  .start = gu3000_start_pitch },
	{ FUNCTION(0x67, 0x05), .params = 1, DRAWS, ONLY_B, .start = gu3000_start_lasting },
	{ FUNCTION(0x67, 0x40), .params = 2, .mode = GU3000_MAGNIFICATION,
	  NVFD_RANGES({ 1, 4 }, { .min = 1, .count = gu3000_magnifications }) },
	{ FUNCTION(0x67, 0x41), SETS(GU3000_BOLD, 0, 1) },

	/* Windows: select, define or cancel, and the base window's extent */
	{ FUNCTION(0x77, 0x01), SETS(GU3000_WINDOW, 0, 4), .start = gu3000_start_window_select },
	{ FUNCTION(0x77, 0x02), .params = 2, DRAWS, NVFD_RANGES({ 1, 4 }, { 0, 1 }),
	  .start = gu3000_start_window_define, .data = gu3000_window_data },
	{ FUNCTION(0x77, 0x10), SETS(GU3000_SCREEN_MODE, 0, 1) },

	/* Port: directions, levels, read */
	{ FUNCTION(0x70, 0x01), .params = 2, .effects = NVFD_FX_PORT_INPUTS, NVFD_RANGES({ 0, 1 }),
	  .start = gu3000_start_port },
	{ FUNCTION(0x70, 0x10), .params = 2, .effects = NVFD_FX_PORT_LEVELS, NVFD_RANGES({ 0, 1 }),
	  .start = gu3000_start_port },
	{ FUNCTION(0x70, 0x20), .params = 1, ASKS, NVFD_RANGES({ 0, 1 }),
	  .start = gu3000_start_short_query },

	/* Read the status, memory switches, or general-purpose memory */
	{ FUNCTION(0x65, 0x40), .params = 1, ASKS, .start = gu3000_start_status },
	{ FUNCTION(0x65, 0x04), .params = 1, ASKS,
	  .start = gu3000_start_read_switch, .data = gu3000_read_switch_data },
	{ FUNCTION(0x65, 0x28), .params = 7, ASKS, ONLY_B, .start = gu3000_start_read_memory },

	/* Macros: define one in RAM, run one, say what ends one */
	{ NVFD_CODE(0x1f, 0x3a), .params = 2,
	  NVFD_RANGES({ .wide = true, .count = gu3000_macro_lengths }),
	  .start = gu3000_start_ram_macro },
	{ NVFD_CODE(0x1f, 0x5e), .params = 3, .start = nvfd_gu7000_start_macro,
	  .effects = NVFD_FX_DRAWS | NVFD_FX_MACRO | NVFD_FX_TRANSIENT },
	/* A macro that only one byte can end, or another baud rate, cuts the driver off. */
	{ FUNCTION(0x69, 0x20), .params = 3, GUARDED, .start = gu3000_start_lasting },
	{ FUNCTION(0x69, 0x10), .params = 2, GUARDED, .busy_us = GU3000_INITIALISE_US },

	/* Enter and leave set-up mode. Leaving it restarts the module. */
	{ FUNCTION(0x65, 0x01), .params = 2, .effects = NVFD_FX_DRAWS | NVFD_FX_EEPROM,
	  NVFD_RANGES({ 'I', 'I' }, { 'N', 'N' }),
	  .busy_us = GU3000_INITIALISE_US, .start = gu3000_start_enter_setup },
	{ FUNCTION(0x65, 0x02), .params = 3, .effects = NVFD_FX_MACRO,
	  .busy_us = GU3000_RESTART_MS * 1000, .start = gu3000_start_leave_setup },
	/* Flash, in set-up mode: switches, an image, glyphs, a macro, a font, an extension font */
	{ FUNCTION(0x65, 0x03), .params = 2, WRITES_FLASH, .start = gu3000_start_set_switch },
	{ FUNCTION(0x65, 0x10), .params = 6, WRITES_FLASH, .start = gu3000_start_flash_image },
	{ FUNCTION(0x65, 0x11), .params = 1, WRITES_FLASH, .start = gu3000_start_save },
	{ FUNCTION(0x65, 0x12), .params = 5, WRITES_FLASH, .start = gu3000_start_flash_macro },
	{ FUNCTION(0x65, 0x13), .params = 1, WRITES_FLASH, .start = gu3000_start_flash_font },
	{ FUNCTION(0x65, 0x15), .params = 2, WRITES_FLASH, .start = gu3000_start_extension_font },
	/* General-purpose RAM or flash, in any mode: store and copy */
	{ FUNCTION(0x65, 0x18), .params = 7, WRITES_FLASH, .start = gu3000_start_store },
	{ FUNCTION(0x65, 0x19), .params = 11, WRITES_FLASH, .start = gu3000_start_store },
	/* Firmware rewriting */
	{ NVFD_CODE(0x1c, 0x7c, 0x4d, 0xd0), .params = 6, GUARDED },
};

static_assert(ARRAY_SIZE(nvfd_gu3000_commands) == GU3000_COMMANDS, "GU3000_COMMANDS is wrong");
