// SPDX-License-Identifier: GPL-2.0-only
/* Sending the module's own commands through /dev/vfdN, or only listing them. */

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/raw.h"
#include "protocol/describe.h"
#include "util/wait.h"

#define REPLY_TIMEOUT_MS	1000

const struct flag raw_flags[] = {
	{ "dry-run", NULL, "print the module's commands and send nothing", 'n' },
	FLAG_MODEL,
	FLAG_SIZE,
	{ }
};

/* Opens the display that the options name. */
void raw_open(struct raw *raw)
{
	*raw = (struct raw){ .model = &raw->display.model, .fd = -1 };

	check_dry_run_options();
	if (opt("model"))
		raw->display.model = model_from_options();
	else
		raw->display = display_choose();

	if (opt("dry-run"))
		nvfd_parser_init(&raw->parser, raw->model);
	else
		raw->fd = display_open(&raw->display, NODE_RAW, O_RDWR);
}

/* Like raw_open(), but exits unless the module is a K61x, since no other has @what. */
void raw_open_k61x(struct raw *raw, const char *what)
{
	raw_open(raw);
	model_require(raw->model, model_family(raw->model) == VFD_FAMILY_K61X, what);
}

/* Sends the commands and waits until the module has them all. Return: 0 or an errno. */
int raw_try(struct raw *raw)
{
	int error = 0;

	if (raw_is_dry(raw)) {
		describe(&raw->parser, &raw->out);
	} else {
		raw->taken = bytes_write(&raw->out, raw->fd);
		if (raw->taken < raw->out.len || fsync(raw->fd))
			error = errno;
	}
	raw->out.len = 0;

	return error;
}

/* Return: why the driver refused a command, or NULL if @error is no refusal. */
const char *raw_refusal(int error)
{
	switch (error) {
	case EPERM:
		return "the EEPROM and the buttons' pull-ups take CAP_SYS_RAWIO; use sudo";
	case EOPNOTSUPP:
		return "a query cannot be answered on a write-only link";
	case EINVAL:
		return "the driver cannot tell where this command ends";
	default:
		return NULL;
	}
}

void raw_flush(struct raw *raw)
{
	int error = raw_try(raw);

	if (raw_refusal(error))
		die(EXIT_FAILURE, "%s", raw_refusal(error));
	if (error)
		display_failed(&raw->display, error);
}

/* Sends what there is and lets it be seen. */
void raw_pause(struct raw *raw, unsigned int ms)
{
	raw_flush(raw);
	if (!raw_is_dry(raw))
		sleep_until(now_ms() + ms);
}

/* Return: the answer to the oldest query, or -1 if none comes. */
int raw_reply(struct raw *raw)
{
	u8 reply;

	if (!wait_readable(raw->fd, now_ms() + REPLY_TIMEOUT_MS) || read(raw->fd, &reply, 1) != 1)
		return -1;

	return reply;
}

/* Return: EXIT_SUCCESS, as it does not return otherwise. */
int raw_close(struct raw *raw)
{
	raw_flush(raw);
	if (!raw_is_dry(raw))
		close(raw->fd);
	bytes_free(&raw->out);

	return EXIT_SUCCESS;
}

/* Adds the commands that end all effects. */
void raw_put_stop_effects(struct raw *raw)
{
	const struct nvfd_family *family = nvfd_family_of(raw->model);

	NVFD_BUF_ON_STACK(stop, 32);

	if (family->stop_effects)
		family->stop_effects(&stop, raw->model);
	bytes_put(&raw->out, stop.data, stop.len);
}
