# SPDX-License-Identifier: MIT
#
# One program per source in tests/selftests/AREA and tests/unit.  A fragment may
# add sources to one with sources-tests/PATH.c and libraries with libs-tests/PATH.c.

FIXTURE := $(wildcard tests/selftests/lib/*.c)
SELFTEST_SOURCES := $(filter-out $(FIXTURE),$(sort $(wildcard tests/selftests/*/*.c)))
UNIT_SOURCES := $(sort $(wildcard tests/unit/*.c))

flags-tests += -isystem build/ksource/include -Itests/selftests/lib -Itests/selftests \
	-Itools/lib $(LIB_CFLAGS) $(JSON_CFLAGS)
# The harness defines the set-up and teardown of a fixture as global functions.
flags-tests += -Wno-missing-prototypes
$(foreach s,$(SYSTEMS),$(eval flags-tests/selftests/$s += $(call system-flags,$s,include)))
$(foreach s,$(SYSTEMS),$(foreach f,$(filter tests/unit/$s%,$(UNIT_SOURCES)), \
	$(eval flags-$f += $(call system-flags,$s,include))))

$(foreach v,$(VARIANTS),$(call objects,$(shell find tests -name '*.c'),$v)): | build/ksource

system-of = $(foreach s,$(SYSTEMS),$(if $(filter tests/selftests/$s/% tests/unit/$s%,$1),$s))

# $(call test-program,OUTPUT,SOURCE,OTHER SOURCES,VARIANT)
test-program = $(eval $(call program,$1,$2 $3 $(sources-$2),$(libs-$2) \
	$(if $(filter-out m32,$4),$(foreach s,$(call system-of,$2),$(call old-names,$s)) \
	$(call libretrotty,$4) $(JSON_LIBS)) -lutil -lm,$4))

selftest-variant = $(or $(strip $(foreach v,asan tsan,$(if $(filter %_$v.c,$1),$v))),plain)
selftest-support = $(FIXTURE) $(wildcard $(dir $1)lib/*.c)
selftest-native = $(basename $(1:_m32.c=_m64.c))

$(foreach f,$(SELFTEST_SOURCES), \
	$(call test-program,$(OUT)/$(call selftest-native,$f),$f,$(call selftest-support,$f),$(call selftest-variant,$f)))
$(foreach f,$(filter %_m32.c,$(SELFTEST_SOURCES)), \
	$(call test-program,$(OUT)/$(f:.c=),$f,$(FIXTURE),m32))
$(foreach f,$(UNIT_SOURCES),$(call test-program,$(OUT)/$(f:.c=),$f,,asan))

TEST_PROGRAMS := $(UNIT_SOURCES:%.c=build/%) \
	$(sort $(SELFTEST_SOURCES:%.c=build/%) $(foreach f,$(SELFTEST_SOURCES),build/$(call selftest-native,$f))) \
	$(shell find tests/unit/*.sh tests/selftests/*/*.sh tests/host/*.sh ! -path '*/lib/*' 2>/dev/null)
UNIT_TESTS := build/tests/unit/% tests/unit/%

# TESTS holds areas ("atari", "unit", "host") and programs ("atari/flush").
test-patterns = $(foreach root,build/tests/selftests build/tests tests/selftests tests, \
	$(root)/$1 $(root)/$1.sh $(root)/$1/%)
tests-named = $(or $(filter $(call test-patterns,$1),$(TEST_PROGRAMS)),$(error no test is called $1))
CHOSEN_TESTS := $(if $(TESTS),$(sort $(foreach t,$(TESTS),$(call tests-named,$t))),$(TEST_PROGRAMS))
