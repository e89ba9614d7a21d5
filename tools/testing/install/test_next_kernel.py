# SPDX-License-Identifier: GPL-2.0-only
"""The driver is built for each kernel that may boot next, on any board."""

import pytest

from harness.scratch_root import (INSTALL, INSTALL_PACKAGE, VERSION,
                                  needs_bubblewrap)

PI_KERNELS = [f"{version}+rpt-rpi-{flavour}"
              for version in ("6.12.25", "6.12.34")
              for flavour in ("2712", "v8")]
PI_5 = PI_KERNELS[0]
PI_IMAGES = ["linux-image-rpi-v8", "linux-image-rpi-2712",
             *(f"linux-image-{release}" for release in PI_KERNELS)]
PACKAGE_VERSION = "1:6.12.34-1+rpt1"
# Of the kernel's packages, it has only the one that $ARCHIVE names.
APT_GET = """for word; do
    case $word in linux-*)
        echo $word >>/run/asked
        [ $word = "$ARCHIVE" ]
        sed "s/NAME/${word%=*}/" /run/entry >>/var/lib/dpkg/status
    esac
done"""
ENTRY = f"""Package: NAME
Status: install ok installed
Version: {PACKAGE_VERSION}
Architecture: all
Maintainer: none
Description: none

"""

pytestmark = needs_bubblewrap


def with_module(root):
    return sorted(path.parents[2].name for path in root.path(
        "/usr/lib/modules").glob("*/updates/dkms/t6963c-fb.ko*"))


def boot_a_pi_5(root, suite):
    """It has been upgraded, and still runs the older kernel."""
    root.use_real_dkms(suite)
    root.run("rm -r /lib/modules/6.12")
    for release in PI_KERNELS:
        root.add_kernel(release)
        root.write(f"/boot/config-{release}", "")
    root.add_script("/run/uname", f'[ "$1" != -r ] || exec echo {PI_5}\n'
                    'exec /usr/bin/uname "$@"')


def have_packages(root, names):
    root.path("/run/dpkg-query").unlink()
    root.write("/var/lib/dpkg/status",
               "".join(ENTRY.replace("NAME", name) for name in names))
    root.write("/run/entry", ENTRY)
    root.write("/run/asked", "")
    root.add_script("/run/apt-get", APT_GET)


@pytest.mark.parametrize("suite", [
    "bookworm", pytest.param("trixie", marks=pytest.mark.slow)])
def test_the_package_builds_for_every_kernel_that_can_run_it(root, suite):
    boot_a_pi_5(root, suite)
    for release in "5.15.84-v8+", "6.0.1", "6.6.1-broken":
        root.add_kernel(release)
    root.write("/usr/lib/modules/6.6.1-broken/build/Makefile", "")
    root.write("/usr/lib/modules/6.6.2-no-headers/modules.dep", "")

    said = root.run(f"unset KERNEL; {INSTALL_PACKAGE} 1.3.0")
    assert with_module(root) == PI_KERNELS
    assert "Linux 6.6.1-broken gets no module" in said


def test_the_package_obeys_no_autoinstall(root):
    boot_a_pi_5(root, "bookworm")
    root.write("/etc/dkms/no-autoinstall", "")
    assert "gets no module" not in root.run(INSTALL_PACKAGE)
    assert with_module(root) == []


def test_the_package_names_headers_that_the_running_kernel_lacks(root):
    root.run("rm -r /lib/modules/6.12/build")
    assert root.run(INSTALL_PACKAGE).endswith(
        "Run 'sudo apt install linux-headers-6.12'.\n")


@pytest.mark.parametrize("release, installed, wanted", [
    (PI_5, PI_IMAGES, "linux-headers-rpi-2712"),
    (PI_5, [*PI_IMAGES, "linux-headers-rpi-v8"], "linux-headers-rpi-2712"),
    (PI_5, [*PI_IMAGES, "linux-headers-rpi-2712"], None),
    ("6.1.0-rpi7-rpi-v8", PI_IMAGES, "linux-headers-rpi-v8"),
    ("6.1.0-37-arm64", ["linux-image-arm64", "linux-image-rt-arm64",
                        "linux-image-6.1.0-37-arm64"], "linux-headers-arm64"),
    ("6.12.38+deb12-arm64", ["linux-image-6.12-arm64"],
     "linux-headers-6.12-arm64"),
    ("6.12.40-v8+", PI_IMAGES, None),
], ids=["pi", "other-flavour", "present", "early-pi", "debian", "series",
        "own-kernel"])
def test_make_install_adds_the_headers_metapackage(root, release, installed,
                                                   wanted):
    root.add_kernel(release)
    have_packages(root, installed)
    package = f"{wanted}={PACKAGE_VERSION}"
    said = root.run(f"export KERNEL={release} ARCHIVE={package}; {INSTALL}")
    assert root.run("cat /run/asked").split() == ([package] if wanted else [])
    assert "Warning" not in said


@pytest.mark.parametrize("install", [INSTALL, INSTALL_PACKAGE],
                         ids=["make", "package"])
def test_a_metapackage_that_is_still_missing_is_named(root, install):
    root.add_kernel(PI_5)
    have_packages(root, PI_IMAGES)
    said = root.run(f"export KERNEL={PI_5}; {install}")
    assert said.endswith("run 'sudo apt install linux-headers-rpi-2712'.\n")
    assert PI_5 in with_module(root)


@pytest.mark.parametrize("suite", [
    "bookworm", pytest.param("trixie", marks=pytest.mark.slow)])
def test_the_number_of_jobs_follows_the_memory(root, suite):
    def jobs(megabytes, command):
        root.write("/run/meminfo", "MemTotal: 8000000 kB\n"
                   f"MemAvailable: {megabytes * 1024} kB\n")
        # nproc takes this for the number of cores.
        root.run(f"rm -f /run/jobs; export OMP_NUM_THREADS=4; {command}",
                 "--ro-bind", root.path("/run/meminfo"), "/proc/meminfo")
        return root.path("/run/jobs").read_text().strip()

    root.use_real_dkms(suite)
    assert jobs(300, INSTALL) == "-j1"

    # As a new kernel's hook does it
    rebuild = (f"dkms unbuild t6963c-fb/{VERSION} -k 6.12; "
               "dkms autoinstall -k 6.12")
    for megabytes, flags, expected in [(90, "", "-j1"), (750, "", "-j3"),
                                       (7000, "", "-j4"),
                                       (750, "-j 2", "-j2")]:
        assert jobs(megabytes, f"{rebuild} {flags}") == expected
