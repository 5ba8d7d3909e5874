# SPDX-License-Identifier: GPL-2.0-only
#
# Rules for a host program that replays the driver's pure code on the simulator.
# Set OUT, CFLAGS and INCLUDES, define the target "packages", include this,
# and link with $(REPLAY_OBJECTS).

include $(DRIVER_TOP)/tools/sim/model/sources.mk

SIM_DIR := $(DRIVER_TOP)/tools/sim/model
REPLAY_OBJECTS := $(DRIVER_SOURCES:$(DRIVER_DIR)/%.c=$(OUT)/driver/%.o) \
		  $(SIM_MODEL_SOURCES:%.c=$(OUT)/sim/%.o)

$(OUT)/%.o: %.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -D_GNU_SOURCE $(DRIVER_CFLAGS) -iquote $(SIM_DIR) $(INCLUDES) -c -o $@ $<

$(OUT)/driver/%.o: $(DRIVER_DIR)/%.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(DRIVER_CFLAGS) -c -o $@ $<

$(OUT)/sim/%.o: $(SIM_DIR)/%.c | packages
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -c -o $@ $<

-include $(wildcard $(OUT)/*.d $(OUT)/*/*.d $(OUT)/*/*/*.d $(OUT)/*/*/*/*.d)
