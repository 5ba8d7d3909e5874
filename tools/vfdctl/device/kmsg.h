/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's lines in the kernel log, where it explains what errno cannot. */
#ifndef VFDCTL_KMSG_H
#define VFDCTL_KMSG_H

#include "device/display.h"

struct kmsg_line {
	char device[64];
	char text[256];
};

int kmsg_open(void);
bool kmsg_next(int fd, struct kmsg_line *line);
bool kmsg_next_about(int fd, const struct display *display, struct kmsg_line *line);
struct value kmsg_why_down(const struct display *display);
bool kmsg_corrected_mode(const struct display *display, const char *mode);
bool kmsg_blames_busy_line(struct value reason);

#endif /* VFDCTL_KMSG_H */
