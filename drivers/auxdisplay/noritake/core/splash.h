/* SPDX-License-Identifier: GPL-2.0-only */
/* Leaves what the module shows at start-up alone, until something first draws. */
#ifndef NVFD_SPLASH_H
#define NVFD_SPLASH_H

#include <linux/compiler.h>
#include <linux/types.h>

struct nvfd_display;

/**
 * struct nvfd_splash - the picture that the driver found on the glass
 * @kept: it is still there, and the module has not had the driver's reset yet
 */
struct nvfd_splash {
	bool kept;
};

/* Takes no lock, so it is safe during an oops. */
static inline bool nvfd_splash_is_kept(const struct nvfd_splash *splash)
{
	return READ_ONCE(splash->kept);
}

/* For the worker, and for whoever sets it up. */
void nvfd_splash_init(struct nvfd_display *display);
void nvfd_splash_forget(struct nvfd_display *display);
int nvfd_splash_end(struct nvfd_display *display);
int nvfd_splash_restate(struct nvfd_display *display);
int nvfd_splash_serve(struct nvfd_display *display);

#endif /* NVFD_SPLASH_H */
