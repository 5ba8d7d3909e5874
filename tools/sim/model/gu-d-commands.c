// SPDX-License-Identifier: GPL-2.0-only
/*
 * GU-D: the commands that a GU-7900B lacks. Writes to the flash are counted, but
 * only the memory switches are kept.
 */
#include "gu7000-commands.h"

/* Nobody has measured this: it is the slowest that is thought plausible. */
#define FLASH_WRITE_US	500000

#define FLASH_SIZE	0x80000
#define RAM_MACRO	0x00
#define PROGRAM_MACRO	0x80
#define LAST_MACRO	4
#define NAME_LENGTH	15

enum {
	STATUS_FIRMWARE = 0x02,
	STATUS_CHARACTER_CODE = 0x10,
	STATUS_LANGUAGE,
	STATUS_CHECKSUM = 0x20,
	STATUS_PRODUCT = 0x30,
	STATUS_WIDTH = 0x40,
	STATUS_HEIGHT,
	STATUS_PAD_COLUMNS = 0x50,
	STATUS_PAD_ROWS,
};

/* A reply begins with its command's code, less the first byte. */
static void send_header(struct sim *sim, u8 group, u8 function)
{
	sim_send(sim, '(', 0);
	sim_send(sim, group, 0);
	sim_send(sim, function, 0);
}

static void set_port_outputs(struct sim *sim, const u16 *param)
{
	sim->gu_d.port_outputs = param[1] & GU_D_PORT_PINS;
}

static void write_port(struct sim *sim, const u16 *param)
{
	sim->gu_d.port_latch = param[1] & GU_D_PORT_PINS;
}

static void read_port(struct sim *sim, const u16 *param)
{
	send_header(sim, 'p', 0x20);
	sim_send(sim, gu_d_port_pins(sim), 0);
}

static bool macro_data(struct sim *sim, u8 byte)
{
	struct gu_d_macro *macro = &sim->gu_d.macro;

	macro->bytes[macro->length++] = byte;
	return macro->length < sim->gu7000.parser.param[0];
}

static void define_macro(struct sim *sim, const u16 *param)
{
	if (sim->in_macro) {
		sim_bad_command(sim);
		return;
	}
	sim->gu_d.macro.length = 0;
	if (param[0])
		sim->gu7000.parser.data = macro_data;
}

void gu_d_repeat_macro(struct sim *sim)
{
	const struct gu_d_macro *macro = &sim->gu_d.macro;

	if (sim->queue.count)
		return;
	for (unsigned int i = 0; i < macro->length; i++)
		sim_queue_put(&sim->macro, macro->bytes[i]);
}

static void run_macro(struct sim *sim, const u16 *param)
{
	struct gu_d_macro *macro = &sim->gu_d.macro;

	if (sim->in_macro || (param[0] & ~PROGRAM_MACRO) > LAST_MACRO) {
		sim_bad_command(sim);
	} else if (param[0] != RAM_MACRO) {
		sim_open_use(sim);
	} else if (macro->length) {
		macro->running = true;
		macro->character_ticks = param[1];
		macro->idle_ticks = param[2];
		gu_d_repeat_macro(sim);
	}
}

/* Returns false, for a command that is not valid in the present mode. */
static bool needs_setup_mode(struct sim *sim, bool wanted)
{
	if (sim->gu_d.in_setup == wanted)
		return true;
	sim_bad_command(sim);
	return false;
}

static void enter_setup(struct sim *sim, const u16 *param)
{
	if (!needs_setup_mode(sim, false))
		return;
	sim->gu_d.in_setup = true;
	sim_glass_clear(sim, sim_glass_memory(sim));
	send_header(sim, 'e', 0x01);
	sim_send(sim, 0, 0);
}

static void leave_setup(struct sim *sim, const u16 *param)
{
	if (needs_setup_mode(sim, true))
		gu7000_restart(sim);
}

static bool write_flash(struct sim *sim)
{
	if (!needs_setup_mode(sim, true))
		return false;
	sim->stats.eeprom_writes++;
	gu7000_take_time(sim, FLASH_WRITE_US);
	return true;
}

static void write_switch(struct sim *sim, const u16 *param)
{
	if (!write_flash(sim))
		return;
	sim->gu_d.switches[param[0]] = param[1];
	if (param[0] == GU_D_SWITCH_PARITY)
		sim->option[OPT_PARITY] = param[1] <= SIM_PARITY_ODD ? param[1] : SIM_PARITY_NONE;
}

static void read_switch(struct sim *sim, const u16 *param)
{
	send_header(sim, 'e', 0x04);
	sim_send(sim, sim->gu_d.switches[param[0]], 0);
}

static void store_image(struct sim *sim, const u16 *param)
{
	u32 length = param[2] | param[3] << 16;

	if (!length || length > FLASH_SIZE)
		sim_bad_command(sim);
	else if (write_flash(sim))
		gu7000_skip_data(sim, length);
}

