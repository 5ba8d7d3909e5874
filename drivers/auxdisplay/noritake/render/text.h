/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal needs to know about a family's fonts and text commands. */
#ifndef NVFD_TEXT_H
#define NVFD_TEXT_H

#include <linux/types.h>

/**
 * struct nvfd_font - a fixed-width font of the module
 * @name: for sysfs
 * @width: of a cell, in the units of &nvfd_model.width
 * @height: likewise
 */
struct nvfd_font {
	const char *name;
	u8 width;
	u8 height;
};

/**
 * struct nvfd_text_ops - a family's text commands
 * @fonts: the default first, ending in one without a name
 */
struct nvfd_text_ops {
	const struct nvfd_font *fonts;
};

extern const struct nvfd_text_ops nvfd_k61x_text;
extern const struct nvfd_text_ops nvfd_gu7000_text;
extern const struct nvfd_text_ops nvfd_cu_t_text;

#endif /* NVFD_TEXT_H */
