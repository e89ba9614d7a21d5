# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
# Debian's Python packages belong to this one, which may not be first on PATH.
PYTHON ?= /usr/bin/python3
JOBS ?= 2

python = PYTHONPATH=tools/testing $(PYTHON)
pytest = $(python) -m pytest -qq -n $(JOBS)

.PHONY: modules dtbo demo test lint bench deps kernels clean help

# make itself hands ARCH, CROSS_COMPILE, W and the like on to Kbuild.
modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

dtbo: build/t6963c.dtbo

# dtc takes a dormant fragment for a device that lacks its reg.
build/t6963c.dtbo: dts/t6963c-overlay.dts
	@mkdir -p $(@D)
	$(DTC) -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

demo: deps
	@$(python) -m harness.demo $(if $(IMAGE),--image "$(IMAGE)") \
		--output build/panel.png

test: kernels
	@$(pytest) $(addprefix tools/testing/,unit overlay system lint)

lint: kernels
	@$(pytest) tools/testing/lint

bench: kernels
	@$(python) -m harness.bench

deps:
	@tools/testing/install-deps.sh

# Done ahead of pytest, which would hide the progress of the downloads.
kernels: deps
	@$(python) -m harness.kernels

# Not Kbuild's own clean, which needs the kernel's headers to be installed.
clean:
	rm -rf build .mypy_cache .pytest_cache
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' \
		-o -name '.*.o.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help:
	@echo 'modules  build t6963c-fb.ko (default); takes KDIR, ARCH, CROSS_COMPILE, W'
	@echo 'dtbo     build the Raspberry Pi overlay, build/t6963c.dtbo'
	@echo 'demo     draw on an emulated panel and write build/panel.png;'
	@echo '         IMAGE=file.png shows your own picture'
	@echo 'test     run all tests and linters, JOBS (2) at a time'
	@echo 'lint     run only the linters'
	@echo 'bench    print what typical updates cost, in each wiring'
	@echo 'deps     install the Debian packages that demo, test and lint need'
	@echo 'kernels  download the kernels that the tests boot'
	@echo 'clean    remove what was built, but keep the downloads'
