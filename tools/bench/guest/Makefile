# SPDX-License-Identifier: GPL-2.0-only

BUILD ?= $(abspath ../../../build)
CFLAGS ?= -O2 -Wall -Werror

$(BUILD)/guest/bench/vfd-bench: $(wildcard *.[ch]) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -D_GNU_SOURCE -static -o $@ $(filter %.c,$^) -lm
