/* SPDX-License-Identifier: GPL-2.0-only */
/* The part of "text" that fills an area of a character module. */
#ifndef VFDCTL_CELL_TEXT_H
#define VFDCTL_CELL_TEXT_H

#include "util/bytes.h"

bool cell_text_wanted(void);
void cell_text(struct bytes *text, bool tail);

#endif /* VFDCTL_CELL_TEXT_H */
