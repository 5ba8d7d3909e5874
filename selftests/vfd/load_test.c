// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, for VFD_LOAD_SECONDS; and under the same load,
 * VFD_BIND_CYCLES unbinds and binds, VFD_SIGNALS signals and VFD_SUSPENDS suspends.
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

/* Long enough for the slowest kernel to tear a process down. */
#define DYING_MS	500

DISPLAY_FIXTURE(signals, is_any)

DISPLAY_TEST(signals, and_sigkill_at_random_moments)
{
	unsigned int count = setting("VFD_SIGNALS", 60), killed = 0;
	long recoveries = attr_number(d, "statistics/recoveries");
	struct load load;

	catch_sigusr1();
	load_start(&load, d, true);
	sleep_ms(2000);
	for (unsigned int i = 0; i < count; i++) {
		unsigned int index = random_below(load.count), kind = random_below(4);

		sleep_ms(random_below(40));
		if (kind == 0) {
			ASSERT_TRUE(load_restart(&load, index, DYING_MS));
			killed++;
		} else if (kind == 1) {
			kill(load.workers[index], SIGSTOP);
			sleep_ms(random_below(20));
			kill(load.workers[index], SIGCONT);
		} else {
			kill(load.workers[index], SIGUSR1);
		}
	}
	ASSERT_GT(load_stop(&load), 0);
	check_usable(d);
	EXPECT_EQ(recoveries, attr_number(d, "statistics/recoveries"));
	note("figure: signals sent %u", count);
	note("figure: signals of_which_SIGKILL %u", killed);
}

DISPLAY_FIXTURE(freeze, is_any)

DISPLAY_TEST(freeze, and_suspend_under_load)
{
	unsigned int count = setting("VFD_SUSPENDS", 4);
	struct load load;

	load_start(&load, d, true);
	sleep_ms(2000);
	for (unsigned int i = 0; i < count; i++) {
		sleep_ms(random_below(1000));
		suspend_and_resume(i % 2 ? "devices" : "freezer");
	}
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	ASSERT_GT(load_stop(&load), 0);
	check_usable(d);
	note("figure: freeze cycles %u", count);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
