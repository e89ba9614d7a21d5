# SPDX-License-Identifier: GPL-2.0-only
"""The linters that need only the source files."""

import re
import sys

import pytest

from vm import BUILD, ROOT, host, suppliers


def project_files():
    if (ROOT / ".git").exists():
        names = host.run("git", "ls-files", "-z", cwd=ROOT).split("\0")
        paths = [ROOT / name for name in names]
    else:
        paths = [path for path in ROOT.rglob("*")
                 if BUILD not in path.parents and not path.match("*.mod.c")]
    return sorted(str(path.relative_to(ROOT))
                  for path in paths if path.is_file())


FILES = project_files()


def ending(*suffixes):
    return [name for name in FILES if name.endswith(suffixes)]


def scripts(suffix, interpreter):
    shebang = re.compile(rb"#!.*\b" + interpreter + rb"\b")
    found = [name for name in FILES if name.endswith(suffix)
             or shebang.match((ROOT / name).read_bytes())]
    assert found
    return found


def fetch_checkpatch(directory):
    """Only the full kernel source has it; keep just the files it reads."""
    suppliers.linux_source(directory, "scripts/checkpatch.pl",
                           "scripts/spelling.txt",
                           "scripts/const_structs.checkpatch")


@pytest.mark.parametrize("name", ending(".c", ".h"))
@pytest.mark.needs_kernel
def test_checkpatch(name):
    script = host.cached("lint", fetch_checkpatch) / "scripts/checkpatch.pl"
    # Libraries chose these names.
    foreign = re.search(
        r"CMUnitTest|<(fribidi|gif_lib|png|zlib|(gdk-pixbuf|libexif)/.*)\.h>",
        (ROOT / name).read_text())
    ignore = ["--ignore", "CAMELCASE"] if foreign else []
    host.run("perl", script, "--strict", "--no-tree", "--terse", *ignore,
             "--show-types", "--file", name, cwd=ROOT)


def test_shellcheck():
    host.run("shellcheck", *scripts(".sh", rb"(ba|da)?sh"), cwd=ROOT)


def test_man_page():
    host.run("mandoc", "-Tlint", "-Wwarning", *ending(".1"), cwd=ROOT)


def anchors(page):
    """Return the names that GitHub gives a page's headings."""
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    return {re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower()
            for heading in re.findall(r"^#+ (.*)", prose, re.M)}


def test_links_in_the_manual_lead_somewhere():
    def is_broken(page, link):
        name, _, anchor = link.partition("#")
        target = page.parent / (name or page.name)
        return not target.exists() or anchor and anchor not in anchors(target)

    links = [(name, link) for name in ending(".md") for link in
             re.findall(r"\]\(([^)]+)", (ROOT / name).read_text())]
    assert links and not [(name, link) for name, link in links
                          if is_broken(ROOT / name, link)]


def test_the_package_has_the_modules_version():
    version = host.run(ROOT / "packaging/version.sh").strip()
    assert (ROOT / "debian/changelog").read_text().startswith(
        f"t6963c-fb ({version})")


def test_flake8():
    host.run(sys.executable, "-m", "flake8", *scripts(".py", rb"python3"),
             cwd=ROOT)


def test_mypy():
    # The other helpers serve only tests, which need no annotations.
    typed = (f"harness/{name}.py"
             for name in ("bench", "host_tool", "systemd", "userland"))
    host.run(sys.executable, "-m", "mypy", "--strict", "--cache-dir",
             BUILD / "mypy-cache", *typed, "../examples", "../live",
             "../manual", "../vm", cwd=ROOT / "tools/testing")


def test_yamllint():
    # The kernel allows bindings 110 columns.
    config = "{extends: default, rules: {line-length: {max: 110}}}"
    host.run("yamllint", "--strict", "-d", config, *ending(".yaml"), cwd=ROOT)
