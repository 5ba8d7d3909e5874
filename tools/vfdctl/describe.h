/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' commands in words. The driver's parser says where each ends. */
#ifndef VFDCTL_DESCRIBE_H
#define VFDCTL_DESCRIBE_H

#include "model.h"

/**
 * struct wording - how to say a command
 * @first: the code of the first command that the row stands for
 * @len: the length of that code
 * @count: for how many more values of the code's last byte the row stands
 * @name: what the command is
 * @details: its parameters, in order. %d is a byte, %w two with the low one
 *	first, %x a byte in hex and {a|b} a byte that selects a word. %n is the
 *	distance of the code from @first, plus one, and %0 the same from zero.
 */
struct wording {
	const char *first;
	u8 len;
	u8 count;
	const char *name;
	const char *details;
};

const struct wording *wording_find(const struct nvfd_parser *parser);

const char *command_name(const struct nvfd_parser *parser);
void describe(struct nvfd_parser *parser, const struct bytes *bytes);

#endif /* VFDCTL_DESCRIBE_H */
