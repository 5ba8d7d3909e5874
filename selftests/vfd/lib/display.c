// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display.h"
#include "fbdev.h"

static const char *bus_of(const struct board *board)
{
	if (board_link_is(board, "uart"))
		return "serial";
	return board_link_is(board, "parallel") ? "platform" : board->link;
}

static bool is_wired_to(const char *device, const struct board *board)
{
	return strstr(device, format("/vfd-sim-%u/", board->index));
}

bool display_find(struct display *d, const struct board *board)
{
	char path[PATH_MAX];
	struct picture glass;
	glob_t devices;

	sim_glass(board, &glass);
	*d = (struct display){ .board = board, .width = glass.width, .height = glass.height };

	if (glob(format("/sys/bus/%s/devices/*/modalias", bus_of(board)), 0, NULL, &devices))
		return false;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		*strrchr(devices.gl_pathv[i], '/') = '\0';
		if (realpath(devices.gl_pathv[i], path) && is_wired_to(path, board))
			snprintf(d->device, sizeof(d->device), "%s", devices.gl_pathv[i]);
	}
	globfree(&devices);

	snprintf(d->driver, sizeof(d->driver), "/sys/bus/%s/drivers/noritake-vfd-%s",
		 bus_of(board), board_link_is(board, "uart") ? "serdev" : board->link);
	return d->device[0];
}

static void restore_attributes(const struct display *d)
{
	/* A refresh would come at a time that depends on the tests before. */
	attr_set(d, "refresh_interval", "0");
	attr_set(d, "idle_dim", "0");
	attr_set(d, "idle_off", "0");
	backlight_set(d, "bl_power", 0);
	backlight_set(d, "brightness", backlight_get(d, "max_brightness"));
	if (!is_graphic(d->board))
		return;
	attr_set(d, "dither", "threshold");
	attr_set(d, "threshold", "128");
}

static void raw_blank_first_page(const struct display *d)
{
	unsigned int size = d->width * d->height / 8;
	uint8_t command[8 + MAX_WIDTH * MAX_HEIGHT / 8] = {
		0x02, 'D', 0xff, 'F', 0, 0, size, size >> 8,
	};

	raw_once(d, command, 8 + size);
}

/* VFD_IOC_RESET would do too, but at the price of thousands of filler bytes. */
static void make_blank(const struct display *d)
{
	struct fbdev fb;

	if (is_graphic(d->board)) {
		fb_open(&fb, d);
		fb_set_mode(&fb, 32, 1);
		ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK);
		memset(fb_map(&fb), 0, fb.fix.smem_len);
		fb_sync(&fb);
		fb_close(&fb);
	}
	if (is_k61x(d->board))
		raw_once(d, BYTES("\x19\x1b\x42"));
	else if (is_dma(d->board))
		raw_blank_first_page(d);
	else if (is_gu7000(d->board) || is_gu3000(d->board))
		raw_once(d, BYTES("\x1b\x40"));
	else
		raw_once(d, BYTES("\x1b\x49"));
}

static void wait_until_up(const struct display *d)
{
	if (!WITHIN(PATIENCE_MS, display_is_up(d)))
		die("%s is still %s", d->board->name, attr_get(d, "state"));
}

void display_as_booted(struct display *d, const struct board *board)
{
	if (!display_find(d, board) || !display_is_bound(d))
		die("%s has no driver", board->name);
	d->eeprom_writes = board_has(board, "keypad");
	seed_random(board->index);
}

void display_prepare(struct display *d, const struct board *board)
{
	if (!display_find(d, board))
		die("there is no device for %s", board->name);
	if (!display_is_bound(d))
		display_bind(d);
	wait_until_up(d);
	if (board_has(board, "leds") && !WITHIN(PATIENCE_MS, find_path("/sys/class/leds/vfd:1")))
		die("the LEDs have not appeared");
	make_blank(d);
	restore_attributes(d);
	raw_once(d, BYTES(""));

	d->eeprom_writes = 0;
	sim_control(board, "clear-stats");
	sim_trace_clear(board);
	seed_random(board->index);
}

/* Health checks and refreshes of idle displays would take most of the host's time. */
static void silence_others(const struct board *board)
{
	char path[PATH_MAX];
	glob_t devices;

	if (glob("/sys/class/vfd/vfd*", 0, NULL, &devices))
		return;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *vfd = devices.gl_pathv[i];

		if (!realpath(format("%s/device", vfd), path) || is_wired_to(path, board))
			continue;
		if (strstr(read_line(format("%s/features", vfd)), "replies"))
			write_file(format("%s/driver/unbind", path), strrchr(path, '/') + 1);
		else
			write_file(format("%s/refresh_interval", vfd), "0");
	}
	globfree(&devices);
}

