# SPDX-License-Identifier: GPL-2.0-only
#
# Included by the top Makefile.

PREFIX ?= /usr/local
KVER ?= $(shell uname -r)

install uninstall:
	@DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' KVER='$(KVER)' LIGHT='$(LIGHT)' \
		tools/packaging/installer $@

deb:
	@tools/packaging/build-debs

.PHONY: install uninstall deb
