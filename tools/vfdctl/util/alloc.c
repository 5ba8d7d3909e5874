// SPDX-License-Identifier: GPL-2.0-only
/* Allocations that exit when they fail. */

#include "util/alloc.h"
#include "util/message.h"

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		die(EXIT_FAILURE, "out of memory");

	return memory;
}

void *xrealloc(void *old, size_t count, size_t size)
{
	void *memory = reallocarray(old, count ?: 1, size);

	if (!memory)
		die(EXIT_FAILURE, "out of memory");

	return memory;
}
