/* SPDX-License-Identifier: GPL-2.0-only */
/* The K61x commands that the driver draws with. */
#ifndef NVFD_K61X_CODES_H
#define NVFD_K61X_CODES_H

#include <linux/bits.h>

#include "parser.h"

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
#define K61X_ESC_BINARY		0x42
#define K61X_ESC_HEX		0x48
#define K61X_ESC_FONT		0x98

/* In the parameter of K61X_ESC_FONT */
#define K61X_FONT_5X7		1
#define K61X_FONT_10X14		2
#define K61X_FONT_PROPORTIONAL	BIT(3)

/* In hex mode, this and two hex digits spell a byte. */
#define K61X_HEX_PREFIX		0x60

#define K61X_PACKET_HEADER	0x02
#define K61X_PACKET_FOOTER	0x03

/* The write mode. Images are known to work with either of the first two bits alone. */
#define K61X_MODE_ACROSS	BIT(7)	/* a byte is a column, and the next lies to its right */
#define K61X_MODE_DOWN		BIT(6)	/* a byte is a row, and the next lies below it */
#define K61X_MODE_CURSOR	BIT(4)
#define K61X_MODE_FLASH		BIT(3)	/* of the cursor */
#define K61X_MODE_OVERWRITE	0x00
#define K61X_MODE_XOR		0x03

/* Indexes of &struct nvfd_modes */
enum k61x_mode {
	K61X_WRITE_MODE = NVFD_MODE_FIRST,
	K61X_FONT,
	K61X_WINDOW,
};

#endif /* NVFD_K61X_CODES_H */
