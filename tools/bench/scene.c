// SPDX-License-Identifier: GPL-2.0-only
/* Lists of scenes. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "scene.h"

struct scene *scene_add(struct scene **list, const char *name, unsigned int width,
			unsigned int height)
{
	struct scene *scene = malloc(sizeof(*scene));
	char *copy = strdup(name);

	if (!scene || !copy)
		err(2, "%s", name);

	while (*list && strcmp((*list)->name, name) <= 0)
		list = &(*list)->next;
	*scene = (struct scene){ .name = copy, .width = width, .height = height, .next = *list };
	*list = scene;

	return scene;
}

struct nvfd_dots *scene_add_frame(struct scene *scene)
{
	scene->frame = reallocarray(scene->frame, scene->frames + 1, sizeof(*scene->frame));
	if (!scene->frame)
		err(2, "%s", scene->name);

	return memset(&scene->frame[scene->frames++], 0, sizeof(*scene->frame));
}
