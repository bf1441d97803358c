"""Threads, limits, cancelling and interrupts."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from multicurve import CancelledError, ErrorKind, InputError, Surface, Workspace

OCTAGON = Surface.from_polygon("abABcdCD")
LONG = "(abc)^100000 d"


def test_threads_get_their_own_answers_and_errors():
    def job(n):
        with pytest.raises(InputError, match=f"step {n}:"):
            OCTAGON.intersection_number([[0] * n + [99]])
        return OCTAGON.intersection_number([f"a^{n}", f"b^{n}"])

    sizes = range(1, 4000, 13)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(job, sizes)) == [n * n + 2 * (n - 1) for n in sizes]


def test_the_memory_limit_holds_for_one_block_of_one_thread():
    with Workspace(memory_limit=1000) as workspace, ThreadPoolExecutor(1) as pool:
        with pytest.raises(MemoryError) as caught:
            OCTAGON.intersection_number(LONG)
        count = pool.submit(OCTAGON.intersection_number, LONG).result()
        assert isinstance(pool.submit(workspace.__enter__).exception(), RuntimeError)
    assert caught.value.kind is ErrorKind.MEMORY_LIMIT
    assert OCTAGON.intersection_number(LONG) == count


def test_a_callback_may_cancel_raise_or_call_the_library():
    count = OCTAGON.intersection_number(LONG)
    with Workspace(cancel=lambda: answer()):
        answer = lambda: True  # noqa: E731
        with pytest.raises(CancelledError):
            OCTAGON.intersection_number(LONG)
        answer = lambda: 1 / 0  # noqa: E731
        with pytest.raises(ZeroDivisionError):
            OCTAGON.intersection_number(LONG)
        answer = lambda: OCTAGON.intersection_number(["a", "b"]) != 1  # noqa: E731
        assert OCTAGON.intersection_number(LONG) == count


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_an_interrupt_stops_a_long_call():
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.01)
        with pytest.raises(KeyboardInterrupt) as caught:
            OCTAGON.minimal_position("(abc)^3000000 d")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert caught.traceback[-1].name == "_polls"
    assert OCTAGON.intersection_number(["a", "b"]) == 1


def test_python_may_exit_while_a_daemon_thread_is_polling():
    program = """if True:
        import atexit, functools, sys, threading, time
        atexit.register(lambda: print(torus.intersection_number(["a^9", "b"])))
        import multicurve
        torus, started = multicurve.Surface.from_polygon("abAB"), threading.Event()

        def work():
            while True:
                with multicurve.Workspace(cancel=lambda: started.set() or time.sleep(0.02)):
                    torus.minimal_position("(aab)^300000")

        # This keeps the process alive for a while, once Python has begun to shut down.
        sys.slow = type("Slow", (), {"__del__": functools.partial(time.sleep, 0.3)})()

        threading.Thread(target=work, daemon=True).start()
        started.wait()
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout.strip(), done.stderr) == (0, b"17", b"")
