# SPDX-License-Identifier: GPL-2.0-only

noritake-vfd-y += $(addprefix family/gu7000/,draw.o gu7000.o guard.o plan.o text.o)
