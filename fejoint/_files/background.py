"""Writing steps beside the solver instead of in its way."""

from __future__ import annotations

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor

from fejoint._files.folder import ResultFolder
from fejoint.result import Progress

_BACKLOG = 16  # steps held in memory while the disk is slow


class BackgroundWriter:
    """A context that, however it is left, first writes the steps it was given."""

    def __init__(self, folder: ResultFolder) -> None:
        self._folder = folder
        self._thread = ThreadPoolExecutor(1)
        self._waiting: deque[Future[None]] = deque()

    def __enter__(self) -> BackgroundWriter:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._thread.shutdown()
        if kind is None:
            self._wait(leaving=0)

    def add_step(self, progress: Progress) -> None:
        """Raises what an earlier write raised, so that a full disk ends the run."""
        earlier = self._waiting[-1] if self._waiting else None
        self._waiting.append(self._thread.submit(self._write, progress, earlier))
        self._wait(leaving=_BACKLOG)

    def _write(self, progress: Progress, earlier: Future[None] | None) -> None:
        if earlier is not None:
            earlier.result()  # after one lost step, no later one may take its number
        self._folder.add_step(progress)

    def _wait(self, leaving: int) -> None:
        while len(self._waiting) > leaving:
            self._waiting[0].result()
            self._waiting.popleft()
