/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a model in the driver's own tables, and checking what it can do. */
#ifndef VFDCTL_MODEL_H
#define VFDCTL_MODEL_H

#include <linux/kernel.h>
#include <linux/noritake_vfd.h>

#include "base/family.h"
#include "family/k61x/k61x.h"

/* In the order of VFD_PARITY_* and VFD_RECEIVE_*, from 1. */
#define PARITY_CHOICES		"none|even|odd"
#define RECEIVE_CHOICES		"unbuffered|buffered|packet"

/* Return: the VFD_FAMILY_* of the model's basic commands, which its own family may extend. */
static inline unsigned int model_family(const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	while (family->extends)
		family = family->extends;

	return family->id;
}

/* Return: a bit for each VFD_FAMILY_* whose commands the model has. */
static inline unsigned int model_families(const struct nvfd_model *model)
{
	return BIT(nvfd_family_of(model)->id) | BIT(model_family(model));
}

static inline bool model_has_touch(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->touch;
}

static inline bool model_has_graphics(const struct nvfd_model *model)
{
	return nvfd_family_of(model)->planner;
}

/* The GU-7000's commands for the cursor, images, windows and blinking. */
static inline bool model_draws_like_gu7000(const struct nvfd_model *model)
{
	return model_family(model) == VFD_FAMILY_GU7000 || model_family(model) == VFD_FAMILY_GU3000;
}

/* A K61x with windows, and the effects that go with them. */
static inline bool model_has_windows(const struct nvfd_model *model)
{
	return model_family(model) == VFD_FAMILY_K61X &&
	       model->series->flags & K61X_HAS_EXTENSIONS;
}

/* The name of every model, and then NULL. */
extern const char *const model_names[];

struct nvfd_model model_from_options(void);
void check_dry_run_options(void);
void model_require(const struct nvfd_model *model, bool has, const char *what);
void model_check_serial(const struct nvfd_model *model, unsigned int baud, unsigned int parity,
			unsigned int receive_mode);

#endif /* VFDCTL_MODEL_H */
