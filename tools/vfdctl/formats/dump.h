/* SPDX-License-Identifier: GPL-2.0-only */
/* Dumps as od, xxd and hexdump print them, and other tables with a column of offsets. */
#ifndef VFDCTL_DUMP_H
#define VFDCTL_DUMP_H

#include "formats/script.h"

bool dump_read(struct script *script, const char *text, unsigned int line);
bool dump_begins(const char *text);

#endif /* VFDCTL_DUMP_H */
