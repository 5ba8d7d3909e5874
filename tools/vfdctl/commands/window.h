/* SPDX-License-Identifier: GPL-2.0-only */
/* The windows that a K61x's effects work in. */
#ifndef VFDCTL_WINDOW_H
#define VFDCTL_WINDOW_H

#include "device/raw.h"
#include "protocol/area.h"

#define FLAG_WAIT	{ "wait", NULL, "return when the effect has ended", 'w' }

/* In the order of the K61x's window modes. */
enum style { STYLE_INVERT, STYLE_BLANK, STYLE_FILL, STYLE_PATTERN };

/* The options that the functions below read. */
extern const struct flag window_flags[];

enum style style_from_options(enum style fallback);
void window_define(struct raw *raw, unsigned int window);
unsigned int window_set_up(struct raw *raw, enum style style);
void window_wait(struct raw *raw, u8 effect);

#endif /* VFDCTL_WINDOW_H */
