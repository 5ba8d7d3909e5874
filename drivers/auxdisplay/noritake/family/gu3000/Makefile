# SPDX-License-Identifier: GPL-2.0-only
# Builds on: gu7000

noritake-vfd-y += $(addprefix family/gu3000/,commands.o dma.o dma-plan.o gu3000.o text.o)
