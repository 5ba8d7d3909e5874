// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every command of every family through /dev/vfdN. Each has to be held until
 * its last byte, arrive unchanged, and be given its time: the module counts an
 * overrun if the byte after it comes too early.
 */
#include "lib/harness.h"
#include "lib/scene.h"

#define ZEROS_8		"\x00\x00\x00\x00\x00\x00\x00\x00"
#define STRIPES_8	"\x60\x1b\x1f\x00\x02\x03\x19\xff"

#define A8_ONLY		0x1
#define EEPROM		0x2
#define PORT		0x4	/* the parallel link has its pins */
#define QUERY		0x8

struct command {
	const char *name;
	const char *data;
	size_t count;
	unsigned int flags;
};

#define COMMAND(title, literal, ...)	{ .name = title, BYTES(literal), __VA_ARGS__ }

/* All but 1B 49, whose parameter depends on the board. */
static const struct command k61x_commands[] = {
	COMMAND("dummy byte", "\x00", A8_ONLY),
	COMMAND("set macro", "\x1b\x01\x0b\x10\x00\x07\x11\x00\x00\x07\x07xyz", EEPROM),
	COMMAND("macro start", "\x01"),
	COMMAND("erase macros", "\x1b\x4d", EEPROM),
	COMMAND("home", "\x0b"),
	COMMAND("character", "A"),
	COMMAND("horizontal tab", "\x09"),
	COMMAND("backspace", "\x08"),
	COMMAND("line feed", "\x0a"),
	COMMAND("vertical tab", "\x0c"),
	COMMAND("carriage return", "\x0d"),
	COMMAND("clear to the end of the line", "\x0e"),
	COMMAND("test", "\x0f"),
	COMMAND("cursor position", "\x10\x60\x07"),
	COMMAND("set area", "\x11\x00\x00\x60\x0f"),
	COMMAND("clear area", "\x12\x01\x01\x1b\x0e"),
	COMMAND("invert area", "\x13\x00\x00\x1f\x0f"),
	COMMAND("set outline", "\x14\x02\x03\x60\x0c"),
	COMMAND("clear outline", "\x15\x02\x03\x60\x0c"),
	COMMAND("set pixel", "\x16"),
	COMMAND("clear pixel", "\x17"),
	COMMAND("write mode", "\x1a\x80"),
	COMMAND("graphic write", "\x18\x08" STRIPES_8),
	COMMAND("area write, downward bytes", "\x1f\x00\x00\x07\x0b" STRIPES_8 STRIPES_8, A8_ONLY),
	COMMAND("write mode with a cursor", "\x1a\x58"),
	COMMAND("area write, sideways bytes", "\x1f\x00\x00\x0b\x03" STRIPES_8, A8_ONLY),
	COMMAND("mini font", "\x1c"),
	COMMAND("large font", "\x1e"),
	COMMAND("standard font", "\x1d"),
	COMMAND("brightness", "\x1b\xfb"),
	COMMAND("lock the EEPROM", "\x1b\x4c", EEPROM),
	COMMAND("unlock the EEPROM", "\x1b\x55", EEPROM),
	COMMAND("checksum", "\x1b\x43", QUERY),
	COMMAND("power off", "\x1b\x46"),
	COMMAND("power on", "\x1b\x50"),
	COMMAND("hex mode", "\x1b\x48"),
	COMMAND("binary mode", "\x1b\x42"),
	COMMAND("key scan", "\x1b\x4b", EEPROM | PORT),
	COMMAND("port direction", "\x1b\x44\xff", EEPROM | PORT),
	COMMAND("port lines", "\x1b\x4f\xff", PORT),
	COMMAND("read the port", "\x1b\x52", QUERY),
	COMMAND("window 2", "\x1b\x81", A8_ONLY),
	COMMAND("window 1", "\x1b\x80", A8_ONLY),
	COMMAND("window define", "\x1b\x82\x00\x00\x1f\x0f", A8_ONLY),
	COMMAND("window mode", "\x1b\x83\x03", A8_ONLY),
	COMMAND("pattern select", "\x1b\x8d\x05", A8_ONLY),
	COMMAND("pattern data", "\x1b\x8e" STRIPES_8 STRIPES_8 ZEROS_8 STRIPES_8, A8_ONLY),
	COMMAND("pattern option", "\x1b\x8f\x0c", A8_ONLY),
	COMMAND("window show", "\x1b\x84", A8_ONLY),
	COMMAND("flash speed", "\x1b\x87\x33", A8_ONLY),
	COMMAND("flash", "\x1b\x86\x05", A8_ONLY),
	COMMAND("wait for the flash", "\x1b\x9f\xfa", A8_ONLY),
	COMMAND("wipe speed", "\x1b\x89\x01", A8_ONLY),
	COMMAND("wipe", "\x1b\x88\x00", A8_ONLY),
	COMMAND("wait for the wipe", "\x1b\x9f\xfc", A8_ONLY),
	COMMAND("scroll speed", "\x1b\x91\x02", A8_ONLY),
	COMMAND("scroll text", "\x1b\x90\x22\x01Scrolling\x00", A8_ONLY),
	COMMAND("wait for the scroll", "\x1b\x9f\xf8", A8_ONLY),
	COMMAND("window kill", "\x1b\x85", A8_ONLY),
	COMMAND("extended font", "\x1b\x98\x1b", A8_ONLY),
	COMMAND("line", "\x1b\x9a\x60\x0f", A8_ONLY),
	COMMAND("fade", "\x1b\x9c\x33", A8_ONLY),
	COMMAND("wait for the scan", "\x1b\x9f\x00", A8_ONLY),
	COMMAND("delay", "\x1b\x9f\xf0", A8_ONLY),
	COMMAND("reset", "\x19"),
	{}
};

