# SPDX-License-Identifier: MIT

LIB_SOURCES := $(sort $(wildcard tools/lib/*/*.c))

flags-tools/lib += -fPIC -Itools/lib $(LIB_CFLAGS)
$(foreach s,$(SYSTEMS),$(eval flags-tools/lib/$s += $(call system-flags,$s,include)))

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

ifneq ($(LIB_SOURCES),)
all: $(OUT)/lib/libretrotty.a $(OUT)/lib/libretrotty.so $(PC_FILES)
endif
