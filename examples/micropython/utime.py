"""Stands in for MicroPython's delays."""

import machine


def sleep_us(time: int) -> None:
    machine.board.wait_us(time)


def sleep_ms(time: int) -> None:
    sleep_us(1000 * time)
