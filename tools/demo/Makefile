# SPDX-License-Identifier: GPL-2.0-only

BUILD ?= $(abspath ../../build)
CFLAGS ?= -O2 -Wall -Wextra

$(BUILD)/demo/vfd-demo: demo.c font.c font.h Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lm
