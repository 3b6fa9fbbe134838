"""Stands in for MicroPython's machine.Pin. A test sets `board` and `wiring`."""

import tm16sim

board: tm16sim.Board
wiring: dict[int, int] = {}  # From the MCU's pin number to tm16sim.CLK, DIN or STB.


class Pin:
    IN, OUT, OPEN_DRAIN = range(3)

    def __init__(self, number: int, mode: int, value: int = 0) -> None:
        self._pin = wiring[number]
        self._mode = mode
        self.value(value)

    def value(self, level: int | None = None) -> int:
        if level is not None:
            released = self._mode == Pin.IN or (self._mode == Pin.OPEN_DRAIN and level)
            board.write(self._pin, tm16sim.RELEASED if released else int(bool(level)))
        return board.read(self._pin)
