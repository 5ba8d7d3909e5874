// SPDX-License-Identifier: GPL-2.0-only
/* The command table and the series of the CU-T family of character displays. */

#include <linux/kernel.h>

#include "cu-t.h"

#define CU_T_BYTE_US		200
#define CU_T_SCROLL_UP_US	1000
#define CU_T_SCROLL_LEFT_US	300
/* Flickerless mode takes up to 15 times as long, and is slow to raise BUSY. */
#define CU_T_FLICKERLESS_FACTOR	15
#define CU_T_FLICKERLESS_LAG_US	900

enum cu_t_mode {
	CU_T_LINE_MODE = NVFD_MODE_FIRST,
	CU_T_CURSOR,
	CU_T_TABLE,
	CU_T_EURO,
	CU_T_BLINK_SPEED,
	CU_T_FLICKERLESS,
};

static bool cu_t_flickerless(const struct nvfd_parser *p)
{
	/*
	 * A module whose modes are unknown may have been left in this one, and
	 * the reset that ends it may itself still be slow.
	 */
	return cu_t_priv(p)->flickerless || !p->modes.of[CU_T_LINE_MODE].len ||
	       p->effects & NVFD_FX_RESET;
}

static u32 cu_t_worst_us(const struct nvfd_parser *p)
{
	if (cu_t_flickerless(p))
		return p->busy_us * CU_T_FLICKERLESS_FACTOR + CU_T_FLICKERLESS_LAG_US;

	/* A serial byte takes 10 us to get started. */
	return p->busy_us + 20;
}

static u32 cu_t_lag_us(const struct nvfd_parser *p)
{
	return cu_t_flickerless(p) ? CU_T_FLICKERLESS_LAG_US : 0;
}

/* A code that was given a glyph may have been taken either way. */
static bool cu_t_may_be_in(const struct nvfd_parser *p, u8 line_mode)
{
	return nvfd_mode_value(p, CU_T_LINE_MODE) == line_mode ||
	       cu_t_priv(p)->glyph_controls & BIT(line_mode);
}

/* Any byte that moves the cursor on may scroll, and so may any user glyph. */
static void cu_t_start_advance(struct nvfd_parser *p)
{
	if (cu_t_may_be_in(p, CU_T_CMD_SCROLL_UP))
		p->busy_us = CU_T_SCROLL_UP_US;
	else if (cu_t_may_be_in(p, CU_T_CMD_SCROLL_LEFT))
		p->busy_us = max_t(u32, p->busy_us, CU_T_SCROLL_LEFT_US);
}

static void cu_t_start_control(struct nvfd_parser *p)
{
	if (p->model->series->flags & CU_T_IS_EARLY && CU_T_LATER_CODES & BIT(p->value))
		p->mode = 0;
	if (!(cu_t_priv(p)->glyph_controls & BIT(p->value)))
		return;

	/* A redefined code prints its glyph, unless newer glyphs have pushed that out. */
	cu_t_start_advance(p);
	p->effects = NVFD_FX_DRAWS;
	p->mode = 0;
}

/* Choosing the international table again takes the euro sign out of it. */
static void cu_t_start_table(struct nvfd_parser *p)
{
	cu_t_start_control(p);
	if (p->mode && p->value == CU_T_CMD_CT0)
		p->modes.of[CU_T_EURO] = (struct nvfd_setting){ };
}

static void cu_t_start_glyph(struct nvfd_parser *p)
{
	u8 code = p->head[2];

	cu_t_priv(p)->has_glyphs = true;
	if (code == CU_T_CMD_ESC)
		p->fault = "a glyph on ESC could only be undone by cutting the power";
	else if (code < 0x20)
		cu_t_priv(p)->glyph_controls |= BIT(code);
}

static void cu_t_start_flickerless(struct nvfd_parser *p)
{
	cu_t_priv(p)->flickerless = true;
}

static void cu_t_start_brightness(struct nvfd_parser *p)
{
	p->value >>= 6;
}

static void cu_t_start_initialise(struct nvfd_parser *p)
{
	*cu_t_priv(p) = (struct cu_t_priv){ };
}

#define DRAWS		.effects = NVFD_FX_DRAWS
#define TAKES(us)	.busy_us = (us) - CU_T_BYTE_US
#define CONTROL		.start = cu_t_start_control

