// SPDX-License-Identifier: GPL-2.0-only
/* Reading and writing the files of sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#include "device/sysfs.h"

struct value sysfs_read(const char *format, ...)
{
	struct value value = { };
	char path[PATH_MAX];
	va_list args;
	FILE *file;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	file = fopen(path, "re");
	if (!file)
		return value;
	if (fgets(value.text, sizeof(value.text), file))
		value.text[strcspn(value.text, "\n")] = 0;
	fclose(file);

	return value;
}

/* The name of what a link leads to. */
struct value sysfs_target(const char *format, ...)
{
	char link[PATH_MAX], path[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(link, sizeof(link), format, args);
	va_end(args);

	return value_printf("%s", realpath(link, path) ? basename(path) : "");
}

void sysfs_write(const char *directory, const char *name, const char *text)
{
	struct value path = value_printf("%s/%s", directory, name);
	int fd = open(path.text, O_WRONLY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		die(EXIT_FAILURE, "no permission to write %s; use sudo", path.text);
	if (fd < 0 || write(fd, text, strlen(text)) < 0)
		die_errno("cannot write %s to %s", text, path.text);
	close(fd);
}
