/* SPDX-License-Identifier: GPL-2.0-only */
/* The output of "vfdctl info", which is also part of the doctor's report. */
#ifndef VFDCTL_INFO_H
#define VFDCTL_INFO_H

#include "device/display.h"

void info_print(const struct display *display);

#endif /* VFDCTL_INFO_H */
