/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The GU-3000 family. In normal mode it draws with the GU-7000's commands. Its
 * Graphic DMA mode has other commands altogether, and so is a family to itself.
 */
#ifndef NVFD_GU3000_H
#define NVFD_GU3000_H

#include "../gu7000/gu7000.h"

/* A series flag: all that only a -3900B has comes with its dot-unit images. */
#define GU3000_IS_B		GU7000_HAS_DOT_IMAGE
/* A series flag: a -3100 has two-byte characters in one language. */
#define GU3000_ONLY_JAPANESE	NVFD_FAMILY_FLAG(2)

#define GU3000_MEMORY_BYTES	4096
#define GU3000_MACRO_MAX	0x4000
#define GU3000_EARLY_MACRO_MAX	0x100	/* without B */
#define GU3000_TICK_MS		16	/* the longest unit of display actions */

/* The time of a plain byte: a guess, and the pace at which a module is known to keep up. */
#define GU3000_BYTE_US		20
#define GU3000_BLIND_BYTE_US	260

/* After US */
#define GU3000_US_BRIGHTNESS	0x58

#define GU3000_FN_POWER		0x6140
#define GU3000_FN_DIRECTIONS	0x7001
#define GU3000_FN_LEVELS	0x7010
#define GU3000_FN_WINDOW	0x7701

#define GU3000_FONT_SELECT	0x01

/* Brightness in eighths is this plus 0 to 8. Lower values count quarters. */
#define GU3000_EIGHTHS		0x10

/* In Graphic DMA mode, these begin a command for the module at any address. */
#define GU3000_DMA_STX		0x02
#define GU3000_DMA_MARK		0x44
#define GU3000_DMA_ANYONE	0xff

/* Puts the header before a command's bytes, and gives them all to the macro @use. */
#define GU3000_DMA(use, ...)	use(GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE, __VA_ARGS__)
#define gu3000_dma_emit(out, ...) \
	nvfd_emit(out, GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE, __VA_ARGS__)

#define GU3000_DMA_WRITE	0x46
#define GU3000_DMA_BOX		0x42
#define GU3000_DMA_SHOW		0x53
#define GU3000_DMA_SYNC		0x57
#define GU3000_DMA_BRIGHTNESS	0x58
#define GU3000_DMA_WRITE_BYTES	8	/* without the data */
#define GU3000_DMA_DATA_US	15

static inline unsigned int gu3000_frame_bytes(const struct nvfd_model *model)
{
	return model->width * gu7000_bands(model);
}

/* Every module has the smaller of two memories that holds its picture twice. */
static inline unsigned int gu3000_memory_bytes(const struct nvfd_model *model)
{
	return GU3000_MEMORY_BYTES << (2 * gu3000_frame_bytes(model) > GU3000_MEMORY_BYTES);
}

static inline bool gu3000_has_size(unsigned int width, unsigned int height)
{
	return !(height & (height - 1)) && (height <= 32 || width <= 256);
}

static inline unsigned int gu3000_memory_width(const struct nvfd_model *model)
{
	return gu3000_memory_bytes(model) / gu7000_bands(model);
}

/* Begins a write of @len bytes to @address in Graphic DMA mode. */
static inline void gu3000_dma_emit_write(struct nvfd_buf *out, u16 address, u16 len)
{
	gu3000_dma_emit(out, GU3000_DMA_WRITE);
	gu7000_emit_word(out, address);
	gu7000_emit_word(out, len);
}

/**
 * struct gu3000_priv - what a parser remembers in normal mode
 * @origin: the bytes that the display has been scrolled by
 * @window: the current window
 * @defined: a bit for each user window that exists
 * @scrolling: a bit for each window that is in a scroll mode
 * @proportional: a pitch has been chosen that puts gaps around characters
 * @in_setup: the module is in set-up mode
 * @needs_reset: something is defined or set that the driver has no command to undo
 */
struct gu3000_priv {
	u16 origin;
	u8 window;
	u8 defined;
	u8 scrolling;
	bool proportional;
	bool in_setup;
	bool needs_reset;
};

NVFD_ASSERT_PRIV_FITS(struct gu3000_priv);

static inline struct gu3000_priv *gu3000_priv(const struct nvfd_parser *p)
{
	return (struct gu3000_priv *)p->priv;
}

/* commands.c */
#define GU3000_COMMANDS		76
extern const struct nvfd_command nvfd_gu3000_commands[];
void nvfd_gu3000_start_brightness(struct nvfd_parser *p);

extern const struct nvfd_family nvfd_gu3000;
extern const struct nvfd_family nvfd_gu3000_dma;
extern const struct nvfd_series nvfd_series_gu3100;
extern const struct nvfd_series nvfd_series_gu3900;
extern const struct nvfd_series nvfd_series_gu3900b;
extern const struct nvfd_series nvfd_series_gu3900_dma;
extern const struct nvfd_series nvfd_series_gu3900b_dma;
extern const struct nvfd_text_ops nvfd_gu3000_text;
extern const struct nvfd_planner_ops nvfd_gu3000_dma_planner;

#endif /* NVFD_GU3000_H */
