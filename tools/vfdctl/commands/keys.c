// SPDX-License-Identifier: GPL-2.0-only
/* keys: show scan codes, and make a keymap of them. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/keypad.h"
#include "util/bytes.h"
#include "util/wait.h"

#define SCANCODES	256
#define PAIR_INDENT	"\t\t     "

struct session {
	struct display display;
	int fd;
	unsigned int timeout_s;
	bool seen[SCANCODES];
	unsigned int keycodes[SCANCODES];
};

/* Shows the next press as it comes. Its scan code is below SCANCODES. */
static bool next_press(struct session *s, struct key_event *event)
{
	s64 deadline = deadline_after(s->timeout_s);

	while (keypad_next(&s->display, s->fd, deadline, event)) {
		if (event->action != KEY_ACTION_PRESS || (unsigned int)event->scancode >= SCANCODES)
			continue;
		fprintf(stderr, "scan code 0x%02x: %s\n", event->scancode,
			event->keycode ? key_name(event->keycode).text : "unbound");
		return true;
	}

	return false;
}

static void watch(struct session *s, unsigned int count)
{
	struct key_event event;
	unsigned int presses;

	fputs("Press keys; Ctrl-C ends.\n", stderr);
	for (presses = 0; (!count || presses < count) && next_press(s, &event); presses++) {
		s->seen[event.scancode] = true;
		s->keycodes[event.scancode] = event.keycode;
	}
}

static void learn(struct session *s, unsigned int keycode)
{
	struct key_event event;

	fprintf(stderr, "Press the key for %s.\n", key_name(keycode).text);
	for (;;) {
		if (!next_press(s, &event))
			die(EXIT_FAILURE, "no key was pressed for %s", key_name(keycode).text);
		if (!s->seen[event.scancode])
			break;
		note("that one is %s already; press another",
		     key_name(s->keycodes[event.scancode]).text);
	}
	s->seen[event.scancode] = true;
	s->keycodes[event.scancode] = keycode;
}

static void print_scancodes(const struct session *s)
{
	const char *before = "noritake,scancodes = ";
	unsigned int i;

	for (i = 0; i < SCANCODES; i++) {
		if (!s->seen[i])
			continue;
		printf("%s<0x%02x %s>", before, i, key_name(s->keycodes[i]).text);
		before = ",\n" PAIR_INDENT;
	}
	puts(";");
}

/* A button's scan code is its line, and the driver reads no noritake,scancodes for it. */
static void print_buttons(const struct session *s)
{
	struct bytes lines = { }, names = { };
	unsigned int i;

	for (i = 0; i < SCANCODES; i++) {
		const char *gap = lines.len ? " " : "";

		if (!s->seen[i])
			continue;
		bytes_puts(&lines, value_printf("%s%u", gap, i).text);
		bytes_puts(&names, value_printf("%s%s", gap, key_name(s->keycodes[i]).text).text);
	}
	printf("noritake,button-lines = <%s>;\nlinux,keycodes = <%s>;\n", lines.data, names.data);
	bytes_free(&lines);
	bytes_free(&names);
}

/* A touch pad's scan code counts the pads row by row. */
static void print_pads(const struct session *s)
{
	unsigned int i, columns = nvfd_family_of(&s->display.model)->touch->columns;
	const char *before = "linux,keymap = ";

	for (i = 0; i < SCANCODES; i++) {
		if (!s->seen[i])
			continue;
		printf("%s<MATRIX_KEY(%u, %u, %s)>", before, i / columns, i % columns,
		       key_name(s->keycodes[i]).text);
		before = ",\n\t       ";
	}
	puts(";");
}

/* Prints key codes as numbers, because udev spells some of their names differently. */
static void print_hwdb(const struct session *s)
{
	unsigned int i;

	puts("evdev:name:Noritake VFD keys:*");
	for (i = 0; i < SCANCODES; i++)
		if (s->seen[i])
			printf(" KEYBOARD_KEY_%02x=%u\n", i, s->keycodes[i]);
}

