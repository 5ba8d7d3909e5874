# SPDX-License-Identifier: GPL-2.0-only
#
# Lays out under DESTDIR what "make install" and the Debian packages install.
# The targets are "driver" and "tools", like the packages, and "system" for the
# files that debhelper places by itself.

TOP := $(abspath ../..)
BUILD ?= $(TOP)/build
PREFIX ?= /usr/local

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
ROOT := $(DESTDIR)$(PREFIX)
SOURCE := $(DESTDIR)/usr/src/noritake-vfd-$(VERSION)
# ncurses does not look in /usr/local.
TERMINFO_DIR := $(DESTDIR)$(if $(filter /usr,$(PREFIX)),/usr/share,/etc)/terminfo

DATA := install -D -m 644
PROGRAM := install -D -m 755

.PHONY: all programs driver tools system version

all: programs
	$(MAKE) -C $(TOP)/dts BUILD=$(BUILD)

programs:
	$(MAKE) -C $(TOP)/tools/vfdctl BUILD=$(BUILD) VERSION=$(VERSION)
	$(MAKE) -C $(TOP)/tools/sim/host BUILD=$(BUILD)

driver:
	$(MAKE) -C $(TOP)/dts BUILD=$(BUILD)
	cd $(TOP) && find Kbuild dkms.conf drivers include -type f \
		\( -name '*.[ch]' ! -name '*.mod.c' -o -name Kbuild -o -name Makefile \
		-o -name Kconfig -o -name dkms.conf \) -exec $(DATA) {} $(SOURCE)/{} \;
	$(DATA) -t $(ROOT)/lib/noritake-vfd/overlays $(BUILD)/dts/*.dtbo
	$(PROGRAM) -t $(ROOT)/lib/noritake-vfd boot-overlays kernel-headers

tools: programs
	$(MAKE) -C $(TOP)/tools/vfdctl BUILD=$(BUILD) DESTDIR=$(DESTDIR) PREFIX=$(PREFIX) install
	$(PROGRAM) -t $(ROOT)/bin $(BUILD)/sim/vfd-sim $(BUILD)/sim/vfd-glass
	$(DATA) -t $(ROOT)/share/man/man1 $(TOP)/tools/sim/host/*.1
	$(DATA) -t $(ROOT)/include/linux $(TOP)/include/uapi/linux/noritake_vfd.h
	install -d $(TERMINFO_DIR)
	tic -x -o $(TERMINFO_DIR) $(TOP)/tools/terminfo/noritake-vfd.ti

system:
	$(DATA) -t $(ROOT)/lib/udev/rules.d *.rules
	$(DATA) -t $(ROOT)/lib/systemd/system vfd-attach@.service

version:
	@echo $(VERSION)
