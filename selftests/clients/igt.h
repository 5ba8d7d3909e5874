/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of igt-gpu-tools' library as its tests/fbdev.c needs to build unchanged.
 * The library itself would need DRM, cairo and more, for arm64. Any check or
 * requirement that fails ends the program with status 1, so nothing is skipped.
 */
#ifndef IGT_H
#define IGT_H

#include <stdio.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

#define igt_main		main
#define igt_fixture()
#define igt_subtest_group()
#define igt_subtest(name)	for (int once = printf("subtest %s\n", name); once; once = 0)

#define igt_describe(...)	((void)0)
#define igt_debug(...)		((void)0)
#define drm_load_module(...)	((void)0)

#define igt_assert_f(condition, ...)			\
	do {						\
		if (!(condition)) {			\
			printf(__VA_ARGS__);		\
			exit(1);			\
		}					\
	} while (0)

#define igt_assert(condition)	igt_assert_f(condition, "line %d failed\n", __LINE__)
#define igt_require_f		igt_assert_f
#define igt_require		igt_assert

#endif /* IGT_H */
