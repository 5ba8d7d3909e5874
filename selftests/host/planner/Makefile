# SPDX-License-Identifier: GPL-2.0-only

include ../driver.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/host/planner
INCLUDES = -isystem $(shell $(DRIVER_TOP)/tools/vm/kernel-path kselftest)

CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all -MMD -MP

TESTS := $(addprefix $(OUT)/,$(basename $(wildcard *_test.c)))
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(filter-out %_test.c,$(wildcard *.c)))

.PHONY: check packages
.SECONDARY:

check: $(TESTS)
	@status=0; for test in $(TESTS); do $$test || status=1; done; exit $$status

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev

include ../replay.mk

$(TESTS): %: %.o $(OBJECTS) $(REPLAY_OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^
