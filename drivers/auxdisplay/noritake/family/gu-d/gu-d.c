// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands that a GU-D has beyond those of the GU-7000 family, and its series. Its
 * documents give no busy times either, so it has that family's.
 */

#include <linux/kernel.h>

#include "gu-d.h"

/* Guesses, which a busy line overrules. */
#define GU_D_FLASH_US		600000
#define GU_D_RESTART_US		500000

#define GU_D_SWITCHES		64
#define GU_D_RAM_MACRO_MAX	0x100
#define GU_D_FLASH_MACRO_MAX	0x8000
#define GU_D_FLASH_BYTES	0x80000
#define GU_D_FLASH_BLOCK	0x1000

static void gu_d_start_set_up(struct nvfd_parser *p)
{
	gu7000_priv(p)->servicing = true;
}

static void gu_d_start_restart(struct nvfd_parser *p)
{
	*gu7000_priv(p) = (struct gu7000_priv){ };
}

static void gu_d_start_flash_image(struct nvfd_parser *p)
{
	u32 len = nvfd_param16(p, 7) | p->head[9] << 16;

	if (len <= GU_D_FLASH_BYTES)
		p->data_left = len;
}

static void gu_d_start_flash_macro(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 5);
}

static void gu_d_flash_data(struct nvfd_parser *p, u8 byte)
{
	if (!p->data_left || !(p->data_seen % GU_D_FLASH_BLOCK))
		p->busy_us += GU_D_FLASH_US;
}

/* A macro can hold the commands that write the flash, and a program macro can compute them. */
static void gu_d_start_ram_macro(struct nvfd_parser *p)
{
	p->data_left = nvfd_param16(p, 2);
	if (p->data_left)
		p->effects |= NVFD_FX_EEPROM;
}

static void gu_d_start_status(struct nvfd_parser *p)
{
	if (!nvfd_gu_d_status_len(p->value)) {
		p->effects = 0;
		p->fault = "there is no such status";
	}
	/* The start and the length of what is summed follow. */
	if (p->value == GU_D_STATUS_CHECKSUM)
		p->data_left = 2;
}

static void gu_d_status_data(struct nvfd_parser *p, u8 byte)
{
	if (!p->data_left)
		p->busy_us += GU_D_FLASH_US;
}

#define TOUCH(code)	NVFD_CODE(GU7000_CMD_US, GU_D_US_TOUCH, code)
#define ASKS		.effects = NVFD_FX_MESSAGE_QUERY
#define FLASHES		.effects = NVFD_FX_EEPROM, .busy_us = GU_D_FLASH_US
#define SWITCH		{ 0, GU_D_SWITCHES - 1 }

