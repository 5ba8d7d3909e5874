/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' commands in words. The driver's parser says where each ends. */
#ifndef VFDCTL_DESCRIBE_H
#define VFDCTL_DESCRIBE_H

#include "bytes.h"
#include "model.h"

const char *command_name(const struct nvfd_parser *parser);
void describe(struct nvfd_parser *parser, const struct bytes *bytes);

#endif /* VFDCTL_DESCRIBE_H */
