/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzzers share. Each reads its input as dice, and drives the rig by them. */
#ifndef FUZZ_H
#define FUZZ_H

#include "base/glass.h"
#include "panel.h"
#include "rig.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size);

static inline bool is_any(const struct nvfd_model *model)
{
	return true;
}

/* Lets something befall the glass between two updates. Return: what to tell its painter. */
enum nvfd_glass glass_mishap(struct dice *dice);
/* Sends a painter's update, which must be whole commands that only draw or set modes. */
void glass_update(const struct nvfd_buf *update);

#endif /* FUZZ_H */
