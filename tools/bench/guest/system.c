// SPDX-License-Identifier: GPL-2.0-only
/* Time, and small files. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * SECOND + time.tv_nsec;
}

void sleep_until(long long time)
{
	struct timespec until = { time / SECOND, time % SECOND };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

void sleep_about(long long least, long long spread)
{
	sleep_until(now() + least + drand48() * spread);
}

size_t read_file(const char *path, char *buffer, size_t size)
{
	FILE *file = fopen(path, "r");
	size_t len;

	if (!file)
		err(1, "%s", path);
	len = fread(buffer, 1, size - 1, file);
	buffer[len] = '\0';
	fclose(file);

	return len;
}

void write_file(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		err(1, "%s", path);
	close(fd);
}

long long read_number(const char *path, const char *name)
{
	char text[4096], *rest = text;

	read_file(path, text, sizeof(text));
	while (rest) {
		char *line = strsep(&rest, "\n");

		if (!strncmp(line, name, strlen(name)))
			return strtoll(line + strlen(name), NULL, 0);
	}

	errx(1, "%s has no %s", path, name);
}

bool is_k61x(void)
{
	char family[16];

	read_file(VFD "family", family, sizeof(family));

	return strstr(family, "k61x");
}

void report(const char *name, double value)
{
	printf("%s %.3f\n", name, value);
	fflush(stdout);
}
