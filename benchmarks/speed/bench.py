"""What the parts of one benchmark share: options, runs already made, and the stored figures."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benchmarks.speed import ours
from benchmarks.speed.ours import Run

_STORE = ours.HERE / "stored.json"


@dataclass
class Bench:
    folder: Path
    size: float  # of the compared joint's elements
    repeats: int
    stored_peers: bool
    finish_peers: bool
    stored: dict[str, Any] = field(default_factory=lambda: json.loads(_STORE.read_text(encoding="utf-8")))
    _runs: dict[Path, Run] = field(default_factory=dict)

    def run(self, case: Path) -> Run:
        """The median of the case's runs, which are made once for all the parts."""
        if case not in self._runs:
            self._runs[case] = ours.median([ours.run(case) for _ in range(self.repeats)])
        return self._runs[case]

    def store(self) -> None:
        _STORE.write_text(json.dumps(self.stored, indent=1) + "\n", encoding="utf-8")
