# SPDX-License-Identifier: GPL-2.0-only

noritake-vfd-y += $(addprefix family/cu-t/,cu-t.o shadow.o text.o)
