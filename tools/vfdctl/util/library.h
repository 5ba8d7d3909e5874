/* SPDX-License-Identifier: GPL-2.0-only */
/* Libraries that are loaded when a command needs them, so that the others run without. */
#ifndef VFDCTL_LIBRARY_H
#define VFDCTL_LIBRARY_H

/* The function @name, with the type that its header declares, from the file's own "library". */
#define LIB(name) ({								\
	static void *function;							\
										\
	function = function ?: library_function(library, #name);		\
	(typeof(name) *)function;						\
})

void *library_open(const char *name, const char *package, const char *purpose);
void *library_function(void *library, const char *name);

#endif /* VFDCTL_LIBRARY_H */
