# SPDX-License-Identifier: GPL-2.0-only

SIM_DIR := ../../sim/model
include $(SIM_DIR)/sources.mk

BUILD ?= $(abspath ../../../build)
CFLAGS ?= -O1 -Wall -Werror

SOURCES := $(wildcard *.c) $(addprefix $(SIM_DIR)/,$(SIM_MODEL_SOURCES))

$(BUILD)/guest/bench/vfd-bench: $(SOURCES) $(wildcard *.h $(SIM_DIR)/*.h) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -D_GNU_SOURCE -iquote $(SIM_DIR) -static -o $@ $(SOURCES) -lm
