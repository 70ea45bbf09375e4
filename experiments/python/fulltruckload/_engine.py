"""Loads the bundled .NET runtime into this process, and talks to experiments/runner/Embedding/Exports.cs."""

import ctypes
import functools
import json
import os
import sys
import threading
import time
import weakref
from ctypes import c_char_p, c_void_p
from pathlib import Path
from typing import Any

BUNDLE = Path(__file__).resolve().parent / "dotnet"
FTL = BUNDLE / "ftl" / "ftl.dll"

_Text = ctypes.c_wchar_p if os.name == "nt" else c_char_p
_GET_FUNCTION_POINTER = 6
_UNMANAGED_CALLERS_ONLY = c_void_p(-1)
_QUIET_SECONDS = 2.0


class InputError(ValueError):
    """Bad input, for which ftl would exit with code 2. The message names the place and the cause."""


class EngineError(RuntimeError):
    """Any other failure, for which ftl would exit with code 1."""


class _Exports:
    """The entry points, found through .NET's hosting library. It takes the runtime from the folder that it is in."""

    def __init__(self) -> None:
        self.process = os.getpid()
        hostfxr = ctypes.CDLL(str(next(BUNDLE.glob("host/fxr/*/*hostfxr.*"))))
        context, finder = c_void_p(), c_void_p()
        command_line = (_Text * 1)(_native(str(FTL)))
        _check(hostfxr.hostfxr_initialize_for_dotnet_command_line(1, command_line, None, ctypes.byref(context)))
        _check(hostfxr.hostfxr_get_runtime_delegate(context, _GET_FUNCTION_POINTER, ctypes.byref(finder)))
        find = ctypes.CFUNCTYPE(ctypes.c_int, _Text, _Text, *[c_void_p] * 4)(finder.value or 0)

        def export(name: str, result: Any, *arguments: Any) -> Any:
            address = c_void_p()
            owner = _native("FullTruckload.Runner.Embedding.Exports, ftl")
            _check(find(owner, _native(name), _UNMANAGED_CALLERS_ONLY, None, None, ctypes.byref(address)))
            return ctypes.CFUNCTYPE(result, *arguments)(address.value or 0)

        self.start = export("Start", c_void_p, c_char_p, c_void_p)
        self.wait = export("Wait", c_char_p, c_void_p)
        self.cancel = export("Cancel", None, c_void_p)
        self.free = export("Free", None, c_void_p)
        self.step = export("Step", c_char_p, *[c_void_p] * 4)


def _native(text: str) -> Any:
    return text if os.name == "nt" else os.fsencode(text)


def _check(status: int) -> None:
    if status < 0:
        raise EngineError(
            f"the bundled .NET runtime did not start (code {status & 0xFFFFFFFF:#x}); "
            "a process can hold only one, so it cannot be used beside pythonnet"
        )


_loading = threading.Lock()
_load = functools.cache(_Exports)


def _exports() -> _Exports:
    with _loading:
        exports = _load()
    if exports.process != os.getpid():
        raise EngineError("the engine does not survive a fork; start processes with multiprocessing's 'spawn'")
    return exports


def _free(exports: _Exports, handle: int) -> None:
    if exports.process == os.getpid():
        exports.free(handle)


def _value_of(reply: dict[str, Any]) -> dict[str, Any]:
    if "bad_input" in reply:
        raise InputError(reply["bad_input"])
    if "failure" in reply:
        raise EngineError(reply["failure"])
    value: dict[str, Any] = reply["value"]
    return value


class Job:
    """Makes a request, and waits for its `value`. What the request made in .NET lives as long as this object."""

    def __init__(self, request: dict[str, Any], about: "Job | None" = None) -> None:
        exports = _exports()
        try:
            text = json.dumps(request, allow_nan=False).encode()
        except ValueError as error:
            raise InputError("a number is infinite or not a number") from error
        self._handle: int = exports.start(text, about and about._handle)
        weakref.finalize(self, _free, exports, self._handle).atexit = False  # type: ignore[misc, unused-ignore]
        try:
            reply = self._wait()
        except KeyboardInterrupt:
            # Files are left in good order. A second Ctrl-C does not wait for that.
            exports.cancel(self._handle)
            self._wait()
            raise
        self.value = _value_of(reply)

    def step(self, orders: int | None, costs: int, observations: int) -> None:
        """Steps the job's episode, in the arrays at these addresses."""
        if error := _exports().step(self._handle, orders, costs, observations):
            _value_of(json.loads(error))

    def _wait(self) -> dict[str, Any]:
        """Shows the progress of long work on one line of standard error, unless that goes to a log."""
        started, shown = time.monotonic(), ""
        try:
            while "progress" in (reply := json.loads(_exports().wait(self._handle))):
                if time.monotonic() - started > _QUIET_SECONDS and ("ipykernel" in sys.modules or sys.stderr.isatty()):
                    shown = _overwrite(shown, reply["progress"])
        finally:
            _overwrite(shown, "")
        return dict(reply)


def _overwrite(old: str, new: str) -> str:
    if new != old:
        print(f"\r{new:{len(old)}}", end="" if new else "\r", file=sys.stderr, flush=True)
    return new
