// SPDX-License-Identifier: GPL-2.0-only
/*
 * One line of text as dots. Raqm orders and shapes it, with FriBidi and HarfBuzz,
 * and FreeType draws the glyphs. Pango would not load PCF and BDF fonts.
 */

#include <raqm.h>
#include FT_BITMAP_H

#include "fonts/font.h"
#include "fonts/match.h"
#include "util/alloc.h"
#include "util/library.h"

#define FIRST_COMBINING_MARK	0x300

/**
 * struct system_font - a font at one size
 * @matches: the font itself as number 0, and then those that may stand in
 * @faces: for each of @matches, its face once that has been needed
 * @size: in dots to the em
 */
struct system_font {
	struct matches *matches;
	FT_Face *faces;
	unsigned int size;
};

static void *library;
static FT_Library freetype;

static void load_raqm(void)
{
	FT_Error err;

	if (freetype)
		return;
	library = library_open("libraqm.so.0", "libraqm0", "use the system's fonts");
	err = LIB(FT_Init_FreeType)(&freetype);
	if (err)
		die(EXIT_FAILURE, "FreeType does not start");
}

/* FreeType counts in 64ths. */
static int to_dots(FT_Pos length)
{
	return (length + 32) >> 6;
}

/* Of the sizes that a bitmap font has. */
static int nearest_size(FT_Face face, int size)
{
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int i, best = 0;

	for (i = 1; i < face->num_fixed_sizes; i++)
		if (abs(to_dots(sizes[i].y_ppem) - size) < abs(to_dots(sizes[best].y_ppem) - size))
			best = i;

	return best;
}

static FT_Face get_face(struct system_font *font, int number)
{
	const char *file;
	FT_Error err;
	FT_Face face;
	int index;

	if (font->faces[number])
		return font->faces[number];

	file = matches_file(font->matches, number, &index);
	if (LIB(FT_New_Face)(freetype, file, index, &face))
		die(EXIT_FAILURE, "%s: cannot read the font", file);
	if (FT_IS_SCALABLE(face))
		err = LIB(FT_Set_Pixel_Sizes)(face, 0, font->size);
	else
		err = LIB(FT_Select_Size)(face, nearest_size(face, font->size));
	if (err)
		die(EXIT_FAILURE, "%s: cannot use the font at size %u", file, font->size);
	font->faces[number] = face;

	return face;
}

struct system_font *system_font_open(const char *name, unsigned int size)
{
	struct system_font *font = xcalloc(1, sizeof(*font));

	load_raqm();
	font->size = size;
	font->matches = matches_find(name, size);
	font->faces = xcalloc(matches_count(font->matches), sizeof(*font->faces));
	get_face(font, 0);

	return font;
}

void system_font_close(struct system_font *font)
{
	int i;

	for (i = 0; i < matches_count(font->matches); i++)
		if (font->faces[i])
			LIB(FT_Done_Face)(font->faces[i]);
	matches_free(font->matches);
	free(font->faces);
	free(font);
}

/* Return: the ascent and descent that the font allows for a line. */
struct extent system_font_line(const struct system_font *font)
{
	const FT_Size_Metrics *metrics = &font->faces[0]->size->metrics;

	return (struct extent){
		.ascent = to_dots(metrics->ascender),
		.descent = to_dots(-metrics->descender),
	};
}

/* A font that has stood in goes on while it can, so that marks and joined letters stay whole. */
static FT_Face choose_face(struct system_font *font, FT_Face previous, u32 character)
{
	int number;

	if (character >= FIRST_COMBINING_MARK && LIB(FT_Get_Char_Index)(previous, character))
		return previous;
	number = matches_with_character(font->matches, character);

	return number < 0 ? previous : get_face(font, number);
}

static raqm_t *shape(struct system_font *font, const u32 *text, size_t len)
{
	raqm_t *raqm = LIB(raqm_create)();
	FT_Face face = font->faces[0];
	size_t i;

	if (!raqm || !LIB(raqm_set_text)(raqm, text, len))
		die(EXIT_FAILURE, "out of memory");
	for (i = 0; i < len; i++) {
		face = choose_face(font, face, text[i]);
		LIB(raqm_set_freetype_face_range)(raqm, face, i, 1);
	}
	LIB(raqm_set_freetype_load_flags)(raqm, FT_LOAD_TARGET_MONO);
	if (!LIB(raqm_layout)(raqm))
		die(EXIT_FAILURE, "cannot lay out the text");

	return raqm;
}

static void draw_bitmap(struct picture *picture, const FT_Bitmap *bitmap, int left, int top)
{
	FT_Bitmap greys = { };
	unsigned int x, y;

	if (LIB(FT_Bitmap_Convert)(freetype, bitmap, &greys, 1))
		die(EXIT_FAILURE, "cannot draw a glyph");
	for (y = 0; y < greys.rows; y++)
		for (x = 0; x < greys.width; x++)
			if (left + x < picture->width && top + y < picture->height &&
			    greys.buffer[y * greys.pitch + x] >= greys.num_grays / 2)
				picture->dots[(top + y) * picture->width + left + x] = U8_MAX;
	LIB(FT_Bitmap_Done)(freetype, &greys);
}

/*
 * Draws a line with the pen starting at @x, or only measures it if @picture is NULL.
 * Glyphs are hinted for one bit and put on whole dots, so a letter looks the same anywhere.
 */
struct extent system_font_draw(struct system_font *font, const u32 *text, size_t len,
			       struct picture *picture, int x, int baseline)
{
	FT_Int32 flags = FT_LOAD_TARGET_MONO | (picture ? FT_LOAD_RENDER : 0);
	struct extent extent = { };
	const raqm_glyph_t *glyphs;
	size_t i, count = 0;
	raqm_t *raqm;
	int pen = 0;

	if (!len)
		return extent;

	raqm = shape(font, text, len);
	glyphs = LIB(raqm_get_glyphs)(raqm, &count);
	for (i = 0; i < count; i++) {
		FT_GlyphSlot slot = glyphs[i].ftface->glyph;
		int left = pen + to_dots(glyphs[i].x_offset), top = to_dots(glyphs[i].y_offset);

		pen += to_dots(glyphs[i].x_advance);
		if (!glyphs[i].index && glyphs[i].cluster < len)
			extent.missing = text[glyphs[i].cluster];
		if (LIB(FT_Load_Glyph)(glyphs[i].ftface, glyphs[i].index, flags))
			continue;

		left += slot->bitmap_left;
		top += slot->bitmap_top;
		extent.left = min(extent.left, left);
		extent.right = max(extent.right, left + (int)slot->bitmap.width);
		extent.ascent = max(extent.ascent, top);
		extent.descent = max(extent.descent, (int)slot->bitmap.rows - top);
		if (picture)
			draw_bitmap(picture, &slot->bitmap, x + left, baseline - top);
	}
	extent.right = max(extent.right, pen);
	extent.right_to_left = count && glyphs[0].cluster > glyphs[count - 1].cluster;
	LIB(raqm_destroy)(raqm);

	return extent;
}
