# SPDX-License-Identifier: GPL-2.0-only

include ../../../selftests/host/driver.mk
include $(DRIVER_TOP)/tools/sim/model/sources.mk

BUILD ?= $(DRIVER_TOP)/build
SIM_DIR := $(DRIVER_TOP)/tools/sim/model
RIG_DIR := $(DRIVER_TOP)/selftests/host/terminal

SOURCES := lcdproc.c $(RIG_DIR)/rig.c $(RIG_DIR)/random.c $(DRIVER_SOURCES) \
	   $(addprefix $(SIM_DIR)/,$(SIM_MODEL_SOURCES))

$(BUILD)/bench/terminal/lcdproc: $(SOURCES) $(DRIVER_HEADERS) $(wildcard $(SIM_DIR)/*.h $(RIG_DIR)/*.h)
	@mkdir -p $(@D)
	@$(CC) -O1 -Wall -Werror $(DRIVER_CFLAGS) -iquote $(SIM_DIR) -iquote $(RIG_DIR) \
		-o $@ $(SOURCES)
