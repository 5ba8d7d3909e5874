/* SPDX-License-Identifier: GPL-2.0-only */
/* Getting into step with a module: knowing where its next command begins. */
#ifndef NVFD_RESYNC_H
#define NVFD_RESYNC_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "link.h"

enum nvfd_resync_method {
	NVFD_RESYNC_FILLER,	/* send bytes that end any unfinished command */
	NVFD_RESYNC_POWER_UP,	/* wait, because the driver has just given it power */
	NVFD_RESYNC_RESET_LINE,	/* pulse the reset line */
};

/**
 * struct nvfd_resync - one attempt to get into step
 * @method: how the module is brought to the start of a command
 * @powered_at: when the module last got power, as far as the driver knows
 * @has_answered: the module has answered since @powered_at, so it has finished starting
 * @keeps_glass: no reset is to follow, so a stray letter would stay on the glass
 * @pause_ms: how long to let the module finish its command before any filler
 * @filler: how many bytes of filler to send
 * @short_timeout: give an answer up sooner than a loaded machine may take to pass it on
 */
struct nvfd_resync {
	enum nvfd_resync_method method;
	ktime_t powered_at;
	bool has_answered;
	bool keeps_glass;
	unsigned int pause_ms;
	unsigned int filler;
	bool short_timeout;
};

int nvfd_resync(struct nvfd_link *link, const struct nvfd_resync *how);
int nvfd_resync_verify(struct nvfd_link *link, const struct nvfd_resync *how);
int nvfd_resync_probe(struct nvfd_link *link, u8 mode);
int nvfd_resync_find_format(struct nvfd_link *link, struct vfd_format *format);

#endif /* NVFD_RESYNC_H */
