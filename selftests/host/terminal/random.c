// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

#include "random.h"

static unsigned long long state;

void seed_random(unsigned int seed)
{
	state = (seed + 1) * 0x9e3779b97f4a7c15;
}

unsigned int random_below(unsigned int limit)
{
	state = state * 6364136223846793005 + 1442695040888963407;
	return (state >> 33) % limit;
}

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
