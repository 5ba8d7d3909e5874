// SPDX-License-Identifier: GPL-2.0-only
/* From images to lit and dark dots: scaling and dithering. */

#include "cli/cli.h"
#include "formats/image.h"
#include "formats/picture.h"
#include "util/alloc.h"

#define ANIMATION_MAX_FRAMES		20000

const struct flag picture_flags[] = {
	{ "scale", "fit|fill|stretch|none", "how the image meets the size (default fit)" },
	{ "dither", "diffusion|ordered|threshold", "how greys become dots" },
	{ "threshold", "LEVEL", "light the dots from this grey up, 1 to 255" },
	{ "invert", NULL, "light what is dark in the image", 'i' },
	{ }
};

/* In the order of the choices of --scale and --dither. */
enum scale { SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD };

struct loader {
	struct animation anim;
	unsigned int most_frames;
	unsigned int width;
	unsigned int height;
	enum scale scale;
	bool invert;
	bool is_drawing;	/* a vector image or a logo, which should have sharp edges */
};

/* One direction of the mapping: @source pixels cover @size dots from @start. */
struct axis {
	s64 source;
	s64 size;
	s64 start;
};

struct picture picture_new(unsigned int width, unsigned int height)
{
	return (struct picture){ width, height, xcalloc(width, height) };
}

/* Eight dots downwards, the top one in the highest bit, as the modules take them. */
u8 picture_column(const struct picture *picture, unsigned int x, int top)
{
	u8 byte = 0;
	int y;

	for (y = top; y < top + 8; y++)
		byte = byte << 1 | (y >= 0 && picture_lit(picture, x, y));

	return byte;
}

/* For a terminal: two dots a character, one above the other. */
void picture_print(const struct picture *picture)
{
	static const char *const blocks[] = { " ", "\u2584", "\u2580", "\u2588" };
	unsigned int x, y;

	for (y = 0; y < picture->height; y += 2) {
		for (x = 0; x < picture->width; x++)
			fputs(blocks[picture_column(picture, x, y) >> 6], stdout);
		putchar('\n');
	}
}

/* The light that a pixel gives. Transparency gives none. */
static unsigned int light_at(const struct frame *frame, unsigned int x, unsigned int y, bool invert)
{
	const u8 *pixel = frame->pixels + 2 * ((size_t)y * frame->width + x);

	return (invert ? U8_MAX - pixel[0] : pixel[0]) * pixel[1] / U8_MAX;
}

static void lay_out(const struct loader *loader, struct axis *x, struct axis *y)
{
	bool wider = x->source * loader->height > y->source * loader->width;

	x->size = loader->scale == SCALE_NONE ? x->source : loader->width;
	y->size = loader->scale == SCALE_NONE ? y->source : loader->height;
	if (loader->scale == SCALE_FIT || loader->scale == SCALE_FILL) {
		if (loader->scale == SCALE_FIT ? wider : !wider)
			y->size = max_t(s64, (y->source * x->size + x->source / 2) / x->source, 1);
		else
			x->size = max_t(s64, (x->source * y->size + y->source / 2) / y->source, 1);
	}
	x->start = (loader->width - x->size) / 2;
	y->start = (loader->height - y->size) / 2;
}

/* The pixels under a dot: one when enlarging, which keeps edges sharp. */
static bool covered(const struct axis *axis, s64 dot, unsigned int *first, unsigned int *end)
{
	dot -= axis->start;
	if (dot < 0 || dot >= axis->size)
		return false;

	if (axis->size >= axis->source) {
		*first = (2 * dot + 1) * axis->source / (2 * axis->size);
		*end = *first + 1;
	} else {
		*first = dot * axis->source / axis->size;
		*end = (dot + 1) * axis->source / axis->size;
	}

	return true;
}

static struct picture scale(const struct loader *loader, const struct frame *frame)
{
	struct picture picture = picture_new(loader->width, loader->height);
	struct axis across = { frame->width }, down = { frame->height };
	unsigned int i, x, y, left, right, top, bottom;

	lay_out(loader, &across, &down);

	for (i = 0; i < picture.width * picture.height; i++) {
		u64 sum = 0;

		if (!covered(&across, i % picture.width, &left, &right) ||
		    !covered(&down, i / picture.width, &top, &bottom))
			continue;
		for (y = top; y < bottom; y++)
			for (x = left; x < right; x++)
				sum += light_at(frame, x, y, loader->invert);
		picture.dots[i] = sum / ((right - left) * (bottom - top));
	}
	picture.delay_ms = frame->delay_ms;

	return picture;
}

/* Floyd-Steinberg dithering. Black and white take no error, so margins stay clean. */
static void diffuse(struct picture *picture, int threshold)
{
	unsigned int x, y, stride = picture->width + 2;
	int *errors = xcalloc(stride * (picture->height + 1), sizeof(*errors));

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++) {
			u8 *dot = &picture->dots[y * picture->width + x];
			int *here = &errors[y * stride + x + 1], *below = here + stride;
			int error = *dot + *here / 16;

			if (!*dot || *dot == U8_MAX)
				continue;
			*dot = error >= threshold ? U8_MAX : 0;
			error -= *dot;
			here[1] += 7 * error;
			below[-1] += 3 * error;
			below[0] += 5 * error;
			below[1] += error;
		}
	}
	free(errors);
}

