// SPDX-License-Identifier: GPL-2.0-only
/* GU-3000: start-up, the time that work takes, and the state as tests see it. */
#include "module.h"

/*
 * No document times any command. A byte cannot be much slower than this, as whole
 * frames arrive at 38400 baud without flow control. The other two are the waits
 * of programs that are known to work.
 */
#define BYTE_US		250
#define LONGEST_AREA_US	50000
#define POWER_UP_US	500000

#define AREA_US		1000
#define AREA_BYTE_US	12

static int memory_width(const struct sim_info *info)
{
	if (info->height <= 16)
		return 2048;
	if (info->height <= 32)
		return 1024;
	return info->height > 64 && info->width <= 128 ? 256 : 512;
}

/* The timing unit, which is taken to be the time of a refresh too. */
u32 gu3000_tick_us(const struct sim *sim)
{
	u32 us = 14000;

	if (sim->info.width == 384)
		us = 13000;
	else if (sim->info.width == 256 && sim->info.height == 128)
		us = sim_has(sim, SIM_B) ? 15000 : 16000;
	return sim_slow(sim) ? us + us / 20 : us;
}

/* For work that nobody has timed: @slowest_us, or typically a fifth of it. */
void gu3000_take_time(struct sim *sim, u32 slowest_us)
{
	sim->gu3000.state.us += sim_slow(sim) ? slowest_us : slowest_us / 5;
}

/* For clearing, moving or filling @area. */
void gu3000_take_area_time(struct sim *sim, struct sim_rect area)
{
	int us = AREA_US + area.w * DIV_ROUND_UP(area.h, 8) * AREA_BYTE_US;

	gu3000_take_time(sim, min(us, LONGEST_AREA_US));
}

static void gu3000_factory(struct sim *sim)
{
	struct sim_info *info = &sim->info;

	info->columns = info->width / 6;
	info->rows = info->height / 8;
	info->parallel.setup_ns = 50;
	info->parallel.strobe_ns = 100;
	info->parallel.hold_ns = 10;

	sim->option[OPT_BAUD] = 38400;
	sim->option[OPT_MEMORY_WIDTH] = memory_width(info);
	sim->capacity = SIM_QUEUE_SIZE;
	gu3000_preset_switches(sim);

	/* A host on the parallel port leaves DSR unconnected. */
	if (info->link == SIM_PARALLEL) {
		sim->option[OPT_DSR] = DSR_BUSY;
		sim->busy_delay_ns = 500;
	}
}

static void read_address(struct sim *sim)
{
	struct gu3000 *gu = &sim->gu3000;
	u8 address = (gu->memory_switch[GU3000_ADDRESS] & 0xf0) | sim->option[OPT_ADDRESS];

	gu->state.address = address == GU3000_EVERY_ADDRESS ? 0 : address;
}

static u32 gu3000_start(struct sim *sim, bool power_on)
{
	memset(&sim->gu3000.state, 0, sizeof(sim->gu3000.state));
	sim->glass.memory_w = memory_width(&sim->info);
	sim->info.parallel.rest_ns = 0;
	gu3000_erase(sim, 0, GU3000_FLASH);
	read_address(sim);
	gu3000_set_defaults(sim);

	if (!sim->option[OPT_GRAPHIC_DMA]) {
		gu3000_restore_at_power_up(sim);
		gu3000_run_power_up_macro(sim, POWER_UP_US);
	}
	return POWER_UP_US;
}

/* Act on one byte of the commands of normal mode. Returns the time taken in us. */
u32 gu3000_run(struct sim *sim, u8 byte)
{
	struct gu3000_state *gu = &sim->gu3000.state;
	const struct gu3000_window *window;
	struct sim_rect cursor;

	gu->us = 0;
	gu3000_take_time(sim, BYTE_US);
	gu3000_parse(sim, byte);

	window = gu3000_window(sim);
	cursor = (struct sim_rect){ window->x, window->y, gu->modes.cursor_on, 8 };
	sim_glass_set_cursor(sim, cursor);
	return gu->us;
}

