// SPDX-License-Identifier: GPL-2.0-only
/* The command table and the series of the K61x family: -K610A8, -K612A8 and the older A4. */

#include <linux/kernel.h>

#include "../../compat.h"
#include "k61x.h"

#define K61X_SCAN_US		100
#define K61X_CURSOR_US		50

#define K61X_SCROLL_TEXT_MAX	256
#define K61X_PATTERN_BYTES	32
#define K61X_FONTS		6

static bool k61x_unescape(struct nvfd_parser *p, u8 *byte)
{
	int digit;

	k61x_priv(p)->recent = k61x_priv(p)->recent << 8 | *byte;

	/* No other byte depends on the hex mode, so no other needs it restated. */
	if (*byte == K61X_HEX_PREFIX)
		p->relies_on |= BIT(NVFD_MODE_ESCAPES);

	if (!p->escape) {
		if (*byte != K61X_HEX_PREFIX || nvfd_mode_value(p, NVFD_MODE_ESCAPES) != 'H')
			return true;
		p->escape = 1;
		return false;
	}

	if (p->escape == 1 && *byte == K61X_HEX_PREFIX) {
		p->escape = 0;
		return true;
	}

	digit = hex_to_bin(*byte);
	if (digit < 0) {
		p->fault = "a hex escape needs two hex digits";
		p->escape = 0;
		return true;
	}

	p->escaped = p->escaped << 4 | digit;
	if (p->escape++ == 1)
		return false;

	p->escape = 0;
	*byte = p->escaped;
	return true;
}

static u32 k61x_worst_us(const struct nvfd_parser *p)
{
	u32 us = p->busy_us + K61X_SCAN_US;

	/* Whether a longer time includes the plain byte's is open to reading. */
	if (p->busy_us > K61X_BYTE_US)
		us += K61X_BYTE_US;

	/* Unknown after a macro; and a command that hides it may still pay for it. */
	if (!p->modes.of[K61X_WRITE_MODE].len || p->mode == K61X_WRITE_MODE ||
	    p->effects & NVFD_FX_RESET || nvfd_mode_value(p, K61X_WRITE_MODE) & K61X_MODE_CURSOR)
		us += K61X_CURSOR_US;

	return us;
}

static void k61x_start_counted(struct nvfd_parser *p)
{
	p->data_left = p->value;
}

static void k61x_image_data(struct nvfd_parser *p, u8 byte)
{
	p->busy_us = K61X_IMAGE_US;
}

static void k61x_start_area_write(struct nvfd_parser *p)
{
	unsigned int left = p->head[1], top = p->head[2];
	unsigned int right = p->head[3], bottom = p->head[4];
	unsigned int width = right - left + 1, height = bottom - top + 1;

	if (left > right || right >= p->model->width ||
	    top > bottom || bottom >= p->model->height)
		p->fault = "the area of a graphic write is not on the glass";
	/* Any other area has a size, so its data can be skipped with it. */
	if (left > right || top > bottom)
		return;

	/* Firmware without the command would execute its data, whatever that spells. */
	if (p->model->series->flags & NVFD_MAY_LACK_AREA_WRITE)
		p->effects |= NVFD_FX_EEPROM;

	p->relies_on |= BIT(K61X_WRITE_MODE);
	if (nvfd_mode_value(p, K61X_WRITE_MODE) & K61X_MODE_ACROSS)
		p->data_left = width * DIV_ROUND_UP(height, 8);
	else
		p->data_left = DIV_ROUND_UP(width, 8) * height;
}

/* Both the plain command and the fade have the level in their lowest bits. */
static void k61x_start_brightness(struct nvfd_parser *p)
{
	p->value &= 7;
}

static void k61x_start_power(struct nvfd_parser *p)
{
	p->value = p->value == 'P';
}

static void k61x_start_extended_font(struct nvfd_parser *p)
{
	if ((p->value & 7) >= K61X_FONTS)
		p->mode = 0;
}

