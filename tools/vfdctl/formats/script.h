/* SPDX-License-Identifier: GPL-2.0-only */
/* Parses bytes that are written as text. vfdctl(1) has the syntax. */
#ifndef VFDCTL_SCRIPT_H
#define VFDCTL_SCRIPT_H

#include "cli/cli.h"
#include "protocol/model.h"
#include "util/bytes.h"
#include "util/value.h"

/**
 * struct script - bytes, and where each was written
 * @bytes: the result
 * @file: the name of their file, or NULL if they are operands
 * @lines: for each byte, its line or operand; NULL for a binary file
 */
struct script {
	struct bytes bytes;
	const char *file;
	unsigned int *lines;
};

/* The options that script_read() reads. */
extern const struct flag script_flags[];

struct script script_read(char **operands);
const char *script_text_file(char **operands);
struct script script_from_text(struct bytes text, const char *path);
void script_put(struct script *script, u8 byte, unsigned int line);
void script_free(struct script *script);
struct value script_place(const struct script *script, size_t offset);
unsigned int script_check(const struct script *script, const struct nvfd_model *model);

#endif /* VFDCTL_SCRIPT_H */
