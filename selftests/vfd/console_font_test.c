// SPDX-License-Identifier: GPL-2.0-only
/*
 * A console that is moved to the display, in VFD_CONSOLE_FONTS fonts of any size,
 * at every depth and rotation. It must show exactly its text, and write nowhere else.
 */
#include "lib/console.h"
#include "lib/harness.h"

#define CONSOLE		2
#define CANARY		0x5a

static const unsigned int depths[] = { 32, 16, 8, 1 };

static unsigned int fb_number(const struct display *d)
{
	return atoi(display_node(d, FB_DEVICE) + strlen("/dev/fb"));
}

/* Small, middling and large in turn. A small font fits any glass. */
static unsigned int font_size(unsigned int round)
{
	static const unsigned int bounds[] = { 2, 8, 20, FONT_MAX_SIZE };
	const unsigned int *range = bounds + round % 3;

	return range[1] - random_below(range[1] - range[0]);
}

/* Scrolling, insertion and erasure in all directions, with the cursor at each corner. */
static void exercise(int console)
{
	console_print(console, "\033c\033[?25h\033[999;1H");
	for (int line = 0; line < 3; line++)
		console_print(console, "The quick brown fox\033[7m jumps\033[m\r\n");
	console_print(console, "\033[H\033M\033M\033[2L\033[M\033[3@\033[2P");
	for (int row = 1; row < 30; row += 4)
		console_print(console, format("\033[%d;1H\033[5X\033[47m\033[K\033[m", row));
	console_print(console, "\033[999;999H\033[1Jx");
	sleep_ms(250);
}

/* Puts a letter in each corner, and returns what that puts on the glass. */
static struct picture typeset(struct display *d, int console, struct fbdev *fb,
			      const struct font *font)
{
	unsigned int turns = (fb->rotation / 90 + fb->var.rotate) % 4;
	unsigned int columns = fb->var.xres / font->width, rows = fb->var.yres / font->height;
	unsigned int right = d->width - 1, bottom = d->height - 1;
	struct picture picture;

	picture_init(&picture, d->width, d->height);
	console_print(console, "\033c\033[?25l");

	for (int letters = 0; letters < 4; letters++) {
		unsigned int column = letters & 1 ? columns - 1 : 0;
		unsigned int row = letters & 2 ? rows - 1 : 0;
		char glyph = 'A' + random_below(26);

		console_print(console, format("\033[%u;%uH%c", row + 1, column + 1, glyph));
		for (unsigned int i = 0; i < font->width * font->height; i++) {
			unsigned int x = column * font->width + i % font->width;
			unsigned int y = row * font->height + i / font->width;
			unsigned int across[] = { x, right - y, right - x, y };
			unsigned int down[] = { y, x, bottom - y, bottom - x };

			picture.dot[down[turns]][across[turns]] =
				font_dot(font, glyph, i % font->width, i / font->width);
		}
	}
	return picture;
}

DISPLAY_FIXTURE(fonts, is_graphic)

DISPLAY_TEST(fonts, of_any_size_at_each_depth_and_rotation)
{
	unsigned int rounds = setting("VFD_CONSOLE_FONTS", 16), fitted = 0;
	int console = console_open(CONSOLE);
	static struct font font;
	struct fbdev fb;

	fb_open(&fb, d);
	for (unsigned int round = 0; round < rounds; round++) {
		struct picture wanted;
		size_t page;

		fb.var.rotate = round / ARRAY_SIZE(depths) % 4;
		fb_set_mode(&fb, depths[round % ARRAY_SIZE(depths)], 1);
		page = fb_page_size(&fb);
		memset(fb_map(&fb) + page, CANARY, fb.fix.smem_len - page);

		/* fbcon checks a font only against the screen that the console is on. */
		font_init(&font, font_size(round), font_size(round));
		ASSERT_EQ(0, console_try_font(console, &font));
		console_map(CONSOLE, fb_number(d));
		console_activate(console, CONSOLE);

		for (int turns = 3; turns >= 0; turns--) {
			write_file("/sys/class/graphics/fbcon/rotate", format("%d", turns));
			exercise(console);
		}

		if (font.width <= fb.var.xres && font.height <= fb.var.yres) {
			wanted = typeset(d, console, &fb, &font);
			fb_sync(&fb);
			ASSERT_GLASS(d, &wanted)
				TH_LOG("%ux%u at %u bpp, rotation %u", font.width, font.height,
				       fb.var.bits_per_pixel, fb.var.rotate);
			fitted++;
		}
		for (size_t i = page; i < fb.fix.smem_len; i++)
			ASSERT_EQ(CANARY, fb.map[i]);

		console_map(CONSOLE, 0);
		console_activate(console, 1);
	}

	fb.var.rotate = 0;
	fb_set_mode(&fb, 32, 1);
	ASSERT_GT(fitted, 0);
	note("figure: console fonts %u", rounds);
	note("figure: console oversized_fonts %u", rounds - fitted);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
