/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's lines in the kernel log, where it explains what errno cannot. */
#ifndef VFDCTL_KMSG_H
#define VFDCTL_KMSG_H

#include "display.h"

int kmsg_open(void);
bool kmsg_next(int fd, const char *device, struct value *line);

#endif /* VFDCTL_KMSG_H */
