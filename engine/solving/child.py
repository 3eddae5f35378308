"""Runs a job in a child process, so that it can be stopped at once and its crash harms nothing."""

import importlib
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from engine.error_log import logged
from engine.solving.clock import Deadline

POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Crashed:
    detail: str


@dataclass(frozen=True)
class Overran:
    """The job was still running at its deadline, and was ended."""


class Standby:
    """A child that is started ahead of its job, and loads the solvers while it waits."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting: tuple[Any, Any] | None = None

    def prepare(self, modules: Sequence[str]) -> None:
        with self._lock, suppress(OSError):  # the job will meet the same error, and tell of it
            self._waiting = self._waiting or _spawn(modules)

    def take(self) -> tuple[Any, Any]:
        """A process and our end of its pipe."""
        with self._lock:
            waiting, self._waiting = self._waiting, None
        return waiting if waiting and waiting[0].is_alive() else _spawn(())


STANDBY = Standby()


class ChildJob:
    """`job` is a module-level generator function. It and its arguments and events are pickled."""

    def __init__(self, job: Callable[..., Iterator[Any]], *arguments: Any, deadline: Deadline) -> None:
        self._job, self._arguments, self._deadline = job, arguments, deadline
        self._stopped = threading.Event()

    def stop(self) -> None:
        """May be called from any thread. What the job has already sent is still delivered."""
        self._stopped.set()

    def events(self) -> Iterator[Any]:
        """Starts the child and yields what the job yields, then `Crashed` or `Overran` if it ended so."""
        try:
            child, ours = STANDBY.take()
        except OSError as error:
            yield Crashed(str(error))
            return
        try:
            ours.send((self._job, self._arguments))
            while True:
                if ours.poll(0 if self._stopped.is_set() else POLL_SECONDS):
                    if (event := ours.recv()) is None:
                        return
                    yield event
                elif self._stopped.is_set():
                    return
                elif self._deadline.passed:
                    yield Overran()
                    return
                if self._stopped.is_set():
                    child.kill()
        except (EOFError, OSError):
            child.join(1)
            if not self._stopped.is_set():
                yield Crashed(f"#{child.exitcode}")
        finally:
            child.kill()
            child.join()
            ours.close()


def _spawn(modules: Sequence[str]) -> tuple[Any, Any]:
    context = multiprocessing.get_context("spawn")  # as on Windows, and safe beside Qt
    ours, theirs = context.Pipe()
    child = context.Process(target=_serve, args=(theirs, modules), daemon=True)
    child.start()
    theirs.close()
    return child, ours


def _serve(pipe: Any, modules: Sequence[str]) -> None:
    # CBC prints to standard output whatever it is told, and that belongs to `--json`.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl+C means
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    try:
        for module in modules:
            importlib.import_module(module)
        job, arguments = pipe.recv()
        for event in job(*arguments):
            pipe.send(event)
    except EOFError:  # the parent ended with no job to give
        return
    except Exception as error:
        logged(error)
        pipe.send(Crashed("".join(traceback.format_exception_only(error)).strip()))
    pipe.send(None)


def _leave_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)
