// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyVFDSN: the module as if it had just been powered up on a plain serial port. */
#include <linux/serial.h>
#include <termios.h>

#include "lib/harness.h"
#include "lib/scene.h"

#define PROMPT_MS	100
/* SIGKILL cannot reach a process that has begun to exit, so it must not wait for long. */
#define EXITING_MS	600
#define QUEUE_BYTES	16384
#define STREAM_BYTES	200

#define ERASE_MACROS	"\x1b\x4d"

static int open_port(const struct display *d)
{
	return display_open(d, SERIAL_DEVICE, O_RDWR | O_NOCTTY);
}

/* Through a file of its own, as a script would. The close waits for the module. */
static void send_once(const struct display *d, const void *bytes, size_t count)
{
	int fd = open_port(d);

	write_all(fd, bytes, count);
	close(fd);
}

static void reset(const struct display *d)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	if (ioctl(fd, VFD_IOC_RESET))
		die("VFD_IOC_RESET: %m");
	close(fd);
}

/* The port's state outlives its files, so each test begins with a reset. */
static void port_setup(struct display *d, const struct board *board)
{
	display_setup(d, board);
	reset(d);
	sim_control(board, "clear-stats");
}

/* What arrives until the port falls silent, in hex. */
static const char *replies(int fd)
{
	const char *text = "";
	uint8_t byte;

	tcdrain(fd);
	while (poll_for(fd, POLLIN, PROMPT_MS) & POLLIN && read(fd, &byte, 1) == 1)
		text = format("%s%s%02x", text, *text ? " " : "", byte);
	return text;
}

DISPLAY_FIXTURE_WITH(port, is_any, port_setup)

static bool takes_any_format(int fd)
{
	struct termios before, wanted, got;

	tcgetattr(fd, &before);
	wanted = before;
	cfsetspeed(&wanted, B300);
	wanted.c_cflag = (wanted.c_cflag & ~CSIZE) | CS7 | PARENB | PARODD | CSTOPB | CRTSCTS;

	return !tcsetattr(fd, TCSAFLUSH, &wanted) && !tcgetattr(fd, &got) &&
	       got.c_cflag == wanted.c_cflag && write(fd, "ok", 2) == 2 &&
	       !tcsetattr(fd, TCSADRAIN, &before);
}

DISPLAY_TEST(port, line_calls_succeed_and_change_nothing)
{
	int fd = open_port(d), lines;
	struct serial_struct settings;
	struct termios start;

	ASSERT_EQ(0, tcgetattr(fd, &start));
	EXPECT_EQ(0, start.c_iflag | start.c_oflag | start.c_lflag);

	EXPECT_EQ(0, ioctl(fd, TIOCMBIC, &(int){ TIOCM_DTR | TIOCM_CTS }));
	EXPECT_EQ(0, ioctl(fd, TIOCMGET, &lines));
	EXPECT_EQ(TIOCM_RTS | TIOCM_CTS | TIOCM_DSR | TIOCM_CAR, lines);
	EXPECT_EQ(0, ioctl(fd, TIOCGICOUNT, &(struct serial_icounter_struct){ }));
	EXPECT_EQ(0, ioctl(fd, TIOCGSERIAL, &settings));
	EXPECT_EQ(0, ioctl(fd, TIOCSSERIAL, &settings));
	EXPECT_EQ(0, tcsendbreak(fd, 0));
	EXPECT_EQ(0, tcflow(fd, TCIOFF));
	EXPECT_EQ(0, tcflow(fd, TCION));

	EXPECT_TRUE(takes_any_format(fd));
	ASSERT_TEXT(d, "ok");
	EXPECT_TRUE(takes_any_format(display_open(d, TTY_DEVICE, O_RDWR | O_NOCTTY)));
}

DISPLAY_TEST(port, a_command_spans_opens_and_holds_nobody_up)
{
	struct bytes home = home_command(d->board);
	int fd;

	send_once(d, BYTES("a"));
	send_once(d, home.data, home.count - 1);
	raw_once(d, BYTES("b"));
	ASSERT_TEXT(d, "ab");
	send_once(d, home.data + home.count - 1, 1);
	send_once(d, BYTES("c"));
	ASSERT_TEXT(d, "cb");

	fd = open_port(d);
	write_all(fd, BYTES("\x1b"));
	ASSERT_EQ(0, tcflush(fd, TCOFLUSH));
	write_all(fd, BYTES("I"));
	ASSERT_EQ(0, tcdrain(fd));
	ASSERT_TEXT(d, "cI");
}

