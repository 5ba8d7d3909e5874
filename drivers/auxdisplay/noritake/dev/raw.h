/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules of /dev/vfdN that /dev/ttyVFDSN follows too. */
#ifndef NVFD_RAW_H
#define NVFD_RAW_H

#include "../core/display.h"

bool nvfd_raw_privileged(void);
u16 nvfd_raw_forbidden(struct nvfd_display *display, bool privileged);
u8 nvfd_raw_pull_ups(struct nvfd_display *display, bool privileged);
int nvfd_raw_refuse(struct nvfd_display *display, const struct nvfd_framer *framer);
bool nvfd_raw_writable(struct nvfd_display *display);
void nvfd_raw_linger(struct nvfd_display *display, u64 ticket);

#endif /* NVFD_RAW_H */
