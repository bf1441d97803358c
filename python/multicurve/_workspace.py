"""Each thread's scratch memory, and the one way that calls reach the library."""

import operator
import threading
from collections.abc import Callable, Generator
from ctypes import c_size_t
from typing import Any, TypeVar

from . import _abi
from ._abi import lib
from ._errors import ErrorKind, failure

Out = TypeVar("Out")


def _polls(cancel: Callable[[], object], raised: list[BaseException]) -> Generator[bool, Any, None]:
    """The answers to the library's polls.

    ctypes would swallow an exception that left a callback. A generator resumes inside its `try`, so
    unlike a function it also catches the KeyboardInterrupt that Python raises on entry.
    """
    stop = False
    while True:
        try:
            while True:
                yield stop
                stop = bool(cancel())
        except GeneratorExit:
            return
        except BaseException as error:
            raised.append(error)
            stop = True


class Workspace:
    """Scratch memory with limits, for the calls that one thread makes inside a `with` block.

    Outside such blocks each thread has a workspace of its own, without limits.

    `memory_limit` bounds the bytes of scratch memory and result of a call. Long calls poll
    `cancel`, and raise `CancelledError` once it returns true.
    """

    def __init__(
        self, *, memory_limit: int | None = None, cancel: Callable[[], object] | None = None
    ) -> None:
        self._handle = _abi.mcv_workspace()
        self._entered, self._busy = threading.Lock(), False
        self._raised: list[BaseException] = []
        if lib.mcv_workspace_new(self._handle):
            raise failure(ErrorKind.OUT_OF_MEMORY, "out of memory")
        if memory_limit is not None:
            if operator.index(memory_limit) < 0:
                raise failure(ErrorKind.INVALID_ARGUMENT, "the memory limit is negative")
            self._call(lib.mcv_workspace_set_memory_limit, min(memory_limit, c_size_t(-1).value))
        # Polling lets the main thread handle signals, so that Ctrl-C stops a long call.
        if cancel is not None or threading.current_thread() is threading.main_thread():
            polls = _polls(bool if cancel is None else cancel, self._raised)
            next(polls)
            self._callback = _abi.mcv_cancel_callback(polls.send)
            self._call(lib.mcv_workspace_set_cancel, self._callback, None)

    def __enter__(self) -> "Workspace":
        if not self._entered.acquire(blocking=False):
            raise RuntimeError("the workspace is in use; make one for each thread")
        _thread.stack.append(self)
        return self

    def __exit__(self, *exception: object) -> None:
        _thread.stack.remove(self)
        self._entered.release()

    def _call(self, function: Any, *arguments: object) -> None:
        try:
            self._busy = True
            status = function(self._handle, *arguments)
            message = lib.mcv_workspace_error(self._handle) if status else b""
        finally:
            self._busy = False
        if self._raised:
            raise self._raised.pop()
        if status:
            raise failure(ErrorKind(status), message.decode(errors="replace"))


class _Thread(threading.local):
    def __init__(self) -> None:
        self.stack: list[Workspace] = []


_thread = _Thread()


def call(function: Any, *arguments: object, out: Out) -> Out:
    """Calls `function(workspace, *arguments, &out)`, and returns `out` or raises."""
    stack = _thread.stack
    if not stack:
        stack.append(Workspace())
    # A cancel callback or a signal handler may call the library from inside a call.
    workspace = Workspace() if stack[-1]._busy else stack[-1]
    workspace._call(function, *arguments, out)
    return out
