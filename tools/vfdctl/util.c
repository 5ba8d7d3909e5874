// SPDX-License-Identifier: GPL-2.0-only
/* Errors, memory, time and signals. */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

static PRINTF(1, 0) void vnote(const char *format, va_list args, const char *cause)
{
	fflush(stdout);
	fputs("vfdctl: ", stderr);
	vfprintf(stderr, format, args);
	if (cause)
		fprintf(stderr, ": %s", cause);
	fputc('\n', stderr);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vnote(format, args, NULL);
	va_end(args);
}

void die(int status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vnote(format, args, NULL);
	va_end(args);
	exit(status);
}

void die_errno(const char *format, ...)
{
	int error = errno;
	va_list args;

	va_start(args, format);
	vnote(format, args, strerror(error));
	va_end(args);
	exit(error == ENODEV ? EXIT_NO_DISPLAY : EXIT_FAILURE);
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		die(EXIT_FAILURE, "out of memory");

	return memory;
}

void *xrealloc(void *old, size_t count, size_t size)
{
	void *memory = reallocarray(old, count ?: 1, size);

	if (!memory)
		die(EXIT_FAILURE, "out of memory");

	return memory;
}

char *xasprintf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		die(EXIT_FAILURE, "out of memory");
	va_end(args);

	return text;
}

void bytes_put(struct bytes *bytes, const void *data, size_t len)
{
	if (bytes->len + len >= bytes->size) {
		bytes->size = 2 * (bytes->len + len) + 1;
		bytes->data = xrealloc(bytes->data, bytes->size, 1);
	}
	if (len)
		memcpy(bytes->data + bytes->len, data, len);
	bytes->len += len;
	bytes->data[bytes->len] = 0;
}

void bytes_put16(struct bytes *bytes, const u16 *values, size_t count)
{
	for (; count--; values++)
		emit(bytes, *values, *values >> 8);
}

void bytes_free(struct bytes *bytes)
{
	free(bytes->data);
	*bytes = (struct bytes){ };
}

/* Return: the bytes written. If they are fewer than @len, errno says why. */
size_t write_all(int fd, const void *data, size_t len)
{
	size_t done = 0;

	while (done < len) {
		ssize_t count = write(fd, (const u8 *)data + done, len - done);

		if (count < 0)
			break;
		done += count;
	}

	return done;
}

s64 now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return (s64)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP };
static sig_atomic_t stop_seen;

static void on_stop_signal(int signal)
{
	__atomic_store_n(&stop_seen, 1, __ATOMIC_RELAXED);
}

/* The first such signal only ends a wait, so that the command can tidy up. */
void catch_stop_signals(void)
{
	struct sigaction action = {
		.sa_handler = on_stop_signal,
		.sa_flags = SA_RESTART | SA_RESETHAND,
	};
	struct sigaction old;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(stop_signals); i++) {
		sigaction(stop_signals[i], NULL, &old);
		/* nohup(1) and a shell's "&" have decided otherwise. */
		if (old.sa_handler != SIG_IGN)
			sigaction(stop_signals[i], &action, NULL);
	}
}

bool stop_requested(void)
{
	return __atomic_load_n(&stop_seen, __ATOMIC_RELAXED);
}

/* Return: true on data or a hang-up, false at the deadline or a stop signal. */
bool wait_readable(int fd, s64 deadline_ms)
{
	s64 left = max_t(s64, deadline_ms - now_ms(), 0);
	struct timespec timeout = { left / 1000, left % 1000 * 1000000 };
	struct pollfd waiter = { .fd = fd, .events = POLLIN };
	sigset_t blocked, usual;
	unsigned int i;
	int ready = 0;

	/* A signal between the test and the wait must not be missed. */
	sigemptyset(&blocked);
	for (i = 0; i < ARRAY_SIZE(stop_signals); i++)
		sigaddset(&blocked, stop_signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, &usual);
	if (!stop_requested())
		ready = ppoll(&waiter, 1, deadline_ms == NO_DEADLINE ? NULL : &timeout, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	return ready > 0;
}

void sleep_until(s64 deadline_ms)
{
	wait_readable(-1, deadline_ms);
}
