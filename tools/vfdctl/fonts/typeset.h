/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as a picture, in the system's fonts. */
#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include "formats/picture.h"

/* As a width for typeset(): that of the text, which is then not wrapped. */
#define NATURAL_WIDTH	0

/* ALIGN_START is the left, except for a line that is read from the right. */
enum align { ALIGN_LOW, ALIGN_MIDDLE, ALIGN_HIGH, ALIGN_START };

/* --size and --align, which typeset() reads along with the command's own --font and --big. */
extern const struct flag typeset_flags[];

void align_from_options(enum align *across, enum align *down);
int align_offset(enum align align, int spare);

bool typeset_holds_end(const char *utf8, unsigned int width, unsigned int height);
struct picture typeset(const char *utf8, unsigned int width, unsigned int height);

#endif /* VFDCTL_TYPESET_H */
