/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells in words what passed between the driver and one module, from its trace events. */
#ifndef VFDCTL_TRANSCRIPT_H
#define VFDCTL_TRANSCRIPT_H

#include "protocol/model.h"
#include "util/bytes.h"
#include "util/message.h"

struct transcript;

struct transcript *transcript_new(unsigned int number, const struct nvfd_model *model,
				  bool hex_mode);
void transcript_end(struct transcript *t);

void transcript_advance(struct transcript *t, double seconds);
void transcript_set_time(struct transcript *t, const char *time, double seconds);
void transcript_set_mode(struct transcript *t, const char *mode);

void transcript_send(struct transcript *t, const struct bytes *bytes);
void transcript_receive(struct transcript *t, const struct bytes *bytes);
void transcript_busy_wait(struct transcript *t, unsigned long us, int result);
void transcript_change(struct transcript *t, const char *what, const char *change);
PRINTF(2, 3) void transcript_note(struct transcript *t, const char *format, ...);

void transcript_gap(struct transcript *t);
void transcript_flush(struct transcript *t);

#endif /* VFDCTL_TRANSCRIPT_H */
