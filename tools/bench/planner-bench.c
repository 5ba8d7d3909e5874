// SPDX-License-Identifier: GPL-2.0-only
/* Compares the planner's link time with that of four baselines, scene by scene. */

#include <err.h>
#include <linux/kernel.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "baselines.h"
#include "chart.h"
#include "scene.h"

/* How much slower than the best baseline a scene may be. */
#define TOLERANCE	1.05

struct setup {
	const char *family;
	const char *link_name;
	const char *model;
	unsigned int width;
	unsigned int height;
	const struct link *link;
	unsigned int options;
};

struct mean {
	double logs;
	unsigned int count;
	double least;
	double most;
};

static const struct setup standard[] = {
	{ "K61x", "SPI", "gu256x32d-k610a8", 256, 32, &link_spi },
	{ "K61x", "SPI", "gu240x64d-k612a8", 240, 64, &link_spi },
	{ "K61x", "19200", "gu240x64d-k612a8", 240, 64, &link_19200 },
	{ "GU-7000", "38400", "gu256x64d-7000", 256, 64, &link_38400 },
	{ "GU-7000", "scroll", "gu256x64d-7000", 256, 64, &link_38400,
	  NVFD_PLAN_HORIZONTAL_SCROLL },
};

/* For scenes of any other size */
static const struct setup any_size[] = {
	{ "K61x", "SPI", "gu-k61xa8", .link = &link_spi },
	{ "K61x", "19200", "gu-k61xa8", .link = &link_19200 },
	{ "GU-7000", "38400", "gu-7000", .link = &link_38400 },
};

/* The most work for each planner */
static const struct setup counted[] = {
	{ "K61x", "SPI", "gu-k61xa8", 256, 64, &link_spi },
	{ "K61x", "19200", "gu-k61xa8", 256, 64, &link_19200 },
	{ "GU-7000", "scroll", "gu256x64d-7000", 256, 64, &link_38400,
	  NVFD_PLAN_HORIZONTAL_SCROLL },
};

/* Some scene was too slow. */
static bool missed;

static bool fits(const struct setup *setup, const struct scene *scene)
{
	return setup->width == scene->width && setup->height == scene->height;
}

static const struct scene *next_fit(const struct setup *setup, const struct scene *scene)
{
	while (scene && !fits(setup, scene))
		scene = scene->next;

	return scene;
}

static struct player *new_player(const struct setup *setup)
{
	return player_new(setup->model, setup->width, setup->height, &setup->link->costs);
}

static struct nvfd_plan_request request_for(const struct setup *setup, const struct scene *scene,
					    unsigned int i)
{
	return (struct nvfd_plan_request){
		.frame = &scene->frame[i],
		.glass = i ? NVFD_GLASS_KEPT : NVFD_GLASS_BLANK,
		.options = setup->options,
	};
}

/* Prints a row of the table, and returns the speed-up, or zero for a still picture. */
static double measure_scene(const struct setup *setup, const struct scene *scene, struct player *p)
{
	double ours = 0, theirs[BASELINES] = { }, updates = scene->frames - 1;

	player_restart(p);
	for (unsigned int i = 0; i < scene->frames; i++) {
		struct nvfd_plan_request request = request_for(setup, scene, i);
		const char *fault = player_show(p, &request);

		if (fault)
			errx(1, "%s, %s, frame %u: %s", setup->model, scene->name, i + 1, fault);

		/* The first frame counts as being on the glass already. */
		if (!i)
			continue;
		ours += plan_us(setup->link, p);
		add_baselines_us(setup->link, p, &scene->frame[i - 1], &scene->frame[i], theirs);
	}

	printf("  %-24s", scene->name);
	if (!ours) {
		puts("nothing changes");
		return 0;
	}

	for (int i = 0; i < BASELINES; i++)
		printf("%8.1f", theirs[i] / updates / 1000);
	printf("%8.1f%10.1f%10.2f\n", ours / updates / 1000, updates * 1e6 / ours,
	       best_baseline_us(theirs) / ours);

	return best_baseline_us(theirs) / ours;
}

static void add_to_mean(struct mean *mean, double value)
{
	mean->logs += log(value);
	mean->count++;
	mean->least = fmin(mean->least, value);
	mean->most = fmax(mean->most, value);
}

static void print_mean(const struct mean *mean)
{
	if (mean->count)
		printf("  geometric mean without noise and menu: %.2f, from %.2f to %.2f\n",
		       exp(mean->logs / mean->count), mean->least, mean->most);
}

