// SPDX-License-Identifier: GPL-2.0-only
/*
 * Logos on a transparent background. Most are made for white paper, and would be dark
 * on dark glass. Each connected shape is judged alone, so that black lettering shows
 * beside a bright emblem, while a photograph that was cut out keeps its greys.
 */

#include "formats/image.h"
#include "util/alloc.h"

/* Pixels that are less opaque than this are background. */
#define LEAST_OPACITY		16
/* An image with less background is a picture with rounded corners or the like. */
#define LEAST_BACKGROUND_PERCENT 2
/* The standard deviation of greys up to which a shape counts as one colour. */
#define FLAT_DEVIATION		24
#define MID_GREY		128

/**
 * struct shape - pixels that touch one another
 * @members: their positions in the frame
 * @count: the number of @members
 * @histogram: for each grey, the sum of the opacities of the pixels that have it
 * @total: the sum of @histogram
 */
struct shape {
	u32 *members;
	size_t count;
	u64 histogram[U8_MAX + 1];
	u64 total;
};

static void add(struct shape *shape, const struct frame *frame, bool *seen, u32 position)
{
	const u8 *pixel = frame->pixels + 2 * (size_t)position;

	if (seen[position] || pixel[1] < LEAST_OPACITY)
		return;
	seen[position] = true;
	shape->members[shape->count++] = position;
	shape->histogram[pixel[0]] += pixel[1];
	shape->total += pixel[1];
}

static void flood(struct shape *shape, const struct frame *frame, bool *seen, u32 start)
{
	size_t i;

	add(shape, frame, seen, start);
	for (i = 0; i < shape->count; i++) {
		u32 position = shape->members[i];
		u32 x = position % frame->width, y = position / frame->width;

		if (x)
			add(shape, frame, seen, position - 1);
		if (x + 1 < frame->width)
			add(shape, frame, seen, position + 1);
		if (y)
			add(shape, frame, seen, position - frame->width);
		if (y + 1 < frame->height)
			add(shape, frame, seen, position + frame->width);
	}
}

static bool is_one_colour(const struct shape *shape)
{
	u64 sum = 0, squares = 0;
	int grey, mean;

	for (grey = 0; grey <= U8_MAX; grey++)
		sum += shape->histogram[grey] * grey;
	mean = sum / shape->total;
	for (grey = 0; grey <= U8_MAX; grey++)
		squares += shape->histogram[grey] * abs(grey - mean) * abs(grey - mean);

	return squares / shape->total <= FLAT_DEVIATION * FLAT_DEVIATION;
}

/* Whether it is mostly a few dark colours. No grey of a photograph fills a twentieth of it. */
static bool is_dark_drawing(const struct shape *shape)
{
	u64 dark = 0;
	int grey;

	for (grey = 0; grey < MID_GREY; grey++)
		if (shape->histogram[grey] >= shape->total / 20)
			dark += shape->histogram[grey];

	return dark >= shape->total * 4 / 5;
}

/* A shape of one colour is lit whole. In a dark drawing, the light details go dark. */
static bool light_up(const struct shape *shape, struct frame *frame)
{
	bool whole = is_one_colour(shape), changed = false;
	size_t i;

	if (!whole && !is_dark_drawing(shape))
		return false;

	for (i = 0; i < shape->count; i++) {
		u8 *grey = frame->pixels + 2 * (size_t)shape->members[i];

		changed |= *grey != U8_MAX;
		*grey = whole || *grey < MID_GREY ? U8_MAX : 0;
	}

	return changed;
}

/* Return: whether @frame was changed. */
bool logo_light_up(struct frame *frame)
{
	size_t i, count = (size_t)frame->width * frame->height, background = 0;
	bool changed = false, *seen;
	u32 *members;

	for (i = 0; i < count; i++)
		background += frame->pixels[2 * i + 1] < LEAST_OPACITY;
	if (background <= count / 100 * LEAST_BACKGROUND_PERCENT)
		return false;

	seen = xcalloc(count, sizeof(*seen));
	members = xcalloc(count - background + 1, sizeof(*members));
	for (i = 0; i < count; i++) {
		if (!seen[i] && frame->pixels[2 * i + 1] >= LEAST_OPACITY) {
			struct shape shape = { members };

			flood(&shape, frame, seen, i);
			changed |= light_up(&shape, frame);
		}
	}
	free(members);
	free(seen);

	return changed;
}
