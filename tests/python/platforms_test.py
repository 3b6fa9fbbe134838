"""One TM1637 driver on each platform's pins, and what is special to each."""

import errno
from contextlib import closing

import pytest

import tm16sim
from tm16sim import Mcu

PINS = "CLK=4,DIO=17"


# Each gives functions that set CLK, set DIO as an open drain, and read DIO.

def micropython():
    from machine import Pin
    dio = Pin(17, Pin.OPEN_DRAIN, Pin.PULL_UP, value=1)
    return Pin(4, Pin.OUT, value=1), dio.value, dio


def circuitpython():
    import board
    from digitalio import DigitalInOut, Pull
    clk, dio = DigitalInOut(board.GP4), DigitalInOut(board.D17)
    clk.switch_to_output(True)
    return (lambda level: setattr(clk, "value", level),
            lambda level: dio.switch_to_input(Pull.UP) if level else dio.switch_to_output(),
            lambda: dio.value)


def rpi_gpio():
    import RPi.GPIO as GPIO
    GPIO.setmode(GPIO.BOARD)
    GPIO.setup(7, GPIO.OUT, initial=GPIO.HIGH)
    return (lambda level: GPIO.output(7, level),
            lambda level: GPIO.setup(11, *[GPIO.IN, GPIO.PUD_UP] if level else [GPIO.OUT]),
            lambda: GPIO.input(11))


def gpiod_v1():
    import gpiod
    clk, dio = gpiod.Chip("gpiochip0").get_lines([4, 17])
    clk.request("test", gpiod.LINE_REQ_DIR_OUT, gpiod.LINE_REQ_FLAG_ACTIVE_LOW)
    dio.request("test", gpiod.LINE_REQ_DIR_OUT, default_vals=[1],
                flags=gpiod.LINE_REQ_FLAG_OPEN_DRAIN | gpiod.LINE_REQ_FLAG_BIAS_PULL_UP)
    return lambda level: clk.set_value(not level), dio.set_value, dio.get_value


def gpiod_v2():
    import gpiod
    from gpiod.line import Bias, Direction, Drive, Value
    lines = gpiod.request_lines("/dev/gpiochip0", {
        "GPIO4": gpiod.LineSettings(Direction.OUTPUT, active_low=True),
        (17,): gpiod.LineSettings(Direction.OUTPUT, bias=Bias.PULL_UP, drive=Drive.OPEN_DRAIN),
    }, output_values={17: Value.ACTIVE})
    return (lambda level: lines.set_value(4, Value(not level)),
            lambda level: lines.set_value(17, Value(level)), lambda: bool(lines.get_value(17)))


OPENERS = {"micropython": micropython, "circuitpython": circuitpython, "RPi.GPIO": rpi_gpio,
           "gpiod-v1": gpiod_v1, "gpiod-v2": gpiod_v2}


def transfer(pins, *transaction):
    """Gives the last byte as it was on the wire."""
    set_clk, set_dio, read_dio = pins

    def clock(bit):
        set_clk(0)
        set_dio(bit)
        set_clk(1)
        return read_dio()

    set_dio(0)
    for byte in transaction:
        seen = sum(clock(byte >> place & 1) << place for place in range(8))
        assert not clock(1), "no ACK"
    clock(0)
    set_dio(1)
    return seen


@pytest.mark.parametrize("platform", OPENERS)
def test_a_driver_writes_digits_and_reads_a_key(platform):
    with Mcu(platform, PINS, chip="tm1637", panel="seg7x2", pull_ups=False,
             write_cost="2us") as mcu:
        pins = OPENERS[platform]()
        for transaction in [0x40], [0xC0, 0x66, 0x5B], [0x8F]:
            transfer(pins, *transaction)
        mcu.assert_shows("42")
        mcu.press("K2:SEG3")
        mcu.wait(0.01)
        assert transfer(pins, 0x42, 0xFF) == 0xED
        assert mcu.findings("warning") == []


@pytest.mark.parametrize("platform", OPENERS)
def test_a_driver_that_is_too_fast_fails(platform):
    with pytest.raises(AssertionError, match="(?s)Only pin writes and sleeps.*error clk-high"):
        with Mcu(platform, PINS, chip="tm1637", write_cost="350ns"):
            transfer(OPENERS[platform](), 0x40)


def test_a_write_costs_a_microsecond_and_one_call_is_one_write(idle_mcu):
    mcu = idle_mcu("RPi.GPIO")
    from RPi import GPIO
    GPIO.setmode(GPIO.BCM)
    GPIO.setup([20, 21], GPIO.OUT)
    GPIO.output([20, 21], (1, 0))
    assert (mcu.now(), mcu.read_pin(20), mcu.read_pin(21)) == (3e-6, 1, 0)


