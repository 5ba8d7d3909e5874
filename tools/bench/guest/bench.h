/* SPDX-License-Identifier: GPL-2.0-only */
/* End-to-end measurements of the first display, in the VM. Any failure is fatal. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "canvas.h"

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
bool is_k61x(void);
void report(const char *name, double value);

/* screen.c */
enum stream {
	STREAM_NOISE,	/* every byte changes */
	STREAM_DOTS,	/* the shortest commands */
	STREAM_CURVE,	/* the most planning for its link time */
	STREAMS
};

struct screen {
	int fd;
	int width;
	int height;
	size_t bytes;
	/* Twice the size of the screen; a frame is any window of it. */
	uint32_t *texture[STREAMS];
};

void screen_open(struct screen *s);
void screen_close(struct screen *s);
void screen_make_streams(struct screen *s);
const uint32_t *screen_frame(const struct screen *s, enum stream which, int number);
void screen_write(const struct screen *s, const uint32_t *frame);
/* Returns the pixels of @dots, which are the caller's to free. */
uint32_t *screen_render(const struct screen *s, const struct nvfd_dots *dots);
/* Returns how long it takes from write() until fsync() returns. */
long long screen_show(const struct screen *s, const struct nvfd_dots *dots);
/* Returns the simulated glass as rows of bits, which are valid until the next call. */
const unsigned char *screen_glass(const struct screen *s);
/* Whether the glass equals @dots from column @left on. */
bool screen_shows(const struct screen *s, const struct nvfd_dots *dots, int left);
void screen_wait(const struct screen *s);
/* Draws 60 frames a second for @duration. */
void screen_animate(const struct screen *s, enum stream which, long long duration);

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
void measure_burst(const struct screen *s);
void measure_freshness(const struct screen *s);

/* latency.c */
void measure_first_byte(const struct screen *s);
void measure_keys(const struct screen *s, bool are_pads);

/* response.c */
void measure_pages(const struct screen *s);
void measure_tick(const struct screen *s);
void measure_beside_video(const struct screen *s);

/* scenes.c */
void measure_scenes(const struct screen *s, int updates, bool with_baselines);

/* text.c */
void measure_text(void);

/* rest.c */
void measure_rest(const struct screen *s);
void measure_memory(void);
void measure_boot(void);

#endif /* BENCH_H */
