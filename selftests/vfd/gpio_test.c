// SPDX-License-Identifier: GPL-2.0-only
/* The K61x's port as a GPIO chip. */
#include "lib/harness.h"
#include "lib/port.h"
#include "lib/scene.h"

#define INPUT	GPIO_V2_LINE_FLAG_INPUT
#define OUTPUT	GPIO_V2_LINE_FLAG_OUTPUT
#define RISING	GPIO_V2_LINE_FLAG_EDGE_RISING
#define FALLING	GPIO_V2_LINE_FLAG_EDGE_FALLING

static bool has_free_port(const struct board *board)
{
	return has_port(board) && !board_has(board, "leds") && !board_has(board, "buttons");
}

static void setup_port(struct display *d, const struct board *board)
{
	display_setup(d, board);
	port_restore(d);
	raw_once(d, BYTES(""));
	sim_control(board, "clear-stats");
}

static long pins(const struct display *d)
{
	return sim_number(d->board, "port_pins");
}

DISPLAY_FIXTURE_WITH(gpio, has_free_port, setup_port)

DISPLAY_TEST(gpio, inputs_read_the_pins)
{
	int chip = display_open(d, GPIO_DEVICE, O_RDWR);
	struct gpiochip_info info = {};

	ASSERT_EQ(0, ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info));
	EXPECT_EQ(8, info.lines);
	EXPECT_STREQ(display_node(d, RAW_DEVICE) + strlen("/dev/"), info.label);
	EXPECT_EQ(NULL, display_path(d, KEY_DEVICE));

	for (unsigned int pin = 0; pin < 8; pin++) {
		int line = line_request(d, pin, INPUT, 0);

		sim_control(d->board, "port %02x", 1 << pin);
		EXPECT_EQ(1, line_get(line));
		sim_control(d->board, "port %02x", 0xff ^ 1 << pin);
		EXPECT_EQ(0, line_get(line));
	}
}

DISPLAY_TEST(gpio, eeprom_is_written_only_for_a_new_direction)
{
	int first = line_request(d, 1, OUTPUT, 1);
	int second;

	EXPECT_EQ(1, sim_stat(d->board, "eeprom_writes"));
	EXPECT_EQ(0xfd, sim_number(d->board, "port_inputs"));
	EXPECT_EQ(0xff, pins(d));

	/* This drops every output, and the first has to come back. */
	second = line_request(d, 5, OUTPUT, 0);
	EXPECT_EQ(0xdf, pins(d));
	EXPECT_EQ(1, line_get(first));

	for (int i = 0; i < 4; i++) {
		ASSERT_EQ(0, line_set(first, i & 1));
		ASSERT_EQ(0, line_set(second, i & 2));
		EXPECT_EQ(0xdd | (i & 1) << 1 | (i & 2) << 4, pins(d));
	}
	close(first);
	close(line_request(d, 1, OUTPUT, 0));
	close(line_request(d, 2, INPUT, 0));
	EXPECT_EQ(0xfd, pins(d));
	EXPECT_EQ(2, sim_stat(d->board, "eeprom_writes"));

	close(second);
	port_restore(d);
	d->eeprom_writes = 4;
}

DISPLAY_TEST(gpio, edges_are_events)
{
	int both = line_request(d, 3, INPUT | RISING | FALLING, 0);
	int rising = line_request(d, 4, INPUT | RISING, 0);

	EXPECT_EQ(0, line_event(both, KEY_MS));
	for (int i = 0; i < 3; i++) {
		sim_control(d->board, "port e7");
		EXPECT_EQ(GPIO_V2_LINE_EVENT_FALLING_EDGE, line_event(both, KEY_MS));
		EXPECT_EQ(0, line_event(rising, KEY_MS));
		sim_control(d->board, "port ff");
		EXPECT_EQ(GPIO_V2_LINE_EVENT_RISING_EDGE, line_event(both, KEY_MS));
		EXPECT_EQ(GPIO_V2_LINE_EVENT_RISING_EDGE, line_event(rising, KEY_MS));
	}
	sim_control(d->board, "port fe");
	EXPECT_EQ(0, line_event(both, KEY_MS));

	close(both);
	close(rising);
	sleep_ms(KEY_MS);
	sim_trace_clear(d->board);
	sleep_ms(5000);
	EXPECT_EQ(0, trace_count(sim_trace(d->board), BYTES("\x1b\x52")));
}

DISPLAY_TEST(gpio, outputs_come_back_after_a_power_cycle)
{
	int high = line_request(d, 0, OUTPUT, 1);
	int low = line_request(d, 7, OUTPUT, 0);
	unsigned int repaint_ms;
	struct scene scene;

	scene_start(&scene, d);
	repaint_ms = scene_repaint_ms(&scene);
	d->faulted = true;
	sim_control(d->board, "power-cycle");
	sleep_ms(3000 + repaint_ms);
	EXPECT_EQ(0x7f, pins(d));
	EXPECT_EQ(2, sim_stat(d->board, "eeprom_writes"));

	close(high);
	close(low);
	port_restore(d);
	d->eeprom_writes = 4;
}

DISPLAY_TEST(gpio, port_leaves_a_raw_users_text_alone)
{
	int line = line_request(d, 2, INPUT | RISING, 0);

	raw_show_text(d, "a");
	raw_once(d, BYTES("\x1b\x48"));
	sim_control(d->board, "port 60");
	EXPECT_EQ(0, line_get(line));
	/* The latch's value is then the hex prefix. */
	raw_once(d, BYTES("\x1b\x4f``"));
	sleep_ms(3000);
	raw_once(d, BYTES("`62\x1b\x4f\xff"));
	ASSERT_TEXT(d, "ab");
}

static bool has_leds(const struct board *board)
{
	return board_has(board, "leds");
}

/* The LEDs do not survive an unbind, so these tests have to run first. */
DISPLAY_FIXTURE(leds, has_leds)

DISPLAY_TEST(leds, follow_their_brightness)
{
	for (int lit = 3; lit >= 0; lit--) {
		write_file("/sys/class/leds/vfd:0/brightness", lit & 1 ? "1" : "0");
		write_file("/sys/class/leds/vfd:1/brightness", lit & 2 ? "1" : "0");
		EXPECT_TRUE(WITHIN(KEY_MS, pins(d) == (0xfc | lit)));
	}
}

static bool has_stored_outputs(const struct board *board)
{
	return board_value(board, "prop.noritake,port-outputs", 0);
}

DISPLAY_FIXTURE_WITH(stored, has_stored_outputs, display_as_booted)

DISPLAY_TEST(stored, outputs_cost_no_eeprom_write)
{
	long outputs = board_value(d->board, "prop.noritake,port-outputs", 0);

	ASSERT_TRUE(WITHIN(PATIENCE_MS, find_path("/sys/class/leds/vfd:1")));
	write_file("/sys/class/leds/vfd:0/brightness", "1");
	EXPECT_TRUE(WITHIN(KEY_MS, pins(d) == ((0xff ^ outputs) | 1)));
	write_file("/sys/class/leds/vfd:0/brightness", "0");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
