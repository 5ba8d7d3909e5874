// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "picture.h"
#include "util.h"

void picture_init(struct picture *picture, unsigned int width, unsigned int height)
{
	if (width > MAX_WIDTH || height > MAX_HEIGHT)
		die("a picture of %u by %u is too large", width, height);
	picture->width = width;
	picture->height = height;
	memset(picture->dot, 0, height * sizeof(picture->dot[0]));
}

void picture_box(struct picture *picture, unsigned int x, unsigned int y,
		 unsigned int width, unsigned int height, enum pen pen)
{
	unsigned int right = MIN(x + width, picture->width);
	unsigned int bottom = MIN(y + height, picture->height);

	for (; y < bottom; y++) {
		for (unsigned int column = x; column < right; column++) {
			uint8_t *dot = &picture->dot[y][column];

			if (pen == PEN_NOISE)
				*dot = random_below(2);
			else
				*dot = pen == PEN_INVERT ? !*dot : pen == PEN_SET;
		}
	}
}

void picture_fill(struct picture *picture, enum pen pen)
{
	picture_box(picture, 0, 0, picture->width, picture->height, pen);
}

void picture_column(struct picture *picture, unsigned int x, unsigned int y, uint8_t bits)
{
	for (unsigned int i = 0; i < 8; i++)
		picture_box(picture, x, y + i, 1, 1, bits & 0x80 >> i ? PEN_SET : PEN_CLEAR);
}

void picture_row(struct picture *picture, unsigned int x, unsigned int y, uint8_t bits)
{
	for (unsigned int i = 0; i < 8; i++)
		picture_box(picture, x + i, y, 1, 1, bits & 0x80 >> i ? PEN_SET : PEN_CLEAR);
}

static void picture_move(struct picture *picture, int right, int down)
{
	struct picture old = *picture;

	for (unsigned int y = 0; y < old.height; y++) {
		for (unsigned int x = 0; x < old.width; x++) {
			unsigned int from_x = x - right, from_y = y - down;

			picture->dot[y][x] = from_x < old.width && from_y < old.height &&
					     old.dot[from_y][from_x];
		}
	}
}

static void draw_outline(struct picture *picture, unsigned int x, unsigned int y,
			 unsigned int width, unsigned int height, enum pen pen)
{
	picture_box(picture, x, y, width, 1, pen);
	picture_box(picture, x, y + height - 1, width, 1, pen);
	picture_box(picture, x, y, 1, height, pen);
	picture_box(picture, x + width - 1, y, 1, height, pen);
}

void picture_eeprom_commands(struct picture *picture, unsigned int x, unsigned int y)
{
	static const char commands[] =
		"\033M\033L\033U\033K\033D\1\033I\2\033\0\1!\033\7\1!\033H`1BM\033`4D`1b`00`01!";

	for (size_t i = 0; i < sizeof(commands) - 1; i++)
		picture_column(picture, x + i, y, commands[i]);
}

void picture_mutate(struct picture *picture)
{
	unsigned int x = random_below(picture->width);
	unsigned int y = random_below(picture->height);
	unsigned int width = 1 + random_below(picture->width - x);
	unsigned int height = 1 + random_below(picture->height - y);

	switch (random_below(10)) {
	case 0:
		picture_box(picture, x, y, 1, 1, PEN_INVERT);
		break;
	case 1:
	case 2:
		picture_box(picture, x, y, width, height, random_below(PEN_NOISE));
		break;
	case 3:
		draw_outline(picture, x, y, width, height, random_below(PEN_INVERT));
		break;
	case 4:
		picture_move(picture, -1 - random_below(4), 0);
		picture_box(picture, picture->width - 1, 0, 1, picture->height, PEN_NOISE);
		break;
	case 5:
		picture_move(picture, 0, -1 - random_below(8));
		break;
	case 6:
		picture_fill(picture, random_below(PEN_NOISE));
		break;
	default:
		picture_box(picture, x, y, MIN(width, 40), MIN(height, 20), PEN_NOISE);
	}
}

unsigned int picture_lit(const struct picture *picture)
{
	unsigned int lit = 0;

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			lit += picture->dot[y][x];
	return lit;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
	if (a->width != b->width || a->height != b->height)
		return false;
	for (unsigned int y = 0; y < a->height; y++)
		if (memcmp(a->dot[y], b->dot[y], a->width))
			return false;
	return true;
}

void picture_explain(const struct picture *wanted, const struct picture *seen)
{
	unsigned int left = MAX_WIDTH, top = MAX_HEIGHT, right = 0, bottom = 0;
	unsigned int wrong = 0;

	for (unsigned int y = 0; y < seen->height; y++) {
		for (unsigned int x = 0; x < seen->width; x++) {
			if (wanted->dot[y][x] == seen->dot[y][x])
				continue;
			wrong++;
			left = MIN(left, x);
			right = MAX(right, x);
			top = MIN(top, y);
			bottom = y;
		}
	}
	note("%u dots are wrong between (%u, %u) and (%u, %u); %u are lit, %u should be",
	     wrong, left, top, right, bottom, picture_lit(seen), picture_lit(wanted));
}
