// SPDX-License-Identifier: GPL-2.0-only
/* Text on the CU-T family. */

#include "../render/text.h"

static const struct nvfd_font cu_t_fonts[] = {
	{ .name = "5x7", .width = 1, .height = 1 },
	{ }
};

const struct nvfd_text_ops nvfd_cu_t_text = {
	.fonts = cu_t_fonts,
};
