/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the driver's own traffic from writing a K61x's EEPROM after a fault. */
#ifndef NVFD_K61X_GUARD_H
#define NVFD_K61X_GUARD_H

#include <linux/types.h>

#include "buf.h"
#include "parser.h"

bool nvfd_k61x_is_safe(const u8 *command, size_t len);
void nvfd_k61x_put_write(struct nvfd_buf *out, const u8 *data, size_t len, size_t limit);
size_t nvfd_k61x_guard(struct nvfd_buf *out, const struct nvfd_parser *module,
		       const u8 *bytes, size_t len);

/* Whether the command that consists of the arguments is safe. */
#define K61X_IS_SAFE(...) \
	nvfd_k61x_is_safe((const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

#endif /* NVFD_K61X_GUARD_H */
