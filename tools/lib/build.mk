# SPDX-License-Identifier: MIT

LIB_SOURCES := $(sort $(wildcard tools/lib/*.c tools/lib/*/*.c))

flags-tools/lib += -fPIC -Itools/lib $(LIB_CFLAGS)
$(foreach s,$(SYSTEMS),$(eval flags-tools/lib/$s += $(call system-flags,$s,include)))

# Removing a source must remove its object from the libraries.
build/obj/lib-sources: FORCE
	$(call remember,$(LIB_SOURCES))

build/lib/libretrotty.a: $(call objects,$(LIB_SOURCES))
build/lib/libretrotty-asan.a: $(call objects,$(LIB_SOURCES),asan)
build/lib/libretrotty-tsan.a: $(call objects,$(LIB_SOURCES),tsan)
$(addprefix build/lib/libretrotty,.a -asan.a -tsan.a): build/obj/lib-sources
	@mkdir -p $(@D); rm -f $@
	$(call say,AR,$@)$(AR) qcsD $@ $(filter %.o,$^)

build/lib/libretrotty.so.1: $(call objects,$(LIB_SOURCES)) tools/lib/libretrotty.map \
		build/obj/lib-sources
	@mkdir -p $(@D)
	$(call say,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F) -Wl,-z,defs \
		-Wl,--version-script=tools/lib/libretrotty.map -o $@ $(filter %.o,$^) $(LIB_LIBS)

build/lib/libretrotty.so: build/lib/libretrotty.so.1
	@ln -sf $(<F) $@

# $(call pc-fill,INCLUDEDIR,SYSTEMDIR,LIBDIR,CFLAGS,LDFLAGS,SYSTEM) TEMPLATE
pc-fill = sed -e 's|@includedir@|$1|; s|@systemflags@|$(call system-flags,$6,$2)|; s|@libdir@|$3|' \
	-e 's|@cflags@|$4|; s|@ldflags@|$5|; s|@system@|$6|' \
	-e 's|@version@|$(VERSION)|; s|@requires@|$(LIB_PACKAGES)|'

PC_FILES := build/pkgconfig/retrotty.pc $(SYSTEMS:%=build/pkgconfig/retrotty-%.pc)
PC_RPATH := -Wl,-rpath,$${libdir}
pc-uninstalled = $(call pc-fill,$(CURDIR)/include,$(CURDIR)/include,$(CURDIR)/build/lib,-I$${includedir}/uapi,$(PC_RPATH),$*)

build/pkgconfig/.place: FORCE
	$(call remember,$(CURDIR) $(VERSION))

build/pkgconfig/retrotty.pc: tools/lib/retrotty.pc.in build/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

build/pkgconfig/retrotty-%.pc: tools/lib/retrotty-system.pc.in build/pkgconfig/.place
	$(call say,GEN,$@)$(pc-uninstalled) $< >$@

ifneq ($(LIB_SOURCES),)
all: build/lib/libretrotty.a build/lib/libretrotty.so $(PC_FILES)
endif
