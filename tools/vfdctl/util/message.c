// SPDX-License-Identifier: GPL-2.0-only
/* Messages on standard error, and exit statuses. */

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "util/message.h"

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
