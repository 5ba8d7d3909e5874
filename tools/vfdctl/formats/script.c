// SPDX-License-Identifier: GPL-2.0-only
/* Parses bytes that are written as text: hex, quoted strings and escapes. */

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "cli/cli.h"
#include "formats/dump.h"
#include "formats/script.h"
#include "protocol/describe.h"
#include "util/alloc.h"
#include "util/input.h"

#define END		0xfffffffeU
#define BLANKS		"\n "
#define SEPARATORS	",;:+|{}[]()-"
#define QUOTES		"\"'"
#define DIGITS		"0123456789"
#define QUOTED_MAX	24

const struct flag script_flags[] = {
	{ "file", "FILE", "read the bytes from FILE; - is standard input", 'f' },
	{ "binary", NULL, "the file holds the bytes themselves", 'b' },
	{ }
};

/**
 * struct scanner - a place in an operand, or in a file
 * @script: where the bytes go
 * @start: the start of the text
 * @next: the next character to read
 * @end: the end of the text
 * @line: the number of the line, or of the operand
 */
struct scanner {
	struct script *script;
	const u8 *start;
	const u8 *next;
	const u8 *end;
	unsigned int line;
};

static struct value line_name(const struct script *script, unsigned int line)
{
	if (script->file)
		return value_printf("%s:%u", script->file, line);

	return value_printf("operand %u", line);
}

/* Where the byte at @offset was written, for a message. */
struct value script_place(const struct script *script, size_t offset)
{
	if (script->lines)
		return line_name(script, script->lines[offset]);

	return value_printf("%s: offset %zu", script->file, offset);
}

