// SPDX-License-Identifier: GPL-2.0-only
/* The planner benchmark's scenes on the real link: by the driver, and as the baselines' streams. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"
#include "images.h"
#include "scene.h"

static void put_word(FILE *raw, int value)
{
	fputc(value, raw);
	fputc(value >> 8, raw);
}

/* An area write for each band. */
static void put_k61x(FILE *raw, const struct image *image, const struct nvfd_dots *dots)
{
	int right = image->left + image->columns - 1;

	for (int band = image->band; band < image->band + image->bands; band++) {
		fprintf(raw, "\x1f%c%c%c%c", image->left, band * 8, right, band * 8 + 7);
		for (int x = image->left; x <= right; x++)
			fputc(nvfd_dots_band(dots, x, band), raw);
	}
}

/* A cursor command and an image. */
static void put_gu7000(FILE *raw, const struct image *image, const struct nvfd_dots *dots)
{
	fputs("\x1f\x24", raw);
	put_word(raw, image->left);
	put_word(raw, image->band);
	fputs("\x1f\x28\x66\x11", raw);
	put_word(raw, image->columns);
	put_word(raw, image->bands);
	fputc(1, raw);

	for (int x = image->left; x < image->left + image->columns; x++)
		for (int band = image->band; band < image->band + image->bands; band++)
			fputc(nvfd_dots_band(dots, x, band), raw);
}

static void drain(FILE *raw)
{
	if (fflush(raw) || fsync(fileno(raw)))
		err(1, "/dev/vfd0");
}

/* A baseline's frames follow each other with no wait, which is in its favour. */
static long long time_baseline(const struct screen *s, const struct scene *scene, int updates,
			       enum baseline baseline)
{
	struct canvas picture = { .width = s->width, .height = s->height };
	static struct image images[IMAGES_MAX];
	FILE *raw = fopen("/dev/vfd0", "w");
	bool k61x = is_k61x();
	long long start;

	if (!raw)
		err(1, "/dev/vfd0");

	/* Take the glass over, and on a K61x switch hex escapes off and write across. */
	screen_show(s, &scene->frame[0]);
	fputs(k61x ? "\x1b\x42\x1a\x80" : "\x0b", raw);
	drain(raw);

	start = now();
	for (int frame = 1; frame <= updates; frame++) {
		int count;

		picture.dots = scene->frame[frame];
		count = baseline_images(baseline, &scene->frame[frame - 1], &picture, images);
		for (int i = 0; i < count; i++)
			(k61x ? put_k61x : put_gu7000)(raw, &images[i], &picture.dots);
		fflush(raw);
	}
	drain(raw);
	start = now() - start;
	fclose(raw);

	if (!screen_shows(s, &picture.dots, 0))
		errx(1, "%s: the %s baseline's picture is wrong", scene->name,
		     baseline_names[baseline]);

	return start;
}

/* The driver's frames are each waited for, so that none is dropped. */
static long long time_driver(const struct screen *s, const struct scene *scene, int updates)
{
	long long total = 0;

	screen_show(s, &scene->frame[0]);
	for (int frame = 1; frame <= updates; frame++)
		total += screen_show(s, &scene->frame[frame]);
	if (!screen_shows(s, &scene->frame[updates], 0))
		errx(1, "%s: the picture is wrong", scene->name);

	return total;
}

static void report_time(const struct scene *scene, const char *way, long long total, int updates)
{
	char name[64];

	snprintf(name, sizeof(name), "%s-%s", scene->name, way);
	report(name, (double)total / updates / MS);
}

static bool is_everyday(const struct scene *scene)
{
	return strstr("clock menu log marquee plasma noise", scene->name);
}

/* Reports the milliseconds of a frame as SCENE-ours and SCENE-BASELINE. */
void measure_scenes(const struct screen *s, int updates, bool with_baselines)
{
	struct scene *scenes = NULL;

	/* No figure is to include a repaint that happens to fall due. */
	write_file(VFD "refresh_interval", "0");
	scenes_generate(&scenes, s->width, s->height);

	for (const struct scene *scene = scenes; scene; scene = scene->next) {
		if (!with_baselines && !is_everyday(scene))
			continue;

		report_time(scene, "ours", time_driver(s, scene, updates), updates);
		for (int i = 0; with_baselines && i < BASELINES; i++)
			report_time(scene, baseline_names[i], time_baseline(s, scene, updates, i),
				    updates);
	}
}
