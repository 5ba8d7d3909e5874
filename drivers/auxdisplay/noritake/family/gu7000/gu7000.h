/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-7000 family: its command codes, and what its files share. */
#ifndef NVFD_GU7000_H
#define NVFD_GU7000_H

#include "../../base/dots.h"
#include "../../base/family.h"

/* A series flag: the B models have GU7000_FN_DOT_IMAGE and the rest of its group. */
#define GU7000_HAS_DOT_IMAGE	NVFD_FAMILY_FLAG(0)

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

/* The font functions, with group and number apart for use in tables */
#define GU7000_GROUP_FONT	0x67
#define GU7000_FONT_PITCH	0x03
#define GU7000_FONT_SIZE	0x40

/* The last parameter of an image. No other value exists. */
#define GU7000_IMAGE_FORMAT	1

static inline unsigned int gu7000_bands(const struct nvfd_model *model)
{
	return model->height / NVFD_BYTE_DOTS;
}

static inline void gu7000_emit_word(struct nvfd_buf *out, u16 value)
{
	nvfd_emit(out, value & 0xff, value >> 8);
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
	nvfd_emit_repeated(out, GU7000_CMD_LINE_FEED, lines);
	nvfd_emit(out, GU7000_CMD_US, GU7000_US_MD1);
}

struct gu7000_priv {
	u16 origin;		/* bytes that the display has been scrolled by */
	bool origin_unknown;	/* it has been scrolled round a memory of unknown width */
	u8 window;		/* the current window */
	u8 defined;		/* a bit for each user window that exists */
	u8 scrolling;		/* a bit for each window that is in MD2 or MD3 */
	bool has_glyphs;	/* a user glyph has been defined */
	bool flash_prefix;	/* 1C has come, and since then no character but 7C */
};

NVFD_ASSERT_PRIV_FITS(struct gu7000_priv);

static inline struct gu7000_priv *gu7000_priv(const struct nvfd_parser *p)
{
	return (struct gu7000_priv *)p->priv;
}

extern const struct nvfd_family nvfd_gu7000;
extern const struct nvfd_series nvfd_series_gu7000;
extern const struct nvfd_series nvfd_series_gu7003;
extern const struct nvfd_series nvfd_series_gu7003b;
extern const struct nvfd_text_ops nvfd_gu7000_text;
extern const struct nvfd_planner_ops nvfd_gu7000_planner;

#endif /* NVFD_GU7000_H */
