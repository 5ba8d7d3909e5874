# SPDX-License-Identifier: GPL-2.0-only
#
# The module models, relative to this directory. They need no flags.

SIM_MODEL_SOURCES := \
	sim.c catalog.c options.c control.c dump.c glass.c text.c font.c \
	font-faces.c font-tables.c part-number.c pins.c \
	k61x.c k61x-commands.c k61x-draw.c k61x-font.c k61x-port.c \
	k61x-scroll.c k61x-window.c \
	gu7000.c gu7000-actions.c gu7000-charset.c gu7000-commands.c \
	gu7000-flash.c gu7000-text.c gu7000-window.c \
	gu-d.c gu-d-commands.c gu-d-spi.c gu-d-touch.c \
	gu3000.c gu3000-actions.c gu3000-commands.c gu3000-dma.c gu3000-draw.c \
	gu3000-font.c gu3000-link.c gu3000-macro.c gu3000-memory.c gu3000-port.c \
	gu3000-settings.c gu3000-store.c gu3000-text.c gu3000-window.c \
	cu-t.c cu-t-charset.c
