# SPDX-License-Identifier: GPL-2.0-only

TOP := $(abspath ../../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/host/dts

CFLAGS := -O1 -g -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: check packages

check: $(OUT)/loader
	@$(MAKE) -s -C $(TOP)/dts BUILD=$(BUILD) all schema
	@./overlay_test.sh $(BUILD)

packages:
	@$(TOP)/tools/need gcc libc6-dev libfdt-dev

$(OUT)/loader: loader.c parameter.c loader.h | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lfdt
