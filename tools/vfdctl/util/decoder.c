// SPDX-License-Identifier: GPL-2.0-only
/*
 * From text as it was saved to UTF-8, a piece at a time. What is recognised without
 * being named is decoded here, so that it works on a system that has no tables for iconv.
 */

#include <errno.h>
#include <string.h>

#include "util/decoder.h"
#include "util/input.h"
#include "util/message.h"

#define BOM		0xfeff
#define UTF8_BOM	"\xef\xbb\xbf"
#define LONGEST_BOM	4
#define DOS_EOF		0x1a
#define REPLACEMENT	0xfffd
#define LAST_CHARACTER	0x10ffff

/* From code 80 on, where Windows-1252 differs from Latin-1. */
static const u16 windows_1252[] = {
	0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
	0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
};

void decoder_set_encoding(struct decoder *decoder, const char *encoding)
{
	decoder->iconv = iconv_open("UTF-8", encoding);
	if (decoder->iconv == (iconv_t)-1)
		die(EXIT_USAGE, "unknown encoding '%s'; 'iconv -l' lists the names", encoding);
	decoder->encoding = encoding;
}

static void forget_encoding(struct decoder *decoder)
{
	if (decoder->encoding)
		iconv_close(decoder->iconv);
	decoder->encoding = NULL;
}

void decoder_free(struct decoder *decoder)
{
	forget_encoding(decoder);
	bytes_free(&decoder->in);
}

static u32 unit_at(const struct bytes *in, size_t offset, struct wide_form form)
{
	unsigned int i;
	u32 value = 0;

	for (i = 0; i < form.unit; i++)
		value = value << 8 |
			in->data[offset + (form.big_endian ? i : form.unit - 1 - i)];

	return value;
}

static bool is_mostly_ascii(const struct bytes *in, struct wide_form form)
{
	size_t offset, ascii = 0;

	for (offset = 0; offset + form.unit <= in->len; offset += form.unit) {
		u32 value = unit_at(in, offset, form);

		ascii += value >= '\t' && value <= '~';
	}

	return ascii > in->len / form.unit / 2;
}

/* By the byte-order mark, or else by the zeros around mostly ASCII characters. */
static void recognise(struct decoder *decoder)
{
	static const struct wide_form forms[] = { { 4 }, { 4, true }, { 2 }, { 2, true } };
	const struct bytes *in = &decoder->in;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(forms) && !decoder->wide.unit; i++)
		if (in->len >= forms[i].unit &&
		    (unit_at(in, 0, forms[i]) == BOM ||
		     (!decoder->encoding && is_mostly_ascii(in, forms[i]))))
			decoder->wide = forms[i];

	if (decoder->wide.unit || (in->len && !strncmp((char *)in->data, UTF8_BOM, 3)))
		forget_encoding(decoder);
	decoder->started = true;
}

/* This and the other decode_*() functions return how many bytes they have used. */
static size_t decode_wide(const struct decoder *decoder, bool at_end, struct bytes *out)
{
	const struct bytes *in = &decoder->in;
	struct wide_form form = decoder->wide;
	size_t offset;

	if (at_end && in->len % form.unit)
		die(EXIT_USAGE, "%s: looks like UTF-%u, but ends in the middle of a character",
		    decoder->name, 8 * form.unit);

	for (offset = 0; offset + form.unit <= in->len; offset += form.unit) {
		u32 value = unit_at(in, offset, form);
		bool is_first_half = form.unit == 2 && (value & 0xfc00) == 0xd800;
		bool has_next = offset + 4 <= in->len;

		if (is_first_half && !has_next && !at_end)
			break;
		if (is_first_half && has_next &&
		    (unit_at(in, offset + 2, form) & 0xfc00) == 0xdc00) {
			offset += 2;
			value = 0x10000 + ((value & 0x3ff) << 10) +
				(unit_at(in, offset, form) & 0x3ff);
		}
		utf8_put(out, value > LAST_CHARACTER ? REPLACEMENT : value);
	}

	return offset;
}

