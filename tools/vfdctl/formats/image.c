// SPDX-License-Identifier: GPL-2.0-only
/* Reading and writing image files, through the stb libraries. */

#include "formats/image.h"
#include "plan/pixels.h"
#include "util/alloc.h"
#include "util/input.h"
#include "util/message.h"

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_ONLY_GIF
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#include <stb/stb_image.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image_write.h>

#define GIF_DISPOSAL(gif)	((gif)->eflags >> 2 & 7)
#define GIF_DISPOSAL_CLEAR	2

/* Browsers take a delay of 10 ms or none for 100 ms, and files count on that. */
#define GIF_SHORTEST_MS		20

static bool take_gif_frame(const stbi__gif *gif, frame_taker *take, void *context)
{
	size_t i, count = (size_t)gif->w * gif->h;
	struct frame frame = {
		.width = gif->w,
		.height = gif->h,
		.pixels = xcalloc(count, 2),
		.delay_ms = gif->delay < GIF_SHORTEST_MS ? 0 : gif->delay,
	};
	bool more;

	for (i = 0; i < count; i++) {
		const u8 *rgba = gif->out + 4 * i;

		frame.pixels[2 * i] = nvfd_luminance(rgba[0], rgba[1], rgba[2]);
		frame.pixels[2 * i + 1] = rgba[3];
	}
	more = take(&frame, context);
	free(frame.pixels);

	return more;
}

/*
 * The library's public call for animations holds all frames at full size, reads
 * outside them for "restore to previous", and takes "clear" for that too. So
 * step its decoder, which restores from @background, and give it the right one.
 */
static const char *load_gif(stbi__context *source, frame_taker *take, void *context)
{
	stbi__gif *gif = xcalloc(1, sizeof(*gif));
	unsigned int frames;
	u8 *result;
	int i;

	for (frames = 0;; frames++) {
		result = stbi__gif_load_next(source, gif, NULL, 0, NULL);
		if (!result || result == (u8 *)source)
			break;
		/* What the first frame leaves out is transparent. */
		for (i = 0; !frames && i < gif->w * gif->h; i++)
			if (!gif->history[i])
				gif->out[4 * i + 3] = 0;
		if (!take_gif_frame(gif, take, context))
			break;
		if (GIF_DISPOSAL(gif) == GIF_DISPOSAL_CLEAR)
			memset(gif->background, 0, (size_t)4 * gif->w * gif->h);
	}
	free(gif->out);
	free(gif->background);
	free(gif->history);
	free(gif);

	if (!result)
		return stbi_failure_reason();

	return !frames && result == (u8 *)source ? "no frames" : NULL;
}

static const char *load_still(const struct bytes *file, frame_taker *take, void *context)
{
	struct frame frame = { .orientation = exif_orientation(file) };
	int width, height;

	frame.pixels = stbi_load_from_memory(file->data, file->len, &width, &height, NULL,
					     STBI_grey_alpha);
	if (!frame.pixels)
		return stbi_failure_reason();
	frame.width = width;
	frame.height = height;
	take(&frame, context);
	stbi_image_free(frame.pixels);

	return NULL;
}

/* Calls @take for each frame, of which there is at least one, or exits. */
void image_load(const char *path, frame_taker *take, void *context)
{
	struct bytes file = input_read(path);
	stbi__context source;
	const char *error;
	int width, height;

	if (!file.len)
		die(EXIT_USAGE, "%s: the file is empty", input_name(path));
	/* A plain PNM is text, and may have been saved with a byte-order mark. */
	if (file.data[0] == 0xef || file.data[0] == 0xfe || !memcmp(file.data, "\xff\xfe", 2))
		file = input_to_text(file, path);

	stbi__start_mem(&source, file.data, file.len);
	if (pnm_test(&file))
		error = pnm_load(&file, take, context);
	else if (!stbi_info_from_memory(file.data, file.len, &width, &height, NULL))
		die(EXIT_USAGE, "%s: not a PNG, JPEG, GIF, BMP or PNM image that can be read",
		    input_name(path));
	else if (!width || !height || llabs((s64)width * height) > IMAGE_MAX_PIXELS)
		error = "its size is out of range";
	else if (stbi__gif_test(&source))
		error = load_gif(&source, take, context);
	else
		error = load_still(&file, take, context);

	bytes_free(&file);
	if (error)
		die(EXIT_USAGE, "%s: cannot read the image: %s", input_name(path),
		    *error ? error : "it is cut short");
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
