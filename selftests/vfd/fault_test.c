// SPDX-License-Identifier: GPL-2.0-only
/*
 * VFD_FAULTS seeded faults on each display, at random positions in the traffic.
 * After each, the glass has to come right with no help. Only a corrupted byte
 * may write a K61x's EEPROM, and not even that in packet mode.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define REFRESH_SECONDS	"10"

/* A corrupted byte can turn into a GU-7000's wait of two minutes. */
#define HEALING_MS	200000

#define DRAW_EVERY_MS	100

enum fault_kind { LOST_BYTE, CORRUPTED_BYTE, POWER_CYCLE, FAULT_KINDS };

static const char *const kind_names[] = { "lost_bytes", "corrupted_bytes", "power_cycles" };

/* A fault that is @back strikes on the way from the module. */
static enum fault_kind arm_fault(const struct board *board, bool back, char *fault, size_t size)
{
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

	return kind < 4 ? LOST_BYTE : kind < 9 ? CORRUPTED_BYTE : POWER_CYCLE;
}

static void draw_until_struck(struct scene *scene, enum fault_kind kind)
{
	struct picture *picture = &scene->picture;

	for (int i = 0; sim_stat(scene->display->board, "pending_faults"); i++) {
		if (i == 1000)
			die("the fault never struck");
		if (is_graphic(scene->display->board) && !random_below(4))
			picture_mutate(picture);
		/* A corrupted byte could make these into settings that no recovery undoes. */
		if (is_k61x(scene->display->board) && kind != CORRUPTED_BYTE && random_below(2))
			picture_eeprom_commands(picture, random_below(picture->width / 2),
						random_below(picture->height - 7));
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
	unsigned int injected[FAULT_KINDS] = { }, writes[FAULT_KINDS] = { };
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
		long long writes_before = sim_stat(d->board, "eeprom_writes");
		bool on_way_back = verified && !random_below(6);
		enum fault_kind kind;
		bool right;

		sim_trace_clear(d->board);
		kind = arm_fault(d->board, on_way_back, fault, sizeof(fault));
		injected[kind]++;
		back += on_way_back;
		draw_until_struck(&scene, kind);
		sleep_ms(wait_ms);
		if (verified && scene_shown(&scene, 0))
			prompt++;
		else if (verified)
			note("fault %u, '%s', is not healed in time", i, fault);
		right = heals(d, &scene);
		healed += right;
		writes[kind] += sim_stat(d->board, "eeprom_writes") - writes_before;
		if (right && sim_stat(d->board, "eeprom_writes") == writes_before)
			continue;

		note("fault %u was '%s'; the link is %s", i, fault, attr_get(d, "state"));
		trace_explain(sim_trace(d->board));
		attr_set(d, "redraw", "1");
	}
	EXPECT_EQ(count, healed);
	EXPECT_EQ(verified ? count : 0, prompt);
	EXPECT_EQ(0, writes[LOST_BYTE]);
	EXPECT_EQ(0, writes[POWER_CYCLE]);
	if (packet)
		EXPECT_EQ(0, writes[CORRUPTED_BYTE]);
	attr_set(d, "refresh_interval", "0");

	note("figure: fault injected %u", count);
	note("figure: fault healed %u", healed);
	if (verified) {
		note("figure: fault injected_on_verified_links %u", count);
		note("figure: fault injected_on_the_way_back %u", back);
		note("figure: fault healed_within_3_s_and_a_repaint %u", prompt);
	}
	for (int kind = 0; is_k61x(d->board) && kind < FAULT_KINDS; kind++) {
		const char *modes = packet ? "packet_mode" : "other_k61x_modes";

		note("figure: fault %s_in_%s %u", kind_names[kind], modes, injected[kind]);
		note("figure: fault %s_in_%s,_stray_eeprom_writes %u", kind_names[kind], modes,
		     writes[kind]);
	}
	note("figure: fault overruns %lld", sim_stat(d->board, "overruns"));
	note("figure: fault bad_commands %lld", sim_stat(d->board, "bad_commands"));
}

DISPLAY_FIXTURE(eeprom, is_k61x)

/* Counts the escapes that are @distance bytes before a code that writes the EEPROM. */
static unsigned int count_eeprom_codes(const struct trace *trace, size_t distance)
{
	static const char codes[] = "\0\1\2\3\4\5\6\7DIKLMU";
	unsigned int count = 0;

	for (size_t at = distance; at < trace->length; at++)
		count += trace->byte[at - distance] == 0x1b &&
			 memchr(codes, trace->byte[at], sizeof(codes) - 1);
	return count;
}

static void expect_no_eeprom_commands(struct __test_metadata *_metadata, const struct trace *trace)
{
	EXPECT_EQ(0, count_eeprom_codes(trace, 1));
	/* These would come next to the escape if the byte between were lost. */
	EXPECT_EQ(0, count_eeprom_codes(trace, 2));
	EXPECT_EQ(0, trace_count(trace, BYTES("`1B")));
	EXPECT_EQ(0, trace_count(trace, BYTES("`1b")));
}

DISPLAY_TEST(eeprom, no_picture_puts_its_commands_on_the_wire)
{
	const struct trace *trace;
	struct picture picture;
	struct fbdev fb;

	fb_start(&fb, d, &picture);
	for (unsigned int y = 0; y < 8; y++) {
		picture_eeprom_commands(&picture, 27 - y % 2 * y, y);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);

		/* Column 27 is an escape, and the top eight rows are the macros. */
		picture_box(&picture, 27, y, 42, 8, PEN_INVERT);
		picture_box(&picture, 0, 0, 28, y + 1, y % 2 ? PEN_SET : PEN_CLEAR);
		fb_show(&fb, &picture);
		picture_box(&picture, 27, y, 1, 1, PEN_INVERT);
		fb_show(&fb, &picture);
		ASSERT_GLASS(d, &picture);
	}

	trace = sim_trace(d->board);
	EXPECT_LT(8 * 40, trace->length);
	expect_no_eeprom_commands(_metadata, trace);
}

DISPLAY_TEST(eeprom, no_text_puts_its_commands_on_the_wire)
{
	const char *text = "DIKLMU`1BM";
	char *fonts = strdup(attr_get(d, "fonts"));
	int tty = display_open(d, TTY_DEVICE, O_RDWR);
	const struct trace *trace;

	for (char *font = strtok(fonts, " "); font; font = strtok(NULL, " ")) {
		attr_set(d, "font", font);
		write_all(tty, BYTES("\033[?25l\033[2J\033[HЖ\r"));
		/* The pauses let a checksum query come just before each character. */
		for (const char *c = text; *c; c++) {
			sleep_ms(1200);
			write_all(tty, c, 1);
		}
		attr_set(d, "redraw", "1");
		ASSERT_TRUE(WITHIN(PATIENCE_MS, !strcmp(sim_text(d->board), text)));
	}
	free(fonts);

	trace = sim_trace(d->board);
	expect_no_eeprom_commands(_metadata, trace);
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
