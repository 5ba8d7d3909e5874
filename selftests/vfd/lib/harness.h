/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * kselftest_harness.h for boards with several displays. A fixture gets one
 * variant for each display that it applies to, so nothing is ever skipped.
 * Every test begins with a blank display, and fails if the module comes to
 * any harm.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include <kselftest_harness.h>
#include <linux/noritake_vfd.h>

#include "display.h"
#include "fbdev.h"

/* Guest seconds, of which a slow link takes many and the host few. */
#define DISPLAY_TIMEOUT	7200

/*
 * @applies is a predicate on the board, such as is_graphic(). Results are named
 * FIXTURE_on.DISPLAY.TEST.
 */
#define DISPLAY_FIXTURE(name, applies)						\
	DISPLAY_FIXTURE_WITH(name, applies, display_setup)

#define DISPLAY_FIXTURE_WITH(name, applies, setup)				\
	FIXTURE(name##_on) { struct display display; };				\
	FIXTURE_VARIANT(name##_on) { struct board board; };			\
	FIXTURE_SETUP(name##_on) { setup(&self->display, &variant->board); }	\
	FIXTURE_TEARDOWN_PARENT(name##_on)					\
	{									\
		EXPECT_TRUE(display_teardown(&self->display));			\
	}									\
	static void __attribute__((constructor)) name##_add_displays(void)	\
	{									\
		add_displays(&_##name##_on_fixture_object, applies);		\
	}

/* The body has the display as @d. */
#define DISPLAY_TEST(fixture, name)						\
	static void fixture##_##name(struct __test_metadata *, struct display *); \
	TEST_F_TIMEOUT(fixture##_on, name, DISPLAY_TIMEOUT)			\
	{									\
		fixture##_##name(_metadata, &self->display);			\
	}									\
	static void fixture##_##name(struct __test_metadata *_metadata, struct display *d)

#define ASSERT_GLASS(d, picture)	ASSERT_TRUE(sim_shows_within((d)->board, picture, 0))
#define ASSERT_TEXT(d, text)		ASSERT_STREQ(text, sim_text((d)->board))

static inline void add_displays(struct __fixture_metadata *fixture,
				bool (*applies)(const struct board *))
{
	for (unsigned int i = 0; i < board_count(); i++) {
		struct __fixture_variant_metadata *variant;

		if (!applies(board_get(i)))
			continue;
		variant = calloc(1, sizeof(*variant));
		if (!variant)
			die("out of memory");
		variant->name = board_get(i)->name;
		variant->data = board_get(i);
		__register_fixture_variant(fixture, variant);
	}
}

/* Instead of TEST_HARNESS_MAIN. It is a failure to have nothing to run. */
static inline int run_on_displays(int argc, char **argv)
{
	struct __fixture_metadata *fixture;
	bool any = false;

	for (fixture = __fixture_list; fixture; fixture = fixture->next) {
		if (!fixture->variant && fixture != &_fixture_global)
			fixture->tests = NULL;
		any |= !!fixture->tests;
	}
	if (!any)
		die("%s applies to no display of this board", argv[0]);

	for (int i = 1; i + 1 < argc; i++) {
		if (strcmp(argv[i], "-f"))
			continue;
		fixture = __fixture_list;
		while (fixture && strcmp(fixture->name, argv[i + 1]))
			fixture = fixture->next;
		if (!fixture || !fixture->tests)
			die("%s applies to no display of this board", argv[i + 1]);
	}
	return test_harness_run(argc, argv);
}

#endif /* HARNESS_H */