static _Noreturn void die_unbound(unsigned int scancode)
{
	if (errno == EPERM)
		die(EXIT_FAILURE, "binding that key takes CAP_SYS_TTY_CONFIG; use sudo");
	die_errno("cannot bind scan code 0x%02x", scancode);
}

static bool repeats_keys(int fd)
{
	unsigned int delay_and_period[2];

	return !ioctl(fd, EVIOCGREP, delay_and_period);
}

/* The grab keeps the key from the console, and gets it even if keys_to says "terminal". */
static int read_key(unsigned int timeout_s)
{
	struct display display = display_choose();
	int fd = display_open(&display, NODE_KEYS, O_RDONLY);
	s64 deadline = deadline_after(timeout_s);
	struct key_event press, event;

	if (ioctl(fd, EVIOCGRAB, 1)) {
		if (errno == EBUSY)
			die(EXIT_FAILURE, "another program has grabbed the keys");
		display_failed(&display, errno);
	}

	do {
		if (!keypad_next(&display, fd, deadline, &press))
			return EXIT_FAILURE;
	} while (press.action != KEY_ACTION_PRESS || press.keycode == KEY_RESERVED);
	puts(key_name(press.keycode).text);
	fflush(stdout);

	/* Without the grab, a key that is still held would repeat on the console. */
	while (repeats_keys(fd) && keypad_next(&display, fd, NO_DEADLINE, &event))
		if (event.action == KEY_ACTION_RELEASE && event.keycode == press.keycode)
			break;
	close(fd);

	return EXIT_SUCCESS;
}

static int run_keys(char **operands)
{
	struct session s = { .timeout_s = opt_number("timeout", 0, 86400, 0) };
	unsigned int i, seen = 0, count = opt_number("count", 0, U16_MAX, 0);
	bool hwdb = opt_choice("format", 0);

	if (opt("read") && (operands[0] || opt("count") || opt("format") || opt("apply")))
		usage_error("--read takes no keys, and no other option but --timeout");
	if (opt("read"))
		return read_key(s.timeout_s);

	for (i = 0; operands[i]; i++)
		key_by_name(operands[i]);
	if (operands[0] ? opt("count") : opt("apply"))
		usage_error("--apply needs the names of keys, and --count takes none");

	s.display = display_choose();
	s.fd = display_open(&s.display, NODE_KEYS, O_RDONLY);
	/* The keys would otherwise type into the console too. */
	ioctl(s.fd, EVIOCGRAB, 1);
	catch_stop_signals();

	if (!operands[0])
		watch(&s, count);
	for (i = 0; operands[i]; i++)
		learn(&s, key_by_name(operands[i]));

	for (i = 0; i < SCANCODES; i++) {
		unsigned int binding[] = { i, s.keycodes[i] };

		seen += s.seen[i];
		if (s.seen[i] && opt("apply") && ioctl(s.fd, EVIOCSKEYCODE, binding))
			die_unbound(i);
	}
	close(s.fd);

	if (!seen)
		return EXIT_SUCCESS;
	if (hwdb)
		print_hwdb(&s);
	else if (display_is(&s.display, "features", "keypad"))
		print_scancodes(&s);
	else if (display_is(&s.display, "features", "touch"))
		print_pads(&s);
	else
		print_buttons(&s);

	return EXIT_SUCCESS;
}

const struct command keys_command = {
	.name = "keys",
	.operands = "[KEY]...",
	.summary = "show scan codes and print a keymap; asks for each KEY named",
	.max_operands = ANY_NUMBER,
	FLAGS({ "read", NULL, "only print the name of the next key, for a script" },
	      { "count", "N", "end after N presses", 'c' },
	      { "timeout", "SECONDS", "end when no key is pressed for this long", 't' },
	      { "format", "devicetree|hwdb", "of the keymap (default devicetree)" },
	      { "apply", NULL, "also bind the keys now, until the driver is reloaded" }),
	.run = run_keys,
};
