// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dumps as od, xxd and hexdump print them, and other tables with a column of offsets.
 *
 * No dump names its form, so the form is worked out from the width of the fields, and
 * then checked against the offsets and the column of text. If two forms fit and give
 * different bytes, the dump is refused.
 */

#include <ctype.h>
#include <string.h>

#include "formats/dump.h"
#include "util/alloc.h"

#define BLANKS		" \t,;"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define OCTAL_DIGITS	"01234567"
#define DECIMAL_DIGITS	"0123456789"
#define DUMP_MAX	(16 << 20)

/* What od prints: offsets of 7 digits, or of 6 in hex; 16 bytes a line; -c in 4 columns. */
#define OD_OFFSET_MIN	6
#define OD_OFFSET_MAX	7
#define OD_ROW		16
#define OD_CHAR_WIDTH	4

#define ADVICE		"; dump the bytes with 'xxd' or 'od -v -tx1', or send them with --binary"

/* A word of a line: @gap blanks, and then @len other characters at @text. */
struct field {
	const char *text;
	size_t len;
	size_t gap;
};

/**
 * struct row - a line that is neither blank nor a comment
 * @line: its number
 * @start: its first character
 * @end: the character after its last
 * @is_repeat: it is a "*", which stands for copies of the row before
 * @offset: the hex digits that it begins with, if they could be an offset; else empty
 * @has_colon: a colon follows @offset
 * @rest: what follows @offset and its colon
 */
struct row {
	unsigned int line;
	const char *start;
	const char *end;
	bool is_repeat;
	struct field offset;
	bool has_colon;
	const char *rest;
};

enum notation { HEX_BYTES, OCTAL_BYTES, CHARACTERS, HEX_WORDS, OCTAL_WORDS, UNKNOWN_FORM };

/* A reading of a dump: its bytes, or else the @line that it fails on and the @reason. */
struct reading {
	struct script script;
	unsigned int line;
	const char *reason;
};

static bool consists_of(struct field field, const char *digits)
{
	return field.len && strspn(field.text, digits) >= field.len;
}

static u64 value_of(struct field field, unsigned int radix)
{
	u64 value = 0;
	size_t i;

	for (i = 0; i < field.len; i++)
		value = value * radix + hex_to_bin(field.text[i]);

	return value;
}

static bool is_comment(const char *text)
{
	return *text == '#' || !strncmp(text, "//", 2);
}

static struct field field_at(const char *text)
{
	size_t gap = strspn(text, BLANKS);

	return (struct field){ text + gap, strcspn(text + gap, BLANKS "\n"), gap };
}

static struct field field_after(struct field field)
{
	return field_at(field.text + field.len);
}

static struct field without_prefix(struct field field)
{
	if (field.len > 2 && !strncasecmp(field.text, "0x", 2))
		return (struct field){ field.text + 2, field.len - 2, field.gap };

	return field;
}

/* The colons of 1B:42:10 part bytes, and mark no offset. */
static void find_offset(struct row *row)
{
	struct field offset = without_prefix(field_at(row->start));
	const char *rest;

	offset.len = strspn(offset.text, HEX_DIGITS);
	rest = offset.text + offset.len;
	rest += tolower((u8)*rest) == 'h';
	row->has_colon = *rest == ':' && (strchr(BLANKS "\n", rest[1]) || offset.len >= 4) &&
			 !memchr(rest + 1, ':', field_at(rest + 1).gap + field_at(rest + 1).len);
	if (offset.len <= 2 * sizeof(u64) && (row->has_colon || strchr(BLANKS "\n", *rest))) {
		row->offset = offset;
		row->rest = rest + row->has_colon;
	}
}

/* Makes @row the one after it. Return: false if there is none. */
static bool next_row(struct row *row)
{
	while (*row->end) {
		const char *start = row->end + 1;
		struct field first = field_at(start);

		*row = (struct row){ row->line + 1, start, strchrnul(start, '\n'), .rest = start };
		if (!first.len || is_comment(first.text))
			continue;
		row->is_repeat = first.len == 1 && *first.text == '*';
		find_offset(row);
		return true;
	}

	return false;
}

static struct row first_row(const char *text, unsigned int line)
{
	struct row row = { line, text, strchrnul(text, '\n'), .rest = text };

	find_offset(&row);

	return row;
}