void display_setup(struct display *d, const struct board *board)
{
	silence_others(board);
	display_prepare(d, board);
}

bool display_teardown(struct display *d)
{
	const struct board *board = d->board;

	sim_control(board, "clear-faults\nstuck-busy 0\nopen-busy 0\nabsent 0");
	if (!board_link_is(board, "parallel"))
		sim_control(board, "bus-error 0");
	/* A release on the heels of a press is held back as a bounce, into the next test. */
	if (has_keypad(board) || board_has(board, "buttons"))
		sleep_ms(20);
	if (is_k61x(board))
		sim_control(board, "release\nport ff");
	if (!d->faulted)
		return sim_unharmed(board, d->eeprom_writes);

	note("the faults caused %lld overruns, %lld bad commands, %lld stray EEPROM writes",
	     sim_stat(board, "overruns"), sim_stat(board, "bad_commands"),
	     sim_stat(board, "eeprom_writes") - d->eeprom_writes);
	return !is_packet(board) || sim_stat(board, "eeprom_writes") == d->eeprom_writes;
}

const char *display_path(const struct display *d, const char *pattern)
{
	return find_path(format("%s/%s", d->device, pattern));
}

static const char *existing_path(const struct display *d, const char *pattern)
{
	const char *path = display_path(d, pattern);

	if (!path)
		die("%s has no %s", d->board->name, pattern);
	return path;
}

const char *display_node(const struct display *d, const char *pattern)
{
	const char *path = display_path(d, pattern);

	if (!path)
		return NULL;
	return format("/dev%s%s", strstr(pattern, "event") ? "/input" : "", strrchr(path, '/'));
}

int display_open(const struct display *d, const char *pattern, int flags)
{
	existing_path(d, pattern);
	return open_file(display_node(d, pattern), flags);
}

static const char *attr_path(const struct display *d, const char *name)
{
	return existing_path(d, format("%s/%s", RAW_DEVICE, name));
}

const char *attr_get(const struct display *d, const char *name)
{
	return read_line(attr_path(d, name));
}

long attr_number(const struct display *d, const char *name)
{
	return atol(attr_get(d, name));
}

bool attr_is(const struct display *d, const char *name, const char *value)
{
	return !strcmp(attr_get(d, name), value);
}

int attr_try(const struct display *d, const char *name, const char *value)
{
	return try_write_file(attr_path(d, name), value);
}

void attr_set(const struct display *d, const char *name, const char *value)
{
	write_file(attr_path(d, name), value);
}

long backlight_get(const struct display *d, const char *name)
{
	return atol(read_line(existing_path(d, format("backlight/vfd*/%s", name))));
}

void backlight_set(const struct display *d, const char *name, long value)
{
	write_file(existing_path(d, format("backlight/vfd*/%s", name)), format("%ld", value));
}

bool display_is_up(const struct display *d)
{
	return strstr(attr_get(d, "state"), "verified");
}

bool display_is_bound(const struct display *d)
{
	return display_path(d, "driver");
}

void display_unbind(const struct display *d)
{
	write_file(format("%s/unbind", d->driver), strrchr(d->device, '/') + 1);
}

int display_try_bind(struct display *d)
{
	/* Starting the key scan is the one EEPROM write that a bind may make. */
	d->eeprom_writes += board_has(d->board, "keypad");
	return try_write_file(format("%s/bind", d->driver), strrchr(d->device, '/') + 1);
}

void display_bind(struct display *d)
{
	int error = display_try_bind(d);

	if (error)
		die("bind %s: %s", d->board->name, strerror(error));
	wait_until_up(d);
}

void raw_send(int fd, const void *bytes, size_t count)
{
	write_all(fd, bytes, count);
	if (fsync(fd))
		die("fsync: %m");
}

void raw_once(const struct display *d, const void *bytes, size_t count)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	raw_send(fd, bytes, count);
	close(fd);
}

uint8_t raw_query(int fd, const void *bytes, size_t count)
{
	uint8_t reply;

	write_all(fd, bytes, count);
	if (!(poll_for(fd, POLLIN, PATIENCE_MS) & POLLIN) || read(fd, &reply, 1) != 1)
		die("a query got no reply");
	return reply;
}
