/* SPDX-License-Identifier: GPL-2.0-only */
/* Libraries that are loaded when a command needs them, so that the others run without. */
#ifndef VFDCTL_LIBRARY_H
#define VFDCTL_LIBRARY_H

/* A file lists the functions that it calls, and applies each of these two to the list. */
#define LIBRARY_POINTER(name)	typeof(name) *(name);
#define LIBRARY_LOOKUP(name)	.name = library_function(library, #name),

void *library_open(const char *name, const char *package, const char *purpose);
void *library_function(void *library, const char *name);

#endif /* VFDCTL_LIBRARY_H */
