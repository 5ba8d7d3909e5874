// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asks a module how its menu is set: the receive mode and, on request, a UART's
 * baud rate and parity.
 *
 * No question may do harm in any receive mode. A plain checksum query does none,
 * since packet mode ignores what is outside a packet. A bare packet would, because
 * the other modes take its framing for commands, so the first packet is disguised
 * as the data of a harmless command.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "display.h"

/* Enough filler to end any packet, and any command that garbage is likely to spell. */
#define NVFD_SEARCH_FILL	(NVFD_HEAD_MAX + NVFD_PACKET_LONGEST)

/* Whether the module's menu chooses the receive mode, and the module can be asked. */
bool nvfd_detect_is_possible(const struct nvfd_config *config)
{
	return config->replies && config->model.series->flags & NVFD_HAS_PACKETS;
}

/* Goes back to plain bytes at the slowest pace, which harm no module. */
void nvfd_detect_forget(struct nvfd_display *display)
{
	if (nvfd_detect_is_possible(&display->config))
		nvfd_wire_set_mode(&display->link.wire, VFD_RECEIVE_UNBUFFERED, false);
}

/* Return: 0 if the module takes a packet, or one of the link's errors. */
static int nvfd_detect_packets(struct nvfd_display *display, bool hasty)
{
	struct nvfd_link *link = &display->link;
	int err;

	err = nvfd_reply_discard(link);
	if (err)
		return err;
	err = nvfd_link_send_sequence(link, &display->config.family->replies->packet_probe);
	if (err)
		return err;
	err = nvfd_link_flush(link);
	if (err)
		return err;

	link->hasty = hasty;
	err = nvfd_reply_await_receipt(link);
	link->hasty = false;

	return err;
}

/* Return: 0 if the module is in @mode, or one of the link's errors. */
static int nvfd_detect_try(struct nvfd_display *display, u8 mode, bool hasty)
{
	struct nvfd_wire *wire = &display->link.wire;
	int err;

	if (mode == VFD_RECEIVE_PACKET) {
		/* The probe goes out as plain bytes, and its answer is read as a buffered one. */
		nvfd_wire_set_mode(wire, VFD_RECEIVE_BUFFERED, false);
		err = nvfd_detect_packets(display, hasty);
	} else {
		nvfd_wire_set_mode(wire, mode, false);
		err = nvfd_check_probe(display, hasty);
	}

	dev_dbg(&display->dev, "asked in %s mode: %pe\n", nvfd_receive_names[mode], ERR_PTR(err));
	return err;
}

static bool nvfd_detect_is_unanswered(int err)
{
	return err == -ETIMEDOUT || err == -EILSEQ;
}

/* Return: the VFD_RECEIVE_* in which the module answers, or the error of the expected one. */
static int nvfd_detect_ask(struct nvfd_display *display, bool hasty)
{
	u8 expected = display->receive_mode, mode;
	int first, err;

	first = nvfd_detect_try(display, expected, hasty);
	if (!first)
		return expected;
	if (!nvfd_detect_is_unanswered(first) || !nvfd_detect_is_possible(&display->config))
		return first;

	for (mode = VFD_RECEIVE_UNBUFFERED; mode <= VFD_RECEIVE_PACKET; mode++) {
		if (mode == expected)
			continue;

		err = nvfd_detect_try(display, mode, hasty);
		if (!err)
			return mode;
		if (!nvfd_detect_is_unanswered(err))
			return err;
	}

	return first;
}

/**
 * nvfd_detect_mode() - find the receive mode, and use it from now on
 * @display: the display, whose link has replies and has just carried plain filler
 * @hasty: give up sooner than a loaded machine may take to pass an answer on
 *
 * Without an answer the link keeps the mode that it had, at the slowest pace.
 *
 * Return: 0, or one of the link's errors. In a mode other than packet mode, zero
 * also means that the module is in step and that its checksum works.
 */
