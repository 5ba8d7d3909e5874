/* SPDX-License-Identifier: GPL-2.0-only */
/* The link time of commands, for those who must choose between them. */
#ifndef NVFD_COST_H
#define NVFD_COST_H

#include <linux/types.h>

#include "parser.h"

/**
 * struct nvfd_cost_model - how a link turns bytes into time
 * @wire_us: what each byte takes to send, waiting for the busy line to settle
 *	included
 * @overlapped: the module works on one byte while the next is on the wire
 * @buffered: the module catches up later, so only a command's total counts
 * @blind: there is no busy line, so the worst-case busy times apply
 */
struct nvfd_cost_model {
	u32 wire_us;
	bool overlapped;
	bool buffered;
	bool blind;
};

u32 nvfd_cost_us(const struct nvfd_cost_model *costs, const struct nvfd_model *model,
		 const u8 *bytes, size_t len);
size_t nvfd_cost_prefix(const struct nvfd_cost_model *costs, const struct nvfd_parser *sender,
			const u8 *bytes, size_t len, u32 budget_us);

#endif /* NVFD_COST_H */
