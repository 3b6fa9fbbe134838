"""Board, with no stand-ins."""

import pytest

import tm16sim
from tm16sim import Board, Level

SHOW_12 = [[0x40], [0xC0, 0x06, 0x5B, 0, 0], [0x8A]]


def send_to_tm1640(board, transactions):
    board.write_all(1, 1)
    for transaction in transactions:
        board.write("DIN", 0)
        for bit in [byte >> place & 1 for byte in transaction for place in range(8)] + [0]:
            board.write("CLK", 0)
            board.write("DIN", bit)
            board.write("CLK", 1)
        board.write("DIN", Level.RELEASED)


def test_shows_what_was_sent(tmp_path):
    with Board(panel="seg7x4", write_cost="2us") as board:
        assert board.brightness() is None
        send_to_tm1640(board, SHOW_12)
        assert board.now() == pytest.approx((1 + 3 * 5 + 7 * 24) * 2e-6)
        assert (board.ram(1), board.ram(4), board.brightness()) == (0x5B, None, 2)
        assert board.text() == "12"
        assert board.light(seg=1, grid=1) == 0 < board.light(seg=2, grid=1)
        assert board.json()["verdict"] == "pass"
        assert board.smallest_write_cost() == 400e-9  # CLK is high for one write.
        board.save_vcd(tmp_path / "run.vcd")
        assert "$enddefinitions" in (tmp_path / "run.vcd").read_text()
        board.assert_shows("12  ")
        with pytest.raises(AssertionError, match='expected "13  "'):
            board.assert_shows("13  ")


def test_a_block_fails_on_bad_timing_and_on_silence():
    with pytest.raises(AssertionError, match="error clk-high"), Board(write_cost="399ns") as board:
        send_to_tm1640(board, SHOW_12)
    with pytest.raises(AssertionError, match="no-traffic"), Board():
        pass


def test_only_the_rules_that_a_test_names_are_excused():
    board = Board(write_cost="100ns")
    send_to_tm1640(board, SHOW_12)
    with pytest.raises(AssertionError, match="nothing broke no-traffic"):
        board.assert_breaks("no-traffic")
    board.assert_breaks("clk-high")
    with pytest.raises(AssertionError, match="error clk-low"):
        board.finish()
    board.assert_breaks(*board.findings("error"))
    board.finish()


def test_every_display_must_pass():
    board = Board(display=["left,CLK=1,DIN=2", "right,CLK=3,DIN=4"], write_cost="1us")
    send_to_tm1640(board.display("left"), SHOW_12)
    board.display("left").assert_passes()
    assert board.findings("error") == ["no-traffic"]
    with pytest.raises(AssertionError, match="left pass, right fail"):
        board.finish()


@pytest.mark.parametrize("call, message", [
    (lambda: Board(chips="tm1637"), "unknown option"),
    (lambda: Board(chip="tm1637\0"), "NUL"),
    (lambda: Board().write("CLK", 0x06 & 2), "2 is no level"),
    (lambda: Board().write("SCL", 1), "is no line"),
    (lambda: Board().findings("errors"), "there are error, undecided, warning, note"),
    (lambda: Board().assert_breaks("clk-hihg"), "clk-high"),
    (lambda: Board().assert_breaks(), "name a rule"),
    (lambda: Board().assert_shows(1234), "expected str, not the int 1234"),
    (lambda: Board().assert_shows("12", 1), "expected str"),
    (lambda: Board().assert_breaks(1), "expected str"),
    (lambda: Board().press(1), "expected str"),
    (lambda: Board().text(0), "expected str"),
    (lambda: Board().display(1), "expected str"),
    (lambda: Board().set(3, 0), "expected str"),
    (lambda: Board().ram(None), "expected int"),
    (lambda: Board().light("1", 1), "expected int"),
    (lambda: Board().ram(2**32), "out of range"),
    (lambda: Board().wait(-1e30), "negative"),
    (lambda: Board().wait(2**64 / 1e12), "100 days"),
    (lambda: tm16sim.Mcu("arduino", "CLK=4,DIO=5"), "there are micropython"),
    (lambda: tm16sim.Mcu("micropython"), "needs its pins"),
    (lambda: tm16sim.Mcu("micropython", "CLK=4,DIO=data"), "is no pin"),
])
def test_refuses(call, message):
    with pytest.raises(tm16sim.Error, match=message):
        call()


def test_a_refusal_that_the_driver_swallows_still_fails():
    board = Board(write_cost="1us")
    send_to_tm1640(board, SHOW_12)
    with pytest.raises(tm16sim.Error):
        board.write_pin("Q", 1)
    with pytest.raises(tm16sim.Error, match="is no pin"):
        board.finish()
