/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Follows a byte stream the way a module does, by its family's command table.
 * It frames raw writes, paces the wire and prices the planner's choices.
 */
#ifndef NVFD_PARSER_H
#define NVFD_PARSER_H

#include <linux/bits.h>
#include <linux/types.h>

#include "model.h"

/* What a command does, beyond setting a mode. */
#define NVFD_FX_DRAWS		BIT(0)	/* or moves the cursor, or starts an effect */
#define NVFD_FX_RESET		BIT(1)	/* modes, brightness and power return to their defaults */
#define NVFD_FX_EEPROM		BIT(2)	/* writes it, or may on some firmware */
#define NVFD_FX_MACRO		BIT(3)	/* may do anything at all */
#define NVFD_FX_FRAGILE		BIT(4)	/* lasts only until the next byte */
#define NVFD_FX_CLEARS_SUM	BIT(5)	/* clears the checksum unread */
#define NVFD_FX_SUM_QUERY	BIT(6)
#define NVFD_FX_PORT_QUERY	BIT(7)
#define NVFD_FX_KEY_SCAN	BIT(8)
/* These leave what they set in &nvfd_parser.value. */
#define NVFD_FX_BRIGHTNESS	BIT(9)
#define NVFD_FX_POWER		BIT(10)
#define NVFD_FX_PORT_LEVELS	BIT(11)
#define NVFD_FX_PORT_INPUTS	BIT(12)

#define NVFD_FX_QUERY		(NVFD_FX_SUM_QUERY | NVFD_FX_PORT_QUERY)

/* Each family numbers its own modes. Mode 0 stands for none. */
#define NVFD_MODE_ESCAPES	1	/* how bytes are spelled; it belongs to no picture */
#define NVFD_MODE_FIRST		2
#define NVFD_MODES		16

#define NVFD_HEAD_MAX		16
/* The longest command: a full-screen K61x area write spelled in hex escapes. */
#define NVFD_COMMAND_MAX	6400

/* Waits that a stream asks for are cut to this, which fits 32 bits of microseconds. */
#define NVFD_LONGEST_WAIT_MS	(3600 * 1000)

/* A mode is kept as the command that set it, so sending that again restores it. */
struct nvfd_setting {
	u8 len;		/* zero if unknown */
	u8 bytes[7];
};

struct nvfd_modes {
	struct nvfd_setting of[NVFD_MODES];
};

struct nvfd_k61x_window {
	u8 flashes;
	u8 flash_speed;
	u8 slowest_flash;	/* of the speeds since the flashing began */
	u8 wipe_speed;
};

/* What decides the time of a macro, and of "wait until the effect has finished". */
struct nvfd_k61x_memory {
	u32 macro_us[8];	/* zero unless defined while we watched */
	u16 scroll_len;
	u8 scroll_repeats;
	u8 scroll_speed;
	struct nvfd_k61x_window window[2];
	u8 selected;		/* unlike the mode, still known after a macro */
	bool locked;		/* the EEPROM, while we watched */
	u32 recent;		/* the last bytes of the stream, the latest lowest */
};

struct nvfd_gu7000_memory {
	u16 origin;		/* bytes that the display has been scrolled by */
	bool adrift;		/* it has been, round a memory of unknown width */
	u8 window;
	u8 defined;		/* a bit for each user window that exists */
	u8 scrolling;		/* and for each window in MD2 or MD3 */
	bool has_glyphs;
};

struct nvfd_cu_t_memory {
	u32 glyph_controls;	/* a bit for each control code that was given a glyph */
	bool has_glyphs;
	bool flickerless;
};

struct nvfd_parser;

/**
 * struct nvfd_range - the values that a parameter may take
 * @min: the lowest
 * @max: the highest
 * @wide: it has two bytes, the low one first
 * @count: optional; instead of @max, how many values the model allows
 */
struct nvfd_range {
	u16 min;
	u16 max;
	bool wide;
	unsigned int (*count)(const struct nvfd_model *model);
};

