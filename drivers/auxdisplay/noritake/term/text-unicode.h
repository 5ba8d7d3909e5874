/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal knows about Unicode. */
#ifndef NVFD_TEXT_UNICODE_H
#define NVFD_TEXT_UNICODE_H

#include <linux/bits.h>
#include <linux/types.h>

#define NVFD_REPLACEMENT_CHAR	0xfffd
#define NVFD_EURO_SIGN		0x20ac
#define NVFD_FULL_BLOCK		0x2588

/* The most characters that stand in for one. */
#define NVFD_FORM_MAX		6

/* The block elements: the 32 from U+2580 on, and one with two bars for large digits. */
#define NVFD_FIRST_BLOCK	0x2580
#define NVFD_TWO_BARS		0x1fb80
#define NVFD_BLOCKS		33

/* Return: the bit of @ch in a set of block elements, or zero if it is none. */
static inline u64 nvfd_block_bit(u32 ch)
{
	if (ch == NVFD_TWO_BARS)
		return BIT_ULL(NVFD_BLOCKS - 1);

	return ch - NVFD_FIRST_BLOCK < NVFD_BLOCKS - 1 ? BIT_ULL(ch - NVFD_FIRST_BLOCK) : 0;
}

/* The bit for row @y in a column of a drawn character, which is at most 16 dots high. */
static inline u16 nvfd_cell_row_bit(unsigned int y)
{
	return BIT(15 - y);
}

bool nvfd_block_dot(u32 ch, unsigned int x, unsigned int y,
		    unsigned int width, unsigned int height);
u16 nvfd_block_column(u32 ch, unsigned int x, unsigned int width, unsigned int height);

int nvfd_char_index(const char *chars, u32 ch);
unsigned int nvfd_char_width(u32 ch);
u32 nvfd_char_compose(u32 base, u32 mark);
unsigned int nvfd_char_plainer(u32 ch, u32 form[NVFD_FORM_MAX]);

#endif /* NVFD_TEXT_UNICODE_H */
