"""Threads that share work in machine code, and so never wait for the interpreter between its parts."""

import os
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np

from solvers._kernels.board import BOARD_SIZE
from solvers._native.kernel import Call, Kernel

_MOST_THREADS = 8
_LEAD = Kernel("sharing.lead", is_long=True)
_ASSIST = Kernel("sharing.assist", is_long=True)


def default_threads() -> int:
    chosen = os.environ.get("NUMBA_NUM_THREADS")
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    return int(chosen) if chosen else min(cores, _MOST_THREADS)


class Team:
    def __init__(self, threads: int) -> None:
        self.threads = max(threads, 1)
        self.board = np.zeros(BOARD_SIZE, dtype=np.int64)
        self._assisting = _ASSIST.once(self.board)
        self._pool = ThreadPoolExecutor(max(threads - 1, 1))
        self._assistants: dict[int, Future[None]] = {}

    def wake(self, count: int) -> None:
        """An assistant looks for work until there has been none for a few milliseconds."""
        for number in range(count):
            if number not in self._assistants or self._assistants[number].done():
                self._assistants[number] = self._pool.submit(_ASSIST.run, self._assisting)


class Programme:
    """Phases of calls, run in turn. The items of one phase may be done at once, and by any thread."""

    def __init__(self, team: Team, threads: int, *phases: Sequence[Call]) -> None:
        self._team, self._phases, self._assistants = team, phases, min(threads, team.threads) - 1
        jobs: list[tuple[int, int, int, int]] = []
        for phase in phases:
            before = len(jobs)
            for call in phase:
                jobs += [(call.address, call.words.buffer_info()[0], k, before) for k in range(call.items)]
        self._leading = _LEAD.once(team.board, np.array(jobs, dtype=np.int64).reshape(-1, 4))

    def run(self) -> None:
        self._team.wake(self._assistants)
        _LEAD.run(self._leading)
