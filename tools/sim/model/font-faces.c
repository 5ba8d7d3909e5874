// SPDX-License-Identifier: GPL-2.0-only
/* Finding glyphs in the generated fonts. */
#include "glass.h"

/* The result has no columns if @face lacks the character. */
struct sim_face_glyph sim_face_glyph(const struct sim_face *face, u16 unicode)
{
	unsigned int first = 0, end = face->count;

	while (first < end) {
		unsigned int middle = (first + end) / 2;
		const u32 *entry = &face->glyphs[middle * (1 + face->w)];

		if (*entry == unicode)
			return (struct sim_face_glyph){ entry + 1, face->w, face->h, face->h };
		if (*entry < unicode)
			first = middle + 1;
		else
			end = middle;
	}
	return (struct sim_face_glyph){};
}

/* Cut the dark columns off both sides. */
void sim_face_trim(struct sim_face_glyph *glyph)
{
	for (; glyph->w > 1 && !glyph->columns[0]; glyph->w--)
		glyph->columns++;
	while (glyph->w > 1 && !glyph->columns[glyph->w - 1])
		glyph->w--;
}
