// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies an overlay with config.txt parameters to a device tree, by the rules
 * of Raspberry Pi's firmware and its dtmerge. Debian has no tool that does.
 */

#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "loader.h"

#define TREE_SIZE	(1 << 20)

int must(int result, const char *subject)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s: %s", subject, fdt_strerror(result));

	return result;
}

static void load(void *tree, const char *path)
{
	FILE *file = fopen(path, "rb");

	if (!file)
		err(EXIT_FAILURE, "%s", path);
	if (!fread(tree, 1, TREE_SIZE, file))
		errx(EXIT_FAILURE, "%s: empty", path);
	fclose(file);
	must(fdt_open_into(tree, tree, TREE_SIZE), path);
}

static void save(void *tree, const char *path)
{
	FILE *file = fopen(path, "wb");

	must(fdt_pack(tree), path);
	if (!file || !fwrite(tree, fdt_totalsize(tree), 1, file) || fclose(file))
		err(EXIT_FAILURE, "%s", path);
}

static void delete_node(void *tree, const char *path)
{
	int node = fdt_path_offset(tree, path);

	if (node >= 0)
		must(fdt_del_node(tree, node), path);
}

/* @place is PATH:PROPERTY:OFFSET. */
static void patch_reference(void *overlay, const char *place, uint32_t phandle)
{
	char path[256], property[64];
	unsigned int offset;
	char *cells;
	int len;

	if (sscanf(place, "%255[^:]:%63[^:]:%u", path, property, &offset) != 3)
		errx(EXIT_FAILURE, "bad fixup %s", place);

	cells = fdt_getprop_w(overlay, must(fdt_path_offset(overlay, path), path), property, &len);
	if (!cells || offset + sizeof(fdt32_t) > (size_t)len)
		errx(EXIT_FAILURE, "bad fixup %s", place);
	fdt32_st(cells + offset, phandle);
}

/* Every label must be in the base, even those that only dormant fragments use. */
static void resolve_labels(const void *base, void *overlay)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__");
	int symbols = must(fdt_path_offset(base, "/__symbols__"), "symbols of the base");
	int property;

	if (fixups < 0)
		return;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label, *places, *path;
		int len, node, i;

		places = fdt_getprop_by_offset(overlay, property, &label, &len);
		path = fdt_getprop(base, symbols, label, NULL);
		if (!path)
			errx(EXIT_FAILURE, "the base has no label %s", label);

		node = must(fdt_path_offset(base, path), path);
		for (i = 0; i < len; i += strlen(places + i) + 1)
			patch_reference(overlay, places + i, fdt_get_phandle(base, node));
	}
	delete_node(overlay, "/__fixups__");
}

static void merge(void *base, void *overlay)
{
	int fragment, body;

	delete_node(overlay, "/__overrides__");
	delete_node(overlay, "/__local_fixups__/__overrides__");
	delete_node(overlay, "/__symbols__");

	/*
	 * Unlike libfdt, the firmware knows a fragment by its name, lets a target
	 * keep its phandle, and prefers a path.
	 */
	fdt_for_each_subnode(fragment, overlay, 0) {
		body = fdt_subnode_offset(overlay, fragment, "__overlay__");
		if (body < 0)
			continue;
		if (!strstr(fdt_get_name(overlay, fragment, NULL), "fragment@"))
			rename_node(overlay, body, "__dormant__");
		fdt_nop_property(overlay, body, "phandle");
		if (fdt_getprop(overlay, fragment, "target-path", NULL))
			fdt_nop_property(overlay, fragment, "target");
	}

	must(fdt_overlay_apply(base, overlay), "merge");
}

int main(int argc, char **argv)
{
	static uint64_t base[TREE_SIZE / 8], overlay[TREE_SIZE / 8];
	char *parameters, *name, *value;

	if (argc != 4)
		errx(2, "usage: loader BASE OUTPUT OVERLAY[,PARAMETER[=VALUE]...]");

	parameters = argv[3];
	load(base, argv[1]);
	load(overlay, strsep(&parameters, ","));
	resolve_labels(base, overlay);

	while ((value = strsep(&parameters, ","))) {
		name = strsep(&value, "=");
		apply_parameter(overlay, name, value ?: "true");
	}

	merge(base, overlay);
	save(base, argv[2]);

	return EXIT_SUCCESS;
}
