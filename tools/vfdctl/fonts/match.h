/* SPDX-License-Identifier: GPL-2.0-only */
/* From a font's name to font files, through fontconfig. */
#ifndef VFDCTL_MATCH_H
#define VFDCTL_MATCH_H

#include <linux/kernel.h>

/* The installed fonts, numbered from 0, the best match for a name and size first. */
struct matches;

struct matches *matches_find(const char *name, unsigned int size);
int matches_with_character(const struct matches *matches, u32 character);
const char *matches_file(const struct matches *matches, int number, int *index);
int matches_count(const struct matches *matches);
void matches_free(struct matches *matches);

#endif /* VFDCTL_MATCH_H */
