// SPDX-License-Identifier: GPL-2.0-only
/* A buffer that grows. */

#include <string.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/bytes.h"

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

void bytes_puts(struct bytes *bytes, const char *text)
{
	bytes_put(bytes, text, strlen(text));
}

void bytes_put16(struct bytes *bytes, const u16 *values, size_t count)
{
	for (; count--; values++)
		emit(bytes, *values, *values >> 8);
}

/* Removes the first @count. */
void bytes_drop(struct bytes *bytes, size_t count)
{
	bytes->len -= count;
	memmove(bytes->data, bytes->data + count, bytes->len + 1);
}

/* Return: how many were written. If that is not all, errno says why. */
size_t bytes_write(const struct bytes *bytes, int fd)
{
	size_t done = 0;

	while (done < bytes->len) {
		ssize_t count = write(fd, bytes->data + done, bytes->len - done);

		if (count < 0)
			break;
		done += count;
	}

	return done;
}

void bytes_free(struct bytes *bytes)
{
	free(bytes->data);
	*bytes = (struct bytes){ };
}
