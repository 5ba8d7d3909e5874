/* SPDX-License-Identifier: GPL-2.0-only */
/* The system's fonts: choosing them, and shaping and drawing one line. */
#ifndef VFDCTL_SYSTEM_FONT_H
#define VFDCTL_SYSTEM_FONT_H

#include "formats/picture.h"

/* A font at one size, along with those that stand in for the characters that it lacks. */
struct system_font;

/**
 * struct extent - the room that text takes, in dots
 * @left: the first column, counted from where the pen starts
 * @right: the column after the last
 * @ascent: the rows above the baseline
 * @descent: the rows from the baseline down
 * @right_to_left: the text starts at its right end
 * @missing: a character of the text that no font has, or zero
 */
struct extent {
	int left;
	int right;
	int ascent;
	int descent;
	bool right_to_left;
	u32 missing;
};

bool system_font_exists(const char *name);
struct system_font *system_font_open(const char *name, unsigned int size);
void system_font_close(struct system_font *font);

struct extent system_font_line(const struct system_font *font);
struct extent system_font_draw(struct system_font *font, const u32 *text, size_t len,
			       struct picture *picture, int x, int baseline);

#endif /* VFDCTL_SYSTEM_FONT_H */
