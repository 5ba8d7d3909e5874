/* SPDX-License-Identifier: GPL-2.0-only */
/* Moving text that vfdctl draws itself, through the terminal or the framebuffer. */
#ifndef VFDCTL_MARQUEE_H
#define VFDCTL_MARQUEE_H

#include "device/display.h"
#include "term/text.h"
#include "util/bytes.h"

/* In the order of the K61x's codes. */
enum direction { UP, DOWN, LEFT, RIGHT };

/**
 * struct scroll - text, and how it is to move
 * @text: in UTF-8 for a marquee, and in the module's codes for its own effect
 * @font: one of the module's; NULL for a system font
 * @direction: where it moves to
 * @speed: in steps of 35 dots a second
 * @repeats: how often it passes; zero is for ever
 */
struct scroll {
	struct bytes text;
	const struct nvfd_font *font;
	enum direction direction;
	unsigned int speed;
	unsigned int repeats;
};

void marquee_run(const struct display *display, const struct scroll *scroll, bool detach);

#endif /* VFDCTL_MARQUEE_H */
