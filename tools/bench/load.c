// SPDX-License-Identifier: GPL-2.0-only
/* Reads scenes from streams of binary PBM frames. */

#include <ctype.h>
#include <err.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "scene.h"

#define SIZE_MIN	8

/* The next byte of a header, where a comment counts as the newline that ends it. */
static int header_byte(gzFile file)
{
	int byte = gzgetc(file);

	if (byte == '#')
		while (byte != '\n' && byte != '\r' && byte >= 0)
			byte = gzgetc(file);

	return byte;
}

static int skip_blanks(gzFile file)
{
	int byte;

	do
		byte = header_byte(file);
	while (isspace(byte));

	return byte;
}

/* Also takes the one blank that follows. */
static unsigned int read_size(gzFile file, const char *path, unsigned int limit)
{
	unsigned int size = 0;
	int byte;

	for (byte = skip_blanks(file); isdigit(byte) && size <= limit; byte = header_byte(file))
		size = size * 10 + byte - '0';
	if (size < SIZE_MIN || size > limit || !isspace(byte))
		errx(2, "%s: a frame must be from %dx%d to %dx%d dots", path, SIZE_MIN, SIZE_MIN,
		     NVFD_MAX_WIDTH, NVFD_MAX_HEIGHT);

	return size;
}

static void read_dots(gzFile file, const char *path, struct scene *scene)
{
	struct nvfd_dots *frame = scene_add_frame(scene);

	for (unsigned int y = 0; y < scene->height; y++) {
		for (int x = 0, byte = 0; x < (int)scene->width; x++) {
			if (x % 8 == 0)
				byte = gzgetc(file);
			if (byte < 0)
				errx(2, "%s: frame %u is cut short", path, scene->frames);
			if (byte & 0x80 >> x % 8)
				nvfd_flip_dot(frame, x, y);
		}
	}
}

static void load_stream(struct scene **list, const char *path, const char *name)
{
	gzFile file = gzopen(path, "rb");
	struct scene *scene = NULL;
	int byte;

	if (!file)
		err(2, "%s", path);

	while ((byte = skip_blanks(file)) >= 0) {
		unsigned int width, height;

		if (byte != 'P' || gzgetc(file) != '4')
			errx(2, "%s: not a stream of binary PBM (P4) frames", path);
		width = read_size(file, path, NVFD_MAX_WIDTH);
		height = read_size(file, path, NVFD_MAX_HEIGHT);
		if (!nvfd_dots_fit(width, height))
			errx(2, "%s: no module is %ux%u dots", path, width, height);

		if (!scene)
			scene = scene_add(list, name, width, height);
		if (width != scene->width || height != scene->height)
			errx(2, "%s: the frames differ in size", path);
		read_dots(file, path, scene);
	}

	if (gzclose(file) != Z_OK)
		errx(2, "%s: damaged gzip data", path);
	if (!scene || scene->frames < 2)
		errx(2, "%s: a scene needs at least two frames", path);
}

void scenes_load(struct scene **list, const char *directory)
{
	FTS *tree = fts_open((char *[]){ (char *)directory, NULL }, FTS_LOGICAL, NULL);
	FTSENT *entry;

	if (!tree)
		err(2, "%s", directory);

	while ((entry = fts_read(tree))) {
		const char *suffix = strstr(entry->fts_name, ".pbm");
		char *name;

		if (entry->fts_errno)
			errx(2, "%s: %s", entry->fts_path, strerror(entry->fts_errno));
		if (entry->fts_info != FTS_F || !suffix ||
		    (strcmp(suffix, ".pbm") && strcmp(suffix, ".pbm.gz")))
			continue;

		name = strndup(entry->fts_name, suffix - entry->fts_name);
		if (!name)
			err(2, "%s", entry->fts_path);
		load_stream(list, entry->fts_path, name);
		free(name);
	}
	fts_close(tree);

	if (!*list)
		errx(2, "%s: no .pbm or .pbm.gz files", directory);
}
