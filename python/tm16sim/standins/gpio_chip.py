"""Linux's GPIO character device, which both versions of gpiod use. There is one chip."""

import errno
import os
from collections.abc import Sequence
from dataclasses import dataclass

from ..board import Level
from .cpu import Drive, Gpio, running

NAME = "gpiochip0"
PATH = "/dev/" + NAME
LABEL = "pinctrl-bcm2711"
LINE_NAMES = [f"GPIO{offset}" for offset in range(58)]


def os_error(number: int) -> OSError:
    return OSError(number, os.strerror(number))


def is_chip(name: str) -> bool:
    """Any number will do, as a Raspberry Pi 5's header has been both gpiochip4 and gpiochip0."""
    return name.removeprefix("/dev/").removeprefix("gpiochip").isdigit()


@dataclass(frozen=True)
class Settings:
    """None leaves a setting as it is."""

    is_output: bool | None
    drive: Drive
    pull: Level | None
    is_active_low: bool
    is_active: bool


class Request:
    """Lines that one user holds, by offset. A line keeps its level after its release."""

    def __init__(self, settings: dict[int, Settings]) -> None:
        self._cpu = running()
        self._gpios = {offset: self._cpu.gpio(offset) for offset in settings}
        if any(gpio.is_claimed for gpio in self._gpios.values()):
            raise os_error(errno.EBUSY)
        self._is_active_low: dict[int, bool] = {}
        self.configure(settings)
        for gpio in self._gpios.values():
            gpio.is_claimed = True

    def configure(self, settings: dict[int, Settings]) -> None:
        """The kernel sets up each line in the order of the request, so each costs a write."""
        if not settings.keys() <= self._gpios.keys():
            raise os_error(errno.EINVAL)
        for offset, gpio in self._gpios.items():
            if (line := settings.get(offset)) is None:
                continue
            if line.drive != Drive.PUSH_PULL and not line.is_output:
                raise os_error(errno.EINVAL)
            self._is_active_low[offset] = line.is_active_low
            if line.is_output is not None:
                gpio.is_output, gpio.drive = line.is_output, line.drive
            if line.pull is not None:
                gpio.pull = line.pull
            gpio.write(line.is_active != line.is_active_low if line.is_output else None)

    def get(self, offset: int) -> bool:
        return bool(self._gpio(offset).read()) != self._is_active_low[offset]

    def set(self, values: Sequence[tuple[int, bool]]) -> None:
        """The kernel is given one bitmask, so the lines have no order."""
        if not all(self._gpio(offset).is_output for offset, _ in values):
            raise os_error(errno.EPERM)
        levels = {}
        for offset, is_active in values:
            gpio = self._gpios[offset]
            levels[gpio.name] = gpio.latch(is_active != self._is_active_low[offset])
        self._cpu.write(levels)

    def release(self) -> None:
        while self._gpios:
            self._gpios.popitem()[1].is_claimed = False

    def _gpio(self, offset: int) -> Gpio:
        if offset not in self._gpios:
            raise os_error(errno.EINVAL)
        return self._gpios[offset]
