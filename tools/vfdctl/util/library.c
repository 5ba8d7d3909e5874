// SPDX-License-Identifier: GPL-2.0-only
/* Libraries that are loaded when a command needs them, so that the others run without. */

#include <dlfcn.h>

#include "util/library.h"
#include "util/message.h"

/* Exits if the library is missing, and names Debian's @package as what @purpose needs. */
void *library_open(const char *name, const char *package, const char *purpose)
{
	void *library = dlopen(name, RTLD_LAZY);

	if (!library)
		die(EXIT_FAILURE, "to %s, install the package %s (%s)", purpose, package,
		    dlerror());

	return library;
}

/* Also finds the functions of the libraries that @library depends on. */
void *library_function(void *library, const char *name)
{
	void *function = dlsym(library, name);

	if (!function)
		die(EXIT_FAILURE, "a library is too old: %s", dlerror());

	return function;
}
