// SPDX-License-Identifier: GPL-2.0-only
/* screenshot: the framebuffer, as the dots that the driver makes of it. */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/fb.h"
#include "formats/image.h"

#define FORMATS		"png|pbm"

enum format { FORMAT_PNG, FORMAT_PBM };

static enum format choose_format(const char *path)
{
	const char *extension = strrchr(basename(path), '.');

	if (opt("format") || !extension)
		return opt_choice("format", FORMAT_PNG);

	return parse_choice("the file's extension", extension + 1, FORMATS);
}

static struct picture enlarge(const struct picture *from, unsigned int zoom, bool invert)
{
	struct picture to = picture_new(from->width * zoom, from->height * zoom);
	unsigned int i;

	for (i = 0; i < to.width * to.height; i++)
		if (picture_lit(from, i % to.width / zoom, i / to.width / zoom) != invert)
			to.dots[i] = U8_MAX;

	return to;
}

/* In a PBM, 1 is black. */
static void encode_pbm(struct bytes *out, const struct picture *picture)
{
	unsigned int x, y;

	bytes_puts(out, value_printf("P4\n%u %u\n", picture->width, picture->height).text);
	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			if (x % 8 == 0)
				emit(out, 0);
			if (!picture_lit(picture, x, y))
				out->data[out->len - 1] |= 0x80 >> x % 8;
		}
	}
}

static struct picture capture(void)
{
	struct display display = display_choose();
	struct fb fb = fb_open(&display, O_RDONLY);
	struct picture picture = fb_read(&fb);

	close(fb.fd);
	if (!display_is(&display, "owner", "framebuffer") && !display_is(&display, "owner", "none"))
		note("saving the framebuffer, although the glass shows %s output",
		     display_get(&display, "owner").text);

	return picture;
}

static void save(const char *path, const struct bytes *file)
{
	int fd = strcmp(path, "-") ? creat(path, 0666) : dup(STDOUT_FILENO);

	if (fd < 0 || bytes_write(file, fd) < file->len || close(fd))
		die_errno("%s", path);
}

static int run_screenshot(char **operands)
{
	unsigned int zoom = opt_number("zoom", 1, 16, 1);
	enum format format = choose_format(operands[0]);
	struct picture dots = capture();
	struct picture picture = enlarge(&dots, zoom, opt("invert"));
	struct bytes file = { };

	if (format == FORMAT_PBM)
		encode_pbm(&file, &picture);
	else
		image_encode_png(&file, picture.dots, picture.width, picture.height);
	save(operands[0], &file);

	bytes_free(&file);
	free(picture.dots);
	free(dots.dots);

	return EXIT_SUCCESS;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.operands = "FILE",
	.summary = "save the framebuffer's dots as an image",
	.min_operands = 1,
	.max_operands = 1,
	FLAGS({ "format", FORMATS, "by default, that of the file's extension" },
	      { "zoom", "N", "make each dot N by N pixels, up to 16" },
	      { "invert", NULL, "make lit dots black", 'i' }),
	.run = run_screenshot,
};
