/* SPDX-License-Identifier: GPL-2.0-only */
/* The K61x commands that the planner and the terminal draw with. */
#ifndef NVFD_K61X_CODES_H
#define NVFD_K61X_CODES_H

#include <linux/bits.h>

#define K61X_CMD_CURSOR		0x10
#define K61X_CMD_SET_AREA	0x11
#define K61X_CMD_CLEAR_AREA	0x12
#define K61X_CMD_INVERT_AREA	0x13
#define K61X_CMD_SET_OUTLINE	0x14
#define K61X_CMD_CLEAR_OUTLINE	0x15
#define K61X_CMD_SET_DOT	0x16
#define K61X_CMD_CLEAR_DOT	0x17
#define K61X_CMD_WRITE		0x18
#define K61X_CMD_WRITE_MODE	0x1a
#define K61X_CMD_ESCAPE		0x1b
#define K61X_CMD_FONT_5X7	0x1d
#define K61X_CMD_FONT_10X14	0x1e
#define K61X_CMD_AREA_WRITE	0x1f

/* After an escape */
#define K61X_ESC_FONT		0x98

/* The write mode. Images are known to work with either of the first two bits alone. */
#define K61X_MODE_ACROSS	BIT(7)	/* a byte is a column, and the next lies to its right */
#define K61X_MODE_DOWN		BIT(6)	/* a byte is a row, and the next lies below it */
#define K61X_MODE_CURSOR	BIT(4)
#define K61X_MODE_OVERWRITE	0x00
#define K61X_MODE_XOR		0x03

#endif /* NVFD_K61X_CODES_H */
