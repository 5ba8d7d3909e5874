# SPDX-License-Identifier: GPL-2.0-only

include ../../driver.mk

SIM_DIR := $(DRIVER_TOP)/tools/sim/model
include $(SIM_DIR)/sources.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/guest/bench
CFLAGS ?= -O1 -Wall -Werror

# The scenes and the baselines are those of the planner's benchmark.
SCENE_DIRS := $(DRIVER_TOP)/tools/bench $(addprefix $(DRIVER_TOP)/selftests/host/,lib planner)
SOURCES := $(wildcard *.c) canvas.c generate.c glyph.c images.c random.c scene.c
OBJECTS := $(SOURCES:%.c=$(OUT)/%.o) $(SIM_MODEL_SOURCES:%.c=$(OUT)/sim/%.o)

vpath %.c $(SCENE_DIRS)

$(OUT)/vfd-bench: $(OBJECTS)
	$(CC) -static -o $@ $^ -lm

$(OUT)/sim/%.o: $(SIM_DIR)/%.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -D_GNU_SOURCE -MMD -MP -c -o $@ $<

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -D_GNU_SOURCE $(DRIVER_CFLAGS) \
		$(addprefix -iquote ,$(SIM_DIR) $(SCENE_DIRS)) -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)
