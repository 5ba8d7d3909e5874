// SPDX-License-Identifier: GPL-2.0-only
/*
 * VFD_FAULTS seeded faults on each display, at random positions in the traffic.
 * After each, the glass has to come right with no help.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define REFRESH_SECONDS	"10"

/* A corrupted byte can turn into a GU-7000's wait of two minutes. */
#define HEALING_MS	200000

#define DRAW_EVERY_MS	100

/* Returns whether the fault is on the way back from the module. */
static bool arm_fault(const struct board *board, char *fault, size_t size)
{
	bool back = has_replies(board) && !random_below(6);
	unsigned int position = random_below(back ? 4 : 48);
	unsigned int kind = random_below(back ? 9 : 10);
	const char *suffix = back ? "-reply" : "";

	if (kind < 4)
		snprintf(fault, size, "drop%s %u", suffix, position);
	else if (kind < 9)
		snprintf(fault, size, "corrupt%s %u %02x", suffix, position, 1 + random_below(255));
	else
		snprintf(fault, size, "power-cycle %u", position);
	sim_control(board, "%s", fault);
	return back;
}

static void draw_until_struck(struct scene *scene)
{
	for (int i = 0; sim_stat(scene->display->board, "pending_faults"); i++) {
		if (i == 1000)
			die("the fault never struck");
		if (is_graphic(scene->display->board) && !random_below(4))
			picture_mutate(&scene->picture);
		scene_change(scene);
		sleep_ms(DRAW_EVERY_MS);
	}
}

/* Until then, the glass may be right only because the damage is yet to show. */
static bool is_in_step(const struct display *d)
{
	return !strcmp(sim_state(d->board, "parser"), "idle") && display_is_up(d) &&
	       sim_brightness(d->board) == 100;
}

static bool heals(struct display *d, struct scene *scene)
{
	int64_t deadline = now_ms() + HEALING_MS;

	for (; !is_in_step(d); sleep_ms(250))
		if (now_ms() > deadline)
			return false;
	return scene_shown(scene, HEALING_MS);
}

DISPLAY_FIXTURE(faults, is_any)

DISPLAY_TEST(faults, each_ends_with_the_right_glass)
{
	unsigned int count = setting("VFD_FAULTS", 8), healed = 0, back = 0, prompt = 0;
	bool verified = has_replies(d->board);
	bool packet = is_packet(d->board);
	unsigned int wait_ms;
	struct scene scene;
	char fault[32];

	scene_start(&scene, d);
	wait_ms = verified ? RECOVERY_MS + scene_repaint_ms(&scene) - DRAW_EVERY_MS : 1000;
	attr_set(d, "refresh_interval", REFRESH_SECONDS);
	d->faulted = true;
	for (unsigned int i = 0; i < count; i++) {
		sim_trace_clear(d->board);
		back += arm_fault(d->board, fault, sizeof(fault));
		draw_until_struck(&scene);
		sleep_ms(wait_ms);
		if (verified && scene_shown(&scene, 0))
			prompt++;
		else if (verified)
			note("fault %u, '%s', is not healed in time", i, fault);
		if (heals(d, &scene)) {
			healed++;
			continue;
		}
		note("fault %u was '%s'; the link is %s", i, fault, attr_get(d, "state"));
		trace_explain(sim_trace(d->board));
		attr_set(d, "redraw", "1");
	}
	EXPECT_EQ(count, healed);
	EXPECT_EQ(verified ? count : 0, prompt);
	attr_set(d, "refresh_interval", "0");

	note("figure: fault injected %u", count);
	note("figure: fault healed %u", healed);
	if (verified) {
		note("figure: fault injected_on_verified_links %u", count);
		note("figure: fault injected_on_the_way_back %u", back);
		note("figure: fault healed_within_3_s_and_a_repaint %u", prompt);
	}
	if (packet)
		note("figure: fault injected_in_packet_mode %u", count);
	else if (is_k61x(d->board))
		note("figure: fault injected_in_other_k61x_modes %u", count);
	note("figure: fault stray_eeprom_writes_in_%s %lld",
	     packet ? "packet_mode" : "other_k61x_modes", sim_stat(d->board, "eeprom_writes"));
	note("figure: fault overruns %lld", sim_stat(d->board, "overruns"));
	note("figure: fault bad_commands %lld", sim_stat(d->board, "bad_commands"));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
