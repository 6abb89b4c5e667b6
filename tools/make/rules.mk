# SPDX-License-Identifier: MIT
#
# What a build.mk may use:
#
#   flags-DIR += ..., flags-FILE.c += ...
#	Compiler flags for the sources in and below DIR, or for one file.
#   layers-DIR := OBJECTS
#	From the top down.  "make lint" fails if one of them uses an earlier one.
#   $(eval $(call program,OUTPUT,SOURCES,LIBRARIES[,VARIANT]))
#	Link a program.  LIBRARIES are linker options and files under build/.
#   $(call libretrotty[,VARIANT])
#	The static library and what it needs, for LIBRARIES.
#   $(call old-names,SYSTEM)
#	A system's calls under their old names, to stand before that.
#   $(call objects,SOURCES[,VARIANT])
#	The object files of some sources.
#   $(call say,TAG,TEXT)COMMAND
#	A recipe line that prints one short line in place of the command.
#
#   $(OUT)
#	Where the output goes: build, or build/arm64 under FOREIGN=arm64.
#
# VARIANT is plain (the default), asan, tsan or m32.

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDEXPANSION:
.PHONY: FORCE

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
WERROR ?= -Werror
KERNELS ?= default
SYSTEMS := atari mac amiga

# For a second make: use every CPU, unless the caller chose a number.
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

VARIANTS := plain asan tsan m32
variant-asan := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
variant-tsan := -fsanitize=thread

# The runner and the test targets set FOREIGN to build for a guest of another
# architecture, against the libraries that it will have.
HOST_ARCH := $(if $(filter aarch64,$(shell uname -m)),arm64,amd64)
FOREIGN :=
OUT := build$(addprefix /,$(FOREIGN))
triplet-arm64 := aarch64-linux-gnu
triplet-armhf := arm-linux-gnueabihf
ifneq ($(FOREIGN),)
SYSROOT := $(or $(shell tools/vm/root $(FOREIGN)),$(error cannot build for $(FOREIGN)))
TRIPLET := $(triplet-$(FOREIGN))
# The compiler would prefer a cross C library that is installed to the guest's.
override CC := $(TRIPLET)-gcc --sysroot=$(SYSROOT) -B$(SYSROOT)/usr/lib/$(TRIPLET) \
	-isystem $(SYSROOT)/usr/include/$(TRIPLET) -isystem $(SYSROOT)/usr/include
override AR := $(TRIPLET)-ar
override PKG_CONFIG := PKG_CONFIG_PATH= PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
	PKG_CONFIG_LIBDIR=$(SYSROOT)/usr/lib/$(TRIPLET)/pkgconfig pkg-config
endif

ifeq ($(or $(FOREIGN),$(HOST_ARCH)),amd64)
# The kernel's asm/ headers serve both sizes.  The package that links them into
# /usr/include conflicts with every cross compiler.
variant-m32 := -m32 -idirafter /usr/include/x86_64-linux-gnu
else
# Static, as an arm64 machine has no armhf library in its path.
cc-m32 := $(triplet-armhf)-gcc
variant-m32 := -static
endif
compiler = $(or $(cc-$1),$(CC))

ifeq ($(V),1)
say =
else
say = @printf '  %-7s %s\n' '$1' '$2';
endif

pkg-cflags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1 2>/dev/null))
pkg-libs = $(shell $(PKG_CONFIG) --libs $1 2>/dev/null)

LIB_PACKAGES := libnl-genl-3.0
LIB_CFLAGS := $(call pkg-cflags,$(LIB_PACKAGES))
LIB_LIBS := $(call pkg-libs,$(LIB_PACKAGES)) -pthread
JSON_CFLAGS := $(call pkg-cflags,json-c)
JSON_LIBS := $(call pkg-libs,json-c)

BASE_FLAGS := -std=gnu11 -D_GNU_SOURCE -DRETROTTY_BUILD_VERSION=\"$(VERSION)\" -pthread \
	-Wall -Wextra -Wmissing-prototypes -Wstrict-prototypes -Iinclude -Iinclude/uapi

# $(call system-flags,SYSTEM,DIRECTORY): the path to one system's old headers.
system-flags = $(patsubst include/%,-I$2/%,include/$1 \
	$(wildcard $(addprefix include/$1/,others lowercase uppercase)))
# $(call field,NUMBER,A:B:...)
field = $(word $1,$(subst :, ,$2))
parents = $(if $(filter-out .,$1),$(call parents,$(patsubst %/,%,$(dir $1))) $1)
source-flags = $(strip $(BASE_FLAGS) $(foreach p,$(call parents,$1),$(flags-$p)))
objects = $(patsubst %.c,$(OUT)/obj/$(or $2,plain)/%.o,$1)
libretrotty = $(OUT)/lib/libretrotty$(addprefix -,$(filter-out plain,$1)).a $(LIB_LIBS)
old-names = $(link-flags-$1) $(OUT)/lib/libretrotty-$1.a

# Rewrite the target only when TEXT differs, so that its age dates the change.
quote = '$(subst ','\'',$1)'
remember = @mkdir -p $(@D); text=$(call quote,$1); \
	[ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@

$(OUT)/obj/flags: FORCE
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' tools/make/need --check build
	$(call remember,$(CC) $(BASE_FLAGS) $(LIB_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS))

define compile
$(OUT)/obj/$1/%.o: %.c $(OUT)/obj/flags
	@mkdir -p $$(@D)
	$$(call say,CC,$$<$(if $(filter-out plain,$1), [$1]))$$(call compiler,$1) \
		$$(call source-flags,$$<) $$(WERROR) $$(CPPFLAGS) $$(CFLAGS) $$(variant-$1) \
		-MMD -MP -c -o $$@ $$<
endef
$(foreach v,$(VARIANTS),$(eval $(call compile,$v)))

define program
$1: $(call objects,$2,$4) $(filter build/%,$3)
	@mkdir -p $$(@D)
	$$(call say,LD,$$@)$$(call compiler,$4) $$(CFLAGS) $(variant-$4) $$(LDFLAGS) -pthread -o $$@ \
		$(call objects,$2,$4) $3 $$(LDLIBS)
endef

-include $(shell find $(OUT)/obj -name '*.d' 2>/dev/null)
