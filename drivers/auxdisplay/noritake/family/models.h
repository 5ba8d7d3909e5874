/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks up the models that model-list.h names. */
#ifndef NVFD_MODELS_H
#define NVFD_MODELS_H

#include "../base/model.h"

const struct nvfd_model *nvfd_model_find(const char *name);

#endif /* NVFD_MODELS_H */
