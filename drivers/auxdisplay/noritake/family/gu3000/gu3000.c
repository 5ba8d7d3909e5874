// SPDX-License-Identifier: GPL-2.0-only
/* The GU-3000 family in normal mode, and its series. */

#include <linux/kernel.h>

#include "gu3000.h"

/* Where nothing can be asked, whatever exceeds a plain byte gets this many times as long. */
#define GU3000_CAUTION		10
/* No command needs longer than this, beyond the time that it is told to take. */
#define GU3000_GUESS_MAX_US	30000

#define GU3000_PORT_LINES	12
#define GU3000_GROUP_ACTIONS	0x61

static u32 gu3000_worst_us(const struct nvfd_parser *p)
{
	u32 extra = p->busy_us - GU3000_BYTE_US;

	/* A display action is timed, apart from what it draws. */
	if (extra > GU3000_GUESS_MAX_US && p->head_len > 2 && p->head[2] == GU3000_GROUP_ACTIONS)
		return GU3000_BLIND_BYTE_US + extra + GU3000_GUESS_MAX_US;

	return GU3000_BLIND_BYTE_US + extra +
	       min_t(u32, extra, GU3000_GUESS_MAX_US) * (GU3000_CAUTION - 1);
}

/* Zero is no command. It is blank as image data, and cancels most commands as a parameter. */
static u8 gu3000_filler(const struct nvfd_model *model, unsigned int index)
{
	return 0x00;
}

/* On a B, a macro can be longer than any image. */
static unsigned int gu3000_longest(const struct nvfd_model *model)
{
	return NVFD_HEAD_MAX + (model->series->flags & GU3000_IS_B ? GU3000_MACRO_MAX :
				gu3000_memory_bytes(model));
}

/* Selects the base window, and ends endless blinking by one blink that changes nothing. */
static void gu3000_stop_effects(struct nvfd_buf *out, const struct nvfd_model *model)
{
	nvfd_emit(out, 0x1f, 0x28, 0x77, 0x01, 0, 0x1f, 0x28, 0x61, 0x11, 0, 1, 1, 1);
	/* A memory switch may have changed the international set, which is kept as no mode. */
	nvfd_emit(out, 0x1b, 0x52, 0);
}

/* Memory is a ring, so scrolling on round it brings its start back to the left edge. */
static void gu3000_rewind(struct nvfd_buf *out, const struct nvfd_parser *module)
{
	if (!gu3000_priv(module)->origin)
		return;

	gu7000_emit_function(out, GU7000_FN_SCROLL);
	gu7000_emit_word(out, gu3000_memory_bytes(module->model) - gu3000_priv(module)->origin);
	gu7000_emit_word(out, 1);	/* step */
	nvfd_emit(out, 0);		/* delay */
}

static void gu3000_leave_setup(struct nvfd_buf *out, const struct nvfd_parser *module)
{
	if (gu3000_priv(module)->in_setup)
		nvfd_emit(out, 0x1f, 0x28, 0x65, 0x02, 'O', 'U', 'T');
}

static bool gu3000_needs_reset(const struct nvfd_parser *module)
{
	return gu3000_priv(module)->needs_reset;
}

static void gu3000_set_light(struct nvfd_buf *out, u8 brightness, bool power)
{
	nvfd_emit(out, GU7000_CMD_US, GU3000_US_BRIGHTNESS, GU3000_EIGHTHS + brightness);
	gu7000_emit_function(out, GU3000_FN_POWER);
	nvfd_emit(out, power);
}

/* Port 1 is all inputs, except on a B. */
static u16 gu3000_output_lines(const struct nvfd_model *model)
{
	return model->series->flags & GU3000_IS_B ? GENMASK(GU3000_PORT_LINES - 1, 0) : U8_MAX;
}

/* The levels go first, so that a new output never shows an old one. */
static void gu3000_set_bank(struct nvfd_buf *out, u8 bank, u8 inputs, u8 levels)
{
	gu7000_emit_function(out, GU3000_FN_LEVELS);
	nvfd_emit(out, bank, levels);
	gu7000_emit_function(out, GU3000_FN_DIRECTIONS);
	nvfd_emit(out, bank, ~inputs);
}

static const struct nvfd_port_ops gu3000_port = {
	.lines = GU3000_PORT_LINES,
	.output_lines = gu3000_output_lines,
	.set_bank = gu3000_set_bank,
	.read_bank = NVFD_SEQUENCE(0x1f, 0x28, 0x70, 0x20),
};

