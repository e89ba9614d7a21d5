# SPDX-License-Identifier: GPL-2.0-only
"""The modules build without a word from W=1 or sparse, on each kernel."""

import shutil
import subprocess

import pytest

from vm import BUILD, ROOT, host, kernels, tool

# Each module's sources, and the directory that Kbuild starts from.
MODULES = {"drivers": ".", "tools/emulator": "tools/emulator/module"}
PRODUCTS = {"drivers": {"t6963c-fb", "t6963c-drm"},
            "tools/emulator": {"t6963c-emu"}}
KMS_HELPERS = ("CONFIG_DRM_KMS_HELPER", "CONFIG_DRM_GEM_SHMEM_HELPER")
# Debian's sparse is too old for the headers of later kernels.
SPARSE_READS = ("6.1", "6.12")


def diagnostics(kernel, directory):
    # Without MAKEFLAGS, an outer make's job server draws no warning.
    result = subprocess.run(
        ["env", "-u", "MAKEFLAGS", *kernel.make(directory), "-s", "W=1",
         *(["C=2"] if kernel.name in SPARSE_READS else [])],
        text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert result.returncode == 0, result.stdout
    return result.stdout


def copy(sources, directory):
    shutil.copy(ROOT / "Kbuild", directory)
    shutil.copytree(ROOT / sources, directory / sources,
                    ignore=shutil.ignore_patterns("*.o", "*.ko", "*.mod.c",
                                                  ".*"))


def built(directory):
    return {module.stem for module in directory.rglob("*.ko")}


@pytest.mark.parametrize("sources", MODULES)
def test_module_builds_silently(kernel, sources, tmp_path):
    copy(sources, tmp_path)
    output = diagnostics(kernel, tmp_path / MODULES[sources])
    assert built(tmp_path) == PRODUCTS[sources]
    assert not output, output


@pytest.mark.needs_kernel
def test_the_driver_builds_silently_for_the_newest_kernel(tmp_path):
    copy("drivers", tmp_path)
    output = diagnostics(kernels.get("newest"), tmp_path)
    assert built(tmp_path) == PRODUCTS["drivers"]
    assert not output, output


def expected_by_dkms(headers, tree):
    """Read dkms.conf as DKMS does, for Linux 1 on arm."""
    return set(host.run(
        "env", f"kernel_source_dir={headers}", f"dkms_tree={tree}",
        "kernelver=1", "arch=arm", "bash", "-c",
        '. ./dkms.conf >/dev/null; echo "${BUILT_MODULE_NAME[@]}"',
        cwd=ROOT).split())


def test_dkms_expects_kms_only_where_it_is_built(main_kernel, tmp_path):
    assert expected_by_dkms(main_kernel.kdir, tmp_path) == PRODUCTS["drivers"]

    config = (main_kernel.kdir / ".config").read_text()
    for helper in KMS_HELPERS:
        (tmp_path / ".config").write_text(config.replace(f"{helper}=", "# "))
        assert expected_by_dkms(tmp_path, tmp_path) == {"t6963c-fb"}

    # To remove it, after the headers have gone
    version = host.run(ROOT / "packaging/version.sh").strip()
    kept = tmp_path / f"t6963c-fb/{version}/1/arm/module"
    kept.mkdir(parents=True)
    (kept / "t6963c-drm.ko.xz").touch()
    assert expected_by_dkms(tmp_path / "gone", tmp_path) == PRODUCTS["drivers"]


@pytest.mark.slow
def test_without_a_kms_helper_the_framebuffer_is_built(main_kernel, tmp_path):
    copy("drivers", tmp_path)
    for helper in KMS_HELPERS:
        host.run(*main_kernel.make(tmp_path), f"{helper}=")
        assert built(tmp_path) == {"t6963c-fb"}
    assert b"no KMS device" in next(tmp_path.rglob("*.ko")).read_bytes()


def test_both_checkers_really_run(kernel, tmp_path):
    """Kbuild can skip a sparse that it finds too old, and still succeed."""
    (tmp_path / "Kbuild").write_text("obj-m := faulty.o\n")
    (tmp_path / "faulty.c").write_text("""
#include <linux/module.h>
static const int spare = 1;
int peek(int __user *p);
int peek(int __user *p) { return *p; }
MODULE_DESCRIPTION("One fault for W=1 and one for sparse");
MODULE_LICENSE("GPL");
""")
    output = diagnostics(kernel, tmp_path)
    assert "unused-const-variable" in output
    assert ("noderef expression" in output) == (kernel.name in SPARSE_READS)


def test_the_tool_builds_silently_for_the_host():
    host.run("make", "-C", ROOT / "tools/t6963ctl", "CFLAGS=-O2 -Werror",
             f"O={BUILD / 't6963ctl-lint'}")


@pytest.mark.needs_kernel
def test_the_tool_builds_silently_with_libgpiod_2():
    """The build has -Werror."""
    assert tool.files(2)["/bin/t6963ctl"].startswith(b"\x7fELF")


@pytest.mark.needs_kernel
def test_an_unfit_kernel_gets_advice(tmp_path):
    with pytest.raises(host.HostError, match="sudo apt install linux-headers"):
        host.run("make", "-C", ROOT, "modules", f"KDIR={tmp_path}")

    shutil.copy(ROOT / "Kbuild", tmp_path)
    with pytest.raises(host.HostError, match="lacks CONFIG_FB_DEFERRED_IO"):
        host.run(*kernels.get("6.12").make(tmp_path), "CONFIG_FB_DEFERRED_IO=")
