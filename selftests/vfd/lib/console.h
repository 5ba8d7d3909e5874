/* SPDX-License-Identifier: GPL-2.0-only */
/* What a user does to a virtual console. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "fbdev.h"

#define FONT_MAX_SIZE	32
#define FONT_GLYPHS	256

struct font {
	unsigned int width;
	unsigned int height;
	/* As KDFONTOP takes them: FONT_MAX_SIZE rows a glyph, each of whole bytes */
	uint8_t rows[FONT_GLYPHS * FONT_MAX_SIZE * FONT_MAX_SIZE / 8];
};

/* A font of noise, in which only the space is empty. */
void font_init(struct font *font, unsigned int width, unsigned int height);
bool font_dot(const struct font *font, unsigned char glyph, unsigned int x, unsigned int y);

/* Whether the console is on a framebuffer. Some kernels defer that until it first prints. */
bool console_has_taken_over(void);
/* Open /dev/ttyN, once the console has been made to take a framebuffer over. */
int console_open(unsigned int number);

/* Returns 0 or the errno. */
int console_try_font(int console, const struct font *font);
void console_print(int console, const char *text);
/* As chvt does. */
void console_activate(int console, unsigned int number);
/* As con2fbmap does, through /dev/fb0. */
void console_map(unsigned int number, unsigned int framebuffer);
/* Start or end the screen saver at once, as "setterm --blank force" and "poke" do. */
void console_blank(int console, bool blank);

#endif /* CONSOLE_H */
