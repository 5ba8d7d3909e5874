// SPDX-License-Identifier: GPL-2.0-only
/* The model table. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "model-list.h"
#include "models.h"

#define NVFD_MODEL(name, series, width, height, memory_width) \
	{ name, &nvfd_series_##series, width, height, memory_width },

static const struct nvfd_model nvfd_models[] = {
#include "model-list.h"
};

/* Return: the model called @name, or NULL. */
const struct nvfd_model *nvfd_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(nvfd_models); i++)
		if (!strcmp(nvfd_models[i].name, name))
			return &nvfd_models[i];

	return NULL;
}
