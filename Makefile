# SPDX-License-Identifier: GPL-2.0-only
#
# The entry points. The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
override BUILD := $(abspath $(or $(BUILD),build))
export BUILD

modules:
	@tools/vm/kbuild $(KDIR) $(BUILD)/modules . $(MAKEOVERRIDES)
	@echo "The modules are in $(BUILD)/modules/drivers/auxdisplay/noritake"

demo:
	@tools/demo/run $(BOARD)

patterns := $(foreach pattern,$(TESTS),'$(pattern)')

test:
	@selftests/run $(or $(patterns),--quick)

test-full:
	@selftests/run $(or $(patterns),--full)

lint:
	@tools/lint $(CHECKS)

build-matrix:
	@tools/vm/build-matrix $(BUILDS)

bench:
	@$(MAKE) --no-print-directory -C tools/bench BUILD=$(BUILD) run

stress:
	@selftests/stress/run

test-clients:
	@selftests/clients/run

fuzz:
	@$(MAKE) --no-print-directory -C selftests/fuzz BUILD=$(BUILD) run

clean:
	rm -rf $(BUILD)

help:
	@echo 'make               build the modules against KDIR (the running kernel)'
	@echo 'make install       install the modules (by DKMS) and the tools'
	@echo 'make uninstall     remove them again'
	@echo 'make deb           build Debian packages'
	@echo 'make demo          draw on a simulated display, or on BOARD=NAME, and show it'
	@echo 'make test          run the quick tests, or any that match TESTS="PATTERN..."'
	@echo 'make test-full     run all the other tests'
	@echo 'make lint          run the static checks, or only CHECKS="NAME..."'
	@echo 'make build-matrix  build for each supported kernel and architecture'
	@echo 'make test-clients  run real framebuffer and DRM programs on a simulated display'
	@echo 'make stress        run the long tests on the debug kernel'
	@echo 'make fuzz          run the fuzzers'
	@echo 'make bench         run the benchmark'
	@echo 'make clean         remove build/'

.PHONY: modules demo test test-full lint build-matrix bench stress test-clients fuzz clean help

-include tools/packaging/rules.mk
