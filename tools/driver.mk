# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure code, for programs that run on the host.

DRIVER_TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))..)
DRIVER_DIR := $(DRIVER_TOP)/drivers/auxdisplay/noritake

DRIVER_PURE := $(addprefix $(DRIVER_DIR)/,base plan term family family/*)
DRIVER_SOURCES := $(wildcard $(DRIVER_PURE:=/*.c))
DRIVER_HEADERS := $(wildcard $(DRIVER_PURE:=/*.h) $(DRIVER_TOP)/tools/include/linux/*.h)
# The stand-in headers have no versions, so compat.h is left out by its guard.
DRIVER_CFLAGS := -DNVFD_COMPAT_H -I$(DRIVER_TOP)/tools/include -I$(DRIVER_TOP)/include/uapi \
		 -I$(DRIVER_DIR) -fno-strict-aliasing