static bool starts_at_zero(const struct row *row)
{
	return consists_of(row->offset, "0");
}

/* Whether all the fields of @row have @len of these @digits, with one blank before each. */
static bool fields_are(const struct row *row, size_t len, const char *digits)
{
	struct field field = field_at(row->rest);

	for (; field.len && *field.text != '>'; field = field_after(field))
		if (field.len != len || field.gap != 1 || !consists_of(field, digits))
			return false;

	return true;
}

/* "od -c" has these, unlike "od -a"; and "od -tu1" has only digits. */
static bool has_escape(const struct row *row)
{
	struct field field;

	for (field = field_at(row->rest); field.len; field = field_after(field))
		if ((field.len == 2 && *field.text == '\\') ||
		    (field.len == 3 && *field.text == '0'))
			return true;

	return false;
}

/* od's decimal bytes stand in wider columns, and have no leading zero. */
static bool may_be_decimal(const struct row *row)
{
	struct field field;

	for (field = field_at(row->rest); field.len; field = field_after(field))
		if (!consists_of(field, "-" DECIMAL_DIGITS) || field.gap + field.len < 4 ||
		    (field.len > 1 && *field.text == '0') || !field.gap || field.text[-1] != ' ')
			return false;

	return true;
}

static bool is_like_od(const struct row *row)
{
	return !row->has_colon && row->offset.len >= OD_OFFSET_MIN &&
	       row->offset.len <= OD_OFFSET_MAX;
}

static enum notation form_of(struct row row)
{
	bool octal = true, escapes = false, decimal = true;
	size_t len = without_prefix(field_at(row.rest)).len;
	struct row first = row;

	if (!is_like_od(&row))
		return row.has_colon || len == 2 ? HEX_BYTES : UNKNOWN_FORM;

	do {
		if (row.is_repeat)
			continue;
		octal &= fields_are(&row, 3, OCTAL_DIGITS);
		escapes |= has_escape(&row);
		decimal &= may_be_decimal(&row);
	} while (next_row(&row));

	if (escapes)
		return octal ? OCTAL_BYTES : CHARACTERS;
	if (len == 2 && !decimal)
		return HEX_BYTES;
	if (len == 6 && fields_are(&first, len, OCTAL_DIGITS))
		return OCTAL_WORDS;
	if ((len == 4 || len == 8 || len == 16) && fields_are(&first, len, HEX_DIGITS))
		return HEX_WORDS;

	return UNKNOWN_FORM;
}

/* Whether @text, up to @end, is how a dump shows @bytes as text. Blanks do not count. */
static bool shows(const char *text, const char *end, const struct bytes *bytes)
{
	size_t i;

	for (i = 0; i <= bytes->len; i++) {
		while (text < end && isblank((u8)*text))
			text++;
		if (i == bytes->len || bytes->data[i] == ' ')
			continue;
		if (text == end || *text++ != (isgraph(bytes->data[i]) ? bytes->data[i] : '.'))
			return false;
	}

	return text == end;
}

/* Whether @text, up to @end, is a column for @count bytes as hexdump or od frames it. */
static bool is_framed(const char *text, const char *end, size_t count)
{
	while (isblank((u8)end[-1]))
		end--;

	return end - text >= 2 && (size_t)(end - text) - 2 <= count &&
	       ((*text == '|' && end[-1] == '|') || (*text == '>' && end[-1] == '<'));
}

/* "xxd -e" reverses each group, which only the column of text can reveal. */
static bool may_be_reversed(const struct row *row, const char *column, const struct bytes *bytes)
{
	size_t i, group = field_at(row->rest).len / 2;
	struct bytes reversed = { };
	bool may;

	if (group < 4 || bytes->len % group)
		return false;
	for (i = 0; i < bytes->len; i++)
		emit(&reversed, bytes->data[i - i % group + group - 1 - i % group]);
	may = memcmp(reversed.data, bytes->data, bytes->len) && shows(column, row->end, &reversed);
	bytes_free(&reversed);

	return may;
}