int nvfd_detect_mode(struct nvfd_display *display, bool hasty)
{
	int mode = nvfd_detect_ask(display, hasty);

	if (mode < 0) {
		nvfd_wire_set_mode(&display->link.wire, display->receive_mode,
				   !nvfd_detect_is_possible(&display->config));
		return mode;
	}

	if (mode != display->receive_mode)
		dev_warn_ratelimited(&display->dev,
				     "the module is in %s mode, not %s, so using that; noritake,receive-mode can say so\n",
				     nvfd_receive_names[mode],
				     nvfd_receive_names[display->receive_mode]);

	WRITE_ONCE(display->receive_mode, mode);
	nvfd_wire_set_mode(&display->link.wire, mode, true);
	return 0;
}

/**
 * nvfd_detect_arrival() - see whether a module that never answered does so now
 * @display: the display, which is in use
 * @mode: the VFD_RECEIVE_* to ask in, if the module's is still unknown
 *
 * Return: 0 if it does, or one of the link's errors.
 */
int nvfd_detect_arrival(struct nvfd_display *display, u8 mode)
{
	struct nvfd_wire *wire = &display->link.wire;
	int err;

	if (wire->mode_known)
		return nvfd_check_probe(display, true);

	err = nvfd_detect_try(display, mode, true);
	nvfd_wire_set_mode(wire, display->receive_mode, false);

	return err;
}

/* Return: the receive mode in which the module answers in this format, or an errno. */
static int nvfd_detect_in_format(struct nvfd_display *display, u32 baud, u8 parity)
{
	struct nvfd_link *link = &display->link;
	int err;

	dev_dbg(&display->dev, "trying %u baud, parity %s\n", baud, nvfd_parity_names[parity]);
	err = nvfd_wire_set_format(&link->wire, baud, parity);
	if (err)
		return err;

	nvfd_link_abandon(link);
	nvfd_detect_forget(display);
	err = nvfd_link_fill(link, 0, NVFD_SEARCH_FILL);
	if (err)
		return err;

	return nvfd_detect_ask(display, false);
}

static int nvfd_detect_search(struct nvfd_display *display, struct vfd_format *format)
{
	const struct nvfd_config *config = &display->config;
	unsigned long parities = config->family->parities;
	unsigned int parity;
	const u32 *baud;

	for_each_set_bit(parity, &parities, BITS_PER_TYPE(config->family->parities)) {
		for (baud = config->model.series->bauds; *baud; baud++) {
			int mode = nvfd_detect_in_format(display, *baud, parity);

			/* -EINVAL is a format that the port lacks. */
			if (mode == -EINVAL || mode == -EBADMSG || nvfd_detect_is_unanswered(mode))
				continue;
			if (mode < 0)
				return mode == -ECANCELED ? -EINTR : -EIO;

			format->baud = *baud;
			format->parity = parity;
			format->receive_mode = mode;
			return 0;
		}
	}

	return -ENOLINK;
}

/* For VFD_IOC_FIND_FORMAT. The link goes back to its configured format afterwards. */
void nvfd_detect_serve_format(struct nvfd_display *display)
{
	u64 ticket = nvfd_job_pending(display, NVFD_JOB_FIND_FORMAT);
	const struct nvfd_config *config = &display->config;
	struct vfd_format format = { };
	int err = 0;

	if (!ticket)
		return;

	if (display->state == NVFD_VERIFIED) {
		format.baud = config->baud;
		format.parity = config->parity;
		format.receive_mode = display->receive_mode;
	} else {
		enum nvfd_sum_record record = display->check.record;

		nvfd_recovery_begin(display, 0);
		err = nvfd_detect_search(display, &format);
		nvfd_wire_set_format(&display->link.wire, config->baud, config->parity);

		/* What agreed in another format says nothing about this one. */
		display->check.record = record;
		nvfd_recovery_begin(display, 0);
	}

	spin_lock_irq(&display->lock);
	display->found_format = format;
	display->found_format_error = err;
	spin_unlock_irq(&display->lock);

	nvfd_job_done(display, NVFD_JOB_FIND_FORMAT, ticket);
}
