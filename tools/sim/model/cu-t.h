/* SPDX-License-Identifier: GPL-2.0-only */
/* The CU-T character modules. */
#ifndef SIM_CU_T_H
#define SIM_CU_T_H

#include "glass.h"

#define CU_T_MAX_COLUMNS	40
#define CU_T_MAX_ROWS		4
#define CU_T_GLYPHS		16
/* As many as anyone has seen work. */
#define CU_T_SURE_GLYPHS	8
#define CU_T_T23A_GLYPHS	2

/* The glyph is looked up on every refresh, so redefining it changes the glass. */
struct cu_t_cell {
	u8 code;
	u8 table;
};

struct cu_t_user_glyph {
	u8 code;
	u16 unicode;
	struct sim_glyph glyph;
};

struct cu_t {
	struct cu_t_cell cell[CU_T_MAX_ROWS][CU_T_MAX_COLUMNS];
	/* In the horizontal scroll mode, x can be one past the last column. */
	int x, y;
	/* These two hold the control code that selected them. */
	u8 mode, cursor;
	bool cursor_dark;
	u8 blink_period;
	u8 table;
	bool table_unsure, euro;
	u8 brightness;
	bool flickerless;

	/* Oldest first. */
	struct cu_t_user_glyph user[CU_T_GLYPHS];
	int user_count;

	/* The escape sequence so far. */
	u8 sequence[8];
	int sequence_length;
};

/* cu-t-charset.c */
u16 cu_t_to_unicode(u8 code, u8 table, bool euro);

#endif /* SIM_CU_T_H */
