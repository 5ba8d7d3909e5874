/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands that this folder defines, for the table in main.c. */
#ifndef VFDCTL_COMMANDS_H
#define VFDCTL_COMMANDS_H

#include "cli/cli.h"

extern const struct command attach_command, blink_command, brightness_command, clear_command,
	decode_command, eeprom_command, fade_command, flash_command,
	glyph_command, gpio_command, info_command, keys_command, list_command, macro_command,
	models_command, redraw_command, reset_command, screenshot_command, scroll_command,
	send_command, serial_command, show_command, splash_command, stop_command, text_command,
	wipe_command;

#endif /* VFDCTL_COMMANDS_H */
