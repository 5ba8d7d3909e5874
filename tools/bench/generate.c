// SPDX-License-Identifier: GPL-2.0-only
/* The benchmark's own scenes. Each draws frame number @t from nothing. */

#include <linux/kernel.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "canvas.h"
#include "random.h"
#include "scene.h"

#define FRAMES		21
#define TEXT_MAX	128

/* A number below @limit that depends on @a and @b alone. */
static int pick(int a, int b, int limit)
{
	u64 seed = a * 0x9e3779b97f4a7c15ULL ^ b * 0xc2b2ae3d27d4eb4fULL;

	random_next(&seed, limit);
	seed ^= seed >> 29;

	return random_next(&seed, limit);
}

/* Returns sentence number @number, valid until the next call. */
static const char *sentence(int number, int words)
{
	static const char *const vocabulary[] = {
		"valve", "Pump", "pressure", "open", "tank", "level", "alarm", "OK", "flow", "42",
		"heater", "idle", "Zone", "manual", "filter", "due", "supply", "7.5", "high", "fan",
	};
	static char text[TEXT_MAX];
	int len = 0;

	for (int i = 0; i < words && len < TEXT_MAX; i++)
		len += snprintf(text + len, TEXT_MAX - len, "%s ",
				vocabulary[pick(number, i, ARRAY_SIZE(vocabulary))]);

	return text;
}

/* Goes to and fro between 0 and @limit. */
static int bounce(int position, int limit)
{
	return limit - abs(position % (2 * limit) - limit);
}

static void draw_balls(struct canvas *c, int t)
{
	for (int i = 0; i < 4; i++) {
		int x = bounce(pick(i, 0, 400) + t * (2 + i), c->width - 11);
		int y = bounce(pick(i, 1, 100) + t * (1 + i % 2), c->height - 11);

		for (int dx = -5; dx <= 5; dx++)
			for (int dy = -5; dy <= 5; dy++)
				if (dx * dx + dy * dy < 30)
					canvas_dot(c, x + 5 + dx, y + 5 + dy, INK_LIT);
	}
}

static void draw_clock(struct canvas *c, int t)
{
	int seconds = 9 * 3600 + 59 * 60 + 48 + t;
	char text[TEXT_MAX];

	snprintf(text, sizeof(text), "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60,
		 seconds % 60);
	canvas_text(c, 40, c->height / 2 - 11, 3, text);
}

static void draw_gauges(struct canvas *c, int t)
{
	for (int row = 0; (row + 1) * 10 <= c->height; row++) {
		int value = 50 + 45 * sin(row * 2 + t * 0.07 * (row + 1));
		char text[TEXT_MAX];

		snprintf(text, sizeof(text), "Tank %d %3d%%", row + 1, value);
		canvas_text(c, 2, row * 10 + 1, 1, text);
		canvas_frame(c, 80, row * 10 + 1, 154, 8, INK_LIT);
		canvas_fill(c, 82, row * 10 + 3, value * 3 / 2, 4, INK_LIT);
	}
}

static void draw_log(struct canvas *c, int t)
{
	for (int row = 0; row < c->height / 8; row++)
		canvas_text(c, 0, row * 8, 1, sentence(t + row, 3 + pick(t + row, 99, 6)));
}

static void draw_marquee(struct canvas *c, int t)
{
	canvas_text(c, 2, 1, 1, "Now playing");
	canvas_text(c, -3 * t, c->height - 19, 2, sentence(1, 12));
}

static void draw_menu(struct canvas *c, int t)
{
	int rows = c->height / 9;

	for (int row = 0; row < rows; row++)
		canvas_text(c, 4, row * 9 + 1, 1, sentence(row, 3));
	canvas_fill(c, 0, bounce(t, rows - 1) * 9, c->width, 9, INK_INVERT);
}

static void draw_meter(struct canvas *c, int t)
{
	for (int bar = 0; bar < c->width / 10; bar++) {
		int level = 0;

		/* A bar jumps up, and sinks slowly. */
		for (int age = 0; age < 8; age++)
			level = max(level, pick(bar, t - age, c->height) - age * c->height / 12);
		canvas_fill(c, bar * 10, c->height - level, 8, level, INK_LIT);
	}
}

static void draw_noise(struct canvas *c, int t)
{
	u64 seed = t;

	for (int x = 0; x < c->width; x++)
		for (int y = 0; y < c->height; y++)
			canvas_dot(c, x, y, random_next(&seed, 2));
}

static void draw_pages(struct canvas *c, int t)
{
	canvas_fill(c, 0, 0, c->width, 9, INK_LIT);
	canvas_text(c, 3, 1, 1, sentence(t, 2));
	for (int y = 12; y + 7 <= c->height; y += 11) {
		if (pick(t, y, 4))
			canvas_text(c, 6, y, 1, sentence(t * 100 + y, 1 + pick(y, t, 6)));
		else
			canvas_fill(c, 6, y, 20 + pick(y, t, 180), 7, INK_LIT);
	}
}

static void draw_plasma(struct canvas *c, int t)
{
	static const u8 bayer[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 },
	};

	for (int x = 0; x < c->width; x++) {
		for (int y = 0; y < c->height; y++) {
			double level = sin(x / 23.0 + t * 0.15) +
				       sin(hypot(x - 90, y) / 13 - t * 0.1);

			canvas_dot(c, x, y, 8 + 4 * level > bayer[y % 4][x % 4] + 0.5);
		}
	}
}

static void draw_curve(struct canvas *c, int t, double (*level)(int x, int t))
{
	for (int x = 0; x < c->width; x++) {
		int from = (1 + level(x - 1, t)) * (c->height - 1) / 2;
		int to = (1 + level(x, t)) * (c->height - 1) / 2;

		canvas_fill(c, x, min(from, to), 1, abs(to - from) + 1, INK_LIT);
	}
}

static double trend_level(int x, int t)
{
	return 0.6 * sin((x + t) / 31.0) + 0.25 * sin((x + t) / 5.3) + pick(x + t, 0, 100) / 1000.0;
}

static void draw_trend(struct canvas *c, int t)
{
	draw_curve(c, t, trend_level);
}

static double wave_level(int x, int t)
{
	return 0.9 * sin(x / 17.0 + t * 0.9) * cos(x / 70.0 - t * 0.2);
}

static void draw_wave(struct canvas *c, int t)
{
	draw_curve(c, t, wave_level);
}

static void draw_stars(struct canvas *c, int t)
{
	for (int i = 0; i < c->height; i++)
		canvas_dot(c, (pick(i, 0, c->width) + t * (1 + i % 4)) % c->width,
			   pick(i, 1, c->height), INK_LIT);
}

void scenes_generate(struct scene **list, unsigned int width, unsigned int height)
{
	static const struct {
		const char *name;
		void (*draw)(struct canvas *c, int t);
	} kinds[] = {
		{ "balls", draw_balls }, { "clock", draw_clock }, { "gauges", draw_gauges },
		{ "log", draw_log }, { "marquee", draw_marquee }, { "menu", draw_menu },
		{ "meter", draw_meter }, { "noise", draw_noise }, { "pages", draw_pages },
		{ "plasma", draw_plasma }, { "stars", draw_stars }, { "trend", draw_trend },
		{ "wave", draw_wave },
	};
	struct canvas c = { .width = width, .height = height };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		struct scene *scene = scene_add(list, kinds[i].name, width, height);

		for (int t = 0; t < FRAMES; t++) {
			canvas_clear(&c);
			kinds[i].draw(&c, t);
			*scene_add_frame(scene) = c.dots;
		}
	}
}
