/* SPDX-License-Identifier: GPL-2.0-only */
/* The glass, and the rule that the last to draw owns it. */
#ifndef NVFD_PAINT_H
#define NVFD_PAINT_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "../base/buf.h"
#include "../base/glass.h"
#include "../base/parser.h"

struct nvfd_display;

enum nvfd_owner {
	NVFD_OWNER_NONE,
	NVFD_OWNER_FRAMEBUFFER,
	NVFD_OWNER_DRM,
	NVFD_OWNER_TERMINAL,
	NVFD_OWNER_RAW,
};

extern const char * const nvfd_owner_names[];

/**
 * struct nvfd_painter - one who keeps a picture and can put it on the glass
 * @owner: NVFD_OWNER_FRAMEBUFFER, NVFD_OWNER_DRM or NVFD_OWNER_TERMINAL
 * @paint: appends the commands that show its newest picture, given the state
 *	of the glass, or leaves them as steps with the canvas. In that case it is
 *	called again for each picture that overtakes them. The worker calls it, never
 *	after the display has gone; it may sleep briefly but must not wait for the worker.
 * @display: whose glass it paints
 * @turn: private; its place among those waiting for the glass
 * @gathered_at: private; when the change that asked for @turn is likely to be complete
 * @rested_at: private; when it may next look for changes, after it has found none
 * @awaited: private; somebody has begun to wait for the glass, so the change is complete
 */
struct nvfd_painter {
	enum nvfd_owner owner;
	void (*paint)(struct nvfd_painter *painter, enum nvfd_glass glass, struct nvfd_buf *out);

	struct nvfd_display *display;
	u64 turn;
	ktime_t gathered_at;
	ktime_t rested_at;
	bool awaited;
};

/**
 * struct nvfd_paint - the worker's record of the glass
 * @painters: by &enum nvfd_owner; NULL for an owner that is no painter
 * @owner: who drew last
 * @last: the painter that drew last, even if raw commands came after
 * @glass: what @owner may assume, or anyone if there is none
 * @raw_modes: the module's modes are those of the raw stream
 * @updated_at: when a painter last finished an update that was not empty
 * @active: the painter whose update is being sent
 * @first_ticket: the request with which @active began its turn
 * @ticket: the latest request that @active has painted
 * @planned_at: when @active began to paint @ticket
 * @planning_ns: the processor time that planning has taken since @planned_at
 * @drew: something has been sent in this turn
 * @commands: the commands that are being sent
 * @sent: how many bytes of @commands have gone
 * @bytes: the storage of @commands
 */
struct nvfd_paint {
	struct nvfd_painter *painters[NVFD_OWNER_RAW];
	enum nvfd_owner owner;
	struct nvfd_painter *last;
	enum nvfd_glass glass;
	bool raw_modes;
	ktime_t updated_at;

	struct nvfd_painter *active;
	u64 first_ticket;
	u64 ticket;
	ktime_t planned_at;
	s64 planning_ns;
	bool drew;
	struct nvfd_buf commands;
	size_t sent;
	u8 bytes[NVFD_PAINT_MAX];
};

/* For painters. Only nvfd_painter_sync() sleeps; all are safe after the display has gone. */
void nvfd_painter_add(struct nvfd_painter *painter);
struct nvfd_painter *nvfd_painter_of(struct nvfd_display *display, enum nvfd_owner owner);
u64 nvfd_painter_touch(struct nvfd_painter *painter);
u64 nvfd_painter_request(struct nvfd_painter *painter);
bool nvfd_painter_revise(struct nvfd_painter *painter);
int nvfd_painter_sync(struct nvfd_painter *painter, long timeout);

/* For the worker. */
int nvfd_paint_serve(struct nvfd_display *display);
ktime_t nvfd_paint_due(struct nvfd_display *display);
size_t nvfd_paint_slice_len(struct nvfd_display *display, const struct nvfd_parser *sender,
			    const u8 *bytes, size_t len);
int nvfd_paint_again(struct nvfd_display *display, enum nvfd_glass glass);
int nvfd_paint_hand_to_raw(struct nvfd_display *display, u64 ticket,
			   const struct nvfd_modes *modes);
void nvfd_paint_disown(struct nvfd_display *display, u64 ticket);
void nvfd_paint_abort(struct nvfd_display *display);

#endif /* NVFD_PAINT_H */
