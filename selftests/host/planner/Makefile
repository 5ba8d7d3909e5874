# SPDX-License-Identifier: GPL-2.0-only

include ../driver.mk
include $(DRIVER_TOP)/tools/sim/model/sources.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/host/planner
SIM_DIR := $(DRIVER_TOP)/tools/sim/model
KSELFTEST = $(shell $(DRIVER_TOP)/tools/vm/kernel-path kselftest)

CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all -MMD -MP

TESTS := $(addprefix $(OUT)/,$(basename $(wildcard *_test.c)))
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(filter-out %_test.c,$(wildcard *.c))) \
	   $(DRIVER_SOURCES:$(DRIVER_DIR)/%.c=$(OUT)/driver/%.o) \
	   $(SIM_MODEL_SOURCES:%.c=$(OUT)/sim/%.o)

.PHONY: check packages
.SECONDARY:

check: $(TESTS)
	@status=0; for test in $(TESTS); do $$test || status=1; done; exit $$status

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev

$(TESTS): %: %.o $(OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^

$(OUT)/%.o: %.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -D_GNU_SOURCE $(DRIVER_CFLAGS) -iquote $(SIM_DIR) -isystem $(KSELFTEST) \
		-c -o $@ $<

$(OUT)/driver/%.o: $(DRIVER_DIR)/%.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(DRIVER_CFLAGS) -c -o $@ $<

$(OUT)/sim/%.o: $(SIM_DIR)/%.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -c -o $@ $<

-include $(wildcard $(OUT)/*.d $(OUT)/*/*.d $(OUT)/*/*/*.d)