/* This and the other read_*() functions return why the row cannot be read, or NULL. */
static const char *read_hex_bytes(const struct row *row, struct bytes *out)
{
	struct field field = field_at(row->rest);
	size_t i, usual_gap = 0;

	for (; field.len; field = field_after(field)) {
		struct field digits = without_prefix(field);
		const char *column = field.text - field.gap;
		/* hexdump and Wireshark leave one more blank after every eight bytes. */
		size_t widest_gap = (usual_gap ?: 2) + (out->len % 8 == 0 && field.len == 2);

		if (out->len && field.gap > 1 && shows(column, row->end, out))
			return may_be_reversed(row, column, out) ?
			       "the order of the bytes in a group is not certain" ADVICE : NULL;
		if (is_comment(field.text) || is_framed(field.text, row->end, out->len))
			return NULL;
		if (!out->len && field.gap > 2 && digits.len > 2)
			return "this looks like 'xxd -e', which reverses the bytes" ADVICE;
		if (out->len && field.gap > widest_gap)
			return "the column of text does not agree with the bytes" ADVICE;
		if (!consists_of(digits, HEX_DIGITS) || digits.len % 2)
			return "this dump has something other than pairs of hex digits" ADVICE;

		if (out->len && !usual_gap)
			usual_gap = field.gap;
		for (i = 0; i < digits.len; i += 2)
			emit(out, value_of((struct field){ digits.text + i, 2 }, 16));
	}

	return NULL;
}

/* od and hexdump print words in the machine's order, which is taken to be low byte first. */
static const char *read_numbers(const struct row *row, unsigned int radix, size_t digits,
				size_t size, struct bytes *out)
{
	struct field field = field_at(row->rest);
	size_t i;

	if (!fields_are(row, digits, radix == 8 ? OCTAL_DIGITS : HEX_DIGITS))
		return "this line is not in the form of the dump's first" ADVICE;

	for (; field.len && *field.text != '>'; field = field_after(field)) {
		u64 value = value_of(field, radix);

		if (size < sizeof(value) && value >> 8 * size)
			return "this dump's numbers cannot be recognised" ADVICE;
		for (i = 0; i < size; i++)
			emit(out, value >> 8 * i);
	}

	return NULL;
}

static const char *read_characters(const struct row *row, struct bytes *out)
{
	static const char letters[] = "0abfnrtv", meanings[] = "\0\a\b\f\n\r\t\v";
	const char *at;

	for (at = row->rest; row->end - at >= OD_CHAR_WIDTH; at += OD_CHAR_WIDTH) {
		struct field octal = { at + 1, 3 };

		if (!strncmp(at, "   ", 3))
			emit(out, at[3]);
		else if (!strncmp(at, "  \\", 3) && strchr(letters, at[3]))
			emit(out, meanings[strchr(letters, at[3]) - letters]);
		else if (*at == ' ' && consists_of(octal, OCTAL_DIGITS) && at[1] <= '3')
			emit(out, value_of(octal, 8));
		else
			break;
	}

	/* hexdump fills its last line with blanks, which the closing offset takes off again. */
	return field_at(at).len ? "this dump's characters cannot be recognised" ADVICE : NULL;
}

static const char *read_row(const struct row *row, enum notation form, size_t digits,
			    struct bytes *out)
{
	switch (form) {
	case HEX_BYTES:
		return read_hex_bytes(row, out);
	case OCTAL_BYTES:
		return read_numbers(row, 8, 3, 1, out);
	case CHARACTERS:
		return read_characters(row, out);
	case HEX_WORDS:
		return read_numbers(row, 16, digits, digits / 2, out);
	case OCTAL_WORDS:
		return read_numbers(row, 8, 6, 2, out);
	default:
		return "this is a dump with offsets, but its form is not certain" ADVICE;
	}
}

/**
 * struct progress - how far a dump has been read
 * @form: the form of its fields
 * @digits: the length of its first field
 * @radix: that of its offsets
 * @base: its first offset
 * @last: the bytes of the latest row
 * @repeats: a "*" has come since that row
 * @is_closed: that row was an offset alone
 */
struct progress {
	enum notation form;
	size_t digits;
	unsigned int radix;
	u64 base;
	struct bytes last;
	bool repeats;
	bool is_closed;
};

static void put_last_row(struct script *script, const struct progress *p, unsigned int line)
{
	size_t i;

	for (i = 0; i < p->last.len; i++)
		script_put(script, p->last.data[i], line);
}

