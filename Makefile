# SPDX-License-Identifier: MIT
#
# Each directory describes its own products in a build.mk, with the macros of
# tools/make/rules.mk.  All output goes to build/.  V=1 shows the commands.

VERSION := 1.1.0

.PHONY: all clean help
all:

include tools/make/rules.mk
FRAGMENTS := $(filter-out build/%,$(wildcard */build.mk */*/build.mk */*/*/build.mk))
# tests/build.mk comes last: the others may add to its programs.
include $(filter-out tests/build.mk,$(sort $(FRAGMENTS))) tests/build.mk tests/plans.mk

clean:
	rm -rf build

help:
	@echo 'make             the library, the command, the daemon and the examples'
	@echo 'make modules     the modules, for the guest kernels (KERNELS=)'
	@echo 'make demo        run an example in a guest'
	@echo 'make test        the test suite (TESTS=, KERNELS=)'
	@echo 'make test-debug  the same on a kernel with KASAN and lockdep'
	@echo 'make test-short  a short pass on each other kernel, on arm64, Hatari and releases'
	@echo 'make test-all    the linters and every test'
	@echo 'make test-released  programs of the released commits, against this one'
	@echo 'make bench       the figures, against their targets (BENCH=)'
	@echo 'make stress      races on that kernel (SECONDS=, SEED=)'
	@echo 'make fuzz        random calls on that kernel (CALLS=, SEED=)'
	@echo 'make fuzz-parsers  libFuzzer on the parsers (SECONDS=, SEED=)'
	@echo 'make test-hatari the Hatari shim, from a 68000 program in the emulator (TOS=)'
	@echo 'make lint        every static check (FILES=)'
	@echo 'make install     and uninstall (PREFIX=, DESTDIR=); dkms-install for the modules'
	@echo 'make deb         Debian packages; test-packages tries them in a guest'
	@echo 'make clean       remove build/'
