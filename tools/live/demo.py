# SPDX-License-Identifier: GPL-2.0-only
"""make demo: show a picture or run a command, and save the panel as a PNG."""

import select
import shlex
import time
from pathlib import Path

from vm import host, kernels, lcd, panel

from . import Error, command, parameters, picture, session, terminal
from .hardware import Hardware, describe

_REMINDER_SECONDS = 30
_REMINDER = ("Still waiting for the command. If it never ends, run it in the "
             "background, as in RUN='python3 app.py & sleep 20'.")


def _save(guest: panel.Guest, hardware: Hardware, output: Path) -> None:
    dots = hardware.mounted(guest.glass())
    lcd.save(dots.tobytes(), dots.width, output)
    host.progress(hardware.summary)
    host.progress(f"Wrote {output}")
    if violations := guest.violations():
        raise Error(f"the emulator counted violations: {violations}")


def _show(hardware: Hardware, image: str, output: Path) -> None:
    """Boots without Debian's programs, which is far quicker."""
    screen = (picture.photograph(Path(image).expanduser(), hardware.size)
              if image else picture.sample(hardware.size))
    files = {"screen": screen.convert("RGB").tobytes("raw", "BGRX")}
    with hardware.boot(kernels.get("6.12"), files=files) as guest:
        hardware.load_driver(guest)
        host.progress("Drawing on /dev/fb0")
        guest.run("cat screen >/dev/fb0; sync /dev/fb0")
        _save(guest, hardware, output)


def _follow(running: session.Session, job: session.Job) -> None:
    """Show the job's output until it ends, and never wait in silence."""
    due = time.monotonic() + _REMINDER_SECONDS
    while job.status is None:
        if (left := due - time.monotonic()) <= 0:
            host.progress(_REMINDER)
            running.check_job()
            due = time.monotonic() + _REMINDER_SECONDS
        elif select.select([running.terminal], [], [], left)[0]:
            terminal.show(job.read())


def _run(hardware: Hardware, line: str, packages: str, directory: str,
         output: Path) -> None:
    with session.boot(hardware, packages, directory) as running:
        host.progress(f"Running {line}")
        job = running.start(shlex.join(
            ["sh", "-c", 'exec bash -c "$0" </dev/null', line]))
        _follow(running, job)
        # The rate limit may still be holding back what was drawn last.
        running.run("sync /dev/fb0", check=False)
        _save(running.guest, hardware, output)
    if job.status:
        raise Error(f"the command failed with exit status {job.status}")


def main() -> None:
    parser = command.parser(__doc__)
    parser.add_argument("--image", default="")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()
    with command.error_handling("demo"):
        if arguments.run and arguments.image:
            raise Error("give either RUN or IMAGE")
        if not arguments.run and (arguments.packages or arguments.dir):
            raise Error("PACKAGES and DIR need a command: give RUN")
        params = arguments.params
        parameters.check(params)
        # The console's cursor would be in some pictures and not in others.
        if ",console=" not in f",{params}":
            params = f"console=off,{params}"
        hardware = describe(params)
        if arguments.run:
            _run(hardware, arguments.run, arguments.packages, arguments.dir,
                 arguments.output)
        else:
            _show(hardware, arguments.image, arguments.output)


if __name__ == "__main__":
    main()