/* The three bytes are probably decimal digits. Anything else proves nothing. */
static unsigned int gu3000_decode_size(const u8 *data, size_t len)
{
	unsigned int dots = 0;

	for (; len; data++, len--) {
		if (*data >= '0' && *data <= '9')
			dots = dots * 10 + *data - '0';
		else if (*data != ' ')
			return 0;
	}

	return dots;
}

static const struct nvfd_query_ops gu3000_queries = {
	.heading_from = 1,
	.heading_len = 3,
	.ping = NVFD_SEQUENCE(0x1f, 0x28, 0x70, 0x20, 1),
	.width = NVFD_SEQUENCE(0x1f, 0x28, 0x65, 0x40, 0x40),
	.height = NVFD_SEQUENCE(0x1f, 0x28, 0x65, 0x40, 0x41),
	.decode_size = gu3000_decode_size,
};

const struct nvfd_family nvfd_gu3000 = {
	.name = "gu3000",
	.link_choice = "its DIP switches",
	.id = VFD_FAMILY_GU3000,
	.max_width = NVFD_MAX_WIDTH,
	.max_height = NVFD_MAX_HEIGHT,
	.height_step = 16,
	.min_size = 16,
	.has_size = gu3000_has_size,
	.parities = BIT(VFD_PARITY_NONE) | BIT(VFD_PARITY_EVEN) | BIT(VFD_PARITY_ODD),
	.parity = VFD_PARITY_NONE,
	.max_brightness = 8,
	.timing = {
		.byte_us = GU3000_BYTE_US,
		.filler_us = GU3000_BLIND_BYTE_US,
		.estimated = true,
		.flow_buffer = 256,
		.parallel_settle_ns = 500,
		.strobe_ns = 150,
		.parallel_rest_ns = 1000,
		.ready_min_ms = 500,
		.ready_max_ms = 500,
		.slowest_ms = 300,
	},

	.commands = nvfd_gu3000_commands,
	.command_count = GU3000_COMMANDS,
	.cancelled = nvfd_parser_refuse_cancelled,
	.worst_us = gu3000_worst_us,

	.reset = NVFD_SEQUENCE(0x1b, 0x40),
	.defaults = NVFD_SEQUENCE(0x1f, 0x01, 0x1f, 0x43, 0, 0x1b, 0x25, 0,
				  0x1f, 0x28, 0x67, 0x03, 0, 0x1b, 0x74, 0, 0x1f, 0x73, 0,
				  0x1f, 0x72, 0, 0x1f, 0x77, 0,
				  0x1f, 0x28, 0x67, 0x01, 1, 0x1f, 0x28, 0x67, 0x02, 0,
				  0x1f, 0x28, 0x67, 0x40, 1, 1, 0x1f, 0x28, 0x67, 0x41, 0,
				  0x1f, 0x28, 0x77, 0x10, 0, 0x1f, 0x28, 0x77, 0x01, 0),
	.stall = NVFD_SEQUENCE(0x1f, 0x28, 0x61, 0x02, 10),
	.filler = gu3000_filler,
	.longest = gu3000_longest,
	.stop_effects = gu3000_stop_effects,
	.rewind = gu3000_rewind,
	.leave_setup = gu3000_leave_setup,
	.needs_reset = gu3000_needs_reset,
	.set_light = gu3000_set_light,

	.queries = &gu3000_queries,
	.port = &gu3000_port,
	.planner = &nvfd_gu7000_longhand_planner,
	.text = &nvfd_gu3000_text,
};

static const u32 gu3900_bauds[] = { 38400, 19200, 0 };
static const u32 gu3900b_bauds[] = { 38400, 4800, 9600, 19200, 57600, 115200, 0 };

const struct nvfd_series nvfd_series_gu3100 = {
	.family = &nvfd_gu3000,
	.flags = GU3000_ONLY_JAPANESE,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 24,
	.uart_overshoot = 2,
	.lacks_parity = true,
	.bauds = gu3900_bauds,
	.graphic_dma = &nvfd_series_gu3900_dma,
};

const struct nvfd_series nvfd_series_gu3900 = {
	.family = &nvfd_gu3000,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 24,
	.uart_overshoot = 2,
	.lacks_parity = true,
	.bauds = gu3900_bauds,
	.graphic_dma = &nvfd_series_gu3900_dma,
};

const struct nvfd_series nvfd_series_gu3900b = {
	.family = &nvfd_gu3000,
	.flags = GU3000_IS_B,
	.links = NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 24,
	.bauds = gu3900b_bauds,
	.graphic_dma = &nvfd_series_gu3900b_dma,
};
