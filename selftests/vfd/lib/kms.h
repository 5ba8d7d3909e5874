/* SPDX-License-Identifier: GPL-2.0-only */
/* A plain DRM client that draws pictures of the glass, by the ioctls alone. */
#ifndef KMS_H
#define KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "fbdev.h"

#define DRM_DEVICE	"noritake-vfd-drm.*/drm/card*"

struct kms {
	int fd;
	unsigned int rotation;	/* of the module, in degrees clockwise */
	uint32_t plane;
	uint32_t crtc;
	uint32_t connector;
	unsigned int modes;
	struct drm_mode_modeinfo mode;
};

struct kms_buffer {
	uint32_t id;
	uint8_t *map;
	struct fbdev layout;	/* for fb_put_pixel() and fb_render() */
};

struct kms_property {
	uint32_t object;
	const char *name;
	uint64_t value;
};

/* Waits for the device, whose kernel module loads in the background. */
void kms_open(struct kms *kms, const struct display *d);

struct kms_buffer kms_buffer_of_size(const struct kms *kms, uint32_t format,
				     unsigned int width, unsigned int height);
/* XRGB8888 in the mode's size, with @picture in it. */
struct kms_buffer kms_buffer(const struct kms *kms, const struct picture *picture);
void kms_render(const struct kms_buffer *buffer, const struct picture *picture);

/* These return 0 or the errno. */
/* Set the mode, with the part of @buffer that begins at @x and @y. */
int kms_set_crtc(const struct kms *kms, const struct kms_buffer *buffer, int x, int y);
/* Ask for a flip and for its event. */
int kms_flip(const struct kms *kms, const struct kms_buffer *buffer);
/* Report a change in the buffer that shows; in all of it if @clip is NULL. */
int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer,
	      const struct drm_clip_rect *clip);
int kms_set_dpms(const struct kms *kms, unsigned int mode);
/* A blocking atomic commit. The last property has no name. */
int kms_commit(const struct kms *kms, const struct kms_property *properties);

/* Whether a flip's event comes within @ms. */
bool kms_flipped(const struct kms *kms, int ms);

/* Open the device, and show a patch of noise that is cheap to send. */
struct kms_buffer kms_start(struct kms *kms, const struct display *d, struct picture *picture);

#endif /* KMS_H */
