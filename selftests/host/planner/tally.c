// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "tally.h"

/* The longest command, not counting its data. */
#define HEAD_MAX	14

/* Counts the command in @head, which is at @offset. Returns its length, or zero. */
typedef size_t count_fn(struct tally *t, const uint8_t *head, size_t offset);

static size_t image(struct tally *t, size_t header, size_t data)
{
	t->image_bytes += data;
	if (data > t->longest_data)
		t->longest_data = data;

	return header + data;
}

static size_t count_k61x(struct tally *t, const uint8_t *head, size_t offset)
{
	size_t width = head[3] - head[1] + 1, height = head[4] - head[2] + 1;

	switch (head[0]) {
	case 0x10:
		t->moves++;
		return 3;
	case 0x11 ... 0x15:
		t->areas++;
		t->inversions += head[0] == 0x13;
		return 5;
	case 0x16 ... 0x17:
		return 1;
	case 0x18:
		if (head[1] > t->longest_write)
			t->longest_write = head[1];
		return image(t, 2, head[1]);
	case 0x1a:
		t->mode = head[1];
		return 2;
	case 0x1b:
		return head[1] == 'B' ? 2 : 0;
	case 0x1f:
		t->area_writes++;
		t->zero_corners += !!memchr(head + 1, 0, 4);
		if (t->mode == 0x80 && height <= 8)
			return image(t, 5, width);
		return t->mode == 0x40 && width <= 8 ? image(t, 5, height) : 0;
	default:
		return 0;
	}
}

static size_t word(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static size_t count_gu7000_function(struct tally *t, const uint8_t *head, size_t offset)
{
	switch (head[2] << 8 | head[3]) {
	case 0x6110:
		t->slides++;
		t->scrolls_end = offset + 9;
		return 9;
	case 0x6421:
		return image(t, 13, word(head + 8) * ((word(head + 10) + 7) / 8));
	case 0x6611:
		return image(t, 9, word(head + 4) * word(head + 6));
	case 0x7702:
		return 14;
	case 0x7710:
		return 5;
	default:
		return 0;
	}
}

static size_t count_gu7000(struct tally *t, const uint8_t *head, size_t offset)
{
	if (head[0] == 0x0a && t->mode == 2)
		t->scrolls_end = offset + 1;
	if (head[0] != 0x1f)
		return head[0] >= 0x08 && head[0] <= 0x14;

	switch (head[1]) {
	case 0x01 ... 0x02:
		t->mode = head[1];
		return 2;
	case 0x24:
		return 6;
	case 0x28:
		return count_gu7000_function(t, head, offset);
	case 0x77:
		return 3;
	default:
		return 0;
	}
}

static bool tally(struct tally *t, const uint8_t *bytes, size_t len, count_fn *count)
{
	size_t offset, step;

	*t = (struct tally){ .mode = t->mode };
	for (offset = 0; offset < len; offset += step) {
		uint8_t head[HEAD_MAX] = { };

		memcpy(head, bytes + offset, len - offset < HEAD_MAX ? len - offset : HEAD_MAX);
		step = count(t, head, offset);
		if (!step || step > len - offset)
			return false;
	}

	return true;
}

bool tally_k61x(struct tally *t, const uint8_t *bytes, size_t len)
{
	return tally(t, bytes, len, count_k61x);
}

bool tally_gu7000(struct tally *t, const uint8_t *bytes, size_t len)
{
	return tally(t, bytes, len, count_gu7000);
}