/* Returns false if there is no such scene, or no such module. */
static bool measure(const struct setup *setup, const struct scene *scenes)
{
	struct player *p = next_fit(setup, scenes) ? new_player(setup) : NULL;
	struct mean mean = { .least = INFINITY };
	const struct scene *scene;
	char title[64];

	if (!p)
		return false;

	snprintf(title, sizeof(title), "%s %ux%u %s", setup->family, setup->width, setup->height,
		 setup->link_name);
	printf("\n%-26s", title);
	for (int i = 0; i < BASELINES; i++)
		printf("%8s", baseline_names[i]);
	printf("%8s%10s%10s\n", "ours", "frames/s", "speed-up");

	for (scene = next_fit(setup, scenes); scene; scene = next_fit(setup, scene->next)) {
		double speed_up = measure_scene(setup, scene, p);

		if (!speed_up)
			continue;
		chart_add(title, scene->name, speed_up);
		if (speed_up * TOLERANCE < 1) {
			puts("  MISSED: that is over 5% slower than the best baseline");
			missed = true;
		}
		/* Nothing can be saved on noise, and a K61x draws the menu with one command. */
		if (strcmp(scene->name, "noise") && strcmp(scene->name, "menu"))
			add_to_mean(&mean, speed_up);
	}

	print_mean(&mean);
	player_free(p);

	return true;
}

/* Whether @scene is the first of a size that no standard setup has. */
static bool brings_new_size(const struct scene *scenes, const struct scene *scene)
{
	struct setup size = { .width = scene->width, .height = scene->height };

	for (size_t i = 0; i < ARRAY_SIZE(standard); i++)
		if (fits(&standard[i], scene))
			return false;

	return next_fit(&size, scenes) == scene;
}

static void measure_size_of(const struct scene *scenes, const struct scene *scene)
{
	bool measured = false;

	for (size_t i = 0; i < ARRAY_SIZE(any_size); i++) {
		struct setup setup = any_size[i];

		setup.width = scene->width;
		setup.height = scene->height;
		measured |= measure(&setup, scenes);
	}

	if (!measured)
		errx(2, "%s: no module is %ux%u dots", scene->name, scene->width, scene->height);
}

static void measure_all(const struct scene *scenes)
{
	puts("Link time of a frame in ms (simulated). \"scroll\" is 38400 baud with");
	puts("horizontal_scroll on. Every plan is replayed and checked for picture and flicker.");

	for (size_t i = 0; i < ARRAY_SIZE(standard); i++)
		measure(&standard[i], scenes);

	for (const struct scene *scene = scenes; scene; scene = scene->next)
		if (brings_new_size(scenes, scene))
			measure_size_of(scenes, scene);
}

/* Prints a line for each call of player_plan(), for callgrind's counts to be set beside. */
static void plan_only(const struct scene *scenes)
{
	for (const struct setup *setup = counted; setup < counted + ARRAY_SIZE(counted); setup++) {
		const struct scene *scene = next_fit(setup, scenes);
		struct player *p = new_player(setup);

		for (; scene; scene = next_fit(setup, scene->next)) {
			for (unsigned int i = 0; i < scene->frames; i++) {
				struct nvfd_plan_request request = request_for(setup, scene, i);

				player_plan(p, &request);
				printf("%s %s\t%s\n", setup->family, setup->link_name, scene->name);
			}
		}
		player_free(p);
	}
}

static void show_help(void)
{
	fputs("usage: planner-bench [-c CHART.svg | -p] [-u UPDATES] [DIRECTORY]\n\n"
	      "  -c         also draw a chart\n"
	      "  -p         only plan the 256x64 scenes, for counting instructions\n"
	      "  -u         take only so many updates of each scene\n"
	      "  DIRECTORY  holds streams of PBM frames to use instead of the built-in scenes\n",
	      stderr);
	exit(2);
}

int main(int argc, char **argv)
{
	static struct scene *scenes;
	const char *chart = NULL;
	unsigned int frames = UINT_MAX;
	bool counting = false;
	int option;

	while ((option = getopt(argc, argv, "c:pu:")) >= 0) {
		if (option == 'c')
			chart = optarg;
		else if (option == 'p')
			counting = true;
		else if (option == 'u' && atoi(optarg) > 0)
			frames = atoi(optarg) + 1;
		else
			show_help();
	}
	if (argc - optind > 1)
		show_help();

	if (optind < argc) {
		scenes_load(&scenes, argv[optind]);
	} else {
		scenes_generate(&scenes, 256, 64);
		if (!counting) {
			scenes_generate(&scenes, 256, 32);
			scenes_generate(&scenes, 240, 64);
		}
	}

	for (struct scene *scene = scenes; scene; scene = scene->next)
		scene->frames = min(scene->frames, frames);

	if (counting) {
		plan_only(scenes);
		return 0;
	}

	measure_all(scenes);
	if (chart)
		chart_save(chart);

	return missed;
}
