// SPDX-License-Identifier: GPL-2.0-only
/* Reads image files through GdkPixbuf. */

/* Its animations still take a GTimeVal. */
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "formats/image.h"
#include "plan/pixels.h"
#include "util/alloc.h"
#include "util/library.h"
#include "util/message.h"

struct reading {
	const struct image_format *format;
	const struct image_sink *sink;
	bool too_large;
};

static void *library;

static void choose_size(GdkPixbufLoader *loader, int width, int height, struct reading *reading)
{
	s64 new_width = width, new_height = height;

	if (reading->format->is_vector && width > 0 && height > 0)
		reading->sink->choose_size(reading->sink->context, &new_width, &new_height);

	/* A size of zero ends the loading. */
	reading->too_large = new_width * new_height > IMAGE_MAX_PIXELS;
	if (reading->too_large)
		LIB(gdk_pixbuf_loader_set_size)(loader, 0, 0);
	else if (reading->format->is_vector)
		LIB(gdk_pixbuf_loader_set_size)(loader, new_width, new_height);
}

static bool take(const struct reading *reading, GdkPixbuf *stored, unsigned int delay_ms)
{
	GdkPixbuf *pixbuf = LIB(gdk_pixbuf_apply_embedded_orientation)(stored);
	unsigned int x, y, channels;
	struct frame frame;
	bool has_alpha, more;
	u8 *out;

	if (!pixbuf)
		die(EXIT_FAILURE, "out of memory");
	channels = LIB(gdk_pixbuf_get_n_channels)(pixbuf);
	has_alpha = LIB(gdk_pixbuf_get_has_alpha)(pixbuf);
	frame = (struct frame){
		.width = LIB(gdk_pixbuf_get_width)(pixbuf),
		.height = LIB(gdk_pixbuf_get_height)(pixbuf),
		.delay_ms = delay_ms,
		.is_vector = reading->format->is_vector,
	};
	out = xcalloc((size_t)frame.width * frame.height, 2);
	frame.pixels = out;

	for (y = 0; y < frame.height; y++) {
		const u8 *in = LIB(gdk_pixbuf_read_pixels)(pixbuf) +
			       (size_t)y * LIB(gdk_pixbuf_get_rowstride)(pixbuf);

		for (x = 0; x < frame.width; x++, in += channels) {
			u8 grey = nvfd_luminance(in[0], in[1], in[2]);

			*out++ = reading->format->is_mask ? U8_MAX - grey : grey;
			*out++ = has_alpha ? in[3] : U8_MAX;
		}
	}
	LIB(g_object_unref)(pixbuf);

	more = reading->sink->take(reading->sink->context, &frame);
	free(frame.pixels);

	return more;
}

/* Return: whether another frame is shown at @ms from the start. */
static bool advance(GdkPixbufAnimationIter *iter, s64 ms)
{
	GTimeVal time = { ms / 1000, ms % 1000 * 1000 };

	return LIB(gdk_pixbuf_animation_iter_advance)(iter, &time);
}

/*
 * The library only plays animations, so step one on a clock of our own. A GIF says
 * which frame is its last. A WebP does not, but comes back to its first frame's pixbuf.
 */
static void take_frames(const struct reading *reading, GdkPixbufAnimation *animation)
{
	GTimeVal start = { };
	GdkPixbufAnimationIter *iter = LIB(gdk_pixbuf_animation_get_iter)(animation, &start);
	GdkPixbuf *first = LIB(gdk_pixbuf_animation_iter_get_pixbuf)(iter);
	GdkPixbuf *pixbuf = first, *previous;
	s64 ms = 0;

	while (pixbuf) {
		int delay = LIB(gdk_pixbuf_animation_iter_get_delay_time)(iter);

		if (!take(reading, pixbuf, max(delay, 0)) || delay < 0 ||
		    LIB(gdk_pixbuf_animation_iter_on_currently_loading_frame)(iter))
			break;

		ms += delay;
		/* At the very end of its time, a WebP's frame is still shown. */
		if (!advance(iter, ms) && !advance(iter, ms + 1))
			break;
		previous = pixbuf;
		pixbuf = LIB(gdk_pixbuf_animation_iter_get_pixbuf)(iter);
		if (pixbuf == first && previous != first)
			break;
	}
	LIB(g_object_unref)(iter);
}

void pixbuf_load(const char *path, const struct image_format *format, const u8 *data, size_t len,
		 const struct image_sink *sink)
{
	struct reading reading = { format, sink };
	GdkPixbufAnimation *animation;
	GdkPixbufLoader *loader;
	GError *error = NULL;

	library = library_open("libgdk_pixbuf-2.0.so.0", format->package, "read this image");
	loader = LIB(gdk_pixbuf_loader_new_with_type)(format->name, &error);
	if (!loader)
		die(EXIT_FAILURE, "to read this image, install the package %s (%s)",
		    format->package, error->message);

	LIB(g_signal_connect_data)(loader, "size-prepared", G_CALLBACK(choose_size), &reading,
				   NULL, 0);
	if (LIB(gdk_pixbuf_loader_write)(loader, data, len, &error))
		LIB(gdk_pixbuf_loader_close)(loader, &error);
	if (reading.too_large)
		image_refuse(path, "its size is out of range");
	if (error)
		image_refuse(path, error->message);
	if (!LIB(gdk_pixbuf_loader_get_pixbuf)(loader))
		image_refuse(path, "it is cut short");

	animation = LIB(gdk_pixbuf_loader_get_animation)(loader);
	if (LIB(gdk_pixbuf_animation_is_static_image)(animation))
		take(&reading, LIB(gdk_pixbuf_loader_get_pixbuf)(loader), 0);
	else
		take_frames(&reading, animation);
	LIB(g_object_unref)(loader);
}