static void store_macro(struct sim *sim, const u16 *param)
{
	if (write_flash(sim))
		gu7000_skip_data(sim, param[1]);
}

/* In capitals, and cut or padded to @length. */
static void send_text(struct sim *sim, const char *text, int length)
{
	send_header(sim, 'e', 0x40);
	while (length--) {
		char c = *text ? *text++ : ' ';

		sim_send(sim, c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c, 0);
	}
}

static void send_number(struct sim *sim, unsigned int value, int length)
{
	unsigned int format = sim->option[OPT_STATUS_DIGITS];
	char digits[8];

	if (format != DIGITS_BINARY) {
		snprintf(digits, sizeof(digits), format == DIGITS_ZEROS ? "%0*u" : "%*u",
			 length, value);
		send_text(sim, digits, length);
		return;
	}
	send_header(sim, 'e', 0x40);
	for (; length--; value >>= 8)
		sim_send(sim, value, 0);
}

/* The start and the length of what is summed. */
static bool checksum_data(struct sim *sim, u8 byte)
{
	if (!sim->gu7000.parser.data_count++)
		return true;
	send_text(sim, "0000", 4);
	return false;
}

static void send_status(struct sim *sim, const u16 *param)
{
	switch (param[0]) {
	case STATUS_FIRMWARE:
		send_text(sim, "F110", 4);
		break;
	case STATUS_CHARACTER_CODE:
	case STATUS_LANGUAGE:
		send_text(sim, "", NAME_LENGTH);
		break;
	case STATUS_CHECKSUM:
		sim->gu7000.parser.data = checksum_data;
		break;
	case STATUS_PRODUCT:
		send_text(sim, sim->info.model, NAME_LENGTH);
		break;
	case STATUS_WIDTH:
		send_number(sim, sim->info.width, 3);
		break;
	case STATUS_HEIGHT:
		send_number(sim, sim->info.height, 3);
		break;
	case STATUS_PAD_COLUMNS:
		send_number(sim, GU_D_PAD_COLUMNS, 2);
		break;
	case STATUS_PAD_ROWS:
		send_number(sim, gu_d_pad_rows(sim), 2);
		break;
	default:
		sim_bad_command(sim);
	}
}

#define TOUCH(n)	CODE(0x1f, 'K', n)
#define SWITCH		BYTE(0, GU_D_SWITCHES - 1)
#define PORT		BYTE(0, 0)

/* These come before the GU-7000's, so a row here replaces one with the same code. */
const struct gu7000_command gu_d_commands[] = {
	{ ESC('@'), .run = gu_d_initialise },
	{ US(':'), .run = define_macro, .params = { WORD(0, GU_D_MACRO_SIZE) } },
	{ US('^'), .run = run_macro, .params = { ANY_BYTE, ANY_BYTE, ANY_BYTE } },

	{ TOUCH(0x10), .run = gu_d_read_pads },
	{ TOUCH(0x11), .run = gu_d_read_pad, .params = { ANY_BYTE } },
	{ TOUCH(0x14), .run = gu_d_read_counts },
	{ TOUCH(0x15), .run = gu_d_read_levels },
	{ TOUCH(0x18), .run = gu_d_set_report_mode, .params = { BYTE(0, 2) } },
	{ TOUCH(0x70), .run = gu_d_set_touch,
	  .params = { BYTE(0, GU_D_TOUCH_SETTINGS - 1), ANY_BYTE } },

	{ GROUP('a', 0x10), .run = gu7000_scroll,
	  .params = { BELOW(MEMORY_BYTES), WORD(1, 0xffff), ANY_BYTE } },
	{ GROUP('e', 0x01), .run = enter_setup, .params = { BYTE('I', 'I'), BYTE('N', 'N') } },
	{ GROUP('e', 0x02), .run = leave_setup,
	  .params = { BYTE('O', 'O'), BYTE('U', 'U'), BYTE('T', 'T') } },
	{ GROUP('e', 0x03), .run = write_switch, .params = { SWITCH, ANY_BYTE } },
	{ GROUP('e', 0x04), .run = read_switch, .params = { SWITCH } },
	{ GROUP('e', 0x10), .run = store_image,
	  .params = { ANY_WORD, BYTE(0, 7), ANY_WORD, BYTE(0, 8) } },
	{ GROUP('e', 0x12), .run = store_macro,
	  .params = { BYTE(1, LAST_MACRO), WORD(0, 0x8000), ANY_BYTE, ANY_BYTE } },
	{ GROUP('e', 0x40), .run = send_status, .params = { ANY_BYTE } },
	{ GROUP('p', 0x01), .run = set_port_outputs, .params = { PORT, ANY_BYTE } },
	{ GROUP('p', 0x10), .run = write_port, .params = { PORT, ANY_BYTE } },
	{ GROUP('p', 0x20), .run = read_port, .params = { PORT } },
	{}
};
