// SPDX-License-Identifier: GPL-2.0-only
/*
 * vfdctl: control Noritake Itron VFDs through the noritake-vfd driver.
 *
 * This file finds the subcommand and runs it. The rest is in these folders, each of
 * which includes only those below it and the driver's pure code:
 *
 *   doctor/	the checks of "vfdctl doctor"
 *   commands/	the other subcommands
 *   trace/	the driver's trace events, decoded into words
 *   device/	a display's device nodes, sysfs attributes and kernel log
 *   fonts/	text as dots, in the system's fonts
 *   formats/	image files, text in cells, and bytes written as text
 *   protocol/	the modules' models, fonts and command codes
 *   cli/	options, operands and help
 *   util/	buffers, file input, messages and waits
 */

#include <getopt.h>
#include <string.h>

#include "cli/cli.h"
#include "commands/commands.h"
#include "doctor/doctor.h"

#define SECTION(title, ...) \
	{ title, (const struct command *const[]){ __VA_ARGS__, NULL } }

static const struct {
	const char *title;
	const struct command *const *commands;
} sections[] = {
	SECTION("Displays", &list_command, &info_command, &models_command, &attach_command,
		&doctor_command, &reset_command, &redraw_command),
	SECTION("Content", &text_command, &show_command, &clear_command, &brightness_command,
		&screenshot_command),
	SECTION("Keypad and port", &keys_command, &gpio_command),
	SECTION("Effects", &scroll_command, &flash_command, &blink_command,
		&wipe_command, &fade_command, &stop_command, &glyph_command),
	SECTION("The EEPROM of a K61x", &macro_command, &splash_command, &eeprom_command,
		&serial_command),
	SECTION("Raw bytes", &send_command, &decode_command),
};

static void print_help(void)
{
	const struct command *const *command;
	unsigned int i;

	puts("Usage: vfdctl [-d DISPLAY] COMMAND [OPTION]... [OPERAND]...\n"
	     "Control Noritake Itron vacuum fluorescent displays.");
	for (i = 0; i < ARRAY_SIZE(sections); i++) {
		printf("\n%s:\n", sections[i].title);
		for (command = sections[i].commands; *command; command++)
			printf("  %-12s%s\n", (*command)->name, (*command)->summary);
	}
	puts("\nSee 'vfdctl COMMAND --help' and vfdctl(1).");
}

static const struct command *find_command(const char *name)
{
	const struct command *const *command;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sections); i++)
		for (command = sections[i].commands; *command; command++)
			if (!strcmp((*command)->name, name))
				return *command;

	usage_error("unknown command '%s'", name);
}

/* Return: the index of the command's name, or @argc. */
static int skip_leading_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};

	for (;;) {
		int at = optind;

		switch (getopt_long(argc, argv, "+:d:hV", options, NULL)) {
		case -1:
			return optind;
		case 'h':
			print_help();
			exit(EXIT_SUCCESS);
		case 'V':
			puts("vfdctl " VERSION);
			exit(EXIT_SUCCESS);
		case ':':
			usage_error("%s needs a value", argv[at]);
		case '?':
			usage_error("unknown option %s; a command's options follow it", argv[at]);
		}
	}
}

int main(int argc, char **argv)
{
	int at = skip_leading_options(argc, argv);
	const struct command *command;
	int status;

	if (at == argc)
		usage_error("no command given");
	if (!strcmp(argv[at], "help")) {
		if (argv[at + 1])
			cli_help(find_command(argv[at + 1]));
		else
			print_help();
		return EXIT_SUCCESS;
	}

	/* The command reads the leading options too, so they close up over its name. */
	command = find_command(argv[at]);
	memmove(argv + 1, argv, at * sizeof(*argv));
	status = command->run(cli_parse(command, argc - 1, argv + 1));

	if (fflush(stdout) || ferror(stdout))
		die(EXIT_FAILURE, "cannot write the output");

	return status;
}
