// SPDX-License-Identifier: GPL-2.0-only
/* gpio: the module's port lines, through their gpiochip. */

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands/commands.h"
#include "device/display.h"
#include "util/wait.h"

#define LINES_MAX	16

enum action { ACTION_LIST, ACTION_GET, ACTION_SET, ACTION_INPUT, ACTION_WATCH };

struct port {
	struct display display;
	int fd;
	unsigned int count;
	struct gpio_v2_line_info lines[LINES_MAX];
};

static void port_open(struct port *port)
{
	unsigned int i;

	*port = (struct port){ .display = display_choose() };
	port->fd = display_open(&port->display, NODE_GPIO, O_RDWR);
	port->count = nvfd_family_of(&port->display.model)->port->lines;
	for (i = 0; i < port->count; i++) {
		port->lines[i].offset = i;
		if (ioctl(port->fd, GPIO_V2_GET_LINEINFO_IOCTL, &port->lines[i]))
			display_failed(&port->display, errno);
	}
}

static bool is_used(const struct port *port, unsigned int line)
{
	return port->lines[line].flags & GPIO_V2_LINE_FLAG_USED;
}

static bool is_output(const struct port *port, unsigned int line)
{
	return port->lines[line].flags & GPIO_V2_LINE_FLAG_OUTPUT;
}

/* 3, PA3, or its name in the devicetree. */
static unsigned int parse_line(const struct port *port, const char *text)
{
	unsigned int i;

	for (i = 0; i < port->count; i++)
		if (*text && !strcmp(port->lines[i].name, text))
			return i;

	return parse_number("a line, unless it is named,",
			    strncasecmp(text, "PA", 2) ? text : text + 2, 0, port->count - 1);
}

/* Return: the lines that @names name, as a mask. */
static unsigned int parse_lines(const struct port *port, char **names)
{
	unsigned int mask = 0;

	for (; *names; names++)
		mask |= BIT(parse_line(port, *names));

	return mask;
}

/* Without a direction in @flags the lines keep theirs. Return: a descriptor for them. */
static int request(const struct port *port, unsigned int mask, u64 flags, unsigned int levels)
{
	struct gpio_v2_line_request request = { .consumer = "vfdctl", .config.flags = flags };
	struct gpio_v2_line_config_attribute values = {
		.attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
	};
	unsigned int i;

	for (i = 0; i < port->count; i++) {
		if (!(mask & BIT(i)))
			continue;
		if (is_used(port, i))
			die(EXIT_FAILURE, "PA%u is in use by %s", i,
			    *port->lines[i].consumer ? port->lines[i].consumer : "the kernel");
		values.mask |= BIT(request.num_lines);
		values.attr.values |= (levels >> i & 1) << request.num_lines;
		request.offsets[request.num_lines++] = i;
	}
	if (flags & GPIO_V2_LINE_FLAG_OUTPUT)
		request.config.attrs[request.config.num_attrs++] = values;

	if (ioctl(port->fd, GPIO_V2_GET_LINE_IOCTL, &request))
		display_failed(&port->display, errno);

	return request.fd;
}

/* Return: the level, or -1 on a write-only link. */
static int read_line(const struct port *port, unsigned int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };
	int fd;

	if (!is_output(port, line) && !display_is(&port->display, "features", "replies"))
		return -1;
	fd = request(port, BIT(line), 0, 0);
	if (ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		display_failed(&port->display, errno);
	close(fd);

	return values.bits & 1;
}

static void list_lines(const struct port *port)
{
	unsigned int i;

	printf("LINE  DIRECTION  LEVEL  %-16s USER\n", "NAME");
	for (i = 0; i < port->count; i++) {
		const struct gpio_v2_line_info *line = &port->lines[i];
		int level = is_used(port, i) ? -1 : read_line(port, i);

		printf("PA%-3u %-10s %c      %-16s %s\n", i,
		       is_output(port, i) ? "output" : "input",
		       level < 0 ? '-' : '0' + level, *line->name ? line->name : "-",
		       *line->consumer ? line->consumer : "-");
	}
}

