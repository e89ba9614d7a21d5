# SPDX-License-Identifier: GPL-2.0-only
"""What make install and uninstall may delete, and what is the user's."""

import pytest

from harness.scratch_root import INSTALL, VERSION, needs_bubblewrap

USUAL = f"/usr/src/t6963c-fb-{VERSION}"
OTHER = "/usr/src/t6963c-fb-0.9"
REGISTRY = "/var/lib/dkms/t6963c-fb"
# As 1.1.0 did it, with a file that later versions lack
INSTALL_OLD = f"""mkdir -p {OTHER}/drivers/t6963c /usr/local/lib/t6963c-fb
    echo 'PACKAGE_VERSION="0.9"' >{OTHER}/dkms.conf
    touch {OTHER}/Kbuild {OTHER}/drivers/t6963c/gone.c
    install /home/clone/packaging/place-overlay /usr/local/lib/t6963c-fb
    dkms add t6963c-fb/0.9"""
LIST = "find /usr/src /usr/local /usr/share /etc/udev /var/lib/dkms ! -type d"

pytestmark = needs_bubblewrap


@pytest.fixture
def run(root):
    return root.run


def contents(run, path):
    return run(f"stat -c %F {path}; cd {path}; "
               "find . -type f -exec md5sum {} + | sort")


def test_an_upgrade_and_a_removal_leave_nothing(run):
    run(INSTALL_OLD)
    for meanwhile in ":", ":", f"rm -r {USUAL}":
        run(f"{meanwhile}; {INSTALL}")
        assert run("ls /usr/src") == f"t6963c-fb-{VERSION}\n"
        assert run(f"readlink {REGISTRY}/*/source") == f"{USUAL}\n"
    run("cd /home/clone; make uninstall")
    assert run(f"{LIST}; ls /usr/src; ls /usr/local/lib") == ""


@pytest.mark.parametrize("path, made_by, run_in", [
    (USUAL, "cp -a /home/clone $path", USUAL),
    (USUAL, f"cp -a /home/clone $path; dkms add t6963c-fb/{VERSION}", None),
    (USUAL, "ln -s /home/clone $path", USUAL),
    (USUAL, f"{INSTALL}; rm -r $path; cp -a /home/clone $path", USUAL),
    (USUAL, f"{INSTALL}; sleep 0.02; echo >>$path/Kbuild", None),
    (OTHER, "cp -a /home/clone $path", OTHER),
    (OTHER, f"{INSTALL}; cp -a {USUAL} $path", None),
    (OTHER, f"{INSTALL_OLD}; rm -r /usr/local/lib", None),
    (OTHER, f"{INSTALL_OLD}; mv $path /home/old; ln -s /home/old $path", None),
    (OTHER, f"{INSTALL_OLD}; touch -d 2020-01-01 $path/notes", None),
    ("/usr/local/lib/t6963c-fb/mine", "mkdir -p $path; touch $path/a", None),
], ids=["clone", "registered", "link", "replaced", "edited", "other-clone",
        "backup", "by-hand", "moved", "notes", "beside"])
def test_what_is_the_users_stays_as_it_is(run, path, made_by, run_in):
    run(f"path={path}; {made_by}")
    before = contents(run, path)
    for _ in range(2):
        run(f"cd {run_in or '/home/clone'}; make install")
        assert contents(run, path) == before

    copy = run(f"realpath {REGISTRY}/{VERSION}/source").strip()
    assert run(f"ls {copy}").split() == ["Kbuild", "dkms.conf", "drivers"]
    run(f"cmp {copy}/Kbuild /home/clone/Kbuild")

    run(f"cd {run_in or '/home/clone'}; make uninstall")
    assert contents(run, path) == before
    run(f"test ! -e {copy}; test ! -e {REGISTRY}/{VERSION}")


def test_with_no_place_left_nothing_changes(run):
    run(f"cp -a /home/clone {USUAL}; {INSTALL}; "
        f"touch {REGISTRY}/{VERSION}/source/notes")
    before = run(LIST)
    assert "move it away" in run("cd /home/clone; ! make install")
    assert run(LIST) == before
