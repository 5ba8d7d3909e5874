/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as the glass holds it. */
#ifndef NVFD_DOTS_H
#define NVFD_DOTS_H

#include <linux/bits.h>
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

#endif /* NVFD_DOTS_H */
