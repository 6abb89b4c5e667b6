# SPDX-License-Identifier: MIT
#
# What each test target runs.  A plan is a list of GUEST:PROGRAM for tests/run/plan,
# the slowest first.  A fragment says what must be built for a script, or for the
# scripts of a directory, with needs-tests/PATH.

# The debug kernel is built without suspend.
NOT_ON_DEBUG := %/drivers/suspend

# $(call on,GUEST,PROGRAMS): those that can run there.
on = $(addprefix $1:,$(filter-out $(UNIT_TESTS) \
	$(if $(filter debug,$1),$(NOT_ON_DEBUG),%_debug %_debug.sh) \
	$(if $(filter %-armhf,$1),%_tsan %_m64),$2))
# $(call suite,GUESTS,PROGRAMS): the unit tests among them run once.
suite = $(foreach g,$1,$(call on,$g,$2)) $(addprefix host:,$(filter $(UNIT_TESTS),$2))
named = $(foreach t,$1,$(call tests-named,$t))

plan-test = $(call suite,$(KERNELS),$(CHOSEN_TESTS))
plan-test-debug = $(call suite,debug,$(CHOSEN_TESTS))
hatari-set = $(patsubst %,build/tests/hatari/on-%-$1,$(or $2,$(HATARI_SUITES)))
plan-test-hatari = $(if $(TOS),$(call on,default,$(call hatari-set,tos)), \
	$(call on,default,$(call hatari-set,long-MFP,unstable) $(call hatari-set,long-SCC,unstable) \
		$(call hatari-set,all) tests/hatari/command.sh) \
	$(call on,default-arm64,$(call hatari-set,short)))
plan-test-released = $(call on,default,$(call released))
plan-test-packages = $(call on,newest,tests/packages/build.sh tests/packages/install.sh)

# What "make test" cannot show.  The lists name programs, not areas, so that they
# do not grow with the suite.  SHORT reaches each part of the modules and library.
SHORT := abi/calls_m32 abi/calls_m64 amiga/commands atari/data cable/errors cable/modem \
	daemon/protocol drivers/keep engine/cooked engine/flow engine/hooks engine/lifetime \
	engine/stock mac/async
SHORT_DEBUG := cable/configfs cable/module drivers/counters drivers/setd drivers/slow \
	engine/claims engine/events engine/transfer
SHORT_ARMHF := atari/callbacks atari/data atari/flags
SHORT_RELEASED := abi/calls_m32 amiga/commands atari/data command/change daemon/protocol mac/async

plan-test-short = $(call on,debug,$(call named,$(SHORT) $(SHORT_DEBUG))) \
	$(call on,default,tests/hatari/short.sh $(call hatari-set,short,stable)) \
	$(foreach g,default-arm64 newest oldest,$(call on,$g,$(call named,$(SHORT)))) \
	$(call on,default-armhf,$(call named,$(SHORT_ARMHF))) $(call on,default-arm64,$(PL011)) \
	$(call on,default,$(call released,$(SHORT_RELEASED)))

plan-test-suites = $(plan-test-packages) $(call on,debug,$(TEST_PROGRAMS)) $(plan-test-hatari) \
	$(call on,default-arm64,$(TEST_PROGRAMS) $(PL011)) $(plan-test-released) \
	$(call on,default-armhf,$(call named,$(SYSTEMS) matrix)) \
	$(call suite,oldest default newest,$(TEST_PROGRAMS))

# The groups of tools/make/packages that a target needs, beside its guests'
groups-test := test
groups-test-debug := test
groups-test-hatari := hatari
groups-test-released := test released
groups-test-packages := deb packages
groups-test-short := test hatari released
groups-test-suites := test hatari released deb packages

kernel-of = $(word 1,$(subst -, ,$(call field,1,$1)))
foreign-of = $(filter-out $(HOST_ARCH),$(word 2,$(subst -, ,$(call field,1,$1))))
foreign-in = $(sort $(foreach e,$1,$(call foreign-of,$e)))
kernels-in = $(filter-out host,$(sort $(foreach e,$1,$(call kernel-of,$e))))

# The second make sees the packages that were just installed.
TEST_TARGETS := test $(addprefix test-,debug hatari released packages short suites)
.PHONY: $(TEST_TARGETS) test-all planned test-programs list-tests
$(TEST_TARGETS):
	@tools/make/need build vm $(groups-$@) $(call foreign-in,$(plan-$@)) \
		$(filter debug,$(call kernels-in,$(plan-$@)))
	+@for foreign in '' $(call foreign-in,$(plan-$@)); do \
		$(MAKE) $(JOBS) planned PLAN=$@ FOREIGN=$$foreign || exit; \
	done
	@tests/run/plan $(plan-$@)

test-all:
	@$(MAKE) lint AFRESH=1
	@$(MAKE) demo
	@$(MAKE) fuzz-parsers-short
	@$(MAKE) test-suites

# $(call products,PROGRAMS): what must be built to run them.
products = $(patsubst build/%,$(OUT)/%,$(filter build/%,$1)) \
	$(foreach p,$1,$(foreach d,$(call parents,$p),$(needs-$d)))

# The part of PLAN that is for the architecture being built
ENTRIES := $(foreach e,$(plan-$(PLAN)),$(if $(filter -$(FOREIGN),-$(call foreign-of,$e)),$e))
PLANNED := $(sort $(foreach e,$(ENTRIES),$(call field,2,$e)))

planned: all $(call products,$(PLANNED)) \
	$(patsubst %,$(OUT)/modules/%/.built,$(call kernels-in,$(ENTRIES)))

test-programs: all $(call products,$(CHOSEN_TESTS))

list-tests:
	@printf '%s\n' $(CHOSEN_TESTS)
