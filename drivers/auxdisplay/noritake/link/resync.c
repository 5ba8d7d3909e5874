// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gets into step with a module that may be anywhere in a command, and asks it how
 * its menu is set: the receive mode and, on request, a UART's baud rate and parity.
 *
 * No question may do harm in any receive mode. A plain checksum query does none,
 * since packet mode ignores what is outside a packet. A bare packet would, because
 * the other modes take its framing for commands, so the first packet is disguised
 * as the data of a harmless command.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "resync.h"

/* Enough filler to end any packet, and any command that garbage is likely to spell. */
#define NVFD_SEARCH_FILL	(NVFD_HEAD_MAX + NVFD_PACKET_LONGEST)
/* The pause between two questions to a module that may be starting. */
#define NVFD_ASK_AGAIN_MS	100

/* Below this rate the wire is slower than the module, whatever the busy line says. */
#define NVFD_PROOF_BAUD		38400
#define NVFD_PROOF_SPARE	8

/* Whether the module's menu chooses the receive mode, and the module can be asked. */
static bool nvfd_mode_is_askable(const struct nvfd_config *config)
{
	return config->replies && config->model.series->flags & NVFD_HAS_PACKETS;
}

/* Forgets all about the module, and goes back to plain bytes at the slowest pace. */
static void nvfd_resync_forget(struct nvfd_link *link)
{
	nvfd_link_abandon(link);
	if (nvfd_mode_is_askable(link->config))
		nvfd_wire_set_mode(&link->wire, VFD_RECEIVE_UNBUFFERED, false);
}

/* Return: 0 if the module takes a packet, or one of the link's errors. */
static int nvfd_probe_packets(struct nvfd_link *link)
{
	int err;

	err = nvfd_reply_discard(link);
	if (err)
		return err;
	err = nvfd_link_send_sequence(link, &link->config->family->replies->packet_probe);
	if (err)
		return err;
	err = nvfd_link_flush(link);
	if (err)
		return err;

	return nvfd_reply_await_receipt(link);
}

/* Return: 0 if the module is in @mode, or one of the link's errors. */
static int nvfd_probe_mode(struct nvfd_link *link, u8 mode)
{
	struct nvfd_wire *wire = &link->wire;
	bool packets = mode == VFD_RECEIVE_PACKET;
	int err;

	/* The disguised packet goes out as plain bytes, and is answered like a buffered query. */
	nvfd_wire_set_mode(wire, packets ? VFD_RECEIVE_BUFFERED : mode, false);
	err = packets ? nvfd_probe_packets(link) : nvfd_check_probe(link);
	dev_dbg(wire->dev, "asked in %s mode: %pe\n", nvfd_receive_names[mode], ERR_PTR(err));

	/* Until another mode is adopted, the expected one stays in use at the slowest pace. */
	nvfd_wire_set_mode(wire, link->module_mode, !nvfd_mode_is_askable(link->config));

	return err;
}

/* Return: 1 if a little filler is enough for the module to answer, 0 if not, or an errno. */
static int nvfd_resync_shortcut(struct nvfd_link *link)
{
	int err;

	if (!link->config->queries)
		return 0;

	err = nvfd_link_fill(link, 0, NVFD_HEAD_MAX);
	if (err)
		return err;

	return nvfd_query_ping(link);
}

/*
 * A line that rises only when the buffer is nearly full would never show that it works,
 * and the worst-case times would apply for good. So stall the module and fill its buffer,
 * but by so little that nothing is lost if the line is not connected.
 */
static int nvfd_resync_prove_busy(struct nvfd_link *link)
{
	const struct nvfd_family *family = link->config->family;
	const struct nvfd_model *model = &link->config->model;
	const struct nvfd_sequence *stall = &family->stall;
	struct nvfd_wire *wire = &link->wire;
	struct nvfd_byte_time time;
	ktime_t done_at = ktime_get();
	unsigned int i;
	int err;

	if (!stall->len || wire->busy.state != NVFD_BUSY_UNTESTED ||
	    link->config->baud < NVFD_PROOF_BAUD)
		return 0;

	err = nvfd_link_drain(link);
	for (i = 0; i < family->timing.flow_buffer - NVFD_PROOF_SPARE && !err; i++) {
		u8 byte = i < stall->len ? stall->bytes[i] : family->filler(model, i);

		nvfd_link_track(link, byte, &time);
		done_at = ktime_add_us(max(done_at, ktime_get()), time.worst_us);
		err = nvfd_wire_put(wire, byte, &(struct nvfd_byte_time){
			.in_command = time.in_command,
		});
	}
	if (err)
		return err;
	err = nvfd_link_drain(link);
	if (err)
		return err;

	return nvfd_wire_sleep_until(wire, done_at);
}

