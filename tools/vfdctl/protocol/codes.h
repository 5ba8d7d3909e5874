/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' command codes: the driver's, and those that only vfdctl sends. */
#ifndef VFDCTL_CODES_H
#define VFDCTL_CODES_H

#include "family/cu-t/cu-t.h"
#include "family/gu-d/gu-d.h"
#include "family/gu3000/gu3000.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"
#include "util/bytes.h"

#define ESC			0x1b
#define US			0x1f

#define K61X_CMD_SELF_TEST	0x0f
#define K61X_CMD_FONT_MINI	0x1c

/* After ESC */
#define K61X_ESC_SELECT_WINDOW	0x80	/* plus 0 or 1 */
#define K61X_ESC_DEFINE_WINDOW	0x82
#define K61X_ESC_WINDOW_STYLE	0x83
#define K61X_ESC_REMOVE_WINDOW	0x85
#define K61X_ESC_FLASH		0x86
#define K61X_ESC_FLASH_SPEED	0x87
#define K61X_ESC_WIPE		0x88
#define K61X_ESC_WIPE_SPEED	0x89
#define K61X_ESC_PATTERN	0x8d
#define K61X_ESC_SCROLL		0x90
#define K61X_ESC_SCROLL_SPEED	0x91
#define K61X_ESC_FADE		0x9c
#define K61X_ESC_DELAY		0x9f

#define GU7000_US_MD3		0x03	/* scroll sideways */
#define GU7000_US_SCROLL_SPEED	0x73
#define GU7000_FN_WAIT		0x6101
#define GU7000_FN_BLINK		0x6111

/* Begins one of GU7000_FN_*; its parameters are to follow. */
static inline void gu7000_put_function(struct bytes *out, u16 function)
{
	emit(out, US, GU7000_US_FUNCTION, function >> 8, function);
}

#endif /* VFDCTL_CODES_H */
