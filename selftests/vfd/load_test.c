// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, for VFD_LOAD_SECONDS; and under the same load,
 * VFD_BIND_CYCLES unbinds and binds.
 */
#include "lib/harness.h"
#include "lib/load.h"
#include "lib/scene.h"

/* The workers leave any mode and any picture behind. */
static void check_usable(struct display *d)
{
	struct scene scene;

	if (is_graphic(d->board)) {
		fb_open(&scene.fb, d);
		fb_set_mode(&scene.fb, 32, 1);
		fb_close(&scene.fb);
	}
	scene_start(&scene, d);
}

DISPLAY_FIXTURE(load, is_any)

DISPLAY_TEST(load, all_interfaces_at_once)
{
	long recoveries = attr_number(d, "statistics/recoveries");
	unsigned long operations;
	struct load load;

	load_start(&load, d, false);
	sleep_ms(1000 * setting("VFD_LOAD_SECONDS", 4));
	operations = load_stop(&load);
	ASSERT_GT(operations, 0);
	check_usable(d);
	EXPECT_EQ(recoveries, attr_number(d, "statistics/recoveries"));

	for (unsigned int writer = 0; writer < 2; writer++) {
		struct bytes command = load_command(d->board, writer);

		EXPECT_EQ(load_commands_sent(&load, writer),
			  trace_count(sim_trace(d->board), command.data, command.count));
	}
	note("figure: load operations %lu", operations);
	note("figure: load bytes %lld", sim_stat(d->board, "bytes"));
	note("figure: load overruns %lld", sim_stat(d->board, "overruns"));
	note("figure: load bad_commands %lld", sim_stat(d->board, "bad_commands"));
}

DISPLAY_FIXTURE(cycles, is_any)

DISPLAY_TEST(cycles, unbind_and_bind_under_load)
{
	unsigned int cycles = setting("VFD_BIND_CYCLES", 4);
	unsigned long operations;
	struct load load;

	load_start(&load, d, true);
	sleep_ms(2000);
	for (unsigned int cycle = 0; cycle < cycles; cycle++) {
		display_unbind(d);
		sleep_ms(random_below(20));
		ASSERT_EQ(0, display_try_bind(d));
		/* One unbind in three comes during start-up. */
		if (random_below(3))
			ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
		sleep_ms(random_below(200));
	}
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	operations = load_stop(&load);
	ASSERT_GT(operations, 0);
	check_usable(d);
	note("figure: bind cycles %u", cycles);
	note("figure: bind operations %lu", operations);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
