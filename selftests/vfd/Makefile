# SPDX-License-Identifier: GPL-2.0-only
#
# The tests that run in the guest, laid out as run_kselftest.sh expects.

TOP := $(abspath ../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/guest/selftests
OBJ := $(BUILD)/guest/selftests-objects
KSELFTEST := $(shell $(TOP)/tools/vm/kernel-path kselftest)

CFLAGS ?= -O2
FLAGS := -Wall -Wextra -Werror -Wno-unused-parameter -Wno-sign-compare -MMD -MP \
	 -D_GNU_SOURCE -I$(TOP)/include/uapi -isystem $(KSELFTEST)

PROGRAMS := $(basename $(wildcard *_test.c))
SCRIPTS := $(wildcard *_test.sh)
TESTS := $(sort $(PROGRAMS) $(SCRIPTS))
FILES := $(SCRIPTS) $(wildcard lib/*.sh) settings suites
LIBRARY := $(patsubst %.c,$(OBJ)/%.o,$(wildcard lib/*.c))

all: $(addprefix $(OUT)/vfd/,$(PROGRAMS) $(FILES))
	printf 'vfd:%s\n' $(TESTS) >$(OUT)/kselftest-list.txt

$(OBJ)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(OBJ)/lib.a: $(LIBRARY)
	$(RM) $@
	$(AR) rcs $@ $^

$(addprefix $(OUT)/vfd/,$(PROGRAMS)): $(OUT)/vfd/%: $(OBJ)/%.o $(OBJ)/lib.a
	@mkdir -p $(@D)
	$(CC) -static -s $(LDFLAGS) -o $@ $^

$(addprefix $(OUT)/vfd/,$(FILES)): $(OUT)/vfd/%: %
	install -D $< $@

clean:
	$(RM) -r $(OUT) $(OBJ)

.PHONY: all clean

-include $(wildcard $(OBJ)/*.d $(OBJ)/lib/*.d)