static const struct command gu7000_commands[] = {
	COMMAND("character", "A"),
	COMMAND("tab", "\x09"),
	COMMAND("backspace", "\x08"),
	COMMAND("line feed", "\x0a"),
	COMMAND("home", "\x0b"),
	COMMAND("carriage return", "\x0d"),
	COMMAND("clear", "\x0c"),
	COMMAND("cursor set", "\x1f\x24\x1b\x00\x01\x00"),
	COMMAND("cursor on", "\x1f\x43\x01"),
	COMMAND("define characters",
		"\x1b\x26\x01\x41\x42\x05\x1b\x1f\x00\x0c\xfe\x07\x1b\x40\x1f\x00\x0c\xfe\x01"),
	COMMAND("enable them", "\x1b\x25\x01"),
	COMMAND("delete one", "\x1b\x3f\x01\x41"),
	COMMAND("international set", "\x1b\x52\x0d"),
	COMMAND("code page", "\x1b\x74\x13"),
	COMMAND("vertical scroll mode", "\x1f\x02"),
	COMMAND("horizontal scroll mode", "\x1f\x03"),
	COMMAND("overwrite mode", "\x1f\x01"),
	COMMAND("scroll speed", "\x1f\x73\x1f"),
	COMMAND("reverse", "\x1f\x72\x01"),
	COMMAND("mixture", "\x1f\x77\x03"),
	COMMAND("brightness", "\x1f\x58\x04"),
	COMMAND("wait", "\x1f\x28\x61\x01\x06"),
	COMMAND("scroll action", "\x1f\x28\x61\x10\x08\x00\x20\x00\x02"),
	COMMAND("blink", "\x1f\x28\x61\x11\x02\x0a\x0a\x04"),
	COMMAND("power off", "\x1f\x28\x61\x40\x00"),
	COMMAND("power on", "\x1f\x28\x61\x40\x01"),
	COMMAND("screen saver", "\x1f\x28\x61\x40\x04"),
	COMMAND("bit image", "\x1f\x28\x66\x11\x08\x00\x02\x00\x01" STRIPES_8 STRIPES_8),
	COMMAND("character width", "\x1f\x28\x67\x03\x02"),
	COMMAND("magnify", "\x1f\x28\x67\x40\x04\x02"),
	COMMAND("define a window", "\x1f\x28\x77\x02\x04\x01\x08\x00\x00\x00\x40\x00\x02\x00"),
	COMMAND("select it", "\x1f\x28\x77\x01\x04"),
	COMMAND("base window by its short cut", "\x10"),
	COMMAND("user window by its short cut", "\x14"),
	COMMAND("cancel the window", "\x1f\x28\x77\x02\x04\x00"),
	COMMAND("write screen mode", "\x1f\x28\x77\x10\x01"),
	COMMAND("initialise", "\x1b\x40"),
	{}
};

