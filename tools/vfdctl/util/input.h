/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading files and text, however they were saved. */
#ifndef VFDCTL_INPUT_H
#define VFDCTL_INPUT_H

#include "util/bytes.h"

/* What utf8_next() gives for a byte that is not part of a character. */
#define NOT_UTF8	0xffffffffU

const char *input_name(const char *path);
int input_open(const char *path);
void input_check_size(const struct bytes *content, const char *path);
bool input_read_more(int fd, const char *path, struct bytes *content);
struct bytes input_read(const char *path);
struct bytes input_to_text(struct bytes in, const char *path);
struct bytes input_read_text(const char *path);
bool input_is_standard(char **operands);

u32 utf8_next(const u8 **next, const u8 *end);
void utf8_put(struct bytes *out, u32 character);

#endif /* VFDCTL_INPUT_H */
