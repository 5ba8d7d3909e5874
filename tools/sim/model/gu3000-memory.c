// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the commands that fill and read its memories, set-up mode and the status. */
#include "module.h"

#define IMAGE_RAM_SIZE		0x400
#define IMAGE_RAM_SIZE_B	0x1000
#define IMAGE_FLASH_SIZE	0x8000
/* The extension of the image flash is blocks 1 to 4. */
#define BLOCK_SIZE		0x10000
#define EXTENSION_END		(5 * BLOCK_SIZE)
#define EXTENSION_FONT_SIZE	0x10000

#define GENERAL_RAM		0x30
#define GENERAL_FLASH		0x31
#define GENERAL_RAM_SIZE	0x400
#define GENERAL_AREA_SIZE	0x1000
#define GENERAL_FLASH_SIZE	(16 * GENERAL_AREA_SIZE)

#define LONGEST_STATUS		15

enum {
	STATUS_BOOT = 0x01,
	STATUS_FIRMWARE,
	STATUS_CODES = 0x10,
	STATUS_LANGUAGE,
	STATUS_CHECKSUM = 0x20,
	STATUS_PRODUCT = 0x30,
	STATUS_WIDTH = 0x40,
	STATUS_HEIGHT,
};

/* The end of the image memory that @address is in, or 0 if it is in none. */
u32 gu3000_image_memory_end(const struct sim *sim, bool flash, u32 address)
{
	u32 end = sim_has(sim, SIM_B) ? IMAGE_RAM_SIZE_B : IMAGE_RAM_SIZE;

	if (flash)
		end = address < BLOCK_SIZE ? IMAGE_FLASH_SIZE : EXTENSION_END;
	return address < end ? end : 0;
}

bool gu3000_check_ram_image(const struct sim *sim, const u32 *param, int last)
{
	u32 end = gu3000_image_memory_end(sim, false, param[0]);

	return last ? param[0] + param[1] <= end : end;
}

void gu3000_define_ram_image(struct sim *sim, const u32 *param)
{
	gu3000_download(sim, GU3000_IMAGE_RAM + param[0], param[1]);
}

bool gu3000_check_flash_image(const struct sim *sim, const u32 *param, int last)
{
	u32 address = param[0] & ~1, length = last ? param[1] & ~1 : 0;

	return address + length <= gu3000_image_memory_end(sim, true, address) &&
	       address % BLOCK_SIZE + length <= BLOCK_SIZE;
}

void gu3000_define_flash_image(struct sim *sim, const u32 *param)
{
	u32 address = GU3000_IMAGE_FLASH + (param[0] & ~1);

	if (param[0] >= BLOCK_SIZE)
		gu3000_erase(sim, address - address % BLOCK_SIZE, BLOCK_SIZE);
	gu3000_download(sim, address, param[1] & ~1);
}

static bool skip_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	return ++parser->data_count < parser->data_length;
}

/* The format of this font is not public, so it is never shown. */
void gu3000_define_extension_font(struct sim *sim, const u32 *param)
{
	gu3000_write_flash(sim);
	gu3000_expect_data(sim, skip_data, param[1] * EXTENSION_FONT_SIZE);
}

/* The parameters are a length, and then one or two pairs of memory and address. */
bool gu3000_check_general(const struct sim *sim, const u32 *param, int last)
{
	u32 length = param[0], value = param[last];

	if (!last)
		return true;
	if (last % 2)
		return value == GENERAL_FLASH || length <= GENERAL_RAM_SIZE;
	if (param[last - 1] == GENERAL_RAM)
		return value + length <= GENERAL_RAM_SIZE;
	return value < GENERAL_FLASH_SIZE &&
	       value % GENERAL_AREA_SIZE + length <= GENERAL_AREA_SIZE;
}

static u32 general_address(const u32 *pair)
{
	return (pair[0] == GENERAL_RAM ? GU3000_GENERAL_RAM : GU3000_GENERAL_FLASH) + pair[1];
}

/* A write to the flash blanks the rest of its area. */
static u32 open_general(struct sim *sim, const u32 *pair)
{
	u32 address = general_address(pair);

	if (pair[0] == GENERAL_FLASH)
		gu3000_erase(sim, address - address % GENERAL_AREA_SIZE, GENERAL_AREA_SIZE);
	return address;
}

void gu3000_general_store(struct sim *sim, const u32 *param)
{
	gu3000_download(sim, open_general(sim, &param[1]), param[0]);
}

void gu3000_general_transfer(struct sim *sim, const u32 *param)
{
	gu3000_move(sim, open_general(sim, &param[1]), general_address(&param[3]), param[0]);
	if (param[1] == GENERAL_FLASH)
		gu3000_write_flash(sim);
}

void gu3000_general_send(struct sim *sim, const u32 *param)
{
	gu3000_reply_header(sim);
	sim->gu3000.state.send_address = general_address(&param[1]);
	sim->gu3000.state.send_length = param[0];
}

void gu3000_enter_setup(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.in_setup = true;
	gu3000_show_brightness(sim);
	gu3000_reply_header(sim);
	gu3000_reply(sim, "", 1);
}

void gu3000_leave_setup(struct sim *sim, const u32 *param)
{
	sim_restart(sim, false);
	sim->gu3000.state.us = (sim->started_at - sim->now) / NSEC_PER_USEC;
}

/* Whatever comes next may land in the firmware. Only the power ends this mode. */
void gu3000_rewrite_firmware(struct sim *sim, const u32 *param)
{
	sim->stats.eeprom_writes++;
	sim->gu3000.state.rewriting = true;
	gu3000_show_brightness(sim);
}

static void reply_text(struct sim *sim, const char *text, unsigned int length)
{
	char padded[LONGEST_STATUS + 1];

	snprintf(padded, sizeof(padded), "%-15.15s", text);
	gu3000_reply_header(sim);
	gu3000_reply(sim, padded, length);
}

static void reply_number(struct sim *sim, u16 number)
{
	char text[sizeof("65535")] = { number, number >> 8 };

	if (sim->option[OPT_STATUS_DIGITS] == DIGITS_ZEROS)
		snprintf(text, sizeof(text), "%03u", number);
	else if (sim->option[OPT_STATUS_DIGITS] == DIGITS_SPACES)
		snprintf(text, sizeof(text), "%3u", number);
	gu3000_reply_header(sim);
	gu3000_reply(sim, text, 3);
}

/* Only the lengths of these replies are documented. */
void gu3000_status(struct sim *sim, const u32 *param)
{
	switch (param[0]) {
	case STATUS_BOOT:
	case STATUS_FIRMWARE:
	case STATUS_CHECKSUM:
		reply_text(sim, "0000", 4);
		break;
	case STATUS_CODES:
	case STATUS_LANGUAGE:
	case STATUS_PRODUCT:
		reply_text(sim, "SIMULATED", LONGEST_STATUS);
		break;
	case STATUS_WIDTH:
		reply_number(sim, sim->info.width);
		break;
	case STATUS_HEIGHT:
		reply_number(sim, sim->info.height);
		break;
	default:
		sim_bad_command(sim);
	}
}
