// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#include "util.h"

#define STRING_SIZE	1024
#define NOBODY		65534
#define LONGEST_PAUSE_MS 500

static uint64_t random_state;

static void print_comment(const char *format, va_list args)
{
	char line[STRING_SIZE];

	vsnprintf(line, sizeof(line), format, args);
	fflush(stdout);
	dprintf(STDOUT_FILENO, "# %s\n", line);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_comment(format, args);
	va_end(args);
}

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_comment(format, args);
	va_end(args);
	_exit(EXIT_FAILURE);
}

static char *next_string(void)
{
	static char strings[16][STRING_SIZE];
	static unsigned int next;

	return strings[next++ % 16];
}

const char *format(const char *format, ...)
{
	char *string = next_string();
	va_list args;

	va_start(args, format);
	vsnprintf(string, STRING_SIZE, format, args);
	va_end(args);
	return string;
}

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

bool pause_before(int64_t deadline, unsigned int looks)
{
	int64_t left = deadline - now_ms();

	if (left > 0)
		sleep_ms(MIN(left, MIN(10 * looks, LONGEST_PAUSE_MS)));
	return left > 0;
}

int open_file(const char *path, int flags)
{
	int fd = open(path, flags | O_NOCTTY);

	if (fd < 0)
		die("open %s: %m", path);
	return fd;
}

size_t read_file(const char *path, void *buf, size_t size)
{
	int fd = open_file(path, O_RDONLY);
	size_t length = 0;
	ssize_t count = 0;

	while (length < size && (count = read(fd, buf + length, size - length)) > 0)
		length += count;
	if (count < 0)
		die("read %s: %m", path);
	close(fd);
	return length;
}

const char *read_line(const char *path)
{
	char *line = next_string();
	size_t length = read_file(path, line, STRING_SIZE - 1);

	if (length && line[length - 1] == '\n')
		length--;
	line[length] = '\0';
	return line;
}

int try_write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);
	int error;

	if (fd < 0)
		return errno;
	error = ERROR_OF(write(fd, text, strlen(text)));
	close(fd);
	return error;
}

void write_file(const char *path, const char *text)
{
	int error = try_write_file(path, text);

	if (error)
		die("write '%s' to %s: %s", text, path, strerror(error));
}

void write_all(int fd, const void *buf, size_t count)
{
	while (count) {
		ssize_t written = write(fd, buf, count);

		if (written <= 0)
			die("write, with %zu bytes to go: %m", count);
		buf += written;
		count -= written;
	}
}

const char *find_path(const char *pattern)
{
	const char *path;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return NULL;
	path = format("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

int poll_for(int fd, int events, int ms)
{
	struct pollfd poller = { .fd = fd, .events = events };

	if (TEMP_FAILURE_RETRY(poll(&poller, 1, ms)) < 0)
		die("poll: %m");
	return poller.revents;
}

pid_t spawn(void)
{
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child < 0)
		die("fork: %m");
	if (!child)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	return child;
}

int reap(pid_t child, unsigned int ms)
{
	int status;

	if (!WITHIN(ms, waitpid(child, &status, WNOHANG) == child))
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static void ignore_signal(int signal)
{
}

void catch_sigusr1(void)
{
	struct sigaction action = { .sa_handler = ignore_signal };

	sigaction(SIGUSR1, &action, NULL);
}

void suspend_and_resume(const char *stage)
{
	write_file("/sys/module/suspend/parameters/pm_test_delay", "0");
	write_file("/sys/power/pm_test", stage);
	write_file("/sys/power/state", "freeze");
}

void drop_privileges(void)
{
	if (setgid(NOBODY) || setuid(NOBODY))
		die("cannot become nobody: %m");
}

unsigned int setting(const char *name, unsigned int otherwise)
{
	return getenv(name) ? atoi(getenv(name)) : otherwise;
}

void seed_random(unsigned int stream)
{
	random_state = (uint64_t)setting("VFD_SEED", 1) << 32 | stream;
}

/* SplitMix64 */
uint32_t random_below(uint32_t limit)
{
	uint64_t z = random_state += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return (z ^ z >> 31) % limit;
}

int log_open(void)
{
	int log = open_file("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	lseek(log, 0, SEEK_END);
	return log;
}

unsigned int log_count(int log, const char *text)
{
	unsigned int count = 0;
	char record[8192];
	ssize_t length;

	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		*strchrnul(record, '\n') = '\0';
		if (LOG_PRI(atoi(record)) == LOG_DEBUG || !strstr(record, text))
			continue;
		if (count++ < 5)
			note("log: %s", strchr(record, ';') + 1);
	}
	if (errno != EAGAIN)
		die("the kernel's log has overflowed: %m");
	return count;
}

long memory_kib(const char *name)
{
	char text[4096] = "";
	const char *line;

	read_file("/proc/meminfo", text, sizeof(text) - 1);
	line = strstr(text, format("%s:", name));
	if (!line)
		die("/proc/meminfo has no %s", name);
	return atol(line + strlen(name) + 1);
}
