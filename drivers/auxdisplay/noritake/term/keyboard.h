/* SPDX-License-Identifier: GPL-2.0-only */
/* What the keys of a US keyboard type on the terminal. */
#ifndef NVFD_KEYBOARD_H
#define NVFD_KEYBOARD_H

#include <linux/types.h>

#include "../base/buf.h"

/* The most bytes that one key types. */
#define NVFD_KEY_BYTES_MAX	5

void nvfd_keyboard_type(unsigned int code, bool shift, bool control, struct nvfd_buf *out);

#endif /* NVFD_KEYBOARD_H */
