/* SPDX-License-Identifier: GPL-2.0-only */
/* The live view in the user's terminal, and the keyboard as the keypad. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include "sim.h"

struct console {
	const char *port_path;
	/* A terminal reports no key releases, so a key is held for a set time. */
	uint64_t release_at;
};

/* Take the terminal over until the program exits. */
void console_open(struct console *console, const char *port_path);
void console_draw(const struct console *console, const struct sim *sim);

/* Act on the keyboard, if @typed, and on the time. Returns false to quit. */
bool console_run(struct console *console, struct sim *sim, bool typed);

#endif /* CONSOLE_H */
