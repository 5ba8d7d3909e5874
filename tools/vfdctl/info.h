/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VFDCTL_INFO_H
#define VFDCTL_INFO_H

#include "display.h"

void info_print(const struct display *display);

#endif /* VFDCTL_INFO_H */
