"""Writing steps beside the solver instead of in its way."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from fejoint.result import Progress

if TYPE_CHECKING:
    from fejoint._files.folder import ResultFolder
    from fejoint.assembly import Assembly
    from fejoint.case import Case

_BACKLOG = 16  # steps held in memory while the disk is slow


class BackgroundWriter:
    """A context that, however it is left, first writes the steps it was given."""

    def __init__(self, path: Path, case: Case | Assembly, meanwhile: Callable[[], str]) -> None:
        """``meanwhile`` is work to do once, beside the solver. If it fails, nothing is ``prepared``."""
        self._path, self._case, self._meanwhile = path, case, meanwhile
        self._thread = ThreadPoolExecutor(1)
        self.prepared: str | None = None
        self._waiting: deque[Future[None]] = deque()

    @cached_property
    def folder(self) -> ResultFolder:
        """Made on first use, so that its libraries too are loaded beside the solver."""
        from fejoint._files.folder import ResultFolder

        return ResultFolder(self._path, self._case)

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
        if progress.index == 1:  # by now the solver has done its own importing
            self._thread.submit(self._prepare)
        self._wait(leaving=_BACKLOG)

    def _prepare(self) -> None:
        self.prepared = self._meanwhile()

    def _write(self, progress: Progress, earlier: Future[None] | None) -> None:
        if earlier is not None:
            earlier.result()  # after one lost step, no later one may take its number
        self.folder.add_step(progress)

    def _wait(self, leaving: int) -> None:
        while len(self._waiting) > leaving:
            self._waiting[0].result()
            self._waiting.popleft()
