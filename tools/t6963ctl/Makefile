# SPDX-License-Identifier: GPL-2.0-only

top := $(abspath ../..)
driver := $(top)/drivers/t6963c
version := $(shell $(top)/packaging/version.sh)

O ?= $(top)/build/t6963ctl
CFLAGS ?= -O2 -g
ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
# Plain pkg-config describes the build machine's libraries, unless it is sent elsewhere.
PKG_CONFIG ?= $(if $(PKG_CONFIG_LIBDIR)$(PKG_CONFIG_SYSROOT_DIR),,$(CROSS_COMPILE))pkg-config

sources := $(filter-out small/%,$(wildcard *.c */*.c))
driver_folders := chip update convert

ifeq ($(SMALL),1)
# small/ stands in for the files that need more than libgpiod and the C library.
kept := image/image.c image/netpbm.c image/orientation.c image/stream.c
left_out := $(filter-out $(kept),$(wildcard image/*.c)) \
	    text/font.c text/shorten.c text/symbols.c text/unicode.c
sources := $(filter-out $(left_out),$(sources)) $(wildcard small/*.c)
libraries := libgpiod
else
driver_folders += convert/auto
defines := -DCONFIG_FB_T6963C_DITHER_AUTO
libraries := freetype2 fribidi libexif libgif libgpiod libjpeg libpng zlib
# libunistring has no file for pkg-config.
other_libs := -lunistring
# gdk-pixbuf is not linked, but loaded when a picture needs it.
loaded := gdk-pixbuf-2.0
endif

ifneq ($(shell $(PKG_CONFIG) --print-errors --exists $(libraries) $(loaded) && echo found),found)
$(error '$(PKG_CONFIG)' does not find all of $(strip $(libraries) $(loaded)): install them \
	for the machine that will run t6963ctl, or set PKG_CONFIG. SMALL=1 needs only libgpiod)
endif

includes := $(shell $(PKG_CONFIG) --cflags $(libraries) $(loaded))
ifdef STATIC
# All but the C library, which loading gdk-pixbuf needs
libs := -Wl,-Bstatic $(filter-out -lm,$(shell $(PKG_CONFIG) --static --libs $(libraries))) \
	$(other_libs) -Wl,-Bdynamic -lm
else
libs := $(shell $(PKG_CONFIG) --libs $(libraries)) $(other_libs)
endif

# The two major versions of libgpiod share no interface.
other_libgpiod := $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod && echo 1 || echo 2)
sources := $(filter-out gpio/lines-v$(other_libgpiod).c,$(sources))
shared := $(foreach folder,$(driver_folders),$(wildcard $(driver)/$(folder)/*.c))
objects := $(sources:%.c=$(O)/%.o) $(shared:$(driver)/%.c=$(O)/portable/%.o)

# With a section for each function, the linker drops what only the kernel module calls.
compile = $(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE \
	  -DVERSION='"$(version)"' $(defines) -iquote . -iquote $(driver) $(includes) \
	  -ffunction-sections -fdata-sections $(CPPFLAGS) $(CFLAGS) -MMD -MP -c
link = $(CC) -Wl,--gc-sections $(CFLAGS) $(LDFLAGS) $(objects) $(libs) $(LDLIBS)

$(O)/t6963ctl: $(objects) $(O)/link.command
	$(link) -o $@

$(objects): $(O)/compile.command

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(compile) -o $@ $<

$(O)/portable/%.o: $(driver)/%.c
	@mkdir -p $(@D)
	$(compile) -o $@ $<

# Another compiler or other flags must not find the last build up to date.
$(O)/%.command: FORCE
	@mkdir -p $(@D)
	@echo '$(subst ','\'',$($*))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

.PHONY: FORCE
-include $(objects:.o=.d)
