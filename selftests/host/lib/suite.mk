# SPDX-License-Identifier: GPL-2.0-only
#
# Rules for a suite that tests the driver's pure code on the simulator. Each
# *_test.c becomes a program, linked with the suite's other sources and those
# here. Each *_test.sh is given the build directory. PACKAGES and LIBRARIES name
# whatever else the suite needs.

include ../../../tools/driver.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/host/$(notdir $(CURDIR))
INCLUDES = -iquote ../lib -iquote . -isystem $(shell $(DRIVER_TOP)/tools/vm/kernel-path kselftest)

CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all -MMD -MP

TESTS := $(addprefix $(OUT)/,$(basename $(wildcard *_test.c)))
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(filter-out %_test.c,$(notdir $(wildcard *.c ../lib/*.c))))

vpath %.c ../lib

.PHONY: check packages
.SECONDARY:

check: $(TESTS)
	@status=0; \
	for test in $(TESTS); do $$test || status=1; done; \
	for test in $(wildcard *_test.sh); do ./$$test $(OUT) || status=1; done; \
	exit $$status

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev $(PACKAGES)

include ../replay.mk

$(TESTS): %: %.o $(OBJECTS) $(REPLAY_OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^ $(LIBRARIES)
