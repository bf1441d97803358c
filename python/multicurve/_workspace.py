"""Each thread's scratch memory, and the one way that calls reach the library."""

import atexit
import operator
import os
import threading
import time
import weakref
from collections.abc import Callable, Generator
from ctypes import c_size_t
from dataclasses import fields
from typing import Any, NoReturn, TypeVar

from . import _abi
from ._errors import Error, ErrorKind, Place, failure
from ._library import lib

Out = TypeVar("Out")
_SIZE_MAX = c_size_t(-1).value

_polled: "weakref.WeakValueDictionary[int, _Scratch]" = weakref.WeakValueDictionary()
_exiting = threading.Event()


@atexit.register
def _stop_polling() -> None:
    """Stops the calls of daemon threads that poll, and waits a little for them to return.

    Once Python has begun to shut down, it ends any other thread that calls back into it. Inside the
    library, that would abort the process.
    """
    _exiting.set()
    deadline = time.monotonic() + 5
    for reference in _polled.valuerefs():
        while (scratch := reference()) and scratch.busy and time.monotonic() < deadline:
            time.sleep(0.001)


if hasattr(os, "register_at_fork"):  # A child has none of the other threads to wait for.
    os.register_at_fork(after_in_child=_polled.clear)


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
                if _exiting.is_set():
                    raise SystemExit  # It ends a thread without a traceback.
                stop = bool(cancel())
        except GeneratorExit:
            return
        except BaseException as error:
            raised.append(error)
            stop = True


class _Scratch:
    """An `mcv_workspace`, with all that it points to and all that keeps it to one call at a time.

    These stay together, out of the user's reach, for as long as any call uses them.
    """

    def __init__(
        self,
        memory_limit: int | None = None,
        cancel: Callable[[], object] | None = None,
        threads: int = 1,
    ) -> None:
        self.handle = _abi.mcv_workspace()
        self.entered, self.busy = threading.Lock(), False
        self.raised: list[BaseException] = []
        if lib.mcv_workspace_new(self.handle):
            raise failure(ErrorKind.OUT_OF_MEMORY, "out of memory")
        if memory_limit is not None:
            if operator.index(memory_limit) < 0:
                raise failure(ErrorKind.INVALID_ARGUMENT, "the memory limit is negative")
            self.call(lib.mcv_workspace_set_memory_limit, min(memory_limit, _SIZE_MAX))
        if operator.index(threads) < 1:
            raise failure(ErrorKind.INVALID_ARGUMENT, f"threads must be 1 or more, not {threads}")
        self.call(lib.mcv_workspace_set_threads, min(threads, _abi.MAX_THREADS))
        # Polling lets the main thread handle signals, so that Ctrl-C stops a long call.
        if cancel is not None or threading.current_thread() is threading.main_thread():
            polls = _polls(bool if cancel is None else cancel, self.raised)
            next(polls)
            self.callback = _abi.mcv_cancel_callback(polls.send)
            self.call(lib.mcv_workspace_set_cancel, self.callback, None)
            _polled[id(self)] = self

    def call(self, function: Any, *arguments: object) -> None:
        try:
            self.busy = True
            if _exiting.is_set():
                lib.mcv_workspace_set_cancel(self.handle, _abi.mcv_cancel_callback(), None)
            status = function(self.handle, *arguments)
            if self.raised:
                raise self.raised.pop()
            if status:
                raise self.error(status)
        finally:
            self.busy = False

    def error(self, status: int) -> Error:
        place = {}
        for field in fields(Place):
            part = getattr(_abi, f"PLACE_{field.name.upper()}")
            number = lib.mcv_workspace_error_place(self.handle, part)
            place[field.name] = None if number == _SIZE_MAX else number
        message = lib.mcv_workspace_error(self.handle).decode(errors="replace")
        return failure(ErrorKind(status), message, **place)


class Workspace:
    """Scratch memory with limits, for the calls that one thread makes inside a `with` block.

    Outside such blocks each thread has a workspace of its own, without limits.

    `memory_limit` bounds the bytes of scratch memory and result of a call. Long calls poll
    `cancel`, and raise `CancelledError` once it returns true. Large calls and batches share their
    work among `threads` threads, which start and end within each call.
    """

    def __init__(
        self,
        *,
        memory_limit: int | None = None,
        cancel: Callable[[], object] | None = None,
        threads: int = 1,
    ) -> None:
        self._scratch = _Scratch(memory_limit, cancel, threads)

    def __enter__(self) -> "Workspace":
        scratch = self._scratch
        if not scratch.entered.acquire(blocking=False):
            raise RuntimeError("the workspace is in use; make one for each thread")
        _thread.stack.append((self, scratch))
        return self

    def __exit__(self, *exception: object) -> None:
        index = [workspace for workspace, _ in _thread.stack].index(self)
        _thread.stack.pop(index)[1].entered.release()

    def __reduce__(self) -> NoReturn:
        raise TypeError("cannot copy or pickle a Workspace; make one where it is needed")


class _Thread(threading.local):
    def __init__(self) -> None:
        self.stack: list[tuple[Workspace | None, _Scratch]] = []


_thread = _Thread()


def call(function: Any, *arguments: object, out: Out) -> Out:
    """Calls `function(workspace, *arguments, &out)`, and returns `out` or raises."""
    stack = _thread.stack
    if not stack:
        stack.append((None, _Scratch()))
    scratch = stack[-1][1]
    # A cancel callback or a signal handler may call the library from inside a call.
    (_Scratch() if scratch.busy else scratch).call(function, *arguments, out)
    return out
