# SPDX-License-Identifier: GPL-2.0-only

noritake-vfd-y += $(addprefix family/k61x/,guard.o k61x.o plan.o text.o timing.o)
