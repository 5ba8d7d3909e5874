/* SPDX-License-Identifier: GPL-2.0-only */
/* Spells a screen with the characters that a font has. */
#ifndef NVFD_LAYOUT_H
#define NVFD_LAYOUT_H

#include <linux/types.h>

#include "term-screen.h"

/**
 * struct nvfd_repertoire - what can be shown
 * @cell_for: returns the cell that shows @ch, or zero if there is none. There is
 *	one for each character of ASCII.
 * @context: for @cell_for
 * @reverse: reverse video can be shown
 */
struct nvfd_repertoire {
	u32 (*cell_for)(const void *context, u32 ch);
	const void *context;
	bool reverse;
};

void nvfd_layout(const struct nvfd_screen *screen, const struct nvfd_repertoire *repertoire,
		 struct nvfd_screen *out);

#endif /* NVFD_LAYOUT_H */
