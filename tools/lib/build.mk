# SPDX-License-Identifier: MIT

# Below the three systems, from the top down: a file calls only those after it, and
# "make lint" checks that.
LIB_SHARED := $(patsubst %,tools/lib/%.c,request/request request/io \
	$(addprefix events/,subscribe daemon genl message) \
	$(addprefix port/,control port ldisc names) \
	$(addprefix conf/,conf keys text settings event-names slot-names) \
	$(addprefix base/,thread clock fd error))
system-sources = $(sort $(wildcard tools/lib/$1/*.c))
LIB_SOURCES := $(foreach s,$(SYSTEMS),$(call system-sources,$s)) $(LIB_SHARED)

flags-tools/lib += -fPIC -Itools/lib $(LIB_CFLAGS)
$(foreach s,$(SYSTEMS),$(eval flags-tools/lib/$s += $(call system-flags,$s,include)))

# A system is one layer, so its files are linked into one object.  Each is listed
# twice, which puts it below the other two: no system calls another.
SYSTEM_OBJECTS := $(SYSTEMS:%=$(OUT)/obj/system-%.o)
layers-tools/lib := $(SYSTEM_OBJECTS) $(SYSTEM_OBJECTS) $(call objects,$(LIB_SHARED))

$(SYSTEM_OBJECTS): $(OUT)/obj/system-%.o: \
		$$(call objects,$$(call system-sources,$$*)) $(OUT)/obj/lib-sources
	$(call say,LD,$@)$(CC) -r -nostdlib -o $@ $(filter %.o,$^)

# Removing a source must remove its object from the libraries.
$(OUT)/obj/lib-sources: FORCE
	$(call remember,$(LIB_SOURCES))

$(OUT)/lib/libretrotty.a: $(call objects,$(LIB_SOURCES))
$(OUT)/lib/libretrotty-asan.a: $(call objects,$(LIB_SOURCES),asan)
$(OUT)/lib/libretrotty-tsan.a: $(call objects,$(LIB_SOURCES),tsan)
$(addprefix $(OUT)/lib/libretrotty,.a -asan.a -tsan.a): $(OUT)/obj/lib-sources
	@mkdir -p $(@D); rm -f $@
	$(call say,AR,$@)$(AR) qcsD $@ $(filter %.o,$^)

$(OUT)/lib/libretrotty.so.1: $(call objects,$(LIB_SOURCES)) tools/lib/libretrotty.map \
		$(OUT)/obj/lib-sources
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs \
		-Wl,--version-script=tools/lib/libretrotty.map -o $@ $(filter %.o,$^) $(LIB_LIBS)

$(OUT)/lib/libretrotty.so: $(OUT)/lib/libretrotty.so.1
	@ln -sf $(<F) $@

# $(call pc-fill,INCLUDEDIR,SYSTEMDIR,LIBDIR,CFLAGS,LDFLAGS,SYSTEM) TEMPLATE
pc-fill = sed -e 's|@includedir@|$1|; s|@systemflags@|$(call system-flags,$6,$2)|; s|@libdir@|$3|' \
	-e 's|@cflags@|$4|; s|@ldflags@|$5|; s|@system@|$6|' \
	-e 's|@version@|$(VERSION)|; s|@requires@|$(LIB_PACKAGES)|'

PC_FILES := $(OUT)/pkgconfig/retrotty.pc $(SYSTEMS:%=$(OUT)/pkgconfig/retrotty-%.pc)
PC_RPATH := -Wl,-rpath,$${libdir}
pc-uninstalled = $(call pc-fill,$(CURDIR)/include,$(CURDIR)/include,$(CURDIR)/$(OUT)/lib,-I$${includedir}/uapi,$(PC_RPATH),$*)

$(OUT)/pkgconfig/.place: FORCE
	$(call remember,$(CURDIR) $(VERSION) $(CC))

$(OUT)/pkgconfig/retrotty.pc: tools/lib/retrotty.pc.in $(OUT)/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

$(OUT)/pkgconfig/retrotty-%.pc: tools/lib/retrotty-system.pc.in $(OUT)/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

all: $(OUT)/lib/libretrotty.a $(OUT)/lib/libretrotty.so $(PC_FILES)
