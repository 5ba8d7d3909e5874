/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLYPH_H
#define GLYPH_H

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7

/* Column @x of a character, with the top dot in bit 7. */
unsigned int glyph_column(char character, int x);

#endif /* GLYPH_H */
