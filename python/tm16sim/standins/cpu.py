"""The pretend CPU that every stand-in shares: its pins and its time, in picoseconds."""

import datetime
import enum
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import Any, NoReturn, TypeVar

from ..board import PS_PER_SECOND as SECOND
from ..board import Level
from ..library import Error, Handle
from .unwinder import Unwinder

__all__ = ["MS", "NS", "SECOND", "US", "Cpu", "Drive", "Gpio", "is_running", "running"]

NS, US, MS = 10**3, 10**6, 10**9

# A driver may read its display's reply a few times over, and that must not count as a delay.
_LOOKS_THAT_TAKE_NO_TIME = 3
_LONGEST_WAIT_FOR_A_PIN = 60 * SECOND
_PAUSE_BETWEEN_UPDATES = 2 * MS  # Longer than any pause inside a transaction.
_SPARE_PIN = 255
_LONGEST_SPIN = 5.0  # Seconds of the PC's processor.
_MOST_CALLS_IN_CLEAN_UP = 20  # After these, a program is taken to be catching _TimeIsUp in a loop.

State = TypeVar("State")
_running: "Cpu | None" = None


class Drive(enum.Enum):
    PUSH_PULL = enum.auto()
    OPEN_DRAIN = enum.auto()
    OPEN_SOURCE = enum.auto()


class _TimeIsUp(BaseException):
    """Not an Exception, so that a program's own handlers let it through."""


@dataclass
class Gpio:
    """One pin's settings. The wire follows them at write()."""

    cpu: "Cpu"
    name: str
    is_output: bool = False
    is_high: bool = False
    drive: Drive = Drive.PUSH_PULL
    pull: Level = Level.RELEASED
    is_claimed: bool = False

    def write(self, value: object = None) -> None:
        self.cpu.write({self.name: self.latch(value)})

    def latch(self, value: object) -> Level:
        """Gives the level that the wire is to have."""
        if value is not None:
            self.is_high = bool(value)
        lets_go = Drive.OPEN_DRAIN if self.is_high else Drive.OPEN_SOURCE
        is_driven = self.is_output and self.drive != lets_go
        return Level(self.is_high) if is_driven else self.pull

    def read(self) -> int:
        return self.cpu.read(self.name)

    def reset(self) -> None:
        self.is_output, self.drive, self.pull = False, Drive.PUSH_PULL, Level.RELEASED
        self.is_claimed = False
        self.write()


