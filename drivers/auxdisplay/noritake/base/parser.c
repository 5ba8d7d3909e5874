// SPDX-License-Identifier: GPL-2.0-only
/* The table-driven command parser that all families share. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "family.h"
#include "parser.h"

/* Forgets an unfinished command, as the module has after a resynchronisation. */
void nvfd_parser_abandon(struct nvfd_parser *p)
{
	p->pending = false;
	p->escape = 0;
}

/* Forgets an unfinished escape, and keeps any part of a command that came before it. */
void nvfd_parser_drop_escape(struct nvfd_parser *p)
{
	p->pending = p->head_len;
	p->escape = 0;
}

static void nvfd_parser_begin(struct nvfd_parser *p)
{
	p->pending = true;
	p->command = NULL;
	p->head_len = 0;
	p->data_left = 0;
	p->data_seen = 0;
	p->effects = 0;
	p->mode = 0;
	p->relies_on = 0;
	p->answer_len = 0;
	p->fault = NULL;
}

/* Whether the bytes so far, which end in @byte, agree with as much of the code as they cover. */
static bool nvfd_code_matches(const struct nvfd_parser *p, const struct nvfd_command *command,
			      unsigned int last, u8 byte)
{
	u8 above = byte - command->code[last];

	/* This runs for most rows of the table and most bytes, so the likeliest test is first. */
	if (above > command->code_span)
		return false;
	if (last >= command->code_len || (above && last + 1 != command->code_len))
		return false;
	if (command->needs & ~p->model->series->flags)
		return false;

	return !last || !memcmp(p->head, command->code, last);
}

/* Return: false if none of @family's own commands begins like this. */
static bool nvfd_look_up_in(struct nvfd_parser *p, const struct nvfd_family *family)
{
	const struct nvfd_command *command, *end = family->commands + family->command_count;
	unsigned int last = p->head_len - 1;
	u8 byte = p->head[last];

	for (command = family->commands; command < end; command++) {
		if (!nvfd_code_matches(p, command, last, byte))
			continue;
		if (p->head_len == command->code_len)
			p->command = command;
		return true;
	}

	return false;
}

/* Return: false if no command begins like this. */
static bool nvfd_look_up(struct nvfd_parser *p)
{
	const struct nvfd_family *family;

	for (family = nvfd_family_of(p->model); family; family = family->extends)
		if (nvfd_look_up_in(p, family))
			return true;

	return false;
}

bool nvfd_range_holds(const struct nvfd_range *range, const struct nvfd_model *model, u16 value)
{
	if (range->special && value == range->special)
		return true;
	if (value < range->min)
		return false;

	return range->count ? value < range->min + range->count(model) : value <= range->max;
}

/* Return: false if the last byte completed a parameter that is out of range. */
static bool nvfd_param_in_range(const struct nvfd_parser *p)
{
	const struct nvfd_range *range = p->command->ranges;
	unsigned int end = p->command->code_len;

	for (; range && (range->max || range->count); range++) {
		u16 value;

		end += range->wide ? 2 : 1;
		if (end != p->head_len)
			continue;
		value = range->wide ? nvfd_param16(p, end - 2) : p->head[end - 1];
		return nvfd_range_holds(range, p->model, value);
	}

	return true;
}

/*
 * For &nvfd_family.cancelled, where stray bytes can do harm. The module may know a code that
 * the table lacks, find fault with an earlier parameter, or begin a command with the bad byte.
 */
void nvfd_parser_refuse_cancelled(struct nvfd_parser *p)
{
	if (p->command)
		p->fault = "a parameter is out of range";
	else if (p->head_len > 1)
		p->fault = "this model has no such command";
}

/* Return: true, since the command ends here. */
static bool nvfd_parser_cancel(struct nvfd_parser *p)
{
	const struct nvfd_family *family = nvfd_family_of(p->model);

	if (family->cancelled)
		family->cancelled(p);

	return true;
}

/* Return: true if @byte ends the command. */
static bool nvfd_parse_head(struct nvfd_parser *p, u8 byte)
{
	const struct nvfd_command *command;

	p->head[p->head_len++] = byte;
	if (!p->command && !nvfd_look_up(p))
		return nvfd_parser_cancel(p);

	command = p->command;
	if (!command)
		return false;
	if (!nvfd_param_in_range(p))
		return nvfd_parser_cancel(p);
	if (p->head_len < command->code_len + command->params)
		return false;

	p->effects = command->effects;
	p->mode = command->mode;
	p->value = byte;
	p->busy_us += command->busy_us;
	if (command->start)
		command->start(p);

	return !p->data_left;
}

