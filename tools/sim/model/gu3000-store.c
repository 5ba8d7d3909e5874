// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: the RAM and the flash that hold images, glyphs, macros and users' data. */
#include "module.h"

/* Nobody has measured it: this is the slowest that is thought plausible. */
#define FLASH_US	500000

static u8 blank_at(u32 address)
{
	return address >= GU3000_IMAGE_FLASH ? 0xff : 0;
}

static int find_page(const struct gu3000_store *store, u32 address)
{
	for (int i = 0; i < GU3000_PAGES; i++)
		if (store->used[i] && address - store->address[i] < GU3000_PAGE_SIZE)
			return i;
	return -1;
}

static int add_page(struct gu3000_store *store, u32 address)
{
	for (int i = 0; i < GU3000_PAGES; i++) {
		if (store->used[i])
			continue;
		store->used[i] = true;
		store->address[i] = address - address % GU3000_PAGE_SIZE;
		memset(store->bytes[i], blank_at(address), GU3000_PAGE_SIZE);
		return i;
	}
	return -1;
}

u8 gu3000_load(const struct sim *sim, u32 address)
{
	const struct gu3000_store *store = &sim->gu3000.store;
	int page = find_page(store, address);

	return page < 0 ? blank_at(address) : store->bytes[page][address % GU3000_PAGE_SIZE];
}

void gu3000_save(struct sim *sim, u32 address, u8 byte)
{
	struct gu3000_store *store = &sim->gu3000.store;
	int page = find_page(store, address);

	if (page < 0 && byte == blank_at(address))
		return;
	if (page < 0)
		page = add_page(store, address);
	if (page < 0)
		sim_open_use(sim);
	else
		store->bytes[page][address % GU3000_PAGE_SIZE] = byte;
}

/* @address and @length are whole pages. */
void gu3000_erase(struct sim *sim, u32 address, u32 length)
{
	struct gu3000_store *store = &sim->gu3000.store;

	for (int i = 0; i < GU3000_PAGES; i++)
		if (store->address[i] - address < length)
			store->used[i] = false;
}

void gu3000_move(struct sim *sim, u32 to, u32 from, u32 length)
{
	for (u32 i = 0; i < length; i++)
		gu3000_save(sim, to + i, gu3000_load(sim, from + i));
}

/* Count a command that writes the flash, and take the time that it needs. */
void gu3000_write_flash(struct sim *sim)
{
	sim->stats.eeprom_writes++;
	gu3000_take_time(sim, FLASH_US);
	gu3000_show_busy(sim);
}

static bool download_data(struct sim *sim, u8 byte)
{
	struct gu3000_parser *parser = &sim->gu3000.state.parser;

	gu3000_save(sim, parser->address + parser->data_count++, byte);
	if (parser->data_count < parser->data_length)
		return true;

	if (parser->address >= GU3000_FLASH) {
		gu3000_take_time(sim, FLASH_US);
		gu3000_show_busy(sim);
	}
	return false;
}

/* Put the next @length bytes at @address. A write to the flash counts from its start. */
void gu3000_download(struct sim *sim, u32 address, u32 length)
{
	if (address >= GU3000_FLASH && length)
		sim->stats.eeprom_writes++;
	else if (address >= GU3000_FLASH)
		gu3000_write_flash(sim);

	sim->gu3000.state.parser.address = address;
	gu3000_expect_data(sim, download_data, length);
}
