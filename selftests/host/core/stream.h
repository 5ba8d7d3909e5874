/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program might write to /dev/vfdN: mostly commands, some of them wrong. */
#ifndef STREAM_H
#define STREAM_H

#include "base/family.h"
#include "dice.h"

/* Appends one command or so, unless it does not fit. */
void stream_append(struct nvfd_buf *out, struct dice *dice, const struct nvfd_model *model);

#endif /* STREAM_H */
