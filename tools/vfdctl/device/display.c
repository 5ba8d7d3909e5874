// SPDX-License-Identifier: GPL-2.0-only
/* Finding a display, its attributes and its nodes, through sysfs. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "device/display.h"
#include "family/models.h"
#include "util/alloc.h"

/* @pattern is below the device that all the nodes of a display hang on. */
static const struct {
	const char *name;
	const char *pattern;
	const char *directory;
	const char *absence;
	const char *input_name;
} nodes[NODE_KINDS] = {
	[NODE_RAW] = { "raw", "vfd/vfd*", "/dev", "raw device" },
	[NODE_TERMINAL] = { "terminal", "{tty/,}ttyVFD[0-9]*", "/dev", "terminal" },
	[NODE_SERIAL] = { "serial", "{tty/,}ttyVFDS*", "/dev", "serial port" },
	[NODE_FRAMEBUFFER] = { "framebuffer", "graphics/fb*", "/dev", "framebuffer" },
	[NODE_DRM] = { "drm", "noritake-vfd-drm.*/drm/card*", "/dev/dri", "DRM device" },
	[NODE_KEYS] = { "keys", "input/input*/event*", "/dev/input",
			"keys: that takes noritake,keypad or noritake,button-lines, and evdev",
			"Noritake VFD keys" },
	[NODE_TOUCH] = { "touch", "input/input*/event*", "/dev/input",
			 "touchscreen: that takes a GU-D, and evdev", "Noritake VFD touchscreen" },
	[NODE_GPIO] = { "gpio", "gpiochip*", "/dev",
			"port: that takes a K61x on a serial link, without a keypad" },
	[NODE_BACKLIGHT] = { "backlight", "{backlight/vfd*,vfd[0-9]*}", "/sys/class/backlight",
			     "backlight device" },
};

struct value display_get(const struct display *display, const char *attribute)
{
	return sysfs_read(DISPLAY_CLASS "/%s/%s", display->name, attribute);
}

/* Whether @word is among the words of @attribute. */
bool display_is(const struct display *display, const char *attribute, const char *word)
{
	struct value value = display_get(display, attribute);
	char *rest = value.text, *next;

	while ((next = strsep(&rest, " ")))
		if (!strcmp(next, word))
			return true;

	return false;
}

void display_set(const struct display *display, const char *attribute, const char *text)
{
	sysfs_write(value_printf(DISPLAY_CLASS "/%s", display->name).text, attribute, text);
}

/* The name of the device on the bus, such as spi0.0. */
struct value display_parent(const struct display *display)
{
	return sysfs_target(DISPLAY_CLASS "/%s/device", display->name);
}

static bool display_load(struct display *display, const char *name)
{
	const struct nvfd_model *model;
	struct value value;

	if (snprintf(display->name, sizeof(display->name), "%s", name) >=
	    (int)sizeof(display->name))
		return false;
	value = display_get(display, "model");
	if (!*value.text)
		return false;

	model = nvfd_model_find(value.text);
	if (!model) {
		note("%s is a %s, which is newer than this vfdctl", name, value.text);
		return false;
	}
	display->model = *model;
	display->model.width = atoi(display_get(display, "width").text);
	display->model.height = atoi(display_get(display, "height").text);

	return true;
}

/* Return: how many displays *@displays holds, in order. The caller frees it. */
unsigned int display_list(struct display **displays)
{
	struct dirent **entries = NULL;
	int i, found = scandir(DISPLAY_CLASS, &entries, NULL, versionsort);
	unsigned int count = 0;

	*displays = xcalloc(max(found, 0), sizeof(**displays));
	for (i = 0; i < found; i++) {
		if (entries[i]->d_name[0] != '.')
			count += display_load(*displays + count, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);

	return count;
}

const char *node_name(enum node node)
{
	return nodes[node].name;
}

/* Return: the path of the node; for the backlight, its directory. */
struct value display_node(const struct display *display, enum node node)
{
	struct value pattern = value_printf(DISPLAY_CLASS "/%s/device/%s", display->name,
					    nodes[node].pattern);
	const char *name = nodes[node].input_name;
	struct value value = { };
	glob_t found;
	char **path;

	if (glob(pattern.text, GLOB_BRACE, NULL, &found))
		return value;

	for (path = found.gl_pathv; *path && !*value.text; path++)
		if (!name || !strcmp(sysfs_read("%s/../name", *path).text, name))
			value = value_printf("%s/%s", nodes[node].directory, basename(*path));
	globfree(&found);

	return value;
}

static bool display_matches(const struct display *display, const char *wanted)
{
	struct stat given, own;
	enum node node;

	if (!strcmp(wanted, display->name) || !strcmp(wanted, display->name + strlen("vfd")))
		return true;
	if (stat(wanted, &given) || !S_ISCHR(given.st_mode))
		return false;

	for (node = 0; node < NODE_KINDS; node++)
		if (!stat(display_node(display, node).text, &own) && own.st_rdev == given.st_rdev)
			return true;

	return false;
}

/* The display that --device or the environment names, or else the first. */
struct display display_choose(void)
{
	const char *wanted = opt("device") ?: getenv("VFDCTL_DEVICE") ?: "";
	struct display *displays;
	unsigned int i, count = display_list(&displays);
	struct display chosen = { };

	for (i = 0; i < count && !*chosen.name; i++)
		if (!*wanted || display_matches(&displays[i], wanted))
			chosen = displays[i];
	free(displays);

	if (*chosen.name)
		return chosen;
	if (count)
		die(EXIT_NO_DISPLAY, "no display '%s'; 'vfdctl list' shows them", wanted);
	if (access(DISPLAY_CLASS, F_OK))
		die(EXIT_NO_DISPLAY,
		    "no display: the driver is not loaded; add an overlay, or use 'vfdctl attach'");
	die(EXIT_NO_DISPLAY, "no display: if one is configured, dmesg says why it did not start");
}

/* The model that --model describes, or else that of the chosen display. */
struct nvfd_model display_choose_model(void)
{
	return opt("model") ? model_from_options() : display_choose().model;
}

int display_open(const struct display *display, enum node node, int flags)
{
	struct value path = display_node(display, node);
	int fd;

	if (!*path.text)
		die(EXIT_UNSUPPORTED, "%s (%s) has no %s", display->name, display->model.name,
		    nodes[node].absence);

	fd = open(path.text, flags | O_NOCTTY | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		die(EXIT_FAILURE, "no permission to open %s: join its group, or use sudo",
		    path.text);
	if (fd < 0)
		die_errno("%s", path.text);

	return fd;
}

/* Explains the errno of an access to one of its nodes, and exits. */
void display_failed(const struct display *display, int error)
{
	if (!*display_get(display, "model").text)
		die(EXIT_NO_DISPLAY, "%s has gone", display->name);
	if (error == EIO || error == ETIMEDOUT)
		die(EXIT_FAILURE, "%s does not respond; try 'vfdctl doctor'", display->name);

	errno = error;
	die_errno("%s", display->name);
}