static void k61x_start_pattern(struct nvfd_parser *p)
{
	p->data_left = K61X_PATTERN_BYTES;
}

static void k61x_start_scroll(struct nvfd_parser *p)
{
	k61x_priv(p)->scroll_repeats = p->value;
	p->data_left = 1;
}

static void k61x_scroll_data(struct nvfd_parser *p, u8 byte)
{
	if (!byte) {
		k61x_priv(p)->scroll_len = p->data_seen;
		p->busy_us += p->data_seen * K61X_BYTE_US;
		return;
	}

	if (p->data_seen > K61X_SCROLL_TEXT_MAX)
		p->fault = "the text to scroll is longer than the module's buffer";
	p->data_left = 1;
}

#define DRAWS		.effects = NVFD_FX_DRAWS
#define EEPROM		.effects = NVFD_FX_EEPROM
#define A8		.needs = K61X_HAS_EXTENSIONS
#define TAKES(us)	.busy_us = (us) - K61X_BYTE_US

static const struct nvfd_command k61x_commands[] = {
	/* Character */
	{ NVFD_CODE(0x20), .code_span = 0xdf, DRAWS, TAKES(500) },
	/* Graphic area write */
	{ NVFD_CODE(0x1f), .params = 4, DRAWS,
	  .start = k61x_start_area_write, .data = k61x_image_data },
	/* Dummy byte */
	{ NVFD_CODE(0x00), A8 },
	/* Run a macro */
	{ NVFD_CODE(0x01), .code_span = 6, .effects = NVFD_FX_DRAWS | NVFD_FX_MACRO,
	  .start = nvfd_k61x_start_macro_run },
	/* Backspace, tab, line feed, home, vertical tab, carriage return */
	{ NVFD_CODE(0x08), .code_span = 5, DRAWS },
	/* Clear to the end of the line */
	{ NVFD_CODE(0x0e), DRAWS, TAKES(K61X_CLEAR_EOL_US) },
	/* Self-test */
	{ NVFD_CODE(0x0f), .effects = NVFD_FX_DRAWS | NVFD_FX_TRANSIENT | NVFD_FX_CLEARS_SUM },
	/* Cursor position */
	{ NVFD_CODE(0x10), .params = 2, DRAWS },
	/* Set, clear and invert an area; set and clear an outline */
	{ NVFD_CODE(0x11), .code_span = 4, .params = 4, DRAWS, .busy_us = K61X_AREA_US },
	/* Set and clear a dot */
	{ NVFD_CODE(0x16), .code_span = 1, DRAWS },
	/* Graphic write */
	{ NVFD_CODE(0x18), .params = 1, DRAWS,
	  .start = k61x_start_counted, .data = k61x_image_data },
	/* Reset: 500 us on paper, but working programs allow twice that */
	{ NVFD_CODE(0x19), .effects = NVFD_FX_DRAWS | NVFD_FX_RESET, TAKES(1000),
	  .start = nvfd_k61x_start_reset },
	/* Write mode */
	{ NVFD_CODE(0x1a), .params = 1, .mode = K61X_WRITE_MODE },
	/* Fonts */
	{ NVFD_CODE(0x1c), .code_span = 2, .mode = K61X_FONT },

	/* Store a macro */
	{ NVFD_CODE(0x1b, 0x00), .code_span = 7, .params = 1, EEPROM,
	  .start = nvfd_k61x_start_macro_store, .data = nvfd_k61x_macro_data },
	/* Binary and hex mode */
	{ NVFD_CODE(0x1b, 'B'), .mode = NVFD_MODE_ESCAPES },
	{ NVFD_CODE(0x1b, 'H'), .mode = NVFD_MODE_ESCAPES },
	/* Checksum */
	{ NVFD_CODE(0x1b, 'C'), .effects = NVFD_FX_SUM_QUERY },
	/* Port direction, levels and status; key scan */
	{ NVFD_CODE(0x1b, 'D'), .params = 1, .effects = NVFD_FX_EEPROM | NVFD_FX_PORT_INPUTS,
	  .busy_us = 80000 },
	{ NVFD_CODE(0x1b, 'O'), .params = 1, .effects = NVFD_FX_PORT_LEVELS },
	{ NVFD_CODE(0x1b, 'R'), .effects = NVFD_FX_PORT_QUERY },
	{ NVFD_CODE(0x1b, 'K'), .effects = NVFD_FX_EEPROM | NVFD_FX_KEY_SCAN, .busy_us = 40000 },
	/* Power off and on */
	{ NVFD_CODE(0x1b, 'F'), .effects = NVFD_FX_POWER, .start = k61x_start_power },
	{ NVFD_CODE(0x1b, 'P'), .effects = NVFD_FX_POWER, .start = k61x_start_power },
	/* Serial settings: no time is given, so allow that of the other stored byte */
	{ NVFD_CODE(0x1b, 'I'), .params = 1, EEPROM, .busy_us = 80000 },
	/* Lock and unlock the EEPROM; erase the macros */
	{ NVFD_CODE(0x1b, 'L'), EEPROM, .busy_us = 40000, .start = nvfd_k61x_note_setting },
	{ NVFD_CODE(0x1b, 'U'), EEPROM, .busy_us = 40000, .start = nvfd_k61x_note_setting },
	{ NVFD_CODE(0x1b, 'M'), EEPROM, TAKES(250000) },
	/* No command, but the second escape may begin any of these */
	{ NVFD_CODE(0x1b, 0x1b), EEPROM },
	/* Brightness, at once and by fading */
	{ NVFD_CODE(0x1b, 0xf8), .code_span = 7, .effects = NVFD_FX_BRIGHTNESS,
	  .start = k61x_start_brightness },
	{ NVFD_CODE(0x1b, 0x9c), .params = 1, A8, .effects = NVFD_FX_BRIGHTNESS,
	  .start = k61x_start_brightness },

	/* Windows: select, define, mode, show and kill */
	{ NVFD_CODE(0x1b, 0x80), .code_span = 1, A8, .mode = K61X_WINDOW,
	  .start = nvfd_k61x_note_setting },
	{ NVFD_CODE(0x1b, 0x82), .params = 4, A8, DRAWS, .busy_us = 60 },
	{ NVFD_CODE(0x1b, 0x83), .params = 1, A8, DRAWS },
	{ NVFD_CODE(0x1b, 0x84), .code_span = 1, A8, DRAWS },
	/* Flash, wipe and their speeds */
	{ NVFD_CODE(0x1b, 0x86), .params = 1, A8, DRAWS, .start = nvfd_k61x_note_setting },
	{ NVFD_CODE(0x1b, 0x87), .params = 1, A8, DRAWS, .start = nvfd_k61x_note_setting },
	{ NVFD_CODE(0x1b, 0x88), .params = 1, A8, DRAWS },
	{ NVFD_CODE(0x1b, 0x89), .params = 1, A8, DRAWS, .start = nvfd_k61x_note_setting },
	/* Pattern: select, data and options */
	{ NVFD_CODE(0x1b, 0x8d), .params = 1, A8, DRAWS },
	{ NVFD_CODE(0x1b, 0x8e), A8, DRAWS, .start = k61x_start_pattern },
	{ NVFD_CODE(0x1b, 0x8f), .params = 1, A8, DRAWS },
	/* Scrolling text and its speed */
	{ NVFD_CODE(0x1b, 0x90), .params = 2, A8, DRAWS,
	  .start = k61x_start_scroll, .data = k61x_scroll_data },
	{ NVFD_CODE(0x1b, 0x91), .params = 1, A8, DRAWS, .start = nvfd_k61x_note_setting },
	/* Extended fonts */
	{ NVFD_CODE(0x1b, 0x98), .params = 1, A8, .mode = K61X_FONT,
	  .start = k61x_start_extended_font },
	/* Line */
	{ NVFD_CODE(0x1b, 0x9a), .params = 2, A8, DRAWS },
	/* Delay */
	{ NVFD_CODE(0x1b, 0x9f), .params = 1, A8, .start = nvfd_k61x_start_delay },
};

