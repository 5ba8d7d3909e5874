/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as the glass holds it, and sets of rows in the form of its columns. */
#ifndef NVFD_DOTS_H
#define NVFD_DOTS_H

#include <linux/bitops.h>
#include <linux/types.h>

#define NVFD_MAX_WIDTH		512
#define NVFD_MAX_HEIGHT		64

/* The dots in an image byte. */
#define NVFD_BYTE_DOTS		8

/*
 * A word a column, with the top dot in the highest bit as the modules have it.
 * Dots beyond the model's width and height are zero.
 */
struct nvfd_dots {
	u64 column[NVFD_MAX_WIDTH];
};

static inline u64 nvfd_row_bit(unsigned int y)
{
	return BIT_ULL(NVFD_MAX_HEIGHT - 1 - y);
}

/* The rows from @top to @bottom, both included. */
static inline u64 nvfd_rows(unsigned int top, unsigned int bottom)
{
	return (~0ULL >> top) & (~0ULL << (NVFD_MAX_HEIGHT - 1 - bottom));
}

/* @rows must not be empty. */
static inline unsigned int nvfd_top_row(u64 rows)
{
	return NVFD_MAX_HEIGHT - fls64(rows);
}

/* @rows must not be empty. */
static inline unsigned int nvfd_bottom_row(u64 rows)
{
	return NVFD_MAX_HEIGHT - 1 - __ffs64(rows);
}

/* The eight dots of @column from row @top down, as an image byte. */
static inline u8 nvfd_column_byte(u64 column, unsigned int top)
{
	return (column << top) >> (NVFD_MAX_HEIGHT - NVFD_BYTE_DOTS);
}

/* The rows that have a dot in any of @count @columns. */
static inline u64 nvfd_rows_used(const u64 *columns, unsigned int count)
{
	u64 rows = 0;

	while (count--)
		rows |= *columns++;

	return rows;
}

/* Sets @y to each of @rows, from the bottom up. */
#define nvfd_for_each_row(y, rows)						\
	for (u64 rest__ = (rows);						\
	     rest__ && ((y) = nvfd_bottom_row(rest__), true); rest__ &= rest__ - 1)

#endif /* NVFD_DOTS_H */
