# SPDX-License-Identifier: GPL-2.0-only

PACKAGES := zlib1g-dev

include ../lib/suite.mk

# The benchmark, with the sanitizers, for bench_test.sh.
BENCH_DIR := $(DRIVER_TOP)/tools/bench
BENCH_OBJECTS := $(patsubst $(BENCH_DIR)/%.c,$(OUT)/%.o,$(wildcard $(BENCH_DIR)/*.c))

vpath %.c $(BENCH_DIR)

check: $(OUT)/planner-bench

$(OUT)/planner-bench: $(BENCH_OBJECTS) $(OBJECTS) $(REPLAY_OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^ -lz -lm
