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
	cu-t.c cu-t-charset.c