static u32 gu3000_execute(struct sim *sim, u8 byte)
{
	bool left_full_buffer = !sim->in_macro && sim->queue.count == sim->capacity - 1;
	u32 us = 1;

	if (left_full_buffer && sim->info.link == SIM_PARALLEL)
		gu3000_raise_rdy(sim);
	gu3000_end_auto_off(sim);

	if (sim->gu3000.state.rewriting)
		sim_bad_command(sim);
	else if (sim->option[OPT_PACKET_MODE] && !sim->in_macro)
		gu3000_packet_byte(sim, byte);
	else if (gu3000_interrupt_macro(sim, byte))
		us = gu3000_run(sim, byte);

	gu3000_update_flow(sim);
	return us;
}

static void gu3000_timeout(struct sim *sim, unsigned int timer)
{
	switch (timer) {
	case GU3000_TIMER_ACTION:
		gu3000_action_step(sim);
		break;
	case GU3000_TIMER_BLINK:
		gu3000_blink_step(sim);
		break;
	case GU3000_TIMER_AUTO_OFF:
		gu3000_auto_off_step(sim);
		break;
	case GU3000_TIMER_TRANSMIT:
		gu3000_transmit(sim);
		break;
	case GU3000_TIMER_MACRO:
		gu3000_macro_step(sim);
		break;
	}
	gu3000_update_flow(sim);
}

/* Start the module as if its switches had been like this since long ago. */
static void restart_unnoticed(struct sim *sim)
{
	struct sim_stats stats = sim->stats;

	sim_restart(sim, true);
	sim->started_at = sim->now;
	sim->busy_until = sim->now;
	sim->stats = stats;
}

/* Leave the parser as a host would that went down in the middle of a command. */
static void half_send(struct sim *sim)
{
	int w = sim->glass.memory_w, size = w * sim->info.rows;
	const u8 dma[] = { 0x02, 'D', GU3000_EVERY_ADDRESS, 'F', 0, 0, size, size >> 8 };
	const u8 image[] = { 0x1f, '(', 'f', 0x11, w, w >> 8, sim->info.rows, 0, 1 };
	const u8 macro[] = { 0x1f, ':', 0, sim_has(sim, SIM_B) ? 0x40 : 0x01 };
	size_t most = sim->option[OPT_HALF_SENT] == HALF_SENT_HEADER ? 5 : sizeof(image);

	if (sim->option[OPT_HALF_SENT] == HALF_SENT_NONE || sim->stalled)
		return;

	if (sim->option[OPT_GRAPHIC_DMA]) {
		for (size_t i = 0; i < min(most, sizeof(dma)); i++)
			gu3000_dma_byte(sim, dma[i]);
	} else if (sim->option[OPT_HALF_SENT] == HALF_SENT_MACRO) {
		for (size_t i = 0; i < sizeof(macro); i++)
			gu3000_parse(sim, macro[i]);
	} else {
		for (size_t i = 0; i < most; i++)
			gu3000_parse(sim, image[i]);
	}
}

static void gu3000_configure(struct sim *sim, enum sim_option changed)
{
	if (changed == OPT_MEMORY_SWITCHES)
		gu3000_preset_switches(sim);
	if (!sim->powered)
		return;

	if (changed == OPT_MEMORY_SWITCHES || changed == OPT_GRAPHIC_DMA)
		restart_unnoticed(sim);
	else if (changed == OPT_ADDRESS)
		read_address(sim);
	else if (changed == OPT_HALF_SENT)
		half_send(sim);
	else if (changed == OPT_DSR)
		gu3000_update_flow(sim);
}

static const char *gu3000_parser_state(const struct sim *sim)
{
	const struct gu3000_state *gu = &sim->gu3000.state;

	if (gu->packet_length)
		return "packet";
	if (gu->parser.data || gu->dma.data_length)
		return "data";
	if (gu->parser.code_length || gu->parser.lead_byte || gu->dma.header_length)
		return "command";
	return "idle";
}

static const char *operating_mode(const struct sim *sim)
{
	if (sim->option[OPT_GRAPHIC_DMA])
		return "dma";
	if (sim->gu3000.state.rewriting)
		return "rewrite";
	return sim->gu3000.state.in_setup ? "setup" : "normal";
}

