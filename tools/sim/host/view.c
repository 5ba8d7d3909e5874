// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "view.h"

#define DEFAULT_COLUMNS	132

/* Characters that show @w by @h dots; the bits of a cell go row by row. */
struct density {
	int w, h;
	void (*print)(unsigned int bits);
};

static void print_quadrants(unsigned int bits)
{
	static const char *const blocks[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█",
	};

	fputs(blocks[bits], stdout);
}

static void print_halves(unsigned int bits)
{
	print_quadrants((bits & 1 ? 0x3 : 0) | (bits & 2 ? 0xc : 0));
}

static void print_braille(unsigned int bits)
{
	static const unsigned char dot_bits[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	unsigned int dots = 0;

	for (int i = 0; i < 8; i++)
		if (bits >> i & 1)
			dots |= dot_bits[i];
	printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
}

static const struct density halves = { 1, 2, print_halves };
static const struct density braille = { 2, 4, print_braille };

static int terminal_columns(void)
{
	struct winsize size;

	if (!ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && size.ws_col)
		return size.ws_col;
	return DEFAULT_COLUMNS;
}

/* A dot of the view stands for @shrink by @shrink dots, and is lit if any is. */
static bool any_lit(const struct picture *picture, int x, int y, int shrink)
{
	for (int i = 0; i < shrink * shrink; i++)
		if (picture_dot(picture, x * shrink + i % shrink, y * shrink + i / shrink))
			return true;
	return false;
}

static void print_line(const struct picture *picture, const struct density *density,
		       int y, int shrink)
{
	for (int x = 0; x * shrink < picture->width; x += density->w) {
		unsigned int bits = 0;

		for (int i = 0; i < density->w * density->h; i++)
			bits |= any_lit(picture, x + i % density->w, y + i / density->w,
					shrink) << i;
		density->print(bits);
	}
}

int view_print(const struct picture *picture, unsigned int brightness)
{
	int columns = terminal_columns(), lines = 0;
	const struct density *density = picture->width <= columns ? &halves : &braille;
	int shrink = (picture->width - 1) / (columns * density->w) + 1;
	unsigned int green = 105 + brightness * 3 / 2;
	bool colour = isatty(STDOUT_FILENO) && !getenv("NO_COLOR");

	for (int y = 0; y * shrink < picture->height; y += density->h, lines++) {
		if (colour)
			printf("\033[38;2;%u;%u;%u;48;2;4;16;16m", green / 3, green, green * 6 / 7);
		print_line(picture, density, y, shrink);
		puts(colour ? "\033[m" : "");
	}
	return lines;
}
