// SPDX-License-Identifier: GPL-2.0-only
/* Sends whole commands, in the modes that their sender expects. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "link.h"

/* The first bytes of filler may be last parameters, which take longer than data. */
#define NVFD_FILL_PARAMS	5
#define NVFD_FILL_CAUTION	3

void nvfd_link_forget_modes(struct nvfd_link *link)
{
	link->module.modes = (struct nvfd_modes){ };
}

/* The module's next checksum proves nothing. */
void nvfd_link_forget_sum(struct nvfd_link *link)
{
	link->sum.unknown = true;
}

static void nvfd_link_note_command(struct nvfd_link *link)
{
	struct nvfd_parser *module = &link->module;

	atomic_long_inc(&link->wire.stats->commands);
	link->transient = module->effects & NVFD_FX_TRANSIENT;
	if (link->blackout.shadow)
		link->config->family->shadow->follow(link->blackout.shadow, module);

	if (module->effects & (NVFD_FX_MACRO | NVFD_FX_CLEARS_SUM))
		nvfd_link_forget_sum(link);
	if (module->effects & NVFD_FX_MACRO)
		nvfd_link_forget_modes(link);
	if (module->effects & NVFD_FX_RESET)
		link->resets++;
	/* Nobody has shown whether a reset turns hex escapes on again. */
	if (module->effects & NVFD_FX_RESET)
		module->modes.of[NVFD_MODE_ESCAPES] = (struct nvfd_setting){ };
}

/* Return: what the byte that @module has just parsed asks of the wire. */
struct nvfd_byte_time nvfd_link_byte_time(const struct nvfd_parser *module)
{
	const struct nvfd_family *family = nvfd_family_of(module->model);

	return (struct nvfd_byte_time){
		.typical_us = module->busy_us,
		.worst_us = nvfd_parser_worst_us(module),
		.lag_us = family->lag_us ? family->lag_us(module) : 0,
		.open_ended = module->effects & NVFD_FX_MACRO,
		.is_data = module->data_seen,
		.in_command = module->pending,
	};
}

/* Accounts for a byte that the module is about to execute, and finds its @time. */
void nvfd_link_track(struct nvfd_link *link, u8 byte, struct nvfd_byte_time *time)
{
	struct nvfd_parser *module = &link->module;
	bool done = nvfd_parse(module, byte);

	link->sum.plain += module->decoded;
	link->sum.escapes += byte - module->decoded;
	*time = nvfd_link_byte_time(module);

	if (done)
		nvfd_link_note_command(link);
}

static int nvfd_link_put_byte(struct nvfd_link *link, u8 byte, u32 at_least_us)
{
	bool continues = link->module.pending;
	struct nvfd_byte_time time;

	nvfd_link_track(link, byte, &time);
	time.worst_us = max(time.worst_us, at_least_us);

	if (nvfd_link_uses_packets(link))
		return nvfd_packet_put(link, byte, &time, continues);

	return nvfd_wire_put(&link->wire, byte, &time);
}

static int nvfd_link_put(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	struct nvfd_byte_time unused;
	int err = 0;

	for (; len && !err; bytes++, len--) {
		if (link->blackout.dark)
			nvfd_link_track(link, *bytes, &unused);
		else
			err = nvfd_link_put_byte(link, *bytes, 0);
	}

	return err;
}

static bool nvfd_link_lacks(const struct nvfd_link *link, unsigned int mode,
			    const struct nvfd_setting *setting)
{
	return setting->len && memcmp(setting, &link->module.modes.of[mode], sizeof(*setting));
}

static int nvfd_link_set_mode(struct nvfd_link *link, unsigned int mode,
			      const struct nvfd_setting *setting)
{
	if (!nvfd_link_lacks(link, mode, setting))
		return 0;

	return nvfd_link_put(link, setting->bytes, setting->len);
}

/* Sets those of the modes in @mask that the module is not known to have. */
int nvfd_link_restate(struct nvfd_link *link, const struct nvfd_modes *modes, u16 mask)
{
	unsigned int mode;
	int err;

	for (mode = NVFD_MODE_FIRST; mask >> mode; mode++) {
		if (!(mask & BIT(mode)) || !nvfd_link_lacks(link, mode, &modes->of[mode]))
			continue;

		/* Settings are kept without escapes. */
		err = nvfd_link_set_mode(link, NVFD_MODE_ESCAPES, &link->literal);
		if (err)
			return err;
		err = nvfd_link_set_mode(link, mode, &modes->of[mode]);
		if (err)
			return err;
	}

	if (!(mask & BIT(NVFD_MODE_ESCAPES)))
		return 0;

	return nvfd_link_set_mode(link, NVFD_MODE_ESCAPES, &modes->of[NVFD_MODE_ESCAPES]);
}

/* Brings the start of display memory back to the left edge of the glass. */
int nvfd_link_rewind(struct nvfd_link *link)
{
	NVFD_BUF_ON_STACK(command, NVFD_HEAD_MAX);
	const struct nvfd_family *family = link->config->family;

	if (family->rewind)
		family->rewind(&command, &link->module);

	return nvfd_link_put(link, command.data, command.len);
}