DISPLAY_TEST(port, its_modes_are_its_own)
{
	const char *mode = is_k61x(d->board) ? "font" : is_gu7000(d->board) ? "reverse" : "table";
	const char *command = is_k61x(d->board) ? "\x1c" :
			      is_gu7000(d->board) ? "\x1f\x72\x01" : "\x19";
	char *own;

	send_once(d, command, strlen(command));
	own = strdup(sim_state(d->board, mode));
	raw_once(d, BYTES("a"));
	EXPECT_STRNE(own, sim_state(d->board, mode));
	send_once(d, BYTES("b"));
	EXPECT_STREQ(own, sim_state(d->board, mode));
	free(own);
}

static size_t append(uint8_t *to, const void *bytes, size_t count)
{
	memcpy(to, bytes, count);
	return count;
}

/* Appends a character or a command with random parameters, none of which starts an effect. */
static size_t put_command(uint8_t *to, const struct board *board)
{
	uint8_t x = random_below(90), y = random_below(16), any = random_below(256);
	unsigned int kind = random_below(8);

	if (kind < 4)
		return append(to, (uint8_t[]){ any | 0x21 }, 1);

	if (is_cu_t(board))
		return kind < 7 ? append(to, (uint8_t[]){ 0x1b, 'H', x % 40 }, 3) :
				  append(to, (uint8_t[]){ 0x1b, 'C', 'A', any, x, y, any, 7 }, 8);
	if (is_gu7000(board))
		return kind < 7 ? append(to, (uint8_t[]){ 0x1f, '$', x, 0, y % 2, 0 }, 6) :
				  append(to, (uint8_t[]){ 0x1f, 'r', any % 2 }, 3);
	if (kind < 6)
		return append(to, (uint8_t[]){ 0x10, x, y }, 3);
	if (kind < 7)
		return append(to, (uint8_t[]){ 0x18, 2, 0x60, 0x60, any | 1 }, 5);
	return append(to, BYTES("`41"));
}

static size_t put_packets(uint8_t *to, const uint8_t *bytes, size_t count)
{
	size_t len = 0;

	while (count) {
		uint8_t size = 1 + random_below(count < 32 ? count : 32), sum = 0;

		to[len++] = 0x02;
		to[len++] = size;
		for (count -= size; size; size--) {
			sum += *bytes;
			to[len++] = *bytes++;
		}
		len += append(to + len, (uint8_t[]){ sum, 0x03 }, 2);
	}
	return len;
}

/* With no driver, the module is powered up and gets the bytes one by one. */
static void show_bare(struct display *d, const uint8_t *bytes, size_t count, struct picture *glass)
{
	display_unbind(d);
	sim_control(d->board, "power-cycle");
	sleep_ms(1000);
	for (size_t i = 0; i < count; i++) {
		sim_inject(d->board, bytes + i, 1);
		sleep_ms(2);
	}
	sleep_ms(PROMPT_MS);
	sim_glass(d->board, glass);
	if (!sim_lit(d->board))
		die("the stream shows nothing");
	display_bind(d);
}

/* The host's receiver_test does this with many streams. Here the whole driver takes part. */
DISPLAY_TEST(port, shows_what_a_bare_module_shows)
{
	uint8_t plain[STREAM_BYTES + 16], packets[5 * sizeof(plain)];
	size_t len = 0, packets_len;
	struct picture bare;

	while (len < STREAM_BYTES)
		len += put_command(plain + len, d->board);
	packets_len = put_packets(packets, plain, len);
	if (is_packet(d->board))
		show_bare(d, packets, packets_len, &bare);
	else
		show_bare(d, plain, len, &bare);

	send_once(d, plain, len);
	ASSERT_GLASS(d, &bare);

	if (is_k61x_a8(d->board)) {
		reset(d);
		send_once(d, packets, packets_len);
		ASSERT_GLASS(d, &bare);
	}
}

DISPLAY_FIXTURE_WITH(k61x, is_k61x_a8, port_setup)

DISPLAY_TEST(k61x, hex_mode_is_on_here_and_off_on_the_raw_device)
{
	send_once(d, BYTES("`41``"));
	raw_once(d, BYTES("`42"));
	send_once(d, BYTES("`43\x1b\x42`44"));
	ASSERT_TEXT(d, "A``42C`44");
	send_once(d, BYTES("\x19`45"));
	ASSERT_TEXT(d, "E");
}

DISPLAY_TEST(k61x, packets_get_receipts_and_queries_answers)
{
	bool answers = has_replies(d->board), prefix = is_buffered(d->board);
	int fd = open_port(d);

	write_all(fd, BYTES("\033C\031123\033C"));
	EXPECT_STREQ(!answers ? "" : prefix ? "43 5e 43 0d" : "5e 0d", replies(fd));

	write_all(fd, BYTES("\2\2\033R\x6d\3\2\1AB\3\2\1CC\3"));
	EXPECT_STREQ(answers ? "50 49 ff 45 50" : "50 45 50", replies(fd));
	ASSERT_TEXT(d, "123C");
}

