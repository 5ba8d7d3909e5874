// SPDX-License-Identifier: GPL-2.0-only
/* The link time of commands. */

#include <linux/minmax.h>

#include "cost.h"
#include "parser.h"

/**
 * nvfd_cost_us() - price some commands
 * @tariff: the link
 * @model: the module, taken to be in its power-on modes
 * @bytes: whole commands
 * @len: their length
 *
 * Return: the microseconds for which they hold the link.
 */
u32 nvfd_cost_us(const struct nvfd_tariff *tariff, const struct nvfd_model *model,
		 const u8 *bytes, size_t len)
{
	u32 total = 0, wire = 0, busy = 0;
	struct nvfd_parser p;

	nvfd_parser_init(&p, model);
	while (len--) {
		bool done = nvfd_parse(&p, *bytes++);

		wire += tariff->wire_us;
		busy += tariff->blind ? nvfd_parser_worst_us(&p) : p.busy_us;
		if (tariff->buffered && !done && len)
			continue;

		total += tariff->overlapped ? max(wire, busy) : wire + busy;
		wire = 0;
		busy = 0;
	}

	return total;
}