/* Whether the module would cancel a command for its position, and execute the rest of it. */
static bool nvfd_link_misses_window(const struct nvfd_link *link, const u8 *bytes, size_t len)
{
	struct nvfd_parser trial = link->module;

	nvfd_parse_command(&trial, bytes, min_t(size_t, len, NVFD_HEAD_MAX));

	return trial.fault;
}

/**
 * nvfd_link_command() - stage one command
 * @link: the link
 * @sender: a parser that has just read the command
 * @modes: the modes of @sender before it read the command
 * @bytes: the command
 * @len: the command's length
 *
 * If the module would frame the command differently from @sender, its modes
 * are corrected first. A command that no longer lies in its window is dropped.
 *
 * Return: 0 or one of the link's errors.
 */
int nvfd_link_command(struct nvfd_link *link, const struct nvfd_parser *sender,
		      const struct nvfd_modes *modes, const u8 *bytes, size_t len)
{
	int err;

	/* Nobody has shown whether a reset undoes scrolling, so leave it none. */
	if (sender->effects & NVFD_FX_RESET) {
		err = nvfd_link_rewind(link);
		if (err)
			return err;
	}

	err = nvfd_link_restate(link, modes, sender->relies_on);
	if (err)
		return err;

	if (sender->effects & NVFD_FX_IN_WINDOW && nvfd_link_misses_window(link, bytes, len))
		return 0;

	return nvfd_link_put(link, bytes, len);
}

/* Sends part of a run of filler, slowly enough for it to be taken as data. */
int nvfd_link_fill(struct nvfd_link *link, unsigned int from, unsigned int count)
{
	const struct nvfd_family *family = link->config->family;
	unsigned int i;
	int err;

	for (i = from; i < from + count; i++) {
		u32 us = family->timing.filler_us * (i < NVFD_FILL_PARAMS ? NVFD_FILL_CAUTION : 1);

		err = nvfd_link_put_byte(link, family->filler(&link->config->model, i), us);
		if (err)
			return err;
	}

	return nvfd_link_flush(link);
}

/* Return: a command that changes nothing at all: the hex mode, said again. */
const struct nvfd_setting *nvfd_link_idle_command(const struct nvfd_link *link)
{
	const struct nvfd_setting *escapes = &link->module.modes.of[NVFD_MODE_ESCAPES];

	return escapes->len ? escapes : &link->literal;
}

int nvfd_link_send_idle(struct nvfd_link *link)
{
	struct nvfd_setting idle = *nvfd_link_idle_command(link);

	return nvfd_link_put(link, idle.bytes, idle.len);
}

/* Like nvfd_link_flush(), but as nvfd_wire_submit() does it. */
int nvfd_link_submit(struct nvfd_link *link)
{
	if (nvfd_link_uses_packets(link))
		return nvfd_packet_flush(link);

	return nvfd_wire_submit(&link->wire);
}

int nvfd_link_flush(struct nvfd_link *link)
{
	if (nvfd_link_uses_packets(link))
		return nvfd_packet_flush(link);

	return nvfd_wire_flush(&link->wire);
}

/* Sends what is staged and waits until the module has executed it. */
int nvfd_link_drain(struct nvfd_link *link)
{
	int err = nvfd_link_flush(link);

	if (err)
		return err;

	return nvfd_wire_drain(&link->wire);
}

/* Drops what is staged, and all that was believed about the module. */
void nvfd_link_abandon(struct nvfd_link *link)
{
	nvfd_wire_abandon(&link->wire);
	link->packet = (struct nvfd_packet){ };
	nvfd_link_forget_sum(link);
	link->transient = false;
	nvfd_parser_abandon(&link->module);
	nvfd_link_forget_modes(link);
}

/* The module has just started, so it is idle and has no effect running. */
void nvfd_link_restarted(struct nvfd_link *link)
{
	nvfd_pace_seen_idle(&link->wire.pace);
	nvfd_parser_init(&link->module, &link->config->model);
	nvfd_link_forget_modes(link);
}

/* Sets @p up with the modes that everyone finds at first. */
void nvfd_link_baseline(struct nvfd_parser *p, const struct nvfd_model *model)
{
	const struct nvfd_sequence *baseline = &nvfd_family_of(model)->baseline;

	nvfd_parser_init(p, model);
	nvfd_parse_all(p, baseline->bytes, baseline->len);
}

void nvfd_link_init(struct nvfd_link *link, const struct nvfd_config *config)
{
	link->config = config;
	link->module_mode = config->receive_mode;
	nvfd_link_baseline(&link->own, &config->model);
	link->module = link->own;
	link->literal = link->own.modes.of[NVFD_MODE_ESCAPES];
	INIT_KFIFO(link->received);
	INIT_KFIFO(link->query.received);
	INIT_KFIFO(link->reports);
}
