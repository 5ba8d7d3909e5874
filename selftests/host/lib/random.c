// SPDX-License-Identifier: GPL-2.0-only
#include "random.h"

static u64 shared_state;

void seed_random(u64 seed)
{
	shared_state = (seed + 1) * 0x9e3779b97f4a7c15;
}

int random_next(u64 *state, int limit)
{
	*state = *state * 6364136223846793005 + 1442695040888963407;

	return (*state >> 33) % limit;
}

int random_below(int limit)
{
	return random_next(&shared_state, limit);
}
