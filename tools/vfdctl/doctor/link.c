// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's checks of the wire, which need nobody to watch. */

#include "device/kmsg.h"
#include "doctor/doctor.h"

#define SUM_ROUNDS		16
#define PREFIX_ROUNDS		4

static unsigned long counter(const struct doctor *doctor, const char *name)
{
	return strtoul(sysfs_read(DISPLAY_CLASS "/%s/statistics/%s", doctor->display->name,
				  name).text, NULL, 10);
}

/* What to look at when bytes do not arrive as they were sent. */
const char *wire_advice(const struct doctor *doctor)
{
	if (model_has_touch(doctor->raw.model))
		return "Check the wiring, the jumpers J0 to J3, and the speed or the address.\n"
		       "A GU-D's signals are 3.3 V: use no level shifter, since 5 V damages it.";
	if (on_link(doctor, "spi"))
		return "Check the wiring and the logic levels, lower spi-max-frequency to 500000,\n"
		       "and make spi-cpol, spi-cpha and noritake,lsb-first match the module.";
	if (on_link(doctor, "i2c"))
		return "Check the wiring, the pull-ups and the address, and keep to 100 kHz.";
	if (on_link(doctor, "parallel"))
		return "Check the order of data-gpios, the logic levels, and the flag of\n"
		       "strobe-gpios, which chooses the edge.";

	return "Check the wiring and the logic levels, and make current-speed and\n"
	       "noritake,parity (for attach, --baud and --parity) match the module.";
}

/* A command that changes nothing that can be seen. */
static bool ping(struct doctor *doctor)
{
	switch (model_family(doctor->raw.model)) {
	case VFD_FAMILY_K61X:
		emit(&doctor->raw.out, ESC, 'B');
		break;
	case VFD_FAMILY_GU7000:
	case VFD_FAMILY_GU3000:
		gu7000_put_function(&doctor->raw.out, GU7000_FN_WAIT);
		emit(&doctor->raw.out, 0);
		break;
	case VFD_FAMILY_GU3000_DMA:
		emit(&doctor->raw.out, GU3000_DMA_STX, GU3000_DMA_MARK, GU3000_DMA_ANYONE,
		     GU3000_DMA_SYNC, 1);
		break;
	default:
		emit(&doctor->raw.out, '\r');
	}

	return deliver(doctor);
}

/* Return: the answer to ESC @letter, or -1. */
static int query(struct doctor *doctor, u8 letter)
{
	emit(&doctor->raw.out, ESC, letter);

	return deliver(doctor) ? raw_reply(&doctor->raw) : -1;
}

/*
 * Return: how many of SUM_ROUNDS checksums were right, or -1 if none came. On SPI
 * and I2C a silent module seems to answer, but always the same.
 */
static int count_right_sums(struct doctor *doctor)
{
	int round, i, sum, last = -1, differing = 0, right = 0;

	/* The first checksum covers whatever was sent before. */
	if (query(doctor, 'C') < 0)
		return -1;

	for (round = 0; round < SUM_ROUNDS; round++) {
		for (i = 0; i < round; i++)
			emit(&doctor->raw.out, ESC, 'B');
		sum = query(doctor, 'C');
		right += sum == (u8)(round * (ESC + 'B') + ESC + 'C');
		differing += sum != last;
		last = sum;
	}

	return differing > SUM_ROUNDS / 4 ? right : -1;
}

/* A driver that expects bare answers takes a buffered module's prefixes for them. */
static bool answers_are_prefixes(struct doctor *doctor)
{
	const struct nvfd_replies *replies = nvfd_family_of(doctor->raw.model)->replies;
	int round, answer, prefixes = 0;

	if (has_feature(doctor, "buffered"))
		return false;

	for (round = 0; round < PREFIX_ROUNDS; round++) {
		answer = query(doctor, 'R');
		prefixes += answer == replies->port_prefix || answer == replies->sum_prefix;
	}

	return prefixes >= PREFIX_ROUNDS / 2;
}

