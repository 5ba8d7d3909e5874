// SPDX-License-Identifier: GPL-2.0-only
/* Borrows the simulator's font, whose headers do not mix with the driver's. */

#include "glyph.h"
#include "module.h"

unsigned int glyph_column(char character, int x)
{
	return sim_font_glyph(character).columns[x];
}