def test_a_button_works_against_either_resistor(idle_mcu):
    mcu = idle_mcu("micropython", device=["button,name=a,PIN=2", "button,name=b,PIN=3,to=VCC"])
    from machine import Pin
    a, b = Pin(2, Pin.IN, Pin.PULL_UP), Pin(3, Pin.IN, Pin.PULL_DOWN)
    assert (a(), b()) == (1, 0)
    mcu.set("a", True)
    mcu.set("b", True)
    assert (a(), b()) == (0, 1)


@pytest.mark.parametrize("clock_pins", ["", ",SCL=4,SDA=17"])
def test_i2c_reaches_a_tm1650_and_a_clock_chip(clock_pins):
    with Mcu("micropython", PINS, chip="tm1650", device="ds1307,time=12:34:56" + clock_pins) as mcu:
        from machine import I2C, Pin
        i2c = I2C(0, scl=Pin(4), sda=Pin(17), freq=100_000)
        for digit, segments in enumerate(b"\x06\x5b\x4f\x66"):
            assert i2c.writeto(0x34 + digit, bytes([segments])) == 1
        i2c.writeto(0x24, b"\x01")
        mcu.assert_shows("1234")
        assert i2c.readfrom_mem(0x68, 1, 2) == b"\x34\x12"
        with pytest.raises(OSError, match="0x50"):
            i2c.writeto(0x50, b"\0")


def test_circuitpython_refuses_what_the_real_one_does(idle_mcu):
    idle_mcu("circuitpython", pin_names={"SCL": 4})
    import board
    import digitalio
    with digitalio.DigitalInOut(board.SCL) as pin:
        with pytest.raises(AttributeError, match="OUTPUT"):
            pin.value = True
        with pytest.raises(ValueError, match="in use"):
            digitalio.DigitalInOut(board.SCL)
    assert digitalio.DigitalInOut(board.SCL).direction == digitalio.Direction.INPUT
    with pytest.raises(AttributeError, match="pin_names"):
        board.SDA


def test_rpi_gpio_refuses_what_the_real_one_does(idle_mcu):
    idle_mcu("RPi.GPIO")
    from RPi import GPIO
    with pytest.raises(RuntimeError, match="setmode"):
        GPIO.setup(7, GPIO.OUT)
    GPIO.setmode(GPIO.BOARD)
    with pytest.raises(ValueError, match="invalid"):
        GPIO.setup(6, GPIO.OUT)  # Ground.
    GPIO.setup(7, GPIO.OUT)
    GPIO.cleanup(7)
    with pytest.raises(RuntimeError, match="as an output"):
        GPIO.output(7, 1)


def test_gpiod_has_a_chip_in_dev_and_refuses_what_the_kernel_does(idle_mcu):
    idle_mcu("gpiod-v1")
    import glob
    import os
    import gpiod
    assert "gpiochip0" in os.listdir("/dev") and "/dev/gpiochip0" in glob.glob("/dev/gpiochip*")
    line = gpiod.find_line("GPIO4")
    line.request("test", gpiod.LINE_REQ_DIR_IN)
    for call, number in [(lambda: line.set_value(1), errno.EPERM),
                         (lambda: gpiod.Chip("0").get_line(4).request("other"), errno.EBUSY)]:
        with pytest.raises(OSError) as refusal:
            call()
        assert refusal.value.errno == number


@pytest.mark.parametrize("call", ["set_values", "reconfigure_lines"])
def test_the_order_of_a_gpiod_dict_does_not_matter(call):
    def report(order):
        with closing(Mcu("gpiod-v2", PINS).__enter__()) as mcu:
            import gpiod
            from gpiod.line import Direction, Value

            def output(level):
                return gpiod.LineSettings(Direction.OUTPUT, output_value=Value(level))

            lines = gpiod.request_lines("/dev/gpiochip0", {(4, 17): output(1)})
            make = Value if call == "set_values" else output
            bits = [(clk, 0x8A >> place & 1) for place in range(8) for clk in (0, 1)]
            for levels in [(1, 0), *bits, (0, 0), (1, 0), (1, 1)]:
                getattr(lines, call)(dict(order(list(zip((4, 17), map(make, levels))))))
            return mcu.report(verbose=True)

    assert report(list) == report(reversed)


def test_only_one_mcu_runs(idle_mcu):
    idle_mcu("micropython")
    with pytest.raises(tm16sim.Error, match="only one"), Mcu("gpiod-v2", PINS):
        pass
