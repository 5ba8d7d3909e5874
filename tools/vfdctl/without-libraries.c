// SPDX-License-Identifier: GPL-2.0-only
/* With "make LIGHT=1", this takes the place of the files that need the libraries' headers. */

#include "fonts/font.h"
#include "formats/image.h"

static _Noreturn void refuse(const char *what)
{
	die(EXIT_FAILURE, "this vfdctl was built with LIGHT=1; for %s, build it without", what);
}

void pixbuf_load(const char *path, const struct image_format *format, const u8 *data, size_t len,
		 const struct image_sink *sink)
{
	refuse("images other than PNM");
}

bool system_font_exists(const char *name)
{
	return false;
}

struct system_font *system_font_open(const char *name, unsigned int size)
{
	refuse("the system's fonts");
}

void system_font_close(struct system_font *font)
{
}

struct extent system_font_line(const struct system_font *font)
{
	refuse("the system's fonts");
}

struct extent system_font_draw(struct system_font *font, const u32 *text, size_t len,
			       struct picture *picture, int x, int baseline)
{
	refuse("the system's fonts");
}