/* The last word of a dump is filled up, and the offset after it tells by how much. */
static void drop_padding(struct bytes *bytes, const struct progress *p, u64 offset)
{
	size_t most = p->form == CHARACTERS ? OD_ROW : p->form == HEX_WORDS ? p->digits / 2 :
		      p->form == OCTAL_WORDS ? 2 : 0;
	u8 padding = p->form == CHARACTERS ? ' ' : 0;

	for (; most > 1 && bytes->len > offset && bytes->data[bytes->len - 1] == padding; most--)
		bytes->len--;
}

static const char *take_row(struct script *script, struct progress *p, const struct row *row)
{
	const char *digits = p->radix == 8 ? OCTAL_DIGITS :
			     p->radix == 10 ? DECIMAL_DIGITS : HEX_DIGITS;
	const char *reason;
	u64 offset;

	if (row->is_repeat) {
		p->repeats = true;
		return NULL;
	}
	if (p->is_closed)
		return "more follows the end of the dump; send that separately";
	if (!consists_of(row->offset, digits))
		return "this line of the dump has no offset";

	offset = value_of(row->offset, p->radix) - p->base;
	while (p->repeats && offset <= DUMP_MAX && script->bytes.len < offset)
		put_last_row(script, p, row->line - 1);
	p->repeats = false;
	p->is_closed = !field_at(row->rest).len && row->end - row->rest < OD_CHAR_WIDTH;
	if (p->is_closed)
		drop_padding(&script->bytes, p, offset);
	if (offset != script->bytes.len)
		return "this offset does not agree with the bytes before it; is a line missing?";

	p->last.len = 0;
	reason = read_row(row, p->form, p->digits, &p->last);
	if (!reason && !p->last.len)
		p->is_closed = true;
	put_last_row(script, p, row->line);

	return reason;
}

static struct reading read_as(struct row row, enum notation form, unsigned int radix)
{
	struct progress p = { form, field_at(row.rest).len, radix, value_of(row.offset, radix) };
	struct reading reading = { };

	do {
		reading.line = row.line;
		reading.reason = take_row(&reading.script, &p, &row);
	} while (!reading.reason && next_row(&row));

	if (!reading.reason && p.repeats)
		reading.reason = "no offset follows the '*', so its count is unknown" ADVICE;
	if (!reading.reason && !p.is_closed && form > OCTAL_BYTES)
		reading.reason = "the dump lacks the last offset, which gives its length" ADVICE;
	bytes_free(&p.last);

	return reading;
}

static bool same_bytes(const struct bytes *a, const struct bytes *b)
{
	return a->len == b->len && !memcmp(a->data, b->data, a->len);
}

static bool gets_further(const struct reading *a, const struct reading *b)
{
	return a->line != b->line ? a->line > b->line : a->script.bytes.len > b->script.bytes.len;
}

/*
 * Offsets of seven digits are octal or decimal in od, but hex in hexdump, which has no
 * form like that of "od -tx1". Others are hex by custom. Return: the reading that fits,
 * or else the one that gets furthest.
 */
static struct reading read_best(struct row row)
{
	static const unsigned int radixes[] = { 16, 8, 10 };
	enum notation form = form_of(row);
	bool is_open = is_like_od(&row) && row.offset.len == OD_OFFSET_MAX;
	unsigned int i, first = is_open && form == HEX_BYTES;
	struct reading best = { .reason = "" };
	bool differ = false;

	for (i = first; i < first + ARRAY_SIZE(radixes); i++) {
		unsigned int radix = radixes[i % ARRAY_SIZE(radixes)];
		struct reading other;

		if (radix == 8 && !is_open)
			continue;
		other = read_as(row, form, radix);
		if (best.reason && (!other.reason || gets_further(&other, &best)))
			swap(best, other);
		else if (is_open && !other.reason && i < ARRAY_SIZE(radixes))
			differ |= !same_bytes(&best.script.bytes, &other.script.bytes);
		script_free(&other.script);
	}
	if (differ)
		best.reason = "the offsets' base, and so the count of a '*', is not certain" ADVICE;

	return best;
}

static bool has_longer_offset(const struct row *row)
{
	struct field field = without_prefix(field_at(row->rest));

	return row->offset.len >= 4 && field.len && field.len < row->offset.len &&
	       !is_comment(field.text);
}

static bool continues(const struct row *row)
{
	struct row next = *row;

	return next_row(&next) && (next.is_repeat || (next.offset.len == row->offset.len &&
						      next.has_colon == row->has_colon));
}

