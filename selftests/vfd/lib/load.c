// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"
#include "load.h"
#include "port.h"

/* Each file is closed and opened again after this many steps. */
#define STEPS_PER_OPEN	8

struct load_shared {
	atomic_bool stop;
	atomic_ulong done[MAX_WORKERS];
};

/**
 * struct worker - one kind of user
 * @name: for the log
 * @applies: whether a display has this interface
 * @pattern: its class device
 * @step: do one operation on the open node; returns whether it went well
 * @pause_ms: longest pause after a step
 */
struct worker {
	const char *name;
	bool (*applies)(const struct board *board);
	const char *pattern;
	bool (*step)(const struct display *d, int fd);
	unsigned int pause_ms;
};

struct bytes load_command(const struct board *board, unsigned int writer)
{
	static const struct bytes k61x[] = {
		{ BYTES("\x18\x06writer") }, { BYTES("\x18\x06second") },
	};
	static const struct bytes gu7000[] = {
		{ BYTES("\x1f\x28\x66\x11\x06\x00\x01\x00\x01writer") },
		{ BYTES("\x1f\x28\x66\x11\x06\x00\x01\x00\x01second") },
	};
	static const struct bytes dma[] = {
		{ BYTES("\x02\x44\xff\x46\x00\x00\x06\x00writer") },
		{ BYTES("\x02\x44\xff\x46\x00\x00\x06\x00second") },
	};
	static const struct bytes cu_t[] = {
		{ BYTES("\x1b\x43\xf0left.") }, { BYTES("\x1b\x43\xf1right") },
	};

	if (is_dma(board))
		return dma[writer];

	return (is_k61x(board) ? k61x : is_cu_t(board) ? cu_t : gu7000)[writer];
}

static bool write_split(const struct display *d, int fd, unsigned int writer)
{
	struct bytes command = load_command(d->board, writer);
	size_t first = 1 + random_below(command.count - 1);

	if (is_k61x(d->board) && write(fd, BYTES("\x10\x00\x00")) != 3)
		return false;
	if (write(fd, command.data, first) != first)
		return false;
	sleep_ms(random_below(30));
	return write(fd, command.data + first, command.count - first) == command.count - first;
}

static bool write_first(const struct display *d, int fd)
{
	return write_split(d, fd, 0);
}

static bool write_second(const struct display *d, int fd)
{
	return write_split(d, fd, 1);
}

static bool ask_checksum(const struct display *d, int fd)
{
	uint8_t sum;

	return write(fd, BYTES("\x1b\x43")) == 2 && poll_for(fd, POLLIN, PATIENCE_MS) &&
	       read(fd, &sum, 1) == 1 && sum == 0x5e;
}

static bool animate(const struct display *d, int fd)
{
	struct fb_fix_screeninfo fix;
	uint8_t *map;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return false;
	map = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (map == MAP_FAILED)
		return false;
	for (int i = 0; i < 8; i++)
		memset(map + random_below(fix.smem_len / 2 - 64), -random_below(2), 64);
	munmap(map, fix.smem_len);
	return pwrite(fd, BYTES("\xff\xff\xff\xff"), 4 * random_below(64)) == 4 &&
	       (random_below(4) || !fsync(fd));
}

static bool change_mode(const struct display *d, int fd)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return false;
	var.bits_per_pixel = 8 << random_below(3);
	var.yres_virtual = 2 * var.yres;
	var.yoffset = random_below(2) * var.yres;
	return !ioctl(fd, FBIOPUT_VSCREENINFO, &var) &&
	       !ioctl(fd, FBIOBLANK, FB_BLANK_NORMAL) && !ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK);
}

static bool print_line(const struct display *d, int fd)
{
	const char *line = format("line %u\n", random_below(1000));

	return write(fd, line, strlen(line)) == strlen(line);
}

static bool set_brightness(const struct display *d, int fd)
{
	const char *path = display_path(d, "backlight/vfd*/brightness");

	return path && !try_write_file(path, format("%u", 1 + random_below(3)));
}

static bool tap_key(const struct display *d, int fd)
{
	bool seen;

	if (ioctl(fd, EVIOCGRAB, 1))
		return false;
	sim_control(d->board, "press 1 1");
	seen = key_read(fd, 3000).value == 1;
	sim_control(d->board, "release");
	seen &= key_read(fd, 3000).code == KEY_5;
	sleep_ms(SCAN_MS);
	return !ioctl(fd, EVIOCGRAB, 0) && seen;
}

