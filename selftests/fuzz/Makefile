# SPDX-License-Identifier: GPL-2.0-only
#
# make [SECONDS=600] [FUZZERS="raw reply"]	fuzz, and keep the corpora for next time
# make check					a few seconds of each, from a fixed seed

BUILD ?= $(abspath ../../build)
OUT := $(BUILD)/fuzz
CC := clang

SECONDS := 600
FUZZERS := $(patsubst %_fuzz.c,%,$(wildcard *_fuzz.c))
PROGRAMS := $(addprefix $(OUT)/,$(FUZZERS))
LIB_DIR := ../host/lib

vpath %.c $(LIB_DIR)

# The simulator is left out, so that coverage steers towards the driver's corners.
COVERAGE := -fsanitize=fuzzer-no-link

run: $(PROGRAMS) $(OUT)/seeds
	@./run $(OUT) $(OUT)/corpora -max_total_time=$(SECONDS) $(FUZZERS)

check: $(PROGRAMS) $(OUT)/seeds
	@rm -rf $(OUT)/check
	@./run $(OUT) $(OUT)/check '-seed=1 -runs=400' $(FUZZERS)

include ../host/core/rig.mk

packages:
	@$(DRIVER_TOP)/tools/need clang libclang-rt-14-dev libc6-dev

$(PROGRAMS): $(OUT)/%: $(OUT)/%_fuzz.o $(addprefix $(OUT)/,glass.o input.o panel.o) $(RIG_OBJECTS)
	@$(CC) $(RIG_CFLAGS) -fsanitize=fuzzer -o $@ $^

$(OUT)/%.o: %.c | packages
	@$(call compile,$(RIG_INCLUDES) -iquote $(LIB_DIR) $(COVERAGE))

$(OUT)/seeds: noise.c $(RIG_DIR)/dice.h | packages
	@mkdir -p $@
	@$(CC) $(RIG_CFLAGS) $(RIG_INCLUDES) -o $(OUT)/noise $<
	@$(OUT)/noise $@ && touch $@

.PHONY: run check packages
