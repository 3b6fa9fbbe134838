"""libtm16sim through ctypes. TM16SIM_LIBRARY names the library, if it is not installed."""

import ctypes
import os
import weakref

CLK, DIN, STB = range(3)
LOW, HIGH, RELEASED = range(3)
_OK, _FAILED = range(2)

_library = ctypes.CDLL(os.environ.get("TM16SIM_LIBRARY", "libtm16sim.so.1"))
_library.tm16sim_new.restype = ctypes.c_void_p
_library.tm16sim_message.restype = ctypes.c_char_p


class Board:
    """Takes the library's options, as in Board(chip="tm1637", write_cost="5us")."""

    def __init__(self, **options: str) -> None:
        self._handle = ctypes.c_void_p(_library.tm16sim_new())
        weakref.finalize(self, _library.tm16sim_free, self._handle)
        for name, value in options.items():
            self._call("set_option", name.encode(), value.encode())
        self._call("power_on")

    def write(self, pin: int, level: int) -> None:
        self._call("write", pin, level)

    def read(self, pin: int) -> int:
        high = ctypes.c_int()
        self._call("read", pin, ctypes.byref(high))
        return high.value

    def wait_us(self, time: int) -> None:
        self._call("wait", ctypes.c_int64(time * 1_000_000))

    def press(self, key: str) -> None:
        self._call("set_key", key.encode(), 1)

    def assert_shows(self, text: str) -> None:
        self._call("expect", None, text.encode())

    def assert_passes(self) -> None:
        self._call("check")

    def _call(self, function: str, *arguments: object) -> None:
        status = getattr(_library, "tm16sim_" + function)(self._handle, *arguments)
        if status != _OK:
            message = _library.tm16sim_message(self._handle).decode()
            raise (AssertionError if status == _FAILED else ValueError)(message)
