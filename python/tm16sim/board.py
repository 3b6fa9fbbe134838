"""A display board whose pins a driver writes. Times are in seconds."""

import ctypes
import enum
import json
import os
from collections.abc import Sequence
from types import TracebackType
from typing import Any, Literal, TypeVar

from .library import Error, Handle

Option = str | int | float | bool | os.PathLike[str] | Sequence[str]
Line = Literal["CLK", "DIN", "DIO", "STB"]
AnyBoard = TypeVar("AnyBoard", bound="Board")

PS_PER_SECOND = 10**12
_LINES = {"CLK": 0, "DIN": 1, "DIO": 1, "STB": 2}
_SEVERITIES = ("error", "undecided", "warning", "note")


class Level(enum.IntEnum):
    """What the MCU does to a pin. 0 and 1 serve for the first two."""

    LOW = 0
    HIGH = 1
    RELEASED = 2
    PULLED_UP = 5
    PULLED_DOWN = 6


def _level(level: int) -> int:
    """A masked bit such as `byte & 2` must not pass for RELEASED."""
    if not isinstance(level, Level) and level not in (0, 1):
        raise Error(f"{level!r} is no level; write 0, 1 or a Level")
    return int(level)


def _line(line: Line) -> int:
    if line not in _LINES:
        raise Error(f"{line!r} is no line; there are {', '.join(_LINES)}")
    return _LINES[line]


def option_texts(value: Option) -> list[str]:
    if isinstance(value, bool):
        return ["yes" if value else "no"]
    return list(map(str, value)) if isinstance(value, (list, tuple)) else [str(value)]


class Display:
    """One display, or all those of a board.

    Asking what it shows or how it was driven first lets two frames pass, so ask between updates.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def write(self, line: Line, level: int) -> None:
        """Lets the write cost pass, and then sets a line of the bus."""
        self._handle.call("write", _line(line), _level(level))

    def write_all(self, clk: int, din: int, stb: int = Level.RELEASED) -> None:
        self._handle.call("write_all", *map(_level, (clk, din, stb)))

    def read(self, line: Line) -> int:
        return self._handle.integer("read", _line(line))

    def press(self, key: str) -> None:
        """Takes "S1", "K1:SEG3" or "right.S1". A chip sees it within 10 ms; a TM1650, 50 ms."""
        self._handle.call("set_key", key, 1)

    def release(self, key: str) -> None:
        self._handle.call("set_key", key, 0)

    def ram(self, address: int) -> int | None:
        """None if it was never written."""
        byte = self._handle.integer("ram", address)
        return None if byte < 0 else byte

    def brightness(self) -> int | None:
        """0 to 7, or None while the display is off."""
        brightness = self._handle.integer("brightness")
        return None if brightness < 0 else brightness

    def text(self, part: str | None = None) -> str:
        """What a part of the panel shows, or all its digits."""
        return self._handle.text("text", part)

    def light(self, seg: int, grid: int) -> float:
        """The share of a frame in which one LED is lit."""
        return self._handle.real("light", seg, grid)

    def drawing(self) -> str:
        return self._handle.text("report", "panel")

    def report(self, verbose: bool = False) -> str:
        return self._handle.text("report", "verbose" if verbose else "text")

    def json(self) -> dict[str, Any]:
        """The report of `tm16sim check --format json`."""
        report: dict[str, Any] = json.loads(self._handle.text("report", "json"))
        return report

    def findings(self, *severities: str) -> list[str]:
        """The ids of the rules that were broken, or of those with a severity such as "warning"."""
        for severity in severities:
            if severity not in _SEVERITIES:
                raise Error(f"{severity!r} is no severity; there are {', '.join(_SEVERITIES)}")
        rules = self._handle.text("findings").split()
        if not rules or not severities:
            return rules
        report = self.json()
        return list(dict.fromkeys(
            finding["rule"] for display in report.get("displays", [report])
            for finding in display["findings"] if finding["severity"] in severities))

    def smallest_write_cost(self) -> float | None:
        """The smallest with which this run would keep the timing limits, if there is one."""
        cost = ctypes.c_int64()
        no_cost = self._handle.call("smallest_write_cost", ctypes.byref(cost))
        return None if no_cost else cost.value / PS_PER_SECOND

    def save_vcd(self, path: str | os.PathLike[str]) -> None:
        """Saves the MCU's side of the bus, for `tm16sim check`, `sweep` and `lab`."""
        self._handle.call("save_vcd", os.fsdecode(path))

    def assert_shows(self, text: str, part: str | None = None) -> None:
        """Compares segments, so "5" and "S" are equal."""
        __tracebackhide__ = True
        if mismatch := self._handle.call("expect", part, text):
            raise AssertionError(mismatch)

    def assert_passes(self) -> None:
        """The traffic so far kept to the datasheet, and there was some."""
        __tracebackhide__ = True
        if report := self._handle.call("check"):
            raise AssertionError("the display does not pass\n" + report)


class Board(Display):
    """Takes the library's options, as in Board(chip="tm1637", write_cost="2us").

    A list repeats an option. A `with` block calls finish() at its end.
    """

    def __init__(self, **options: Option) -> None:
        super().__init__(Handle())
        self._expected_rules: set[str] = set()
        for name, value in options.items():
            for text in option_texts(value):
                self._handle.call("set_option", name, text)
        self._handle.call("power_on")

    def __enter__(self: AnyBoard) -> AnyBoard:
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None,
                 traceback: TracebackType | None) -> None:
        __tracebackhide__ = True
        if kind is None:
            self.finish()

    def display(self, name: str) -> Display:
        return Display(Handle(self._handle, name))

    def now(self) -> float:
        return self._handle.now_ps() / PS_PER_SECOND

    def wait(self, seconds: float) -> None:
        self._handle.wait_ps(round(seconds * PS_PER_SECOND))

    def set(self, target: str, value: str | int) -> None:
        """Changes an input now: "3" to 0, "A0" to "2.5V", or "clock.time" to "12:34"."""
        self._handle.call("set_input", target, str(int(value) if isinstance(value, int) else value))

    def write_pin(self, pin: str | int, level: int) -> None:
        """Sets a pin of the MCU, and so any display's line or device that is on it."""
        self._handle.call("write_pin", str(pin), _level(level))

    def read_pin(self, pin: str | int) -> int:
        return self._handle.integer("read_pin", str(pin))

    def assert_breaks(self, *rules: str) -> None:
        """The traffic broke each of these rules, as the test meant. finish() then excuses them."""
        __tracebackhide__ = True
        if not rules:
            raise Error('name a rule, such as "clk-high"')
        if kept := [rule for rule in rules if not self._count(rule)]:
            raise AssertionError(f"nothing broke {', '.join(kept)}\n{self.report()}")
        self._expected_rules.update(rules)

    def finish(self) -> None:
        """Fails unless the run passes, but for the rules given to assert_breaks()."""
        __tracebackhide__ = True
        expected = self._expected_rules
        if not expected or not expected.issuperset(self.findings("error", "undecided")):
            self.assert_passes()

    def _count(self, rule: str) -> int:
        count = ctypes.c_uint64()
        self._handle.call("count", rule, ctypes.byref(count))
        return count.value
