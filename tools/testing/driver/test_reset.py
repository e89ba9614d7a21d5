# SPDX-License-Identifier: GPL-2.0-only
"""No circuit on /RESET is held in reset, or driven against its button."""

from contextlib import contextmanager
from dataclasses import replace

import pytest

from harness.pictures import noise
from vm import panel, tool
from vm.panel import DRIVER, OVERLAY_LINE, Panel, fault_command

SMALL = Panel(ram_size=4096).resized(64, 16)
DOTS = noise(1, 64 * 16)
TRANSISTORS = ["transistor", "transistor-rc"]
WIRES = ["wire", "buffer", "pull-up", "wired-rc"]
UNWIRED = ["nothing", "button", "rc"]
# The nodes share their GPIOs, so only one is bound at a time. Each has its
# overlay parameter, and the circuits that it suits.
NODES = {
    "t6963c": ("", [*UNWIRED, *WIRES, *TRANSISTORS]),
    "unwired": ("no_reset", [*UNWIRED, "pull-up", *TRANSISTORS]),
    "inverted": ("invert_reset", TRANSISTORS),
    "push-pull": ("push_pull_reset", [*WIRES, "level-shifter"]),
}
# The pulse takes 2 ms, and the emulator's RC another 35.
PULSE_NS, RISE_NS = 5000000, 35000000
# A level shifter holds the reset of power-up until the GPIO is driven high.
# doctor first spends 52 ms on finding out whether the GPIO rises by itself.
DOCTOR_PROBE_NS = 52000000
WARNING = "the /RESET GPIO stays low"


@pytest.fixture(params=[True, pytest.param(False, marks=pytest.mark.slow)],
                ids=["kept-driven", "made-inputs"])
def hardware(request):
    """Raspberry Pi's and Debian's kernels differ on a released line."""
    return replace(SMALL, persist_outputs=request.param)


@contextmanager
def boot(kernel, hardware, files={}, excused=(), nodes=NODES):
    """The driver is loaded, but bound to no node."""
    first, *others = (f"{hardware.params},node={node},{NODES[node][0]}"
                      for node in nodes)
    with panel.boot(kernel, replace(hardware, params=first),
                    {"dots": panel.xrgb(DOTS), **files}, load=None,
                    extra=[f"{OVERLAY_LINE},{params}" for params in others],
                    excused=excused) as guest:
        guest.run("echo 0 >/sys/bus/platform/drivers_autoprobe; "
                  "modprobe t6963c-fb scrub_ms=0")
        yield guest


def check_safe(kernel, guest, circuit, case, doctor=False):
    guest.run("sleep 1")
    # Under KASAN, the code between the pulse's edges takes milliseconds.
    limit = PULSE_NS * (10 if kernel.name == "debug" else 1)
    limit += RISE_NS * circuit.endswith("rc")
    if doctor and circuit == "level-shifter":
        limit += DOCTOR_PROBE_NS
    assert guest.counters()["longest_reset_ns"] <= limit, (circuit, case)
    assert not guest.violations(), (circuit, case)


def t6963ctl(parameter, command):
    return f"t6963ctl -c t6963c-emu -p {SMALL.params},{parameter} {command}"


def check_circuits(kernel, guest, node):
    for circuit in NODES[node][1]:
        # In one command, so that the RC is still rising at probe
        log = guest.run(
            f"dmesg -c >/dev/null; {fault_command('power-loss 1')}; "
            f"{fault_command(f'circuit {circuit}')}; "
            f"echo {node} >{DRIVER}/bind; fbctl write=dots sync; dmesg")
        assert guest.glass() == DOTS, (circuit, node)
        unused = node == "t6963c" and circuit in ["button", *TRANSISTORS]
        assert (WARNING in log) == unused, (circuit, node)
        assert guest.run(f"cat {DRIVER}/{node}/reset_gpio").strip() == (
            "low" if unused else "none" if node == "unwired" else "used")

        pulses = guest.cost("fbctl blank=4 sync blank=0 sync")
        assert guest.glass() == DOTS, (circuit, node)
        assert pulses["resets"] == (not (
            unused or node == "unwired" or circuit in UNWIRED))

        assert guest.run(f"cat {DRIVER}/{node}/errors; "
                         f"echo {node} >{DRIVER}/unbind") == "0\n"
        check_safe(kernel, guest, circuit, node)


def test_the_driver_is_safe_with_each_circuit(kernel, hardware):
    # Such a kernel puts a proxy in front of each GPIO that two nodes name.
    alone = "CONFIG_GPIO_SHARED=y" in (kernel.kdir / ".config").read_text()
    for nodes in [[node] for node in NODES] if alone else [NODES]:
        with boot(kernel, hardware, nodes=nodes) as guest:
            for node in nodes:
                check_circuits(kernel, guest, node)


