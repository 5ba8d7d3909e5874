# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the rig, with the driver's pure code, its link layer and the simulator,
# into $(OUT). The fuzzers use it too.

RIG_DIR := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))

include $(RIG_DIR)/../../../tools/driver.mk
include $(DRIVER_TOP)/tools/sim/model/sources.mk

SIM_DIR := $(DRIVER_TOP)/tools/sim/model
LINK_SOURCES := $(addprefix $(DRIVER_DIR)/link/,link.c guard.c packet.c reply.c pace.c)

RIG_CFLAGS := -O1 -g -Wall -Werror -fsanitize=address,undefined -fno-sanitize-recover=all
RIG_INCLUDES := -D_GNU_SOURCE $(DRIVER_CFLAGS) -iquote $(RIG_DIR) -iquote $(SIM_DIR)
RIG_OBJECTS = $(addprefix $(OUT)/rig/,rig.o wire.o stream.o session.o serial.o) \
	      $(patsubst $(DRIVER_DIR)/%.c,$(OUT)/driver/%.o,$(DRIVER_SOURCES) $(LINK_SOURCES)) \
	      $(SIM_MODEL_SOURCES:%.c=$(OUT)/sim/%.o)

# Compiles $< with the flags given.
compile = mkdir -p $(@D) && $(CC) $(RIG_CFLAGS) -MMD -MP $(1) -c -o $@ $<

$(OUT)/rig/%.o: $(RIG_DIR)/%.c | packages
	@$(call compile,$(RIG_INCLUDES) $(COVERAGE))

$(OUT)/driver/%.o: $(DRIVER_DIR)/%.c | packages
	@$(call compile,$(DRIVER_CFLAGS) $(COVERAGE))

$(OUT)/sim/%.o: $(SIM_DIR)/%.c | packages
	@$(call compile)

.SECONDARY:

-include $(wildcard $(OUT)/*.d $(OUT)/*/*.d $(OUT)/*/*/*.d $(OUT)/*/*/*/*.d)
