/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between the kernels from 6.1 on. */
#ifndef NVFD_COMPAT_H
#define NVFD_COMPAT_H

#include <linux/backlight.h>
#include <linux/cache.h>
#include <linux/slab.h>
#include <linux/types.h>
#include <linux/version.h>

#define NVFD_LINUX_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL < (major) * 256 + (minor))

#if NVFD_LINUX_BEFORE(6, 4)
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

#if NVFD_LINUX_BEFORE(6, 3)
#define NVFD_I2C_PROBE		probe_new
#else
#define NVFD_I2C_PROBE		probe
#endif

#ifdef ARCH_DMA_MINALIGN
#define NVFD_DMA_ALIGN		ARCH_DMA_MINALIGN
#else
#define NVFD_DMA_ALIGN		L1_CACHE_BYTES
#endif

/* The tty layer's bytes and counts became unsigned. */
#if NVFD_LINUX_BEFORE(6, 6)
#define nvfd_tty_flag_t		char
#define nvfd_tty_count_t	int
#define nvfd_tty_ssize_t	int
#else
#define nvfd_tty_flag_t		u8
#define nvfd_tty_count_t	size_t
#define nvfd_tty_ssize_t	ssize_t
#endif

#if NVFD_LINUX_BEFORE(6, 8)
#define nvfd_serdev_count_t	int
#elif NVFD_LINUX_BEFORE(6, 9)
#define nvfd_serdev_count_t	ssize_t
#else
#define nvfd_serdev_count_t	size_t
#endif

/* An SPI device could have only one chip select. */
#if NVFD_LINUX_BEFORE(6, 8)
#define NVFD_SPI_CS_GPIOD(spi)	((spi)->cs_gpiod)
#else
#define NVFD_SPI_CS_GPIOD(spi)	((spi)->cs_gpiod[0])
#endif

#if NVFD_LINUX_BEFORE(6, 10)
struct fb_info;

static inline int nvfd_follows_no_display(struct backlight_device *backlight, struct fb_info *info)
{
	return 0;
}

#define NVFD_BACKLIGHT_FOLLOWS_NO_DISPLAY	.check_fb = nvfd_follows_no_display
#else
static inline bool nvfd_follows_no_display(struct backlight_device *backlight, struct device *dev)
{
	return false;
}

#define NVFD_BACKLIGHT_FOLLOWS_NO_DISPLAY	.controls_device = nvfd_follows_no_display
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object, gfp)	kzalloc(sizeof(object), gfp)
#define kvzalloc_obj(object, gfp)	kvzalloc(sizeof(object), gfp)
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#endif

/* A DRM driver had to have a date. */
#if NVFD_LINUX_BEFORE(6, 12)
#define NVFD_DRM_DRIVER_DATE	.date = "0",
#else
#define NVFD_DRM_DRIVER_DATE
#endif

/* struct drm_atomic_state became struct drm_atomic_commit. */
#define nvfd_drm_commit_t	typeof_member(struct drm_plane_state, state[0])

/* A gpiochip's setters could not fail. */
#if NVFD_LINUX_BEFORE(6, 17)
#define NVFD_DEFINE_GPIO_SETTERS(one, many)						\
static void one##_void(struct gpio_chip *chip, unsigned int line, int value)		\
{											\
	one(chip, line, value);								\
}											\
											\
static void many##_void(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)	\
{											\
	many(chip, mask, bits);								\
}

#define NVFD_GPIO_SETTER(setter)	setter##_void
#else
#define NVFD_DEFINE_GPIO_SETTERS(one, many)
#define NVFD_GPIO_SETTER(setter)	setter
#endif

#endif /* NVFD_COMPAT_H */
