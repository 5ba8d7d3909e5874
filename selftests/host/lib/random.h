/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded random numbers, the same on every host. */
#ifndef RANDOM_H
#define RANDOM_H

#include <linux/types.h>

void seed_random(u64 seed);
int random_below(int limit);
/* The same, from a sequence that the caller keeps. */
int random_next(u64 *state, int limit);

#define PICK(...) (__VA_ARGS__)[random_below(sizeof(__VA_ARGS__) / sizeof(*(__VA_ARGS__)))]

#endif /* RANDOM_H */
