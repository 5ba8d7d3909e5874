// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a marquee holds its area, and how other commands make it let go.
 *
 * Both are record locks on /dev/vfdN, with a byte for each dot. Unlike signals and
 * files in /run, these work between any users who may use the display, and leave
 * nothing behind when a process is killed.
 */

#include <fcntl.h>
#include <unistd.h>

#include "device/claim.h"
#include "util/wait.h"

#define LAYER_SIZE	(AREA_LIMIT * AREA_LIMIT)
#define RETRY_MS	10
/* A marquee looks for requests between two frames, and a frame may take seconds. */
#define PATIENCE_MS	5000

/* Each is a range of the file that stands for the whole glass. */
enum layer { HELD, REQUESTED };

static struct flock row_lock(enum layer layer, struct area area, unsigned int row, short type)
{
	return (struct flock){
		.l_type = type,
		.l_start = layer * LAYER_SIZE + (area.y + row) * AREA_LIMIT + area.x,
		.l_len = area.width,
	};
}

/* Return: false if someone else's lock is in the way, having locked nothing. */
static bool lock(const struct claim *claim, enum layer layer, short type)
{
	struct flock all = {
		.l_type = F_UNLCK, .l_start = layer * LAYER_SIZE, .l_len = LAYER_SIZE,
	};
	unsigned int row;

	for (row = 0; row < claim->area.height; row++) {
		struct flock range = row_lock(layer, claim->area, row, type);

		if (fcntl(claim->fd, F_OFD_SETLK, &range)) {
			fcntl(claim->fd, F_OFD_SETLK, &all);
			return false;
		}
	}

	return true;
}

/* Returns once the marquees that overlap @area have ended. */
struct claim claim_take(const struct display *display, struct area area)
{
	struct claim claim = { display_open(display, NODE_RAW, O_RDWR), area };
	s64 deadline = now_ms() + PATIENCE_MS;

	lock(&claim, REQUESTED, F_RDLCK);
	while (!lock(&claim, HELD, F_WRLCK)) {
		if (now_ms() > deadline) {
			note("a marquee on %s does not end; its process may be suspended",
			     display->name);
			break;
		}
		sleep_until(now_ms() + RETRY_MS);
	}
	lock(&claim, REQUESTED, F_UNLCK);

	return claim;
}

/* Whether another command is waiting for some of the area. */
bool claim_is_contested(const struct claim *claim)
{
	unsigned int row;

	for (row = 0; row < claim->area.height; row++) {
		struct flock range = row_lock(REQUESTED, claim->area, row, F_WRLCK);

		if (!fcntl(claim->fd, F_OFD_GETLK, &range) && range.l_type != F_UNLCK)
			return true;
	}

	return false;
}

/* Returns once all marquees of @display have ended. */
void claim_end_all(const struct display *display)
{
	close(claim_take(display, WHOLE_GLASS).fd);
}
