// SPDX-License-Identifier: GPL-2.0-only
/* Parses a command's options and operands, and prints its help. */

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <string.h>

#include "cli/cli.h"
#include "util/value.h"

#define FLAGS_MAX	24
#define FIRST_LONG_ONLY	256
#define HELP_COLUMN	24

static const struct flag common_flags[] = {
	{ "device", "DISPLAY", "a number, or any node of the display", 'd' },
	{ "help", NULL, "show this help", 'h' },
	{ }
};

static const struct command *running;
static const struct flag *flags[FLAGS_MAX];
static const char *values[FLAGS_MAX];
static unsigned int flag_count;

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("vfdctl: ", stderr);
	vfprintf(stderr, format, args);
	va_end(args);
	if (running)
		fprintf(stderr, "\nTry 'vfdctl %s --help'.\n", running->name);
	else
		fputs("\nTry 'vfdctl --help'.\n", stderr);
	exit(EXIT_USAGE);
}

static void add_flags(const struct flag *flag)
{
	for (; flag && (flag->name || flag->group); flag++) {
		if (flag->group)
			add_flags(flag->group);
		else if (flag_count < FLAGS_MAX)
			flags[flag_count++] = flag;
	}
}

static void select_command(const struct command *command)
{
	running = command;
	flag_count = 0;
	add_flags(command->flags);
	add_flags(common_flags);
}

static void print_flag(const struct flag *flag)
{
	int width = flag->letter ? printf("  -%c, ", flag->letter) : printf("%6s", "");

	width += printf("--%s", flag->name);
	if (flag->value)
		width += printf("=%s", flag->value);
	if (width >= HELP_COLUMN - 1) {
		putchar('\n');
		width = 0;
	}
	printf("%*s%s\n", HELP_COLUMN - width, "", flag->help);
}

void cli_help(const struct command *command)
{
	unsigned int i;

	select_command(command);
	printf("Usage: vfdctl %s [OPTION]...%s%s\n%c%s.\n\n", command->name,
	       command->operands ? " " : "", command->operands ?: "",
	       toupper(command->summary[0]), command->summary + 1);
	for (i = 0; i < flag_count; i++)
		print_flag(flags[i]);
}

static int flag_key(unsigned int index)
{
	return flags[index]->letter ?: FIRST_LONG_ONLY + (int)index;
}

/* @typed is right only for a long option: getopt may be in the middle of "-xyz". */
static _Noreturn void refuse_option(const char *typed)
{
	unsigned int i;

	if (!optopt)
		usage_error("unknown option %s", typed);
	for (i = 0; i < flag_count; i++)
		if (optopt == flag_key(i))
			usage_error("%s takes no value", typed);

	usage_error("unknown option -%c%s", optopt,
		    running->max_operands ? "; put -- before an operand that begins with -" : "");
}

static void read_options(int argc, char **argv)
{
	struct option options[FLAGS_MAX + 1] = { };
	char letters[2 * FLAGS_MAX + 2] = ":";
	char *next = letters + 1;
	unsigned int i;
	int key;

	for (i = 0; i < flag_count; i++) {
		options[i].name = flags[i]->name;
		options[i].has_arg = flags[i]->value ? required_argument : no_argument;
		options[i].val = flag_key(i);
		if (flags[i]->letter)
			*next++ = flags[i]->letter;
		if (flags[i]->letter && flags[i]->value)
			*next++ = ':';
	}

	optind = 0;
	while ((key = getopt_long(argc, argv, letters, options, NULL)) != -1) {
		const char *typed = argv[optind - 1];

		if (key == ':')
			usage_error("%s needs a value", typed);
		if (key == '?')
			refuse_option(typed);
		for (i = 0; i < flag_count; i++)
			if (key == flag_key(i))
				values[i] = optarg ?: "";
	}
}

/* Return: the operands. */
char **cli_parse(const struct command *command, int argc, char **argv)
{
	select_command(command);
	read_options(argc, argv);

	if (opt("help")) {
		cli_help(command);
		exit(EXIT_SUCCESS);
	}
	if (argc - optind < command->min_operands)
		usage_error("%s needs %s", command->name, command->operands);
	if (command->max_operands != ANY_NUMBER && argc - optind > command->max_operands)
		usage_error("unexpected '%s'", argv[optind + command->max_operands]);

	return argv + optind;
}

static int find_flag(const char *name)
{
	unsigned int i;

	for (i = 0; i < flag_count; i++)
		if (!strcmp(flags[i]->name, name))
			return i;

	return -1;
}

/* Return: the option's value, "" if it takes none, or NULL if it was not given. */
const char *opt(const char *name)
{
	int index = find_flag(name);

	return index < 0 ? NULL : values[index];
}

/* Decimal, or hex after 0x. A leading zero does not make it octal. */
unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max)
{
	unsigned long value;
	char *end;

	errno = 0;
	value = strtoul(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (!isdigit((u8)*text) || *end || errno || value < min || value > max)
		usage_error("%s is a number from %u to %u, not '%s'", what, min, max, text);

	return value;
}

/* Return: the position of @text among @choices, which are as in "a|b". */
int parse_choice(const char *what, const char *text, const char *choices)
{
	const char *choice = choices;
	int index;

	for (index = 0; *choice; index++) {
		size_t len = strcspn(choice, "|");

		if (len == strlen(text) && !strncasecmp(choice, text, len))
			return index;
		choice += len + !!choice[len];
	}

	usage_error("%s is one of %s, not '%s'", what, choices, text);
}

unsigned int opt_number(const char *name, unsigned int min, unsigned int max,
			unsigned int fallback)
{
	if (!opt(name))
		return fallback;

	return parse_number(value_printf("--%s", name).text, opt(name), min, max);
}

int opt_choice(const char *name, int fallback)
{
	if (!opt(name))
		return fallback;

	return parse_choice(value_printf("--%s", name).text, opt(name),
			    flags[find_flag(name)]->value);
}

/* For values such as 3,4 and 256x32. Return: false if the option was not given. */
bool opt_numbers(const char *name, unsigned int *numbers, unsigned int count)
{
	const char *next = opt(name);
	unsigned int i;

	if (!next)
		return false;

	for (i = 0; i < count; i++) {
		char *end;
		unsigned long value = strtoul(next, &end, 10);
		bool ends_well = i == count - 1 ? !*end : *end && strchr(",xX", *end);

		if (end == next || value > U16_MAX || !ends_well)
			usage_error("--%s takes %s, not '%s'", name,
				    flags[find_flag(name)]->value, opt(name));
		numbers[i] = value;
		next = end + 1;
	}

	return true;
}

/* Returns only if the user agrees to what has just been explained. */
void confirm(void)
{
	char answer[16];

	if (opt("yes"))
		return;

	fputs("Type 'yes' to go on: ", stderr);
	if (!fgets(answer, sizeof(answer), stdin)) {
		fputc('\n', stderr);
		die(EXIT_FAILURE, "no answer, so nothing was changed; a script can give --yes");
	}
	answer[strcspn(answer, " \r\n")] = 0;
	if (strcasecmp(answer, "yes"))
		die(EXIT_FAILURE, "nothing was changed");
}
