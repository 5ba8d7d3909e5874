// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <stdlib.h>

#include "picture.h"

/* The next character that is neither white space nor in a comment. */
static int next_token(FILE *file)
{
	bool comment = false;
	int c;

	while ((c = getc(file)) != EOF) {
		comment = c == '#' || (comment && c != '\n');
		if (!comment && !isspace(c))
			break;
	}
	return c;
}

/* This also takes the one white space character that ends the number. */
static int read_size(FILE *file, const char *name)
{
	int c, size = 0;

	for (c = next_token(file); isdigit(c) && size <= PICTURE_MAX; c = getc(file))
		size = size * 10 + c - '0';
	if (size < 1 || size > PICTURE_MAX || !isspace(c))
		errx(EXIT_FAILURE, "%s: width and height must be from 1 to %d", name, PICTURE_MAX);
	return size;
}

static bool read_row(bool *dots, int width, bool binary, FILE *file)
{
	int c = 0;

	for (int x = 0; x < width; x++) {
		if (!binary)
			c = next_token(file);
		else if (x % 8 == 0)
			c = getc(file);

		if (c == EOF || (!binary && c != '0' && c != '1'))
			return false;
		dots[x] = binary ? c & 0x80 >> x % 8 : c == '1';
	}
	return true;
}

bool picture_read(struct picture *picture, FILE *file, const char *name)
{
	int magic = next_token(file), kind;

	if (ferror(file))
		err(EXIT_FAILURE, "%s", name);
	if (magic == EOF)
		return false;

	kind = getc(file);
	if (magic != 'P' || (kind != '1' && kind != '4'))
		errx(EXIT_FAILURE, "%s: not a PBM picture", name);

	picture->width = read_size(file, name);
	picture->height = read_size(file, name);
	for (int y = 0; y < picture->height; y++)
		if (!read_row(picture->dots[y], picture->width, kind == '4', file))
			errx(EXIT_FAILURE, "%s: the picture is cut short", name);
	return true;
}
