/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture on standard output, in UTF-8. */
#ifndef VIEW_H
#define VIEW_H

#include "picture.h"

/*
 * Print @picture as large as the terminal allows, in a colour that follows
 * @brightness (percent) if the output is a terminal. Returns the lines printed.
 */
int view_print(const struct picture *picture, unsigned int brightness);

#endif /* VIEW_H */
