// SPDX-License-Identifier: GPL-2.0-only
/* Lists bytes with one command on each line, in a form that "vfdctl send" reads back. */

#include <string.h>

#include "protocol/code-names.h"
#include "protocol/describe.h"

#define BYTES_A_LINE	12

bool is_character(const struct nvfd_parser *parser)
{
	return !parser->pending && !parser->fault && parser->head_len == 1 &&
	       parser->command && !parser->data_seen && parser->head[0] >= ' ';
}

const char *command_name(const struct nvfd_parser *parser)
{
	const struct code_name *row = code_name_find(parser);

	if (row)
		return row->name;

	return parser->pending ? "a code" : "unknown command";
}

static void print_choice(const char *choices, unsigned int value)
{
	unsigned int i;

	for (i = 0; i < value; i++) {
		choices += strcspn(choices, "|}");
		if (*choices++ == '}') {
			printf("%u", value);
			return;
		}
	}
	printf("%.*s", (int)strcspn(choices, "|}"), choices);
}

static void print_details(const struct code_name *row, const u8 *head)
{
	u8 distance = head[row->len - 1] - row->first[row->len - 1];
	const u8 *param = head + row->len;
	const char *next;

	putchar(' ');
	for (next = row->details; *next; next++) {
		if (*next == '{') {
			print_choice(next + 1, *param++);
			next = strchr(next, '}');
			continue;
		}
		if (*next != '%') {
			putchar(*next);
			continue;
		}
		switch (*++next) {
		case 'd':
			printf("%u", *param++);
			break;
		case 'x':
			printf("0x%02x", *param++);
			break;
		case 'w':
			printf("%u", param[0] | param[1] << 8);
			param += 2;
			break;
		default:
			printf("%u", distance + (*next == 'n'));
		}
	}
}

/* Each command whose parameters have ranges has an effect or sets a mode. */
static bool was_cancelled(const struct nvfd_parser *parser)
{
	const struct nvfd_command *command = parser->command;

	if (!command || !command->ranges || parser->effects || parser->mode)
		return false;

	/* A command that never has an effect shows it only by ending early. */
	return command->effects || command->mode || command->start ||
	       parser->head_len < command->code_len + command->params;
}

static void print_meaning(const struct nvfd_parser *parser)
{
	const struct code_name *row = code_name_find(parser);
	const struct nvfd_command *command = parser->command;
	bool whole = command && parser->head_len == command->code_len + command->params;

	fputs(command_name(parser), stdout);
	if (row && row->details && whole)
		print_details(row, parser->head);
	if (parser->effects & NVFD_FX_EEPROM)
		fputs(" (writes the EEPROM)", stdout);

	if (parser->fault)
		printf(": %s", parser->fault);
	else if (parser->pending)
		fputs(": cut short", stdout);
	else if (was_cancelled(parser))
		fputs(": cancelled by a parameter out of range", stdout);
}

static void print_hex(const u8 *bytes, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++)
		printf(i ? " %02X" : "%02X", bytes[i]);
}

static void begin_line(const char *prefix, const u8 *bytes, size_t len)
{
	len = min_t(size_t, len, BYTES_A_LINE);
	fputs(prefix, stdout);
	print_hex(bytes, len);
	printf("%*s# ", (int)(3 * (BYTES_A_LINE - len) + 2), "");
}

/* Adds the bytes that begin_line() had no room for. */
static void end_line(const char *prefix, const u8 *bytes, size_t len)
{
	size_t at;

	putchar('\n');
	for (at = BYTES_A_LINE; at < len; at += BYTES_A_LINE) {
		printf("%*s   ", (int)strlen(prefix), "");
		print_hex(bytes + at, min_t(size_t, len - at, BYTES_A_LINE));
		putchar('\n');
	}
}

/* Lists bytes that are no command, after @prefix. */
void describe_as(const char *prefix, const u8 *bytes, size_t len, const char *meaning)
{
	begin_line(prefix, bytes, len);
	fputs(meaning, stdout);
	end_line(prefix, bytes, len);
}

/* Prints a line of characters, if any come next. Return: the bytes taken. */
static size_t print_text(const char *prefix, struct nvfd_parser *parser, const u8 *bytes,
			 size_t len)
{
	char text[4 * BYTES_A_LINE + 1], *next = text;
	size_t taken = 0;

	len = min_t(size_t, len, BYTES_A_LINE);
	while (taken < len) {
		struct nvfd_parser trial = *parser;
		size_t step = nvfd_parse_command(&trial, bytes + taken, len - taken);
		u8 code = trial.head[0];

		if (!is_character(&trial))
			break;
		*parser = trial;
		taken += step;
		next += sprintf(next, code >= 0x7f ? "\\x%02x" :
				      code == '"' || code == '\\' ? "\\%c" : "%c", code);
	}

	if (taken) {
		begin_line(prefix, bytes, taken);
		printf("text \"%s\"\n", text);
	}

	return taken;
}

/* Each command's line begins with @prefix. */
void describe_after(const char *prefix, struct nvfd_parser *parser, const struct bytes *bytes)
{
	size_t at, len;

	for (at = 0; at < bytes->len; at += len) {
		len = print_text(prefix, parser, bytes->data + at, bytes->len - at);
		if (len)
			continue;
		len = nvfd_parse_command(parser, bytes->data + at, bytes->len - at);
		begin_line(prefix, bytes->data + at, len);
		print_meaning(parser);
		end_line(prefix, bytes->data + at, len);
	}
}

void describe(struct nvfd_parser *parser, const struct bytes *bytes)
{
	describe_after("", parser, bytes);
}
