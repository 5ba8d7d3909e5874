// SPDX-License-Identifier: GPL-2.0-only
/* GU-79xx and GU-D: the flash. Writes are counted and not kept, so it reads as erased. */
#include "module.h"

#define BANK_SIZE	32768
#define SUM_SIZE	5
#define ERASED		0xff

/* The commands of the rewriting mode: a letter, and a key that confirms it. */
#define WRITE_BANK	0x42bd
#define COMPARE_SUM	0x53ac
#define END_REWRITING	0x45ba

static bool skipped_data(struct sim *sim, u8 byte)
{
	return --sim->gu7000.parser.skip;
}

void gu7000_skip_data(struct sim *sim, u32 count)
{
	sim->gu7000.parser.skip = count;
	if (count)
		sim->gu7000.parser.data = skipped_data;
}

static bool rewriting_data(struct sim *sim, u8 byte)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;
	u16 *last_two = &parser->param[0];

	if (parser->skip) {
		parser->skip--;
		return true;
	}

	*last_two = *last_two << 8 | byte;
	if (*last_two == END_REWRITING) {
		gu7000_restart(sim);
		return false;
	}
	if (*last_two == WRITE_BANK) {
		sim->stats.eeprom_writes++;
		parser->skip = 1 + BANK_SIZE;
	} else if (*last_two == COMPARE_SUM) {
		parser->skip = SUM_SIZE;
	}
	return true;
}

/* Stray bytes in this mode can destroy the firmware, so entering it counts as a write. */
void gu7000_start_rewriting(struct sim *sim, const u16 *param)
{
	sim->stats.eeprom_writes++;
	sim->gu7000.rewriting = true;
	sim->gu7000.parser.data = rewriting_data;
}

void gu7000_draw_flash(struct sim *sim, struct sim_rect image, struct sim_rect clip)
{
	const struct gu7000 *gu = &sim->gu7000;

	sim_open_use(sim);
	clip.h = min(clip.h, image.y + image.h - clip.y);
	for (int x = image.x; x < image.x + image.w; x++)
		for (int y = image.y; y < image.y + image.h; y += 8)
			sim_glass_byte(sim, x, y, gu->reverse ? 0 : ERASED, clip, gu->pen);
}

void gu7000_flash_image(struct sim *sim, const u16 *param)
{
	const struct gu7000_window *window = gu7000_window(sim);

	gu7000_draw_flash(sim, (struct sim_rect){ window->x, window->y, param[4], param[5] * 8 },
			  gu7000_drawing_area(sim));
}
