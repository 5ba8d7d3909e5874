/* SPDX-License-Identifier: GPL-2.0-only */
/* Sending the module's own commands through /dev/vfdN, or only listing them. */
#ifndef VFDCTL_RAW_H
#define VFDCTL_RAW_H

#include "cli/cli.h"
#include "device/display.h"
#include "protocol/codes.h"
#include "util/bytes.h"

/**
 * struct raw - a module to send commands to
 * @display: the display; with --model, only its model is filled in
 * @model: the display's model
 * @out: commands that have not been sent yet
 * @taken: how many bytes of the last write the driver accepted
 * @fd: the open /dev/vfdN; negative in a dry run
 * @parser: splits the bytes of a dry run into commands
 */
struct raw {
	struct display display;
	const struct nvfd_model *model;
	struct bytes out;
	size_t taken;
	int fd;
	struct nvfd_parser parser;
};

static inline bool raw_is_dry(const struct raw *raw)
{
	return raw->fd < 0;
}

/* The options that raw_open() reads. */
extern const struct flag raw_flags[];

void raw_open(struct raw *raw);
void raw_open_k61x(struct raw *raw, const char *what);
int raw_try(struct raw *raw);
const char *raw_refusal(int error);
void raw_flush(struct raw *raw);
void raw_pause(struct raw *raw, unsigned int ms);
int raw_reply(struct raw *raw);
int raw_close(struct raw *raw);

void raw_put_stop_effects(struct raw *raw);

#endif /* VFDCTL_RAW_H */
