/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * Ioctls of the Noritake Itron VFD driver. The structures have the same layout
 * for 32-bit and 64-bit callers.
 */
#ifndef _UAPI_LINUX_NORITAKE_VFD_H
#define _UAPI_LINUX_NORITAKE_VFD_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define VFD_MODEL_LEN			32

#define VFD_FAMILY_K61X			1
#define VFD_FAMILY_GU7000		2
#define VFD_FAMILY_CU_T			3
#define VFD_FAMILY_GU3000		4
#define VFD_FAMILY_GU_D			5
#define VFD_FAMILY_GU3000_DMA		6	/* a GU-3000 in Graphic DMA mode */

#define VFD_LINK_SPI			0
#define VFD_LINK_I2C			1
#define VFD_LINK_UART			2
#define VFD_LINK_PARALLEL		3

#define VFD_FEATURE_GRAPHICS		0x0001	/* there is a framebuffer */
#define VFD_FEATURE_BUSY_LINE		0x0002	/* paced by the module's busy signal */
#define VFD_FEATURE_RESET_LINE		0x0004
#define VFD_FEATURE_REPLIES		0x0008	/* queries can be answered */
#define VFD_FEATURE_BUFFERED		0x0010	/* the module buffers what it receives */
#define VFD_FEATURE_PACKETS		0x0020
#define VFD_FEATURE_KEYPAD		0x0040
#define VFD_FEATURE_GPIO		0x0080
#define VFD_FEATURE_TOUCH		0x0100	/* touch pads, as keys and a touchscreen */

/**
 * struct vfd_info - what a display is and how it is wired
 * @model: the devicetree compatible without "noritake,", NUL-terminated
 * @family: VFD_FAMILY_*, the command set
 * @link: VFD_LINK_*
 * @width: in dots with VFD_FEATURE_GRAPHICS, otherwise in characters
 * @height: likewise
 * @features: VFD_FEATURE_*
 * @reserved: zero
 */
struct vfd_info {
	char model[VFD_MODEL_LEN];
	__u32 family;
	__u32 link;
	__u32 width;
	__u32 height;
	__u32 features;
	__u32 reserved[3];
};

#define VFD_RECEIVE_FACTORY		0
#define VFD_RECEIVE_UNBUFFERED		1
#define VFD_RECEIVE_BUFFERED		2
#define VFD_RECEIVE_PACKET		3

/* Each flag stands for the devicetree property of the same name. */
#define VFD_ATTACH_CTS_BUSY		0x0001
#define VFD_ATTACH_WRITE_ONLY		0x0002
#define VFD_ATTACH_AUTO_SEND		0x0004
#define VFD_ATTACH_KEYPAD		0x0008
#define VFD_ATTACH_KEYPAD_STORED	0x0010
#define VFD_ATTACH_AUTOREPEAT		0x0020
#define VFD_ATTACH_CURSOR_WRITE		0x0040
#define VFD_ATTACH_DRM			0x0080
#define VFD_ATTACH_KEYS_TO_TERMINAL	0x0100	/* noritake,keys-to = "terminal" */
#define VFD_ATTACH_KEEP_SPLASH		0x0200
#define VFD_ATTACH_KEEP_PICTURE		0x0400

#define VFD_PARITY_FACTORY		0
#define VFD_PARITY_NONE			1
#define VFD_PARITY_EVEN			2
#define VFD_PARITY_ODD			3

/**
 * struct vfd_attach - the display on a serial port
 * @model: as in &struct vfd_info
 * @width: for the models that stand for any size, otherwise zero
 * @height: likewise
 * @rotation: of the framebuffer, in degrees clockwise
 * @baud: zero for the module's factory setting
 * @parity: VFD_PARITY_*
 * @receive_mode: VFD_RECEIVE_*
 * @flags: VFD_ATTACH_*
 * @reserved: must be zero
 */
struct vfd_attach {
	char model[VFD_MODEL_LEN];
	__u32 width;
	__u32 height;
	__u32 rotation;
	__u32 baud;
	__u32 parity;
	__u32 receive_mode;
	__u32 flags;
	__u32 reserved[5];
};

/**
 * struct vfd_format - how a module's serial port is set
 * @baud: its speed
 * @parity: VFD_PARITY_*
 * @receive_mode: VFD_RECEIVE_*
 * @reserved: zero
 */
struct vfd_format {
	__u32 baud;
	__u8 parity;
	__u8 receive_mode;
	__u8 reserved[2];
};

#define VFD_IOC_MAGIC			0xdf

/* On /dev/vfdN */
#define VFD_IOC_GET_INFO		_IOR(VFD_IOC_MAGIC, 0x00, struct vfd_info)
/* Drop queued commands, reset the module and wait until it is blank. */
#define VFD_IOC_RESET			_IO(VFD_IOC_MAGIC, 0x01)
/*
 * Try each format that the module has until it answers, then go back to the
 * configured one. Needs CAP_SYS_RAWIO and a UART with a return path. Fails with
 * ENOLINK if the module answers in none.
 */
#define VFD_IOC_FIND_FORMAT		_IOR(VFD_IOC_MAGIC, 0x02, struct vfd_format)

/*
 * On a serial port that has the driver's line discipline, whose number is in
 * /sys/module/noritake_vfd_ldisc/parameters/ldisc. Sets the port's speed and
 * format, and returns the N of /dev/vfdN. The display lasts until the port is
 * closed or hung up.
 */
#define VFD_IOC_ATTACH			_IOW(VFD_IOC_MAGIC, 0x10, struct vfd_attach)
/*
 * Removes the display ahead of a close or a change of discipline, during which the
 * module's answers no longer arrive. Only this is sure to deliver a picture that
 * is to be kept. The discipline must be set anew before another attach.
 */
#define VFD_IOC_DETACH			_IO(VFD_IOC_MAGIC, 0x11)

#endif /* _UAPI_LINUX_NORITAKE_VFD_H */