static void conclude_down(struct doctor *doctor)
{
	struct value reason = kmsg_why_down(doctor->display);
	struct value symptom = value_printf("The link is down%s%s.", *reason.text ? ": " : "",
					    reason.text);

	if (kmsg_blames_busy_line(reason) || (!has_feature(doctor, "replies") &&
					      !on_link(doctor, "i2c")))
		conclude(doctor, VERDICT_CHANGE, "%s Is the module powered? %s", symptom.text,
			 wire_advice(doctor));
	else
		conclude_no_answer(doctor, symptom.text);
}

static void check_link(struct doctor *doctor)
{
	bool unconfirmed;

	if (conclude_if_format_differs(doctor))
		return;

	await_start(doctor->display);
	unconfirmed = nvfd_family_of(doctor->raw.model)->replies &&
		      has_feature(doctor, "replies") &&
		      display_is(doctor->display, "state", "unverified");
	if (!ping(doctor))
		conclude_down(doctor);
	else if (unconfirmed && count_right_sums(doctor) < 0 && !answers_are_prefixes(doctor))
		conclude_no_answer(doctor, "The module does not answer.");
	else if (unconfirmed)
		conclude(doctor, VERDICT_NOTE, "Commands go out, but the module confirms none.");
	else if (counter(doctor, "bus_errors") || counter(doctor, "recoveries"))
		conclude(doctor, VERDICT_NOTE,
			 "It works, but has had %lu bus errors and %lu recoveries. If they go on: %s",
			 counter(doctor, "bus_errors"), counter(doctor, "recoveries"),
			 wire_advice(doctor));
	else
		conclude(doctor, VERDICT_OK, "Commands go out without errors.");
}

const struct check link_check = { "link", .while_down = true, .run = check_link };

/* The counter of timeouts takes in missing answers too, so it says less than the log. */
static void judge_busy_while_down(struct doctor *doctor)
{
	static const char advice[] =
		"it is inverted or not connected. Swap GPIO_ACTIVE_HIGH and GPIO_ACTIVE_LOW in\n"
		"busy-gpios. CTS must be deasserted for busy, or else leave noritake,cts-busy\n"
		"(--cts-busy) out.";
	struct value reason = kmsg_why_down(doctor->display);
	bool stuck = *reason.text ? kmsg_blames_busy_line(reason) : counter(doctor, "timeouts");

	if (!stuck)
		conclude(doctor, VERDICT_UNKNOWN, "The link is down for another reason.");
	else if (*reason.text || !has_feature(doctor, "replies"))
		conclude(doctor, VERDICT_CHANGE, "It stays busy, so %s", advice);
	else
		conclude(doctor, VERDICT_UNKNOWN,
			 "It stays busy, or the module does not answer: the kernel log says which,\n"
			 "so use sudo. If it stays busy, %s", advice);
}

/* Why a line that is set up might never say busy. */
static const char *open_line_causes(const struct doctor *doctor)
{
	if (model_has_touch(doctor->raw.model))
		return "the wire from MBUSY, pin 4, is open, or busy-gpios (busy-pin) is wrong";
	if (model_family(doctor->raw.model) == VFD_FAMILY_GU7000 && on_link(doctor, "parallel"))
		return "jumper JRB does not join C to B, which makes pin 3 PBUSY; busy-gpios\n"
		       "(busy-pin) or read-gpios (read-pin) names another pin; or a wire or its\n"
		       "level shifter is open";
	if (model_family(doctor->raw.model) == VFD_FAMILY_GU3000 && on_link(doctor, "uart"))
		return "the rate is too low ever to fill the module's buffer, which does no harm;\n"
		       "or DTR does not reach CTS or busy-gpios (busy-pin)";
	if (on_link(doctor, "uart"))
		return "the wire or its level shifter is open; the port has no CTS pin, or it is\n"
		       "not routed; or busy-gpios (busy-pin) names another pin";

	return "the wire or its level shifter is open, or busy-gpios (busy-pin) names another\n"
	       "pin. That takes the GPIO's number, not its place on the header";
}

