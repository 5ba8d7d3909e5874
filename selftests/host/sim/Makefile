# SPDX-License-Identifier: GPL-2.0-only

TOP := $(abspath ../../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/host/sim
MODEL := $(TOP)/tools/sim/model

include $(MODEL)/sources.mk

CFLAGS := -O1 -g -Wall -Wextra -Wno-unused-parameter -Werror \
	  -fsanitize=address,undefined -fno-sanitize-recover=all
KSELFTEST = $(shell $(TOP)/tools/vm/kernel-path kselftest)

TESTS := $(patsubst %.c,$(OUT)/%,$(wildcard *_test.c))
OBJECTS := $(SIM_MODEL_SOURCES:%.c=$(OUT)/model/%.o)

check: $(TESTS)
	@$(MAKE) -s -C $(TOP)/tools/sim/host BUILD=$(OUT) CFLAGS='$(CFLAGS)'
	@status=0; \
	for test in $(TESTS); do $$test || status=1; done; \
	./programs_test.sh $(OUT)/sim || status=1; \
	exit $$status

$(OUT)/model/%.o: $(MODEL)/%.c $(wildcard $(MODEL)/*.h) | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -c -o $@ $<

$(TESTS): $(OUT)/%: %.c probe.c probe.h $(OBJECTS)
	@$(CC) $(CFLAGS) -Wno-sign-compare -D_GNU_SOURCE -I$(MODEL) -isystem $(KSELFTEST) \
		-o $@ $(filter %.c %.o,$^)

packages:
	@$(TOP)/tools/need gcc libc6-dev bsdutils

.PHONY: check packages