static bool is_alone(struct row row)
{
	return !next_row(&row);
}

static bool has_od_words(const struct row *row)
{
	return is_like_od(row) &&
	       (row->offset.len % 2 || fields_are(row, 6, OCTAL_DIGITS) ||
		fields_are(row, 8, HEX_DIGITS) || fields_are(row, 16, HEX_DIGITS));
}

/* Whether the first word of @row is no byte, even if the rest makes no sense as a dump. */
static bool is_surely_offset(const struct row *row)
{
	struct field field = field_at(row->rest);

	if (!row->offset.len || !field.len || is_comment(field.text))
		return false;
	if (row->has_colon)
		return starts_at_zero(row) || (row->offset.len >= 4 && *row->offset.text == '0');
	if (row->offset.len >= OD_OFFSET_MIN && !strncmp(row->offset.text, "000", 3))
		return continues(row) ? has_longer_offset(row) || has_od_words(row) :
					has_longer_offset(row) && is_alone(*row);

	return starts_at_zero(row) && has_longer_offset(row) && (continues(row) || is_alone(*row));
}

/* Whether a dump begins with the line at @text. */
bool dump_begins(const char *text)
{
	struct row row = first_row(text, 0);

	return row.offset.len >= 4 && starts_at_zero(&row) && is_surely_offset(&row) &&
	       (row.has_colon || continues(&row));
}

/* As from "cat -n", "nl" or "grep -n". */
static bool has_line_numbers(struct row row)
{
	unsigned int rows = 0;

	do {
		struct field number = field_at(row.start);

		number.len = strspn(number.text, DECIMAL_DIGITS);
		if (!number.len || *number.text == '0' || value_of(number, 10) != ++rows ||
		    !strchr(":\t", number.text[number.len] ?: ' '))
			return false;
	} while (next_row(&row));

	return rows > 1;
}

/* "od -An" leaves the offsets out, but its words and its decimal bytes still are not hex. */
static bool is_od_without_offsets(struct row row)
{
	size_t len = field_at(row.start).len;
	bool decimal = true, words = len == 4 || len == 6 || len == 8;
	size_t width = 0;

	do {
		/* Only the last line may be short. */
		size_t word_size = len == 6 ? 2 : len / 2;

		if (row.is_repeat)
			continue;
		if (width) {
			decimal &= width == OD_ROW * OD_CHAR_WIDTH;
			words = words && width == OD_ROW / word_size * (len + 1);
		}
		row.rest = row.start;
		width = row.end - row.start;
		decimal &= width % OD_CHAR_WIDTH == 0 && may_be_decimal(&row);
		words &= fields_are(&row, len, DECIMAL_DIGITS "abcdef") && *row.start == ' ';
	} while (next_row(&row));

	return decimal || words;
}

static _Noreturn void refuse(const struct script *script, unsigned int line, const char *reason)
{
	die(EXIT_USAGE, "%s:%u: %s", script->file, line, reason);
}

/*
 * Puts the bytes of the dump that begins at @text, on line number @line, into @script.
 * Exits if they are not certain. Return: false if it is no dump.
 */
bool dump_read(struct script *script, const char *text, unsigned int line)
{
	struct row row = first_row(text, line);
	bool is_sure = is_surely_offset(&row);
	struct reading reading;

	if (has_line_numbers(row))
		refuse(script, line, "the lines are numbered, and the numbers would be sent too");
	if (!is_sure && is_od_without_offsets(row))
		refuse(script, line, "this looks like od's words or decimal bytes" ADVICE);
	if (!is_sure && !(row.offset.len && continues(&row) &&
			  (row.has_colon || *row.offset.text == '0')))
		return false;

	reading = read_best(row);
	if (reading.reason && is_sure)
		refuse(script, reading.line, reading.reason);
	if (reading.reason) {
		script_free(&reading.script);
		return false;
	}

	/* With nothing but this row's length in its favour, the first word may as well be bytes. */
	if (!row.has_colon && (is_alone(row) ? !strchr(row.rest, '|') : !is_sure))
		refuse(script, line,
		       "the first column may be offsets or bytes; add : to offsets, + to bytes");

	script->bytes = reading.script.bytes;
	script->lines = reading.script.lines;

	return true;
}
