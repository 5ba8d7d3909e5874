// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "photo.h"

/* Lengths, in dot pitches. */
#define MARGIN		6
#define DOT_SIZE	0.72f
#define RIM		1.0f
#define CORNER		3.0f
#define FILAMENT_PITCH	9

/* Linear light: zinc oxide phosphor lit and unlit, and what is around it. */
static const float phosphor[] = { 0.16f, 1.55f, 1.05f };
static const float glow[] = { 0.01f, 0.80f, 0.62f };
static const float unlit[] = { 0.006f, 0.014f, 0.014f };
static const float backing[] = { 0.0012f, 0.0035f, 0.0045f };
static const float reflection[] = { 0.004f, 0.006f, 0.008f };

struct plane {
	int width, height;
	float *values;
};

struct layers {
	int pitch;
	struct plane anodes, lit, halo, haze;
};

static void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		err(EXIT_FAILURE, "cannot make the PNG");
	return memory;
}

static struct plane new_plane(int width, int height)
{
	return (struct plane){ width, height, allocate((size_t)width * height, sizeof(float)) };
}

static void blur_line(float *values, int count, int stride, int radius, float *copy)
{
	double sum = 0;

	for (int i = 0; i < count; i++)
		copy[i] = values[i * stride];

	for (int i = -radius; i < count; i++) {
		if (i + radius < count)
			sum += copy[i + radius];
		if (i > radius)
			sum -= copy[i - radius - 1];
		if (i >= 0)
			values[i * stride] = sum / (2 * radius + 1);
	}
}

/* Three box blurs are close to a Gaussian one. */
static struct plane blurred(struct plane source, int radius)
{
	struct plane plane = new_plane(source.width, source.height);
	float *line = allocate(plane.width + plane.height, sizeof(*line));

	memcpy(plane.values, source.values, sizeof(float) * plane.width * plane.height);
	for (int pass = 0; pass < 3; pass++) {
		for (int y = 0; y < plane.height; y++)
			blur_line(plane.values + y * plane.width, plane.width, 1, radius, line);
		for (int x = 0; x < plane.width; x++)
			blur_line(plane.values + x, plane.height, plane.width, radius, line);
	}
	free(line);
	return plane;
}

static float unit_clamp(float value)
{
	return fminf(fmaxf(value, 0), 1);
}

/* How much of pixel @offset of a cell the dot covers, along one axis. */
static float coverage(int offset, int pitch)
{
	return unit_clamp(DOT_SIZE * pitch - offset);
}

/* No two dots of a tube are quite as bright. */
static float unevenness(unsigned int x, unsigned int y)
{
	unsigned int hash = (x * 73856093 ^ y * 19349663) * 2654435761U;

	return 0.88f + 0.12f * (hash >> 24) / 255;
}

static void lay_dots(struct layers *layers, const struct picture *picture)
{
	int pitch = layers->pitch, margin = MARGIN * pitch;

	for (int y = 0; y < picture->height * pitch; y++) {
		for (int x = 0; x < picture->width * pitch; x++) {
			int i = (y + margin) * layers->lit.width + x + margin;
			float area = coverage(x % pitch, pitch) * coverage(y % pitch, pitch);

			layers->anodes.values[i] = area;
			if (picture_dot(picture, x / pitch, y / pitch))
				layers->lit.values[i] = area * unevenness(x / pitch, y / pitch);
		}
	}
}

/* Pixels from the edge of the rounded glass inward; negative outside it. */
static float depth(const struct layers *layers, int x, int y)
{
	float corner = CORNER * layers->pitch;
	float dx = corner - fminf(x + 0.5f, layers->lit.width - x - 0.5f);
	float dy = corner - fminf(y + 0.5f, layers->lit.height - y - 0.5f);

	return corner - hypotf(fmaxf(dx, 0), fmaxf(dy, 0));
}

static unsigned char encode(float light)
{
	/* Film-like: the brightest parts lose their colour instead of clipping. */
	return lroundf(255 * powf(1 - expf(-1.5f * fmaxf(light, 0)), 1 / 2.2f));
}

static void shade(const struct layers *layers, int x, int y, unsigned char *rgba)
{
	int i = y * layers->lit.width + x, pitch = layers->pitch;
	float inside = depth(layers, x, y);
	float sheen = 1 - (float)y / layers->lit.height;
	float scattered = 0.30f * layers->halo.values[i] + 0.16f * layers->haze.values[i];
	/* The cathode wires run across in front of the dots. */
	bool filament = y % (FILAMENT_PITCH * pitch) == FILAMENT_PITCH * pitch - 1;

	sheen = sheen * sheen + 4 * unit_clamp(1 - inside / (RIM * pitch));
	for (int c = 0; c < 3; c++) {
		float light = backing[c] + sheen * reflection[c] + scattered * glow[c] +
			      layers->anodes.values[i] * unlit[c] +
			      layers->lit.values[i] * phosphor[c];

		rgba[c] = encode(filament ? 0.6f * light + reflection[2 - c] : light);
	}
	rgba[3] = lroundf(255 * unit_clamp(inside + 0.5f));
}

void photo_save(const struct picture *picture, int pitch, const char *path)
{
	int width = (picture->width + 2 * MARGIN) * pitch;
	int height = (picture->height + 2 * MARGIN) * pitch;
	unsigned char *pixels = allocate((size_t)width * height, 4);
	struct layers layers = {
		.pitch = pitch,
		.anodes = new_plane(width, height),
		.lit = new_plane(width, height),
	};
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = width,
		.height = height,
		.format = PNG_FORMAT_RGBA,
	};

	lay_dots(&layers, picture);
	layers.halo = blurred(layers.lit, pitch / 2);
	layers.haze = blurred(layers.lit, pitch * 2);
	for (int i = 0; i < width * height; i++)
		shade(&layers, i % width, i / width, pixels + 4 * i);

	if (!png_image_write_to_file(&image, path, 0, pixels, 0, NULL))
		errx(EXIT_FAILURE, "%s: %s", path, image.message);

	free(layers.anodes.values);
	free(layers.lit.values);
	free(layers.halo.values);
	free(layers.haze.values);
	free(pixels);
}
