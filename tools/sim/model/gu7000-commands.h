/* SPDX-License-Identifier: GPL-2.0-only */
/* GU-7000 and GU-D: how a table of commands is written. An empty row ends one. */
#ifndef SIM_GU7000_COMMANDS_H
#define SIM_GU7000_COMMANDS_H

#include "module.h"

/* Upper limits that depend on the model. */
enum limit { FIXED, MEMORY_W, MEMORY_BYTES, BANDS, HEIGHT, PLACE_X, PLACE_Y };

/* The highest value is @highest on top of the @limit. */
struct gu7000_param {
	u8 size;
	u16 lowest;
	int highest;
	enum limit limit;
	bool may_follow;
};

struct gu7000_command {
	u8 code[GU7000_MAX_CODE];
	int code_length;
	void (*run)(struct sim *sim, const u16 *param);
	struct gu7000_param params[GU7000_MAX_PARAMS];
	/* Only on models with all of these traits. */
	u8 trait;
};

#define CODE(...)	.code = { __VA_ARGS__ }, .code_length = sizeof((u8[]){ __VA_ARGS__ })
#define ESC(c)		CODE(0x1b, c)
#define US(c)		CODE(0x1f, c)
#define GROUP(g, n)	CODE(0x1f, '(', g, n)

#define BYTE(lowest, highest)	{ 1, lowest, highest, FIXED }
#define WORD(lowest, highest)	{ 2, lowest, highest, FIXED }
#define ANY_BYTE		BYTE(0, 0xff)
#define ANY_WORD		{ 2, 0, 0xffff, FIXED }
#define ZERO_WORD		{ 2, 0, 0, FIXED }
#define BELOW(limit)		{ 2, 0, -1, limit }
#define UP_TO(limit)		{ 2, 1, 0, limit }

extern const struct gu7000_command gu_d_commands[];

#endif /* SIM_GU7000_COMMANDS_H */
