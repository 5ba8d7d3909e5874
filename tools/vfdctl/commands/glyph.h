/* SPDX-License-Identifier: GPL-2.0-only */
/* Defining a user-defined character, which the doctor does too. */
#ifndef VFDCTL_GLYPH_H
#define VFDCTL_GLYPH_H

#include "device/raw.h"
#include "formats/picture.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	7

void glyph_define(struct raw *raw, u8 code, const struct picture *glyph);

#endif /* VFDCTL_GLYPH_H */
