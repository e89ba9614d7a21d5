# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl on the host, drawing on the mock panel of ../mock/panel.c."""

import subprocess

from . import host_tool
from .pictures import BLANK


class MockPanel:
    def __init__(self, directory, libgpiod=1, loaders=True):
        self.directory = directory
        self.program = host_tool.program(libgpiod, loaders)

    def run(self, arguments, given=b"", status=0, megabytes=1000):
        """Return the messages. The caps on memory and CPU time are fatal."""
        result = subprocess.run(
            ["sh", "-c", f"ulimit -v {megabytes * 10**6 // 1024}; "
             f'ulimit -t 30; exec "$0" {arguments}', self.program],
            input=given, cwd=self.directory, capture_output=True, timeout=300)
        assert status in (None, result.returncode), result.stderr
        return result.stderr.decode()

    def read(self, name):
        return (self.directory / name).read_bytes()

    def pictures(self):
        """Return all that have been shown."""
        dots = self.read("dots")
        return [dots[at:at + len(BLANK)]
                for at in range(0, len(dots), len(BLANK))]

    def show(self, contents, flags="", warning="", **caps):
        (self.directory / "file").write_bytes(contents)
        said = self.run(f"show {flags} file", **caps)
        assert warning in said and bool(said) == bool(warning), said
        return self.pictures()[-1]
