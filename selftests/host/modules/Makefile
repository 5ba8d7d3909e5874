# SPDX-License-Identifier: GPL-2.0-only

check:
	@./modules_test.sh

.PHONY: check
