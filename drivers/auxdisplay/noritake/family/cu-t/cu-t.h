/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU-T family: its command codes, and what its files share. */
#ifndef NVFD_CU_T_H
#define NVFD_CU_T_H

#include "../../base/family.h"

#define CU_T_MAX_COLUMNS	40
#define CU_T_MAX_ROWS		4

/* A series flag: the -T23A, which has two user glyphs and lacks the codes below. */
#define CU_T_IS_EARLY		NVFD_FAMILY_FLAG(0)
#define CU_T_EARLY_GLYPHS	2
#define CU_T_LATER_CODES	(BIT(CU_T_CMD_CLEAR_ROW) | BIT(CU_T_CMD_SCROLL_LEFT) | \
				 BIT(CU_T_CMD_UNDERLINE_CURSOR) | BIT(CU_T_CMD_BLINK_CURSOR) | \
				 BIT(CU_T_CMD_EURO))

#define CU_T_CMD_BACKSPACE	0x08
#define CU_T_CMD_TAB		0x09
#define CU_T_CMD_LINE_FEED	0x0a
#define CU_T_CMD_HOME		0x0c
#define CU_T_CMD_RETURN		0x0d
#define CU_T_CMD_CLEAR		0x0e
#define CU_T_CMD_CLEAR_ROW	0x0f
#define CU_T_CMD_OVERWRITE	0x11	/* DC1 */
#define CU_T_CMD_SCROLL_UP	0x12	/* DC2 */
#define CU_T_CMD_SCROLL_LEFT	0x13	/* DC3 */
#define CU_T_CMD_UNDERLINE_CURSOR 0x14
#define CU_T_CMD_BLOCK_CURSOR	0x15
#define CU_T_CMD_NO_CURSOR	0x16
#define CU_T_CMD_BLINK_CURSOR	0x17
#define CU_T_CMD_CT0		0x18
#define CU_T_CMD_CT1		0x19
#define CU_T_CMD_EURO		0x1a
#define CU_T_CMD_ESC		0x1b

/* After ESC */
#define CU_T_ESC_DEFINE_GLYPH	'C'
#define CU_T_ESC_CURSOR		'H'
#define CU_T_ESC_INITIALISE	'I'
#define CU_T_ESC_BRIGHTNESS	'L'
#define CU_T_ESC_FLICKERLESS	'S'
#define CU_T_ESC_BLINK_SPEED	'T'

struct cu_t_priv {
	u32 glyph_controls;	/* a bit for each control code that was given a glyph */
	bool has_glyphs;	/* a user glyph has been defined */
	bool flickerless;	/* the module is in flickerless mode */
};

NVFD_ASSERT_PRIV_FITS(struct cu_t_priv);

static inline struct cu_t_priv *cu_t_priv(const struct nvfd_parser *p)
{
	return (struct cu_t_priv *)p->priv;
}

extern const struct nvfd_family nvfd_cu_t;
extern const struct nvfd_series nvfd_series_cu_t;
extern const struct nvfd_series nvfd_series_cu_t23a;
extern const struct nvfd_text_ops nvfd_cu_t_text;
extern const struct nvfd_text_ops nvfd_cu_t_early_text;
extern const struct nvfd_shadow_ops nvfd_cu_t_shadow;

#endif /* NVFD_CU_T_H */
