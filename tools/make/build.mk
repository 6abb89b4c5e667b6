# SPDX-License-Identifier: MIT
#
# make lint [FILES='...'].  Any finding is an error.  A slow check that has passed
# is not repeated on the same input, unless AFRESH=1.

LINT_FILES = $(or $(FILES:./%=%),$(shell find * .ci -path build -prune -o \
	-path 'debian/*/*/*' -prune -o -type f ! -name '*.mod.c' -print))
# Debian's headers for 7.3 lack checker-valid.sh, without which kbuild runs no sparse.
LINT_KERNELS := oldest default
KERNEL_CODE := kernel/% tests/drivers/%

# $(call layered,FILES): the directories above them that have a layers-DIR.
layered = $(foreach d,$(sort $(foreach f,$1,$(call parents,$f))),$(if $(layers-$d),$d))

ifneq ($(filter lint-files,$(MAKECMDGOALS)),)
$(foreach f,$(LINT_FILES),$(if $(wildcard $f/. )$(if $(wildcard $f),,missing),$(error $f is not a file)))

LINT_C := $(filter %.c %.h,$(LINT_FILES))
LINT_KERNEL := $(filter $(KERNEL_CODE) include/uapi/%,$(LINT_C))
LINT_USER := $(filter-out $(KERNEL_CODE),$(filter %.c,$(LINT_C)))
LINT_PYTHON := $(filter %.py,$(LINT_FILES))
LINT_SHELL := $(sort $(filter %.sh,$(LINT_FILES)) \
	$(shell awk 'FNR == 1 { if (/^.!.*sh( |$$)/) print FILENAME; nextfile }' $(LINT_FILES)))

lint-files: $(LINT_C:%=checkpatch/%) $(LINT_USER:%=tidy/%) $(LINT_SHELL:%=shellcheck/%) \
	$(LINT_PYTHON:%=flake8/%) $(addprefix mypy/,$(filter-out tests/%,$(LINT_PYTHON))) \
	$(addprefix kernel-doc/,$(filter include/uapi/% include/retrotty%,$(LINT_C))) \
	$$(addprefix layers/,$$(call layered,$$(LINT_FILES))) \
	$(if $(LINT_KERNEL),$(LINT_KERNELS:%=sparse/%))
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
checkpatch-kernel/engine/settings.c := MACRO_ARG_REUSE
# The 8250's operations are not exported, so they are copied at run time.
checkpatch-kernel/cable/cable.h := CONST_STRUCT
# Its macro repeats the name of an attribute.
checkpatch-tests/drivers/knobs.c := MACRO_ARG_REUSE
# Its macros declare fixtures.
checkpatch-tests/selftests/drivers/lib/drivers.h := MULTISTATEMENT_MACRO_USE_DO_WHILE
# The harness skips a test with SKIP(return, ...), which only a macro can wrap.
checkpatch-tests := MACRO_WITH_FLOW_CONTROL

checkpatch-ignored = $(if $(filter $(KERNEL_CODE),$1),,$(CHECKPATCH_USER)) \
	$(foreach p,$(call parents,$1),$(checkpatch-$p))

# $(call unless-passed,FILES) COMMAND
unless-passed = tools/make/remember-pass build/lint/tools $1 --

build/lint/tools: FORCE build/ksource
	@mkdir -p $(@D); { clang-tidy --version | grep -i version && sparse --version && \
		cat build/ksource/scripts/* | sha256sum; } >$@

checkpatch/%: FORCE build/lint/tools
	$(call say,STYLE,$*)$(call unless-passed,$*) build/ksource/scripts/checkpatch.pl \
		--no-tree --quiet --terse --no-summary --show-types \
		$(if $(filter $(KERNEL_CODE),$*),--strict) \
		$(addprefix --ignore ,$(call checkpatch-ignored,$*)) --file $*

tidy-settings = .clang-tidy $(wildcard $(addsuffix /.clang-tidy,$(call parents,$1)))

tidy/%: FORCE build/lint/tools
	$(call say,TIDY,$*)rule=$$($(CC) $(call source-flags,$*) -M $*) && \
		$(call unless-passed,$(call tidy-settings,$*) $$(echo "$${rule#*:}" | tr -d '\\')) \
		clang-tidy --quiet $* -- $(call source-flags,$*)

shellcheck/%: FORCE
	$(call say,SHELL,$*)shellcheck --external-sources --format=gcc $*

flake8/%: FORCE
	$(call say,FLAKE8,$*)flake8 --max-line-length=100 $*

mypy/%: FORCE
	$(call say,MYPY,$*)mypy --strict --no-error-summary --cache-dir=build/lint/mypy $*

layers/%: FORCE $$(layers-$$*)
	$(call say,LAYERS,$*)tools/make/layers $(layers-$*)

kernel-doc/%: FORCE build/ksource
	$(call say,DOC,$*)build/ksource/scripts/kernel-doc -none -Werror $*

sparse/%: FORCE build/lint/tools
	$(call say,SPARSE,modules for $* with W=1)kernel=$$(tools/vm/kernel $*) && \
		$(call unless-passed,"$$kernel/release" $(GUEST_MODULE_SOURCES) tools/*/build.mk \
			tools/make/layers) \
		env -u MAKEFLAGS make sparse-afresh/$*

# In the order of kernel/Kbuild, which is that of the layers
DISCIPLINE_OBJECTS = $(shell env -u MAKEFLAGS make -s -f kernel/Kbuild \
	--eval 'list: ; @echo $$(n_retrotty-y)' list)

# Neither sparse nor kernel-doc fails a build reliably, so any word is a failure.
sparse-afresh/%: FORCE
	@rm -rf build/lint/$*; mkdir -p build/lint/$*
	@$(call link-modules,build/lint/$*)
	@said=$$($(call kbuild,$*,build/lint/$*) -s W=1 C=1 modules 2>&1) && [ -z "$$said" ] || \
		{ printf '%s\n' "$$said"; exit 1; }
	@tools/make/layers $(addprefix build/lint/$*/kernel/,$(DISCIPLINE_OBJECTS))

.PHONY: lint lint-files
lint:
	@tools/make/need build vm lint
	@$(MAKE) $(JOBS) --keep-going --output-sync=target lint-files
	@find "$${XDG_CACHE_HOME:-$$HOME/.cache}/retrotty/passes" -mtime +30 -delete 2>/dev/null || true
