// SPDX-License-Identifier: GPL-2.0-only
/* Which way up a photograph is: cameras store it as the sensor saw it. */

#include <string.h>

#include "formats/image.h"

#define JPEG_START		0xffd8
#define JPEG_APP1		0xffe1
#define EXIF_SIGNATURE		"Exif\0"
#define TIFF_ENTRY_SIZE		12
#define TIFF_ORIENTATION	0x0112

struct span {
	const u8 *data;
	size_t len;
	bool little_endian;
};

/* Return: zero outside @span. */
static u32 number_at(struct span span, size_t offset, unsigned int size)
{
	unsigned int i;
	u32 value = 0;

	if (offset > span.len || size > span.len - offset)
		return 0;
	for (i = 0; i < size; i++)
		value = value << 8 | span.data[offset + (span.little_endian ? size - 1 - i : i)];

	return value;
}

static unsigned int tiff_orientation(struct span tiff)
{
	unsigned int entries;
	size_t entry;

	tiff.little_endian = number_at(tiff, 0, 1) == 'I';
	entry = number_at(tiff, 4, 4);
	entries = number_at(tiff, entry, 2);
	for (entry += 2; entries--; entry += TIFF_ENTRY_SIZE)
		if (number_at(tiff, entry, 2) == TIFF_ORIENTATION)
			return number_at(tiff, entry + 8, 2);

	return 0;
}

/* Return: see &frame.orientation. */
unsigned int exif_orientation(const struct bytes *file)
{
	struct span jpeg = { file->data, file->len };
	size_t at = 2;

	if (number_at(jpeg, 0, 2) != JPEG_START)
		return 0;

	/* A segment is a marker and then a length, which counts itself. */
	while (number_at(jpeg, at, 1) == 0xff) {
		size_t tiff = at + 4 + sizeof(EXIF_SIGNATURE);
		size_t end = at + 2 + number_at(jpeg, at + 2, 2);

		if (number_at(jpeg, at, 2) == JPEG_APP1 && tiff < end && end <= jpeg.len &&
		    !memcmp(jpeg.data + at + 4, EXIF_SIGNATURE, sizeof(EXIF_SIGNATURE)))
			return tiff_orientation((struct span){ jpeg.data + tiff, end - tiff });
		at = end;
	}

	return 0;
}
