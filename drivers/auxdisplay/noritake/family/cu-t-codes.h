/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU-T commands that text is drawn with. */
#ifndef NVFD_CU_T_CODES_H
#define NVFD_CU_T_CODES_H

#define CU_T_CMD_LINE_FEED	0x0a
#define CU_T_CMD_HOME		0x0c
#define CU_T_CMD_CLEAR		0x0e
#define CU_T_CMD_CLEAR_ROW	0x0f
#define CU_T_CMD_OVERWRITE	0x11	/* DC1 */
#define CU_T_CMD_SCROLL_UP	0x12	/* DC2 */
#define CU_T_CMD_SCROLL_LEFT	0x13	/* DC3 */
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

#endif /* NVFD_CU_T_CODES_H */
