// SPDX-License-Identifier: GPL-2.0-only
/* GU-7000: the interfaces, start-up and busy times. */
#include "module.h"

#define BYTE_US		152
#define SLOW_BYTE_US	260
#define RESET_US	100000
#define POWER_UP_US	500000

/* Where no document gives the memory's width, guess from the known models. */
static unsigned int memory_width(const struct sim *sim)
{
	if (sim->model->memory_w)
		return sim->model->memory_w;
	return sim->info.height == 32 && sim->info.width < 256 ? 256 : SIM_MAX_WIDTH;
}

static void gu7000_factory(struct sim *sim)
{
	struct sim_info *info = &sim->info;
	bool b = sim_has(sim, SIM_B);

	info->columns = info->width / 7;
	info->rows = info->height / 8;
	info->parallel.setup_ns = 50;
	info->parallel.strobe_ns = 100;
	info->parallel.hold_ns = 10;
	sim->shortest_byte_ns = BYTE_US * 1000;

	sim->option[OPT_BAUD] = 38400;
	sim->option[OPT_SPI_MODE] = 3;
	sim->option[OPT_SPI_LSB_FIRST] = !b;
	sim->option[OPT_SPI_MAX_HZ] = 2000000;
	sim->option[OPT_I2C_ADDRESS] = 0x50;
	sim->option[OPT_I2C_MAX_HZ] = 400000;
	sim->option[OPT_I2C_STRETCH] = true;
	sim->option[OPT_MEMORY_WIDTH] = memory_width(sim);

	/* Only the serial interfaces are documented as having the buffer. */
	if (info->link == SIM_PARALLEL) {
		sim->busy_delay_ns = 100;
		sim->recovery_ns = 1500;
	} else {
		sim->busy_delay_ns = 20000;
		sim->capacity = b ? 60 : 12;
	}
}

static void reset_memory(struct sim *sim)
{
	sim->glass.memory_w = sim->option[OPT_MEMORY_WIDTH];
	sim->glass.origin = 0;
	memset(&sim->gu7000, 0, sizeof(sim->gu7000));
	gu7000_set_defaults(sim);
}

static void gu7000_configure(struct sim *sim, enum sim_option changed)
{
	if (changed != OPT_MEMORY_WIDTH || !sim->powered)
		return;
	sim_stop_timer(sim, GU7000_TIMER_SCROLL);
	if (sim->stalled)
		sim->busy_until = sim_after(sim, BYTE_US);
	sim->stalled = false;
	reset_memory(sim);
}

static u32 gu7000_start(struct sim *sim, bool power_on)
{
	reset_memory(sim);
	return power_on ? POWER_UP_US : RESET_US;
}

/* For work that nobody has timed: @slowest_us, or typically a fifth of it. */
void gu7000_take_time(struct sim *sim, u32 slowest_us)
{
	struct gu7000_parser *parser = &sim->gu7000.parser;

	parser->us = max(parser->us, sim_slow(sim) ? slowest_us : slowest_us / 5);
}

/* A reset by command. */
void gu7000_restart(struct sim *sim)
{
	sim_restart(sim, false);
	sim->gu7000.parser.us = RESET_US;
}

/* Execute a byte that takes at least @us. Returns what it took. */
u32 gu7000_take_byte(struct sim *sim, u8 byte, u32 us)
{
	struct gu7000 *gu = &sim->gu7000;
	const struct gu7000_window *window;

	gu->parser.us = us;
	gu7000_end_saver(sim);
	gu7000_parse(sim, byte);

	window = gu7000_window(sim);
	sim_glass_set_cursor(sim, (struct sim_rect){ window->x, window->y, gu->cursor_on, 8 });
	return gu->parser.us;
}

static u32 gu7000_execute(struct sim *sim, u8 byte)
{
	return gu7000_take_byte(sim, byte, sim_slow(sim) ? SLOW_BYTE_US : BYTE_US);
}

const char *gu7000_parser_state(const struct sim *sim)
{
	const struct gu7000_parser *parser = &sim->gu7000.parser;

	if (parser->data)
		return "data";
	return parser->code_length || parser->lead_byte ? "command" : "idle";
}

static void gu7000_describe(const struct sim *sim, struct sim_printer *out)
{
	static const char *const modes[] = { "overwrite", "vertical", "horizontal" };
	static const char *const pens[] = { "normal", "and", "or", "xor" };
	const struct gu7000 *gu = &sim->gu7000;
	const struct gu7000_window *window = &gu->window[gu->selected];
	int glyphs = 0;

	for (int i = 0; i < GU7000_GLYPHS; i++)
		glyphs += !!gu->user[i].code;

	sim_print(out, "power %d\n", gu->display_on);
	sim_print(out, "brightness %u\n", gu->brightness);
	sim_print(out, "cursor_x %d\ncursor_y %d\n", window->x, window->y / 8);
	sim_print(out, "cursor_on %d\n", gu->cursor_on);
	sim_print(out, "scroll_mode %s\n", modes[window->mode - GU7000_OVERWRITE]);
	sim_print(out, "mix %s\n", pens[gu->pen]);
	sim_print(out, "reverse %d\n", gu->reverse);
	sim_print(out, "width_mode %u\n", gu->width_mode);
	sim_print(out, "font %s\n", gu->large_font ? "8x16" : "5x7");
	sim_print(out, "two_byte_mode %d\n", gu->two_byte_mode);
	sim_print(out, "rewriting %d\n", gu->rewriting);
	sim_print(out, "magnify %ux%u\n", gu->magnify_x, gu->magnify_y);
	sim_print(out, "international %u\n", gu->international);
	sim_print(out, "code_page %u\n", gu->code_page);
	sim_print(out, "user_glyphs_on %d\n", gu->user_glyphs_on);
	sim_print(out, "user_glyphs %d\n", glyphs);
	sim_print(out, "all_screen %d\n", gu->all_screen);
	sim_print(out, "origin %d\n", gu->scrolled);
	sim_print(out, "blinking %d\n", sim_timer_runs(sim, GU7000_TIMER_BLINK));
	sim_print(out, "saver %u\n", gu->saver);
	sim_print(out, "window %u\n", gu->selected);
	for (int i = 1; i < GU7000_WINDOWS; i++) {
		const struct sim_rect *area = &gu->window[i].area;

		sim_print(out, "window%d_area %dx%d+%d+%d\n", i,
			  area->w, area->h, area->x, area->y);
	}
}

const struct sim_family_ops sim_gu7000_ops = {
	.factory = gu7000_factory,
	.configure = gu7000_configure,
	.start = gu7000_start,
	.execute = gu7000_execute,
	.timeout = gu7000_timeout,
	.overlay = gu7000_overlay,
	.parser_state = gu7000_parser_state,
	.describe = gu7000_describe,
	.reset_ns = 1000000,
};
