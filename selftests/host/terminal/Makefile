# SPDX-License-Identifier: GPL-2.0-only

PACKAGES := libvterm-dev ncurses-bin
LIBRARIES := -lvterm

include ../lib/suite.mk
