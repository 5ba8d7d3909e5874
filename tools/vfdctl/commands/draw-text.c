// SPDX-License-Identifier: GPL-2.0-only
/* The part of "text" that draws on the framebuffer, in the system's fonts. */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "commands/draw-text.h"
#include "device/fb.h"
#include "fonts/font.h"
#include "fonts/typeset.h"

const struct flag draw_text_flags[] = {
	GROUP(typeset_flags),
	FLAG_AREA,
	{ "dry-run", NULL, "print the dots of a system font and show nothing", 'n' },
	{ }
};

/* A name that is neither the module's nor the system's is left for the terminal to refuse. */
static bool names_system_font(const char *name)
{
	struct display display = display_choose();

	return model_has_graphics(&display.model) && !display_is(&display, "fonts", name) &&
	       system_font_exists(name);
}

/* Whether the options ask for the system's fonts rather than the terminal. */
bool draw_text_wanted(void)
{
	if (!opt("size") && !opt("area") && !opt("align") && !opt("big") && !opt("dry-run") &&
	    !(opt("font") && names_system_font(opt("font"))))
		return false;

	if (opt("at") || opt("append"))
		usage_error("--%s is for the module's own fonts; place a system font with --area",
			    opt("at") ? "at" : "append");

	return true;
}

/* With @tail, lines are dropped from the start of @text until its end shows. */
static struct picture set_text(struct bytes *text, bool tail, struct area area)
{
	const u8 *newline;

	while (tail && (newline = memchr(text->data, '\n', text->len)) &&
	       !typeset_holds_end((char *)text->data, area.width, area.height))
		bytes_drop(text, newline + 1 - text->data);

	return typeset((char *)text->data, area.width, area.height);
}

static void draw_dry(struct bytes *text, bool tail)
{
	struct area area = area_within(AREA_LIMIT, AREA_LIMIT);
	struct picture picture;

	if (!opt("area"))
		usage_error("--dry-run needs --area");
	picture = set_text(text, tail, area);
	picture_print(&picture);
	free(picture.dots);
}

/* Replaces what is in --area with @text, and returns once the glass shows it. */
void draw_text(struct bytes *text, bool tail)
{
	struct display display;
	struct picture picture;
	struct area area;
	struct fb fb;

	if (opt("dry-run")) {
		draw_dry(text, tail);
		return;
	}

	display = display_choose();
	fb = fb_open(&display, O_RDWR);
	area = area_within(fb.var.xres, fb.var.yres);
	picture = set_text(text, tail, area);
	fb_draw_area(&fb, &picture, area);
	fb_sync(&fb);
	free(picture.dots);
	close(fb.fd);
}
