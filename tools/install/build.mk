# SPDX-License-Identifier: MIT
#
# make install, uninstall, dkms-install, dkms-uninstall and deb.

PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
bindir = $(exec_prefix)/bin
sbindir = $(exec_prefix)/sbin
libdir = $(exec_prefix)/lib
includedir = $(prefix)/include
datadir = $(prefix)/share
mandir = $(datadir)/man
docdir = $(datadir)/doc/retrotty
pkgconfigdir = $(libdir)/pkgconfig
completiondir = $(datadir)/bash-completion/completions
ynlspecdir = $(datadir)/ynl/specs
unitdir = $(prefix)/lib/systemd/system
udevrulesdir = $(prefix)/lib/udev/rules.d
sysconfdir = /etc

INSTALL ?= install
LDCONFIG ?= ldconfig

INSTALL_DIRS := bindir sbindir libdir includedir mandir docdir pkgconfigdir completiondir \
	ynlspecdir unitdir udevrulesdir sysconfdir

# They go into word lists, sed commands and a unit.  DESTDIR may be anything.
ifneq ($(filter install uninstall,$(MAKECMDGOALS)),)
$(foreach d,$(INSTALL_DIRS), \
	$(if $(shell echo $(call quote,$($d)) | grep -x '/[[:alnum:]/._+~-]*'),, \
	$(error $d must be an absolute path of letters, digits and ._+~-, not "$($d)")))
endif

ifneq ($(sysconfdir),/etc)
BASE_FLAGS += -DRT_CONF_PATH=\"$(sysconfdir)/retrotty.conf\"
endif

# Files that name a directory

build/install/.place: FORCE
	$(call remember,$(VERSION) $(CC) $(PC_FLAGS) $(foreach d,$(INSTALL_DIRS),$($d)))

pc-installed = $(call pc-fill,$(includedir),$(includedir)/retrotty,$(libdir),,,$*)
relocate = sed -e 's|/usr/sbin/retrottyd|$(sbindir)/retrottyd|g' \
	-e 's|/etc/retrotty\.conf|$(sysconfdir)/retrotty.conf|g'

build/install/retrotty.pc: tools/lib/retrotty.pc.in build/install/.place
	$(call say,GEN,$@)$(pc-installed) $< >$@

build/install/retrotty-%.pc: tools/lib/retrotty-system.pc.in build/install/.place
	$(call say,GEN,$@)$(pc-installed) $< >$@

build/install/retrottyd.service: daemon/retrottyd.service build/install/.place
	$(call say,GEN,$@)$(relocate) $< >$@

