/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as it would look on a real tube. */
#ifndef PHOTO_H
#define PHOTO_H

#include "picture.h"

/* Save a PNG with @pitch pixels from dot to dot, or exit with a message. */
void photo_save(const struct picture *picture, int pitch, const char *path);

#endif /* PHOTO_H */
