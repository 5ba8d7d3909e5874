/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Follows a byte stream the way a module does, by its family's command table.
 * It frames raw writes, paces the wire and prices the planner's choices.
 */
#ifndef NVFD_PARSER_H
#define NVFD_PARSER_H

#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/types.h>

#include "model.h"

/* What a command does, beyond setting a mode. */
#define NVFD_FX_DRAWS		BIT(0)	/* draws, moves the cursor or starts an effect */
#define NVFD_FX_RESET		BIT(1)	/* modes, brightness and power return to their defaults */
#define NVFD_FX_EEPROM		BIT(2)	/* writes the EEPROM, or may on some firmware */
#define NVFD_FX_MACRO		BIT(3)	/* may do anything at all */
#define NVFD_FX_TRANSIENT	BIT(4)	/* lasts only until the next byte */
#define NVFD_FX_CLEARS_SUM	BIT(5)	/* clears the checksum unread */
#define NVFD_FX_SUM_QUERY	BIT(6)
#define NVFD_FX_PORT_QUERY	BIT(7)
#define NVFD_FX_KEY_SCAN	BIT(8)
/* These leave what they set in &nvfd_parser.value. */
#define NVFD_FX_BRIGHTNESS	BIT(9)
#define NVFD_FX_POWER		BIT(10)
#define NVFD_FX_PORT_LEVELS	BIT(11)
#define NVFD_FX_PORT_INPUTS	BIT(12)
#define NVFD_FX_REPORTS		BIT(13)	/* chooses how touches are reported unasked; 0 is never */
/* The answer is a message of &nvfd_touch_ops.answer_form, or has &nvfd_parser.answer_len. */
#define NVFD_FX_MESSAGE_QUERY	BIT(14)
/* Its position must lie within the current window, which another writer may have changed. */
#define NVFD_FX_IN_WINDOW	BIT(15)

#define NVFD_FX_QUERY		(NVFD_FX_SUM_QUERY | NVFD_FX_PORT_QUERY | NVFD_FX_MESSAGE_QUERY)

/* Each family numbers its own modes. Mode 0 stands for none. */
#define NVFD_MODE_ESCAPES	1	/* how bytes are spelled; it belongs to no picture */
#define NVFD_MODE_FIRST		2
#define NVFD_MODES		16

#define NVFD_PARSER_PRIV_SIZE	64
/* The most bytes in the code and the parameters of a command. */
#define NVFD_HEAD_MAX		24
/* The longest command: a macro of 16 KiB, with its head. */
#define NVFD_COMMAND_MAX	(16384 + NVFD_HEAD_MAX)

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

struct nvfd_parser;

/**
 * struct nvfd_range - the values that a parameter may take
 * @min: the lowest value
 * @max: the highest value
 * @special: optional; one more value that is allowed
 * @wide: the parameter has two bytes, the low one first
 * @count: optional; instead of @max, how many values the model allows
 */
struct nvfd_range {
	u16 min;
	u16 max;
	u16 special;
	bool wide;
	unsigned int (*count)(const struct nvfd_model *model);
};

/**
 * struct nvfd_command - a row of a family's command table
 * @code: the bytes that name the command
 * @code_len: the length of @code
 * @code_span: further values of the last byte of @code that name the command too
 * @params: bytes of fixed parameters
 * @mode: the mode that the command sets, or zero
 * @needs: the flags that a series must have for the command to exist
 * @effects: NVFD_FX_*
 * @busy_us: how much longer than a plain byte the last parameter takes
 * @ranges: of the parameters, in order, as far as they have any; ends in a
 *	zeroed entry. A value out of range cancels the command there and then.
 * @start: called after the last parameter, to work out what depends on the parameters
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
 * @priv: what else the family remembers from one command to the next; zero at first
 * @reset_escapes: a reset turns escapes on, as power-up does, instead of leaving them
 * @command: the current command, once its code is complete and known
 * @head: the current command's code and parameters, with escapes decoded
 * @head_len: bytes in @head
 * @pending: a command has begun and is not finished
 * @escape: bytes seen of an unfinished escape
 * @escaped: the value of the unfinished escape so far
 * @data_left: data bytes still to come
 * @data_seen: data bytes so far
 * @effects: NVFD_FX_* of the current command
 * @mode: the mode that the current command sets, or zero
 * @relies_on: a bit for each mode without which the command would be framed differently
 * @value: the last parameter, or what NVFD_FX_BRIGHTNESS and its kin have set
 * @bank: which eight lines of the port @value is for
 * @answer_len: the length of the answer to the current command, by &struct nvfd_query_ops
 * @fault: why nobody can tell how the module would take the command, or NULL
 * @decoded: the value that the last byte completed, or zero inside an escape
 * @busy_us: how long the last byte keeps the module busy, by the datasheet
 */
struct nvfd_parser {
	const struct nvfd_model *model;
	struct nvfd_modes modes;
	u64 priv[NVFD_PARSER_PRIV_SIZE / sizeof(u64)];
	bool reset_escapes;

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
	u8 bank;
	u32 answer_len;
	const char *fault;

	u8 decoded;
	u32 busy_us;
};

void nvfd_parser_init(struct nvfd_parser *p, const struct nvfd_model *model);
void nvfd_parser_power_up(struct nvfd_parser *p, const struct nvfd_model *model);
void nvfd_parser_abandon(struct nvfd_parser *p);
void nvfd_parser_drop_escape(struct nvfd_parser *p);
void nvfd_parser_refuse_cancelled(struct nvfd_parser *p);
bool nvfd_parse(struct nvfd_parser *p, u8 byte);
size_t nvfd_parse_plain_data(struct nvfd_parser *p, size_t len);
size_t nvfd_parse_command(struct nvfd_parser *p, const u8 *bytes, size_t len);
void nvfd_parse_all(struct nvfd_parser *p, const u8 *bytes, size_t len);
u32 nvfd_parser_worst_us(const struct nvfd_parser *p);
bool nvfd_range_holds(const struct nvfd_range *range, const struct nvfd_model *model, u16 value);

#define NVFD_ASSERT_PRIV_FITS(type) \
	static_assert(sizeof(type) <= NVFD_PARSER_PRIV_SIZE, "NVFD_PARSER_PRIV_SIZE is too small")

/* The last byte of the command that set @mode, or zero if that is unknown. */
static inline u8 nvfd_mode_value(const struct nvfd_parser *p, unsigned int mode)
{
	const struct nvfd_setting *setting = &p->modes.of[mode];

	return setting->len ? setting->bytes[setting->len - 1] : 0;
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
