# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_NORITAKE_VFD)		+= noritake-vfd.o
obj-$(CONFIG_NORITAKE_VFD_SPI)		+= noritake-vfd-spi.o
obj-$(CONFIG_NORITAKE_VFD_I2C)		+= noritake-vfd-i2c.o
obj-$(CONFIG_NORITAKE_VFD_SERDEV)	+= noritake-vfd-serdev.o
obj-$(CONFIG_NORITAKE_VFD_LDISC)	+= noritake-vfd-ldisc.o
obj-$(CONFIG_NORITAKE_VFD_PARALLEL)	+= noritake-vfd-parallel.o

noritake-vfd-spi-y	:= bus/spi.o
noritake-vfd-i2c-y	:= bus/i2c.o
noritake-vfd-serdev-y	:= bus/serdev.o
noritake-vfd-ldisc-y	:= bus/ldisc.o
noritake-vfd-parallel-y	:= bus/parallel.o

# The tracepoints' header is found through this.
CFLAGS_core/trace.o	:= -I$(src)

# The link and its worker
noritake-vfd-y := core/display.o core/config.o core/power.o core/worker.o core/job.o \
		  core/wire.o core/busy.o core/pace.o \
		  core/link.o core/guard.o core/packet.o core/reply.o core/send.o \
		  core/blackout.o core/detect.o core/trace.o \
		  core/check.o core/recover.o core/refresh.o \
		  core/paint.o core/console.o core/queue.o core/light.o core/port.o \
		  core/port-eeprom.o core/port-poll.o

# Command sets
noritake-vfd-y += family/model.o family/parser.o family/framer.o family/cost.o \
		  family/k61x.o family/k61x-guard.o family/k61x-timing.o \
		  family/gu7000.o family/cu-t.o family/cu-t-shadow.o

# Devices
noritake-vfd-y += dev/raw.o dev/sysfs.o dev/backlight.o dev/gpio.o \
		  dev/keys.o dev/keys-matrix.o dev/keymap.o \
		  dev/fb.o dev/fb-console.o dev/fb-draw.o dev/fb-file.o dev/fb-mode.o \
		  dev/fb-sysfs.o

# From pixels to commands
noritake-vfd-y += render/pixels.o \
		  render/plan-cover.o render/plan-areas.o render/plan-strips.o \
		  render/plan-wipes.o render/plan-bands.o render/plan-motion.o \
		  family/k61x-plan.o family/gu7000-plan.o family/gu7000-plan-pen.o

# The terminal
noritake-vfd-y += dev/tty.o dev/tty-sysfs.o \
		  render/term.o render/term-parser.o render/term-csi.o render/term-screen.o \
		  render/text.o render/text-blocks.o render/text-faces.o render/text-pen.o \
		  render/text-unicode.o \
		  family/k61x-text.o family/gu7000-text.o family/cu-t-text.o
