// SPDX-License-Identifier: GPL-2.0-only
/* Reading the display's input device. */

#include <errno.h>
#include <linux/input.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/keypad.h"
#include "util/wait.h"

#define KEY(name)	{ #name, name },

static const struct {
	const char *name;
	unsigned int code;
} keys[] = {
#include "key-names.h"
};

struct value key_name(unsigned int keycode)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == keycode)
			return value_printf("%s", keys[i].name);

	return value_printf("%u", keycode);
}

/* Takes KEY_UP, or just "up". */
unsigned int key_by_name(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(keys); i++)
		if (!strcasecmp(keys[i].name, name) ||
		    (keys[i].name[0] == 'K' && !strcasecmp(keys[i].name + strlen("KEY_"), name)))
			return keys[i].code;

	usage_error("unknown key '%s'; <linux/input-event-codes.h> has the names", name);
}

/* Repeats are left out. Return: false at the deadline or a stop signal. */
bool keypad_next(const struct display *display, int fd, s64 deadline_ms, struct key_event *event)
{
	int scancode = NO_SCANCODE;
	struct input_event in;

	while (wait_readable(fd, deadline_ms)) {
		if (read(fd, &in, sizeof(in)) < 0)
			display_failed(display, errno);

		*event = (struct key_event){ KEY_ACTION_PRESS, scancode, KEY_RESERVED };
		if (in.type == EV_MSC && in.code == MSC_SCAN) {
			scancode = in.value;
		} else if (in.type == EV_KEY && in.value <= KEY_ACTION_PRESS) {
			event->action = in.value;
			event->keycode = in.code;
			return true;
		} else if (in.type == EV_KEY) {
			scancode = NO_SCANCODE;
		} else if (in.type == EV_SYN && scancode != NO_SCANCODE) {
			return true;
		}
	}

	return false;
}
