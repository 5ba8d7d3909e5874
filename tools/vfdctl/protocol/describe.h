/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules' commands in words. The driver's parser says where each ends. */
#ifndef VFDCTL_DESCRIBE_H
#define VFDCTL_DESCRIBE_H

#include "protocol/model.h"
#include "util/bytes.h"

bool is_character(const struct nvfd_parser *parser);
const char *command_name(const struct nvfd_parser *parser);
void describe(struct nvfd_parser *parser, const struct bytes *bytes);
void describe_after(const char *prefix, struct nvfd_parser *parser, const struct bytes *bytes);
void describe_as(const char *prefix, const u8 *bytes, size_t len, const char *meaning);

#endif /* VFDCTL_DESCRIBE_H */
