/* SPDX-License-Identifier: GPL-2.0-only */
/* What each of the modules' command codes is called. */
#ifndef VFDCTL_CODE_NAMES_H
#define VFDCTL_CODE_NAMES_H

#include "protocol/model.h"

/**
 * struct code_name - how a listing puts a command
 * @first: the code of the first command that the row stands for
 * @len: the length of that code
 * @more: for how many more values of the code's last byte the row stands
 * @name: what the command is
 * @details: its parameters, in order. %d is a byte, %w two with the low one
 *	first, %x a byte in hex and {a|b} a byte that selects a word. %n is the
 *	distance of the code from @first, plus one, and %0 the same from zero.
 */
struct code_name {
	const char *first;
	u8 len;
	u8 more;
	const char *name;
	const char *details;
};

const struct code_name *code_name_find(const struct nvfd_parser *parser);

#endif /* VFDCTL_CODE_NAMES_H */