/* A bad byte does not end the text, which may be a log that is followed for weeks. */
static size_t decode_named(struct decoder *decoder, bool at_end, struct bytes *out)
{
	char *next = (char *)decoder->in.data, block[4096], *to;
	size_t left = decoder->in.len, room;

	while (left) {
		bool failed;
		int error;

		to = block;
		room = sizeof(block);
		failed = iconv(decoder->iconv, &next, &left, &to, &room) == (size_t)-1;
		error = errno;
		bytes_put(out, block, to - block);
		if (!failed || error == E2BIG)
			continue;
		if (error == EINVAL && !at_end)
			break;

		if (!decoder->warned)
			note("%s: byte %02X is not %s, and shows as '?'", decoder->name, (u8)*next,
			     decoder->encoding);
		decoder->warned = true;
		utf8_put(out, REPLACEMENT);
		next++;
		left--;
	}

	/* Some encodings hold a letter back in case an accent follows. */
	if (at_end) {
		to = block;
		room = sizeof(block);
		iconv(decoder->iconv, NULL, NULL, &to, &room);
		bytes_put(out, block, to - block);
	}

	return decoder->in.len - left;
}

static bool is_utf8(const u8 *next, const u8 *end)
{
	while (next < end) {
		u32 character = utf8_next(&next, end);

		if (character > LAST_CHARACTER || (character >= 0xd800 && character <= 0xdfff))
			return false;
	}

	return true;
}

/* Return: where a character of UTF-8 begins that @in has only a part of, or else its length. */
static size_t whole_characters(const struct bytes *in)
{
	size_t back;

	for (back = 1; back <= 3 && back <= in->len; back++) {
		u8 byte = in->data[in->len - back];
		size_t needs = 1 + (byte >= 0xc0) + (byte >= 0xe0) + (byte >= 0xf0);

		if ((byte & 0xc0) != 0x80)
			return needs > back ? in->len - back : in->len;
	}

	return in->len;
}

/* Each line is judged alone, because a log may hold lines of both kinds. */
static size_t decode_unnamed(const struct decoder *decoder, bool at_end, struct bytes *out)
{
	size_t len = at_end ? decoder->in.len : whole_characters(&decoder->in);
	const u8 *next = decoder->in.data, *end = next + len;

	while (next < end) {
		const u8 *line_end = (u8 *)memchr(next + 1, '\n', end - next - 1) ?: end;

		if (end - next >= 3 && !memcmp(next, UTF8_BOM, 3)) {
			next += 3;
		} else if (!decoder->guess || is_utf8(next, line_end)) {
			bytes_put(out, next, line_end - next);
			next = line_end;
		} else {
			for (; next < line_end; next++)
				utf8_put(out, *next >= 0x80 && *next < 0xa0 ?
					 windows_1252[*next - 0x80] : *next);
		}
	}

	return len;
}

/* Return: as UTF-8, as much of &decoder.in as can be decoded yet. It may be empty. */
struct bytes decoder_characters(struct decoder *decoder, bool at_end)
{
	struct bytes *in = &decoder->in, out = { };
	size_t used;

	bytes_put(&out, NULL, 0);
	bytes_put(in, NULL, 0);
	if (!decoder->started) {
		if (!at_end && in->len < LONGEST_BOM && !memchr(in->data, '\n', in->len))
			return out;
		recognise(decoder);
	}

	if (decoder->wide.unit)
		used = decode_wide(decoder, at_end, &out);
	else if (decoder->encoding)
		used = decode_named(decoder, at_end, &out);
	else
		used = decode_unnamed(decoder, at_end, &out);
	bytes_drop(in, used);

	return out;
}

/* Carriage returns end a line each, unless a line feed follows: then all end just one. */
static void finish_returns(struct decoder *decoder, struct bytes *out)
{
	for (; decoder->returns > 1; decoder->returns--)
		emit(out, '\n');
	decoder->returns = 0;
}

/* Like decoder_characters(), but with no byte-order marks, and lines that end in \n. */
struct bytes decoder_lines(struct decoder *decoder, bool at_end)
{
	struct bytes in = decoder_characters(decoder, at_end), out = { };
	const u8 *next = in.data, *end = next + in.len;

	bytes_put(&out, NULL, 0);
	while (next < end) {
		const u8 *start = next;
		u32 character = utf8_next(&next, end);

		if (character == '\r') {
			if (!decoder->returns++)
				emit(&out, '\n');
		} else if (character == '\n' && decoder->returns) {
			decoder->returns = 0;
		} else if (character != BOM && !(character == DOS_EOF && next == end)) {
			finish_returns(decoder, &out);
			bytes_put(&out, start, next - start);
		}
	}
	if (at_end)
		finish_returns(decoder, &out);
	bytes_free(&in);

	return out;
}
