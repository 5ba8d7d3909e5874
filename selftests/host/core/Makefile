# SPDX-License-Identifier: GPL-2.0-only

BUILD ?= $(abspath ../../../build)
OUT := $(BUILD)/host/core
TESTS := $(addprefix $(OUT)/,$(basename $(wildcard *_test.c)))
KSELFTEST = $(shell $(DRIVER_TOP)/tools/vm/kernel-path kselftest)

check: $(TESTS)
	@status=0; for test in $(TESTS); do $$test || status=1; done; exit $$status

include rig.mk

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev

$(TESTS): %: %.o $(OUT)/script.o $(RIG_OBJECTS)
	@$(CC) $(RIG_CFLAGS) -o $@ $^

$(OUT)/%.o: %.c | packages
	@$(call compile,$(RIG_INCLUDES) -isystem $(KSELFTEST))

.PHONY: check packages
