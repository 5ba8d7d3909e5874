/* SPDX-License-Identifier: GPL-2.0-only */
/* Digits several rows high, made of block elements. */
#ifndef VFDCTL_BIG_DIGITS_H
#define VFDCTL_BIG_DIGITS_H

#include "formats/cells.h"

#define BIG_ROWS_MIN	2
#define BIG_ROWS_MAX	4

struct cells big_digits(const char *utf8, unsigned int rows, unsigned int columns);

#endif /* VFDCTL_BIG_DIGITS_H */
