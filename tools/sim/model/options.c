// SPDX-License-Identifier: GPL-2.0-only
/* Options by name. */
#include "module.h"

#define MAX_CHOICES	4

/* An option has either choices, the first being its default, or a range. */
struct option_spec {
	const char *name;
	const char *choices[MAX_CHOICES];
	unsigned int initial, lowest, highest;
};

#define CHOICE(_name, ...)	{ .name = (_name), .choices = { __VA_ARGS__ } }
#define NUMBER(_name, _initial, _lowest, _highest) \
	{ .name = (_name), .initial = (_initial), .lowest = (_lowest), .highest = (_highest) }
#define FLAG(_name, _initial)	NUMBER(_name, _initial, 0, 1)

static const struct option_spec specs[OPT_COUNT] = {
	[OPT_TIMING] = CHOICE("timing", "typical", "slow"),

	[OPT_BAUD] = NUMBER("baud", 19200, 600, 115200),
	[OPT_PARITY] = CHOICE("parity", "none", "even", "odd"),
	[OPT_SPI_MODE] = NUMBER("spi_mode", 0, 0, 3),
	[OPT_SPI_LSB_FIRST] = FLAG("spi_lsb_first", 0),
	[OPT_SPI_MAX_HZ] = NUMBER("spi_max_hz", 1000000, 1000, 4000000),
	[OPT_I2C_ADDRESS] = NUMBER("i2c_address", 0x38, 0x08, 0x77),
	[OPT_I2C_MAX_HZ] = NUMBER("i2c_max_hz", 100000, 1000, 1000000),
	[OPT_I2C_STRETCH] = FLAG("i2c_stretch", 0),
	[OPT_RECEIVE_MODE] = CHOICE("receive_mode", "unbuffered", "buffered", "packet"),
	[OPT_AUTO_SEND] = FLAG("auto_send", 0),
	[OPT_KEYSCAN] = FLAG("keyscan", 0),
	[OPT_PORT_INPUTS] = NUMBER("port_inputs", 0xff, 0, 0xff),

	[OPT_HEX_AFTER_RESET] = FLAG("hex_after_reset", 1),
	[OPT_BROKEN_HEX] = CHOICE("broken_hex", "dropped", "executed", "literal", "unchecked"),
	[OPT_AREA_CURSOR] = CHOICE("area_cursor", "end", "start", "past", "kept"),
	[OPT_AREA_ORDER] = CHOICE("area_order", "cursor", "rows", "columns"),
	[OPT_A4_AREA_WRITE] = FLAG("a4_area_write", 0),
	[OPT_LENGTHWISE_STEP] = CHOICE("lengthwise_step", "byte", "dot"),
	[OPT_EDGE] = CHOICE("edge", "wrap", "clip", "next"),
	[OPT_DISPUTED_GLYPHS] = CHOICE("disputed_glyphs", "symbols", "ascii", "latin1"),
	[OPT_BUFFERED_BUSY] = CHOICE("buffered_busy", "byte", "full"),
	[OPT_CHECKSUM_ESCAPES] = FLAG("checksum_escapes", 1),
	[OPT_CHECKSUM_FRAMING] = FLAG("checksum_framing", 0),
	[OPT_CHECKSUM_BROKEN] = FLAG("checksum_broken", 0),
	[OPT_PACKET_TIMEOUT_MS] = NUMBER("packet_timeout_ms", 0, 0, 60000),
	[OPT_REFUSE_PACKETS] = FLAG("refuse_packets", 0),
	[OPT_SOUT_IDLE] = NUMBER("sout_idle", 0, 0, 0xff),
	[OPT_SOUT_ECHO] = FLAG("sout_echo", 0),
	[OPT_I2C_IDLE] = NUMBER("i2c_idle", 0xff, 0, 0xff),
	[OPT_KEY_ENCODING] = CHOICE("key_encoding", "onehot", "datasheet", "numbered"),
	[OPT_KEY_RELEASE] = CHOICE("key_release", "visible", "latched", "read"),
	[OPT_KEY_RELEASE_SIGNAL] = FLAG("key_release_signal", 1),
	[OPT_KEY_IDLE] = NUMBER("key_idle", 0, 0, 0xff),
	[OPT_KEY_ROLLOVER] = CHOICE("key_rollover", "merge", "first", "last"),
	[OPT_COMMS_LAYOUT] = CHOICE("comms_layout", "datasheet", "drivers"),

	[OPT_EEPROM_WORN] = FLAG("eeprom_worn", 0),
	[OPT_BOUNCE_MS] = NUMBER("bounce_ms", 0, 0, 100),
	[OPT_GHOST_KEYS] = FLAG("ghost_keys", 0),
	[OPT_FLOATING_INPUTS] = CHOICE("floating_inputs", "low", "noise"),

	[OPT_MEMORY_WIDTH] = NUMBER("memory_width", SIM_MAX_WIDTH, 8, SIM_MAX_MEMORY_WIDTH),
	[OPT_INIT_ORIGIN] = CHOICE("init_origin", "reset", "kept"),
	[OPT_SCROLL_COORDINATES] = CHOICE("scroll_coordinates", "memory", "glass"),
	[OPT_WINDOW_CURSOR] = CHOICE("window_cursor", "relative", "absolute"),

	[OPT_HBUSY] = CHOICE("hbusy", "grounded", "open"),
	[OPT_TOUCH_REPORTS] = NUMBER("touch_reports", 0, 0, 2),
	[OPT_SPI_GAP] = CHOICE("spi_gap", "required", "optional"),
	[OPT_INVALID_STATUS] = NUMBER("invalid_status", 0, 0, 1000),
	[OPT_INIT_TOUCH] = CHOICE("init_touch", "reset", "kept"),
	[OPT_STATUS_DIGITS] = CHOICE("status_digits", "zeros", "spaces", "binary"),

	[OPT_GRAPHIC_DMA] = FLAG("graphic_dma", 0),
	[OPT_PACKET_MODE] = FLAG("packet_mode", 0),
	[OPT_ADDRESS] = NUMBER("address", 0, 0, 15),
	[OPT_MEMORY_SWITCHES] = CHOICE("memory_switches", "factory", "altered"),
	[OPT_DSR] = CHOICE("dsr", "ready", "busy"),
	[OPT_HALF_SENT] = CHOICE("half_sent", "none", "header", "image", "macro"),

	[OPT_DTR_GRACE] = CHOICE("dtr_grace", "rated", "buffer"),
	[OPT_WRAP] = CHOICE("wrap", "late", "early"),
	[OPT_COPY_ORDER] = CHOICE("copy_order", "forward", "backward", "safe"),
	[OPT_FIXED_PITCH] = NUMBER("fixed_pitch", 0, 0, 1),
	[OPT_INIT_PORT] = CHOICE("init_port", "reset", "kept"),
	[OPT_DMA_GAP_US] = NUMBER("dma_gap_us", 15, 0, 15),
	[OPT_BOX_ORDER] = CHOICE("box_order", "columns", "rows"),
	[OPT_REFRESH_WAIT] = CHOICE("refresh_wait", "next", "at_once"),

	[OPT_DEFAULT_TABLE] = NUMBER("default_table", 1, 0, 1),
	[OPT_USER_GLYPHS] = NUMBER("user_glyphs", CU_T_GLYPHS, CU_T_T23A_GLYPHS, CU_T_GLYPHS),
};

