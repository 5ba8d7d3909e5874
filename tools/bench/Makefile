# SPDX-License-Identifier: GPL-2.0-only
#
# run		everything; SCENES=DIR takes the planner's scenes from DIR
# planner	only the planner's link times and instruction counts
# chart		redraw the chart in the manual

include ../driver.mk

BUILD ?= $(DRIVER_TOP)/build
OUT := $(BUILD)/bench/planner
TEST_DIRS := $(addprefix $(DRIVER_TOP)/selftests/host/,lib planner)
INCLUDES := $(addprefix -iquote ,$(TEST_DIRS))

# The kernel is built with -O2 and without vector instructions.
CFLAGS := -O2 -fno-tree-vectorize -g -Wall -Werror -MMD -MP

PROGRAM := $(OUT)/planner-bench
SOURCES := $(wildcard *.c) baselines.c canvas.c glyph.c images.c panel.c player.c random.c \
	   tally.c
OBJECTS := $(SOURCES:%.c=$(OUT)/%.o)

# A relative SCENES starts at the top of the tree, where "make bench" is typed.
SCENE_DIR := $(if $(SCENES),'$(if $(filter /%,$(SCENES)),,$(DRIVER_TOP)/)$(SCENES)')

vpath %.c $(TEST_DIRS)

.PHONY: all run planner chart packages

all: $(PROGRAM)

# Status 2 is bad input, which is no reason to go on to the slow parts.
run: $(PROGRAM)
	@$(PROGRAM) -c $(OUT)/speed-up.svg $(SCENE_DIR); status=$$?; \
	[ $$status != 2 ] || exit 2; \
	./count-instructions $(PROGRAM) $(SCENE_DIR) || status=1; \
	for part in */run; do echo; BUILD=$(BUILD) $$part || status=1; done; \
	exit $$status

planner: $(PROGRAM)
	@$(PROGRAM) -c $(OUT)/speed-up.svg $(SCENE_DIR)
	@./count-instructions $(PROGRAM) $(SCENE_DIR)

chart: $(PROGRAM)
	@$(PROGRAM) -c $(DRIVER_TOP)/Documentation/images/speed-up.svg

packages:
	@$(DRIVER_TOP)/tools/need gcc libc6-dev zlib1g-dev valgrind

include $(DRIVER_TOP)/selftests/host/replay.mk

$(PROGRAM): $(OBJECTS) $(REPLAY_OBJECTS)
	@$(CC) $(CFLAGS) -o $@ $^ -lz -lm
