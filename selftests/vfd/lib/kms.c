// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

#define MAX_PROPERTIES	32

static void must(const struct kms *kms, unsigned long request, void *argument)
{
	if (ioctl(kms->fd, request, argument))
		die("DRM ioctl %#lx: %m", _IOC_NR(request));
}

void kms_open(struct kms *kms, const struct display *d)
{
	struct drm_mode_card_res resources = {
		.crtc_id_ptr = (uintptr_t)&kms->crtc,
		.connector_id_ptr = (uintptr_t)&kms->connector,
		.count_crtcs = 1,
		.count_connectors = 1,
	};
	struct drm_mode_get_plane_res planes = {
		.plane_id_ptr = (uintptr_t)&kms->plane,
		.count_planes = 1,
	};
	struct drm_mode_get_connector connector = { };

	if (!WITHIN(PATIENCE_MS, display_path(d, DRM_DEVICE "/card*-*")))
		die("%s has no DRM device", d->board->name);
	kms->fd = open_file(format("/dev/dri%s", strrchr(display_path(d, DRM_DEVICE), '/')),
			    O_RDWR);
	kms->rotation = board_rotation(d->board);

	must(kms, DRM_IOCTL_SET_CLIENT_CAP,
	     &(struct drm_set_client_cap){ DRM_CLIENT_CAP_ATOMIC, 1 });
	must(kms, DRM_IOCTL_MODE_GETRESOURCES, &resources);
	must(kms, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);

	/* Asking for no modes makes the kernel look for them. */
	connector.connector_id = kms->connector;
	must(kms, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	kms->modes = connector.count_modes;
	must(kms, DRM_IOCTL_MODE_GETCONNECTOR, &(struct drm_mode_get_connector){
		.connector_id = kms->connector,
		.modes_ptr = (uintptr_t)&kms->mode,
		.count_modes = 1,
	});
}

struct kms_buffer kms_buffer_of_size(const struct kms *kms, uint32_t format,
				     unsigned int width, unsigned int height)
{
	struct drm_mode_create_dumb dumb = {
		.width = width,
		.height = height,
		.bpp = format == DRM_FORMAT_RGB565 ? 16 : 32,
	};
	struct drm_mode_fb_cmd2 fb = { .width = width, .height = height, .pixel_format = format };
	struct drm_mode_map_dumb map = { };
	struct kms_buffer buffer;

	must(kms, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.handles[0] = dumb.handle;
	fb.pitches[0] = dumb.pitch;
	must(kms, DRM_IOCTL_MODE_ADDFB2, &fb);
	map.handle = dumb.handle;
	must(kms, DRM_IOCTL_MODE_MAP_DUMB, &map);

	buffer = (struct kms_buffer){
		.id = fb.fb_id,
		.map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			    map.offset),
		.layout.rotation = kms->rotation,
		.layout.var = { .xres = width, .yres = height, .bits_per_pixel = dumb.bpp },
		.layout.fix.line_length = dumb.pitch,
	};
	if (buffer.map == MAP_FAILED)
		die("mmap: %m");
	return buffer;
}

void kms_render(const struct kms_buffer *buffer, const struct picture *picture)
{
	fb_render(&buffer->layout, buffer->map, picture);
}

struct kms_buffer kms_buffer(const struct kms *kms, const struct picture *picture)
{
	struct kms_buffer buffer = kms_buffer_of_size(kms, DRM_FORMAT_XRGB8888,
						      kms->mode.hdisplay, kms->mode.vdisplay);

	kms_render(&buffer, picture);
	return buffer;
}

int kms_set_crtc(const struct kms *kms, const struct kms_buffer *buffer, int x, int y)
{
	struct drm_mode_crtc request = {
		.set_connectors_ptr = (uintptr_t)&kms->connector,
		.count_connectors = 1,
		.crtc_id = kms->crtc,
		.fb_id = buffer->id,
		.x = x,
		.y = y,
		.mode_valid = 1,
		.mode = kms->mode,
	};

	return ERROR_OF(ioctl(kms->fd, DRM_IOCTL_MODE_SETCRTC, &request));
}

int kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc_page_flip request = {
		.crtc_id = kms->crtc,
		.fb_id = buffer->id,
		.flags = DRM_MODE_PAGE_FLIP_EVENT,
	};

	return ERROR_OF(ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &request));
}

bool kms_flipped(const struct kms *kms, int ms)
{
	struct drm_event_vblank event;

	return poll_for(kms->fd, POLLIN, ms) & POLLIN &&
	       read(kms->fd, &event, sizeof(event)) == sizeof(event) &&
	       event.base.type == DRM_EVENT_FLIP_COMPLETE;
}

int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	      const struct drm_clip_rect *clip)
{
	struct drm_mode_fb_dirty_cmd request = {
		.fb_id = buffer->id,
		.num_clips = !!clip,
		.clips_ptr = (uintptr_t)clip,
	};

	return ERROR_OF(ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &request));
}

static uint32_t property_id(const struct kms *kms, uint32_t object, const char *name)
{
	uint64_t values[MAX_PROPERTIES];
	uint32_t ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
		.count_props = MAX_PROPERTIES,
		.obj_id = object,
	};

	must(kms, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (unsigned int i = 0; i < list.count_props && i < MAX_PROPERTIES; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		must(kms, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!strcmp(property.name, name))
			return ids[i];
	}
	die("there is no property %s", name);
}

int kms_set_dpms(const struct kms *kms, unsigned int mode)
{
	struct drm_mode_connector_set_property request = {
		.value = mode,
		.prop_id = property_id(kms, kms->connector, "DPMS"),
		.connector_id = kms->connector,
	};

	return ERROR_OF(ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &request));
}

int kms_commit(const struct kms *kms, const struct kms_property *properties)
{
	uint32_t objects[MAX_PROPERTIES], counts[MAX_PROPERTIES], ids[MAX_PROPERTIES];
	uint64_t values[MAX_PROPERTIES];
	struct drm_mode_atomic request = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET,
		.objs_ptr = (uintptr_t)objects,
		.count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
	};

	for (unsigned int i = 0; properties[i].name; i++) {
		objects[i] = properties[i].object;
		counts[i] = 1;
		ids[i] = property_id(kms, objects[i], properties[i].name);
		values[i] = properties[i].value;
		request.count_objs++;
	}

	return ERROR_OF(ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &request));
}

struct kms_buffer kms_start(struct kms *kms, const struct display *d, struct picture *picture)
{
	struct kms_buffer buffer;
	int error;

	kms_open(kms, d);
	picture_init(picture, d->width, d->height);
	picture_box(picture, 5, 1, 20, 11, PEN_NOISE);
	picture_box(picture, d->width - 4, d->height - 4, 4, 4, PEN_SET);
	buffer = kms_buffer(kms, picture);
	error = kms_set_crtc(kms, &buffer, 0, 0);
	if (error)
		die("set the mode: %s", strerror(error));
	return buffer;
}
