# SPDX-License-Identifier: GPL-2.0-only

include ../../driver.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/bench/terminal
TEST_DIRS := $(addprefix $(DRIVER_TOP)/selftests/host/,lib terminal)
INCLUDES := $(addprefix -iquote ,$(TEST_DIRS))

CFLAGS := -O1 -Wall -Werror -MMD -MP

OBJECTS := $(addprefix $(OUT)/,lcdproc.o input.o panel.o random.o rig.o)

vpath %.c $(TEST_DIRS)

.PHONY: all packages

all: $(OUT)/lcdproc

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev

include $(DRIVER_TOP)/selftests/host/replay.mk

$(OUT)/lcdproc: $(OBJECTS) $(REPLAY_OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^