static void send_as_user(const struct display *d, const void *bytes, size_t count)
{
	pid_t user = spawn();

	if (!user) {
		chmod(display_node(d, SERIAL_DEVICE), 0666);
		drop_privileges();
		send_once(d, bytes, count);
		_exit(0);
	}
	if (reap(user, PATIENCE_MS))
		die("the user could not write");
}

DISPLAY_TEST(k61x, a_refused_command_is_skipped_whoever_finishes_it)
{
	long dropped = attr_number(d, "statistics/dropped_commands");
	int log = log_open();

	send_as_user(d, BYTES("a" ERASE_MACROS "b`1B`4Dc"));
	send_as_user(d, BYTES("\x02\x03" ERASE_MACROS "d\xcc\x03"));
	send_as_user(d, BYTES("\x1b"));
	send_once(d, BYTES("Me"));
	send_once(d, BYTES("\x1b"));
	send_as_user(d, BYTES("Mf"));
	ASSERT_TEXT(d, "abcdef");
	EXPECT_EQ(dropped + 5, attr_number(d, "statistics/dropped_commands"));
	EXPECT_GE(log_count(log, "CAP_SYS_RAWIO"), 1);
	EXPECT_EQ(0, sim_stat(d->board, "eeprom_writes"));

	/* The macro's code is also a packet's header, so it runs after a pause. */
	send_once(d, BYTES("\x1b\x02\x01g\x02"));
	EXPECT_TRUE(WITHIN(1000, !strcmp(sim_text(d->board), "abcdefg")));
	send_once(d, BYTES(ERASE_MACROS));
	d->eeprom_writes = 2;
}

DISPLAY_TEST(k61x, neither_a_passed_file_nor_an_echo_has_privilege)
{
	struct termios raw, echo;
	int fd;

	chmod(display_node(d, SERIAL_DEVICE), 0666);
	ASSERT_EQ(0, seteuid(65534));
	fd = open_port(d);
	ASSERT_EQ(0, seteuid(0));
	write_all(fd, BYTES(ERASE_MACROS "a"));
	close(fd);

	fd = open_port(d);
	ASSERT_EQ(0, seteuid(65534));
	write_all(fd, BYTES(ERASE_MACROS "b"));
	ASSERT_EQ(0, seteuid(0));

	/* The first packet's receipt is echoed into the second, which root has begun. */
	tcgetattr(fd, &raw);
	echo = raw;
	echo.c_lflag |= ECHO;
	tcsetattr(fd, TCSANOW, &echo);
	write_all(fd, BYTES("\2\1cc\3\2\3" ERASE_MACROS));
	sleep_ms(PROMPT_MS);
	tcsetattr(fd, TCSANOW, &raw);
	write_all(fd, BYTES("\xb8\x03"));
	tcdrain(fd);
	ASSERT_TEXT(d, "abcP");
}

static bool has_pauses(const struct board *board)
{
	return is_k61x_a8(board) || is_gu7000(board);
}

DISPLAY_FIXTURE_WITH(lifetime, has_pauses, port_setup)

static char returns[4 * QUEUE_BYTES];

/* Queues a minute of pauses, and then as much as the port takes. Returns how much that is. */
static ssize_t fill_queue(const struct display *d, int fd)
{
	ssize_t taken;

	for (int i = 0; i < 30; i++) {
		if (is_k61x(d->board))
			write_all(fd, BYTES("\x1b\x9f\xf0"));
		else
			write_all(fd, BYTES("\x1f\x28\x61\x01\x04"));
	}

	memset(returns, '\r', sizeof(returns));
	fcntl(fd, F_SETFL, O_NONBLOCK);
	taken = write(fd, returns, sizeof(returns));
	fcntl(fd, F_SETFL, 0);
	return taken;
}

static void await_sleep(pid_t child)
{
	if (!WITHIN(PATIENCE_MS, strstr(read_line(format("/proc/%d/stat", child)), ") S ")))
		die("the call does not wait");
}

enum { READ, DRAIN, WRITE, SET_LINE, WAITS };

/* A process for each call that can wait. It exits with the call's errno. */
static void start_waits(const struct display *d, pid_t *callers)
{
	for (int i = 0; i < WAITS; i++) {
		struct termios settings;
		int fd;

		callers[i] = spawn();
		if (callers[i]) {
			await_sleep(callers[i]);
			continue;
		}

		signal(SIGHUP, SIG_IGN);
		fd = open_port(d);
		tcgetattr(fd, &settings);
		if (i == READ)
			_exit(ERROR_OF(read(fd, returns, 1)));
		if (i == DRAIN)
			_exit(ERROR_OF(tcdrain(fd)));
		if (i == WRITE)
			_exit(ERROR_OF(write(fd, "\r", 1)));
		_exit(ERROR_OF(tcsetattr(fd, TCSADRAIN, &settings)));
	}
}

