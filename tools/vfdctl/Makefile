# SPDX-License-Identifier: GPL-2.0-only
#
# vfdctl. It needs the headers of Debian's libstb-dev, and links only with libc.

TOP := $(abspath ../..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/vfdctl
VERSION ?= 1.0

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions

include $(TOP)/tools/driver.mk

CFLAGS ?= -O2 -g
FLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -iquote . $(DRIVER_CFLAGS) -I$(OUT) -MMD -MP

# The driver's own models, command tables, fonts and dithering.
SHARED := $(DRIVER_SOURCES:$(DRIVER_DIR)/%.c=$(OUT)/driver/%.o)
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(wildcard *.c */*.c))

all: $(OUT)/vfdctl

$(OUT)/vfdctl: $(OBJECTS) $(OUT)/driver.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(OUT)/driver.a: $(SHARED)
	$(RM) $@
	$(AR) rcs $@ $^

$(OUT)/%.o: %.c | $(OUT)/key-names.h
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)/driver/%.o: $(DRIVER_DIR)/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -Wno-sign-compare $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# The first thing to be built. Names that are defined by other names are left out.
$(OUT)/key-names.h:
	@$(TOP)/tools/need libstb-dev
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) -E -dM -include linux/input-event-codes.h -o $@.all -x c /dev/null
	sed -nE '/KEY_MAX /d; s/^#define ((KEY|BTN)_\w+) [0-9].*/KEY(\1)/p' $@.all | \
		LC_ALL=C sort >$@

install: $(OUT)/vfdctl
	install -D $< $(DESTDIR)$(BINDIR)/vfdctl
	install -D -m 644 vfdctl.1 $(DESTDIR)$(MANDIR)/man1/vfdctl.1
	install -D -m 644 vfdctl.bash $(DESTDIR)$(COMPLETIONDIR)/vfdctl

uninstall:
	$(RM) $(DESTDIR)$(BINDIR)/vfdctl $(DESTDIR)$(MANDIR)/man1/vfdctl.1 \
		$(DESTDIR)$(COMPLETIONDIR)/vfdctl

clean:
	$(RM) -r $(OUT)

.PHONY: all install uninstall clean

-include $(OBJECTS:.o=.d) $(SHARED:.o=.d)
