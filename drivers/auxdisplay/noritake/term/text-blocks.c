// SPDX-License-Identifier: GPL-2.0-only
/* The shapes of Unicode's block elements, at any size. */

#include <linux/kernel.h>

#include "text-unicode.h"

/* For U+2596 on: bit 0 is the upper left quarter, then upper right, lower left. */
static const u8 text_quadrants[] = { 0x4, 0x8, 0x1, 0xd, 0x9, 0x7, 0xb, 0x2, 0x6, 0xe };

/* Rounded, but a part is never nothing and never all. */
static unsigned int text_eighths(unsigned int eighths, unsigned int size)
{
	return clamp((eighths * size + 4) / 8, 1U, size - 1);
}

/* Whether the block element @ch lights a dot of its cell. */
bool nvfd_block_dot(u32 ch, unsigned int x, unsigned int y,
		    unsigned int width, unsigned int height)
{
	bool right = x >= text_eighths(4, width);
	bool lower = y >= height - text_eighths(4, height);

	switch (ch) {
	case 0x2580:		/* upper half */
		return !lower;
	case 0x2581 ... 0x2587:	/* lower one to seven eighths */
		return y >= height - text_eighths(ch - 0x2580, height);
	case 0x2588:		/* full block */
		return true;
	case 0x2589 ... 0x258f:	/* left seven to one eighths */
		return x < text_eighths(0x2590 - ch, width);
	case 0x2590:		/* right half */
		return right;
	case 0x2591:		/* light shade */
		return !((x + 2 * y) % 4);
	case 0x2592:		/* medium shade */
		return !((x + y) % 2);
	case 0x2593:		/* dark shade */
		return (x + 2 * y) % 4;
	case 0x2594:		/* upper eighth */
		return y < text_eighths(1, height);
	case 0x2595:		/* right eighth */
		return x >= width - text_eighths(1, width);
	case NVFD_TWO_BARS:	/* upper and lower eighths */
		return y < text_eighths(1, height) || y >= height - text_eighths(1, height);
	default:
		return text_quadrants[ch - 0x2596] & BIT(2 * lower + right);
	}
}

/* Return: column @x of the block element @ch, as in nvfd_cell_row_bit(). */
u16 nvfd_block_column(u32 ch, unsigned int x, unsigned int width, unsigned int height)
{
	unsigned int y;
	u16 dots = 0;

	for (y = 0; y < height; y++)
		if (nvfd_block_dot(ch, x, y, width, height))
			dots |= nvfd_cell_row_bit(y);

	return dots;
}
