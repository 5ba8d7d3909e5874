# SPDX-License-Identifier: GPL-2.0-only

check:
	@./layers_test.sh

.PHONY: check