/* Brings a module that has started to the beginning of a command. */
static int nvfd_resync_end_command(struct nvfd_link *link, const struct nvfd_resync *how)
{
	struct nvfd_wire *wire = &link->wire;
	unsigned int count = how->filler;
	int err;

	if (how->method != NVFD_RESYNC_FILLER) {
		dev_dbg(wire->dev, "the module has just started, so it needs no filler\n");
		nvfd_link_restarted(link);
		err = nvfd_resync_shortcut(link);
		return min(err, 0);
	}

	err = nvfd_wire_sleep_until(wire, ktime_add_ms(ktime_get(), how->pause_ms));
	if (err)
		return err;

	err = nvfd_resync_shortcut(link);
	if (err)
		return min(err, 0);

	/* Plain filler ends an unfinished packet too. */
	if (link->module_mode == VFD_RECEIVE_PACKET)
		count = max_t(unsigned int, count, NVFD_PACKET_LONGEST);
	dev_dbg(wire->dev, "sending %u bytes of filler\n", count);

	return nvfd_link_fill(link, 0, count);
}

/*
 * A module that is starting may catch only the end of a question. That of a checksum
 * query is one letter, but that of a disguised packet would run macros.
 */
static bool nvfd_start_is_askable(const struct nvfd_link *link, const struct nvfd_resync *how)
{
	return link->config->replies && link->config->family->replies->sum_query.len &&
	       link->module_mode != VFD_RECEIVE_PACKET && !how->keeps_glass;
}

/* Asks once in each mode that needs no packets. Return: 0 if the module has answered. */
static int nvfd_ask_if_started(struct nvfd_link *link)
{
	bool buffered = link->module_mode == VFD_RECEIVE_BUFFERED;
	int err;

	err = nvfd_probe_mode(link, link->module_mode);
	if (!nvfd_is_unanswered(err) || !nvfd_mode_is_askable(link->config))
		return err;

	return nvfd_probe_mode(link, buffered ? VFD_RECEIVE_UNBUFFERED : VFD_RECEIVE_BUFFERED);
}

/*
 * Gets into step with a module that may be starting until @ready. If it has started, it
 * may be inside a command, which must end before any question. If not, it loses all of this.
 *
 * Return: 1 once it has answered, 0 if it has not by about @ready, or -ECANCELED.
 */
static int nvfd_resync_early(struct nvfd_link *link, const struct nvfd_resync *how, ktime_t ready)
{
	int err = nvfd_resync_end_command(link, how);

	for (;;) {
		bool needs_filler;
		ktime_t again;

		if (!err)
			err = nvfd_ask_if_started(link);
		if (!err)
			return 1;
		if (err == -ECANCELED)
			return err;

		/* A bus that failed may have cut the filler short. */
		needs_filler = !nvfd_is_unanswered(err);
		nvfd_resync_forget(link);

		again = ktime_add_ms(ktime_get(), NVFD_ASK_AGAIN_MS);
		if (ktime_after(again, ready))
			return 0;
		err = nvfd_wire_sleep_until(&link->wire, again);
		if (!err && needs_filler)
			err = nvfd_resync_end_command(link, how);
	}
}

/* Return: 1 if the module has started and is in step, 0 if it has only started, or an errno. */
static int nvfd_resync_await_start(struct nvfd_link *link, const struct nvfd_resync *how,
				   ktime_t since)
{
	ktime_t ready = ktime_add_ms(since, link->config->ready_delay_ms);
	int ret;

	ret = nvfd_busy_await_boot(&link->wire, since);
	if (ret)
		return min(ret, 0);
	if (how->method == NVFD_RESYNC_FILLER && how->has_answered)
		return 0;

	if (nvfd_start_is_askable(link, how) && ktime_before(ktime_get(), ready)) {
		link->short_timeout = true;
		ret = nvfd_resync_early(link, how, ready);
		link->short_timeout = false;
		if (ret)
			return ret;
	}

	return nvfd_wire_sleep_until(&link->wire, ready);
}

/* Ends whatever command the module is in, or waits until it has started afresh. */
int nvfd_resync(struct nvfd_link *link, const struct nvfd_resync *how)
{
	ktime_t since = how->powered_at;
	int ret;

	nvfd_resync_forget(link);

	if (how->method == NVFD_RESYNC_RESET_LINE) {
		ret = nvfd_wire_reset(&link->wire);
		if (ret)
			return ret;
		since = ktime_get();
	}

	ret = nvfd_resync_await_start(link, how, since);
	if (ret)
		return min(ret, 0);
	ret = nvfd_resync_end_command(link, how);
	if (ret)
		return ret;

	return nvfd_resync_prove_busy(link);
}

