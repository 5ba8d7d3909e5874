/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' fonts, for text that does not go through the terminal. */
#ifndef VFDCTL_FONT_H
#define VFDCTL_FONT_H

#include "bytes.h"
#include "model.h"

#define FLAG_FONT	{ "font", "mini|5x7|10x14|7x15", "the module's font (default 5x7)" }

enum font_id { FONT_MINI, FONT_5X7, FONT_10X14, FONT_7X15 };

/* The width and height are of a character with its spacing, in dots. */
struct font {
	enum font_id id;
	unsigned int width;
	unsigned int height;
};

struct font font_from_options(const struct nvfd_model *model);
void font_select(struct bytes *out, const struct nvfd_model *model, struct font font);
struct bytes font_encode(const struct nvfd_model *model, struct font font, struct bytes utf8);
unsigned int font_count_lines(const struct bytes *text);

#endif /* VFDCTL_FONT_H */
