/* SPDX-License-Identifier: GPL-2.0-only */
/* Text to show, from the operands or standard input, as UTF-8. */
#ifndef VFDCTL_TEXT_H
#define VFDCTL_TEXT_H

#include "cli/cli.h"
#include "util/decoder.h"

#define FLAG_ENCODING	{ "encoding", "NAME", "of the text (default: UTF-8, or else Windows-1252)" }

/**
 * struct text_source - text that may come a little at a time
 * @decoder: holds what has been read and not yet given out
 * @is_input: it is standard input, not the operands
 * @begun: a piece has been given out
 * @ended: there is no more to read
 * @owes_newline: the last piece ended a line, which shows only if more text follows
 */
struct text_source {
	struct decoder decoder;
	bool is_input;
	bool begun;
	bool ended;
	bool owes_newline;
};

struct text_source text_open(char **operands);
bool text_next(struct text_source *source, struct bytes *piece);
struct bytes text_read(char **operands);
void text_keep_last_lines(struct bytes *text, unsigned int lines);

#endif /* VFDCTL_TEXT_H */