/*
 * Zero is blank as image data and ends a text to scroll, but after a stray 1B
 * it would erase the power-on macro, and the A4 has no such command. Backspace
 * is harmless in both cases, and shows as a single dot. There are two, since a
 * hex escape after the 1B may swallow one.
 */
static u8 k61x_filler(const struct nvfd_model *model, unsigned int index)
{
	return index >= 2 && model->series->flags & K61X_HAS_EXTENSIONS ? 0x00 : 0x08;
}

static unsigned int k61x_longest(const struct nvfd_model *model)
{
	return NVFD_HEAD_MAX + max(255, round_up(model->width, 8) * round_up(model->height, 8) / 8);
}

static void k61x_stop_effects(struct nvfd_buf *out, const struct nvfd_model *model)
{
	if (model->series->flags & K61X_HAS_EXTENSIONS)
		nvfd_emit(out, 0x1b, 0x81, 0x1b, 0x85, 0x1b, 0x80, 0x1b, 0x85);
}

static void k61x_set_light(struct nvfd_buf *out, u8 brightness, bool power)
{
	nvfd_emit(out, 0x1b, 0xf8 + brightness, 0x1b, power ? 'P' : 'F');
}

static u8 k61x_packet_sum(const u8 *data, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum += *data++;

	return sum;
}

