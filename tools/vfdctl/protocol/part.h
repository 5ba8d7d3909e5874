/* SPDX-License-Identifier: GPL-2.0-only */
/* From the part number that is printed on a module to the model that drives it. */
#ifndef VFDCTL_PART_H
#define VFDCTL_PART_H

#include "base/model.h"

/**
 * struct part - what a part number stands for
 * @model: the model to use, which may stand for any size
 * @width: the width to give a model for any size; zero if the number holds none
 * @height: the height to give it
 * @inferred: no model has this name, so @model follows from the rules for the number's end
 * @caution: what the owner must know before wiring the part, or NULL
 */
struct part {
	const struct nvfd_model *model;
	unsigned int width;
	unsigned int height;
	bool inferred;
	const char *caution;
};

struct part part_identify(const char *number);

#endif /* VFDCTL_PART_H */
