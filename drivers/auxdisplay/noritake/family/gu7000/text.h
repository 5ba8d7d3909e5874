/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-7000's text operations, for the families that have the same commands. */
#ifndef NVFD_GU7000_TEXT_H
#define NVFD_GU7000_TEXT_H

#include "../../term/text.h"

/* The code of user glyph 0 */
#define GU7000_FIRST_GLYPH	0x80

extern const struct nvfd_char_table nvfd_gu7000_tables[];

void nvfd_gu7000_move(struct nvfd_text *text, struct nvfd_position to);
void nvfd_gu7000_show_cursor(struct nvfd_text *text, bool shown);
void nvfd_gu7000_put(struct nvfd_text *text, u32 cell, u8 code);
void nvfd_gu7000_clear_text(struct nvfd_text *text);
void nvfd_gu7000_scroll(struct nvfd_text *text, unsigned int rows);
void nvfd_gu7000_clear_corner(struct nvfd_text *text, unsigned int x, unsigned int y);

#endif /* NVFD_GU7000_TEXT_H */
