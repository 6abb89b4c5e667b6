# SPDX-License-Identifier: MIT
#
# Programs built at each released commit, to run against today's library, modules,
# daemon and command.  build/released/COMMIT holds
#
#   source/	that commit, with its own command, daemon and examples built;
#   tests/	its selftests, linked with the shared library, which a guest takes
#		from today's build;
#   bin		a link to today's, as that is where they look for the command.

RELEASES := 976b0f2

# The other areas test the tools, or the cable's insides.
RELEASED_AREAS := abi amiga atari command daemon engine mac matrix
# These compare a header with itself, or need a library built for ThreadSanitizer.
RELEASED_UNFIT := abi/layouts_m32 abi/numbers_m32 %_tsan
# Single tests that rely on cables taking the 8250 driver's slots: for a guest with
# ttyS31, for the advice to raise 8250.nr_uarts, and for a node that outlives its cable.
unfit-976b0f2/command/doctor := no_such_port no_free_slot
unfit-976b0f2/daemon/access := only_those_who_may_read_the_node_hear_it
# These expect a pty to refuse a hardware handshake, and to have no carrier.
unfit-976b0f2/amiga/field += a_tty_without_modem_lines_carries_data
unfit-976b0f2/atari/lines += a_tty_without_lines_maps_none_and_carries_data
unfit-976b0f2/engine/stock += a_pty_carries_data_and_has_no_lines
unfit-976b0f2/mac/open += a_tty_without_modem_lines_carries_data
# These expect refusals that the Amiga does not make: of OpenDevice()'s flags, and of
# equal characters in io_CtlChar.  One expects RTS to drop well short of a full buffer.
unfit-976b0f2/amiga/open := bad_calls_fail_and_leave_the_port_closed \
	with_7wire_adds_rts_to_a_port_that_has_only_cts
unfit-976b0f2/amiga/setparams := note_9_flow_characters_have_good_parity
# These expect what TOS and the Mac do otherwise: refusals of handle -1, of a buffer that
# is too large, of an Rsconf argument and of closing a closed driver; no ctsHold without the
# handshake; and no NUL for a break.
unfit-976b0f2/atari/open := handles_counts_codes_and_modes
unfit-976b0f2/atari/flow := a_size_above_the_cap_or_below_zero_changes_nothing
unfit-976b0f2/atari/bios := rsconf_does_all_or_nothing
unfit-976b0f2/mac/errors := wrong_reference_numbers
unfit-976b0f2/mac/flow := control_28_lets_dsr_hold_the_output
unfit-976b0f2/mac/input := an_earlier_break_does_not_end_a_later_read
# This one expects cooked mode to be refused.
unfit-976b0f2/engine/stock += line_editing_and_echo_are_refused_visibly
# This one expects its own version.
unfit-976b0f2/command/usage := version
# These expect "cd" and "rts=up" to be mistakes.
unfit-976b0f2/command/usage += mistakes_are_named
unfit-976b0f2/command/change := a_bad_line_word_moves_nothing

in-history = $(or $(shell git rev-parse -q --verify '$1^{commit}'), \
	$(error this needs a clone whose history has the release $1))
released-sources = $(shell git ls-tree --name-only $(call in-history,$1) \
	$(RELEASED_AREAS:%=tests/selftests/%/))
released-names = $(filter-out $(RELEASED_UNFIT), \
	$(patsubst tests/selftests/%.c,%,$(filter %.c,$(call released-sources,$1))))

# $(call released,[NAMES]): those selftests of every release, or all of them.
released = $(foreach r,$(RELEASES),$(addprefix build/released/$r/tests/selftests/, \
	$(or $1,$(call released-names,$r)))) tests/released/programs.sh tests/released/configuration.sh

needs-tests/released := $(RELEASES:%=released/%)

.PRECIOUS: build/released/%/source/Makefile
build/released/%/source/Makefile:
	@rm -rf build/released/$*; mkdir -p $(@D); ln -s ../../bin build/released/$*/bin
	$(call say,GET,$(@D))git archive $(call in-history,$*) | tar -x -C $(@D)

# The static library comes second, for what a test borrows from its insides.
RELEASED_LIBS = build/lib/libretrotty.so build/lib/libretrotty.a $$(LIB_LIBS)
released-make = $(MAKE) -s -C build/released/$*/source WERROR= TESTS=
released-goals = $(patsubst build/released/$*/%,build/%,$(filter build/released/$*/%,$(PLANNED)))

# $(call leave-out,PROGRAM,TESTS): put a script that runs the others in its place.
leave-out = $(if $2,mv $1 $1.whole; \
	printf '\043!/bin/sh\nexec "$$0.whole" $(2:%=-T %)\n' >$1; chmod +x $1;)

released/%: build/released/%/source/Makefile build/ksource FORCE
	+@$(released-make) all
	+@$(released-make) libretrotty='$(RELEASED_LIBS)' build/lib/libretrotty.so $(released-goals)
	@rm -rf build/released/$*/tests; cd build/released/$*/source/build && \
		cp -l --parents $(released-goals:build/%=%) ../..
	@set -e; cd build/released/$*/tests/selftests; \
		$(foreach p,$(released-goals:build/tests/selftests/%=%),$(call leave-out,$p,$(unfit-$*/$p)))

# The rule above makes them.
build/released/%: FORCE ;
