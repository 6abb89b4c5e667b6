# SPDX-License-Identifier: MIT
#
# make lint [FILES='...'].  Any finding is an error.

LINT_FILES = $(or $(FILES:./%=%),$(shell find * .ci -path build -prune -o \
	-path 'debian/*/*/*' -prune -o -type f ! -name '*.mod.c' -print))

ifneq ($(filter lint-files,$(MAKECMDGOALS)),)
$(foreach f,$(LINT_FILES),$(if $(wildcard $f/. )$(if $(wildcard $f),,missing),$(error $f is not a file)))

LINT_C := $(filter %.c %.h,$(LINT_FILES))
LINT_KERNEL := $(filter kernel/% include/uapi/%,$(LINT_C))
LINT_USER := $(filter-out kernel/%,$(filter %.c,$(LINT_C)))
LINT_SHELL := $(sort $(filter %.sh,$(LINT_FILES)) \
	$(shell awk 'FNR == 1 { if (/^.!.*sh( |$$)/) print FILENAME; nextfile }' $(LINT_FILES)))

lint-files: $(LINT_C:%=checkpatch/%) $(LINT_USER:%=tidy/%) $(LINT_SHELL:%=shellcheck/%) \
	$(addprefix kernel-doc/,$(filter include/uapi/% include/retrotty%,$(LINT_C))) \
	$(if $(LINT_KERNEL),$(KERNELS:%=sparse/%))
endif

# The old systems' interfaces are made of typedefs, mixed-case names and fields
# that change behind the caller's back.
CHECKPATCH_USER := NEW_TYPEDEFS CAMELCASE VOLATILE
# These recommend macros and functions that only the kernel has.
CHECKPATCH_USER += PREFER_DEFINED_ATTRIBUTE_MACRO SSCANF_TO_KSTRTO STRCPY STRNCPY
# Comparing kernel versions is this file's job.
checkpatch-kernel/compat.h := LINUX_VERSION_CODE CONSTANT_COMPARISON MACRO_ARG_REUSE
# Tracepoints have a layout of their own throughout the kernel.
checkpatch-kernel/trace.h := PARENTHESIS_ALIGNMENT OPEN_ENDED_LINE
# Its macros repeat a member's name and a loop's cursor, which have no side effects.
checkpatch-kernel/config.c := MACRO_ARG_REUSE
# The harness skips a test with SKIP(return, ...), which only a macro can wrap.
checkpatch-tests := MACRO_WITH_FLOW_CONTROL

checkpatch-ignored = $(if $(filter kernel/%,$1),,$(CHECKPATCH_USER)) \
	$(foreach p,$(call parents,$1),$(checkpatch-$p))

checkpatch/%: FORCE build/ksource
	$(call say,STYLE,$*)build/ksource/scripts/checkpatch.pl --no-tree --quiet --terse \
		--no-summary --show-types $(if $(filter kernel/%,$*),--strict) \
		$(addprefix --ignore ,$(call checkpatch-ignored,$*)) --file $*

# clang-tidy counts the warnings that it hid in system headers, even when quiet.
tidy/%: FORCE build/ksource
	$(call say,TIDY,$*)said=$$(clang-tidy --quiet $* -- $(call source-flags,$*) 2>&1) || \
		{ printf '%s\n' "$$said"; exit 1; }

shellcheck/%: FORCE
	$(call say,SHELL,$*)shellcheck --external-sources --format=gcc $*

kernel-doc/%: FORCE build/ksource
	$(call say,DOC,$*)build/ksource/scripts/kernel-doc -none -Werror $*

# Neither sparse nor kernel-doc fails a build reliably, so any word is a failure.
sparse/%: FORCE
	@rm -rf build/lint/$*; mkdir -p build/lint/$*; tools/vm/kernel $* >/dev/null
	@$(call link-modules,build/lint/$*)
	$(call say,SPARSE,modules for $* with W=1)said=$$($(call kbuild,$*,build/lint/$*) \
		-s W=1 C=1 modules 2>&1) && [ -z "$$said" ] || { printf '%s\n' "$$said"; exit 1; }

.PHONY: lint lint-files
lint:
	@tools/make/need build vm lint
	@$(MAKE) $(JOBS) --keep-going --output-sync=target lint-files
