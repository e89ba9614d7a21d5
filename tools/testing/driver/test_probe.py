# SPDX-License-Identifier: GPL-2.0-only
"""A panel that gets no driver gets a message that says why."""

from vm import panel, tool
from vm.panel import Panel

DATA = panel.data_gpios()
WR = "wr-gpios = <&gpio 6 1>;"
SER = "ser-gpios = <&gpio 9 0>; srclk-gpios = <&gpio 10 0>;"
SHIFTER = f"{SER} rclk-gpios = <&gpio 11 0>;"
# The reason for each node's refusal, and its properties besides C/D
NODES = {
    "data-gpios has 7 pins, must have 8": panel.data_gpios(7) + WR,
    "one of wr-gpios and ce-gpios is required": DATA,
    "toshiba,ram-size is 4096, must be 5120 to 65536":
        f"{DATA} {WR} toshiba,font-width = <6>; toshiba,ram-size = <4096>;",
    "requires all of ser-gpios, srclk-gpios and rclk-gpios": SER + WR,
    "ser-gpios and data-gpios exclude each other": SHIFTER + DATA + WR,
    "a 74HC595 cannot be read": f"{SHIFTER} {WR} rd-gpios = <&gpio 4 1>;",
    "toshiba,lsb-first requires ser-gpios": f"{DATA} {WR} toshiba,lsb-first;",
    "srclk-gpios and rclk-gpios both use GPIO 10":
        f"{SER} {WR} rclk-gpios = <&gpio 10 0>;",
    "wr-gpios and data-gpios both use GPIO 27":
        f"{DATA} wr-gpios = <&gpio 27 1>;",
}


def test_probe_names_the_cause(main_kernel):
    reasons = {f"bad{n}": reason for n, reason in enumerate(NODES)}
    source = "/dts-v1/; /plugin/;" + "".join(
        f"""&{{/}} {{ {name} {{ compatible = "toshiba,t6963c";
            cd-gpios = <&gpio 16 0>; {NODES[reason]} }}; }};"""
        for name, reason in reasons.items())
    reasons["t6963c"] = "reset-gpios and rclk-gpios both use GPIO 17"

    with panel.boot(main_kernel, Panel("ser=4,srclk=7,rclk=17"),
                    extra=[source]) as guest:
        log = guest.dmesg().splitlines()
        for name, reason in reasons.items():
            line, = (line for line in log
                     if f"t6963c-fb {name}: error" in line)
            assert reason in line
        assert "t6963c" not in guest.run("cat /proc/fb")
        assert guest.counters()["requested"] == 0


def test_the_tool_names_a_missing_module_and_the_cure(main_kernel):
    release = main_kernel.release
    modules = f"/lib/modules/{release}"
    missing = f"the overlay is loaded, but Linux {release} has no module"
    small = Panel().resized(64, 16)

    def cure():
        said = {guest.run(f"! t6963ctl {command}").partition("To test")[0]
                for command in ("info", "-d /dev/fb-t6963c info", "doctor")}
        assert len(said) == 1 and missing in (advice := said.pop())
        return [line.partition("#")[0].strip()
                for line in advice.splitlines()[2:]]

    with panel.boot(main_kernel, small, tool.files(), load=None) as guest:
        assert "the driver is not loaded: run 'sudo modprobe t6963c-fb'" in (
            guest.run("! t6963ctl info"))

        guest.run(f"mv {modules}/t6963c-fb.ko /")
        headers = f"sudo apt install linux-headers-{release}"
        modprobe = "sudo modprobe t6963c-fb"
        assert cure() == [headers, "sudo make install", modprobe]
        guest.run("mkdir -p /var/lib/dkms/t6963c-fb; "
                  f"sed -i /^t6963c-fb/d {modules}/modules.dep")
        assert cure() == [headers, "sudo dkms autoinstall", modprobe]
        guest.run(f"mkdir {modules}/build; touch {modules}/build/Makefile")
        assert cure() == ["sudo dkms autoinstall", modprobe]
        assert guest.counters()["writes"] == 0

        said = guest.run(f"t6963ctl -c t6963c-emu -p {small.params} doctor")
        assert missing in said and "no GPIO is stuck" in said

        guest.run("insmod /t6963c-fb.ko")
        assert "state: ok" in guest.run("t6963ctl info")
        assert "no panel called other" in guest.run("! t6963ctl -d other info")
