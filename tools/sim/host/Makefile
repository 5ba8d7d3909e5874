# SPDX-License-Identifier: GPL-2.0-only

TOP := $(abspath ../../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/sim
CFLAGS ?= -O2 -Wall -Wextra -Wno-unused-parameter

include ../model/sources.mk

MODEL := $(addprefix ../model/,$(SIM_MODEL_SOURCES)) $(wildcard ../model/*.h)
COMMON := cli.c picture.c view.c $(wildcard *.h) Makefile
LINK = $(CC) -D_GNU_SOURCE -I../model $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

all: $(OUT)/vfd-sim $(OUT)/vfd-glass

$(OUT)/vfd-sim: vfd-sim.c console.c port.c report.c $(COMMON) $(MODEL)
	@mkdir -p $(@D)
	$(LINK)

$(OUT)/vfd-glass: vfd-glass.c photo.c $(COMMON)
	@$(TOP)/tools/need libpng-dev
	@mkdir -p $(@D)
	$(LINK) -lpng -lm

.PHONY: all
