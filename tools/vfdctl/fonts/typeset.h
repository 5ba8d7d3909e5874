/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as a picture, in the system's fonts. */
#ifndef VFDCTL_TYPESET_H
#define VFDCTL_TYPESET_H

#include "formats/picture.h"

/* As a width for typeset(): that of the text, which is then not wrapped. */
#define NATURAL_WIDTH	0

/* --size and --align, which typeset() reads along with the command's own --font. */
extern const struct flag typeset_flags[];

struct picture typeset(const char *utf8, unsigned int width, unsigned int height);

#endif /* VFDCTL_TYPESET_H */
