/* SPDX-License-Identifier: GPL-2.0-only */
/* The GU-7000 family: its command codes, and what its files share. */
#ifndef NVFD_GU7000_H
#define NVFD_GU7000_H

#include "../../base/dots.h"
#include "../../base/family.h"

/* A series flag: the B models have GU7000_FN_DOT_IMAGE and the rest of its group. */
#define GU7000_HAS_DOT_IMAGE	NVFD_FAMILY_FLAG(0)
/* A series flag: the -79xx have larger fonts and stored images, in a flash memory. */
#define GU7000_HAS_FLASH	NVFD_FAMILY_FLAG(1)
/* A series flag: a scroll by no steps, or a position outside the window, cancels a command. */
#define GU7000_IS_STRICT	NVFD_FAMILY_FLAG(2)

#define GU7000_BYTE_US		152
#define GU7000_BLIND_BYTE_US	260

#define GU7000_CMD_BACKSPACE	0x08
#define GU7000_CMD_TAB		0x09
#define GU7000_CMD_LINE_FEED	0x0a
#define GU7000_CMD_HOME		0x0b
#define GU7000_CMD_CLEAR	0x0c
#define GU7000_CMD_RETURN	0x0d
#define GU7000_CMD_WINDOW	0x10	/* plus its number; 0 is the base window */
#define GU7000_CMD_ESC		0x1b
#define GU7000_CMD_FS		0x1c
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
#define GU7000_US_RUN_MACRO	0x5e	/* only in the families that build on this one */
#define GU7000_US_REVERSE	0x72
#define GU7000_US_MIXTURE	0x77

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
	u16 window_width[5];	/* by window, as last defined */
	u8 window_bands[5];	/* by window, as last defined */
	bool servicing;		/* the module is in a mode for writing its flash */
	u32 recent_data;	/* the last four bytes of text or image data */
};

NVFD_ASSERT_PRIV_FITS(struct gu7000_priv);

static inline struct gu7000_priv *gu7000_priv(const struct nvfd_parser *p)
{
	return (struct gu7000_priv *)p->priv;
}

static inline unsigned int gu7000_one_value(const struct nvfd_model *model)
{
	return 1;
}

/* A range of { 0, 0 } would end the list. */
#define GU7000_ZERO_BYTE	{ .count = gu7000_one_value }
#define GU7000_ZERO_WORD	{ .wide = true, .count = gu7000_one_value }
#define GU7000_ANY_WORD		{ 0, U16_MAX, .wide = true }

bool nvfd_gu7000_is_hazard(u8 before, u8 byte, u8 after);
void nvfd_gu7000_cancelled(struct nvfd_parser *p);
void nvfd_gu7000_start_macro(struct nvfd_parser *p);
u32 nvfd_gu7000_worst_us(const struct nvfd_parser *p);
u8 nvfd_gu7000_filler(const struct nvfd_model *model, unsigned int index);
unsigned int nvfd_gu7000_longest(const struct nvfd_model *model);
void nvfd_gu7000_stop_effects(struct nvfd_buf *out, const struct nvfd_model *model);
void nvfd_gu7000_rewind(struct nvfd_buf *out, const struct nvfd_parser *module);
bool nvfd_gu7000_needs_reset(const struct nvfd_parser *module);
void nvfd_gu7000_set_light(struct nvfd_buf *out, u8 brightness, bool power);

/* The members of &struct nvfd_family that a family which extends this one has too. */
#define GU7000_FAMILY_COMMON \
	.link_choice = "its jumpers", \
	.height_step = 8, \
	.min_size = 8, \
	.parity = VFD_PARITY_NONE, \
	.max_brightness = 8, \
	.timing = { \
		.byte_us = GU7000_BYTE_US, \
		.filler_us = GU7000_BLIND_BYTE_US, \
		.estimated = true, \
		.serial_settle_ns = 20250, \
		.parallel_settle_ns = 150, \
		.strobe_ns = 150, \
		.parallel_rest_ns = 1500, \
		.reset_pulse_us = 1500, \
		.ready_min_ms = 100, \
		.ready_max_ms = 500, \
		.slowest_ms = 100, \
	}, \
	.cancelled = nvfd_gu7000_cancelled, \
	.worst_us = nvfd_gu7000_worst_us, \
	.reset = NVFD_SEQUENCE(0x1b, 0x40), \
	.defaults = NVFD_SEQUENCE(0x1f, 0x01, 0x1f, 0x43, 0, 0x1b, 0x25, 0, \
				  0x1b, 0x52, 0, 0x1b, 0x74, 0, 0x1f, 0x73, 0, \
				  0x1f, 0x72, 0, 0x1f, 0x77, 0, \
				  0x1f, 0x28, 0x67, 0x03, 1, 0x1f, 0x28, 0x67, 0x40, 1, 1, \
				  0x1f, 0x28, 0x77, 0x10, 0, 0x10), \
	.filler = nvfd_gu7000_filler, \
	.longest = nvfd_gu7000_longest, \
	.stop_effects = nvfd_gu7000_stop_effects, \
	.rewind = nvfd_gu7000_rewind, \
	.needs_reset = nvfd_gu7000_needs_reset, \
	.set_light = nvfd_gu7000_set_light, \
	.planner = &nvfd_gu7000_planner, \
	.text = &nvfd_gu7000_text

extern const struct nvfd_family nvfd_gu7000;
extern const struct nvfd_series nvfd_series_gu7000;
extern const struct nvfd_series nvfd_series_gu7003;
extern const struct nvfd_series nvfd_series_gu7003b;
extern const struct nvfd_series nvfd_series_gu7000b;
extern const struct nvfd_series nvfd_series_gu7002;
extern const struct nvfd_series nvfd_series_gu7900;
extern const struct nvfd_series nvfd_series_gu7900b;
extern const struct nvfd_series nvfd_series_gu7903;
extern const struct nvfd_sequence nvfd_gu7900_defaults;
extern const struct nvfd_text_ops nvfd_gu7000_text;
extern const struct nvfd_planner_ops nvfd_gu7000_planner;
/* For modules that share the GU-7000's images, windows and scrolling, but not its shortcuts. */
extern const struct nvfd_planner_ops nvfd_gu7000_longhand_planner;

#endif /* NVFD_GU7000_H */
