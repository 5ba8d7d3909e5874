// SPDX-License-Identifier: GPL-2.0-only
/* list and info: what displays there are, for people and as JSON. */

#include <glob.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/info.h"

enum kind { STRING, NUMBER, BOOLEAN, WORDS };

static const struct {
	const char *name;
	enum kind kind;
} attributes[] = {
	{ "model", STRING }, { "family", STRING }, { "link", STRING },
	{ "width", NUMBER }, { "height", NUMBER }, { "features", WORDS },
	{ "busy_line", STRING }, { "receive_mode", STRING },
	{ "state", STRING }, { "owner", STRING }, { "console", STRING },
	{ "font", STRING }, { "fonts", WORDS }, { "dither", STRING }, { "threshold", NUMBER },
	{ "cursor_write", BOOLEAN }, { "horizontal_scroll", BOOLEAN },
	{ "refresh_interval", NUMBER }, { "idle_dim", NUMBER }, { "idle_off", NUMBER },
};

struct printer {
	bool json;
	int depth;
	bool first;	/* the current object has no member yet */
};

static void print_string(const char *text)
{
	putchar('"');
	for (; *text; text++) {
		if ((u8)*text < ' ' || *text == '"' || *text == '\\')
			printf("\\u%04x", *text);
		else
			putchar(*text);
	}
	putchar('"');
}

static void print_array(char *words)
{
	const char *separator = "";
	char *word;

	putchar('[');
	for (word = strtok(words, " "); word; word = strtok(NULL, " ")) {
		fputs(separator, stdout);
		print_string(word);
		separator = ", ";
	}
	putchar(']');
}

static void begin_member(struct printer *p, const char *name)
{
	printf("%s\n%*s", p->first ? "" : ",", 2 * p->depth, "");
	if (name)
		printf("\"%s\": ", name);
	p->first = false;
}

static void open_group(struct printer *p, const char *name, char bracket)
{
	if (p->json) {
		if (p->depth)
			begin_member(p, name);
		putchar(bracket);
	} else if (name) {
		printf("%s:\n", name);
	}
	p->depth++;
	p->first = true;
}

static void close_group(struct printer *p, char bracket)
{
	p->depth--;
	if (p->json && !p->first)
		printf("\n%*s", 2 * p->depth, "");
	if (p->json)
		printf("%c%s", bracket, p->depth ? "" : "\n");
	p->first = false;
}

/* Leaves out what the display does not have. */
static void print_field(struct printer *p, const char *name, enum kind kind, struct value value)
{
	int indent = 2 * (p->depth - 1);

	if (!*value.text && (kind != WORDS || !p->json))
		return;
	if (!p->json) {
		printf("%*s%s:%*s%s\n", indent, "", name, max(20 - indent - (int)strlen(name), 1),
		       "", value.text);
		return;
	}

	begin_member(p, name);
	switch (kind) {
	case STRING:
		print_string(value.text);
		break;
	case NUMBER:
		printf("%llu", strtoull(value.text, NULL, 10));
		break;
	case BOOLEAN:
		fputs(atoi(value.text) ? "true" : "false", stdout);
		break;
	case WORDS:
		print_array(value.text);
		break;
	}
}

static void print_statistics(struct printer *p, const struct display *display)
{
	struct value pattern = value_printf(DISPLAY_CLASS "/%s/statistics/*", display->name);
	glob_t found;
	size_t i;

	open_group(p, "statistics", '{');
	if (!glob(pattern.text, 0, NULL, &found)) {
		for (i = 0; i < found.gl_pathc; i++)
			print_field(p, basename(found.gl_pathv[i]), NUMBER,
				    sysfs_read("%s", found.gl_pathv[i]));
		globfree(&found);
	}
	close_group(p, '}');
}

/* The device on the bus; after "attach", the serial port. */
static struct value connection(const struct display *display)
{
	struct value name = display_parent(display), port = { };

	if (strstr(name.text, LDISC_MODULE))
		port = sysfs_read(DISPLAY_CLASS "/%s/device/../dev", display->name);

	return *port.text ? sysfs_target("/sys/dev/char/%s", port.text) : name;
}

static void print_display(struct printer *p, const struct display *display)
{
	struct value backlight = display_node(display, NODE_BACKLIGHT);
	unsigned int i;

	open_group(p, NULL, '{');
	print_field(p, "name", STRING, value_printf("%s", display->name));
	print_field(p, "device", STRING, connection(display));
	for (i = 0; i < ARRAY_SIZE(attributes); i++)
		print_field(p, attributes[i].name, attributes[i].kind,
			    display_get(display, attributes[i].name));
	print_field(p, "brightness", NUMBER, sysfs_read("%s/brightness", backlight.text));
	print_field(p, "max_brightness", NUMBER, sysfs_read("%s/max_brightness", backlight.text));

	open_group(p, "nodes", '{');
	for (i = 0; i < NODE_KINDS; i++)
		print_field(p, node_name(i), STRING, display_node(display, i));
	close_group(p, '}');

	print_statistics(p, display);
	close_group(p, '}');
}

void info_print(const struct display *display)
{
	print_display(&(struct printer){ }, display);
}

static int run_info(char **operands)
{
	struct display display = display_choose();

	print_display(&(struct printer){ .json = opt("json") }, &display);

	return EXIT_SUCCESS;
}

const struct command info_command = {
	.name = "info",
	.summary = "show a display's settings, nodes and counters",
	FLAGS({ "json", NULL, "print a JSON object", 'j' }),
	.run = run_info,
};

#define LIST_ROW	"%-6s %-18s %-7s %-9s %-11s %s\n"

static void print_row(const struct display *display)
{
	printf(LIST_ROW, display->name, display->model.name,
	       value_printf("%ux%u", display->model.width, display->model.height).text,
	       display_get(display, "link").text, display_get(display, "state").text,
	       connection(display).text);
}

static int run_list(char **operands)
{
	struct printer printer = { .json = true };
	struct display *displays;
	unsigned int i, count = display_list(&displays);

	if (opt("json")) {
		open_group(&printer, NULL, '[');
		for (i = 0; i < count; i++)
			print_display(&printer, &displays[i]);
		close_group(&printer, ']');
	} else if (count) {
		printf(LIST_ROW, "NAME", "MODEL", "SIZE", "LINK", "STATE", "DEVICE");
		for (i = 0; i < count; i++)
			print_row(&displays[i]);
	} else {
		note("there is no display");
	}
	free(displays);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	FLAGS({ "json", NULL, "print a JSON array of what info prints", 'j' }),
	.run = run_list,
};