/* A process that has the only file, and closes it with the queue full. */
static pid_t start_close(const struct display *d)
{
	pid_t closer = spawn();

	if (!closer) {
		int fd = open_port(d);

		fill_queue(d, fd);
		_exit(ERROR_OF(close(fd)));
	}
	await_sleep(closer);
	return closer;
}

DISPLAY_TEST(lifetime, a_full_queue_blocks_writers_until_it_has_room)
{
	int fd = open_port(d);
	ssize_t taken = fill_queue(d, fd);
	pid_t writer;
	int unsent;

	EXPECT_EQ(0, ioctl(fd, TIOCOUTQ, &unsent));
	EXPECT_NE(0, unsent);
	EXPECT_GE(taken, QUEUE_BYTES);
	EXPECT_LT(taken, 3 * QUEUE_BYTES);
	EXPECT_EQ(0, poll_for(fd, POLLOUT, PROMPT_MS));

	writer = spawn();
	if (!writer)
		_exit(write(fd, "\r", 1) != 1);
	EXPECT_EQ(-1, reap(writer, PROMPT_MS));
	reset(d);
	EXPECT_EQ(0, reap(writer, PROMPT_MS));
}

DISPLAY_TEST(lifetime, each_wait_ends_on_sigkill)
{
	pid_t closer = start_close(d), callers[WAITS];

	kill(closer, SIGKILL);
	EXPECT_EQ(128 + SIGKILL, reap(closer, PROMPT_MS));

	start_waits(d, callers);
	for (int i = WAITS - 1; i >= 0; i--) {
		kill(callers[i], SIGKILL);
		EXPECT_EQ(128 + SIGKILL, reap(callers[i], PROMPT_MS)) TH_LOG("call %d", i);
	}
	reset(d);
}

static int64_t freezing_ms(void)
{
	int64_t start = now_ms();

	suspend_and_resume("freezer");
	return now_ms() - start;
}

DISPLAY_TEST(lifetime, each_wait_lets_the_machine_freeze)
{
	pid_t closer = start_close(d), callers[WAITS];

	EXPECT_LT(freezing_ms(), 1000);
	EXPECT_EQ(0, reap(closer, EXITING_MS));

	start_waits(d, callers);
	EXPECT_LT(freezing_ms(), 1000);
	for (int i = 0; i < WAITS; i++) {
		kill(callers[i], SIGKILL);
		EXPECT_NE(-1, reap(callers[i], EXITING_MS)) TH_LOG("call %d", i);
	}
	reset(d);
}

DISPLAY_TEST(lifetime, close_and_exit_wait_only_so_long)
{
	pid_t closer = start_close(d), leaver;

	EXPECT_EQ(-1, reap(closer, 25000));
	EXPECT_EQ(0, reap(closer, 10000));
	reset(d);

	leaver = spawn();
	if (!leaver)
		_exit(fill_queue(d, open_port(d)) < 0);
	EXPECT_EQ(0, reap(leaver, EXITING_MS + PROMPT_MS));
	reset(d);
}

DISPLAY_TEST(lifetime, unbinding_hangs_the_port_up)
{
	int fd = open_port(d);
	pid_t callers[WAITS], closer;

	fill_queue(d, fd);
	start_waits(d, callers);
	display_unbind(d);
	for (int i = 0; i < WAITS; i++) {
		/* Which error each gets is up to the tty core. */
		EXPECT_NE(-1, reap(callers[i], EXITING_MS)) TH_LOG("call %d", i);
	}
	EXPECT_TRUE(poll_for(fd, POLLIN, 0) & POLLHUP);
	EXPECT_EQ(NULL, display_path(d, SERIAL_DEVICE));

	/* The old file must neither keep a new display away nor reach it. */
	display_bind(d);
	EXPECT_EQ(EIO, ERROR_OF(write(fd, "x", 1)));
	close(fd);

	closer = start_close(d);
	display_unbind(d);
	EXPECT_EQ(0, reap(closer, EXITING_MS));
	display_bind(d);

	/* On a K61x this byte is still waiting to be decided when the display goes. */
	if (is_k61x(d->board))
		send_once(d, BYTES("\x02"));
	display_unbind(d);
	display_bind(d);
	send_once(d, BYTES("new"));
	ASSERT_TEXT(d, "new");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
