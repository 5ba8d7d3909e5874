# SPDX-License-Identifier: GPL-2.0-only
#
# What vfdctl does without a display.

TOP := $(abspath ../../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/host/vfdctl
VFDCTL := $(OUT)/vfdctl/vfdctl

SANITIZE := -O1 -g -Werror -fsanitize=address,undefined -fno-sanitize-recover=all

check:
	@$(TOP)/tools/need gcc libc6-dev netpbm gifsicle bash-completion groff-base \
		fonts-dejavu-core librsvg2-common webp webp-pixbuf-loader xxd bsdextrautils
	@$(MAKE) -s -C $(TOP)/tools/vfdctl BUILD=$(OUT) CFLAGS='$(SANITIZE)'
	@status=0; for test in ./*_test.sh; do $$test $(VFDCTL) || status=1; done; exit $$status

.PHONY: check
