/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of "text" that draws on the framebuffer, in the system's fonts. */
#ifndef VFDCTL_DRAW_TEXT_H
#define VFDCTL_DRAW_TEXT_H

#include "cli/cli.h"
#include "util/bytes.h"

/* The command adds its own --font to these. */
extern const struct flag draw_text_flags[];

bool draw_text_wanted(void);
void draw_text(struct bytes *text, bool tail);

#endif /* VFDCTL_DRAW_TEXT_H */
