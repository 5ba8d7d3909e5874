/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading the driver's trace events, as tracefs and trace-cmd print them. */
#ifndef VFDCTL_TRACE_H
#define VFDCTL_TRACE_H

#include "util/bytes.h"

bool trace_decode(const char *path, struct bytes *other);

#endif /* VFDCTL_TRACE_H */
