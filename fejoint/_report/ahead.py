"""A run's report, begun in a second process while the first meshes the joint on one core.

Its libraries, its drawing and the formulas' working need no result. In a thread they would take the
interpreter's lock from the solver.
"""

from __future__ import annotations

import os
import pickle
import signal
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from fejoint._files.writing import write_text
from fejoint.result import Result

if TYPE_CHECKING:
    from collections.abc import Callable

    from fejoint._notation.units import UnitSystem
    from fejoint.assembly import Assembly
    from fejoint.case import Case


@contextmanager
def report_ahead(
    case: Case | Assembly, folder: Path, units: UnitSystem
) -> Iterator[Callable[[Result], None]]:
    """Give the function that writes the report of the result, once that is saved in ``folder``.

    The second process writes nothing itself. Where there is none, or it fails, this one makes the report.
    """
    ours, theirs = socket.socketpair()
    with ours:
        with theirs:
            if (child := _fork()) == 0:
                ours.close()
                _serve(theirs, case, folder, units)
        try:
            yield partial(_write, ours if child else None, folder, units)
        finally:
            if child:
                with suppress(OSError):  # a caller that ignores SIGCHLD has no child left
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _fork() -> int | None:
    """Only on Linux, and only from a process with one thread: another's locks would stay locked for good."""
    with suppress(OSError):
        if len(list(Path("/proc/self/task").iterdir())) == 1:
            return os.fork()
    return None


def _serve(channel: socket.socket, case: Case | Assembly, folder: Path, units: UnitSystem) -> NoReturn:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # an interrupted run has a report too
        from fejoint._report.page import prepare, report_files

        prepared = prepare(case, units)
        result = pickle.load(channel.makefile("rb"))
        channel.sendall(pickle.dumps(dict(report_files(result, folder, None, units, prepared))))
    finally:
        os._exit(0)


def _write(channel: socket.socket | None, folder: Path, units: UnitSystem, result: Result) -> None:
    if channel and (files := _ask(channel, result)):
        for name, text in files.items():
            write_text(folder / name, text)
    else:
        from fejoint._report.page import write_report

        write_report(result, folder, units=units)


def _ask(channel: socket.socket, result: Result) -> dict[Path, str] | None:
    with suppress(Exception), channel.makefile("rb") as answer:  # a script's joint may not even pickle
        channel.sendall(pickle.dumps(result))
        return pickle.load(answer)
    return None
