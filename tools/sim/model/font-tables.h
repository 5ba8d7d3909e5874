/* SPDX-License-Identifier: GPL-2.0-only */
/* The generated fonts. */
#ifndef SIM_FONT_TABLES_H
#define SIM_FONT_TABLES_H

#include "compat.h"

/* @glyphs has @count entries, each a code point and @w columns of @h dots. */
struct sim_face {
	const u32 *glyphs;
	unsigned int count;
	u8 w, h;
};

/* The 5x7 face has only what font.c lacks, and the mini face is five dots high. */
extern const struct sim_face sim_face_mini, sim_face_5x7, sim_face_8x16, sim_face_12x24;

#endif /* SIM_FONT_TABLES_H */