static const struct nvfd_command gu_d_commands[] = {
	/* Touch pads */
	{ TOUCH(GU_D_TOUCH_READ_ALL), ASKS },
	{ TOUCH(GU_D_TOUCH_READ_ONE), .params = 1, ASKS, NVFD_RANGES({ .count = gu_d_pads }) },
	{ TOUCH(GU_D_TOUCH_READ_COUNTS), .code_span = 1, ASKS },
	{ TOUCH(GU_D_TOUCH_REPORTS), .params = 1, .effects = NVFD_FX_REPORTS,
	  NVFD_RANGES({ 0, GU_D_REPORT_EACH }) },
	{ TOUCH(GU_D_TOUCH_SETTING), .params = 2, NVFD_RANGES({ 0, 3 }) },

	/* The port: directions, levels, and reading it */
	{ NVFD_CODE(0x1f, 0x28, 0x70, 0x01), .params = 2, NVFD_RANGES(GU7000_ZERO_BYTE) },
	{ NVFD_CODE(0x1f, 0x28, 0x70, 0x10), .params = 2, NVFD_RANGES(GU7000_ZERO_BYTE) },
	{ NVFD_CODE(0x1f, 0x28, 0x70, 0x20), .params = 1, ASKS, NVFD_RANGES(GU7000_ZERO_BYTE) },

	/* Macros: define the one in RAM, and repeat any until the next byte comes */
	{ NVFD_CODE(0x1f, 0x3a), .params = 2, NVFD_RANGES({ 0, GU_D_RAM_MACRO_MAX, .wide = true }),
	  .start = gu_d_start_ram_macro },
	{ NVFD_CODE(0x1f, 0x5e), .params = 3, .start = nvfd_gu7000_start_macro,
	  .effects = NVFD_FX_DRAWS | NVFD_FX_MACRO | NVFD_FX_TRANSIENT },

	/* Set-up mode: enter it, and leave it by a restart */
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x01), .params = 2, NVFD_RANGES({ 'I', 'I' }, { 'N', 'N' }),
	  .effects = NVFD_FX_DRAWS | NVFD_FX_EEPROM | NVFD_FX_MESSAGE_QUERY,
	  .start = gu_d_start_set_up },
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x02), .params = 3,
	  NVFD_RANGES({ 'O', 'O' }, { 'U', 'U' }, { 'T', 'T' }),
	  .effects = NVFD_FX_DRAWS | NVFD_FX_EEPROM | NVFD_FX_RESET,
	  .busy_us = GU_D_RESTART_US, .start = gu_d_start_restart },
	/* Store a memory switch, an image or a macro */
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x03), .params = 2, FLASHES, NVFD_RANGES(SWITCH) },
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x10), .params = 6, FLASHES,
	  NVFD_RANGES(GU7000_ANY_WORD, { 0, 7 }, GU7000_ANY_WORD, { 0, 8 }),
	  .start = gu_d_start_flash_image, .data = gu_d_flash_data },
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x12), .params = 5, FLASHES,
	  NVFD_RANGES({ 1, 4 }, { 0, GU_D_FLASH_MACRO_MAX, .wide = true }),
	  .start = gu_d_start_flash_macro, .data = gu_d_flash_data },
	/* Read a memory switch, or an item of the status */
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x04), .params = 1, ASKS, NVFD_RANGES(SWITCH) },
	{ NVFD_CODE(0x1f, 0x28, 0x65, 0x40), .params = 1, ASKS,
	  .start = gu_d_start_status, .data = gu_d_status_data },
};

const struct nvfd_family nvfd_gu_d = {
	GU7000_FAMILY_COMMON,
	.name = "gu-d",
	.id = VFD_FAMILY_GU_D,
	.max_width = 256,
	.max_height = 128,
	.parities = BIT(VFD_PARITY_NONE) | BIT(VFD_PARITY_EVEN) | BIT(VFD_PARITY_ODD),
	.commands = gu_d_commands,
	.command_count = ARRAY_SIZE(gu_d_commands),
	.extends = &nvfd_gu7000,
	.touch = &nvfd_gu_d_touch,
};

static const u32 gu_d_bauds[] = { 38400, 9600, 19200, 57600, 115200, 0 };

static const struct nvfd_spi_framing gu_d_spi_framing = {
	.write = 0x44,
	.status = 0x58,
	.read = 0x54,
	.status_invalid = BIT(6),
	.status_count = GENMASK(5, 0),
};

const struct nvfd_series nvfd_series_gu_d = {
	.family = &nvfd_gu_d,
	.flags = GU7000_HAS_DOT_IMAGE | GU7000_HAS_FLASH | GU7000_IS_STRICT | NVFD_SPI_MODE_3,
	.defaults = &nvfd_gu7900_defaults,
	.links = NVFD_OVER_SPI | NVFD_OVER_I2C | NVFD_OVER_UART,
	.outruns_busy = true,
	.receive_mode = VFD_RECEIVE_BUFFERED,
	.uart_burst = 32,
	.clocked_burst = 32,
	.spi_max_hz = 2000000,
	.spi_framing = &gu_d_spi_framing,
	.gap_us = 20,
	.bauds = gu_d_bauds,
};
