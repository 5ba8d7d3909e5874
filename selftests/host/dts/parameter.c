// SPDX-License-Identifier: GPL-2.0-only
/*
 * The forms of __overrides__ that the overlays use. Any other is an error, and
 * so is a write past the end of an existing property, which the firmware would
 * allow but which can only be a wrong offset here.
 */

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loader.h"

#define TEXT_SIZE	256

static uint32_t number(const char *text)
{
	static const char * const words[] = {
		"n", "y", "no", "yes", "off", "on", "false", "true",
	};
	unsigned long value;
	char *end;
	size_t i;

	for (i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(text, words[i]))
			return i % 2;

	value = strtoul(text, &end, 0);
	if (*end)
		errx(EXIT_FAILURE, "%s is no integer", text);

	return value;
}

/* @table follows the brace of {KEY,KEY='VALUE',...}. */
static void look_up(char *result, const char *table, const char *key)
{
	char entry[TEXT_SIZE];
	int len;

	while (sscanf(table, "%255[^=,}]%n", entry, &len) == 1) {
		bool found = !strcmp(entry, key);

		table += len;
		if (sscanf(table, "='%255[^']'%n", entry, &len) == 1)
			table += len;
		if (found) {
			memcpy(result, entry, sizeof(entry));
			return;
		}
		if (*table++ != ',')
			break;
	}

	errx(EXIT_FAILURE, "no match for %s", key);
}

/* __local_fixups__ mirrors the tree, and must follow it. */
void rename_node(void *overlay, int node, const char *name)
{
	char mirror[TEXT_SIZE] = "/__local_fixups__";
	size_t len = strlen(mirror);

	must(fdt_get_path(overlay, node, mirror + len, sizeof(mirror) - len), name);
	must(fdt_set_name(overlay, node, name), name);

	node = fdt_path_offset(overlay, mirror);
	if (node >= 0)
		must(fdt_set_name(overlay, node, name), name);
}

/* The firmware wants a number or a flag for @value even if no operation uses it. */
static void switch_fragments(void *overlay, const char *list, uint32_t value)
{
	static const char * const bodies[] = { "__dormant__", "__overlay__" };
	char path[TEXT_SIZE], operation;
	unsigned int index;
	int len, node;
	bool active;

	for (; *list; list += len) {
		if (sscanf(list, "%c%u%n", &operation, &index, &len) != 2 ||
		    !strchr("+-=", operation))
			errx(EXIT_FAILURE, "bad fragment list %s", list);
		active = operation == '=' ? value : operation == '+';

		snprintf(path, sizeof(path), "/fragment@%u", index);
		node = must(fdt_path_offset(overlay, path), path);
		node = fdt_subnode_offset(overlay, node, bodies[!active]);
		if (node >= 0)
			rename_node(overlay, node, bodies[active]);
	}
}

/* "reg" is never created, and also sets the node's unit address. */
static void set_cell(void *overlay, int node, const char *property, int offset, uint32_t value)
{
	bool address = !strcmp(property, "reg");
	char name[TEXT_SIZE];
	const char *old_name;
	char *cells;
	int len;

	cells = fdt_getprop_w(overlay, node, property, &len);
	if (cells ? offset + (int)sizeof(fdt32_t) > len : offset)
		errx(EXIT_FAILURE, "%s has no cell at %d", property, offset);

	if (cells)
		fdt32_st(cells + offset, value);
	else if (!address)
		must(fdt_setprop_u32(overlay, node, property, value), property);

	if (address) {
		old_name = fdt_get_name(overlay, node, NULL);
		snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old_name, "@"), old_name,
			 value);
		rename_node(overlay, node, name);
	}
}

/*
 * @target is PROPERTY, PROPERTY:OFFSET or PROPERTY?, then perhaps =LITERAL or {TABLE}.
 * The property "name" stands for the node's name.
 */
static void set_property(void *overlay, int node, const char *target, const char *value)
{
	const char *replacement = strpbrk(target, "={");
	char property[TEXT_SIZE], found[TEXT_SIZE];
	size_t len = strcspn(target, ".;:#?![={");

	snprintf(property, sizeof(property), "%.*s", (int)len, target);
	if (replacement && *replacement == '{') {
		look_up(found, replacement + 1, value);
		value = found;
	} else if (replacement) {
		value = replacement + 1;
	}

	if (!strcmp(property, "name"))
		rename_node(overlay, node, value);
	else if (!target[len] || target + len == replacement)
		must(fdt_setprop_string(overlay, node, property, value), property);
	else if (target[len] == ':')
		set_cell(overlay, node, property, atoi(target + len + 1), number(value));
	else if (target[len] != '?')
		errx(EXIT_FAILURE, "unsupported form %s", target);
	else if (number(value))
		must(fdt_setprop_empty(overlay, node, property), property);
	else
		fdt_delprop(overlay, node, property);
}

void apply_parameter(void *overlay, const char *name, const char *value)
{
	int overrides = must(fdt_path_offset(overlay, "/__overrides__"), "__overrides__");
	const char *stored, *target;
	uint32_t phandle;
	char *targets;
	int len, node, i;

	stored = fdt_getprop(overlay, overrides, name, &len);
	if (!stored)
		errx(EXIT_FAILURE, "no parameter %s", name);

	/* Each change moves the tree's contents. */
	targets = malloc(len);
	if (!targets)
		err(EXIT_FAILURE, "%s", name);
	memcpy(targets, stored, len);

	for (i = 0; i < len; i += sizeof(phandle) + strlen(target) + 1) {
		memcpy(&phandle, targets + i, sizeof(phandle));
		target = targets + i + sizeof(phandle);
		if (!phandle) {
			switch_fragments(overlay, target, number(value));
			continue;
		}

		node = must(fdt_node_offset_by_phandle(overlay, fdt32_to_cpu(phandle)), name);
		set_property(overlay, node, target, value);
	}
	free(targets);
}
