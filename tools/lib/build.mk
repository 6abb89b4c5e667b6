# SPDX-License-Identifier: MIT

# Below the three systems, from the top down: a file calls only those after it, and
# "make lint" checks that.
LIB_SHARED := $(patsubst %,tools/lib/%.c,request/request request/io \
	$(addprefix trap/,reads trap x86-64 arm64 other-cpu chain) \
	$(addprefix events/,subscribe daemon genl message) \
	$(addprefix port/,control port held ldisc names) \
	$(addprefix conf/,conf keys actions text spelling spell-rate spell-flow spell-frame \
		spell-base settings event-names slot-names scan) \
	$(addprefix base/,thread clock spin fd low guess string tell error))
system-sources = $(sort $(wildcard tools/lib/$1/*.c))
LIB_SOURCES := $(foreach s,$(SYSTEMS),$(call system-sources,$s)) $(LIB_SHARED)

flags-tools/lib += -fPIC -DRETROTTY_LIBRARY -Itools/lib $(LIB_CFLAGS)
$(foreach s,$(SYSTEMS),$(eval flags-tools/lib/$s += $(call system-flags,$s,include)))

# A system's old names, which programs link statically.  See retrotty-legacy.h.
name-sources = $(sort $(wildcard tools/lib/names/$1.c tools/lib/names/$1-*.c))
NAME_SOURCES := $(foreach s,$(SYSTEMS),$(call name-sources,$s)) tools/lib/names/numbers.c
NAME_LIBRARIES := $(SYSTEMS:%=$(OUT)/lib/libretrotty-%.a)
$(foreach s,$(SYSTEMS),$(foreach f,$(call name-sources,$s), \
	$(eval flags-$f += $(call system-flags,$s,include))))
$(foreach s,$(SYSTEMS),$(eval $(OUT)/lib/libretrotty-$s.a: $(call objects,$(call name-sources,$s))))
$(NAME_LIBRARIES): $(call objects,tools/lib/names/numbers.c)
# Its macros paste parameter lists and define functions.
checkpatch-tools/lib/names/names.h := MULTISTATEMENT_MACRO_USE_DO_WHILE MACRO_WITH_FLOW_CONTROL
# Its macros drop arguments and make commas on purpose.
checkpatch-include/retrotty-legacy.h := MACRO_ARG_UNUSED SPACING

# A system is one layer, so its files are linked into one object.  Each is listed
# twice, which puts it below the other two: no system calls another.
SYSTEM_OBJECTS := $(SYSTEMS:%=$(OUT)/obj/system-%.o)
layers-tools/lib := $(SYSTEM_OBJECTS) $(SYSTEM_OBJECTS) $(call objects,$(LIB_SHARED))

$(SYSTEM_OBJECTS): $(OUT)/obj/system-%.o: \
		$$(call objects,$$(call system-sources,$$*)) $(OUT)/obj/lib-sources
	$(call say,LD,$@)$(CC) -r -nostdlib -o $@ $(filter %.o,$^)

# Removing a source must remove its object from the libraries.
$(OUT)/obj/lib-sources: FORCE
	$(call remember,$(LIB_SOURCES) $(NAME_SOURCES))

$(OUT)/lib/libretrotty.a: $(call objects,$(LIB_SOURCES))
$(OUT)/lib/libretrotty-asan.a: $(call objects,$(LIB_SOURCES),asan)
$(OUT)/lib/libretrotty-tsan.a: $(call objects,$(LIB_SOURCES),tsan)
$(addprefix $(OUT)/lib/libretrotty,.a -asan.a -tsan.a) $(NAME_LIBRARIES): $(OUT)/obj/lib-sources
	@mkdir -p $(@D); rm -f $@
	$(call say,AR,$@)$(AR) qcsD $@ $(filter %.o,$^)

# A program's own DoIO() may have our symbol's name, and must not get our calls.
$(OUT)/lib/libretrotty.so.1: $(call objects,$(LIB_SOURCES)) tools/lib/libretrotty.map \
		$(OUT)/obj/lib-sources
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs \
		-Wl,-Bsymbolic-functions -Wl,--version-script=tools/lib/libretrotty.map \
		-o $@ $(filter %.o,$^) $(LIB_LIBS)

$(OUT)/lib/libretrotty.so: $(OUT)/lib/libretrotty.so.1
	@ln -sf $(<F) $@

# For pre-standard C.  GCC 14 and clang 16 made errors of its habits, and C23 of its
# declarations; a compiler passes over a -Wno- that it does not know.
legacy-cflags = -I$1/legacy -DRETROTTY_LEGACY -std=gnu17 \
	-fsigned-char -fcommon -fno-strict-aliasing -fwrapv \
	$(addprefix -Wno-,implicit-int implicit-function-declaration int-conversion \
	incompatible-pointer-types incompatible-function-pointer-types return-mismatch \
	return-type declaration-missing-parameter-type deprecated-non-prototype pointer-sign \
	multichar unknown-warning-option)

# A system's build.mk may set compile-flags-SYSTEM, legacy-flags-SYSTEM and link-flags-SYSTEM.
# $(call pc-fill,INCLUDEDIR,SYSTEMDIR,LIBDIR,CFLAGS,LDFLAGS,SYSTEM) TEMPLATE
pc-fill = sed -e 's|@includedir@|$1|; s|@systemflags@|$(call system-flags,$6,$2)|; s|@libdir@|$3|' \
	-e 's|@cflags@|$4|; s|@ldflags@|$5|; s|@system@|$6|' \
	-e 's|@compileflags@|$(compile-flags-$6)|; s|@linkflags@|$(link-flags-$6)|' \
	-e 's|@legacyflags@|$(strip $(call legacy-cflags,$2) $(legacy-flags-$6))|; s| *$$||' \
	-e 's|@version@|$(VERSION)|; s|@requires@|$(LIB_PACKAGES)|'

PC_FILES := $(OUT)/pkgconfig/retrotty.pc $(SYSTEMS:%=$(OUT)/pkgconfig/retrotty-%.pc)
PC_FLAGS = $(call legacy-cflags,include) $(foreach s,$(SYSTEMS),$(call system-flags,$s,include) \
	$(compile-flags-$s) $(legacy-flags-$s) $(link-flags-$s))
PC_RPATH := -Wl,-rpath,$${libdir}
pc-uninstalled = $(call pc-fill,$(CURDIR)/include,$(CURDIR)/include,$(CURDIR)/$(OUT)/lib,-I$${includedir}/uapi,$(PC_RPATH),$*)

$(OUT)/pkgconfig/.place: FORCE
	$(call remember,$(CURDIR) $(VERSION) $(CC) $(PC_FLAGS))

$(OUT)/pkgconfig/retrotty.pc: tools/lib/retrotty.pc.in $(OUT)/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

$(OUT)/pkgconfig/retrotty-%.pc: tools/lib/retrotty-system.pc.in $(OUT)/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

all: $(OUT)/lib/libretrotty.a $(OUT)/lib/libretrotty.so $(NAME_LIBRARIES) $(PC_FILES)
