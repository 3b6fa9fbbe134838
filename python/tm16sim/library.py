"""libtm16sim through ctypes. Its calls are described in <tm16sim/tm16sim.h>."""

import ctypes
import functools
import os
import threading
import weakref
from collections.abc import Mapping
from itertools import starmap, zip_longest
from pathlib import Path

_OK, _FAILED, _BAD_CALL = range(3)
_FILE = "libtm16sim.so.1"

# The types of each call's first arguments. The rest are ctypes' own, and are made in this package.
_TYPES: dict[str, tuple[type, ...]] = {
    "add_caveat": (int, str), "count": (str,), "display": (str,), "expect": (str, str),
    "i2c_read": (int,), "i2c_write": (int, bytes), "light": (int, int), "ram": (int,),
    "read": (int,), "read_pin": (str,), "read_volts": (str,), "report": (str,), "save_vcd": (str,),
    "set_by_unit": (int,), "set_input": (str, str), "set_key": (str, int), "set_option": (str, str),
    "text": (str,), "write": (int, int), "write_all": (int, int, int), "write_pin": (str, int),
}


class Error(ValueError):
    """The library refused a call. After a refused write, wait or key, it refuses every call."""


@functools.cache
def _load() -> ctypes.CDLL:
    """Loads on first use, as pytest imports this package for every project."""
    bundled = Path(__file__).with_name("libs") / _FILE
    name = os.environ.get("TM16SIM_LIBRARY") or (str(bundled) if bundled.exists() else _FILE)
    library = ctypes.CDLL(name)
    library.tm16sim_new.restype = ctypes.c_void_p
    library.tm16sim_message.restype = ctypes.c_char_p
    return library


def _to_c(argument: object, kind: type | None) -> object:
    """Refuses what ctypes would silently cut short, or take for an address."""
    if kind is None or (kind is str and argument is None):
        return argument
    if not isinstance(argument, kind):
        raise Error(f"expected {kind.__name__}, not the {type(argument).__name__} {argument!r}")
    if isinstance(argument, str):
        if "\0" in argument:
            raise Error(f"{argument!r} holds a NUL")
        return os.fsencode(argument)
    if isinstance(argument, int) and argument.bit_length() > 31:
        raise Error(f"{argument} is out of range")
    return argument


class Handle:
    """A whole board of the library's, or one of its displays."""

    def __init__(self, whole: "Handle | None" = None, display: str = "") -> None:
        self._whole = whole  # Keeps it alive.
        self._library = _load()
        # A board's text lasts only until its next call, which another thread might make.
        self._lock: threading.RLock = whole._lock if whole else threading.RLock()
        if whole:
            self._pointer = ctypes.c_void_p()
            whole.call("display", display, ctypes.byref(self._pointer))
        else:
            self._pointer = ctypes.c_void_p(self._library.tm16sim_new())
            weakref.finalize(self, self._library.tm16sim_free, self._pointer)

    def call(self, function: str, *arguments: object) -> str | None:
        """Gives None if all is well, and the reason if the answer is no."""
        converted = list(starmap(_to_c, zip_longest(arguments, _TYPES.get(function, ()))))
        with self._lock:
            status = getattr(self._library, "tm16sim_" + function)(self._pointer, *converted)
            if status == _OK:
                return None
            message: str = self._library.tm16sim_message(self._pointer).decode(errors="replace")
        if status == _FAILED:
            return message
        raise Error(message) if status == _BAD_CALL else RuntimeError(message)

    def text(self, function: str, *arguments: object) -> str:
        result = ctypes.c_char_p()
        with self._lock:
            self.call(function, *arguments, ctypes.byref(result))
            return (result.value or b"").decode(errors="replace")

    def integer(self, function: str, *arguments: object) -> int:
        result = ctypes.c_int()
        self.call(function, *arguments, ctypes.byref(result))
        return result.value

    def real(self, function: str, *arguments: object) -> float:
        result = ctypes.c_double()
        self.call(function, *arguments, ctypes.byref(result))
        return result.value

    def now_ps(self) -> int:
        result = ctypes.c_int64()
        self.call("now", ctypes.byref(result))
        return result.value

    def wait_ps(self, time: int) -> None:
        # The library refuses both ends of this range.
        self.call("wait", ctypes.c_int64(max(-1, min(time, 2**63 - 1))))

    def write_pins(self, levels: Mapping[str, int]) -> None:
        count = len(levels)
        self.call("write_pins", (ctypes.c_char_p * count)(*map(os.fsencode, levels)),
                  (ctypes.c_int * count)(*levels.values()), ctypes.c_size_t(count))

    def i2c_write(self, address: int, data: bytes) -> bool:
        return self.call("i2c_write", address, data, ctypes.c_size_t(len(data))) is None

    def i2c_read(self, address: int, count: int) -> bytes | None:
        data = ctypes.create_string_buffer(count)
        return None if self.call("i2c_read", address, data, ctypes.c_size_t(count)) else data.raw
