// SPDX-License-Identifier: GPL-2.0-only
/*
 * Darkens a module that cannot be switched off. Its glass is cleared, and until
 * the blackout ends, commands go only to the family's shadow of the module.
 */

#include <linux/device.h>

#include "link.h"

/* Room for the commands that restore a whole shadow. */
#define NVFD_RESTORE_MAX	1024

/* Sends commands that the shadow must not follow. @module is the state that they meet. */
static int nvfd_blackout_send(struct nvfd_link *link, struct nvfd_parser *module)
{
	const struct nvfd_buf *commands = &link->blackout.commands;
	size_t i;

	for (i = 0; i < commands->len; i++) {
		struct nvfd_byte_time time;
		int err;

		nvfd_parse(module, commands->data[i]);
		time = nvfd_link_byte_time(module);
		err = nvfd_wire_put(&link->wire, commands->data[i], &time);
		if (err)
			return err;
	}

	return 0;
}

/* May be repeated, in case the module has lost power meanwhile. */
int nvfd_blackout_begin(struct nvfd_link *link)
{
	struct nvfd_blackout *blackout = &link->blackout;
	struct nvfd_parser module = link->module;

	if (blackout->dark)
		nvfd_parser_init(&module, &link->config->model);
	blackout->dark = true;

	nvfd_buf_clear(&blackout->commands);
	link->config->family->shadow->darken(&blackout->commands, &module);

	return nvfd_blackout_send(link, &module);
}

/* Puts back what the glass would show by now, at the lowest brightness. */
int nvfd_blackout_end(struct nvfd_link *link)
{
	const struct nvfd_model *model = &link->config->model;
	struct nvfd_blackout *blackout = &link->blackout;

	if (!blackout->dark)
		return 0;
	blackout->dark = false;

	nvfd_buf_clear(&blackout->commands);
	link->config->family->shadow->restore(blackout->shadow, model, &blackout->commands);
	nvfd_parser_init(&link->module, model);

	return nvfd_blackout_send(link, &link->module);
}

int devm_nvfd_blackout_init(struct nvfd_link *link, struct device *dev)
{
	const struct nvfd_shadow_ops *ops = link->config->family->shadow;
	const struct nvfd_sequence *reset = &link->config->family->reset;
	struct nvfd_blackout *blackout = &link->blackout;
	struct nvfd_parser module;

	if (!ops)
		return 0;

	blackout->shadow = devm_kzalloc(dev, ops->size, GFP_KERNEL);
	blackout->commands.data = devm_kmalloc(dev, NVFD_RESTORE_MAX, GFP_KERNEL);
	if (!blackout->shadow || !blackout->commands.data)
		return -ENOMEM;

	blackout->commands.size = NVFD_RESTORE_MAX;

	/* A module that keeps its splash may be darkened before it has been reset. */
	nvfd_parser_init(&module, &link->config->model);
	nvfd_parse_all(&module, reset->bytes, reset->len);
	ops->follow(blackout->shadow, &module);

	return 0;
}
