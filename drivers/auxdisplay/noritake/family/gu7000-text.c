// SPDX-License-Identifier: GPL-2.0-only
/* Text on the GU-7000 family. */

#include "../render/text.h"

static const struct nvfd_font gu7000_fonts[] = {
	{ .name = "5x7", .width = 6, .height = 8 },
	{ }
};

const struct nvfd_text_ops nvfd_gu7000_text = {
	.fonts = gu7000_fonts,
};
