# SPDX-License-Identifier: GPL-2.0-only
#
# The tests that run in the guest, laid out as run_kselftest.sh expects.

TOP := $(abspath ../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/guest/selftests
OBJ := $(BUILD)/guest/selftests-objects
KSELFTEST := $(shell $(TOP)/tools/vm/kernel-path kselftest)

CC32 ?= arm-linux-gnueabihf-gcc
CFLAGS ?= -O2
FLAGS := -Wall -Wextra -Werror -Wno-unused-parameter -Wno-sign-compare \
	 -Wno-missing-field-initializers -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	 -I$(TOP)/include/uapi -isystem $(KSELFTEST)

PROGRAMS := $(basename $(wildcard *_test.c))
SCRIPTS := $(wildcard *_test.sh)
TESTS := $(sort $(PROGRAMS) $(SCRIPTS))
FILES := $(SCRIPTS) $(wildcard lib/*.sh) settings suites
LIBRARY := $(patsubst %.c,$(OBJ)/%.o,$(wildcard lib/*.c))

all: $(addprefix $(OUT)/vfd/,$(PROGRAMS) $(FILES))
	printf 'vfd:%s\n' $(TESTS) >$(OUT)/kselftest-list.txt

# Optimising the harness's macros takes longer than running them.
$(OBJ)/%_test.o: CFLAGS += -O0

$(OBJ)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(OBJ)/lib.a: $(LIBRARY)
	$(RM) $@
	$(AR) rcs $@ $^

$(addprefix $(OUT)/vfd/,$(filter-out compat_test,$(PROGRAMS))): $(OUT)/vfd/%: $(OBJ)/%.o $(OBJ)/lib.a
	@mkdir -p $(@D)
	$(CC) -static -s $(LDFLAGS) -o $@ $^

$(OUT)/vfd/compat_test: compat_test.c $(wildcard lib/*.[ch] $(TOP)/include/uapi/linux/*.h)
	@mkdir -p $(@D)
	$(TOP)/tools/need gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
	$(CC32) $(FLAGS) $(CFLAGS) -static -s -o $@ $(filter %.c,$^)

$(addprefix $(OUT)/vfd/,$(FILES)): $(OUT)/vfd/%: %
	install -D $< $@

clean:
	$(RM) -r $(OUT) $(OBJ)

.PHONY: all clean

-include $(wildcard $(OBJ)/*.d $(OBJ)/lib/*.d)
