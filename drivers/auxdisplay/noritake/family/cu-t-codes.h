/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU-T's limits and command codes. */
#ifndef NVFD_CU_T_CODES_H
#define NVFD_CU_T_CODES_H

#define CU_T_MAX_COLUMNS	40
#define CU_T_MAX_ROWS		4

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

#endif /* NVFD_CU_T_CODES_H */
