// SPDX-License-Identifier: GPL-2.0-only
/*
 * After a lost byte, a module may take any later byte for a command. These guards on the
 * driver's own commands keep that from writing the EEPROM, and from going unnoticed.
 */

#include <linux/minmax.h>

#include "link.h"

/* An escape and its code */
#define NVFD_ESCAPE_LEN	2
#define NVFD_IDLES_MAX	8

/* Whether one of @bytes could clear the checksum just where that is zero anyway. */
static bool nvfd_guard_hides_clearing(const struct nvfd_link *link, const u8 *bytes, size_t len)
{
	u8 clear = link->config->family->replies->sum_clear;
	struct nvfd_sum sum = link->sum;

	/* The module may clear its sum before or after it adds that byte. */
	for (; len; len--, sum.plain += *bytes++)
		if (*bytes == clear && (nvfd_sum_agrees(&sum, 0) || nvfd_sum_agrees(&sum, -clear)))
			return true;

	return false;
}

/* Stages the first of some commands of the driver's own. Return: its length, or an errno. */
int nvfd_link_send_one(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	unsigned int idles = nvfd_link_relies_on_sum(link) ? NVFD_IDLES_MAX : 0;
	struct nvfd_modes modes = link->own.modes;
	int err;

	len = nvfd_parse_command(&link->own, bytes, len);

	/* An idle command changes nothing but the sum. */
	while (idles-- && nvfd_guard_hides_clearing(link, bytes, len)) {
		err = nvfd_link_send_idle(link);
		if (err)
			return err;
	}

	err = nvfd_link_command(link, &link->own, &modes, bytes, len);

	return err ? err : len;
}

/*
 * A module that misses a packet's header may find another packet in its data.
 * That must not complete an escape with which the packet before it ended.
 */
static int nvfd_guard_make_room(struct nvfd_link *link, size_t len)
{
	if (link->packet.len + max_t(size_t, len, NVFD_ESCAPE_LEN) <= NVFD_PACKET_MAX)
		return 0;

	return nvfd_packet_flush(link);
}

/**
 * nvfd_link_send_guarded() - stage the first of some commands of the driver's own
 * @link: the link
 * @bytes: whole commands
 * @len: their length
 *
 * The command may be spelled differently, or have another put before it.
 *
 * Return: its length in @bytes, or one of the link's errors.
 */
int nvfd_link_send_guarded(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	NVFD_BUF_ON_STACK(guard, NVFD_GUARD_MAX);
	const struct nvfd_family *family = link->config->family;
	size_t replaced, sent = 0;
	int err;

	if (!family->guard_eeprom)
		return nvfd_link_send_one(link, bytes, len);

	replaced = family->guard_eeprom(&guard, &link->module, bytes, len);
	err = nvfd_guard_make_room(link, guard.len);
	if (err)
		return err;

	while (sent < guard.len) {
		int taken = nvfd_link_send_one(link, guard.data + sent, guard.len - sent);

		if (taken < 0)
			return taken;
		sent += taken;
	}

	if (replaced)
		return replaced;

	return nvfd_link_send_one(link, bytes, len);
}
