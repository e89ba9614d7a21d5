# SPDX-License-Identifier: GPL-2.0-only
"""The manual's recipe puts the driver into a kernel's source tree."""

import os
import shutil

import pytest

from harness import kms
from harness.pictures import noise
from vm import ROOT, boards, host, panel, suppliers
from vm.kernels import Kernel

pytestmark = pytest.mark.slow


@pytest.fixture
def linux(tmp_path):
    tree = tmp_path / "linux"
    suppliers.linux_source(tree)
    recipe = (ROOT / "Documentation/install.md").read_text().split(
        "## In a kernel tree")[1].split("```")[1].removeprefix("sh")
    host.run("env", f"LINUX={tree}", "sh", "-ec", recipe, cwd=ROOT)
    yield tree
    shutil.rmtree(tmp_path)


def test_it_builds_as_modules(linux):
    def make(*arguments):
        host.run("make", "-s", f"-j{os.cpu_count()}", "ARCH=arm64",
                 f"CROSS_COMPILE={boards.VIRT.cross}", *arguments, cwd=linux)

    wanted = ["CONFIG_MODULES=y", "CONFIG_GPIOLIB=y", "CONFIG_FB=y",
              "CONFIG_DRM=y", "CONFIG_FB_T6963C=m", "CONFIG_DRM_T6963C=m"]
    (linux / "wanted.config").write_text("\n".join([*wanted, ""]))
    make("KCONFIG_ALLCONFIG=wanted.config", "allnoconfig")
    # The driver's own Kconfig must select what it needs.
    assert {*wanted, "CONFIG_FB_DEFERRED_IO=y"} <= set(
        (linux / ".config").read_text().split())

    make("drivers/video/fbdev/t6963c/")
    assert {path.name for path in linux.rglob("t6963c-*.o")} == {
        "t6963c-fb.o", "t6963c-drm.o"}


class BuiltIn(Kernel):
    """Only the emulator is a module."""

    def modules(self):
        emulator = self.root / "emulator"
        shutil.copytree(ROOT / "tools/emulator", emulator)
        host.run(*self.make(emulator / "module"))
        return [emulator / "module/t6963c-emu.ko"]


def test_it_links_into_the_kernel_and_draws(linux, tmp_path):
    suppliers.build(linux, [*suppliers.configuration("small"),
                            "CONFIG_FB_T6963C=y", "CONFIG_DRM_T6963C=y"],
                    tmp_path)
    files = {"one": panel.xrgb(noise(1)), "two": panel.xrgb(noise(2))}
    with panel.boot(BuiltIn("built-in", tmp_path, boards.VIRT),
                    panel.Panel("drm"), files, load=None) as guest:
        # Probe was deferred until the emulator's GPIO lines came.
        guest.run("sleep 2; fbctl write=one sync")
        assert guest.glass() == noise(1)
        guest.run(f"kmsctl show=two {kms.LOOK}")
        assert kms.seen(guest) == [noise(2)]
