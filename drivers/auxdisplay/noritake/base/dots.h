/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as the glass holds it, and sets of rows in the form of its columns. */
#ifndef NVFD_DOTS_H
#define NVFD_DOTS_H

#include <linux/bitops.h>
#include <linux/types.h>

#define NVFD_MAX_WIDTH		512
#define NVFD_MAX_HEIGHT		128

/* The dots in an image byte. */
#define NVFD_BYTE_DOTS		8

/*
 * A pane is as many rows as fit a word. A glass that needs a second pane is at
 * most NVFD_PANE_STRIDE wide, and that pane's words begin there.
 */
#define NVFD_PANE_HEIGHT	64
#define NVFD_PANE_STRIDE	256
#define NVFD_WORDS		512
#define NVFD_MAX_DOTS		(NVFD_WORDS * NVFD_PANE_HEIGHT)

/*
 * A word for each column of a pane, with the top dot in the highest bit as the
 * modules have it. Dots beyond the model's width and height are zero.
 */
struct nvfd_dots {
	u64 column[NVFD_WORDS];
};

static inline bool nvfd_dots_fit(unsigned int width, unsigned int height)
{
	return height <= NVFD_MAX_HEIGHT &&
	       width <= (height > NVFD_PANE_HEIGHT ? NVFD_PANE_STRIDE : NVFD_MAX_WIDTH);
}

/* The index in &nvfd_dots.column of the word that holds a dot. */
static inline unsigned int nvfd_word_of(unsigned int x, unsigned int y)
{
	return y / NVFD_PANE_HEIGHT * NVFD_PANE_STRIDE + x;
}

/* The functions that take or return the rows of one word count them from the top of its pane. */
static inline u64 nvfd_row_bit(unsigned int y)
{
	return BIT_ULL(NVFD_PANE_HEIGHT - 1 - y);
}

/* The rows from @top to @bottom, both included. */
static inline u64 nvfd_rows(unsigned int top, unsigned int bottom)
{
	return (~0ULL >> top) & (~0ULL << (NVFD_PANE_HEIGHT - 1 - bottom));
}

/* @rows must not be empty. */
static inline unsigned int nvfd_top_row(u64 rows)
{
	return NVFD_PANE_HEIGHT - fls64(rows);
}

/* @rows must not be empty. */
static inline unsigned int nvfd_bottom_row(u64 rows)
{
	return NVFD_PANE_HEIGHT - 1 - __ffs64(rows);
}

/* The eight dots of @column from row @top down, as an image byte. */
static inline u8 nvfd_column_byte(u64 column, unsigned int top)
{
	return (column << top) >> (NVFD_PANE_HEIGHT - NVFD_BYTE_DOTS);
}

/* The image byte of column @x, counting bands of eight rows from the top of the glass. */
static inline u8 nvfd_dots_band(const struct nvfd_dots *dots, unsigned int x, unsigned int band)
{
	unsigned int y = band * NVFD_BYTE_DOTS;

	return nvfd_column_byte(dots->column[nvfd_word_of(x, y)], y % NVFD_PANE_HEIGHT);
}

static inline bool nvfd_dot_is_lit(const struct nvfd_dots *dots, unsigned int x, unsigned int y)
{
	return dots->column[nvfd_word_of(x, y)] & nvfd_row_bit(y % NVFD_PANE_HEIGHT);
}

static inline void nvfd_flip_dot(struct nvfd_dots *dots, unsigned int x, unsigned int y)
{
	dots->column[nvfd_word_of(x, y)] ^= nvfd_row_bit(y % NVFD_PANE_HEIGHT);
}

/* The rows of word number @word that a glass of this size has. */
static inline u64 nvfd_word_rows(unsigned int word, unsigned int width, unsigned int height)
{
	if (height > NVFD_PANE_HEIGHT) {
		height = word < NVFD_PANE_STRIDE ? NVFD_PANE_HEIGHT : height - NVFD_PANE_HEIGHT;
		word %= NVFD_PANE_STRIDE;
	}

	return word < width ? nvfd_rows(0, height - 1) : 0;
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
