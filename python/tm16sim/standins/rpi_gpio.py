"""`RPi.GPIO`, on a 40-pin header. The board is wired by BCM numbers, whatever the mode."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..board import Level
from .cpu import Gpio, running

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
VERSION = "0.7.1"
RPI_REVISION = 3

_PULLS = {PUD_OFF: Level.RELEASED, PUD_DOWN: Level.PULLED_DOWN, PUD_UP: Level.PULLED_UP}
_GPIO_COUNT = 54
_GPIO_ON_HEADER_PIN = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23,
                       18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 29: 5, 31: 6, 32: 12,
                       33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}

_Several = int | Sequence[int]


@dataclass
class _State:
    mode: int | None = None
    set_up: dict[str, Gpio] = field(default_factory=dict)


def _state() -> _State:
    return running().state(_State)


def _each(numbers: _Several) -> Sequence[int]:
    return [numbers] if isinstance(numbers, int) else numbers


def _gpio(channel: int) -> Gpio:
    if getmode() is None:
        raise RuntimeError("choose the pin numbering first, with GPIO.setmode()")
    number = channel if getmode() == BCM else _GPIO_ON_HEADER_PIN.get(channel)
    if number not in range(_GPIO_COUNT):
        raise ValueError(f"channel {channel!r} is invalid on a Raspberry Pi")
    return running().gpio(str(number))


def setmode(mode: int) -> None:
    if mode not in (BOARD, BCM) or getmode() not in (None, mode):
        raise ValueError("the mode is invalid, or a different one has been set")
    _state().mode = mode


def getmode() -> int | None:
    return _state().mode


def setwarnings(state: bool) -> None:
    pass


def setup(channel: _Several, direction: int, pull_up_down: int = PUD_OFF,
          initial: int = -1) -> None:
    if direction not in (IN, OUT) or pull_up_down not in _PULLS:
        raise ValueError("the direction or pull_up_down is invalid")
    if (pull_up_down != PUD_OFF) if direction == OUT else (initial != -1):
        raise ValueError("pull_up_down is only for inputs, and initial only for outputs")
    for gpio in map(_gpio, _each(channel)):
        _state().set_up[gpio.name] = gpio
        gpio.is_output, gpio.pull = direction == OUT, _PULLS[pull_up_down]
        gpio.write(initial if initial in (LOW, HIGH) else None)


def output(channel: _Several, value: _Several) -> None:
    """Several channels are set in turn, with no time between them."""
    gpios = [_gpio(number) for number in _each(channel)]
    values = [value] * len(gpios) if isinstance(value, int) else value
    if len(values) != len(gpios):
        raise RuntimeError("there must be as many values as channels")
    if not all(gpio.is_output for gpio in gpios):
        raise RuntimeError(f"channel {channel} has not been set up as an output")
    running().write_in_turn(list(zip(gpios, values)))


def input(channel: int) -> int:
    gpio = _gpio(channel)
    if gpio.name not in _state().set_up:
        raise RuntimeError(f"channel {channel} has not been set up")
    return gpio.read()


def gpio_function(channel: int) -> int:
    return OUT if _gpio(channel).is_output else IN


def cleanup(channel: _Several | None = None) -> None:
    state = _state()
    for gpio in list(state.set_up.values() if channel is None else map(_gpio, _each(channel))):
        if state.set_up.pop(gpio.name, None):
            gpio.reset()
    if channel is None:
        state.mode = None
