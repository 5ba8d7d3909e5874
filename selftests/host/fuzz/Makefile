# SPDX-License-Identifier: GPL-2.0-only
#
# The short form of the fuzzers.

check:
	@$(MAKE) --no-print-directory -C ../../fuzz check

.PHONY: check
