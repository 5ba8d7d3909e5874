// SPDX-License-Identifier: GPL-2.0-only
/* Random changes to a picture. */

#include <linux/kernel.h>

#include "mutate.h"
#include "random.h"

static bool lit(const struct canvas *c, int x, int y)
{
	return x >= 0 && x < c->width && y < c->height && nvfd_dot_is_lit(&c->dots, x, y);
}

void mutate_slide(struct canvas *c, int columns)
{
	const struct canvas old = *c;

	for (int x = 0; x < c->width; x++)
		for (int y = 0; y < c->height; y++)
			canvas_dot(c, x, y, lit(&old, x + columns, y));
}

void mutate_lift(struct canvas *c, int left, int top, int width, int height, int rows)
{
	for (int x = left; x < left + width; x++)
		for (int y = top; y < top + height; y++)
			canvas_dot(c, x, y, y + rows < top + height && lit(c, x, y + rows));
}

void mutate_noise(struct canvas *c, int x, int y, int width, int height, int one_in)
{
	for (int i = 0; i < width; i++)
		for (int j = 0; j < height; j++)
			if (!random_below(one_in))
				canvas_dot(c, x + i, y + j, INK_INVERT);
}

static void write_text(struct canvas *c, int x, int y)
{
	char text[24] = "";

	for (int i = random_below(sizeof(text) - 1); i >= 0; i--)
		text[i] = ' ' + random_below(95);
	canvas_text(c, x, y, 1 + random_below(2), text);
}

/* Lattices make the most pieces. */
static void draw_lattice(struct canvas *c)
{
	int across = 1 + random_below(18), down = 1 + random_below(17);
	int width = 1 + random_below(across), height = 1 + random_below(down);
	int slant = random_below(3);

	for (int y = 0; y < c->height; y += down)
		for (int x = y * slant % across; x < c->width; x += across)
			canvas_fill(c, x, y, width, height, INK_INVERT);
}

static void scatter_dots(struct canvas *c)
{
	for (int i = random_below(60); i >= 0; i--) {
		int x = random_below(c->width);

		canvas_dot(c, x, random_below(c->height), INK_INVERT);
	}
}

void mutate(struct canvas *c)
{
	/* Some begin or end off the glass, so that edges are met often. */
	int x = random_below(c->width * 5 / 4) - c->width / 4;
	int y = random_below(c->height * 5 / 4) - c->height / 4;
	int width = 1 + random_below(c->width), height = 1 + random_below(c->height);
	int amount = random_below(64);

	switch (random_below(14)) {
	case 0 ... 1:
		canvas_fill(c, x, y, width, height, amount % 3);
		break;
	case 2:
		canvas_frame(c, x, y, width, height, amount % 3);
		break;
	case 3 ... 4:
		write_text(c, x, y);
		break;
	case 5:
		mutate_noise(c, x, y, width, height, 2 + amount / 4);
		break;
	case 6:
		mutate_noise(c, 0, 0, c->width, c->height, 1 << amount % 6);
		break;
	case 7:
		scatter_dots(c);
		break;
	case 8:
		draw_lattice(c);
		break;
	case 9:
		canvas_fill(c, 0, 0, c->width, c->height, amount % 4 ? INK_DARK : INK_LIT);
		break;
	case 10 ... 11:
		mutate_slide(c, amount - 24);
		break;
	case 12:
		mutate_lift(c, 0, 0, c->width, c->height, 8 + amount % 2 * 8);
		break;
	default:
		mutate_lift(c, max(x, 0), max(y, 0) & ~7, width, round_up(height, 8), 8);
	}
}
