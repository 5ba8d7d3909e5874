# SPDX-License-Identifier: GPL-2.0-only
# Builds on: gu7000

noritake-vfd-y += $(addprefix family/gu-d/,gu-d.o touch.o)
