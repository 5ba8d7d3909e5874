// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO call that succeeds has taken effect, in order, however long that takes. */
#include <sys/time.h>

#include "lib/harness.h"
#include "lib/port.h"

#define INPUT	GPIO_V2_LINE_FLAG_INPUT
#define OUTPUT	GPIO_V2_LINE_FLAG_OUTPUT

#define SET_PORT	"\x1b\x4f"
#define DELAY_30_MS	"\x1b\x9f\x03"
#define DELAY_2400_MS	"\x1b\x9f\xf0"
#define PULSES		20

static bool can_delay(const struct board *board)
{
	return has_port(board) && is_k61x_a8(board) && !board_has(board, "leds");
}

static void setup_output(struct display *d, const struct board *board)
{
	display_setup(d, board);
	close(line_request(d, 0, OUTPUT, 0));
	raw_once(d, BYTES(SET_PORT "\xfe"));
	sim_control(board, "clear-stats");
}

static bool is_high(const struct display *d)
{
	return sim_number(d->board, "port_pins") & 1;
}

static int queue_delays(const struct display *d, unsigned int seconds)
{
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);

	for (unsigned int ms = 0; ms < seconds * 1000; ms += 2400)
		write_all(raw, BYTES(DELAY_2400_MS));
	return raw;
}

static void on_alarm(int signal)
{
}

DISPLAY_FIXTURE_WITH(order, can_delay, setup_output)

DISPLAY_TEST(order, signals_lose_no_pulse_and_fail_no_read)
{
	const struct timeval period = { .tv_usec = 10000 };
	int raw = display_open(d, RAW_DEVICE, O_WRONLY);
	int output = line_request(d, 0, OUTPUT, 0);
	int input = line_request(d, 1, INPUT, 0);

	sim_trace_clear(d->board);
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ period, period }, NULL);
	for (int i = 0; i < PULSES; i++) {
		write_all(raw, BYTES(DELAY_30_MS));
		ASSERT_EQ(0, line_set(output, 1));
		ASSERT_TRUE(is_high(d));
		ASSERT_EQ(0, line_set(output, 0));
		ASSERT_FALSE(is_high(d));

		sim_control(d->board, "port %s", i & 1 ? "ff" : "fd");
		write_all(raw, BYTES(DELAY_30_MS));
		ASSERT_EQ(i & 1, line_get(input));
	}
	setitimer(ITIMER_REAL, &(struct itimerval){}, NULL);
	EXPECT_EQ(PULSES, trace_count(sim_trace(d->board), BYTES(SET_PORT "\xff")));
}

/* Unlike its successor, the first version of the interface has no lock of its own. */
DISPLAY_TEST(order, callers_at_once_each_reach_the_module)
{
	struct gpiohandle_request request = { .lines = 1, .flags = GPIOHANDLE_REQUEST_OUTPUT };
	int chip = display_open(d, GPIO_DEVICE, O_RDWR);
	pid_t callers[4];

	ASSERT_EQ(0, ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &request));
	sim_trace_clear(d->board);
	queue_delays(d, 1);
	for (size_t i = 0; i < ARRAY_SIZE(callers); i++) {
		struct gpiohandle_data level = { { !(i & 1) } };

		callers[i] = spawn();
		if (!callers[i])
			_exit(ERROR_OF(ioctl(request.fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL,
					     &level)));
		sleep_ms(20);
	}
	for (size_t i = 0; i < ARRAY_SIZE(callers); i++)
		EXPECT_EQ(0, reap(callers[i], PATIENCE_MS));

	EXPECT_EQ(2, trace_count(sim_trace(d->board), BYTES(SET_PORT "\xff")));
	EXPECT_EQ(2, trace_count(sim_trace(d->board), BYTES(SET_PORT "\xfe")));
	EXPECT_FALSE(is_high(d));
}

DISPLAY_TEST(order, set_follows_its_programs_raw_writes_however_slow)
{
	int output = line_request(d, 0, OUTPUT, 0);
	int64_t began = now_ms();

	queue_delays(d, 36);
	ASSERT_EQ(0, line_set(output, 1));
	EXPECT_TRUE(is_high(d));
	EXPECT_GE(now_ms() - began, 36000);
}

DISPLAY_TEST(order, calls_follow_anybodys_raw_port_command)
{
	int output = line_request(d, 0, OUTPUT, 0);
	int raw = queue_delays(d, 1);
	pid_t other;

	write_all(raw, BYTES(DELAY_30_MS SET_PORT "\xff"));
	other = spawn();
	if (!other)
		_exit(line_get(output));
	EXPECT_EQ(1, reap(other, PATIENCE_MS));

	write_all(raw, BYTES(DELAY_2400_MS DELAY_30_MS SET_PORT "\xff"));
	other = spawn();
	if (!other)
		_exit(-line_set(output, 0));
	EXPECT_EQ(0, reap(other, PATIENCE_MS));
	ASSERT_EQ(0, fsync(raw));
	EXPECT_FALSE(is_high(d));
}

DISPLAY_TEST(order, lost_byte_does_not_lose_the_level)
{
	int output = line_request(d, 0, OUTPUT, 0);

	d->faulted = true;
	sim_control(d->board, "drop 0");
	ASSERT_EQ(0, line_set(output, 1));
	EXPECT_TRUE(is_high(d));
}

static bool is_unbuffered(const struct board *board)
{
	return can_delay(board) && !is_buffered(board);
}

DISPLAY_FIXTURE_WITH(waits, is_unbuffered, setup_output)

DISPLAY_TEST(waits, pass_another_programs_other_raw_commands)
{
	int output = line_request(d, 0, OUTPUT, 0);
	pid_t other;

	queue_delays(d, 12);
	other = spawn();
	if (!other)
		_exit(-line_set(output, 1));
	EXPECT_EQ(0, reap(other, 6000));
	EXPECT_TRUE(is_high(d));
}

DISPLAY_TEST(waits, end_on_sigkill_and_change_nothing)
{
	int output = line_request(d, 0, OUTPUT, 0);
	int input = line_request(d, 1, INPUT, 0);
	int raw = queue_delays(d, 1);

	sleep_ms(100);
	for (int call = 0; call < 3; call++) {
		pid_t caller = spawn();

		if (!caller && call == 0)
			_exit(line_set(output, 1));
		if (!caller && call == 1)
			_exit(line_get(input));
		if (!caller)
			_exit(line_try_request(d, 2, OUTPUT, 0));
		ASSERT_EQ(-1, reap(caller, 100));
		kill(caller, SIGKILL);
		EXPECT_EQ(128 + SIGKILL, reap(caller, 100));
	}

	ASSERT_EQ(0, fsync(raw));
	sleep_ms(KEY_MS);
	EXPECT_FALSE(is_high(d));
	EXPECT_EQ(0xfe, sim_number(d->board, "port_inputs"));
}

DISPLAY_TEST(waits, let_the_machine_suspend)
{
	int output = line_request(d, 0, OUTPUT, 0);
	pid_t caller = spawn();

	if (!caller) {
		queue_delays(d, 6);
		_exit(-line_set(output, 1));
	}
	ASSERT_EQ(-1, reap(caller, 100));

	write_file("/sys/power/pm_freeze_timeout", "1000");
	suspend_and_resume("devices");
	write_file("/sys/power/pm_freeze_timeout", "20000");
	EXPECT_EQ(0, reap(caller, PATIENCE_MS));
	EXPECT_TRUE(is_high(d));
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
