// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <stdlib.h>

#include "cli.h"

unsigned int parse_number(const char *option, const char *text, unsigned int lowest,
			  unsigned int highest)
{
	char *end;
	unsigned long value = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || value < lowest || value > highest)
		errx(EXIT_USAGE, "%s takes a number from %u to %u, not '%s'",
		     option, lowest, highest, text);
	return value;
}