/* The dots that the driver makes of @pixels, by its own code. */
struct picture picture_from_pixels(struct nvfd_pixels pixels)
{
	struct picture picture = picture_new(pixels.width, pixels.height);
	u8 *dot = picture.dots;
	struct nvfd_dots dots;
	unsigned int x, y;

	/* Dots have few rows, so a picture that stands on end must lie on its side. */
	pixels.quarter_turns = !nvfd_dots_fit(pixels.width, pixels.height);
	nvfd_pixels_to_dots(&pixels, &dots);

	for (y = 0; y < pixels.height; y++) {
		for (x = 0; x < pixels.width; x++) {
			unsigned int column = pixels.quarter_turns ? pixels.height - 1 - y : x;
			unsigned int row = pixels.quarter_turns ? x : y;

			*dot++ = nvfd_dot_is_lit(&dots, column, row) ? U8_MAX : 0;
		}
	}

	return picture;
}

static void apply_dither(struct picture *picture, enum dither dither, unsigned int threshold)
{
	u8 *greys = picture->dots;
	struct nvfd_pixels pixels = {
		.data = greys,
		.pitch = picture->width,
		.width = picture->width,
		.height = picture->height,
		.depth = 8,
		.threshold = threshold,
		.dither = dither == DITHER_ORDERED,
	};

	if (dither == DITHER_DIFFUSION) {
		diffuse(picture, threshold);
		return;
	}
	picture->dots = picture_from_pixels(pixels).dots;
	free(greys);
}

static void choose_size(void *context, s64 *width, s64 *height)
{
	struct axis across = { *width }, down = { *height };
	struct loader loader = *(struct loader *)context;

	/* A vector image keeps its shape, so draw it large enough to be squeezed afterwards. */
	if (loader.scale == SCALE_STRETCH)
		loader.scale = SCALE_FILL;
	lay_out(&loader, &across, &down);
	*width = across.size;
	*height = down.size;
}

/* Whether its greys are only the edges of bright shapes, which dithering would fray. */
static bool has_only_grey_edges(const struct picture *picture)
{
	unsigned int i, bright = 0, grey = 0;

	for (i = 0; i < picture->width * picture->height; i++) {
		if (picture->dots[i] >= U8_MAX * 3 / 4)
			bright++;
		else if (picture->dots[i] >= U8_MAX / 8)
			grey++;
	}

	return 2 * bright > grey;
}

static bool take_frame(void *context, struct frame *frame)
{
	struct loader *loader = context;
	struct animation *anim = &loader->anim;

	loader->is_drawing = (!loader->invert && logo_light_up(frame)) || frame->is_vector;
	anim->frames = xrealloc(anim->frames, anim->count + 1, sizeof(*anim->frames));
	anim->frames[anim->count++] = scale(loader, frame);

	return anim->count < loader->most_frames;
}

static struct animation load(const char *path, struct loader loader, enum dither for_stills)
{
	unsigned int i, threshold = opt_number("threshold", 1, U8_MAX, 128);
	int dither = opt_choice("dither", opt("threshold") ? DITHER_THRESHOLD : -1);

	if (opt("threshold") && dither != DITHER_THRESHOLD)
		usage_error("--threshold goes with --dither=threshold");
	loader.scale = opt_choice("scale", SCALE_FIT);
	loader.invert = opt("invert");
	image_load(path, &(struct image_sink){ choose_size, take_frame, &loader });

	if (loader.is_drawing && has_only_grey_edges(&loader.anim.frames[0]))
		for_stills = DITHER_THRESHOLD;
	/* Diffusion would make the still parts of an animation crawl. */
	if (dither < 0)
		dither = loader.anim.count > 1 ? DITHER_ORDERED : for_stills;
	for (i = 0; i < loader.anim.count; i++)
		apply_dither(&loader.anim.frames[i], dither, threshold);

	return loader.anim;
}

/* Every frame of a file, made into dots as the options say. */
struct animation animation_load(const char *path, unsigned int width, unsigned int height)
{
	struct loader loader = {
		.most_frames = ANIMATION_MAX_FRAMES, .width = width, .height = height,
	};
	struct animation anim = load(path, loader, DITHER_DIFFUSION);

	if (anim.count == ANIMATION_MAX_FRAMES)
		note("playing no more than %u frames", ANIMATION_MAX_FRAMES);

	return anim;
}

/* A file's first frame only, for icons, which by default are not dithered. */
struct picture picture_load(const char *path, unsigned int width, unsigned int height)
{
	struct loader loader = { .most_frames = 1, .width = width, .height = height };
	struct animation anim = load(path, loader, DITHER_THRESHOLD);
	struct picture picture = anim.frames[0];

	free(anim.frames);

	return picture;
}

void animation_free(struct animation *anim)
{
	while (anim->count)
		free(anim->frames[--anim->count].dots);
	free(anim->frames);
}
