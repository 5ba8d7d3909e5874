// SPDX-License-Identifier: GPL-2.0-only
/* Reading files and text. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "util/decoder.h"
#include "util/input.h"
#include "util/message.h"

#define INPUT_MAX_MIB	64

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

void input_check_size(const struct bytes *content, const char *path)
{
	if (content->len > INPUT_MAX_MIB << 20)
		die(EXIT_USAGE, "%s: larger than %u MiB", input_name(path), INPUT_MAX_MIB);
}

/* Adds what comes next from @path to @content. Return: false at the end. */
bool input_read_more(int fd, const char *path, struct bytes *content)
{
	char block[4096];
	ssize_t len = read(fd, block, sizeof(block));

	if (len < 0)
		die(EXIT_USAGE, "%s: %s", input_name(path), strerror(errno));
	bytes_put(content, block, len);
	input_check_size(content, path);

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

/* Frees @in. Return: it as UTF-8 with no byte-order marks, its lines ending in \n. */
struct bytes input_to_text(struct bytes in, const char *path)
{
	struct decoder decoder = { .name = input_name(path), .in = in };
	struct bytes out = decoder_lines(&decoder, true);

	decoder_free(&decoder);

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
