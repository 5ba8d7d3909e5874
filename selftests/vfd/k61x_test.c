// SPDX-License-Identifier: GPL-2.0-only
/* What is special about raw access to a K61x: hex mode, replies, the EEPROM. */
#include "lib/harness.h"
#include "lib/scene.h"

#define CHECKSUM	"\x1b\x43"
#define READ_PORT	"\x1b\x52"

static uint8_t sum_of(const char *bytes, size_t count)
{
	uint8_t sum = 0;

	while (count--)
		sum += *bytes++;
	return sum;
}

DISPLAY_FIXTURE(k61x, is_k61x)

DISPLAY_TEST(k61x, drawing_commands_draw)
{
	struct picture picture;

	raw_once(d, BYTES("\x11\x02\x02\x60\x09"));
	raw_once(d, BYTES("\x12\x04\x04\x1b\x05"));
	raw_once(d, BYTES("\x13\x00\x00\x03\x03"));
	raw_once(d, BYTES("\x10\x1f\x0c\x16"));
	raw_once(d, BYTES("\x1a\x80\x10\x64\x03\x18\x02\x60\x1b"));
	picture_init(&picture, d->width, d->height);
	picture_box(&picture, 2, 2, 0x5f, 8, PEN_SET);
	picture_box(&picture, 4, 4, 0x18, 2, PEN_CLEAR);
	picture_box(&picture, 0, 0, 4, 4, PEN_INVERT);
	picture_box(&picture, 0x1f, 12, 1, 1, PEN_SET);
	picture_column(&picture, 0x64, 3, 0x60);
	picture_column(&picture, 0x65, 3, 0x1b);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(k61x, hex_escapes)
{
	static const char escaped[] = "`10`00`07`41``B";
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	raw_show_text(d, "`41");
	ASSERT_TEXT(d, "`41");

	raw_once(d, BYTES("\x1b\x48"));
	sleep_ms(5000);
	for (const char *byte = escaped; *byte; byte++)
		write_all(fd, byte, 1);
	raw_send(fd, BYTES(""));
	ASSERT_TEXT(d, "A`B");
	EXPECT_EQ(1, trace_count(sim_traffic(d->board), BYTES(escaped)));

	EXPECT_EQ(EINVAL, ERROR_OF(write(fd, BYTES("`zz"))));
	sleep_ms(5000);
	raw_send(fd, BYTES("`1B`42`43"));
	ASSERT_TEXT(d, "A`B`43");
}

DISPLAY_TEST(k61x, font_and_modes_outlast_the_drivers_own_traffic)
{
	static const char * const modes[] = { "font", "write_mode", "cursor_x", "cursor_y" };
	char before[ARRAY_SIZE(modes)][32];

	raw_once(d, BYTES("\x1e\x1a\x42\x10\x05\x0fHi"));
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		snprintf(before[i], sizeof(before[i]), "%s", sim_state(d->board, modes[i]));
	attr_set(d, "refresh_interval", "1");
	backlight_set(d, "brightness", 3);
	sleep_ms(10000);
	raw_once(d, BYTES(""));
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++)
		EXPECT_STREQ(before[i], sim_state(d->board, modes[i]));
}

