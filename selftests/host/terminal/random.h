/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random numbers, the same everywhere, and a string to build input in. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stddef.h>

void seed_random(unsigned int seed);
unsigned int random_below(unsigned int limit);

#define PICK(...) (__VA_ARGS__)[random_below(sizeof(__VA_ARGS__) / sizeof(*(__VA_ARGS__)))]

struct input {
	size_t len;
	char bytes[16384];
};

void append(struct input *input, const char *format, ...);
void append_char(struct input *input, unsigned int ch);
/* Print as a TAP comment, with control codes in octal. */
void print_input(const struct input *input);

#endif /* RANDOM_H */
