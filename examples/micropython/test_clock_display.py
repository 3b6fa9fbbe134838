import unittest

import machine
import tm16sim
import utime
from clock_display import ClockDisplay


def display_on(**options):
    machine.board = tm16sim.Board(write_cost="2us", **options)
    machine.wiring = {4: tm16sim.CLK, 5: tm16sim.DIN}
    return ClockDisplay(clk=4, dio=5)


class ClockDisplayTest(unittest.TestCase):
    def test_shows_the_time(self):
        display_on(chip="tm1637", panel="tm1637-clock").show(12, 34)
        machine.board.assert_shows("12:34")
        machine.board.assert_passes()
        with self.assertRaisesRegex(AssertionError, 'expected "12:35"'):
            machine.board.assert_shows("12:35")

    def test_reads_a_key(self):
        display = display_on(chip="tm1637")
        machine.board.press("K2:SEG3")
        utime.sleep_ms(10)
        self.assertEqual(display.key_code(), 0xED)

    def test_notices_a_chip_that_does_not_acknowledge(self):
        with self.assertRaisesRegex(OSError, "no ACK"):
            display_on(chip="tm1640").show(12, 34)
