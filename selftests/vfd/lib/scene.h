/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Something on the glass that the driver is to keep right, for tests that suit
 * any display: a picture in the framebuffer, or else text on the terminal.
 */
#ifndef SCENE_H
#define SCENE_H

#include "fbdev.h"

struct scene {
	const struct display *display;
	struct fbdev fb;
	struct picture picture;
	int tty;
	char text[64];
};

/* Show a first scene, and wait for it. */
void scene_start(struct scene *scene, const struct display *d);
void scene_close(struct scene *scene);
/* Change it at random, by a few dozen bytes' worth, without waiting. */
void scene_change(struct scene *scene);
/* Whether the glass shows it within @ms; logs the difference if not. */
bool scene_shown(const struct scene *scene, unsigned int ms);

/* The time that a whole frame of noise, or a full screen of text, takes to send. */
unsigned int scene_repaint_ms(struct scene *scene);

/* The raw command that moves the cursor to the start of the top row. */
struct bytes home_command(const struct board *board);
/* Clear the glass and write @text at the top, through /dev/vfdN. */
void raw_show_text(const struct display *d, const char *text);

#endif /* SCENE_H */