def test_info_shows_a_gpio_that_is_given_up(main_kernel):
    """The level shifter's plain overlay line worked up to version 1.2."""
    with boot(main_kernel, SMALL, tool.files(),
              excused={"while_stopped"}) as guest:
        guest.inject("circuit level-shifter")
        for node, line in [("t6963c", "its GPIO stays low, so it is not used"),
                           ("push-pull", "on a GPIO"), ("unwired", "no GPIO")]:
            said = guest.run(f"echo {node} >{DRIVER}/bind; t6963ctl info; "
                             f"echo {node} >{DRIVER}/unbind")
            assert f"\n/RESET: {line}\n" in said and "\nstate: ok\n" in said
            assert ("Add push_pull_reset" in said) == (node == "t6963c")


def test_the_picture_returns_after_suspend_and_a_button(main_kernel):
    with boot(main_kernel, SMALL, excused={"while_stopped"}) as guest:
        guest.inject("circuit transistor-rc")
        guest.run(f"echo t6963c >{DRIVER}/bind; fbctl write=dots sync")
        guest.suspend()
        assert guest.glass() == DOTS
        check_safe(main_kernel, guest, "transistor-rc", "suspend")

        # A button on /RESET itself, held down while the display is unblanked
        guest.run(f"echo t6963c >{DRIVER}/unbind")
        guest.inject("circuit wire")
        guest.run(f"echo t6963c >{DRIVER}/bind; fbctl write=dots sync")
        guest.inject("press")
        guest.run("fbctl blank=4 sync blank=0 sync")
        assert guest.setting("state") == "failed"
        guest.inject("none")
        guest.run("sleep 11")
        assert (guest.setting("state"), guest.glass()) == ("ok", DOTS)


def test_doctor_is_safe_with_each_circuit(main_kernel, hardware, libgpiod):
    with boot(main_kernel, hardware, tool.files(libgpiod)) as guest:
        patterns = set()
        for parameter, circuits in NODES.values():
            for circuit in circuits:
                guest.run(f"{fault_command('power-loss 1')}; "
                          f"{fault_command(f'circuit {circuit}')}; "
                          + t6963ctl(parameter, "doctor"))
                patterns.add(guest.glass())
                check_safe(main_kernel, guest, circuit, parameter, doctor=True)
        pattern, = patterns
        assert pattern[:66] == b"\1" * 65 + b"\0"


@pytest.mark.slow
def test_doctor_is_safe_on_a_running_panel(main_kernel, hardware):
    with boot(main_kernel, hardware, tool.files()) as guest:
        for node, circuit in [("t6963c", "transistor-rc"),
                              ("t6963c", "buffer"), ("unwired", "button")]:
            guest.inject(f"circuit {circuit}")
            guest.run(f"echo {node} >{DRIVER}/bind; fbctl write=dots sync; "
                      f"t6963ctl doctor; {t6963ctl('', 'doctor')}")
            assert guest.glass() == DOTS, circuit
            guest.run(f"echo {node} >{DRIVER}/unbind")
            check_safe(main_kernel, guest, circuit, node)


def test_death_in_a_pulse_ends_the_pulse(main_kernel, libgpiod):
    cases = [("", "wire"), ("", "buffer"), ("", "transistor-rc"),
             ("invert_reset", "transistor"),
             ("push_pull_reset", "level-shifter")]
    with boot(main_kernel, SMALL, tool.files(libgpiod)) as guest:
        for command in "doctor", "clear":
            for parameter, circuit in cases:
                guest.inject(f"circuit {circuit}")
                guest.run("sleep 1")
                guest.inject("kill")
                output = guest.run(f"setsid {t6963ctl(parameter, command)} || "
                                   "echo status $?")
                assert "status 137" in output
                check_safe(main_kernel, guest, circuit, (parameter, command),
                           doctor=command == "doctor")


def test_the_emulator_notices_each_mistake(main_kernel):
    """These are the combinations that the manual warns of."""
    excused = {"while_stopped", "button_short"}
    with boot(main_kernel, SMALL, excused=excused) as guest:
        for node, circuit in [("unwired", "wire"), ("unwired", "buffer"),
                              ("inverted", "pull-up"),
                              ("push-pull", "transistor"),
                              ("t6963c", "level-shifter")]:
            guest.inject(f"circuit {circuit}")
            guest.run(f"echo {node} >{DRIVER}/bind; sleep 1")
            assert guest.counters()["longest_reset_ns"] >= 1e9, circuit
            guest.run(f"echo {node} >{DRIVER}/unbind")

        guest.inject("circuit button")
        guest.run(f"echo push-pull >{DRIVER}/bind")
        assert guest.violations()["button_short"]
