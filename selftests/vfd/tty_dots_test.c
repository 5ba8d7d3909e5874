// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyVFDN on a module that is mounted turned, or that has no characters of its own. */
#include <termios.h>

#include "lib/harness.h"

static const struct font {
	const char *name;
	unsigned int k61x_width, width, height;
} fonts[] = {
	{ "5x7", 6, 6, 8 }, { "7x15", 8, 8, 16 }, { "10x14", 11, 12, 16 }, { "5x14", 0, 6, 16 },
	{ "10x7", 0, 12, 8 }, { "20x14", 0, 24, 16 }, { "8x8", 0, 8, 8 }, { "8x16", 0, 8, 16 },
};

static bool is_upside_down(const struct board *board)
{
	return board_rotation(board) == 180;
}

static bool draws_dots(const struct board *board)
{
	return is_upside_down(board) || board_has(board, "dma");
}

static bool is_sideways(const struct board *board)
{
	return board_rotation(board) % 180 && !draws_dots(board);
}

static void show(const struct display *d, const char *output)
{
	int tty = display_open(d, TTY_DEVICE, O_RDWR);

	write_all(tty, output, strlen(output));
	if (tcdrain(tty))
		die("tcdrain: %m");
	close(tty);
}

/* A box whose place is given as the viewer sees it. */
static void light(const struct display *d, struct picture *glass, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height)
{
	if (is_upside_down(d->board)) {
		x = d->width - x - width;
		y = d->height - y - height;
	}
	picture_box(glass, x, y, width, height, PEN_SET);
}

DISPLAY_FIXTURE(dots, draws_dots)

DISPLAY_TEST(dots, letters_stand_upright)
{
	static struct picture glass;

	picture_init(&glass, d->width, d->height);
	light(d, &glass, 6, 8, 1, 7);
	light(d, &glass, 6, 14, 5, 1);

	attr_set(d, "font", "5x7");
	show(d, "\033c\n L");
	ASSERT_GLASS(d, &glass);
	EXPECT_STREQ("terminal", attr_get(d, "owner"));

	/* The canvas is the framebuffer's too. */
	write_all(display_open(d, FB_DEVICE, O_WRONLY), BYTES("\xff\xff\xff\xff"));
	ASSERT_TRUE(WITHIN(PATIENCE_MS, sim_lit(d->board) == 1));
	show(d, "\r");
	ASSERT_GLASS(d, &glass);

	attr_set(d, "redraw", "1");
	ASSERT_GLASS(d, &glass);
}

DISPLAY_TEST(dots, every_font_has_its_cells)
{
	int tty = display_open(d, TTY_DEVICE, O_RDWR);
	static struct picture glass;
	unsigned int tried = 0;

	for (const struct font *font = fonts; font < fonts + ARRAY_SIZE(fonts); font++) {
		unsigned int width = is_k61x(d->board) ? font->k61x_width : font->width;
		unsigned int height = font->height;
		struct winsize size;

		if (attr_try(d, "font", font->name))
			continue;
		tried++;
		ASSERT_EQ(0, ioctl(tty, TIOCGWINSZ, &size));
		EXPECT_EQ(d->width / width, size.ws_col);
		EXPECT_EQ(d->height / height, size.ws_row);

		/* Half a block, a reversed space, and the cursor in the last cell. */
		picture_init(&glass, d->width, d->height);
		light(d, &glass, 0, 0, width, height / 2);
		light(d, &glass, 2 * width, 0, width, height);
		light(d, &glass, (size.ws_col - 1) * width, size.ws_row * height - height / 8,
		      width, height / 8);
		show(d, "\033c▀ \033[7m \033[m\033[99;99H\033[?25h");
		ASSERT_GLASS(d, &glass);
	}
	EXPECT_LE(3, tried);
}

DISPLAY_TEST(dots, the_kernels_font_serves_its_size)
{
	/* The L of VGA8x16 has 30 dots, and the small font's has 22 when it is doubled. */
	const bool fits = !attr_try(d, "font", "7x15") || !attr_try(d, "font", "8x16");

	if (!fits)
		attr_set(d, "font", "5x14");
	show(d, "\033cL");
	EXPECT_EQ(fits ? 30 : 22, sim_lit(d->board));
}

DISPLAY_FIXTURE(sideways, is_sideways)

DISPLAY_TEST(sideways, rows_run_along_the_module)
{
	show(d, "\033cAlong the long side");
	ASSERT_TEXT(d, "Along the long side");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
