// SPDX-License-Identifier: GPL-2.0-only
/* What the doctor can find out, and advise, about a module that does not answer. */

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include "doctor/doctor.h"

static const char *const parities[] = {
	[VFD_PARITY_NONE] = "none", [VFD_PARITY_EVEN] = "even", [VFD_PARITY_ODD] = "odd",
};

/* The push-button menu's choice on delivery, for the models whose datasheet states it. */
static const struct {
	const char *model;
	const char *link;
} factory_links[] = {
	{ "gu240x64d-k612a8", "spi" },
	{ "gu180x32d-k612a8", "uart" },
	{ "gu144x40d-k610a4", "spi" },
};

/* Whether "vfdctl attach" made the display, so that its options are the settings. */
static bool is_attached(const struct doctor *doctor)
{
	return strstr(display_parent(doctor->display).text, LDISC_MODULE);
}

struct value receive_mode_setting(const struct doctor *doctor, const char *mode)
{
	if (is_attached(doctor))
		return value_printf("--receive-mode %s", mode);

	return value_printf("receive-mode=%s in the overlay, or noritake,receive-mode = \"%s\"\n"
			    "in the devicetree", mode, mode);
}

static struct value format_setting(const struct doctor *doctor, const struct vfd_format *format)
{
	const char *parity = parities[format->parity];

	if (is_attached(doctor))
		return value_printf("Attach it with --baud %u --parity %s.", format->baud, parity);

	return value_printf("Set speed=%u,parity=%s in the overlay, or current-speed = <%u> and\n"
			    "noritake,parity = \"%s\" in the devicetree.",
			    format->baud, parity, format->baud, parity);
}

/*
 * Has the driver try each serial format, once for all checks. It takes up to a minute.
 * Return: true after concluding that the module is set to another than the driver.
 */
bool conclude_if_format_differs(struct doctor *doctor)
{
	struct vfd_format format;

	if (doctor->searched || !on_link(doctor, "uart") || !has_feature(doctor, "replies") ||
	    !nvfd_family_of(doctor->raw.model)->replies ||
	    display_is(doctor->display, "state", "verified"))
		return false;

	doctor->searched = true;
	if (!doctor->batch)
		fputs("Looking for the module's baud rate and parity.\n", stderr);
	if (ioctl(doctor->raw.fd, VFD_IOC_FIND_FORMAT, &format)) {
		doctor->search_error = errno;
		return false;
	}

	/* The format was right if the module only came late. */
	await_start(doctor->display);
	if (display_is(doctor->display, "state", "verified"))
		return false;

	doctor->wrong_format = true;
	conclude(doctor, VERDICT_CHANGE, "The module answers at %u baud with parity %s. %s",
		 format.baud, parities[format.parity], format_setting(doctor, &format).text);
	return true;
}

static struct value link_cause(const struct doctor *doctor)
{
	struct value link = display_get(doctor->display, "link"), factory;
	unsigned int i;

	if (model_family(doctor->raw.model) != VFD_FAMILY_K61X)
		return value_printf("Its jumpers select another link than %s.", link.text);

	factory = value_printf("; some models leave the factory set to SPI");
	for (i = 0; i < ARRAY_SIZE(factory_links); i++)
		if (!strcmp(factory_links[i].model, doctor->raw.model->name))
			factory = value_printf("; a %s leaves the factory set to %s",
					       doctor->raw.model->name, factory_links[i].link);

	return value_printf("Its push-button menu selects another link than %s%s.", link.text,
			    factory.text);
}

static const char *format_cause(const struct doctor *doctor)
{
	if (on_link(doctor, "spi") && model_has_touch(doctor->raw.model))
		return "The clock is too fast: try spi-max-frequency = <100000>.";
	if (on_link(doctor, "spi"))
		return "Its clock edge or bit order differs (spi-cpol, spi-lsb-first), or the\n"
		       "clock is too fast: try spi-max-frequency = <100000>.";
	if (on_link(doctor, "i2c"))
		return "It has another address, or SDA and SCL lack pull-ups.";
	if (doctor->search_error == ENOLINK)
		return "TX and RX are swapped, or the levels are wrong: a K612 takes RS-232,\n"
		       "and a K610 only logic levels. It answers at no baud rate and parity.";
	if (doctor->search_error == EPERM)
		return "Its baud rate or parity differs; with sudo the doctor finds them.";

	return "Its baud rate or parity differs.";
}

static const char *wire_cause(const struct doctor *doctor)
{
	if (model_has_touch(doctor->raw.model))
		return on_link(doctor, "uart") ?
		       "HBUSY, pin 7, is not grounded, or TXD is not wired. The signals are 3.3 V,\n"
		       "and a 5 V or RS-232 adapter damages the module." :
		       "A wire is open. The signals are 3.3 V, and 5 V damages the module.";
	if (on_link(doctor, "i2c") || !has_feature(doctor, "replies"))
		return "A wire or a level shifter is open.";
	if (on_link(doctor, "uart"))
		return "HB is not joined to MB, or its output is not wired. If that is on\n"
		       "purpose, set noritake,write-only (--write-only).";

	return "Its output is not wired. If that is on purpose, set noritake,write-only.";
}

/* Lists the likely causes after @symptom. */
void conclude_no_answer(struct doctor *doctor, const char *symptom)
{
	doctor->silence_explained = true;
	conclude(doctor, VERDICT_CHANGE,
		 "%s The likely causes, in order: (1) %s (2) %s (3) %s (4) It has no power, or no\n"
		 "common ground.", symptom, link_cause(doctor).text, format_cause(doctor),
		 wire_cause(doctor));
}