class Cpu:
    def __init__(self, board: Handle, pin_names: Mapping[str, int],
                 start: datetime.datetime) -> None:
        self.board = board
        self.start = start
        self.written_pins: dict[str, None] = {}  # In order.
        self.fault = ""  # Kept, as the driver may swallow the exception.
        self._pin_names = {"LED": _SPARE_PIN, **pin_names}
        self._gpios: dict[str, Gpio] = {}
        self._states: dict[type, Any] = {}
        self._thread: int | None = None
        self._levels_read: dict[str, int] = {}
        self._deadline: int | None = None
        self._times_told_to_leave = 0
        self._was_used = False
        self._caller: FrameType | None = None
        self._unwinder: Unwinder | None = None
        self._end_polling()
        self._pause = 0

    @contextmanager
    def switched_on(self) -> Iterator[None]:
        global _running
        if _running:
            raise Error("only one Mcu can run at a time; give it all the displays")
        _running, self._thread = self, threading.get_ident()
        try:
            yield
        finally:
            _running = self._thread = None

    def is_on_this_thread(self) -> bool:
        return self._thread == threading.get_ident()

    def state(self, kind: type[State]) -> State:
        """What a stand-in module would keep in globals, which must not outlast the test."""
        if kind not in self._states:
            self._states[kind] = kind()
        state: State = self._states[kind]
        return state

    # ---- Pins ----

    def require_pin(self, name: str) -> None:
        self.board.real("read_volts", name)  # The one question about a pin that is not judged.

    def gpio(self, pin: int | str) -> Gpio:
        name = str(self._pin_names.get(str(pin), pin))
        if name not in self._gpios:
            self.require_pin(name)
            self._gpios[name] = Gpio(self, name)
        return self._gpios[name]

    def write(self, levels: Mapping[str, Level]) -> None:
        """The pins change at one instant."""
        self._require_power()
        self._leave_if_time_is_up()
        self.written_pins.update(dict.fromkeys(levels))
        self._end_polling()
        self._pause = 0
        self.board.write_pins(levels)

    def write_in_turn(self, values: Sequence[tuple[Gpio, object]]) -> None:
        """One call of the driver's costs one write, however many pins it sets."""
        for gpio, value in values[:1]:
            gpio.write(value)
        if values[1:]:
            with self.at_no_cost():
                for gpio, value in values[1:]:
                    gpio.write(value)

    def read(self, pin: str) -> int:
        self._look()
        if self._polled > _LONGEST_WAIT_FOR_A_PIN and not (self._deadline or self._reads_clock):
            self._fail(f"the driver has waited a minute for pin {pin} to change")
        level = self.board.integer("read_pin", pin)
        if self._levels_read.setdefault(pin, level) != level:
            self._levels_read[pin] = level
            self._end_polling()
        return level

    @contextmanager
    def at_no_cost(self) -> Iterator[None]:
        """For pins that a hardware unit or the kernel moves, and not the interpreter."""
        self.board.call("set_by_unit", 1)
        try:
            yield
        finally:
            self.board.call("set_by_unit", 0)

    # ---- Time ----

    def sleep(self, time: int) -> None:
        if time <= 0:
            return self._look()
        self._require_power()
        self._end_polling()
        self._wait(time)

    def uptime(self) -> int:
        self._look()
        self._reads_clock = True
        return self.board.now_ps()

    def run(self, program: Callable[[], object], time: int) -> None:
        self._require_power()
        self._deadline = self.board.now_ps() + max(time, 1)
        self._pause = 0
        self._caller = sys._getframe()
        try:
            with self._watched():
                program()
        except _TimeIsUp:
            pass
        finally:
            if self._unwinder:
                self._unwinder.close()
            self._deadline = self._caller = self._unwinder = None
            self._times_told_to_leave = 0
            self._end_polling()
        if self.fault:
            raise AssertionError(self.fault)

    @contextmanager
    def _watched(self) -> Iterator[None]:
        """A loop that touches no pin or clock takes no time, so no deadline can end it."""
        if threading.current_thread() is not threading.main_thread():
            yield  # No signal would reach it.
            return
        old_handler = signal.signal(signal.SIGVTALRM, self._leave_if_spinning)
        old_timer = signal.setitimer(signal.ITIMER_VIRTUAL, _LONGEST_SPIN, _LONGEST_SPIN)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, *old_timer)
            signal.signal(signal.SIGVTALRM, old_handler or signal.SIG_DFL)

    def _leave_if_spinning(self, number: int, frame: FrameType | None) -> None:
        if self._was_used or self._unwinder or frame is None:
            self._was_used = False
            return
        self.fault = (f"the program spins near {frame.f_code.co_filename}:{frame.f_lineno}, and "
                      "touches no pin or clock: it needs a sleep, or an `except` hides an error")
        self._unwinder = Unwinder(self._caller, _TimeIsUp)
        self._leave()

    def _look(self) -> None:
        """A loop that only looks moves time on, in steps that grow so that a long one ends."""
        self._require_power()
        self._looks += 1
        if self._looks > _LOOKS_THAT_TAKE_NO_TIME:
            step = max(US, self._polled // 1000)
            self._polled += step
            self._wait(step)

    def _end_polling(self) -> None:
        self._looks = self._polled = 0
        self._reads_clock = False

    def _wait(self, time: int) -> None:
        if self._deadline is not None:
            time = min(time, max(self._deadline - self.board.now_ps(), _PAUSE_BETWEEN_UPDATES))
        self.board.wait_ps(time)
        self._pause += time
        self._leave_if_time_is_up()

    def _leave_if_time_is_up(self) -> None:
        if self._deadline is None:
            return
        grace = 0 if self._pause >= _PAUSE_BETWEEN_UPDATES else SECOND
        if self.board.now_ps() >= self._deadline + grace:
            self._leave()

    def _leave(self) -> NoReturn:
        self._times_told_to_leave += 1
        if self._times_told_to_leave > _MOST_CALLS_IN_CLEAN_UP and not self._unwinder:
            self._unwinder = Unwinder(self._caller, _TimeIsUp)
        raise _TimeIsUp

    def _require_power(self) -> None:
        self._was_used = True
        if self._thread is None:
            raise Error("this Mcu is not running: its test or `with` block has ended or not begun")
        if not self.is_on_this_thread():
            self._fail("another thread used a pin, and simulated time has only one thread")
        if self._times_told_to_leave:
            self._leave()

    def _fail(self, reason: str) -> NoReturn:
        self.fault = reason
        raise AssertionError(reason)


def is_running() -> bool:
    return _running is not None and _running.is_on_this_thread()


def running() -> Cpu:
    if _running is None:
        raise Error("no Mcu is running; import the driver inside the test, after making one")
    return _running
