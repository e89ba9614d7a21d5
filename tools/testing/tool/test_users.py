# SPDX-License-Identifier: GPL-2.0-only
"""t6963ctl for a member of the group video, beside root and a stranger."""

import random

from harness.guest_tool import boot
from harness.pictures import BLANK, noise
from harness.textlayer import lettered
from vm import panel, tool

DOTS = noise(1)
FONT = f"{tool.FONTS}/5x8.pcf.gz"
GLYPH_FILE = "/run/t6963ctl-t6963c.glyphs"
# As the udev rules leave it; the test under systemd has the real ones.
ACCOUNTS = f"""chmod 755 / /run; chmod 666 /dev/null
printf 'member:x:1:44::/:/bin/sh\\nstranger:x:2:2::/:/bin/sh\\n' >/etc/passwd
printf 'video:x:44:\\nstranger:x:2:\\n' >/etc/group
touch {GLYPH_FILE}; cd {panel.DEVICE}
chgrp video /dev/fb0 dither text/* picture {GLYPH_FILE}
chmod g+rw /dev/fb0 dither {GLYPH_FILE}
find text -perm -200 -type f | xargs chmod g+w"""


def test_users_share_the_panel_and_cannot_misdirect_root(main_kernel):
    def run(user, command):
        return guest.run(f"su {user} -c 'set -e; {command}'")

    def slots():
        glyphs = guest.read(f"{panel.DEVICE}/text/glyphs")
        return sum(any(glyphs[at:at + 8]) for at in range(0, 2048, 8))

    files = {"picture": b"P5 240 128 1\n" + DOTS,
             "junk": random.Random(1).randbytes(5000)}
    with boot(main_kernel, files) as guest:
        guest.run(ACCOUNTS)
        guest.run("t6963ctl text ж")
        assert run("member", "t6963ctl text --at 1,0 жλ") == ""
        assert guest.glass() == lettered("жжλ") and slots() == 2
        assert run("member", "t6963ctl clear; t6963ctl show picture") == ""
        assert guest.glass() == DOTS and slots() == 0

        for command in ("text x", "show picture", "clear", "screenshot -",
                        "blank on", "set dither=auto"):
            assert "join the group video" in run("stranger",
                                                 f"! t6963ctl {command}")
        for command in "console off", "set dither=auto cpu_percent=50":
            said = run("member", f"! t6963ctl {command}")
            assert said.endswith("use sudo\n")
        assert guest.glass() == DOTS and guest.setting("dither") == "none"
        run("member", "t6963ctl blank on; t6963ctl set dither=ordered")
        assert guest.glass() == BLANK and guest.setting("dither") == "ordered"
        run("member", "t6963ctl blank off")

        # Root's, stuck on the font with the lock held, makes others wait.
        guest.run(f"mkfifo pipe; mount -o bind pipe {FONT}; "
                  "t6963ctl text ж & sleep 1; "
                  "! timeout 1 su member -c 't6963ctl info' || exit; "
                  f"kill $!; wait; umount {FONT}")

        guest.run("t6963ctl clear")
        for contents in "cat junk", "head -c 9 junk", "true":
            run("member", f"{contents} >{GLYPH_FILE}")
            guest.run("t6963ctl text ж; t6963ctl clear --text --glyphs")
            assert guest.glass() == BLANK
        run("member", f"! ln -sf /victim {GLYPH_FILE}")

        # Without the shared file, a loop still takes only one slot.
        guest.run(f"chmod 600 {GLYPH_FILE}; t6963ctl clear --text --glyphs")
        assert "XDG_RUNTIME_DIR" in run("member", "t6963ctl text ж")
        assert run("member", "t6963ctl text ж") == "" and slots() == 1

        # As under sudo -E, with /run read-only too
        guest.run("mkdir own; chown member own; rmmod t6963c-fb")
        run("member", "for name in gpiochip0-20 gpiochip1-20; do "
            "ln -s /victim own/t6963ctl-$name; done")
        pins = "XDG_RUNTIME_DIR=/own t6963ctl -c t6963c-emu text x"
        assert guest.run(pins) == ""
        assert "empty panel" in guest.run(f"mount -rt ramfs none /run; {pins}")
        guest.run("test ! -e /victim")
