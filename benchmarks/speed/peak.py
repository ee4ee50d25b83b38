"""The kernels' arithmetic beside what one core of this processor can do."""

import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.speed import ours
from benchmarks.speed.bench import Bench
from benchmarks.speed.linear import last_tangent, milliseconds
from benchmarks.speed.processes import threads, timed
from benchmarks.speed.report import Report

_PRODUCT = """
import os, timeit
os.environ.pop("OPENBLAS_CORETYPE", None)  # it may name an older processor
import numpy
a, b = numpy.ones((2, 1500, 1500))
print(2 * 1500**3 / min(timeit.repeat(lambda: a @ b, number=1, repeat=60)) / 1e9)
"""


def measure(bench: Bench) -> Report:
    report, rows, peak = Report(), [], _dense_product(bench.folder)
    joints = ours.DEFAULT_JOINTS | {"web angles": ours.ROOT / "cases" / "web-angles.toml"}
    for (name, path), counted in zip(
        joints.items(), _shell_operations(joints.values(), bench.folder), strict=True
    ):
        structure, pose, solver, _ = last_tangent(path)
        plan = structure.pattern.elimination
        sizes = zip(np.diff(plan.first_node), np.diff(plan.first_row), strict=True)
        factorising = sum(np.sum((6 * height - np.arange(6.0 * width)) ** 2) for width, height in sizes)
        kernels = {
            "elements' tangents": (counted, structure.linearise, pose),
            "factorisation": (factorising, solver._ldl, structure.blocks),
        }
        for kernel, (operations, work, argument) in kernels.items():
            taken = milliseconds(partial(work, argument))
            rate = operations / taken / 1e6
            rows.append((name, kernel, f"{taken:.0f}", f"{rate:.0f}", f"{100 * rate / peak:.0f} %"))
    report.table(("joint", "kernel", "time (ms)", "Gflop/s", "of the peak"), rows)
    report.figure("the peak of one core", f"{peak:.0f} Gflop/s")
    return report


def _shell_operations(cases: Iterable[Path], folder: Path) -> list[int]:
    command = [sys.executable, "-m", "benchmarks.speed.counting", *cases]
    timed(command, folder, {"PYTHONPATH": str(ours.ROOT)})
    return [int(line) for line in (folder / "log.txt").read_text().split()]


def _dense_product(folder: Path) -> float:
    timed([sys.executable, "-c", _PRODUCT], folder, threads(1))
    return float((folder / "log.txt").read_text())