static void describe_text(const struct gu3000_modes *modes, struct sim_printer *out)
{
	static const char *const names[] = { "overwrite", "vertical", "horizontal" };
	static const char *const mixes[] = { "normal", "or", "and", "xor" };
	const struct gu3000_window *window = &modes->window[modes->selected];
	const u8 *setting = modes->setting;
	int glyphs = 0;

	for (int size = 0; size < GU3000_SIZES; size++)
		for (int i = 0; i < GU3000_GLYPHS; i++)
			glyphs += !!modes->glyph_code[size][i];

	sim_print(out, "cursor_x %d\ncursor_y %d\n", window->x, window->y / 8);
	sim_print(out, "cursor_on %d\n", modes->cursor_on);
	sim_print(out, "scroll_mode %s\n", names[window->mode - GU3000_OVERWRITE]);
	sim_print(out, "scroll_speed %u\n", setting[GU3000_SCROLL_SPEED]);
	sim_print(out, "mix %s\n", mixes[setting[GU3000_MIX]]);
	sim_print(out, "reverse %u\n", setting[GU3000_REVERSE]);
	sim_print(out, "font %u\n", setting[GU3000_FONT]);
	sim_print(out, "pitch %u\n", modes->pitch);
	sim_print(out, "magnify %ux%u\n", setting[GU3000_MAGNIFY_X], setting[GU3000_MAGNIFY_Y]);
	sim_print(out, "bold %u\n", setting[GU3000_BOLD]);
	sim_print(out, "two_byte %u\n", setting[GU3000_TWO_BYTE]);
	sim_print(out, "international %u\n", setting[GU3000_INTERNATIONAL]);
	sim_print(out, "code_page %u\n", setting[GU3000_CODE_PAGE]);
	sim_print(out, "user_glyphs_on %d\n", modes->user_glyphs_on);
	sim_print(out, "user_glyphs %d\n", glyphs);
}

static void gu3000_describe(const struct sim *sim, struct sim_printer *out)
{
	const struct gu3000_state *gu = &sim->gu3000.state;
	const struct gu3000_modes *modes = &gu->modes;

	sim_print(out, "mode %s\n", operating_mode(sim));
	sim_print(out, "power %d\n", !modes->display_off);
	sim_print(out, "brightness %u\n", gu3000_eighths(modes->setting[GU3000_BRIGHTNESS]));
	sim_print(out, "origin %d\n", gu->scrolled);
	sim_print(out, "blinking %d\n", sim_timer_runs(sim, GU3000_TIMER_BLINK));
	sim_print(out, "macro %d\n", !!gu->macro.length);
	sim_print(out, "unsent %u\n", gu->transmit_count + gu->send_length);
	sim_print(out, "port_inputs 0x%03x\n", ~gu->port_outputs & GU3000_PORT_PINS);
	sim_print(out, "port_latch 0x%03x\n", gu->port_latch);
	sim_print(out, "port_pins 0x%03x\n", gu3000_port_pins(sim));
	describe_text(modes, out);
	sim_print(out, "all_screen %u\n", modes->setting[GU3000_ALL_SCREEN]);
	sim_print(out, "window %u\n", modes->selected);
	for (int i = 1; i < GU3000_WINDOWS; i++) {
		const struct sim_rect *area = &modes->window[i].area;

		sim_print(out, "window%d_area %dx%d+%d+%d\n", i,
			  area->w, area->h, area->x, area->y);
	}
}

const struct sim_family_ops sim_gu3000_ops = {
	.factory = gu3000_factory,
	.configure = gu3000_configure,
	.start = gu3000_start,
	.busy = gu3000_busy,
	.accepts = gu3000_accepts,
	.receive = gu3000_receive,
	.execute = gu3000_execute,
	.timeout = gu3000_timeout,
	.overlay = gu3000_overlay,
	.parser_state = gu3000_parser_state,
	.describe = gu3000_describe,
	.drive_port = gu3000_drive_port,
	.port_pins = gu3000_port_pins,
};
