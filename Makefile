# SPDX-License-Identifier: GPL-2.0-only

# KERNEL_SRC is Yocto's name for KDIR.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
DTC ?= dtc
# Debian's Python packages belong to this one, which may not be first on PATH.
PYTHON ?= /usr/bin/python3
JOBS ?= 2
BUILD ?= build
PREFIX ?= /usr
RULES ?= $(PREFIX)/lib/udev/rules.d
INSTALL_MOD_PATH ?= $(DESTDIR)

version := $(shell packaging/version.sh)
driver_sources = $(shell find drivers -name Kbuild -o -name '*.[ch]' ! -name '*.mod.c')
install_packages := packaging/install-packages.sh
tool_packages := tools/t6963ctl/$(if $(filter 1,$(SMALL)),small/)packages.txt
# Whoever names a compiler or a pkg-config has brought the libraries too.
own_toolchain := $(CROSS_COMPILE)$(PKG_CONFIG)$(filter-out default,$(origin CC))
python = PYTHONPATH=tools $(PYTHON)
test_python = PYTHONPATH=tools:tools/testing $(PYTHON)
# Debian 13's libfdt would warn at exit, after the line of totals.
pytest = PYTHONWARNINGS='ignore:builtin type:DeprecationWarning' \
	$(test_python) -m pytest -qq -n $(JOBS)
guest_suites := driver tool live manual
# Short tests first: pytest deals the first tests out in large shares, and the last in small ones.
suites := $(addprefix tools/testing/,unit fuzz overlay lint install $(guest_suites)) \
	--ignore=tools/testing/install/test_install.py
usual_kernels := 6.12 6.1
all_kernels := $(usual_kernels) 6.12-16k 6.12-armhf 6.1-armv6 6.18 newest

targets := modules modules_install dtbo tools tools_install fonts fonts_install stage install \
	uninstall deb live demo drawing test-quick test test-all test-debug test-install lint \
	bench deps-live deps deps-all kernels clean help
.PHONY: $(targets)

# Keeps the order of 'make -j modules modules_install'. Kbuild still runs in parallel.
.NOTPARALLEL:

# make itself hands ARCH, CROSS_COMPILE, W and the like on to Kbuild.
modules modules_install:
	$(if $(wildcard $(KDIR)/Makefile),,$(error no kernel headers in $(KDIR): \
		run 'sudo apt install linux-headers-$$(uname -r)', or set KDIR))
	$(MAKE) -C $(KDIR) M=$(CURDIR) INSTALL_MOD_PATH=$(abspath $(INSTALL_MOD_PATH)) $@

dtbo: $(BUILD)/t6963c.dtbo

# dtc takes a dormant fragment for a device that lacks its reg.
$(BUILD)/t6963c.dtbo: dts/t6963c-overlay.dts
	@mkdir -p $(@D)
	$(DTC) -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

tools:
ifeq ($(own_toolchain),)
	@! command -v apt-get >/dev/null || $(install_packages) $(tool_packages)
	$(if $(ARCH),@cc -dumpmachine | grep -q '^$(ARCH:arm64=aarch64)' || \
		echo 'ARCH alone builds t6963ctl for this machine: set CROSS_COMPILE too' >&2)
endif
	$(MAKE) -C tools/t6963ctl O=$(abspath $(BUILD))/t6963ctl