static const struct command cu_t_commands[] = {
	COMMAND("character", "A"),
	COMMAND("tab", "\x09"),
	COMMAND("backspace", "\x08"),
	COMMAND("line feed", "\x0a"),
	COMMAND("form feed", "\x0c"),
	COMMAND("carriage return", "\x0d"),
	COMMAND("clear", "\x0e"),
	COMMAND("clear the line", "\x0f"),
	COMMAND("horizontal scroll mode", "\x13"),
	COMMAND("scroll up mode", "\x12"),
	COMMAND("overwrite mode", "\x11"),
	COMMAND("underline cursor", "\x14"),
	COMMAND("block cursor", "\x15"),
	COMMAND("blinking cursor", "\x17"),
	COMMAND("no cursor", "\x16"),
	COMMAND("katakana", "\x19"),
	COMMAND("international", "\x18"),
	COMMAND("euro sign", "\x1a"),
	COMMAND("user glyph", "\x1b\x43\xa0\x1b\x49\x0e\x00\x01"),
	COMMAND("cursor position", "\x1b\x48\x1b"),
	COMMAND("luminance", "\x1b\x4c\x40"),
	COMMAND("blink speed", "\x1b\x54\x1b"),
	COMMAND("flickerless mode", "\x1b\x53"),
	COMMAND("clear in flickerless mode", "\x0e"),
	COMMAND("initialise", "\x1b\x49"),
	{}
};

static bool suits(const struct command *command, const struct board *board)
{
	if (command->flags & A8_ONLY && !is_k61x_a8(board))
		return false;
	if (command->flags & PORT && board_link_is(board, "parallel"))
		return false;
	return !(command->flags & QUERY) || has_replies(board);
}

static void check_command(struct __test_metadata *_metadata, struct display *d, int fd,
			  const struct command *command)
{
	/* More than the GU-7000 can buffer, in case the command is a slow one. */
	char rest[] = "?\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r";
	const struct trace *trace;
	char reply;

	/* A checksum query may follow the last command, and the trace must not begin inside it. */
	do {
		sim_trace_clear(d->board);
		sleep_ms(3);
	} while (sim_trace(d->board)->length);

	raw_send(fd, command->data, command->count - 1);
	EXPECT_EQ(0, sim_traffic(d->board)->length) TH_LOG("%s left early", command->name);

	rest[0] = command->data[command->count - 1];
	raw_send(fd, rest, is_gu7000(d->board) ? sizeof(rest) - 1 : 2);
	trace = sim_trace(d->board);
	EXPECT_NE(0, trace_count(trace, command->data, command->count)) {
		TH_LOG("%s did not arrive", command->name);
		trace_explain(trace);
	}
	if (command->flags & QUERY)
		EXPECT_EQ(1, read(fd, &reply, 1)) TH_LOG("%s has no reply", command->name);

	d->eeprom_writes += !!(command->flags & EEPROM);
	EXPECT_TRUE(sim_unharmed(d->board, d->eeprom_writes)) {
		TH_LOG("after %s", command->name);
		sim_control(d->board, "clear-stats");
		d->eeprom_writes = 0;
	}
}

DISPLAY_FIXTURE(commands, is_any)

DISPLAY_TEST(commands, each_is_framed_and_paced)
{
	const struct command *command = is_k61x(d->board) ? k61x_commands :
					is_gu7000(d->board) ? gu7000_commands : cu_t_commands;
	int fd = display_open(d, RAW_DEVICE, O_RDWR | O_NONBLOCK);
	long recoveries = attr_number(d, "statistics/recoveries");

	if (is_k61x(d->board)) {
		/* 19200 baud, and the receive mode that the module has. */
		char format[] = { 0x1b, 0x49, 0x02 | is_buffered(d->board) << 5 |
					      is_packet(d->board) << 6 };

		check_command(_metadata, d, fd,
			      &(struct command){ "serial format", format, 3, EEPROM });
	}
	for (; command->name; command++)
		if (suits(command, d->board))
			check_command(_metadata, d, fd, command);

	raw_show_text(d, "in step");
	sleep_ms(5000);
	ASSERT_TEXT(d, "in step");
	EXPECT_EQ(recoveries, attr_number(d, "statistics/recoveries"));
}

DISPLAY_FIXTURE(gu7000, is_gu7000)

DISPLAY_TEST(gu7000, bad_parameter_cancels_the_command)
{
	/* What follows the cancelled header is text, and must not wait for more. */
	static const struct bytes cancelled[] = {
		{ BYTES("\x1f\x28\x66\x11\x01\x02") },
		{ BYTES("\x1f\x28\x66\x11\x10\x00\x09\x00") },
		{ BYTES("\x1f\x28\x66\x11\x10\x00\x01\x00\x02") },
		{ BYTES("\x1b\x26\x02") },
		{ BYTES("\x1b\x26\x01\x42\x41") },
		{ BYTES("\x1b\x26\x01\x41\x42\x06") },
		{ BYTES("\x1f\x28\x77\x02\x05") },
		{ BYTES("\x1f\x28\x67\x40\x05") },
		{ BYTES("\x1f\x58\x09") },
	};
	/* A module with a flash memory is not sent such a command at all. */
	bool refuses = is_gu_d(d->board) || strstr(d->board->model, "-79");
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	for (size_t i = 0; i < ARRAY_SIZE(cancelled); i++) {
		const struct bytes *command = &cancelled[i];

		raw_send(fd, BYTES("\x0c"));
		if (refuses) {
			int error = ERROR_OF(write(fd, command->data, command->count));

			EXPECT_EQ(EINVAL, error);
		} else {
			write_all(fd, command->data, command->count);
		}
		raw_send(fd, BYTES("ok"));
		EXPECT_STREQ("ok", sim_text(d->board)) TH_LOG("case %zu", i);
	}
	EXPECT_EQ(8, backlight_get(d, "actual_brightness"));
	EXPECT_EQ(0, sim_stat(d->board, "overruns"));
	EXPECT_EQ(refuses ? 0 : ARRAY_SIZE(cancelled), sim_stat(d->board, "bad_commands"));
	sim_control(d->board, "clear-stats");
}

