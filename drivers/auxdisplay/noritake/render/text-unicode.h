/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal knows about Unicode. */
#ifndef NVFD_TEXT_UNICODE_H
#define NVFD_TEXT_UNICODE_H

#include <linux/types.h>

#define NVFD_REPLACEMENT_CHAR	0xfffd
#define NVFD_EURO_SIGN		0x20ac
#define NVFD_FULL_BLOCK		0x2588

int nvfd_char_index(const char *chars, u32 ch);
unsigned int nvfd_char_width(u32 ch);
u32 nvfd_char_compose(u32 base, u32 mark);
u32 nvfd_char_half(u32 ch, bool right);
u32 nvfd_char_plainer(u32 ch);

#endif /* NVFD_TEXT_UNICODE_H */
