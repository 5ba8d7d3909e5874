// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "scene.h"

#define TEXT_COLUMNS	12
#define SAMPLE_WIDTH	32

static void random_word(char *word)
{
	for (int i = 0; i < TEXT_COLUMNS; i++)
		word[i] = '!' + random_below('z' - '!');
	word[TEXT_COLUMNS] = '\0';
}

void scene_start(struct scene *scene, const struct display *d)
{
	scene->display = d;
	if (is_graphic(d->board)) {
		fb_start(&scene->fb, d, &scene->picture);
	} else {
		scene->tty = display_open(d, TTY_DEVICE, O_RDWR);
		write_all(scene->tty, BYTES("\033[?25l\033[2J"));
		scene_change(scene);
	}
	if (!scene_shown(scene, PATIENCE_MS))
		die("the first scene did not arrive");
}

void scene_close(struct scene *scene)
{
	if (is_graphic(scene->display->board))
		fb_close(&scene->fb);
	else
		close(scene->tty);
}

void scene_change(struct scene *scene)
{
	char top[TEXT_COLUMNS + 1], bottom[TEXT_COLUMNS + 1];
	struct picture *picture = &scene->picture;
	const char *output;

	if (is_graphic(scene->display->board)) {
		picture_box(picture, random_below(picture->width - 15),
			    random_below(picture->height - 7), 16, 16, PEN_NOISE);
		fb_write(&scene->fb, picture);
		return;
	}
	random_word(top);
	random_word(bottom);
	snprintf(scene->text, sizeof(scene->text), "%s\n%s", top, bottom);
	output = format("\033[H%s\033[2H%s", top, bottom);
	write_all(scene->tty, output, strlen(output));
}

bool scene_shown(const struct scene *scene, unsigned int ms)
{
	const struct board *board = scene->display->board;

	if (is_graphic(board))
		return sim_shows_within(board, &scene->picture, ms);
	if (WITHIN(ms, !strcmp(sim_text(board), scene->text)))
		return true;
	note("the glass has '%s', not '%s'", sim_text(board), scene->text);
	return false;
}

unsigned int scene_repaint_ms(struct scene *scene)
{
	const struct display *d = scene->display;
	int64_t start = now_ms();

	if (!is_graphic(d->board)) {
		scene_change(scene);
		scene_shown(scene, PATIENCE_MS);
		return (now_ms() - start) * (d->width / 6 * d->height / 8) / (2 * TEXT_COLUMNS);
	}
	picture_box(&scene->picture, 0, 0, SAMPLE_WIDTH, d->height, PEN_NOISE);
	fb_show(&scene->fb, &scene->picture);
	return (now_ms() - start) * d->width / SAMPLE_WIDTH;
}

struct bytes home_command(const struct board *board)
{
	if (is_k61x(board))
		return (struct bytes){ BYTES("\x10\x00\x07") };
	if (is_gu7000(board) || is_gu3000(board))
		return (struct bytes){ BYTES("\x1f\x24\x00\x00\x00\x00") };
	return (struct bytes){ BYTES("\x1b\x48\x00") };
}

void raw_show_text(const struct display *d, const char *text)
{
	const char clear[] = { 0x1a, 0x00, 0x1d, 0x12, 0, 0, d->width - 1, d->height - 1 };
	struct bytes home = home_command(d->board);
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	if (is_k61x(d->board))
		write_all(fd, clear, sizeof(clear));
	else
		write_all(fd, is_cu_t(d->board) ? "\x0e" : "\x0c", 1);
	write_all(fd, home.data, home.count);
	raw_send(fd, text, strlen(text));
	close(fd);
}
