// SPDX-License-Identifier: GPL-2.0-only
/* The link time of commands. */

#include <linux/minmax.h>

#include "cost.h"

static u32 nvfd_cost_step(const struct nvfd_cost_model *costs, u32 wire_us, u32 busy_us)
{
	return costs->overlapped ? max(wire_us, busy_us) : wire_us + busy_us;
}

/* Prices the command at *@bytes, and moves past it. */
static u64 nvfd_cost_command(const struct nvfd_cost_model *costs, struct nvfd_parser *p,
			     const u8 **bytes, const u8 *end)
{
	u32 wire_us = 0, busy_us = 0;
	bool done = false;
	u64 total = 0;

	while (!done && *bytes < end) {
		u32 us, count;

		done = nvfd_parse(p, *(*bytes)++);
		us = costs->blind ? nvfd_parser_worst_us(p) : p->busy_us;
		count = 1 + nvfd_parse_plain_data(p, end - *bytes);
		*bytes += count - 1;
		total += (u64)count * nvfd_cost_step(costs, costs->wire_us, us);
		wire_us += count * costs->wire_us;
		busy_us += count * us;
	}

	return costs->buffered ? nvfd_cost_step(costs, wire_us, busy_us) : total;
}

/**
 * nvfd_cost_prefix() - find how many commands fit into some link time
 * @costs: the link's cost model
 * @sender: the stream that the commands continue
 * @bytes: whole commands
 * @len: the length of @bytes
 * @budget_us: the link time that is available
 *
 * Return: the length of those that fit, or of the first if none does.
 */
size_t nvfd_cost_prefix(const struct nvfd_cost_model *costs, const struct nvfd_parser *sender,
			const u8 *bytes, size_t len, u32 budget_us)
{
	struct nvfd_parser p = *sender;
	const u8 *next = bytes;
	size_t fits = 0;
	u64 total = 0;

	while (fits < len) {
		total += nvfd_cost_command(costs, &p, &next, bytes + len);
		if (fits && total > budget_us)
			break;
		fits = next - bytes;
	}

	return fits;
}

/**
 * nvfd_cost_us() - price some commands
 * @costs: the link's cost model
 * @model: the module, taken to be in its power-on modes
 * @bytes: whole commands
 * @len: the length of @bytes
 *
 * Return: the microseconds for which they hold the link.
 */
u32 nvfd_cost_us(const struct nvfd_cost_model *costs, const struct nvfd_model *model,
		 const u8 *bytes, size_t len)
{
	const u8 *end = bytes + len;
	struct nvfd_parser p;
	u32 total = 0;

	nvfd_parser_init(&p, model);
	while (bytes < end)
		total += nvfd_cost_command(costs, &p, &bytes, end);

	return total;
}
