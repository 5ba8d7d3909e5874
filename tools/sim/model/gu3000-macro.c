// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: macros, which repeat until the host sends a byte. */
#include "module.h"

#define RAM_SIZE	0x100
#define RAM_SIZE_B	0x4000
#define AREA_SIZE	0x1000
#define PROGRAM		0x80

bool gu3000_check_ram_macro(const struct sim *sim, const u32 *param, int last)
{
	return param[0] <= (sim_has(sim, SIM_B) ? RAM_SIZE_B : RAM_SIZE);
}

void gu3000_define_ram_macro(struct sim *sim, const u32 *param)
{
	sim->gu3000.state.ram_macro_length = param[0];
	gu3000_download(sim, GU3000_MACRO_RAM, param[0]);
}

/* A long macro runs on into the areas of the next ones. */
bool gu3000_check_flash_macro(const struct sim *sim, const u32 *param, int last)
{
	return last != 1 || param[1] <= (GU3000_FLASH_MACROS + 1 - param[0]) * AREA_SIZE;
}

void gu3000_define_flash_macro(struct sim *sim, const u32 *param)
{
	struct gu3000_macro *macros = sim->gu3000.flash_macro;
	u32 start = (param[0] - 1) * AREA_SIZE;

	for (u32 i = 0; i < GU3000_FLASH_MACROS; i++)
		if (i * AREA_SIZE < start + param[1] && start < i * AREA_SIZE + macros[i].length)
			macros[i].length = 0;
	macros[param[0] - 1] = (struct gu3000_macro){ param[1], param[2], param[3] };
	gu3000_download(sim, GU3000_MACRO_FLASH + start, param[1]);
}

static void start(struct sim *sim, u32 number, u8 interval, u8 idle, u32 delay_us)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	u16 length = number ? sim->gu3000.flash_macro[number - 1].length : gu->ram_macro_length;

	gu->macro = (struct gu3000_macro){ length, interval, idle };
	gu->macro_address = GU3000_MACRO_RAM;
	if (number)
		gu->macro_address = GU3000_MACRO_FLASH + (number - 1) * AREA_SIZE;
	gu->macro_position = 0;
	if (length)
		sim_set_timer(sim, GU3000_TIMER_MACRO, delay_us);
}

/* The language of program macros is in a document of its own, which is not public. */
void gu3000_run_macro(struct sim *sim, const u32 *param)
{
	if ((param[0] & ~PROGRAM) > GU3000_FLASH_MACROS)
		sim_bad_command(sim);
	else if (param[0] & PROGRAM)
		sim_open_use(sim);
	else
		start(sim, param[0], param[1], param[2], sim->gu3000.state.us);
}

void gu3000_run_power_up_macro(struct sim *sim, u32 delay_us)
{
	const struct gu3000_macro *macros = sim->gu3000.flash_macro;
	u8 number = sim->gu3000.state.modes.setting[GU3000_POWER_UP_MACRO];

	if (number)
		start(sim, number, macros[number - 1].interval, macros[number - 1].idle, delay_us);
}

void gu3000_macro_step(struct sim *sim)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	u32 tick = gu3000_tick_us(sim), us = tick;
	u8 byte;

	if (!gu->macro.length)
		return;

	if (!sim->stalled) {
		byte = gu3000_load(sim, gu->macro_address + gu->macro_position++);
		us = 0;
		if (byte >= ' ' && !gu->parser.code_length && !gu->parser.data)
			us += gu->macro.interval * tick;
		if (gu->macro_position == gu->macro.length) {
			gu->macro_position = 0;
			us += gu->macro.idle * tick;
		}
		us += gu3000_run(sim, byte);
	}
	sim_set_timer(sim, GU3000_TIMER_MACRO, us);
}

/* Returns false if a macro runs on, and @byte is to be ignored. */
bool gu3000_interrupt_macro(struct sim *sim, u8 byte)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	const u8 *setting = gu->modes.setting;

	if (!gu->macro.length)
		return true;
	if (setting[GU3000_MACRO_ENDS_BY_CODE] && byte != setting[GU3000_MACRO_END_CODE])
		return false;

	gu->macro.length = 0;
	sim_stop_timer(sim, GU3000_TIMER_MACRO);
	memset(&gu->parser, 0, sizeof(gu->parser));
	if (!setting[GU3000_MACRO_KEEPS_SCREEN])
		gu3000_clear(sim, NULL);
	return true;
}
