/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line. Each command's table of options drives both its parsing and its help. */
#ifndef VFDCTL_CLI_H
#define VFDCTL_CLI_H

#include <linux/kernel.h>

#include "util/message.h"

/**
 * struct flag - an option
 * @name: its long form
 * @value: what the help calls its value, or the choices as "a|b"; NULL if none
 * @help: its line in the help
 * @letter: its short form, if any
 * @group: options that several commands share; if set, the other members are unused
 */
struct flag {
	const char *name;
	const char *value;
	const char *help;
	char letter;
	const struct flag *group;
};

#define FLAGS(...)	.flags = (const struct flag[]){ __VA_ARGS__, { } }
#define GROUP(flags)	{ .group = (flags) }

#define FLAG_MODEL	{ "model", "NAME", "the module, in place of a display", 'm' }
#define FLAG_SIZE	{ "size", "WxH", "its size, if the model stands for any size" }

#define ANY_NUMBER	(-1)

/**
 * struct command - a subcommand
 * @name: what the user types to run it
 * @operands: the synopsis of its operands
 * @summary: its line in the list of commands
 * @min_operands: the fewest operands that it takes
 * @max_operands: the most operands that it takes, or ANY_NUMBER
 * @flags: its own options, ending in an empty one; may be NULL
 * @run: gets the operands, which end in NULL; returns the exit status
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	int min_operands;
	int max_operands;
	const struct flag *flags;
	int (*run)(char **operands);
};

char **cli_parse(const struct command *command, int argc, char **argv);
void cli_help(const struct command *command);
PRINTF(1, 2) _Noreturn void usage_error(const char *format, ...);

const char *opt(const char *name);
unsigned int opt_number(const char *name, unsigned int min, unsigned int max,
			unsigned int fallback);
int opt_choice(const char *name, int fallback);
bool opt_numbers(const char *name, unsigned int *numbers, unsigned int count);

unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max);
int parse_choice(const char *what, const char *text, const char *choices);

void confirm(void);

#endif /* VFDCTL_CLI_H */
