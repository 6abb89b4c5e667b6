# SPDX-License-Identifier: MIT
#
# libFuzzer comes with clang, so these do not share the other programs' objects.

PARSERS := conf message trace
parser-conf := $(wildcard tools/lib/conf/*.c) $(addprefix tools/lib/base/,error.c guess.c string.c) \
	daemon/check.c
parser-message := tools/lib/events/message.c
parser-trace := tests/hatari/bench.c $(wildcard tools/hatari/mfp*.c) tools/hatari/queue.c \
	tools/hatari/output.c tools/hatari/trace.c
seeds-conf := daemon/retrotty.conf $(wildcard tests/unit/data/*.conf) tests/fuzz/parsers/conf.seed
# Room for a line that is too long
max-len-conf := 5000
seeds-trace := tests/fuzz/parsers/trace.seed

flags-tests/fuzz/parsers/conf.c += -Idaemon
flags-tests/fuzz/parsers/trace.c += -Itools/hatari -Itests/hatari

build/tests/fuzz/parsers/%: tests/fuzz/parsers/%.c $$(parser-$$*) \
		$(wildcard include/*.h include/uapi/linux/*.h tools/lib/*.h tools/lib/*/*.h \
		tools/hatari/*.h)
	@mkdir -p $@.corpus
	$(call say,CLANG,$@)clang $(call source-flags,$<) -Wno-missing-field-initializers -O1 -g \
		-fsanitize=fuzzer $(variant-asan) -o $@ $(filter %.c,$^) $(LIB_LIBS)

# The parser compares letter by letter, so libFuzzer would not find its words by itself.
fuzz-parser/conf: build/tests/fuzz/parsers/conf.dict
build/tests/fuzz/parsers/conf.dict: $(wildcard tools/lib/conf/*.c)
	@mkdir -p $(@D)
	$(call say,GEN,$@)grep -oh '"[a-z0-9|. -]*"' $^ | tr -d '"' | tr '|' '\n' | sort -u | \
		sed -n 's/^.\{1,16\}$$/"&"/p' >$@

# An input that fails is kept beside the program, which takes it as an argument.
fuzz-parser/%: build/tests/fuzz/parsers/% FORCE
	@$(if $(seeds-$*),cp $(seeds-$*) $<.corpus)
	$(call say,FUZZ,$*)$< -seed=$(RANDOM_SEED) -max_total_time=$(or $(SECONDS),60) -timeout=20 \
		-max_len=$(or $(max-len-$*),2048) $(addprefix -dict=,$(wildcard $<.dict)) \
		-artifact_prefix=$<. $<.corpus >$<.log 2>&1 || { tail -n 60 $<.log; exit 1; }
	@grep -h '^INFO: Seed\|DONE' $<.log

.PHONY: fuzz-parsers fuzz-parsers-short
.PRECIOUS: build/tests/fuzz/parsers/%
fuzz-parsers:
	@tools/make/need build fuzz
	@$(MAKE) $(JOBS) --output-sync=target $(PARSERS:%=fuzz-parser/%)

fuzz-parsers-short:
	@$(MAKE) fuzz-parsers SECONDS=10 SEED=1
