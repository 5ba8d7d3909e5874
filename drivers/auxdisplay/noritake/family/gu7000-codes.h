/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-7000 commands that the planner and the terminal draw with. */
#ifndef NVFD_GU7000_CODES_H
#define NVFD_GU7000_CODES_H

#include <linux/types.h>

#include "buf.h"

#define GU7000_CMD_BACKSPACE	0x08
#define GU7000_CMD_TAB		0x09
#define GU7000_CMD_LINE_FEED	0x0a
#define GU7000_CMD_HOME		0x0b
#define GU7000_CMD_CLEAR	0x0c
#define GU7000_CMD_RETURN	0x0d
#define GU7000_CMD_WINDOW	0x10	/* plus its number; 0 is the base window */
#define GU7000_CMD_ESC		0x1b
#define GU7000_CMD_US		0x1f

/* After ESC */
#define GU7000_ESC_USE_GLYPHS	0x25
#define GU7000_ESC_DEFINE_GLYPH	0x26
#define GU7000_ESC_CODE_PAGE	0x74

/* After US */
#define GU7000_US_MD1		0x01	/* overwrite */
#define GU7000_US_MD2		0x02	/* scroll up */
#define GU7000_US_CURSOR	0x24
#define GU7000_US_FUNCTION	0x28
#define GU7000_US_SHOW_CURSOR	0x43
#define GU7000_US_REVERSE	0x72

/* Functions: their group and number */
#define GU7000_FN_SCROLL	0x6110
#define GU7000_FN_DOT_IMAGE	0x6421
#define GU7000_FN_IMAGE		0x6611
#define GU7000_FN_DEFINE_WINDOW	0x7702
#define GU7000_FN_SCREEN_MODE	0x7710

/* Likewise, byte by byte for use in tables */
#define GU7000_GROUP_FONT	0x67
#define GU7000_FONT_PITCH	0x03
#define GU7000_FONT_SIZE	0x40

/* The last parameter of an image. No other value exists. */
#define GU7000_IMAGE_FORMAT	1

static inline void gu7000_emit_word(struct nvfd_buf *out, u16 value)
{
	nvfd_emit(out, value & 0xff, value >> 8);
}

static inline void gu7000_emit_repeated(struct nvfd_buf *out, u8 byte, unsigned int count)
{
	while (count--)
		nvfd_emit(out, byte);
}

static inline void gu7000_emit_function(struct nvfd_buf *out, u16 function)
{
	nvfd_emit(out, GU7000_CMD_US, GU7000_US_FUNCTION, function >> 8, function & 0xff);
}

static inline void gu7000_emit_cursor(struct nvfd_buf *out, unsigned int x, unsigned int band)
{
	nvfd_emit(out, GU7000_CMD_US, GU7000_US_CURSOR);
	gu7000_emit_word(out, x);
	gu7000_emit_word(out, band);
}

/* Begins an image at the cursor. Its data is to follow column by column. */
static inline void gu7000_emit_image(struct nvfd_buf *out, unsigned int width, unsigned int bands)
{
	gu7000_emit_function(out, GU7000_FN_IMAGE);
	gu7000_emit_word(out, width);
	gu7000_emit_word(out, bands);
	nvfd_emit(out, GU7000_IMAGE_FORMAT);
}

/* The cursor must be on the window's last line, where it stays. The window ends up in MD1. */
static inline void gu7000_emit_scroll_up(struct nvfd_buf *out, unsigned int lines)
{
	nvfd_emit(out, GU7000_CMD_US, GU7000_US_MD2);
	gu7000_emit_repeated(out, GU7000_CMD_LINE_FEED, lines);
	nvfd_emit(out, GU7000_CMD_US, GU7000_US_MD1);
}

#endif /* NVFD_GU7000_CODES_H */