static const struct nvfd_command cu_t_commands[] = {
	/* Character */
	{ NVFD_CODE(0x20), .code_span = 0xdf, DRAWS, .start = cu_t_start_advance },
	/* Backspace; tab and line feed; form feed and carriage return */
	{ NVFD_CODE(0x08), DRAWS, CONTROL },
	{ NVFD_CODE(0x09), .code_span = 1, DRAWS, .start = cu_t_start_advance },
	{ NVFD_CODE(0x0c), .code_span = 1, DRAWS, CONTROL },
	/* Clear the screen, and the line */
	{ NVFD_CODE(0x0e), DRAWS, TAKES(900), CONTROL },
	{ NVFD_CODE(0x0f), DRAWS, TAKES(300), CONTROL },
	/* DC1 to DC3: overwrite, scroll up, scroll left */
	{ NVFD_CODE(0x11), .code_span = 2, .mode = CU_T_LINE_MODE, CONTROL },
	/* DC4 to DC7: the cursor's look */
	{ NVFD_CODE(0x14), .code_span = 3, .mode = CU_T_CURSOR, CONTROL },
	/* Character tables, and the euro sign */
	{ NVFD_CODE(0x18), .code_span = 1, .mode = CU_T_TABLE, .start = cu_t_start_table },
	{ NVFD_CODE(0x1a), .mode = CU_T_EURO, CONTROL },

	/* User glyph */
	{ NVFD_CODE(CU_T_CMD_ESC, 'C'), .params = 6, DRAWS, .start = cu_t_start_glyph },
	/* Cursor position */
	{ NVFD_CODE(CU_T_CMD_ESC, 'H'), .params = 1, DRAWS },
	/* Initialise */
	{ NVFD_CODE(CU_T_CMD_ESC, 'I'), .effects = NVFD_FX_DRAWS | NVFD_FX_RESET, TAKES(1400),
	  .start = cu_t_start_initialise },
	/* Brightness */
	{ NVFD_CODE(CU_T_CMD_ESC, 'L'), .params = 1, .effects = NVFD_FX_BRIGHTNESS,
	  .start = cu_t_start_brightness },
	{ NVFD_CODE(CU_T_CMD_ESC, 'S'), .mode = CU_T_FLICKERLESS, .start = cu_t_start_flickerless },
	{ NVFD_CODE(CU_T_CMD_ESC, 'T'), .params = 1, .mode = CU_T_BLINK_SPEED },

	/* The remaining codes do nothing unless they hold a glyph. */
	{ NVFD_CODE(0x00), .code_span = 0x1f, CONTROL },
};

/* Carriage return: it moves only the cursor, and is seldom given a glyph. */
static u8 cu_t_filler(const struct nvfd_model *model, unsigned int index)
{
	return 0x0d;
}

static unsigned int cu_t_longest(const struct nvfd_model *model)
{
	return 7;
}

static bool cu_t_needs_reset(const struct nvfd_parser *module)
{
	return cu_t_priv(module)->has_glyphs || cu_t_priv(module)->flickerless;
}

/* No command switches these modules off; shadow.c has what stands in for one. */
static void cu_t_set_light(struct nvfd_buf *out, u8 brightness, bool power)
{
	nvfd_emit(out, CU_T_CMD_ESC, 'L', power ? brightness << 6 : 0);
}

const struct nvfd_family nvfd_cu_t = {
	.name = "cu-t",
	.link_choice = "its jumpers",
	.id = VFD_FAMILY_CU_T,
	.max_width = CU_T_MAX_COLUMNS,
	.max_height = CU_T_MAX_ROWS,
	.height_step = 1,
	.min_size = 1,
	.parities = BIT(VFD_PARITY_NONE) | BIT(VFD_PARITY_EVEN) | BIT(VFD_PARITY_ODD),
	.parity = VFD_PARITY_EVEN,
	.max_brightness = 3,
	.timing = {
		.byte_us = CU_T_BYTE_US,
		.filler_us = CU_T_SCROLL_UP_US * CU_T_FLICKERLESS_FACTOR + CU_T_FLICKERLESS_LAG_US,
		.serial_settle_ns = 20000,
		.parallel_settle_ns = 250,
		.strobe_ns = 200,
		.parallel_rest_ns = 2000,
		.reset_pulse_us = 1000,
		.ready_min_ms = 100,
		.ready_max_ms = 500,
		.slowest_ms = 25,
	},

	.commands = cu_t_commands,
	.command_count = ARRAY_SIZE(cu_t_commands),
	.worst_us = cu_t_worst_us,
	.lag_us = cu_t_lag_us,

	.reset = NVFD_SEQUENCE(CU_T_CMD_ESC, 'I'),
	/* The table at power-on depends on a jumper, so it has no default. */
	.defaults = NVFD_SEQUENCE(0x11, 0x14, CU_T_CMD_ESC, 'T', 0x14),
	.baseline = NVFD_SEQUENCE(CU_T_CMD_NO_CURSOR, CU_T_CMD_CT0),
	.filler = cu_t_filler,
	.longest = cu_t_longest,
	.needs_reset = cu_t_needs_reset,
	.set_light = cu_t_set_light,

	.shadow = &nvfd_cu_t_shadow,
	.text = &nvfd_cu_t_text,
};

static const u32 cu_t_bauds[] = { 19200, 600, 1200, 2400, 4800, 9600, 0 };

const struct nvfd_series nvfd_series_cu_t = {
	.family = &nvfd_cu_t,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.bauds = cu_t_bauds,
};

static const u32 cu_t23a_bauds[] = { 19200, 1200, 2400, 4800, 9600, 0 };

static const struct nvfd_sequence cu_t23a_defaults = NVFD_SEQUENCE(CU_T_CMD_BLOCK_CURSOR);

const struct nvfd_series nvfd_series_cu_t23a = {
	.family = &nvfd_cu_t,
	.flags = CU_T_IS_EARLY,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.bauds = cu_t23a_bauds,
	.text = &nvfd_cu_t_early_text,
	.defaults = &cu_t23a_defaults,
};
