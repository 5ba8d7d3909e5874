// SPDX-License-Identifier: GPL-2.0-only
/* Tells image files apart by their content, since a pipe has no name. Writes PNG. */

#include <endian.h>
#include <string.h>

#include "formats/image.h"
#include "util/input.h"
#include "util/message.h"

/* It is compiled in, so that a screenshot needs no library. */
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

#define PIXBUF			"libgdk-pixbuf-2.0-0"
#define BLANKS			" \t\r\n"
#define PNG_END			"IEND"
#define JPEG_END		"\xff\xd9"
#define RIFF_HEADER_SIZE	8

static const struct image_format svg = { "svg", "librsvg2-common", .is_vector = true };
static const struct image_format xbm = { "xbm", PIXBUF, .is_mask = true };
static const struct image_format png = { "png", PIXBUF };
static const struct image_format jpeg = { "jpeg", PIXBUF };
static const struct image_format gif = { "gif", PIXBUF };
static const struct image_format bmp = { "bmp", PIXBUF };
static const struct image_format webp = { "webp", "webp-pixbuf-loader" };

static const struct {
	unsigned int offset;
	const char *signature;
	const struct image_format *format;
} binary_formats[] = {
	{ 0, "\x89PNG", &png },
	{ 0, "\xff\xd8", &jpeg },
	{ 0, "GIF8", &gif },
	{ 0, "BM", &bmp },
	{ 8, "WEBP", &webp },
};

static const struct image_format *binary_format(const struct bytes *file)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(binary_formats); i++) {
		size_t offset = binary_formats[i].offset, len = strlen(binary_formats[i].signature);

		if (file->len >= offset + len &&
		    !memcmp(file->data + offset, binary_formats[i].signature, len))
			return binary_formats[i].format;
	}

	return NULL;
}

/* The library would show as much as there is of these, as a browser does while it loads. */
static bool is_cut_short(const struct image_format *format, const struct bytes *file)
{
	u32 riff_size;

	if (format == &png)
		return !memmem(file->data, file->len, PNG_END, strlen(PNG_END));
	if (format == &jpeg)
		return !memmem(file->data, file->len, JPEG_END, strlen(JPEG_END));
	if (format != &webp)
		return false;
	memcpy(&riff_size, file->data + strlen("RIFF"), sizeof(riff_size));

	return le32toh(riff_size) > file->len - RIFF_HEADER_SIZE;
}

/* The library takes an XBM only from its first definition on, and an SVG from its first tag. */
static void load_text(const char *path, const struct bytes *file, const struct image_sink *sink)
{
	const char *start = (char *)file->data + strspn((char *)file->data, BLANKS);
	const char *definition = strstr(start, "#define");
	const char *end = (char *)file->data + file->len;

	if (*start == '<' && strstr(start, "svg"))
		pixbuf_load(path, &svg, (u8 *)start, end - start, sink);
	else if (definition && strstr(definition, "width"))
		pixbuf_load(path, &xbm, (u8 *)definition, end - definition, sink);
	else
		die(EXIT_USAGE, "%s: not a PNG, JPEG, GIF, BMP, WebP, SVG, XBM or PNM image",
		    input_name(path));
}

/* Once an XML file has been converted to UTF-8, the encoding that it declares is wrong. */
static void blank_xml_declaration(struct bytes *file)
{
	char *text = (char *)file->data, *end = strstr(text, "?>");

	if (end && !strncmp(text, "<?xml ", strlen("<?xml ")))
		memset(text, ' ', end + strlen("?>") - text);
}

/* Text may have been saved with a byte-order mark, or in UTF-16 without one. */
static bool needs_conversion(const struct bytes *file)
{
	return file->data[0] == 0xef || file->data[0] >= 0xfe ||
	       (file->len > 3 && (!file->data[0] || !file->data[1]) &&
		(file->data[2] || file->data[3]));
}

void image_refuse(const char *path, const char *reason)
{
	die(EXIT_USAGE, "%s: cannot read the image: %s", input_name(path), reason);
}

/* Gives @sink each frame, of which there is at least one, or exits. */
void image_load(const char *path, const struct image_sink *sink)
{
	struct bytes file = input_read(path);
	const struct image_format *format = binary_format(&file);
	const char *error = NULL;

	if (!file.len)
		die(EXIT_USAGE, "%s: the file is empty", input_name(path));
	if (!format && needs_conversion(&file)) {
		file = input_to_text(file, path);
		blank_xml_declaration(&file);
	}

	if (is_cut_short(format, &file))
		error = "it is cut short";
	else if (format)
		pixbuf_load(path, format, file.data, file.len, sink);
	else if (pnm_test(&file))
		error = pnm_load(&file, sink);
	else
		load_text(path, &file, sink);

	bytes_free(&file);
	if (error)
		image_refuse(path, error);
}

static void put_png(void *out, void *data, int len)
{
	bytes_put(out, data, len);
}

void image_encode_png(struct bytes *out, const u8 *grey, unsigned int width, unsigned int height)
{
	if (!stbi_write_png_to_func(put_png, out, width, height, 1, grey, width))
		die(EXIT_FAILURE, "out of memory");
}
