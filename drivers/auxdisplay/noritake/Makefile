# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_NORITAKE_VFD)		+= noritake-vfd.o
obj-$(CONFIG_NORITAKE_VFD_SPI)		+= noritake-vfd-spi.o
obj-$(CONFIG_NORITAKE_VFD_I2C)		+= noritake-vfd-i2c.o
obj-$(CONFIG_NORITAKE_VFD_SERDEV)	+= noritake-vfd-serdev.o
obj-$(CONFIG_NORITAKE_VFD_LDISC)	+= noritake-vfd-ldisc.o
obj-$(CONFIG_NORITAKE_VFD_PARALLEL)	+= noritake-vfd-parallel.o
obj-$(CONFIG_NORITAKE_VFD_DRM)		+= noritake-vfd-drm.o

noritake-vfd-spi-y	:= bus/spi.o bus/spi-cs.o bus/spi-frames.o
noritake-vfd-i2c-y	:= bus/i2c.o
noritake-vfd-serdev-y	:= bus/serdev.o
noritake-vfd-ldisc-y	:= bus/ldisc.o
noritake-vfd-parallel-y	:= bus/parallel.o
noritake-vfd-drm-y	:= dev/drm.o

# The tracepoints' header is found through this.
CFLAGS_link/trace.o	:= -I$(src)

# The layers, from the bottom up
noritake-vfd-y := base/cost.o base/framer.o base/message.o base/parser.o base/receiver.o

noritake-vfd-y += plan/activity.o plan/areas.o plan/bands.o plan/cover.o plan/motion.o \
		  plan/pixels.o plan/strips.o plan/update.o plan/wipes.o

noritake-vfd-y += term/keyboard.o term/layout.o term/raster.o term/term.o term/term-csi.o \
		  term/term-parser.o term/term-screen.o term/text.o term/text-blocks.o \
		  term/text-charset.o term/text-write.o term/text-unicode.o

# Each family's folder lists its own objects.
noritake-vfd-y += family/models.o
include $(sort $(wildcard $(dir $(lastword $(MAKEFILE_LIST)))family/*/Makefile))

noritake-vfd-y += link/blackout.o link/burst.o link/busy.o link/check.o link/config.o \
		  link/guard.o link/inbox.o link/link.o link/pace.o link/packet.o link/pump.o \
		  link/query.o link/reply.o link/resync.o link/send.o link/trace.o link/wire.o

noritake-vfd-y += core/canvas.o core/console.o core/health.o core/job.o core/light.o \
		  core/paint.o core/port.o core/port-eeprom.o core/port-poll.o core/power.o \
		  core/probe.o core/queue.o core/refresh.o core/splash.o core/touch.o core/worker.o

noritake-vfd-y += dev/backlight.o dev/fb.o dev/fb-console.o dev/fb-draw.o dev/fb-file.o \
		  dev/fb-mode.o dev/fb-mono.o dev/fb-sysfs.o dev/gpio.o dev/keymap.o dev/keys.o \
		  dev/keys-matrix.o dev/main.o dev/raw.o dev/scanout.o dev/serial.o dev/sysfs.o \
		  dev/touch.o dev/tty.o dev/tty-driver.o dev/tty-keys.o dev/tty-paint.o dev/tty-sysfs.o