static bool watch_line(const struct display *d, int fd)
{
	struct gpio_v2_line_request request = {
		.offsets = { 4 },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING,
	};
	bool seen;

	if (ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request))
		return false;
	seen = line_get(request.fd) == 1;
	sim_control(d->board, "port ef");
	seen &= line_event(request.fd, 3000) && !line_get(request.fd);
	sim_control(d->board, "port ff");
	close(request.fd);
	sleep_ms(SCAN_MS);
	return seen;
}

/* The raw writers come first: load_commands_sent() relies on it. */
static const struct worker workers[] = {
	{ "first writer", is_any, RAW_DEVICE, write_first, 100 },
	{ "second writer", is_any, RAW_DEVICE, write_second, 100 },
	{ "checksum reader", has_replies, RAW_DEVICE, ask_checksum, 300 },
	{ "animation", is_graphic, FB_DEVICE, animate, 100 },
	{ "mode setter", is_graphic, FB_DEVICE, change_mode, 2000 },
	{ "terminal", is_any, TTY_DEVICE, print_line, 1000 },
	{ "backlight", is_any, RAW_DEVICE, set_brightness, 500 },
	{ "keys", has_keypad, KEY_DEVICE, tap_key, 200 },
	{ "port", has_port, GPIO_DEVICE, watch_line, 300 },
	{}
};

static bool work_on_one_file(const struct worker *worker, const struct display *d,
			     struct load_shared *shared)
{
	const char *node = display_node(d, worker->pattern);
	int fd = node ? open(node, O_RDWR | O_NOCTTY) : -1;
	bool good = fd >= 0;

	for (int i = 0; good && i < STEPS_PER_OPEN && !shared->stop; i++) {
		errno = 0;
		good = worker->step(d, fd);
		shared->done[worker - workers] += good;
		if (good)
			sleep_ms(random_below(worker->pause_ms));
	}
	if (fd >= 0)
		close(fd);
	return good;
}

static _Noreturn void work(const struct worker *worker, const struct display *d,
			   struct load_shared *shared, bool unsteady)
{
	seed_random(shared->done[worker - workers] << 16 | d->board->index << 8 |
		    (worker - workers));
	while (!shared->stop) {
		if (work_on_one_file(worker, d, shared))
			continue;
		if (!unsteady)
			die("the %s failed: %m", worker->name);
		sleep_ms(1 + random_below(100));
	}
	if (!shared->done[worker - workers])
		die("the %s got nothing done", worker->name);
	_exit(0);
}

static void start_worker(struct load *load, unsigned int index)
{
	load->workers[index] = spawn();
	if (!load->workers[index])
		work(load->kinds[index], load->display, load->shared, load->unsteady);
}

bool load_restart(struct load *load, unsigned int index, unsigned int ms)
{
	kill(load->workers[index], SIGKILL);
	if (reap(load->workers[index], ms) != 128 + SIGKILL) {
		note("the %s outlived SIGKILL", load->kinds[index]->name);
		return false;
	}

	start_worker(load, index);
	return true;
}

void load_start(struct load *load, const struct display *d, bool unsteady)
{
	load->display = d;
	load->unsteady = unsteady;
	load->count = 0;
	load->shared = mmap(NULL, sizeof(*load->shared), PROT_READ | PROT_WRITE,
			    MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (load->shared == MAP_FAILED)
		die("mmap: %m");

	for (const struct worker *worker = workers; worker->name; worker++) {
		if (!worker->applies(d->board))
			continue;
		load->kinds[load->count] = worker;
		start_worker(load, load->count++);
	}
}

unsigned long load_stop(struct load *load)
{
	unsigned long done = 0;
	bool good = true;

	load->shared->stop = true;
	for (unsigned int i = 0; i < load->count; i++) {
		int status = reap(load->workers[i], 4 * PATIENCE_MS);

		if (status)
			note("worker %u ended with status %d", i, status);
		good &= !status;
	}
	for (unsigned int i = 0; i < MAX_WORKERS; i++)
		done += load->shared->done[i];
	return good ? done : 0;
}

unsigned long load_commands_sent(const struct load *load, unsigned int writer)
{
	return load->shared->done[writer];
}
