/* SPDX-License-Identifier: GPL-2.0-only */
/* Sequences of frames to measure the planner on. */
#ifndef SCENE_H
#define SCENE_H

#include "base/dots.h"

struct scene {
	char *name;
	unsigned int width;
	unsigned int height;
	unsigned int frames;
	struct nvfd_dots *frame;
	struct scene *next;
};

/* Adds an empty scene to @list, which stays in order of name. */
struct scene *scene_add(struct scene **list, const char *name, unsigned int width,
			unsigned int height);
/* Returns a further frame, all dark. */
struct nvfd_dots *scene_add_frame(struct scene *scene);

/* Adds the benchmark's own scenes, in one size. */
void scenes_generate(struct scene **list, unsigned int width, unsigned int height);
/* Adds each *.pbm and *.pbm.gz at any depth under @directory. Exits if one is malformed. */
void scenes_load(struct scene **list, const char *directory);

#endif /* SCENE_H */
