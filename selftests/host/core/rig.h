/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver's link layer in front of a simulated module at its slowest, without
 * a kernel. There is one rig at a time.
 *
 * The wire between them aborts the program if the module loses a byte, is busy
 * for longer than the driver allows, or ends a command where the driver does not.
 */
#ifndef RIG_H
#define RIG_H

#include "dice.h"
#include "link/link.h"
#include "sim.h"

/**
 * struct rig - a display
 * @bus: holds its configuration
 * @stats: the driver's counters
 * @link: the driver's side
 * @sim: the module
 * @noise: if set, decides how the module's answers are garbled
 * @faulty: the wire may lose or garble the driver's bytes too, so it checks nothing
 * @tap: if set, sees each byte on the wire
 * @sent: the latest bytes on the wire, for the report of a failure
 * @sent_count: all bytes so far
 */
struct rig {
	struct nvfd_bus bus;
	struct nvfd_stats stats;
	struct nvfd_link link;
	struct sim *sim;
	struct dice *noise;
	bool faulty;
	void (*tap)(u8 byte);
	u8 sent[64];
	unsigned int sent_count;
};

extern struct rig rig;

#define rig_model	(&rig.bus.config.model)
#define rig_family	(rig.bus.config.family)

#define REQUIRE(condition) ((condition) ? (void)0 : rig_fail(__FILE__, __LINE__, #condition))
_Noreturn void rig_fail(const char *file, int line, const char *condition);

/* A module as it is after power-up. @width and @height are for the any-size models. */
void rig_create(const char *model, unsigned int width, unsigned int height,
		u8 link, u8 receive_mode);
/* The same with any model that is @wanted, and any size, link, mode and readings. */
void rig_create_any(struct dice *dice, bool (*wanted)(const struct nvfd_model *model));
void rig_set(const char *option, unsigned int value);

/* As the driver starts a display: resets it, and states the modes. */
void rig_blank(void);
/* As the driver takes the glass from another owner, leaving the picture. */
void rig_reclaim(void);
/* Sends whole commands as the driver's own. */
void rig_send(const u8 *bytes, size_t len);

/* Whether the command just parsed gives the module another command set or rate, or a program. */
bool rig_is_taken_away(const struct nvfd_parser *p);

/* How one of the links would turn bytes into time. */
struct nvfd_cost_model rig_any_costs(struct dice *dice);

#endif /* RIG_H */
