// SPDX-License-Identifier: GPL-2.0-only
/* Cuts what a touch module sends into messages. They have a heading, but no checksum. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "message.h"

static bool nvfd_splitter_may_be(const struct nvfd_splitter *splitter,
				 const struct nvfd_message_form *form)
{
	return splitter->len <= form->len &&
	       !memcmp(splitter->bytes, form->head, min(splitter->len, form->head_len));
}

static bool nvfd_splitter_holds(const struct nvfd_splitter *splitter,
				const struct nvfd_message_form *form)
{
	return splitter->len == form->len && nvfd_splitter_may_be(splitter, form);
}

/* Return: NVFD_MESSAGE_* for all that @byte has completed, or shown to be noise. */
unsigned int nvfd_splitter_put(struct nvfd_splitter *splitter, u8 byte)
{
	unsigned int found = 0;

	splitter->bytes[splitter->len++] = byte;
	while (splitter->len && !nvfd_splitter_may_be(splitter, &splitter->report) &&
	       !nvfd_splitter_may_be(splitter, &splitter->answer)) {
		memmove(splitter->bytes, splitter->bytes + 1, --splitter->len);
		found = NVFD_MESSAGE_NOISE;
	}
	if (!splitter->len)
		return found;

	if (nvfd_splitter_holds(splitter, &splitter->report))
		found |= NVFD_MESSAGE_REPORT;
	if (nvfd_splitter_holds(splitter, &splitter->answer))
		found |= NVFD_MESSAGE_ANSWER;
	if (found & ~NVFD_MESSAGE_NOISE)
		splitter->len = 0;

	return found;
}

/* Return: how many bytes can be read without passing the end of the present message. */
unsigned int nvfd_splitter_wanted(const struct nvfd_splitter *splitter)
{
	const struct nvfd_message_form *form = &splitter->report;

	if (!nvfd_splitter_may_be(splitter, form))
		form = &splitter->answer;

	return splitter->len >= form->head_len && splitter->len < form->len ?
	       form->len - splitter->len : 1;
}