static PRINTF(2, 3) _Noreturn void mistake(const struct scanner *s, const char *format, ...)
{
	char message[256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	die(EXIT_USAGE, "%s: %s", line_name(s->script, s->line).text, message);
}

/* What word processors, PDF files and input methods put in place of ASCII. */
static u32 plain_form(u32 c)
{
	switch (c) {
	case 0xa0:
	case 0x2000 ... 0x200b:
	case 0x202f:
	case 0x2060:
	case 0x3000:
	case 0xfeff:
	case '\t':
	case '\v':
	case '\f':
	case '\r':
		return ' ';
	case 0x2010 ... 0x2015:
		return '-';
	case 0x2018 ... 0x201b:
		return '\'';
	case 0x201c ... 0x201f:
		return '"';
	case 0xd7:
		return 'x';
	case 0x3001:
		return ',';
	case 0xff01 ... 0xff5e:
		return c - 0xff01 + '!';
	default:
		return c;
	}
}

static u32 peek(const struct scanner *s)
{
	const u8 *next = s->next;

	return next < s->end ? plain_form(utf8_next(&next, s->end)) : END;
}

/* Return: the next character, as it was written. */
static u32 take(struct scanner *s)
{
	u32 c = s->next < s->end ? utf8_next(&s->next, s->end) : END;

	if (c == '\n' && s->script->file)
		s->line++;

	return c;
}

static bool looking_at(const struct scanner *s, const char *text)
{
	return !strncmp((const char *)s->next, text, strlen(text));
}

static bool is_among(u32 c, const char *set)
{
	return c && c < 0x80 && strchr(set, c);
}

static bool at_line_end(const struct scanner *s)
{
	return peek(s) == END || peek(s) == '\n';
}

static bool at_line_comment(const struct scanner *s)
{
	return peek(s) == '#' || looking_at(s, "//");
}

void script_put(struct script *script, u8 byte, unsigned int line)
{
	size_t size = script->bytes.size;

	emit(&script->bytes, byte);
	if (script->bytes.size != size)
		script->lines = xrealloc(script->lines, script->bytes.size, sizeof(*script->lines));
	script->lines[script->bytes.len - 1] = line;
}

static void put(struct scanner *s, u8 byte)
{
	script_put(s->script, byte, s->line);
}

static void refuse_binary(const struct scanner *s, u32 c)
{
	if (c < ' ' || c == 0x7f)
		mistake(s, "a control character, %02X; give --binary for raw bytes", c);
	if (c == NOT_UTF8)
		mistake(s, "byte %02X is not UTF-8; save the text as UTF-8, or give --binary",
			s->next[-1]);
}

static void skip_block_comment(struct scanner *s)
{
	struct scanner start = *s;

	for (s->next += 2; !looking_at(s, "*/");)
		if (take(s) == END)
			mistake(&start, "the comment has no end");
	s->next += 2;
}

/* Return: the value of up to @most digits, or -1 if there are none. */
static int take_digits(struct scanner *s, int base, int most)
{
	int value = -1;

	for (; most && peek(s) < 0x80; most--) {
		int digit = hex_to_bin(peek(s));

		if (digit < 0 || digit >= base)
			break;
		value = max(value, 0) * base + digit;
		take(s);
	}

	return value;
}

/* What follows a backslash, as in C. */
static void scan_escape(struct scanner *s)
{
	static const char letters[] = "abefnrtv\\'\"#", meanings[] = "\a\b\033\f\n\r\t\v\\'\"#";
	u32 c = peek(s);
	int value;

	if (is_among(c, letters)) {
		take(s);
		value = meanings[strchr(letters, c) - letters];
	} else if (c == 'x' || c == 'X') {
		take(s);
		value = take_digits(s, 16, 2);
		if (value < 0)
			mistake(s, "\\x needs hex digits");
	} else {
		value = take_digits(s, 8, 3);
		if (value < 0)
			mistake(s, "unknown escape \\%c", c > ' ' && c < 0x7f ? (int)c : ' ');
		if (value > 0xff)
			mistake(s, "\\%o is more than a byte", value);
	}
	put(s, value);
}

static void scan_character(struct scanner *s)
{
	const u8 *start = s->next;
	u32 c = take(s);

	if (c == '\\') {
		scan_escape(s);
		return;
	}
	if (c != '\t')
		refuse_binary(s, c);
	if (c > 0xff)
		mistake(s, "'%.*s' is not in Latin-1; write the module's code for it as \\xNN",
			(int)(s->next - start), start);
	put(s, c);
}

static void scan_quoted(struct scanner *s)
{
	u32 quote = plain_form(take(s));

	while (peek(s) != quote) {
		if (at_line_end(s))
			mistake(s, "the closing %c is missing", (int)quote);
		scan_character(s);
	}
	take(s);
}

/* Whether blanks come next in a file, and then a comment or the end of the line. */
static bool at_trailer(struct scanner s)
{
	if (peek(&s) != ' ' || !s.script->file)
		return false;
	while (peek(&s) == ' ')
		take(&s);

	return at_line_end(&s) || at_line_comment(&s) || looking_at(&s, "/*");
}

/*
 * Escapes with no quotes, as for printf(1). A blank or a comma ends them, until
 * plain text has begun: that runs to the end of the line.
 */
static void scan_unquoted(struct scanner *s)
{
	bool in_text = false;

	while (!at_line_end(s) && !at_trailer(*s) && (in_text || !is_among(peek(s), " ,"))) {
		in_text |= peek(s) != '\\';
		scan_character(s);
	}
}

/* Return: false unless @word is a byte such as 0x1b or 1BH, or pairs of digits. */
static bool put_hex(struct scanner *s, const char *word, size_t len)
{
	size_t i, all = len;

	if (!strncasecmp(word, "0x", 2) || !strncasecmp(word, "&h", 2)) {
		word += 2;
		len -= 2;
	} else if (*word == '$') {
		word++;
		len--;
	} else if (tolower((u8)word[len - 1]) == 'h') {
		len--;
		/* Assemblers want a digit first, as in 0FFH. */
		if (len == 3 && *word == '0') {
			word++;
			len--;
		}
	}

	if (!len || strspn(word, DIGITS "abcdefABCDEF") < len)
		return false;
	/* The byte order of 0x1234 would be a guess. */
	if (len > 2 && (len != all || len % 2))
		return false;

	if (len == 1)
		put(s, hex_to_bin(*word));
	for (i = 0; i + 1 < len; i += 2)
		put(s, hex_to_bin(word[i]) << 4 | hex_to_bin(word[i + 1]));

	return true;
}

static void scan_word(struct scanner *s)
{
	struct bytes buffer = { };
	const char *word;

	do {
		u32 c = plain_form(take(s));

		refuse_binary(s, c);
		utf8_put(&buffer, c);
	} while (!at_line_end(s) && !is_among(peek(s), SEPARATORS QUOTES " #/"));

	word = (const char *)buffer.data;
	if (buffer.len == strlen("0b00000000") && !strncmp(word, "0b", 2) &&
	    strspn(word + 2, "01") == 8)
		mistake(s, "'%s' looks like binary; write 0x%02lX, or part its bytes with blanks",
			word, strtoul(word + 2, NULL, 2));
	if (!put_hex(s, word, buffer.len))
		mistake(s, "'%.*s%s' is not a byte; %s", QUOTED_MAX, word,
			buffer.len > QUOTED_MAX ? "..." : "",
			isdigit((u8)*word) ? "a byte is two hex digits, such as 1B" :
					     "put text in quotes, and # before a comment");
	bytes_free(&buffer);
}

/* A spreadsheet's error values begin like comments, and would hide the rest of a row. */
static void refuse_spreadsheet_error(const struct scanner *s)
{
	static const char *const errors[] = {
		"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!",
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(errors); i++)
		if (looking_at(s, errors[i]))
			mistake(s, "%s is a spreadsheet's error, not a byte", errors[i]);
}

/* Return: false at the end of the text. */
static bool skip_to_item(struct scanner *s)
{
	bool after_item = s->next != s->start;

	for (; peek(s) != END; after_item = false) {
		u32 c = peek(s);

		if (at_line_comment(s)) {
			refuse_spreadsheet_error(s);
			while (!at_line_end(s))
				take(s);
		} else if (looking_at(s, "/*")) {
			skip_block_comment(s);
		} else if (is_among(c, BLANKS SEPARATORS)) {
			take(s);
			if (c == '-' && !after_item && is_among(peek(s), DIGITS))
				mistake(s, "a byte cannot be negative");
		} else {
			return true;
		}
	}

	return false;
}

/* Spreadsheets and JSON quote everything, which would turn "1B","42" into text. */
static void refuse_quoted_bytes(struct scanner s)
{
	unsigned int items = 0;
	struct scanner first;
	bool pairs = false;

	skip_to_item(&s);
	for (first = s; skip_to_item(&s); items++) {
		u32 quote = plain_form(take(&s));
		const u8 *start = s.next;

		if (looking_at(&s, "0x"))
			s.next += 2;
		if (!is_among(quote, QUOTES) || take_digits(&s, 16, 2) < 0)
			return;
		pairs |= s.next - start > 1;
		if (plain_form(take(&s)) != quote)
			return;
	}

	if (items > 1 && pairs)
		mistake(&first,
			"every byte is in quotes, which would send it as text; remove them");
}

/* Return: the start of the line, if nothing but blanks has come since; else NULL. */
static const char *line_start(const struct scanner *s)
{
	const u8 *at = s->next;

	while (at > s->start && is_among(at[-1], " \t"))
		at--;

	return at == s->start || at[-1] == '\n' ? (const char *)at : NULL;
}

/* Return: false if the text is no dump. */
static bool scan_dump(struct scanner s)
{
	/* A NUL would hide the rest from the dump's reader, and the scanner refuses it. */
	if (memchr(s.start, 0, s.end - s.start) || !skip_to_item(&s) || !line_start(&s))
		return false;

	return dump_read(s.script, line_start(&s), s.line);
}

static void scan(struct scanner s)
{
	while (skip_to_item(&s)) {
		if (line_start(&s) && dump_begins(line_start(&s)))
			mistake(&s, "a dump with offsets must be a file of its own");
		if (peek(&s) == '*')
			mistake(&s, "'*' stands for lines that a dump has left out; give od -v");

		/* The prefix of Python's bytes is not 0B. */
		if (looking_at(&s, "b'") || looking_at(&s, "b\""))
			take(&s);

		if (is_among(peek(&s), QUOTES))
			scan_quoted(&s);
		else if (peek(&s) == '\\')
			scan_unquoted(&s);
		else
			scan_word(&s);
	}
}

static struct scanner scanner_of(struct script *script, const void *text, size_t len,
				 unsigned int line)
{
	return (struct scanner){ script, text, text, (const u8 *)text + len, line };
}

static struct script unless_empty(struct script script)
{
	if (!script.bytes.len)
		die(EXIT_USAGE, "no bytes in %s", script.file ?: "the operands");

	return script;
}

/* The bytes that @text gives, which is the file at @path. Frees @text. */
struct script script_from_text(struct bytes text, const char *path)
{
	struct script script = { .file = input_name(path) };
	struct scanner s = scanner_of(&script, text.data, text.len, 1);

	if (!scan_dump(s)) {
		refuse_quoted_bytes(s);
		scan(s);
	}
	bytes_free(&text);

	return unless_empty(script);
}

/* Return: the text file that holds the bytes, or NULL if they come another way. */
const char *script_text_file(char **operands)
{
	bool in_operands = !input_is_standard(operands);

	if (operands[0] && (opt("file") || (opt("binary") && in_operands)))
		usage_error("give the bytes either as operands or in a file");

	return in_operands || opt("binary") ? NULL : opt("file") ?: "-";
}

/* The shell cuts $(od FILE) into words. The first is then an offset, and so is the last. */
static void refuse_split_dump(char **operands)
{
	size_t last = 0, zeros = strspn(operands[0], "0");
	const char *after = operands[0] + zeros;

	while (operands[last + 1])
		last++;
	if ((zeros >= 4 && last && !strcmp(after, ":")) ||
	    (zeros >= 6 && last > 1 && !*after && strlen(operands[last]) == zeros &&
	     strlen(operands[1]) < zeros))
		die(EXIT_USAGE, "the operands are a dump with offsets; pipe it in, or give --file");
}

/* The bytes that the operands give, or --file, or else standard input. */
struct script script_read(char **operands)
{
	const char *path = script_text_file(operands);
	struct script script = { };
	unsigned int i;

	if (path)
		return script_from_text(input_read_text(path), path);

	if (opt("binary")) {
		path = opt("file") ?: "-";
		script.file = input_name(path);
		script.bytes = input_read(path);
	} else {
		refuse_split_dump(operands);
		for (i = 0; operands[i]; i++)
			scan(scanner_of(&script, operands[i], strlen(operands[i]), i + 1));
	}

	return unless_empty(script);
}

void script_free(struct script *script)
{
	bytes_free(&script->bytes);
	free(script->lines);
}

/*
 * Exits unless the script is whole commands, so that none of a mistaken one is
 * sent. Return: how many queries it holds.
 */
unsigned int script_check(const struct script *script, const struct nvfd_model *model)
{
	unsigned long known_modes = BIT(NVFD_MODE_ESCAPES);
	const struct bytes *bytes = &script->bytes;
	unsigned int queries = 0;
	struct nvfd_parser parser;
	bool certain = true;
	size_t at, len;

	nvfd_parser_init(&parser, model);
	for (at = 0; at < bytes->len; at += len) {
		len = nvfd_parse_command(&parser, bytes->data + at, bytes->len - at);
		if (certain && parser.fault)
			die(EXIT_USAGE, "%s: %s", script_place(script, at).text, parser.fault);

		/* A length may hang on a mode that an earlier program has set. */
		certain &= !(parser.relies_on & ~known_modes);
		if (certain && parser.pending)
			die(EXIT_USAGE, "%s: the last command (%s) is cut short",
			    script_place(script, at).text, command_name(&parser));

		known_modes |= parser.effects & NVFD_FX_RESET ? ~0UL : BIT(parser.mode);
		queries += !!(parser.effects & NVFD_FX_QUERY);
	}

	return queries;
}
