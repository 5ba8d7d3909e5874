/* SPDX-License-Identifier: GPL-2.0-only */
/* Choices that are read from a string of bytes: a fuzzer's input, or seeded noise. */
#ifndef DICE_H
#define DICE_H

#include <linux/kernel.h>
#include <linux/types.h>

struct dice {
	const u8 *bytes;
	size_t left;
};

/* A number below @limit, which is at most 65536. Zero once the bytes are used up. */
static inline unsigned int roll(struct dice *dice, unsigned int limit)
{
	unsigned int value = 0;

	for (unsigned int span = 1; span < limit && dice->left; span <<= 8, dice->left--)
		value = value << 8 | *dice->bytes++;

	return value % limit;
}

/* Never true once the bytes are used up, unless @n is 1. */
static inline bool one_in(struct dice *dice, unsigned int n)
{
	return roll(dice, n) == n - 1;
}

#define PICK(dice, ...) \
	((const int[]){ __VA_ARGS__ })[roll(dice, sizeof((int[]){ __VA_ARGS__ }) / sizeof(int))]

static inline void fill_with_noise(u8 *bytes, size_t len, u64 seed)
{
	u64 state = (seed + 1) * 0x9e3779b97f4a7c15;

	while (len--) {
		state = state * 6364136223846793005 + 1442695040888963407;
		*bytes++ = state >> 56;
	}
}

#endif /* DICE_H */