/* Return: true if @byte ends the command. */
static bool nvfd_parse_data(struct nvfd_parser *p, u8 byte)
{
	p->data_left--;
	p->data_seen++;
	if (p->command->data)
		p->command->data(p, byte);

	return !p->data_left;
}

static void nvfd_parser_finish(struct nvfd_parser *p)
{
	struct nvfd_setting *setting = &p->modes.of[p->mode];

	p->pending = false;
	if (p->mode && !p->fault) {
		memset(setting, 0, sizeof(*setting));
		setting->len = min_t(u8, p->head_len, sizeof(setting->bytes));
		memcpy(setting->bytes, p->head, setting->len);
	}
}

static bool nvfd_parse_byte(struct nvfd_parser *p, u8 byte)
{
	const struct nvfd_family *family = nvfd_family_of(p->model);

	if (!p->pending)
		nvfd_parser_begin(p);

	p->busy_us = family->timing.byte_us;
	p->decoded = 0;
	if (family->unescape && !family->unescape(p, &byte))
		return false;
	p->decoded = byte;

	if (!(p->data_left ? nvfd_parse_data(p, byte) : nvfd_parse_head(p, byte)))
		return false;

	nvfd_parser_finish(p);
	return true;
}

static void nvfd_parse_sequence(struct nvfd_parser *p, const struct nvfd_sequence *sequence)
{
	unsigned int i;

	for (i = 0; i < sequence->len; i++)
		nvfd_parse_byte(p, sequence->bytes[i]);
}

/* Nobody knows what a reset does to escapes, so the stream's owner says what is meant. */
static void nvfd_parser_load_defaults(struct nvfd_parser *p)
{
	const struct nvfd_family *family = nvfd_family_of(p->model);
	struct nvfd_parser fresh = { .model = p->model };

	nvfd_parse_sequence(&fresh, &family->defaults);
	if (p->model->series->defaults)
		nvfd_parse_sequence(&fresh, p->model->series->defaults);
	if (p->reset_escapes)
		nvfd_parse_sequence(&fresh, &family->escaped);
	else
		fresh.modes.of[NVFD_MODE_ESCAPES] = p->modes.of[NVFD_MODE_ESCAPES];

	p->modes = fresh.modes;
}

/**
 * nvfd_parse() - take one byte
 * @p: the parser
 * @byte: as it is on the wire
 *
 * Return: true if it ends a command, which @p then describes until the next
 * byte. A code that the module lacks, and a command that a parameter cancelled,
 * end with no effects.
 */
bool nvfd_parse(struct nvfd_parser *p, u8 byte)
{
	if (!nvfd_parse_byte(p, byte))
		return false;
	if (p->effects & NVFD_FX_RESET)
		nvfd_parser_load_defaults(p);

	return true;
}

/*
 * Passes over up to @len data bytes that are just like the last, and leaves the final one.
 * Return: how many.
 */
size_t nvfd_parse_plain_data(struct nvfd_parser *p, size_t len)
{
	if (!p->pending || !p->data_seen || p->command->data ||
	    nvfd_family_of(p->model)->escaped.len)
		return 0;

	len = min_t(size_t, len, p->data_left - 1);
	p->data_left -= len;
	p->data_seen += len;

	return len;
}

/* Return: the bytes taken, which stop short of @len only at the end of a command. */
size_t nvfd_parse_command(struct nvfd_parser *p, const u8 *bytes, size_t len)
{
	size_t taken = 0;

	while (taken < len) {
		if (nvfd_parse(p, bytes[taken++]))
			break;
		taken += nvfd_parse_plain_data(p, len - taken);
	}

	return taken;
}

void nvfd_parse_all(struct nvfd_parser *p, const u8 *bytes, size_t len)
{
	while (len--)
		nvfd_parse(p, *bytes++);
}

/* How long to allow for the last byte when there is no busy line to ask. */
u32 nvfd_parser_worst_us(const struct nvfd_parser *p)
{
	return nvfd_family_of(p->model)->worst_us(p);
}

/* Sets @p up as a module that has just been reset and takes bytes literally. */
void nvfd_parser_init(struct nvfd_parser *p, const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	*p = (struct nvfd_parser){ .model = model };
	nvfd_parse_all(p, family->reset.bytes, family->reset.len);
	nvfd_parse_all(p, family->literal.bytes, family->literal.len);
}

/* Sets @p up as a module that has just been powered up, and that a reset returns to that. */
void nvfd_parser_power_up(struct nvfd_parser *p, const struct nvfd_model *model)
{
	const struct nvfd_family *family = nvfd_family_of(model);

	*p = (struct nvfd_parser){ .model = model, .reset_escapes = true };
	nvfd_parse_all(p, family->reset.bytes, family->reset.len);
}
