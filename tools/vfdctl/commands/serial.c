// SPDX-License-Identifier: GPL-2.0-only
/* serial: the link settings in a K61x's EEPROM. */

#include "commands/commands.h"
#include "device/raw.h"

#define SERIAL_AUTO_SEND	0x80
#define SERIAL_PACKETS		0x40
#define SERIAL_BUFFER		0x20

/* Two accounts of where the rate and the parity are in the settings byte. */
enum layout { LAYOUT_DATASHEET, LAYOUT_DRIVERS };

struct settings {
	unsigned int baud;
	unsigned int parity;
	unsigned int receive_mode;
	bool auto_send;
};

static u8 encode(const struct settings *settings, enum layout layout)
{
	static const u32 rates[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };
	bool even = settings->parity == VFD_PARITY_EVEN;
	unsigned int rate = 0;
	u8 byte;

	while (rate < ARRAY_SIZE(rates) - 1 && rates[rate] != settings->baud)
		rate++;
	if (layout == LAYOUT_DATASHEET)
		byte = (rate & 4) << 1 | even << 2 | (rate & 3);
	else
		byte = even << 3 | rate;

	if (settings->receive_mode == VFD_RECEIVE_BUFFERED)
		byte |= SERIAL_BUFFER;
	if (settings->receive_mode == VFD_RECEIVE_PACKET)
		byte |= SERIAL_PACKETS;

	return settings->auto_send ? byte | SERIAL_AUTO_SEND : byte;
}

/* As the driver has it, or where it cannot know, as the module left the factory. */
static unsigned int present_receive_mode(const struct raw *raw)
{
	const struct display *display = &raw->display;

	if (opt("model") || display_is(display, "link", "parallel"))
		return raw->model->series->receive_mode;
	if (display_is(display, "features", "packets"))
		return VFD_RECEIVE_PACKET;

	return display_is(display, "features", "buffered") ? VFD_RECEIVE_BUFFERED :
							     VFD_RECEIVE_UNBUFFERED;
}

static void warn(const struct settings *settings, bool disputed)
{
	static const char *const modes[] = { "", "unbuffered", "buffered", "packet" };
	const char *parity = settings->parity == VFD_PARITY_EVEN ? "even" : "none";
	const char *mode = modes[settings->receive_mode];

	fprintf(stderr,
		"WARNING: from its next power-up or hardware reset, the module will understand\n"
		"the driver only once that is told the same. In the devicetree:\n\n"
		"  current-speed = <%u>;\n"
		"  noritake,parity = \"%s\";\n"
		"  noritake,receive-mode = \"%s\";\n%s\n"
		"or: vfdctl attach --baud %u --parity %s --receive-mode %s%s\n\n"
		"%sIf you lose contact, the button on its back opens its set-up menu.\n",
		settings->baud, parity, mode, settings->auto_send ? "  noritake,auto-send;\n" : "",
		settings->baud, parity, mode, settings->auto_send ? " --auto-send" : "",
		disputed ? "If --layout is wrong, it will take another rate or parity.\n" : "");
}

static int run_serial(char **operands)
{
	struct settings settings = {
		.baud = opt_number("baud", 1, 4000000, 0),
		.parity = opt_choice("parity", 0) + 1,
		.receive_mode = opt_choice("receive-mode", -1) + 1,
		.auto_send = opt("auto-send"),
	};
	enum layout layout = opt_choice("layout", LAYOUT_DATASHEET);
	struct raw raw;
	bool disputed;

	if (!settings.baud)
		usage_error("serial needs --baud: the module stores all these settings at once");

	raw_open_k61x(&raw, "EEPROM; jumpers set its serial port");
	model_check_serial(raw.model, settings.baud, settings.parity, settings.receive_mode);
	if (!settings.receive_mode)
		settings.receive_mode = present_receive_mode(&raw);

	disputed = encode(&settings, LAYOUT_DATASHEET) != encode(&settings, LAYOUT_DRIVERS);
	if (disputed && !opt("layout"))
		usage_error("the datasheet encodes this as %02X, and two drivers as %02X.\n"
			    "Use the module's set-up menu, or choose with --layout. They agree\n"
			    "from 4800 to 38400 baud without parity.",
			    encode(&settings, LAYOUT_DATASHEET), encode(&settings, LAYOUT_DRIVERS));

	if (!raw_is_dry(&raw)) {
		warn(&settings, disputed);
		confirm();
	}
	emit(&raw.out, ESC, 'I', encode(&settings, layout));

	return raw_close(&raw);
}

const struct command serial_command = {
	.name = "serial",
	.summary = "store the settings of the module's serial port",
	FLAGS({ "baud", "RATE", "the rate; required" },
	      { "parity", "none|even", "the parity (default none)" },
	      { "receive-mode", RECEIVE_CHOICES, "the receive mode (default: as it is)" },
	      { "auto-send", NULL, "report port changes unasked" },
	      { "layout", "datasheet|drivers", "whom to believe where they disagree" },
	      { "yes", NULL, "do not ask for confirmation", 'y' }, GROUP(raw_flags)),
	.run = run_serial,
};