static void k61x_wrap(struct nvfd_buf *out, const u8 *data, size_t len)
{
	nvfd_emit(out, K61X_PACKET_HEADER, len);
	nvfd_buf_put(out, data, len);
	nvfd_emit(out, k61x_packet_sum(data, len), K61X_PACKET_FOOTER);
}

static struct nvfd_unwrapped k61x_unwrap(const u8 *bytes, size_t len)
{
	struct nvfd_unwrapped found = { .kind = NVFD_PARTIAL_PACKET };

	if (bytes[0] != K61X_PACKET_HEADER)
		return (struct nvfd_unwrapped){ .kind = NVFD_NO_PACKET, .len = 1 };
	if (len < 2)
		return found;
	if (bytes[1] > NVFD_PACKET_MAX)
		return (struct nvfd_unwrapped){ .kind = NVFD_MALFORMED_PACKET, .len = 2 };

	found.data = (struct nvfd_sequence){ .bytes = bytes + 2, .len = bytes[1] };
	found.len = found.data.len + NVFD_PACKET_OVERHEAD;
	if (len < found.len)
		return found;

	if (bytes[found.len - 1] != K61X_PACKET_FOOTER)
		found.kind = NVFD_MALFORMED_PACKET;
	else if (bytes[found.len - 2] != k61x_packet_sum(found.data.bytes, found.data.len))
		found.kind = NVFD_DAMAGED_PACKET;
	else
		found.kind = NVFD_GOOD_PACKET;

	return found;
}

static const struct nvfd_replies k61x_replies = {
	.sum_query = NVFD_SEQUENCE(0x1b, 'C'),
	.sum_prefix = 'C',
	.sum_clear = 0x0f,
	.port_query = NVFD_SEQUENCE(0x1b, 'R'),
	.port_prefix = 'I',
	.padding = 0x00,
	.packet_taken = 'P',
	.packet_refused = 'E',
	/* The 32 bytes of a window pattern, the last six of which are the packet. */
	.packet_probe = NVFD_SEQUENCE(0x1b, 0x8e, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
				      8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
				      0x02, 2, 8, 8, 8 + 8, 0x03),
	.wrap = k61x_wrap,
	.unwrap = k61x_unwrap,
};

