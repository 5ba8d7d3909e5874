// SPDX-License-Identifier: GPL-2.0-only
/*
 * A title and a level meter on a framebuffer. This is a plain fbdev program:
 * it knows nothing of the display behind the device.
 */

#include <err.h>
#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/fb.h>

#include "font.h"

#define FRAMES		80
#define FRAME_US	50000
#define WHITE		0xffffff

#define BARS		16
#define SEGMENTS	16
#define PEAK_FALL	0.25	/* segments a frame */

struct canvas {
	uint32_t *pixels;
	int width, height;
	int stride;		/* in pixels */
	const struct layout *layout;
};

struct point {
	int x, y;
};

struct layout {
	struct point title, subtitle;
	int title_scale;
	struct point meter;	/* its bottom left corner */
	struct point pitch;	/* from bar to bar, and from segment to segment */
};

/* For 256x32, with the meter beside the text */
static const struct layout low_layout = {
	.title = { 6, 2 }, .subtitle = { 3, 22 }, .title_scale = 2,
	.meter = { 161, 32 }, .pitch = { 6, 2 },
};

/* For 256x128, with the meter below it */
static const struct layout tall_layout = {
	.title = { 21, 4 }, .subtitle = { 53, 33 }, .title_scale = 3,
	.meter = { 9, 128 }, .pitch = { 15, 5 },
};

static void fill(struct canvas *canvas, int left, int top, int width, int height)
{
	for (int y = top; y < top + height && y < canvas->height; y++)
		for (int x = left; x < left + width && x < canvas->width; x++)
			canvas->pixels[y * canvas->stride + x] = WHITE;
}

/* Draws no more than @count characters, so that text can be typed out. */
static void draw_text(struct canvas *canvas, struct point at, int scale, const char *text,
		      int count)
{
	for (; *text && count > 0; text++, count--, at.x += FONT_WIDTH * scale)
		for (int y = 0; y < FONT_HEIGHT; y++)
			for (int x = 0; x < FONT_WIDTH; x++)
				if (font_dot(*text, x, y))
					fill(canvas, at.x + x * scale,
					     at.y + y * scale, scale, scale);
}

/* Two waves that cross, weaker towards the treble: it passes for music. */
static int level(int bar, int frame)
{
	double waves = sin(bar * 0.55 - frame * 0.21) + 0.6 * sin(bar * 1.3 + frame * 0.33);

	return 1 + (SEGMENTS - 2) * (waves + 1.6) / 3.2 * (1 - 0.4 * bar / BARS);
}

static void draw_segment(struct canvas *canvas, int bar, int segment)
{
	struct point corner = canvas->layout->meter, pitch = canvas->layout->pitch;

	fill(canvas, corner.x + bar * pitch.x, corner.y - (segment + 1) * pitch.y,
	     pitch.x - 2, pitch.y - 1);
}

static void draw_meter(struct canvas *canvas, double *peaks, int frame)
{
	for (int bar = 0; bar < BARS; bar++) {
		int segments = level(bar, frame);

		for (int segment = 0; segment < segments; segment++)
			draw_segment(canvas, bar, segment);
		peaks[bar] = fmax(peaks[bar] - PEAK_FALL, segments);
		draw_segment(canvas, bar, peaks[bar]);
	}
}

static void draw_frame(struct canvas *canvas, double *peaks, int frame)
{
	static const char title[] = "noritake-vfd";
	const struct layout *layout = canvas->layout;

	draw_text(canvas, layout->title, layout->title_scale, title, frame);
	draw_text(canvas, layout->subtitle, 1, "a plain Linux framebuffer",
		  frame - (int)sizeof(title));
	draw_meter(canvas, peaks, frame);
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	double peaks[BARS] = { };
	struct canvas canvas;
	uint32_t crtc = 0;
	void *screen;
	size_t size;
	int fd;

	if (argc != 2)
		errx(2, "usage: vfd-demo /dev/fbN");

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", argv[1]);
	if (var.bits_per_pixel != 32)
		errx(1, "%s has %u bits a pixel, not 32", argv[1], var.bits_per_pixel);

	size = (size_t)fix.line_length * var.yres;
	screen = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0);
	if (screen == MAP_FAILED)
		err(1, "mmap");

	canvas.width = var.xres;
	canvas.height = var.yres;
	canvas.layout = canvas.height >= tall_layout.meter.y ? &tall_layout : &low_layout;
	canvas.stride = fix.line_length / sizeof(*canvas.pixels);
	canvas.pixels = malloc(size);
	if (!canvas.pixels)
		err(1, "malloc");

	for (int frame = 0; frame < FRAMES; frame++) {
		memset(canvas.pixels, 0, size);
		draw_frame(&canvas, peaks, frame);
		memcpy(screen, canvas.pixels, size);
		if (ioctl(fd, FBIO_WAITFORVSYNC, &crtc))
			err(1, "waiting for the display");
		usleep(FRAME_US);
	}

	free(canvas.pixels);
	return 0;
}
