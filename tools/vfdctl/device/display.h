/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a display, its attributes and its nodes, through sysfs. */
#ifndef VFDCTL_DISPLAY_H
#define VFDCTL_DISPLAY_H

#include "device/sysfs.h"
#include "protocol/model.h"

#define DISPLAY_CLASS	"/sys/class/vfd"
#define LDISC_MODULE	"noritake-vfd-ldisc"

enum node {
	NODE_RAW,
	NODE_TERMINAL,
	NODE_SERIAL,
	NODE_FRAMEBUFFER,
	NODE_DRM,
	NODE_KEYS,
	NODE_TOUCH,
	NODE_GPIO,
	NODE_BACKLIGHT,
	NODE_KINDS
};

struct display {
	char name[16];
	struct nvfd_model model;
};

unsigned int display_list(struct display **displays);
struct display display_choose(void);
struct nvfd_model display_choose_model(void);

struct value display_get(const struct display *display, const char *attribute);
bool display_is(const struct display *display, const char *attribute, const char *word);
void display_set(const struct display *display, const char *attribute, const char *text);
struct value display_parent(const struct display *display);

const char *node_name(enum node node);
struct value display_node(const struct display *display, enum node node);
int display_open(const struct display *display, enum node node, int flags);
_Noreturn void display_failed(const struct display *display, int error);

#endif /* VFDCTL_DISPLAY_H */
