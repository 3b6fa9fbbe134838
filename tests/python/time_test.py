"""Simulated time, and that nothing of the stand-ins outlasts a test."""

import builtins
import datetime
import sys
import threading
import time as real_time

import pytest

import tm16sim


@pytest.mark.parametrize("platform, seconds, slept", [
    ("micropython", 0.0019, 0.001), ("circuitpython", 0.0019, 0.002), ("circuitpython", 1e-5, 0),
    ("RPi.GPIO", 1e-5, 1e-5), ("gpiod-v2", 3600, 3600),
])
def test_a_sleep_is_rounded_as_on_the_platform(idle_mcu, platform, seconds, slept):
    mcu = idle_mcu(platform)
    import time
    time.sleep(seconds)
    assert mcu.now() == slept


def test_micropython_has_ticks_that_wrap_and_a_calendar(idle_mcu):
    idle_mcu("micropython", start=datetime.datetime(2024, 2, 28, 23, 59))
    import utime
    from time import localtime, sleep_us, ticks_diff, ticks_us
    sleep_us(2**30 - 5)
    before = ticks_us()
    utime.sleep_ms(1)
    assert (ticks_us(), ticks_diff(ticks_us(), before)) == (995, 1000)
    assert localtime() == (2024, 2, 29, 0, 16, 53, 3, 60)
    with pytest.raises(TypeError):
        sleep_us(0.5)


def test_a_loop_that_polls_the_clock_or_a_pin_ends(idle_mcu):
    mcu = idle_mcu("micropython", input=["2=1", "2=0@3s"])
    import time
    from machine import Pin
    while time.ticks_us() < 20:
        pass
    assert mcu.now() == 20e-6
    pin = Pin(2, Pin.IN)
    while pin():
        pass
    assert 3 <= mcu.now() < 3.004
    with pytest.raises(AssertionError, match="a minute for pin 2"):
        while not pin():
            pass
    with pytest.raises(AssertionError, match="a minute for pin 2"):
        mcu.finish()


def test_an_endless_script_is_left_before_its_clean_up(idle_mcu, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/lamp.py").write_text("from machine import Pin\nlamp = Pin(const(2), Pin.OUT)")
    (tmp_path / "main.py").write_text("""
import time
from lamp import lamp
try:
    while __name__ == "__main__":
        lamp.toggle()
        time.sleep(1)
finally:
    lamp.off()
""")
    mcu = idle_mcu("micropython")
    mcu.run(tmp_path / "main.py", seconds=2.5)
    assert (mcu.now(), mcu.read_pin(2)) == (2.5, 1)
    assert str(tmp_path) not in sys.path


def test_a_script_that_catches_everything_is_left(idle_mcu, tmp_path):
    (tmp_path / "stubborn.py").write_text("""
import time
from machine import Pin
lamp = Pin(2, Pin.OUT)
while True:
    try:
        while True:
            try:
                lamp.toggle()
                time.sleep(1)
            except:
                pass
    except BaseException:
        continue
""")
    (tmp_path / "main.py").write_text("while True:\n  try: import stubborn\n  except: pass")
    mcu = idle_mcu("micropython")
    tracer = sys.gettrace()
    for end in (2.5, 5):
        mcu.run(tmp_path / "main.py", seconds=2.5)
        assert mcu.now() == end
    assert sys.gettrace() is tracer and str(tmp_path) not in sys.path


@pytest.mark.parametrize("body", ["pass", "try: misspelt()\n  except: pass"])
def test_a_script_that_only_spins_fails(idle_mcu, tmp_path, monkeypatch, body):
    monkeypatch.setattr("tm16sim.standins.cpu._LONGEST_SPIN", 0.02)
    (tmp_path / "main.py").write_text("while True:\n  " + body)
    mcu = idle_mcu("micropython")
    with pytest.raises(AssertionError, match="the program spins"):
        mcu.run(tmp_path / "main.py", seconds=1)


def test_a_program_that_never_pauses_is_left_a_second_late(idle_mcu):
    mcu = idle_mcu("micropython", write_cost="1ms")
    from machine import Pin
    mcu.run(lambda: [Pin(2, Pin.OUT) for _ in range(5000)], seconds=0.5)
    assert mcu.now() == 1.5


def test_the_standard_library_and_other_threads_keep_the_real_time(idle_mcu):
    mcu = idle_mcu("micropython", start=datetime.datetime(1999, 1, 1))
    sys.modules.pop("sched", None)
    import sched
    import time
    from machine import Pin
    assert sched.time is sys.modules["time"] is real_time is not time
    assert not hasattr(real_time, "sleep_us")
    seen = []

    def other_thread():
        seen.append(time.localtime()[0])
        with pytest.raises(AssertionError):
            Pin(2).on()

    thread = threading.Thread(target=other_thread)
    thread.start()
    thread.join()
    assert seen == [real_time.localtime()[0]] != [time.localtime()[0]]
    with pytest.raises(AssertionError, match="another thread"):
        mcu.finish()


def test_nothing_outlasts_a_block_that_raises(tmp_path, monkeypatch):
    (tmp_path / "product").mkdir()
    (tmp_path / "product/driver.py").write_text("from time import time\nfrom machine import Pin")
    (tmp_path / "application.py").write_text("from product import driver")
    (tmp_path / "bystander.py").write_text("")
    monkeypatch.syspath_prepend(tmp_path)
    import product
    modules, names = dict(sys.modules), dict(vars(builtins))
    with pytest.raises(KeyError), tm16sim.Mcu("micropython", "CLK=4,DIO=5"):
        import application
        import bystander
        pin = application.driver.Pin(4)
        raise KeyError
    assert sys.modules == {**modules, "bystander": bystander}
    assert vars(builtins) == names and not hasattr(product, "driver")
    assert application.driver.time() == pytest.approx(real_time.time(), abs=60)
    with pytest.raises(tm16sim.Error, match="not running"):
        pin.on()
