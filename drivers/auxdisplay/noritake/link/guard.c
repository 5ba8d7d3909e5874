// SPDX-License-Identifier: GPL-2.0-only
/* Passes the driver's own commands through their family's guard for the EEPROM. */

#include <linux/minmax.h>

#include "link.h"

/* An escape and its code */
#define NVFD_ESCAPE_LEN	2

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
