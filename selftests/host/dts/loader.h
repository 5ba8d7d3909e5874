/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LOADER_H
#define LOADER_H

/* Returns @result of a libfdt call, or exits with a message about @subject. */
int must(int result, const char *subject);

/* Gives @node of @overlay a new name, or exits. */
void rename_node(void *overlay, int node, const char *name);

/* Applies the parameter @name of @overlay's __overrides__, or exits. */
void apply_parameter(void *overlay, const char *name, const char *value);

#endif /* LOADER_H */
