"""The solver's time on one thread and on two, beside what a second core is worth on this machine."""

import json
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks.speed import ours
from benchmarks.speed.bench import Bench
from benchmarks.speed.processes import threads, timed
from benchmarks.speed.report import Report

_GAIN = 1.6
# Nothing is written: the thread that writes would take a part of the second core.
_ANALYSIS = """
import json, sys, fejoint
result = fejoint.analyse(fejoint.load_case(sys.argv[1]), fields=False)
seconds = sum(result.timings[part] for part in ("elements", "factorisation", "solves"))
print(json.dumps([seconds, [column.tobytes().hex() for column in result.curves.values()]]))
"""


def measure(bench: Bench) -> Report:
    report, rows = Report(), []
    joints = ours.DEFAULT_JOINTS | {"top and seat angles": ours.ROOT / "cases" / "top-and-seat-angles.toml"}
    joints |= {"web angles": ours.ROOT / "cases" / "web-angles.toml"}
    for name, case in joints.items():
        rounds = [[_solve(case, 1), _solve(case, 2), *_two_at_once(case)] for _ in range(bench.repeats)]
        # The best of each: a neighbour on the host only adds time, and to one thread's it would add gain.
        one, two, *together = np.min([[seconds for seconds, _ in runs] for runs in rounds], axis=0)
        is_same = all(curves == rounds[0][0][1] for runs in rounds for _, curves in runs)
        figures = one, two, one / two, sum(one / each for each in together)
        rows.append((name, *(f"{each:.2f}" for each in figures), "identical" if is_same else "differ"))
        if one / two < _GAIN or not is_same:
            report.misses.append(f"{name}: two threads should give the same curves, {_GAIN} times as fast")
    report.table(("joint", "one thread (s)", "two threads (s)", "ratio", "two runs at once", "curves"), rows)
    return report


def _solve(case: Path, count: int) -> tuple[float, list[str]]:
    with tempfile.TemporaryDirectory() as scratch:
        environment = threads(1) | {"NUMBA_NUM_THREADS": str(count), "PYTHONPATH": str(ours.ROOT)}
        timed([sys.executable, "-c", _ANALYSIS, case], Path(scratch), environment)
        seconds, curves = json.loads(Path(scratch, "log.txt").read_text().splitlines()[-1])
    return seconds, curves


def _two_at_once(case: Path) -> list[tuple[float, list[str]]]:
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(_solve, [case] * 2, [1] * 2))