static void get_lines(const struct port *port, char **names)
{
	parse_lines(port, names);
	for (; *names; names++) {
		int level = read_line(port, parse_line(port, *names));

		if (level < 0)
			die(EXIT_UNSUPPORTED, "inputs cannot be read on a write-only link");
		printf("%d\n", level);
	}
}

static void change(const struct port *port, unsigned int mask, bool output, unsigned int levels)
{
	u64 flags = output ? GPIO_V2_LINE_FLAG_OUTPUT : GPIO_V2_LINE_FLAG_INPUT;
	unsigned int i;

	close(request(port, mask, flags, levels));
	for (i = 0; i < port->count; i++)
		if (mask & BIT(i) && is_output(port, i) != output)
			note("PA%u is now an %s, which the module has written to its EEPROM", i,
			     output ? "output" : "input");
}

static void set_lines(const struct port *port, char **assignments)
{
	unsigned int mask = 0, levels = 0;

	for (; *assignments; assignments++) {
		char *level = strrchr(*assignments, '=');
		unsigned int line;

		if (!level)
			usage_error("set takes LINE=0 or LINE=1, not '%s'", *assignments);
		*level++ = 0;
		line = parse_line(port, *assignments);
		mask |= BIT(line);
		levels &= ~BIT(line);
		levels |= parse_number("a level", level, 0, 1) << line;
	}
	change(port, mask, true, levels);
}

static void watch_lines(const struct port *port, unsigned int mask)
{
	unsigned int timeout_s = opt_number("timeout", 0, 86400, 0);
	unsigned int i, inputs = 0, count = opt_number("count", 0, U16_MAX, 0);
	struct gpio_v2_line_event event;
	int fd;

	for (i = 0; i < port->count; i++) {
		if (mask & BIT(i) && is_output(port, i))
			die(EXIT_FAILURE, "PA%u is an output; 'vfdctl gpio input %u' changes that",
			    i, i);
		if (!is_output(port, i) && !is_used(port, i))
			inputs |= BIT(i);
	}
	if (!display_is(&port->display, "features", "replies"))
		die(EXIT_UNSUPPORTED, "inputs cannot be read on a write-only link");
	if (!mask && !inputs)
		die(EXIT_FAILURE, "there is no free input to watch");

	fd = request(port, mask ?: inputs, GPIO_V2_LINE_FLAG_INPUT |
		     GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING, 0);
	catch_stop_signals();
	for (i = 0; !count || i < count; i++) {
		if (!wait_readable(fd, deadline_after(timeout_s)))
			break;
		if (read(fd, &event, sizeof(event)) < 0)
			display_failed(&port->display, errno);
		printf("PA%u=%d\n", event.offset, event.id == GPIO_V2_LINE_EVENT_RISING_EDGE);
		fflush(stdout);
	}
	close(fd);
}

static int run_gpio(char **operands)
{
	enum action action = parse_choice("the action", operands[0] ?: "list",
					  "list|get|set|input|watch");
	char **lines = operands + !!operands[0];
	struct port port;

	if (action == ACTION_LIST && lines[0])
		usage_error("unexpected '%s'", lines[0]);
	if (action != ACTION_LIST && action != ACTION_WATCH && !lines[0])
		usage_error("%s needs a line", operands[0]);

	port_open(&port);
	switch (action) {
	case ACTION_LIST:
		list_lines(&port);
		break;
	case ACTION_GET:
		get_lines(&port, lines);
		break;
	case ACTION_SET:
		set_lines(&port, lines);
		break;
	case ACTION_INPUT:
		change(&port, parse_lines(&port, lines), false, 0);
		break;
	case ACTION_WATCH:
		watch_lines(&port, parse_lines(&port, lines));
		break;
	}
	close(port.fd);

	return EXIT_SUCCESS;
}

const struct command gpio_command = {
	.name = "gpio",
	.operands = "[list | get LINE... | set LINE=LEVEL... | input LINE... | watch [LINE]...]",
	.summary = "read, set or watch the port lines PA0 to PA7",
	.max_operands = ANY_NUMBER,
	FLAGS({ "count", "N", "watch: end after N changes", 'c' },
	      { "timeout", "SECONDS", "watch: end when nothing changes for this long", 't' }),
	.run = run_gpio,
};
