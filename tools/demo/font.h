/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DEMO_FONT_H
#define DEMO_FONT_H

#include <stdbool.h>

/* The cell of a character, with the gap to the next and a row for descenders */
#define FONT_WIDTH	6
#define FONT_HEIGHT	8

bool font_dot(char character, int x, int y);

#endif
