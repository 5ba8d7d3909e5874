# SPDX-License-Identifier: GPL-2.0-only
#
# vfdctl. It links only with libc, and loads the libraries for fonts and images when it
# needs them. LIGHT=1 builds it without their headers, and so without those features.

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
FLAGS = -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -iquote . $(DRIVER_CFLAGS) -I$(OUT) -MMD -MP

# The driver's own models, command tables, fonts and dithering.
SHARED := $(DRIVER_SOURCES:$(DRIVER_DIR)/%.c=$(OUT)/driver/%.o)
LIBRARY_USERS := fonts/font.c fonts/match.c formats/pixbuf.c

ifeq ($(LIGHT),1)
LEFT_OUT := $(LIBRARY_USERS)
PACKAGES := libstb-dev
else
LEFT_OUT := without-libraries.c
PACKAGES := libstb-dev pkgconf libfontconfig-dev libgdk-pixbuf-2.0-dev libraqm-dev
endif
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(filter-out $(LEFT_OUT),$(wildcard *.c */*.c)))

PKG_CONFIG ?= pkg-config
# It is left to the shell, which runs once the packages are there.
LIBRARY_CFLAGS = $$($(PKG_CONFIG) --cflags fontconfig freetype2 gdk-pixbuf-2.0 raqm | \
		    sed 's/-I/-isystem /g')
$(LIBRARY_USERS:%.c=$(OUT)/%.o): FLAGS += $(LIBRARY_CFLAGS)

all: $(OUT)/vfdctl

$(OUT)/vfdctl: $(OBJECTS) $(OUT)/driver.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -ldl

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
$(OUT)/key-names.h: Makefile
	@$(TOP)/tools/need $(PACKAGES)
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