void sim_default_options(struct sim *sim)
{
	for (unsigned int i = 0; i < OPT_COUNT; i++)
		sim->option[i] = specs[i].initial;
}

void sim_apply_link_options(struct sim *sim)
{
	struct sim_info *info = &sim->info;

	info->baud = sim->option[OPT_BAUD];
	info->parity = sim->option[OPT_PARITY];
	info->spi_mode = sim->option[OPT_SPI_MODE];
	info->spi_lsb_first = sim->option[OPT_SPI_LSB_FIRST];
	info->spi_max_hz = sim->option[OPT_SPI_MAX_HZ];
	info->i2c_address = sim->option[OPT_I2C_ADDRESS];
	info->i2c_max_hz = sim->option[OPT_I2C_MAX_HZ];
	info->i2c_stretches = sim->option[OPT_I2C_STRETCH];
}

static int parse_value(const struct option_spec *spec, const char *text,
		       unsigned int *value)
{
	if (!spec->choices[0]) {
		if (kstrtouint(text, 0, value))
			return -EINVAL;
		return *value >= spec->lowest && *value <= spec->highest ? 0 : -EINVAL;
	}

	for (*value = 0; *value < MAX_CHOICES && spec->choices[*value]; ++*value)
		if (!strcmp(text, spec->choices[*value]))
			return 0;
	return -EINVAL;
}

static bool model_allows(const struct sim *sim, enum sim_option id, unsigned int value)
{
	if (id == OPT_RECEIVE_MODE && value != RECEIVE_UNBUFFERED)
		return sim->info.family == SIM_K61X && !sim_has(sim, SIM_A4);
	if (id == OPT_USER_GLYPHS)
		return sim_has(sim, SIM_T23A) ? value == CU_T_T23A_GLYPHS :
						value >= CU_T_SURE_GLYPHS;
	if (id == OPT_BAUD && sim->info.family == SIM_GU3000)
		return gu3000_has_baud(sim, value);
	if (id == OPT_PARITY && sim->info.family == SIM_GU3000)
		return value == SIM_PARITY_NONE || sim_has(sim, SIM_B);
	if (id == OPT_MEMORY_WIDTH)
		return value >= sim->info.width;
	return true;
}

int sim_set_option(struct sim *sim, const char *name, const char *text)
{
	unsigned int id, value;

	for (id = 0; id < OPT_COUNT; id++)
		if (!strcmp(name, specs[id].name))
			break;
	if (id == OPT_COUNT)
		return -ENOENT;
	if (parse_value(&specs[id], text, &value) || !model_allows(sim, id, value))
		return -EINVAL;

	sim->option[id] = value;
	if (id >= OPT_BAUD && id <= OPT_I2C_STRETCH)
		sim_apply_link_options(sim);
	if (sim->ops->configure)
		sim->ops->configure(sim, id);
	sim_glass_refresh(sim);
	return 0;
}

size_t sim_options(const struct sim *sim, char *buf, size_t size)
{
	struct sim_printer out = { .buf = buf, .size = size };

	for (unsigned int i = 0; i < OPT_COUNT; i++) {
		const struct option_spec *spec = &specs[i];

		if (spec->choices[0])
			sim_print(&out, "%s %s\n", spec->name, spec->choices[sim->option[i]]);
		else
			sim_print(&out, "%s %u\n", spec->name, sim->option[i]);
	}
	return out.length;
}
