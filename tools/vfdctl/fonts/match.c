// SPDX-License-Identifier: GPL-2.0-only
/* From a font's name to font files, through fontconfig. */

#include <fontconfig/fontconfig.h>
#include <string.h>
#include <unistd.h>

#include "fonts/font.h"
#include "fonts/match.h"
#include "util/alloc.h"
#include "util/bytes.h"
#include "util/library.h"

/* Desktops reject bitmap fonts, which are the best on a VFD. Accepting overrides that. */
#define ACCEPT_BITMAPS \
	"<fontconfig><selectfont><acceptfont>" \
	"<pattern><patelt name='scalable'><bool>false</bool></patelt></pattern>" \
	"</acceptfont></selectfont></fontconfig>"

struct matches {
	FcFontSet *set;
};

static void *library;
static FcConfig *config;

static void load_fontconfig(void)
{
	if (config)
		return;
	library = library_open("libfontconfig.so.1", "libfontconfig1", "use the system's fonts");

	config = LIB(FcInitLoadConfig)();
	if (!config || !LIB(FcConfigParseAndLoadFromMemory)(config, (u8 *)ACCEPT_BITMAPS, FcTrue) ||
	    !LIB(FcConfigBuildFonts)(config))
		die(EXIT_FAILURE, "fontconfig cannot read its configuration");
}

static bool family_exists(const char *family)
{
	static const char *const generic[] = { "sans", "sans-serif", "serif", "mono", "monospace" };
	FcPattern *pattern;
	FcFontSet *set;
	unsigned int i;
	bool exists;

	for (i = 0; i < ARRAY_SIZE(generic); i++)
		if (!strcasecmp(family, generic[i]))
			return true;

	pattern = LIB(FcPatternCreate)();
	LIB(FcPatternAddString)(pattern, FC_FAMILY, (const u8 *)family);
	set = LIB(FcFontList)(config, pattern, NULL);
	exists = set && set->nfont;
	if (set)
		LIB(FcFontSetDestroy)(set);
	LIB(FcPatternDestroy)(pattern);

	return exists;
}

/* Takes "DejaVu Sans Bold" as well as fontconfig's own "DejaVu Sans:bold". */
static FcPattern *parse_name(const char *name)
{
	size_t len = strcspn(name, ":");
	char *family = memcpy(xcalloc(len + 1, 1), name, len);
	struct bytes styles = { };
	FcPattern *pattern;
	char *word;

	bytes_puts(&styles, name + len);
	while ((word = strrchr(family, ' ')) && !family_exists(family) &&
	       LIB(FcNameGetConstant)((u8 *)word + 1)) {
		*word = ':';
		bytes_puts(&styles, word);
		*word = 0;
	}

	pattern = LIB(FcNameParse)(styles.data);
	if (!pattern)
		usage_error("cannot understand the font name '%s'", name);
	if (*family)
		LIB(FcPatternAddString)(pattern, FC_FAMILY, (u8 *)family);
	bytes_free(&styles);
	free(family);

	return pattern;
}

static bool is_file(const char *name)
{
	return strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK));
}

/* A file's name outweighs all else in a match. */
static FcPattern *pattern_for_file(const char *path)
{
	FcFontSet *added = LIB(FcConfigGetFonts)(config, FcSetApplication);
	FcPattern *pattern = LIB(FcPatternCreate)();
	u8 *file;

	if (access(path, R_OK))
		die(EXIT_USAGE, "%s: %m", path);
	if (!added) {
		LIB(FcConfigAppFontAddFile)(config, (const u8 *)path);
		added = LIB(FcConfigGetFonts)(config, FcSetApplication);
	}
	if (!added || !added->nfont || LIB(FcPatternGetString)(added->fonts[0], FC_FILE, 0, &file))
		die(EXIT_USAGE, "%s: not a font that can be read", path);
	LIB(FcPatternAddString)(pattern, FC_FILE, file);

	return pattern;
}

/* Return: false if another family would stand in for that of @name. */
bool system_font_exists(const char *name)
{
	FcPattern *pattern;
	bool exists;
	u8 *family;

	if (is_file(name))
		return true;

	load_fontconfig();
	pattern = parse_name(name);
	exists = LIB(FcPatternGetString)(pattern, FC_FAMILY, 0, &family) ||
		 family_exists((char *)family);
	LIB(FcPatternDestroy)(pattern);

	return exists;
}

struct matches *matches_find(const char *name, unsigned int size)
{
	struct matches *matches = xcalloc(1, sizeof(*matches));
	FcPattern *pattern;
	FcResult result;

	load_fontconfig();
	pattern = is_file(name) ? pattern_for_file(name) : parse_name(name);
	LIB(FcPatternDel)(pattern, FC_PIXEL_SIZE);
	LIB(FcPatternAddDouble)(pattern, FC_PIXEL_SIZE, size);
	LIB(FcConfigSubstitute)(config, pattern, FcMatchPattern);
	LIB(FcDefaultSubstitute)(pattern);
	matches->set = LIB(FcFontSort)(config, pattern, FcFalse, NULL, &result);
	LIB(FcPatternDestroy)(pattern);
	if (!matches->set || !matches->set->nfont)
		die(EXIT_FAILURE, "there are no fonts; install the package fonts-dejavu-core");

	return matches;
}

/* Colour emoji are large pictures, with no form in one bit. */
static bool is_colour(const FcPattern *font)
{
	FcBool colour;

	return !LIB(FcPatternGetBool)(font, FC_COLOR, 0, &colour) && colour;
}

/* Return: the number of the best font that has @character, or -1. */
int matches_with_character(const struct matches *matches, u32 character)
{
	FcCharSet *characters;
	int i;

	for (i = 0; i < matches->set->nfont; i++) {
		const FcPattern *font = matches->set->fonts[i];

		if (!LIB(FcPatternGetCharSet)(font, FC_CHARSET, 0, &characters) &&
		    LIB(FcCharSetHasChar)(characters, character) && !is_colour(font))
			return i;
	}

	return -1;
}

/* Return: the font's file. @index is set to which of the file's fonts it is. */
const char *matches_file(const struct matches *matches, int number, int *index)
{
	u8 *file = (u8 *)"";

	*index = 0;
	LIB(FcPatternGetInteger)(matches->set->fonts[number], FC_INDEX, 0, index);
	LIB(FcPatternGetString)(matches->set->fonts[number], FC_FILE, 0, &file);

	return (char *)file;
}

int matches_count(const struct matches *matches)
{
	return matches->set->nfont;
}

void matches_free(struct matches *matches)
{
	LIB(FcFontSetDestroy)(matches->set);
	free(matches);
}
