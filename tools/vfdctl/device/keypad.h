/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the display's input device. */
#ifndef VFDCTL_KEYPAD_H
#define VFDCTL_KEYPAD_H

#include "device/display.h"

#define NO_SCANCODE	(-1)

enum key_action { KEY_ACTION_RELEASE, KEY_ACTION_PRESS };

/* @keycode is KEY_RESERVED for a scan code that is bound to nothing. */
struct key_event {
	enum key_action action;
	int scancode;
	unsigned int keycode;
};

bool keypad_next(const struct display *display, int fd, s64 deadline_ms, struct key_event *event);
struct value key_name(unsigned int keycode);
unsigned int key_by_name(const char *name);

#endif /* VFDCTL_KEYPAD_H */
