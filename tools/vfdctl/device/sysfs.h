/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and writing the files of sysfs. */
#ifndef VFDCTL_SYSFS_H
#define VFDCTL_SYSFS_H

#include "util/value.h"

PRINTF(1, 2) struct value sysfs_read(const char *format, ...);
PRINTF(1, 2) struct value sysfs_target(const char *format, ...);
void sysfs_write(const char *directory, const char *name, const char *text);

#endif /* VFDCTL_SYSFS_H */