static const struct nvfd_port_ops k61x_port = {
	.lines = 8,
	.takes_parallel_pins = true,
	.set_levels = NVFD_SEQUENCE(0x1b, 'O'),
	.set_inputs = NVFD_SEQUENCE(0x1b, 'D'),
	.scan_keys = NVFD_SEQUENCE(0x1b, 'K'),
};

const struct nvfd_family nvfd_k61x = {
	.name = "k61x",
	.link_choice = "its menu (a GU240X64D-K612A8 comes set to SPI)",
	.id = VFD_FAMILY_K61X,
	.max_width = 256,
	.max_height = 64,
	.height_step = 1,
	.min_size = 8,
	.parities = BIT(VFD_PARITY_NONE) | BIT(VFD_PARITY_EVEN),
	.parity = VFD_PARITY_NONE,
	.max_brightness = 7,
	.timing = {
		.byte_us = K61X_BYTE_US,
		.filler_us = K61X_BYTE_US + K61X_IMAGE_US + K61X_SCAN_US + K61X_CURSOR_US,
		.busy_may_mean_full = true,
		.serial_settle_ns = 10250,
		.parallel_settle_ns = 10250,
		.strobe_ns = 150,
		.reset_pulse_us = 10,
		.ready_min_ms = 30,
		.ready_max_ms = 4280,
		.slowest_ms = 251,
	},

	.commands = k61x_commands,
	.command_count = ARRAY_SIZE(k61x_commands),
	.unescape = k61x_unescape,
	.worst_us = k61x_worst_us,

	.reset = NVFD_SEQUENCE(0x19),
	.defaults = NVFD_SEQUENCE(0x1a, 0x00, 0x1d, 0x1b, 0x80),
	.literal = NVFD_SEQUENCE(0x1b, 'B'),
	.escaped = NVFD_SEQUENCE(0x1b, 'H'),
	.guard_eeprom = nvfd_k61x_guard,
	.filler = k61x_filler,
	.longest = k61x_longest,
	.stop_effects = k61x_stop_effects,
	.set_light = k61x_set_light,

	.replies = &k61x_replies,
	.port = &k61x_port,
	.planner = &nvfd_k61x_planner,
	.text = &nvfd_k61x_text,
};

static const u32 k61xa8_bauds[] = { 19200, 1200, 2400, 4800, 9600, 38400, 57600, 76800, 0 };
static const u32 k61xa4_bauds[] = { 19200, 4800, 9600, 38400, 0 };

/* The A8 series differ only in their links, and in how the menu leaves the factory. */
#define K61XA8_SERIES(clocked_links, burst, factory_mode) {			\
	.family = &nvfd_k61x,							\
	.flags = K61X_HAS_EXTENSIONS | NVFD_HAS_PACKETS,			\
	.links = (clocked_links) | NVFD_OVER_UART | NVFD_OVER_PARALLEL,		\
	.receive_mode = (factory_mode),						\
	.uart_burst = 128,							\
	.clocked_burst = (burst),						\
	.spi_max_hz = 4000000,							\
	.bauds = k61xa8_bauds,							\
}

const struct nvfd_series nvfd_series_k610a8 =
	K61XA8_SERIES(NVFD_OVER_SPI | NVFD_OVER_I2C, 128, VFD_RECEIVE_UNBUFFERED);
const struct nvfd_series nvfd_series_k612a8 =
	K61XA8_SERIES(NVFD_OVER_SPI | NVFD_OVER_I2C, 128, VFD_RECEIVE_BUFFERED);
const struct nvfd_series nvfd_series_k612a8_uart = K61XA8_SERIES(0, 0, VFD_RECEIVE_BUFFERED);

const struct nvfd_series nvfd_series_k61xa4 = {
	.family = &nvfd_k61x,
	.flags = NVFD_MAY_LACK_AREA_WRITE,
	.links = NVFD_OVER_SPI | NVFD_OVER_UART | NVFD_OVER_PARALLEL,
	.receive_mode = VFD_RECEIVE_UNBUFFERED,
	.spi_max_hz = 4000000,
	.bauds = k61xa4_bauds,
};