/**
 * struct nvfd_command - a row of a family's command table
 * @code: the bytes that name the command
 * @code_len: how many they are
 * @code_span: further values of the last of them that name it too
 * @params: bytes of fixed parameters
 * @mode: the mode that it sets
 * @needs: the NVFD_HAS_* flags of the series that have it
 * @effects: NVFD_FX_*
 * @busy_us: how much longer than a plain byte the last parameter takes
 * @ranges: of the parameters, in order, as far as they have any; ends in a
 *	zeroed entry. A value out of range cancels the command there and then.
 * @start: called after the last parameter, to work out what depends on them
 * @data: called for each data byte, after &nvfd_parser.data_left has counted it
 */
struct nvfd_command {
	u8 code[4];
	u8 code_len;
	u8 code_span;
	u8 params;
	u8 mode;
	u8 needs;
	u16 effects;
	u32 busy_us;
	const struct nvfd_range *ranges;
	void (*start)(struct nvfd_parser *p);
	void (*data)(struct nvfd_parser *p, u8 byte);
};

#define NVFD_CODE(...) \
	.code = { __VA_ARGS__ }, .code_len = sizeof((u8[]){ __VA_ARGS__ })
#define NVFD_RANGES(...) \
	.ranges = (const struct nvfd_range[]){ __VA_ARGS__, { } }

/**
 * struct nvfd_parser - a module's view of a byte stream
 * @model: the module
 * @modes: as the stream has set them
 * @k61x: what else the family must remember from one command to the next
 * @gu7000: likewise
 * @cu_t: likewise
 * @command: the current command, once its code is complete and known
 * @head: its code and parameters, with escapes decoded
 * @head_len: bytes in @head
 * @pending: it has begun and is not finished
 * @escape: bytes seen of an unfinished escape
 * @escaped: the value of that escape so far
 * @data_left: data bytes still to come
 * @data_seen: data bytes so far
 * @effects: NVFD_FX_* of the current command
 * @mode: the mode that it sets
 * @relies_on: a bit for each mode without which it would be framed differently
 * @value: see NVFD_FX_BRIGHTNESS
 * @fault: why nobody can tell how the module would take it, or NULL
 * @decoded: the value that the last byte completed, or zero inside an escape
 * @busy_us: how long the last byte keeps the module busy, by the datasheet
 */
struct nvfd_parser {
	const struct nvfd_model *model;
	struct nvfd_modes modes;
	union {
		struct nvfd_k61x_memory k61x;
		struct nvfd_gu7000_memory gu7000;
		struct nvfd_cu_t_memory cu_t;
	};

	const struct nvfd_command *command;
	u8 head[NVFD_HEAD_MAX];
	u8 head_len;
	bool pending;
	u8 escape;
	u8 escaped;
	u32 data_left;
	u32 data_seen;

	u16 effects;
	u8 mode;
	u16 relies_on;
	u8 value;
	const char *fault;

	u8 decoded;
	u32 busy_us;
};

void nvfd_parser_init(struct nvfd_parser *p, const struct nvfd_model *model);
void nvfd_parser_abandon(struct nvfd_parser *p);
bool nvfd_parse(struct nvfd_parser *p, u8 byte);
size_t nvfd_parse_command(struct nvfd_parser *p, const u8 *bytes, size_t len);
void nvfd_parse_all(struct nvfd_parser *p, const u8 *bytes, size_t len);
u32 nvfd_parser_worst_us(const struct nvfd_parser *p);
bool nvfd_range_holds(const struct nvfd_range *range, const struct nvfd_model *model, u16 value);

/* The last byte of the command that set @mode, or zero if that is unknown. */
static inline u8 nvfd_mode_value(const struct nvfd_parser *p, unsigned int mode)
{
	const struct nvfd_setting *setting = &p->modes.of[mode];

	return setting->len ? setting->bytes[setting->len - 1] : 0;
}

/* The last parameter of the current command. */
static inline u8 nvfd_last_param(const struct nvfd_parser *p)
{
	return p->head[p->head_len - 1];
}

/* The two-byte parameter at @offset from the start of the command. */
static inline u16 nvfd_param16(const struct nvfd_parser *p, unsigned int offset)
{
	return p->head[offset] | p->head[offset + 1] << 8;
}

/* Whether the current command has a bearing on what the glass shows next. */
static inline bool nvfd_claims_glass(const struct nvfd_parser *p)
{
	return p->effects & NVFD_FX_DRAWS || p->mode >= NVFD_MODE_FIRST;
}

#endif /* NVFD_PARSER_H */
