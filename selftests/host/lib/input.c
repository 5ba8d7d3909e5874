// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

#include "input.h"

void append(struct input *input, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	input->len += vsnprintf(input->bytes + input->len, sizeof(input->bytes) - input->len,
				format, args);
	va_end(args);
	assert(input->len < sizeof(input->bytes));
}

void append_char(struct input *input, unsigned int ch)
{
	static const unsigned char lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);

	append(input, "%c", lead[more] | ch >> 6 * more);
	while (more--)
		append(input, "%c", 0x80 | (ch >> 6 * more & 0x3f));
}

void print_input(const struct input *input)
{
	printf("# input: ");
	for (size_t i = 0; i < input->len; i++) {
		unsigned char byte = input->bytes[i];

		printf(byte < ' ' || byte == '\\' ? "\\%03o" : "%c", byte);
	}
	printf("\n");
}

const char *screen_text(const struct nvfd_screen *screen, char separator)
{
	static struct input text;

	text.len = 0;
	for (unsigned int row = 0; row < screen->rows; row++) {
		for (unsigned int column = 0; column < screen->columns; column++)
			if (!(screen->cell[row][column] & NVFD_CELL_RIGHT_HALF))
				append_char(&text, screen->cell[row][column] & NVFD_CELL_CHAR);
		while (text.len && text.bytes[text.len - 1] == ' ')
			text.len--;
		append(&text, "%c", separator);
	}
	while (text.len && text.bytes[text.len - 1] == separator)
		text.bytes[--text.len] = '\0';

	return text.bytes;
}
