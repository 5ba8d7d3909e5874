/* SPDX-License-Identifier: GPL-2.0-only */
/* A short string that can be returned by value. */
#ifndef VFDCTL_VALUE_H
#define VFDCTL_VALUE_H

#include "util/message.h"

/* Empty if there is none. */
struct value {
	char text[256];
};

PRINTF(1, 2) struct value value_printf(const char *format, ...);

#endif /* VFDCTL_VALUE_H */
