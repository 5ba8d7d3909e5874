// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include "script.h"

struct script assemble(const char *text)
{
	struct script script = { };
	bool quoted = false;
	char *end;

	while (*text) {
		assert(script.len < sizeof(script.bytes));
		if (*text == '\'') {
			quoted = !quoted;
			text++;
		} else if (quoted) {
			script.bytes[script.len++] = *text++;
		} else if (*text == ' ') {
			text++;
		} else {
			script.bytes[script.len++] = strtoul(text, &end, 16);
			assert(end == text + 2);
			text = end;
		}
	}

	return script;
}

const char *parse(struct nvfd_parser *p, const char *text)
{
	struct script script = assemble(text);
	static char lengths[2 * sizeof(script.bytes) + 1];
	char *end = lengths;

	*end = '\0';
	for (size_t done = 0, len; done < script.len; done += len) {
		len = nvfd_parse_command(p, script.bytes + done, script.len - done);
		if (!p->pending)
			end += sprintf(end, done ? " %zu" : "%zu", len);
	}

	return lengths;
}
