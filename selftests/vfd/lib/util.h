/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Files, time, processes and the kernel's log. Throughout the library, a
 * function that has no way to report an error fails the test with die().
 */
#ifndef UTIL_H
#define UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define PATH_SIZE	256

#ifndef __printf
#define __printf(string, first)	__attribute__((format(printf, string, first)))
#endif

/* A string literal as a pointer and a length, for bytes that include zeros. */
#define ARGUMENTS(...)	__VA_ARGS__
#define BYTES(literal)	ARGUMENTS(literal, sizeof(literal) - 1)

struct bytes {
	const char *data;
	size_t count;
};

/* Whether @condition comes true within @ms. */
#define WITHIN(ms, condition) ({					\
	int64_t deadline_ = now_ms() + (ms);				\
	unsigned int looks_ = 0;					\
	bool met_;							\
									\
	while (!(met_ = (condition)) && pause_before(deadline_, ++looks_)) \
		;							\
	met_;								\
})

/* The errno of a call that returns -1, or 0 if it succeeds. */
#define ERROR_OF(call)	((call) < 0 ? errno : 0)

__printf(1, 2) void note(const char *format, ...);
__printf(1, 2) _Noreturn void die(const char *format, ...);

/* The result is good until format() has been called 16 more times. */
__printf(1, 2) const char *format(const char *format, ...);

int64_t now_ms(void);
void sleep_ms(unsigned int ms);
/* Sleep for longer the more @looks have been in vain. False if time is up. */
bool pause_before(int64_t deadline, unsigned int looks);

int open_file(const char *path, int flags);
size_t read_file(const char *path, void *buf, size_t size);
/* The file without its last newline; good for as long as format()'s result. */
const char *read_line(const char *path);
/* Returns 0 or the errno. */
int try_write_file(const char *path, const char *text);
void write_file(const char *path, const char *text);
void write_all(int fd, const void *buf, size_t count);
/* The first path that matches, or NULL; good for as long as format()'s result. */
const char *find_path(const char *pattern);
/* The events that poll() reports within @ms. */
int poll_for(int fd, int events, int ms);

/* fork(), with a child that does not outlive its parent. */
pid_t spawn(void);
/* The child's exit status, 128 + its signal, or -1 if it still runs after @ms. */
int reap(pid_t child, unsigned int ms);
/* Have SIGUSR1 interrupt system calls. */
void catch_sigusr1(void);
void drop_privileges(void);
/* Suspend as far as @stage, "freezer" or "devices", and resume: the guest has no way to wake. */
void suspend_and_resume(const char *stage);

/* The number in an environment variable, by which "make stress" asks for more. */
unsigned int setting(const char *name, unsigned int otherwise);

/* A seeded sequence, the same everywhere. VFD_SEED chooses another. */
void seed_random(unsigned int stream);
uint32_t random_below(uint32_t limit);

/* Start to follow the kernel's log. */
int log_open(void);
/* The number of new lines that hold @text, not counting debug messages. */
unsigned int log_count(int log, const char *text);

/* A line of /proc/meminfo, in KiB. */
long memory_kib(const char *name);

#endif /* UTIL_H */