static void check_busy(struct doctor *doctor)
{
	const struct display *display = doctor->display;

	if (!has_feature(doctor, "busy-line") && !display_is(display, "busy_line", "silent"))
		conclude(doctor, VERDICT_NOTE,
			 "No busy line is set up, so the driver allows each byte its longest time.");
	else if (!ping(doctor))
		judge_busy_while_down(doctor);
	else if (display_is(display, "busy_line", "working"))
		conclude(doctor, VERDICT_OK, "It says busy while the module works, then ready.");
	else if (display_is(display, "busy_line", "silent"))
		conclude(doctor, VERDICT_CHANGE,
			 "It never says busy, so the driver paces by time, which is slower. The\n"
			 "likely causes: %s.", open_line_causes(doctor));
	else
		conclude(doctor, VERDICT_UNKNOWN,
			 "It has not said busy yet, so the driver paces by time. A buffered K61x may\n"
			 "say so only when it is nearly full. Otherwise %s.",
			 open_line_causes(doctor));
}

const struct check busy_check = { "busy", .while_down = true, .run = check_busy };

static bool conclude_if_write_only(struct doctor *doctor)
{
	if (has_feature(doctor, "replies"))
		return false;
	conclude(doctor, VERDICT_UNKNOWN, "The link is write-only.");

	return true;
}

/* The driver has asked the module, and uses its mode whatever was configured. */
static void conclude_found_mode(struct doctor *doctor, const char *mode)
{
	if (!(doctor->raw.model->series->flags & NVFD_HAS_PACKETS))
		conclude(doctor, VERDICT_OK, "The module answers in %s mode, its only one.", mode);
	else if (kmsg_corrected_mode(doctor->display, mode))
		conclude(doctor, VERDICT_NOTE,
			 "The module is in %s mode, which the driver found out and uses. The setting\n"
			 "that says so is %s.", mode, receive_mode_setting(doctor, mode).text);
	else
		conclude(doctor, VERDICT_OK, "The module is in %s mode. Its setting is %s.",
			 mode, receive_mode_setting(doctor, mode).text);
}

static void check_receive_mode(struct doctor *doctor)
{
	const char *mode = has_feature(doctor, "packets") ? "packet" :
			   has_feature(doctor, "buffered") ? "buffered" : "unbuffered";

	if (conclude_if_write_only(doctor) || conclude_if_format_differs(doctor))
		return;

	/* The driver knows a mode by its checksums, so it cannot if the module sums differently. */
	await_start(doctor->display);
	if (display_is(doctor->display, "state", "verified"))
		conclude_found_mode(doctor, display_get(doctor->display, "receive_mode").text);
	else if (doctor->silence_explained)
		conclude(doctor, VERDICT_UNKNOWN, "This needs a module that answers.");
	else if (answers_are_prefixes(doctor))
		conclude(doctor, VERDICT_CHANGE, "The module is in buffered mode: set %s.",
			 receive_mode_setting(doctor, "buffered").text);
	else if (count_right_sums(doctor) >= 0)
		conclude(doctor, VERDICT_OK, "The module answers in %s mode, if wrongly.", mode);
	else
		conclude_no_answer(doctor, "The module answers in no mode.");
}

const struct check receive_mode_check = {
	"receive-mode", BIT(VFD_FAMILY_K61X), .while_down = true, .run = check_receive_mode
};

static void check_checksum(struct doctor *doctor)
{
	int right;

	if (conclude_if_write_only(doctor))
		return;

	right = doctor->silence_explained ? -1 : count_right_sums(doctor);
	if (right == SUM_ROUNDS)
		conclude(doctor, VERDICT_OK, "All %d sums are right.", SUM_ROUNDS);
	else if (right > SUM_ROUNDS / 4)
		conclude(doctor, VERDICT_CHANGE, "Only %d of %d sums are right: bytes get lost. %s",
			 right, SUM_ROUNDS, wire_advice(doctor));
	else if (right < 0 || doctor->changes)
		conclude(doctor, VERDICT_UNKNOWN, "This needs answers in the right receive mode.");
	else
		conclude(doctor, VERDICT_CHANGE,
			 "%d of %d sums are right. If the picture is clean, this module sums\n"
			 "differently: please report it, and keep refresh_interval above 0, as\n"
			 "that is what repairs faults then. Otherwise: %s",
			 right, SUM_ROUNDS, wire_advice(doctor));
}

const struct check checksum_check = { "checksum", BIT(VFD_FAMILY_K61X), .run = check_checksum };