DISPLAY_TEST(k61x, eeprom_needs_cap_sys_rawio)
{
	static const struct bytes guarded[] = {
		{ BYTES("\x1b\x00\x01x") }, { BYTES("\x1b\x07\x01x") },
		{ BYTES("\x1b\x44\x0f") }, { BYTES("\x1b\x49\x00") },
		{ BYTES("\x1b\x4b") }, { BYTES("\x1b\x4c") },
		{ BYTES("\x1b\x4d") }, { BYTES("\x1b\x55") },
		{ BYTES("`1B`4D") }, { BYTES("\x1b`49`00") }, { BYTES("`1bU") },
	};
	pid_t child;

	raw_show_text(d, "");
	raw_once(d, BYTES("\x1b\x48"));
	ASSERT_EQ(0, chmod(display_node(d, RAW_DEVICE), 0666));
	child = spawn();
	if (!child) {
		int fd;

		drop_privileges();
		fd = display_open(d, RAW_DEVICE, O_WRONLY);
		for (size_t i = 0; i < ARRAY_SIZE(guarded); i++) {
			EXPECT_EQ(EPERM, ERROR_OF(write(fd, guarded[i].data, guarded[i].count)))
				TH_LOG("case %zu", i);
		}

		EXPECT_EQ(1, write(fd, BYTES("\x1b")));
		EXPECT_EQ(EPERM, ERROR_OF(write(fd, BYTES("\x4d"))));
		EXPECT_EQ(2, write(fd, BYTES("ok\x1b\x4dno")));
		raw_send(fd, BYTES("!"));
		_exit(!__test_passed(_metadata));
	}
	EXPECT_EQ(0, reap(child, PATIENCE_MS));
	ASSERT_TEXT(d, "ok!");
	EXPECT_EQ(1, trace_count(sim_traffic(d->board), BYTES("\x1b\x48ok!")))
		trace_explain(sim_traffic(d->board));
}

DISPLAY_TEST(k61x, stored_macro_is_given_its_time)
{
	char macro[3 + 60] = { 0x1b, 0x02, 60 };

	for (int i = 3; i < sizeof(macro); i += 5)
		memcpy(&macro[i], "\x13\x00\x00\x07\x07", 5);
	raw_once(d, macro, sizeof(macro));
	/* A driver that has just been loaded has not seen what is in it. */
	display_unbind(d);
	display_bind(d);
	raw_once(d, BYTES("\x02\x02\x02\x10\x00\x07ok\x1b\x4d!"));
	ASSERT_TEXT(d, "ok!");
	d->eeprom_writes += 2;
}

DISPLAY_FIXTURE(a8, is_k61x_a8)

DISPLAY_TEST(a8, what_cannot_be_framed_is_refused)
{
	const char below[] = { 0x1f, 0, 0, 0, d->height };
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	char scroll[300] = "\x1b\x90\x02\x01";

	memset(scroll + 4, 'x', sizeof(scroll) - 5);
	EXPECT_EQ(EINVAL, ERROR_OF(write(fd, scroll, sizeof(scroll))));
	EXPECT_EQ(EINVAL, ERROR_OF(write(fd, below, sizeof(below))));
	EXPECT_EQ(EINVAL, ERROR_OF(write(fd, BYTES("\x1f\x09\x00\x01\x07"))));
	raw_send(fd, BYTES("\x10\x00\x07ok"));
	ASSERT_TEXT(d, "ok");
}

DISPLAY_TEST(a8, delay_holds_back_more_than_a_buffer_full)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	int64_t start = now_ms();

	write_all(fd, BYTES("\x1b\x9f\xf0\x1b\x9f\xf0"));
	for (int i = 0; i < 120; i++)
		write_all(fd, BYTES("\x10\x00\x07"));
	raw_send(fd, BYTES("late"));
	ASSERT_TEXT(d, "late");
	EXPECT_GE(now_ms() - start, 2 * 2400);
}

DISPLAY_FIXTURE(replies, has_replies)

DISPLAY_TEST(replies, go_to_the_file_that_asked_in_order)
{
	/* These include the codes that the module itself puts around replies. */
	static const uint8_t levels[] = { 0x00, 0x43, 0x45, 0x49, 0x50, 0xff };
	int other = display_open(d, RAW_DEVICE, O_RDONLY | O_NONBLOCK);
	int fd = display_open(d, RAW_DEVICE, O_RDWR);
	uint8_t replies[16];

	for (size_t i = 0; i < ARRAY_SIZE(levels); i++) {
		sim_control(d->board, "port %02x", levels[i]);
		sleep_ms(50);
		raw_send(fd, BYTES(READ_PORT));
	}
	sleep_ms(5000);
	EXPECT_EQ(POLLIN, poll_for(fd, POLLIN, 0));
	ASSERT_EQ(sizeof(levels), read(fd, replies, sizeof(replies)));
	EXPECT_EQ(0, memcmp(levels, replies, sizeof(levels)));
	EXPECT_EQ(0, poll_for(fd, POLLIN, 0));
	EXPECT_EQ(EAGAIN, ERROR_OF(read(other, replies, 1)));
}

