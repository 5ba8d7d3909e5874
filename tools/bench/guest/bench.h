/* SPDX-License-Identifier: GPL-2.0-only */
/* End-to-end measurements of the first display, in the VM. Any failure is fatal. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define VFD	"/sys/class/vfd/vfd0/"
#define SIM	"/sys/kernel/debug/vfd-sim/0/"

#define MS	1000000LL
#define SECOND	(1000 * MS)

/* system.c. Times are in nanoseconds of the monotonic clock, which the simulator shares. */
long long now(void);
void sleep_until(long long time);
/* Sleeps for @least and up to @spread more, so that no timer is met in one phase only. */
void sleep_about(long long least, long long spread);
size_t read_file(const char *path, char *buffer, size_t size);
void write_file(const char *path, const char *text);
/* The number after the line's start @name, or the first number if @name is empty. */
long long read_number(const char *path, const char *name);
void report(const char *name, double value);

/* screen.c */
enum scene {
	SCENE_NOISE,	/* every byte changes */
	SCENE_DOTS,	/* the shortest commands */
	SCENE_CURVE,	/* the most planning for its link time */
	SCENES
};

struct screen {
	int fd;
	int width;
	int height;
	size_t bytes;
	/* Twice the size of the screen; a frame is any window of it. */
	uint32_t *texture[SCENES];
};

void screen_open(struct screen *s);
const uint32_t *screen_frame(const struct screen *s, enum scene which, int number);
void screen_write(const struct screen *s, const uint32_t *frame);
void screen_wait(const struct screen *s);
/* Draws 60 frames a second for @duration. */
void screen_animate(const struct screen *s, enum scene which, long long duration);

/* trace.c */
struct wire_byte {
	long long time;
	unsigned int value;
};

void trace_clear(void);
/* Returns the number of bytes since trace_clear(); they are valid until the next call. */
size_t trace_read(const struct wire_byte **bytes);
/* The first byte from @i on that is not part of a K61x query, or @count. */
size_t trace_skip_queries(const struct wire_byte *bytes, size_t count, size_t i);
/* What checksums have cost a K61x since @start; the trace must begin at rest, in @write_mode. */
long long trace_checking_time(unsigned int write_mode, long long start);

/* stream.c */
void measure_streaming(const struct screen *s);
void measure_freshness(const struct screen *s);

/* latency.c */
void measure_first_byte(const struct screen *s);
void measure_keys(const struct screen *s);

/* rest.c */
void measure_rest(const struct screen *s);
void measure_memory(void);

#endif /* BENCH_H */
