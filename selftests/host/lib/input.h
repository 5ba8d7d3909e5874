/* SPDX-License-Identifier: GPL-2.0-only */
/* Strings for a terminal, and what it has made of them. */
#ifndef INPUT_H
#define INPUT_H

#include "term/term-screen.h"

struct input {
	size_t len;
	char bytes[16384];
};

void append(struct input *input, const char *format, ...);
/* In UTF-8. */
void append_char(struct input *input, unsigned int ch);
/* Prints a TAP comment, with control codes in octal. */
void print_input(const struct input *input);

/*
 * The rows joined by @separator, without the blanks at their ends or the empty
 * rows at the end. Valid until the next call.
 */
const char *screen_text(const struct nvfd_screen *screen, char separator);

#endif /* INPUT_H */
