# SPDX-License-Identifier: GPL-2.0-only
"""Unpack Debian packages of any architecture without installing them."""

import re
import tempfile
from functools import cache
from pathlib import Path

from . import host

# The one release with both kernels. Its build tools run on later ones too.
SUITE = "bookworm"
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


def host_architecture() -> str:
    return host.run("dpkg", "--print-architecture").strip()


def _sources() -> str:
    """Return a sources.list for SUITE on the mirrors that the host uses."""
    targets = host.run("apt-get", "indextargets", "--no-release-info",
                       "--format", "$(RELEASE) $(REPO_URI)").splitlines()
    configured = [line.split() for line in targets]

    def mirror(pocket: str) -> str | None:
        releases = [name + pocket
                    for name in (SUITE, "trixie", "stable", "oldstable")]
        uris = [words[-1] for words in configured if words[0] in releases]
        # A vendor's repository can go by a Debian release's name too.
        uris.sort(key=lambda uri: not uri.endswith(f"/debian{pocket}/"))
        return uris[0] if uris else None

    if not (main := mirror("")):
        raise host.HostError("apt's sources name no Debian 12 or 13")
    # Linux 6.12 is only in the security archive, which a chroot may not list.
    security = mirror("-security") or f"{main.rstrip('/')}-security/"
    return (f"deb [signed-by={_KEYRING}] {main} {SUITE} main\n"
            f"deb [signed-by={_KEYRING}] {security} {SUITE}-security main\n")


@cache
def _apt_options(architecture: str) -> list[str]:
    """Bring a private apt state up to date and return how to select it."""
    state = host.cache_dir() / f"apt-{architecture}"
    settings = {
        "APT::Architecture": architecture,
        "APT::Architectures": architecture,
        "Acquire::Languages": "none",
        "Acquire::Retries": 3,
        "Dir::Cache": state,
        "Dir::Etc::SourceList": state / "sources.list",
        "Dir::Etc::SourceParts": "/dev/null",
        "Dir::State::lists": state / "lists",
        "Dir::State::status": "/dev/null",
    }
    options = [f"-o{name}={value}" for name, value in settings.items()]
    with host.locked(state):
        host.progress(f"Reading Debian's {architecture} package list")
        (state / "lists/partial").mkdir(parents=True, exist_ok=True)
        (state / "sources.list").write_text(_sources())
        host.run("apt-get", *options, "--error-on=any", "update")
    return options


def dependency(package: str, prefix: str, architecture: str) -> str:
    """Return the package starting with prefix that package depends on."""
    depends = host.run("apt-cache", *_apt_options(architecture), "depends",
                       package)
    match = re.search(rf"Depends: <?({re.escape(prefix)}[^\s:>]*)", depends)
    if not match:
        raise host.HostError(f"{package} does not depend on any {prefix}*")
    return match[1]


def unpack(package: str, architecture: str, directory: Path) -> None:
    options = _apt_options(architecture)
    host.progress(f"Downloading {package} ({architecture})")
    with tempfile.TemporaryDirectory(dir=host.cache_dir()) as scratch:
        host.run("apt-get", *options, "download", package, cwd=Path(scratch))
        host.run("dpkg-deb", "-x", *Path(scratch).glob("*.deb"), directory)


def download(package: str, architecture: str) -> Path:
    """Return the cached directory that holds the package's files."""
    return host.cached(f"{package}_{architecture}",
                       lambda root: unpack(package, architecture, root))
