// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads PBM, PGM and PPM, which scripts write and which need no library. GdkPixbuf
 * would take only the first image of a stream.
 */

#include <ctype.h>

#include "formats/image.h"
#include "plan/pixels.h"
#include "util/alloc.h"

#define DOS_EOF		0x1a

struct reader {
	const u8 *next;
	const u8 *end;
	bool plain;
	unsigned int channels;	/* zero for a bitmap */
	unsigned int maximum;
	const char *error;
};

static void skip_blanks(struct reader *r)
{
	bool in_comment = false;

	for (; r->next < r->end; r->next++) {
		if (*r->next == '#')
			in_comment = true;
		else if (*r->next == '\n' || *r->next == '\r')
			in_comment = false;
		else if (!in_comment && !isspace(*r->next) && *r->next != DOS_EOF)
			return;
	}
}

static unsigned int fail(struct reader *r, const char *error)
{
	if (!r->error)
		r->error = r->next == r->end ? "it is cut short" : error;

	return 0;
}

static unsigned int read_decimal(struct reader *r, unsigned int most_digits)
{
	unsigned int value = 0;

	skip_blanks(r);
	if (r->next == r->end || !isdigit(*r->next))
		return fail(r, "something other than a number is in it");
	while (most_digits-- && r->next < r->end && isdigit(*r->next))
		value = 10 * value + *r->next++ - '0';

	return value;
}

static unsigned int read_byte(struct reader *r)
{
	return r->next < r->end ? *r->next++ : fail(r, NULL);
}

/* Return: from 0 to 255. */
static unsigned int read_sample(struct reader *r)
{
	unsigned int value = r->plain ? read_decimal(r, 9) : read_byte(r);

	if (!r->plain && r->maximum > U8_MAX)
		value = value << 8 | read_byte(r);
	if (value > r->maximum) {
		r->error = "a value is above the maximum that its header gives";
		return 0;
	}

	return (value * U8_MAX + r->maximum / 2) / r->maximum;
}

/* In a bitmap, 1 is black. */
static u8 read_pixel(struct reader *r, unsigned int x)
{
	unsigned int red, green;

	if (!r->channels && r->plain) {
		unsigned int bit = read_decimal(r, 1);

		if (bit > 1)
			r->error = "a bitmap holds only 0 and 1";
		return bit ? 0 : U8_MAX;
	}
	if (!r->channels) {
		if (x % 8 == 0)
			read_byte(r);
		return r->next[-1] & 0x80 >> x % 8 ? 0 : U8_MAX;
	}
	if (r->channels == 1)
		return read_sample(r);

	red = read_sample(r);
	green = read_sample(r);

	return nvfd_luminance(red, green, read_sample(r));
}

static bool at_header(const struct reader *r)
{
	return r->end - r->next > 2 && r->next[0] == 'P' && r->next[1] >= '1' && r->next[1] <= '6';
}

static void read_header(struct reader *r, struct frame *frame)
{
	static const u8 channels[] = { 0, 1, 3 };
	unsigned int kind = r->next[1] - '1';

	r->next += 2;
	r->plain = kind < ARRAY_SIZE(channels);
	r->channels = channels[kind % ARRAY_SIZE(channels)];
	frame->width = read_decimal(r, 9);
	frame->height = read_decimal(r, 9);
	r->maximum = r->channels ? read_decimal(r, 9) : 1;
	if (!r->plain)
		read_byte(r);

	if (r->error)
		return;
	if (!frame->width || !frame->height || !r->maximum || r->maximum > U16_MAX ||
	    (u64)frame->width * frame->height > IMAGE_MAX_PIXELS)
		r->error = "its size or depth is out of range";
}

static void read_raster(struct reader *r, struct frame *frame)
{
	size_t i, count = (size_t)frame->width * frame->height;

	frame->pixels = xcalloc(count, 2);
	for (i = 0; i < count && !r->error; i++) {
		frame->pixels[2 * i] = read_pixel(r, i % frame->width);
		frame->pixels[2 * i + 1] = U8_MAX;
	}

	/* One image may follow another, but anything else would shift the pixels. */
	skip_blanks(r);
	if (!r->error && r->next < r->end && !at_header(r))
		r->error = "it holds more than its size says; were its line endings converted?";
}

static struct reader reader_for(const struct bytes *file)
{
	struct reader r = { file->data, file->data + file->len };

	skip_blanks(&r);

	return r;
}

bool pnm_test(const struct bytes *file)
{
	struct reader r = reader_for(file);

	return at_header(&r);
}

/* Several images in a row are an animation. Return: NULL, or what is wrong. */
const char *pnm_load(const struct bytes *file, const struct image_sink *sink)
{
	struct reader r = reader_for(file);
	bool more = true;

	while (more && at_header(&r)) {
		struct frame frame = { };

		read_header(&r, &frame);
		if (!r.error)
			read_raster(&r, &frame);
		more = !r.error && sink->take(sink->context, &frame);
		free(frame.pixels);
	}

	return r.error;
}
