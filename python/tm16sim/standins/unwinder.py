"""Gets an exception past a program whose handlers catch everything."""

import functools
import sys
import weakref
from types import FrameType

_TRUSTED = {*sys.stdlib_module_names, "tm16sim"}  # Their clean-up must run.


class Unwinder:
    """Until close(), each line of the frames that `caller` has called raises `error`."""

    def __init__(self, caller: FrameType | None, error: type[BaseException]) -> None:
        self._error = error
        self._old_tracer = sys.gettrace()
        self._traps: dict[FrameType, weakref.finalize] = {}
        frame: FrameType | None = sys._getframe()
        while frame and frame is not caller:
            if frame.f_globals.get("__name__", "").partition(".")[0] not in _TRUSTED:
                self._set_trap(frame)
            frame = frame.f_back

    def close(self) -> None:
        for frame, trap in self._traps.items():
            trap.detach()
            frame.f_trace = None
        sys.settrace(self._old_tracer)

    def _set_trap(self, frame: FrameType) -> None:
        # Python drops a tracer that raises, and an outer handler needs another.
        frame.f_trace = functools.partial(self._raise)
        self._traps[frame] = weakref.finalize(frame.f_trace, self._set_trap, frame)
        sys.settrace(lambda *_: None)

    def _raise(self, frame: FrameType, event: str, argument: object) -> None:
        if event == "line":
            raise self._error