MAN_PAGES := $(patsubst Documentation/man/%.scd,build/install/%,$(wildcard Documentation/man/*.scd))
# The first line tells man that the page may have tables.
$(MAN_PAGES): build/install/%: Documentation/man/%.scd build/install/.place
	$(call say,MAN,$@)printf '%s\n' "'\\\" t" >$@ && $(relocate) $< | scdoc >>$@

build/install/dkms.conf: tools/install/dkms.conf.in build/install/.place
	$(call say,GEN,$@)sed 's|@version@|$(VERSION)|' $< >$@

# What goes where, as MODE:SOURCE:TARGET

# $(call into,DIRECTORY,SOURCES[,MODE])
into = $(foreach f,$2,$(or $3,644):$f:$1/$(notdir $f))
# $(call below,DIRECTORY,ROOT/,SOURCES): keep their paths from ROOT on.
below = $(foreach f,$3,644:$f:$1/$(f:$2%=%))
sources-of = $(foreach e,$1,$(call field,2,$e))
staged = $(call quote,$(DESTDIR)$1)

# The command finds the adapter from its own directory, whatever libdir is.
ADAPTER_DIR = $(abspath $(bindir)/../lib/retrotty)

INSTALLED = $(call into,$(bindir),build/bin/retrotty,755) \
	$(call into,$(sbindir),build/bin/retrottyd,755) \
	$(call into,$(libdir),build/lib/libretrotty.so.1,755) \
	$(call into,$(libdir),build/lib/libretrotty.a $(SYSTEMS:%=build/lib/libretrotty-%.a)) \
	$(call into,$(ADAPTER_DIR),$(HATARI_ADAPTER)) \
	$(call into,$(includedir),$(wildcard include/*.h)) \
	$(call into,$(includedir)/linux,$(wildcard include/uapi/linux/*.h)) \
	$(call below,$(includedir)/retrotty,include/, \
		$(wildcard $(foreach s,legacy $(SYSTEMS),include/$s/*.h include/$s/*/*.[hH] \
			include/$s/*/*/*.[hH]))) \
	$(call into,$(pkgconfigdir),$(patsubst %,build/install/%.pc,retrotty $(SYSTEMS:%=retrotty-%))) \
	$(call into,$(unitdir),build/install/retrottyd.service) \
	$(call into,$(udevrulesdir),kernel/cable/60-retrotty-cable.rules) \
	$(foreach p,$(MAN_PAGES),$(call into,$(mandir)/man$(subst .,,$(suffix $p)),$p)) \
	644:tools/retrotty/completion.bash:$(completiondir)/retrotty \
	$(call into,$(ynlspecdir),Documentation/netlink/retrotty.yaml) \
	$(call below,$(docdir),,README.md $(wildcard Documentation/*.md Documentation/*.svg \
		Documentation/man/*.scd Documentation/netlink/*.yaml \
		tools/examples/*.c tools/examples/*.py))

DKMS_DIR = /usr/src/retrotty-$(VERSION)
DKMS_INSTALLED = $(call below,$(DKMS_DIR),,$(MODULE_SOURCES)) \
	$(call into,$(DKMS_DIR),build/install/dkms.conf)

define newline


endef

install-files = $(foreach e,$1,$(call say,INSTALL,$(call field,3,$e))$(INSTALL) -D \
	-m $(call field,1,$e) $(call field,2,$e) $(call staged,$(call field,3,$e))$(newline))

# $(call remove-files,ENTRIES,DIRECTORIES): the directories only if that empties them.
remove-files = rm -f $(foreach e,$1,$(call staged,$(call field,3,$e))) && \
	for dir in $(foreach d,$2,$(call staged,$d)); do \
		[ ! -d "$$dir" ] || find "$$dir" -type d -empty -delete || exit; \
	done

update-linker = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || $(LDCONFIG))

.PHONY: installable install uninstall dkms-source dkms-install dkms-uninstall deb

installable: $$(call sources-of,$$(INSTALLED))

install: installable
	$(call install-files,$(INSTALLED))
	@ln -sf libretrotty.so.1 $(call staged,$(libdir)/libretrotty.so)
	@conf=$(call staged,$(sysconfdir)/retrotty.conf); [ -e "$$conf" ] || [ -L "$$conf" ] || \
		$(INSTALL) -D -m 644 daemon/retrotty.conf "$$conf"
	@$(update-linker)

uninstall:
	@$(call remove-files,$(INSTALLED),$(ADAPTER_DIR) $(includedir)/retrotty $(docdir))
	@rm -f $(call staged,$(libdir)/libretrotty.so)
	@$(update-linker)

dkms-source: build/install/dkms.conf
	$(call install-files,$(DKMS_INSTALLED))

# With DESTDIR these only place and remove the source.
dkms-install: dkms-source
	$(if $(DESTDIR),,dkms install retrotty/$(VERSION))

dkms-uninstall:
	$(if $(DESTDIR),,[ -z "$$(dkms status retrotty/$(VERSION))" ] || \
		dkms remove retrotty/$(VERSION) --all)
	@$(call remove-files,$(DKMS_INSTALLED),$(DKMS_DIR))

# dpkg-buildpackage writes into the tree and beside it, so it gets a copy.
deb:
	@tools/make/need build deb
	@rm -rf build/deb; mkdir -p build/deb/source
	@cp -R $(filter-out build,$(wildcard *)) build/deb/source
	cd build/deb/source && env -u MAKEFLAGS -u MAKELEVEL \
		DEB_BUILD_OPTIONS="noautodbgsym $$DEB_BUILD_OPTIONS" \
		dpkg-buildpackage --build=binary --no-sign
	@ls build/deb/*.deb
