// SPDX-License-Identifier: GPL-2.0-only
/* Sends the driver's own commands, with the checks that they need. */

#include <linux/sched.h>
#include <linux/string.h>

#include "link.h"

/* Like nvfd_send(), but the caller must call nvfd_check_zero() before anything else is sent. */
int nvfd_send_unchecked(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	while (len) {
		int taken, err;

		err = nvfd_check_zero(link);
		if (err)
			return err;

		taken = nvfd_link_send_guarded(link, bytes, len);
		if (taken < 0)
			return taken;
		if (memchr(bytes, 0, taken))
			nvfd_check_note_zero(link);

		bytes += taken;
		len -= taken;

		/* The thread of the busy line's interrupt may have a byte to send. */
		cond_resched();
	}

	return 0;
}

/* Stages whole commands. Return: 0 or one of the link's errors. */
int nvfd_send(struct nvfd_link *link, const u8 *bytes, size_t len)
{
	int err = nvfd_send_unchecked(link, bytes, len);

	if (err)
		return err;

	return nvfd_check_zero(link);
}

/* Stops effects, and sets all of the driver's own modes whatever the module is believed to have. */
static int nvfd_send_own_modes(struct nvfd_link *link)
{
	NVFD_BUF_ON_STACK(stop, NVFD_SHORT_MAX);
	const struct nvfd_config *config = link->config;
	struct nvfd_modes modes = link->own.modes;
	unsigned int mode;
	int err;

	if (config->family->stop_effects)
		config->family->stop_effects(&stop, &config->model);
	err = nvfd_send(link, stop.data, stop.len);
	if (err)
		return err;

	nvfd_link_forget_modes(link);
	for (mode = NVFD_MODE_ESCAPES; mode < NVFD_MODES && !err; mode++)
		err = nvfd_send(link, modes.of[mode].bytes, modes.of[mode].len);

	return err;
}

/* Ends a set-up mode that raw commands have begun. */
int nvfd_send_leave_setup(struct nvfd_link *link)
{
	NVFD_BUF_ON_STACK(command, NVFD_SHORT_MAX);
	const struct nvfd_family *family = link->config->family;
	int err;

	if (family->leave_setup)
		family->leave_setup(&command, &link->module);
	if (!command.len)
		return 0;

	link->resets++;
	err = nvfd_send(link, command.data, command.len);
	if (err)
		return err;

	/* The module loses whatever it gets while it restarts. */
	return nvfd_link_drain(link);
}

static int nvfd_send_reset(struct nvfd_link *link)
{
	NVFD_BUF_ON_STACK(commands, NVFD_BLANK_MAX);
	const struct nvfd_family *family = link->config->family;
	unsigned int part;
	int err;

	for (part = 0; family->blank; part++) {
		nvfd_buf_clear(&commands);
		family->blank(&commands, &link->config->model, part);
		if (!commands.len)
			break;
		err = nvfd_send(link, commands.data, commands.len);
		if (err)
			return err;
	}

	return nvfd_link_send_sequence(link, &family->reset);
}

/* Puts the module into the state that @glass describes, and keeps its picture if possible. */
int nvfd_send_restore(struct nvfd_link *link, enum nvfd_glass glass)
{
	const struct nvfd_family *family = link->config->family;
	bool blank = glass == NVFD_GLASS_BLANK;
	int err;

	err = nvfd_send_leave_setup(link);
	if (err)
		return err;

	if (glass < NVFD_GLASS_FOREIGN)
		return nvfd_send_own_modes(link);

	if (blank || (family->needs_reset && family->needs_reset(&link->module)))
		err = nvfd_send_reset(link);
	else
		err = nvfd_link_rewind(link);
	if (err)
		return err;

	nvfd_link_baseline(&link->own, &link->config->model);
	return nvfd_send_own_modes(link);
}

/* Sets the brightness, and switches the glass on or off by whatever means the module has. */
int nvfd_send_light(struct nvfd_link *link, u8 brightness, bool power)
{
	NVFD_BUF_ON_STACK(commands, NVFD_SHORT_MAX);
	int err;

	if (!power && link->blackout.shadow)
		return nvfd_blackout_begin(link);

	err = nvfd_blackout_end(link);
	if (err)
		return err;

	link->config->family->set_light(&commands, brightness, power);

	return nvfd_send(link, commands.data, commands.len);
}
