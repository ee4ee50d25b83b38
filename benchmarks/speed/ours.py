"""Whole `fejoint run` commands."""

import compileall
import json
import re
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.speed.processes import Cost, threads, timed

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PEER_JOINT = HERE / "peer-joint.toml"
DEFAULT_JOINTS = {
    "welded": ROOT / "cases" / "welded-tee.toml",
    "end plate": ROOT / "cases" / "extended-end-plate.toml",
}
_COMPILE = (sys.executable, "-c", "import solvers; solvers.compile_kernels()")


@dataclass(frozen=True)
class Run:
    cost: Cost
    summary: dict[str, Any]
    curves: np.ndarray  # with named columns
    closing_seconds: float  # from the end of the analysis to the end of the process

    @property
    def shells(self) -> int:
        return self.summary["shell_elements"]

    @property
    def solver_seconds(self) -> float:
        return sum(self.summary["timings_s"][part] for part in ("elements", "factorisation", "solves"))

    def split(self) -> dict[str, float]:
        """Seconds that add up to the whole process."""
        inside = dict(self.summary["timings_s"])
        analysis = inside.pop("analysis")
        return {
            "start-up": self.cost.seconds - analysis - self.closing_seconds,
            **inside,
            "other": analysis - sum(inside.values()),
            "output": self.closing_seconds,
        }


def peer_joint(folder: Path, size: float) -> Path:
    """The compared joint's case file, with another element size."""
    path = folder / f"peer-joint-{size:g}.toml"
    text = re.sub(r"(?m)^size = .*$", f"size = {size}", PEER_JOINT.read_text(encoding="utf-8"))
    path.write_text(text, encoding="utf-8")
    return path


def run(
    case: Path,
    thread_count: int | None = None,
    program: Sequence[str] = ("-m", "fejoint"),
    source: Path = ROOT,
    options: Sequence[str] = (),
) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch, "result")
        cost = timed(
            [sys.executable, *program, "run", case, "-o", result, *options],
            Path(scratch),
            {"PYTHONPATH": str(source), **(threads(thread_count) if thread_count else {})},
            sign=result / "curves.csv",
        )
        summary = result / "summary.json"
        closing = time.time() - summary.stat().st_mtime
        curves = np.genfromtxt(result / "curves.csv", delimiter=",", names=True)
        return Run(cost, json.loads(summary.read_text(encoding="utf-8")), curves, closing)


def median(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda each: each.cost.seconds)[len(runs) // 2]


def prepare(folder: Path, source: Path = ROOT) -> None:
    """Compile the kernels, and the bytecode that an installation would have."""
    for package in ("fejoint", "meshing", "solvers"):
        compileall.compile_dir(source / package, quiet=1)
    timed(_COMPILE, folder, {"PYTHONPATH": str(source)})


def compile_afresh(folder: Path) -> Cost:
    """Fill an empty cache of kernels in the folder."""
    return timed(_COMPILE, folder, {"NUMBA_CACHE_DIR": str(folder / "kernels")})