DISPLAY_TEST(replies, checksum_covers_the_files_own_bytes)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	EXPECT_EQ(0x5e, raw_query(fd, BYTES(CHECKSUM)));
	EXPECT_EQ(0x0d, raw_query(fd, BYTES("\x19\x31\x32\x33" CHECKSUM)));

	raw_send(fd, BYTES("mine"));
	raw_once(d, BYTES("theirs"));
	scene_start(&(struct scene){}, d);
	sleep_ms(5000);
	EXPECT_EQ(sum_of(BYTES("mine" CHECKSUM)), raw_query(fd, BYTES(CHECKSUM)));
}

static bool has_bare_replies(const struct board *board)
{
	return has_replies(board) && !is_packet(board);
}

DISPLAY_FIXTURE(checksum, has_bare_replies)

DISPLAY_TEST(checksum, is_off_by_what_the_wire_changed)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	raw_show_text(d, "");
	raw_query(fd, BYTES(CHECKSUM));
	d->faulted = true;
	sim_control(d->board, "corrupt 5 04");
	EXPECT_EQ((uint8_t)(sum_of(BYTES("AAAAAAAAAA" CHECKSUM)) + 4),
		  raw_query(fd, BYTES("AAAAAAAAAA" CHECKSUM)));
}

static bool is_mute_k61x(const struct board *board)
{
	return is_k61x(board) && !has_replies(board);
}

DISPLAY_FIXTURE(mute, is_mute_k61x)

DISPLAY_TEST(mute, queries_are_refused)
{
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	EXPECT_EQ(EOPNOTSUPP, ERROR_OF(write(fd, BYTES(CHECKSUM))));
	EXPECT_EQ(EOPNOTSUPP, ERROR_OF(write(fd, BYTES(READ_PORT))));
	sleep_ms(5000);
	EXPECT_EQ(0, sim_stat(d->board, "bytes"));
}

DISPLAY_FIXTURE(packet, is_packet)

DISPLAY_TEST(packet, refused_packet_is_sent_again)
{
	long recoveries = attr_number(d, "statistics/recoveries");
	long retries = attr_number(d, "statistics/packet_retries");
	int fd = display_open(d, RAW_DEVICE, O_RDWR);

	raw_show_text(d, "");
	/* No health check is due straight after this one. */
	raw_query(fd, BYTES(CHECKSUM));
	sleep_ms(100);
	sim_control(d->board, "corrupt 2 10");
	raw_send(fd, BYTES("once only"));
	ASSERT_TEXT(d, "once only");
	EXPECT_EQ(retries + 1, attr_number(d, "statistics/packet_retries"));
	EXPECT_EQ(recoveries, attr_number(d, "statistics/recoveries"));
	EXPECT_EQ(1, sim_stat(d->board, "bad_packets"));
	EXPECT_EQ(0, sim_stat(d->board, "bad_commands"));
	d->faulted = true;
}

DISPLAY_TEST(packet, retries_are_bounded)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);
	unsigned int sent;

	d->faulted = true;
	sim_control(d->board, "set refuse_packets 1");
	write_all(fd, BYTES("lost"));
	EXPECT_TRUE(WITHIN(PATIENCE_MS, !display_is_up(d)));
	sim_control(d->board, "set refuse_packets 0");
	EXPECT_EQ(EIO, ERROR_OF(fsync(fd)));
	sent = trace_count(sim_trace(d->board), BYTES("lost"));
	EXPECT_GT(sent, 1);
	EXPECT_LE(sent, 16);

	ASSERT_TRUE(WITHIN(PATIENCE_MS, display_is_up(d)));
	raw_show_text(d, "back");
	ASSERT_TEXT(d, "back");
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