tools_install: tools
	install -D -m 644 -t $(DESTDIR)$(RULES) packaging/*.rules
	install -D -t $(DESTDIR)$(PREFIX)/bin $(BUILD)/t6963ctl/t6963ctl
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/man/man1 tools/t6963ctl/t6963ctl.1
	install -D -m 644 tools/t6963ctl/completion.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/t6963ctl

fonts:
	tools/fonts/make-console-fonts $(BUILD)/fonts

# Not under PREFIX: this is the only place where Debian's setfont looks.
fonts_install: fonts
	install -D -m 644 -t $(DESTDIR)/usr/share/consolefonts $(BUILD)/fonts/*.psf.gz

# Only the files: what install and deb have in common. DKMS looks in /usr/src.
stage: source := $(DESTDIR)/usr/src/t6963c-fb-$(version)
stage: dtbo tools_install
	@if command -v bdf2psf >/dev/null && command -v pcf2bdf >/dev/null; \
	then $(MAKE) fonts_install; \
	else echo 'Leaving out the console fonts, which need bdf2psf and pcf2bdf'; fi
	for file in dkms.conf Kbuild $(driver_sources); do \
		install -D -m 644 $$file $(source)/$$file || exit; \
	done
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib/t6963c-fb $(BUILD)/t6963c.dtbo \
		packaging/system.sh
	install -D -t $(DESTDIR)$(PREFIX)/lib/t6963c-fb packaging/next-steps \
		packaging/place-overlay packaging/refresh-initramfs

ifeq ($(DESTDIR),)
install uninstall:
	@packaging/install.sh $@ $(tool_packages)
else
install: stage
uninstall:
	$(error uninstall changes this machine, and takes no DESTDIR)
endif

# In a copy, as dpkg-buildpackage writes to the parent directory.
deb:
	@{ echo build-essential; sed -n '/^Build-Depends:/,/^[A-Z]/s/^ \([^ ,]*\).*/\1/p' \
		debian/control; } | $(install_packages) -
	rm -rf $(BUILD)/deb
	mkdir -p $(BUILD)/deb/source
	cp -r Documentation Kbuild Makefile README.md debian dkms.conf drivers dts \
		packaging tools $(BUILD)/deb/source
	cd $(BUILD)/deb/source && env -u MAKEFLAGS dpkg-buildpackage --no-sign --build=binary
	mv $(BUILD)/deb/*.deb $(BUILD)

# Through the environment and unexpanded, so that quotes and $ arrive as typed.
live demo: export LIVE_RUN := $(value RUN)
live demo: export LIVE_STRAY_GOALS := $(filter-out $(targets) $(BUILD)/%,$(MAKECMDGOALS))
unexport RUN
live_options = --params="$(PARAMS)" --packages="$(PACKAGES)" --dir="$(DIR)" --run="$$LIVE_RUN"

live: deps-live
	@exec env $(python) -m live.shell $(live_options)

demo: deps-live
	@exec env $(python) -m live.demo $(live_options) --image="$(IMAGE)" \
		--output="$(BUILD)/panel.png"

drawing: deps-live
	@$(python) -m manual.drawing

test-quick: deps
	@$(pytest) $(suites) --quick

test: kernels
	@$(python) -m vm.kernels newest
	@$(pytest) $(suites) --kernels='$(usual_kernels)'

test-all: deps-all
	@$(python) -m vm.kernels $(all_kernels)
	@$(pytest) $(suites) --kernels='$(all_kernels)' --thorough

# doctor runs without the driver, and cannot time a chip from so slow a kernel.
test-debug: deps-all
	@$(python) -m vm.kernels debug kcsan
	@$(pytest) $(addprefix tools/testing/,$(guest_suites)) --kernels=debug \
		--ignore=tools/testing/tool/test_doctor.py

test-install: deps
	@$(install_packages) tools/testing/packages-install.txt
	@$(pytest) tools/testing/install/test_install.py

lint: kernels
	@$(pytest) tools/testing/lint --kernels='$(usual_kernels)'

bench: kernels
	@$(test_python) -m harness.bench $(TABLES)

deps-live:
	@$(install_packages) tools/live/packages.txt tools/t6963ctl/packages.txt

deps:
	@$(install_packages) $(addsuffix /packages.txt,tools/testing tools/live tools/t6963ctl)

deps-all: deps
	@$(install_packages) tools/testing/packages-all.txt

# Done ahead of pytest, which would hide the progress of the downloads.
kernels: deps
	@$(python) -m vm.kernels $(usual_kernels)

# Not Kbuild's own clean, which needs the kernel's headers to be installed.
clean:
	rm -rf build .mypy_cache .pytest_cache
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' \
		-o -name '.*.o.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help:
	@echo 'modules       build the modules (default); takes KDIR, ARCH, CROSS_COMPILE, W'
	@echo '              and CONFIG_FB_T6963C_DITHER_AUTO=n'
	@echo 'dtbo          build the Raspberry Pi overlay, build/t6963c.dtbo'
	@echo 'tools         build build/t6963ctl/t6963ctl; takes CROSS_COMPILE, CC, PKG_CONFIG,'
	@echo '              and SMALL=1 for a small build that needs only libgpiod'
	@echo 'fonts         build the small console fonts, in build/fonts/'
	@echo 'install       install modules (by DKMS), overlay, t6963ctl, fonts and udev rules'
	@echo 'uninstall     remove them again'
	@echo 'deb           build Debian packages of the same, in build/'
	@echo 'stage         only copy their files, to DESTDIR, as install does with a DESTDIR'
	@echo 'modules_install, tools_install, fonts_install'
	@echo '              copy one part to DESTDIR; the udev rules go with t6963ctl'
	@echo 'live          open a shell on an emulated machine, with its panel in a web page;'
	@echo '              takes PARAMS (of the overlay), DIR, PACKAGES and RUN'
	@echo 'demo          write an emulated panel to build/panel.png; takes the same,'
	@echo '              or IMAGE=file.png to show your own picture'
	@echo 'drawing       redraw the circuit of Documentation/first-panel.md from its tables'
	@echo 'test-quick    run the tests that need no guest and no kernel'
	@echo 'test          run the usual tests and the linters, JOBS (2) at a time'
	@echo 'test-all      add every kernel, the large programs, fuzzing and long runs'
	@echo 'test-debug    run the guest and stress tests with KASAN, lockdep and KCSAN'
	@echo 'test-install  install in fresh chroots, and boot the arm64 ones; needs root'
	@echo 'lint          run only the linters'
	@echo 'bench         print what typical updates cost, in each wiring; takes TABLES'
	@echo 'deps          install the Debian packages that live, demo, test and lint need'
	@echo 'kernels       download the kernels that make test boots'
	@echo 'clean         remove what was built, but keep the downloads'
