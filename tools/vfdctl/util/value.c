// SPDX-License-Identifier: GPL-2.0-only
/* A short string that can be returned by value. */

#include <stdarg.h>

#include "util/value.h"

struct value value_printf(const char *format, ...)
{
	struct value value;
	va_list args;

	va_start(args, format);
	vsnprintf(value.text, sizeof(value.text), format, args);
	va_end(args);

	return value;
}
