// SPDX-License-Identifier: GPL-2.0-only
/* The doctor's checks of the wire, which need nobody to watch. */

#include "doctor.h"
#include "kmsg.h"

#define SUM_ROUNDS		16
#define PREFIX_ROUNDS		4

static bool on_link(const struct doctor *doctor, const char *link)
{
	return display_is(doctor->display, "link", link);
}

static unsigned long counter(const struct doctor *doctor, const char *name)
{
	return strtoul(sysfs_read(DISPLAY_CLASS "/%s/statistics/%s", doctor->display->name,
				  name).text, NULL, 10);
}

/* What to look at when bytes do not arrive as they were sent. */
const char *wire_advice(const struct doctor *doctor)
{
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
		gu7000_put_function(&doctor->raw.out, GU7000_FN_WAIT);
		emit(&doctor->raw.out, 0);
		break;
	default:
		emit(&doctor->raw.out, '\r');
	}

	return deliver(doctor);
}

static void conclude_down(struct doctor *doctor)
{
	struct value reason = kmsg_why_down(doctor->display);

	conclude(doctor, VERDICT_CHANGE, "The link is down%s%s. Is the module powered? %s",
		 *reason.text ? ": " : "", reason.text, wire_advice(doctor));
}

static void check_link(struct doctor *doctor)
{
	if (!ping(doctor))
		conclude_down(doctor);
	else if (has_feature(doctor, "replies") &&
		 display_is(doctor->display, "state", "unverified"))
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

static void check_busy(struct doctor *doctor)
{
	if (!has_feature(doctor, "busy-line"))
		conclude(doctor, VERDICT_NOTE,
			 "No busy line is set up, so the driver allows each byte its longest time.");
	else if (ping(doctor))
		conclude(doctor, VERDICT_OK, "It reads as ready when the module is idle.");
	else
		judge_busy_while_down(doctor);
}

const struct check busy_check = { "busy", .while_down = true, .run = check_busy };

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

	/* The first covers whatever was sent before. */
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

	for (round = 0; round < PREFIX_ROUNDS; round++) {
		answer = query(doctor, 'R');
		prefixes += answer == replies->port_prefix || answer == replies->sum_prefix;
	}

	return prefixes >= PREFIX_ROUNDS / 2;
}

static bool conclude_if_write_only(struct doctor *doctor)
{
	if (has_feature(doctor, "replies"))
		return false;
	conclude(doctor, VERDICT_UNKNOWN, "The link is write-only.");

	return true;
}

static void check_receive_mode(struct doctor *doctor)
{
	const char *mode = has_feature(doctor, "packets") ? "packet" :
			   has_feature(doctor, "buffered") ? "buffered" : "unbuffered";
	bool prefixed;
	int right;

	if (conclude_if_write_only(doctor))
		return;

	prefixed = !has_feature(doctor, "buffered") && answers_are_prefixes(doctor);
	right = count_right_sums(doctor);
	if (right > SUM_ROUNDS / 4)
		conclude(doctor, VERDICT_OK, "The module answers in %s mode.", mode);
	else if (prefixed)
		conclude(doctor, VERDICT_CHANGE,
			 "The module is in buffered mode: set noritake,receive-mode = \"buffered\"\n"
			 "(--receive-mode buffered).");
	else if (right >= 0)
		conclude(doctor, VERDICT_OK, "The module answers in %s mode, if wrongly.", mode);
	else
		conclude(doctor, VERDICT_CHANGE,
			 "The module does not answer as one in %s mode would. Make\n"
			 "noritake,receive-mode (--receive-mode) match its set-up menu. If its\n"
			 "output is not wired, set noritake,write-only (--write-only).\n"
			 "Otherwise: %s", mode, wire_advice(doctor));
}

const struct check receive_mode_check = {
	"receive-mode", BIT(VFD_FAMILY_K61X), .while_down = true, .run = check_receive_mode
};

static void check_checksum(struct doctor *doctor)
{
	int right;

	if (conclude_if_write_only(doctor))
		return;

	right = count_right_sums(doctor);
	if (right == SUM_ROUNDS)
		conclude(doctor, VERDICT_OK, "All %d sums are right.", SUM_ROUNDS);
	else if (right > SUM_ROUNDS / 4)
		conclude(doctor, VERDICT_CHANGE, "Only %d of %d sums are right: bytes get lost. %s",
			 right, SUM_ROUNDS, wire_advice(doctor));
	else if (right < 0 || doctor->changes)
		conclude(doctor, VERDICT_UNKNOWN, "This needs the right receive mode.");
	else
		conclude(doctor, VERDICT_CHANGE,
			 "%d of %d sums are right. If the picture is clean, this module sums\n"
			 "differently: please report it, and keep refresh_interval above 0, as\n"
			 "that is what repairs faults then. Otherwise: %s",
			 right, SUM_ROUNDS, wire_advice(doctor));
}

const struct check checksum_check = { "checksum", BIT(VFD_FAMILY_K61X), .run = check_checksum };
