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
_ROUNDS_PER_REPEAT = 5  # on a shared host, the ratio from three runs swings between 1.2 and 1.9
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
        count = _ROUNDS_PER_REPEAT * bench.repeats
        rounds = [[_solve(case, 1), _solve(case, 2), *_two_at_once(case)] for _ in range(count)]
        one, two, *together = np.transpose([[seconds for seconds, _ in runs] for runs in rounds])
        # Ratios within a round, whose runs meet much the same neighbours on the host.
        low, gain, high = np.percentile(one / two, [25, 50, 75])
        is_same = all(curves == rounds[0][0][1] for runs in rounds for _, curves in runs)
        figures = np.median(one), np.median(two), gain, np.median(sum(one / each for each in together))
        *times, at_once = (f"{each:.2f}" for each in figures)
        rows.append((name, *times, f"{low:.2f} to {high:.2f}", at_once, "identical" if is_same else "differ"))
        if gain < _GAIN or not is_same:
            report.misses.append(f"{name}: two threads should give the same curves, {_GAIN} times as fast")
    heads = "joint", "one thread (s)", "two threads (s)", "ratio", "its quartiles", "two runs at once"
    report.table((*heads, "curves"), rows)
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
