/* SPDX-License-Identifier: GPL-2.0-only */
/* Allocations that exit when they fail. */
#ifndef VFDCTL_ALLOC_H
#define VFDCTL_ALLOC_H

#include <stdlib.h>

void *xcalloc(size_t count, size_t size);
void *xrealloc(void *old, size_t count, size_t size);

#endif /* VFDCTL_ALLOC_H */
