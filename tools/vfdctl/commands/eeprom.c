// SPDX-License-Identifier: GPL-2.0-only
/* eeprom: the lock on a K61x's EEPROM. */

#include "commands/commands.h"
#include "device/raw.h"

static int run_eeprom(char **operands)
{
	int unlock = parse_choice("the action", operands[0], eeprom_command.operands);
	struct raw raw;

	raw_open_k61x(&raw, "EEPROM");
	emit(&raw.out, ESC, unlock ? 'U' : 'L');

	return raw_close(&raw);
}

const struct command eeprom_command = {
	.name = "eeprom",
	.operands = "lock|unlock",
	.summary = "protect the EEPROM from writes, or allow them again",
	.min_operands = 1,
	.max_operands = 1,
	.flags = raw_flags,
	.run = run_eeprom,
};