/* Return: the VFD_RECEIVE_* in which the module answers, or the error of the expected one. */
static int nvfd_find_mode(struct nvfd_link *link)
{
	u8 expected = link->module_mode, mode;
	int first, err;

	first = nvfd_probe_mode(link, expected);
	if (!nvfd_is_unanswered(first) || !nvfd_mode_is_askable(link->config))
		return first ? first : expected;

	for (mode = VFD_RECEIVE_UNBUFFERED; mode <= VFD_RECEIVE_PACKET; mode++) {
		if (mode == expected)
			continue;

		err = nvfd_probe_mode(link, mode);
		if (!nvfd_is_unanswered(err))
			return err ? err : mode;
	}

	return first;
}

static int nvfd_adopt_mode(struct nvfd_link *link, unsigned int filler)
{
	int mode = nvfd_find_mode(link);
	int err;

	if (mode < 0)
		return mode;

	if (mode != link->module_mode)
		dev_warn_ratelimited(link->wire.dev,
				     "the module is in %s mode, not %s, so using that; noritake,receive-mode can say so\n",
				     nvfd_receive_names[mode],
				     nvfd_receive_names[link->module_mode]);
	WRITE_ONCE(link->module_mode, mode);
	nvfd_wire_set_mode(&link->wire, mode, true);
	if (mode != VFD_RECEIVE_PACKET)
		return 0;

	/* Only filler that comes in packets reaches an unfinished command. */
	err = nvfd_link_fill(link, NVFD_PROBE_FILL, filler);
	if (err)
		return err;

	return nvfd_check_probe(link);
}

/**
 * nvfd_resync_verify() - find the receive mode, and use it from now on
 * @link: a link with replies, just after nvfd_resync()
 * @how: as for that call
 *
 * Return: 0 if the module is in step and its checksum works, or one of the link's errors.
 */
int nvfd_resync_verify(struct nvfd_link *link, const struct nvfd_resync *how)
{
	int err;

	link->short_timeout = how->short_timeout;
	err = nvfd_adopt_mode(link, how->filler);
	link->short_timeout = false;

	return err;
}

/**
 * nvfd_resync_probe() - see whether a module that never answered does so now
 * @link: a link that is in use
 * @mode: the VFD_RECEIVE_* to ask in, if the module's is still unknown
 *
 * Return: 0 if it does, or one of the link's errors.
 */
int nvfd_resync_probe(struct nvfd_link *link, u8 mode)
{
	int err;

	link->short_timeout = true;
	err = link->wire.mode_known ? nvfd_check_probe(link) : nvfd_probe_mode(link, mode);
	link->short_timeout = false;

	return err;
}

/* Return: the receive mode in which the module answers in this format, or an errno. */
static int nvfd_try_format(struct nvfd_link *link, u32 baud, u8 parity)
{
	int err;

	dev_dbg(link->wire.dev, "trying %u baud, parity %s\n", baud, nvfd_parity_names[parity]);
	err = nvfd_wire_set_format(&link->wire, baud, parity);
	if (err)
		return err;

	nvfd_resync_forget(link);
	err = nvfd_link_fill(link, 0, NVFD_SEARCH_FILL);
	if (err)
		return err;

	return nvfd_find_mode(link);
}

static int nvfd_search_formats(struct nvfd_link *link, struct vfd_format *format)
{
	const struct nvfd_config *config = link->config;
	unsigned long parities = config->family->parities;
	unsigned int parity;
	const u32 *baud;

	for_each_set_bit(parity, &parities, BITS_PER_TYPE(config->family->parities)) {
		for (baud = config->model.series->bauds; *baud; baud++) {
			int mode = nvfd_try_format(link, *baud, parity);

			/* -EINVAL is a format that the port lacks. */
			if (mode == -EINVAL || mode == -EBADMSG || nvfd_is_unanswered(mode))
				continue;
			if (mode < 0)
				return mode == -ECANCELED ? -EINTR : -EIO;

			*format = (struct vfd_format){ *baud, parity, mode };
			return 0;
		}
	}

	return -ENOLINK;
}

/* For VFD_IOC_FIND_FORMAT. It leaves the link in its configured format, and out of step. */
int nvfd_resync_find_format(struct nvfd_link *link, struct vfd_format *format)
{
	int err = nvfd_search_formats(link, format);

	nvfd_wire_set_format(&link->wire, link->config->baud, link->config->parity);

	return err;
}
