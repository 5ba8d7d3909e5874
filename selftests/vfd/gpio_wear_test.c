// SPDX-License-Identifier: GPL-2.0-only
/* The port's directions live in the EEPROM, which no ordinary user can wear out. */
#include "lib/harness.h"
#include "lib/port.h"

#define INPUT		GPIO_V2_LINE_FLAG_INPUT
#define OUTPUT		GPIO_V2_LINE_FLAG_OUTPUT
#define OPEN_DRAIN	GPIO_V2_LINE_FLAG_OPEN_DRAIN
#define OPEN_SOURCE	GPIO_V2_LINE_FLAG_OPEN_SOURCE

#define BURST		12
#define REFILL_MS	(15 * 60 * 1000)

/* Binding fills the budget. */
static void setup_budget(struct display *d, const struct board *board)
{
	display_setup(d, board);
	raw_once(d, BYTES("\x1b\x44\xff"));
	display_unbind(d);
	display_bind(d);
	sim_control(board, "clear-stats");
	if (chmod(display_node(d, GPIO_DEVICE), 0666))
		die("chmod: %m");
}

/* Unlike drop_privileges(), this can be undone. The simulator's files need root. */
static void set_privileged(bool privileged)
{
	if (seteuid(privileged ? 0 : 65534))
		die("seteuid: %m");
}

static int user_configure(int line, uint64_t flags)
{
	int error;

	set_privileged(false);
	error = line_configure(line, flags);
	set_privileged(true);
	return error;
}

static long inputs(const struct display *d)
{
	return sim_number(d->board, "port_inputs");
}

static long long writes(const struct display *d)
{
	return sim_stat(d->board, "eeprom_writes");
}

DISPLAY_FIXTURE_WITH(wear, has_port, setup_budget)

DISPLAY_TEST(wear, open_drain_and_open_source_are_refused)
{
	int log = log_open();

	for (int level = 0; level < 2; level++) {
		EXPECT_EQ(-EOPNOTSUPP, line_try_request(d, 0, OUTPUT | OPEN_DRAIN, level));
		EXPECT_EQ(-EOPNOTSUPP, line_try_request(d, 0, OUTPUT | OPEN_SOURCE, level));
	}
	EXPECT_GE(log_count(log, "PA0 cannot be open drain or open source"), 1);
	EXPECT_EQ(0xff, inputs(d));
}

/* gpiolib keeps the flag of a refused configuration, and then emulates it. */
DISPLAY_TEST(wear, line_floats_for_good_if_the_refusal_is_ignored)
{
	int line = line_request(d, 0, OUTPUT, 0);

	EXPECT_EQ(-EOPNOTSUPP, line_configure(line, OUTPUT | OPEN_DRAIN));
	EXPECT_EQ(0xfe, inputs(d));
	EXPECT_EQ(0xfe, sim_number(d->board, "port_pins"));

	for (int i = 1; i < 6; i++) {
		line_set(line, i & 1);
		EXPECT_EQ(0xff, inputs(d));
	}
	d->eeprom_writes = 2;
}

DISPLAY_TEST(wear, user_gets_a_burst_and_root_is_not_limited)
{
	int log = log_open();
	int line;

	set_privileged(false);
	for (int pin = 0; pin < 8; pin++)
		close(line_request(d, pin, OUTPUT, 1));
	line = line_request(d, 0, OUTPUT, 0);
	for (int i = 8; i < BURST; i++)
		EXPECT_EQ(0, line_configure(line, i & 1 ? OUTPUT : INPUT));

	EXPECT_EQ(-EDQUOT, line_configure(line, INPUT));
	EXPECT_EQ(-EDQUOT, line_try_request(d, 1, INPUT, 0));
	/* What needs no write still works. */
	close(line_request(d, 2, OUTPUT, 0));
	set_privileged(true);

	EXPECT_EQ(0x00, inputs(d));
	EXPECT_EQ(0xfa, sim_number(d->board, "port_pins"));
	EXPECT_EQ(0, line_set(line, 1));
	EXPECT_EQ(0xfb, sim_number(d->board, "port_pins"));
	EXPECT_EQ(BURST, attr_number(d, "statistics/eeprom_writes"));
	EXPECT_EQ(2, attr_number(d, "statistics/eeprom_refusals"));
	EXPECT_GE(log_count(log, "the budget of EEPROM writes is spent"), 1);

	for (int i = 0; i < 2 * BURST; i++)
		EXPECT_EQ(0, line_configure(line, i & 1 ? OUTPUT : INPUT));
	d->eeprom_writes = 3 * BURST;
}

DISPLAY_TEST(wear, reset_and_redraw_write_nothing)
{
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);

	line_request(d, 0, OUTPUT, 1);
	EXPECT_EQ(0, ioctl(raw, VFD_IOC_RESET));
	attr_set(d, "redraw", "1");
	sleep_ms(1000);
	EXPECT_EQ(0xff, sim_number(d->board, "port_pins"));
	d->eeprom_writes = 1;
}

static bool has_reset_line(const struct board *board)
{
	return has_port(board) && board_has(board, "reset");
}

DISPLAY_FIXTURE_WITH(budget, has_reset_line, setup_budget)

/* A reset cuts a write short, so that the driver has to make it again. */
DISPLAY_TEST(budget, covers_retries_and_refills)
{
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);
	int line = line_request(d, 0, INPUT, 0);
	int error = 0, turns = 0;

	d->faulted = true;
	while (error != EDQUOT && turns < 2 * BURST) {
		pid_t user = spawn();

		if (!user)
			_exit(-user_configure(line, turns & 1 ? INPUT : OUTPUT));
		sleep_ms(30);
		ASSERT_EQ(0, ioctl(raw, VFD_IOC_RESET));
		error = reap(user, PATIENCE_MS);
		turns++;
	}
	EXPECT_LT(turns, BURST);
	EXPECT_EQ(BURST, writes(d));

	sleep_ms(REFILL_MS);
	EXPECT_EQ(0, user_configure(line, inputs(d) & 1 ? OUTPUT : INPUT));
	EXPECT_EQ(-EDQUOT, user_configure(line, inputs(d) & 1 ? OUTPUT : INPUT));
	d->eeprom_writes = BURST + 1;
	EXPECT_EQ(d->eeprom_writes, writes(d));
}

static bool can_go_down(const struct board *board)
{
	return has_port(board) && board_link_is(board, "i2c");
}

DISPLAY_FIXTURE_WITH(outage, can_go_down, setup_budget)

DISPLAY_TEST(outage, failed_request_does_not_take_effect_later)
{
	d->faulted = true;
	sim_control(d->board, "absent 1");
	EXPECT_EQ(-EIO, line_try_request(d, 0, OUTPUT, 0));
	EXPECT_EQ(-EIO, line_try_request(d, 1, OUTPUT, 0));
	sim_control(d->board, "absent 0");
	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	sleep_ms(1000);
	EXPECT_EQ(0xff, inputs(d));
	/* The driver cannot know whether its first write arrived. */
	d->eeprom_writes = 1;
	EXPECT_EQ(1, writes(d));
}

DISPLAY_TEST(outage, lines_can_be_set_up_before_the_module_first_answers)
{
	d->faulted = true;
	display_unbind(d);
	sim_control(d->board, "absent 1");
	ASSERT_EQ(0, display_try_bind(d));
	line_request(d, 0, OUTPUT, 0);
	sim_control(d->board, "absent 0");
	EXPECT_TRUE(WITHIN(PATIENCE_MS, inputs(d) == 0xfe));
	d->eeprom_writes = 1;
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
