/* SPDX-License-Identifier: GPL-2.0-only */
/* The shapes of Unicode's block elements, at any size. */
#ifndef NVFD_TEXT_BLOCKS_H
#define NVFD_TEXT_BLOCKS_H

#include <linux/bits.h>
#include <linux/types.h>

#define NVFD_FIRST_BLOCK	0x2580
#define NVFD_BLOCKS		32

/* Return: the bit of @ch in a set of block elements, or zero if it is none. */
static inline u32 nvfd_block_bit(u32 ch)
{
	return ch - NVFD_FIRST_BLOCK < NVFD_BLOCKS ? BIT(ch - NVFD_FIRST_BLOCK) : 0;
}

/* The bit for row @y in a column of a drawn character, which is at most 16 dots high. */
static inline u16 nvfd_cell_row_bit(unsigned int y)
{
	return BIT(15 - y);
}

u16 nvfd_block_column(u32 ch, unsigned int x, unsigned int width, unsigned int height);

#endif /* NVFD_TEXT_BLOCKS_H */
