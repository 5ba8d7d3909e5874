// SPDX-License-Identifier: GPL-2.0-only
/* Reading files and text. No iconv: a static C library cannot load its tables. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "util/input.h"
#include "util/message.h"

#define INPUT_MAX_MIB	64
#define BOM		0xfeff
#define DOS_EOF		0x1a

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

/* Return: the descriptor of a file, or of standard input for "-". */
int input_open(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	if (fd < 0)
		die(EXIT_USAGE, "%s: %s", path, strerror(errno));

	return fd;
}

/* Adds what comes next from @path to @content. Return: false at the end. */
bool input_read_more(int fd, const char *path, struct bytes *content)
{
	char block[4096];
	ssize_t len = read(fd, block, sizeof(block));

	if (len < 0)
		die(EXIT_USAGE, "%s: %s", input_name(path), strerror(errno));
	bytes_put(content, block, len);
	if (content->len > INPUT_MAX_MIB << 20)
		die(EXIT_USAGE, "%s: larger than %u MiB", input_name(path), INPUT_MAX_MIB);

	return len;
}

/* All of a file, or of standard input for "-". */
struct bytes input_read(const char *path)
{
	struct bytes content = { };
	int fd = input_open(path);

	while (input_read_more(fd, path, &content))
		;
	if (fd != STDIN_FILENO)
		close(fd);

	return content;
}

u32 utf8_next(const u8 **next, const u8 *end)
{
	static const u32 least[] = { 0x80, 0x800, 0x10000 };
	u32 character = *(*next)++;
	int i, more;

	if (character < 0x80)
		return character;
	more = (character >= 0xc0) + (character >= 0xe0) + (character >= 0xf0);
	if (!more || character > 0xf4 || end - *next < more)
		return NOT_UTF8;

	character &= 0x3f >> more;
	for (i = 0; i < more; i++) {
		if (((*next)[i] & 0xc0) != 0x80)
			return NOT_UTF8;
		character = character << 6 | ((*next)[i] & 0x3f);
	}
	if (character < least[more - 1])
		return NOT_UTF8;
	*next += more;

	return character;
}

void utf8_put(struct bytes *out, u32 character)
{
	int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	emit(out, more ? 0xff80 >> more | character >> 6 * more : character);
	while (more--)
		emit(out, 0x80 | (character >> 6 * more & 0x3f));
}

struct encoding {
	unsigned int unit;
	bool big_endian;
};

static u32 unit_at(const struct bytes *in, size_t offset, struct encoding form)
{
	unsigned int i;
	u32 value = 0;

	for (i = 0; i < form.unit; i++)
		value = value << 8 |
			in->data[offset + (form.big_endian ? i : form.unit - 1 - i)];

	return value;
}

/* By the byte-order mark, or else by the zeros around mostly ASCII characters. */
static bool is_encoded(const struct bytes *in, struct encoding form)
{
	size_t offset, ascii = 0;

	if (in->len < form.unit)
		return false;
	if (unit_at(in, 0, form) == BOM)
		return true;

	for (offset = 0; offset + form.unit <= in->len; offset += form.unit) {
		u32 value = unit_at(in, offset, form);

		ascii += value >= '\t' && value <= '~';
	}

	return ascii > in->len / form.unit / 2;
}

static struct bytes widen_to_utf8(const struct bytes *in, struct encoding form,
				  const char *name)
{
	struct bytes out = { };
	size_t offset;

	if (in->len % form.unit)
		die(EXIT_USAGE, "%s: looks like UTF-%u, but ends in the middle of a character",
		    name, 8 * form.unit);

	for (offset = 0; offset < in->len; offset += form.unit) {
		u32 value = unit_at(in, offset, form);

		if (form.unit == 2 && (value & 0xfc00) == 0xd800 && offset + 2 < in->len &&
		    (unit_at(in, offset + 2, form) & 0xfc00) == 0xdc00) {
			offset += 2;
			value = 0x10000 + ((value & 0x3ff) << 10) +
				(unit_at(in, offset, form) & 0x3ff);
		}
		utf8_put(&out, value > 0x10ffff ? 0xfffd : value);
	}

	return out;
}

/* Frees @in. Return: it as UTF-8 with no byte-order marks, its lines ending in \n. */
struct bytes input_to_text(struct bytes in, const char *path)
{
	static const struct encoding wide[] = { { 4 }, { 4, true }, { 2 }, { 2, true } };
	struct bytes out = { };
	const u8 *next, *end;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(wide); i++) {
		if (is_encoded(&in, wide[i])) {
			struct bytes utf8 = widen_to_utf8(&in, wide[i], input_name(path));

			bytes_free(&in);
			in = utf8;
			break;
		}
	}

	bytes_put(&out, NULL, 0);
	for (next = in.data, end = next + in.len; next < end;) {
		const u8 *start = next;
		u32 character = utf8_next(&next, end);

		if (character == '\r') {
			/* Line endings that were converted twice have two of them. */
			if (next[strspn((const char *)next, "\r")] != '\n')
				emit(&out, '\n');
		} else if (character != BOM && !(character == DOS_EOF && next == end)) {
			bytes_put(&out, start, next - start);
		}
	}
	bytes_free(&in);

	return out;
}

struct bytes input_read_text(const char *path)
{
	return input_to_text(input_read(path), path);
}

/* Whether operands leave the input to standard input: there are none, or just "-". */
bool input_is_standard(char **operands)
{
	return !operands[0] || (!strcmp(operands[0], "-") && !operands[1]);
}

/* Return: @words with spaces between them; if there are none, standard input. */
struct bytes input_words(char **words)
{
	struct bytes text = { };

	if (input_is_standard(words)) {
		text = input_read_text("-");
		if (text.len && text.data[text.len - 1] == '\n')
			text.data[--text.len] = 0;
		return text;
	}

	for (; *words; words++) {
		bytes_puts(&text, *words);
		if (words[1])
			emit(&text, ' ');
	}

	return text;
}
