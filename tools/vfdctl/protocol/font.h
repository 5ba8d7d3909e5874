/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' fonts, for text that does not go through the terminal. */
#ifndef VFDCTL_FONT_H
#define VFDCTL_FONT_H

#include "protocol/model.h"
#include "term/text.h"
#include "util/bytes.h"

#define FLAG_FONT	{ "font", "mini|5x7|10x14|7x15|6x8|8x16|12x24|16x32", \
			  "the module's font (default 5x7, or 6x8)" }

const struct nvfd_font *font_default(const struct nvfd_model *model);
const struct nvfd_font *font_find(const struct nvfd_model *model, const char *name);
const struct nvfd_font *font_from_options(const struct nvfd_model *model);
void font_select(struct bytes *out, const struct nvfd_font *font);
struct bytes font_encode(const struct nvfd_font *font, struct bytes utf8);
unsigned int font_count_lines(const struct bytes *text);

#endif /* VFDCTL_FONT_H */