DISPLAY_TEST(gu7000, downloaded_character_is_drawn)
{
	struct picture picture;

	raw_once(d, BYTES("\x0c\x1b\x26\x01\x41\x41\x07\x1b\x1f\x60\x0c\x00\xff\x81"
			  "\x1b\x25\x01\x41"));
	picture_init(&picture, d->width, d->height);
	for (unsigned int x = 0; x < 7; x++)
		picture_column(&picture, x, 0, "\x1b\x1f\x60\x0c\x00\xff\x81"[x]);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(gu7000, hidden_area_scrolls_into_view)
{
	unsigned int shift = 8 * (d->height / 8);
	const char cursor[] = { 0x1f, 0x24, d->width, d->width >> 8, 0, 0 };
	const char scroll[] = { 0x1f, 0x28, 0x61, 0x10, shift, 0, 1, 0, 0 };
	struct picture picture;

	raw_once(d, cursor, sizeof(cursor));
	raw_once(d, BYTES("\x1f\x28\x66\x11\x01\x00\x01\x00\x01\xa5"));
	EXPECT_EQ(0, sim_lit(d->board));
	raw_once(d, scroll, sizeof(scroll));
	picture_init(&picture, d->width, d->height);
	picture_column(&picture, d->width - 8, 0, 0xa5);
	ASSERT_GLASS(d, &picture);
}

DISPLAY_TEST(gu7000, text_that_scrolls_is_paced)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	raw_send(fd, BYTES("\x1f\x02"));
	for (int line = 0; line < 24; line++)
		dprintf(fd, "\r\n%d", line);
	raw_send(fd, BYTES(""));
	EXPECT_TRUE(strstr(sim_text(d->board), "22\n23"));

	raw_send(fd, BYTES("\x0c\x1f\x03\x1f\x73\x02"));
	for (unsigned int i = 0; i < d->width / 7 + 20; i++)
		write_all(fd, BYTES("-"));
	raw_send(fd, BYTES("end"));
	EXPECT_TRUE(strstr(sim_text(d->board), "-end"));
}

DISPLAY_FIXTURE(cu_t, is_cu_t)

DISPLAY_TEST(cu_t, glyph_on_a_control_code_is_a_character)
{
	raw_show_text(d, "ab");
	raw_once(d, BYTES("\x16\x1b\x43\x0e\xff\xff\xff\xff\x07"));
	raw_once(d, BYTES("\x0ez"));
	EXPECT_EQ(0, strncmp("ab", sim_text(d->board), 2));
	for (unsigned int i = 0; i < 5 * 7; i++)
		EXPECT_TRUE(sim_dot(d->board, 2 * 6 + i % 5, i / 5));

	/* The terminal needs that code back. */
	scene_start(&(struct scene){}, d);
}

DISPLAY_TEST(cu_t, glyph_on_escape_is_refused)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	EXPECT_EQ(EINVAL, ERROR_OF(write(fd, BYTES("\x1b\x43\x1b\x01\x02\x03\x04\x05"))));
	EXPECT_EQ(0, sim_traffic(d->board)->length);
}

DISPLAY_TEST(cu_t, scrolling_is_paced_in_both_write_modes)
{
	int fd = display_open(d, RAW_DEVICE, O_WRONLY);

	for (int flickerless = 0; flickerless < 2; flickerless++) {
		write_all(fd, BYTES("\x0e\x12"));
		if (flickerless)
			write_all(fd, BYTES("\x1b\x53"));
		for (int line = 0; line < 10; line++)
			dprintf(fd, "\r\nline %d", line);
		raw_send(fd, BYTES(""));
		EXPECT_TRUE(strstr(sim_text(d->board), "line 8\nline 9"));
	}
}

int main(int argc, char **argv)
{
	return run_on_displays(argc, argv);
}
