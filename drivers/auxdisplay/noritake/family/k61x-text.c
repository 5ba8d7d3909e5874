// SPDX-License-Identifier: GPL-2.0-only
/* Text on the K61x family. */

#include "../render/text.h"

static const struct nvfd_font k61x_fonts[] = {
	{ .name = "5x7", .width = 6, .height = 8 },
	{ }
};

const struct nvfd_text_ops nvfd_k61x_text = {
	.fonts = k61x_fonts,
};
