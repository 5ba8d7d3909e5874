// SPDX-License-Identifier: GPL-2.0-only
/* GU-D: the interfaces, start-up and busy times. It draws as a GU-7000 does. */
#include "module.h"

/*
 * One user sends an image at this rate with no handshake. No other time is
 * known, so the rest are the GU-7000's slowest, or typically a fifth of that.
 */
#define IMAGE_BYTE_US		12
#define SLOW_IMAGE_BYTE_US	60
#define BYTE_US			52
#define SLOW_BYTE_US		260

#define I2C_BUS_FREE_NS		20000

static void gu_d_factory(struct sim *sim)
{
	static const u8 touch_settings[GU_D_TOUCH_SETTINGS] = { 7, 3, 6, 10 };

	sim_gu7000_ops.factory(sim);
	sim->info.i2c_bus_free_ns = I2C_BUS_FREE_NS;
	sim->info.i2c_general_call = true;
	sim->reply_capacity = GU_D_BUFFER_SIZE;
	/* Its busy signal also ends when the host makes room for a reply. */
	sim->shortest_byte_ns = 0;
	memcpy(&sim->gu_d.switches[GU_D_SWITCH_TOUCH], touch_settings, sizeof(touch_settings));
}

static void gu_d_configure(struct sim *sim, enum sim_option changed)
{
	sim_gu7000_ops.configure(sim, changed);
	if (changed == OPT_HBUSY)
		sim->replies_held = sim->option[OPT_HBUSY] == HBUSY_OPEN;
	if (changed == OPT_TOUCH_REPORTS) {
		sim->gu_d.switches[GU_D_SWITCH_REPORTS] = sim->option[OPT_TOUCH_REPORTS];
		gu_d_load_report_mode(sim);
	}
}

static u32 gu_d_start(struct sim *sim, bool power_on)
{
	struct gu_d *gu = &sim->gu_d;

	gu->in_setup = false;
	gu->port_outputs = 0;
	gu->port_latch = 0;
	gu->macro.length = 0;
	gu->macro.running = false;
	gu->spi.missed = true;
	gu->spi.promised = 0;
	gu_d_start_touch(sim);
	return sim_gu7000_ops.start(sim, power_on);
}

/* It leaves the port and both buffers alone. */
void gu_d_initialise(struct sim *sim, const u16 *param)
{
	gu7000_initialise(sim, param);
	gu_d_load_report_mode(sim);
	if (sim->option[OPT_INIT_TOUCH] == TOUCH_RESET)
		gu_d_load_touch_settings(sim);
}

/* Inputs are pulled up. */
u16 gu_d_port_pins(const struct sim *sim)
{
	const struct gu_d *gu = &sim->gu_d;

	if (!sim->powered)
		return 0;
	return ((gu->port_latch & gu->port_outputs) |
		(~gu->port_grounded & ~gu->port_outputs)) & GU_D_PORT_PINS;
}

static void gu_d_drive_port(struct sim *sim, u16 levels)
{
	sim->gu_d.port_grounded = ~levels;
}

static u32 byte_time(const struct sim *sim)
{
	if (gu7000_in_image(sim))
		return sim_slow(sim) ? SLOW_IMAGE_BYTE_US : IMAGE_BYTE_US;
	return sim_slow(sim) ? SLOW_BYTE_US : BYTE_US;
}

/* Any input ends a macro, and is then executed itself. */
static void stop_macro(struct sim *sim)
{
	sim->gu_d.macro.running = false;
	sim_stop_timer(sim, GU_D_TIMER_MACRO);
	sim->gu7000.parser = (struct gu7000_parser){};
	gu7000_clear(sim, NULL);
}

static u32 gu_d_execute(struct sim *sim, u8 byte)
{
	const struct gu7000_parser *parser = &sim->gu7000.parser;
	const struct gu_d_macro *macro = &sim->gu_d.macro;
	bool is_character;
	u32 us = 0;

	if (macro->running && !sim->in_macro) {
		stop_macro(sim);
		us = parser->us;
	}

	is_character = !parser->data && !parser->code_length && byte >= ' ';
	us += gu7000_take_byte(sim, byte, byte_time(sim));
	if (!macro->running || !sim->in_macro)
		return us;

	if (is_character)
		us += macro->character_ticks * GU7000_TICK_US;
	if (!sim->macro.count)
		sim_set_timer(sim, GU_D_TIMER_MACRO, us + macro->idle_ticks * GU7000_TICK_US + 1);
	return us;
}

static void gu_d_timeout(struct sim *sim, unsigned int timer)
{
	if (timer == GU_D_TIMER_TOUCH)
		gu_d_sample_pads(sim);
	else if (timer == GU_D_TIMER_MACRO)
		gu_d_repeat_macro(sim);
	else
		gu7000_timeout(sim, timer);
}

static void gu_d_describe(const struct sim *sim, struct sim_printer *out)
{
	const struct gu_d *gu = &sim->gu_d;

	sim_gu7000_ops.describe(sim, out);
	sim_print(out, "setup_mode %d\n", gu->in_setup);
	sim_print(out, "macro_running %d\n", gu->macro.running);
	sim_print(out, "port_outputs 0x%02x\n", gu->port_outputs);
	sim_print(out, "port_latch 0x%02x\n", gu->port_latch);
	sim_print(out, "port_pins 0x%02x\n", gu_d_port_pins(sim));
	sim_print(out, "pads 0x%08x\n", gu->touch.on);
	sim_print(out, "touch_report_mode %u\n", gu->touch.report_mode);
	sim_print(out, "touch_threshold %u\n", gu->touch.setting[GU_D_THRESHOLD]);
	sim_print(out, "touch_press_samples %u\n", gu->touch.setting[GU_D_PRESS_SAMPLES]);
	sim_print(out, "touch_release_samples %u\n", gu->touch.setting[GU_D_RELEASE_SAMPLES]);
	sim_print(out, "touch_calibration %u\n", gu->touch.setting[GU_D_CALIBRATION]);
	sim_print(out, "dropped_reports %u\n", gu->touch.dropped_reports);
}

/* /TRDY */
static bool gu_d_irq(const struct sim *sim)
{
	return sim->replies.count;
}

const struct sim_family_ops sim_gu_d_ops = {
	.factory = gu_d_factory,
	.configure = gu_d_configure,
	.start = gu_d_start,
	.execute = gu_d_execute,
	.timeout = gu_d_timeout,
	.overlay = gu7000_overlay,
	.parser_state = gu7000_parser_state,
	.describe = gu_d_describe,
	.irq = gu_d_irq,
	.spi_select = gu_d_spi_select,
	.spi_frame = gu_d_spi_frame,
	.press = gu_d_press,
	.release = gu_d_release,
	.drive_port = gu_d_drive_port,
	.port_pins = gu_d_port_pins,
	.reset_ns = 1000000,
};
