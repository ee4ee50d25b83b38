"""The bolted examples of a released commit, run by it and by this source to the same deformation."""

import io
import re
import subprocess
import tarfile
from pathlib import Path
from statistics import geometric_mean

from benchmarks.speed import ours
from benchmarks.speed.bench import Bench
from benchmarks.speed.ours import Run
from benchmarks.speed.processes import BenchmarkError
from benchmarks.speed.report import Report

COMMIT = "02eec6a"
_GAIN = 3
_SHORT_OF_THE_END = 0.9  # the two end differently, and the search for a failure's place is not what is timed


def measure(bench: Bench) -> Report:
    source, report, rows, gains = _checkout(bench.folder), Report(), [], []
    ours.prepare(bench.folder, source)
    for case in sorted((source / "cases").glob("*.toml")):
        if "bolts]" not in case.read_text(encoding="utf-8"):
            continue
        reach = _SHORT_OF_THE_END * _reach(now := ours.run(case))
        before = ours.run(_limited(case, now, reach, bench.folder), source=source)
        if before.summary["stop_kind"] != "limit":
            reach = _SHORT_OF_THE_END * _reach(before)
        limited = _limited(case, now, reach, bench.folder)
        # In turn, so that a busy minute on the host falls on both.
        pairs = [(ours.run(limited, source=source), ours.run(limited)) for _ in range(bench.repeats)]
        before, now = map(ours.median, zip(*pairs, strict=True))
        gains.append((before.cost.seconds / now.cost.seconds, before.solver_seconds / now.solver_seconds))
        shells = (f"{run.shells:,}" for run in (before, now))
        seconds = (f"{run.cost.seconds:.1f}" for run in (before, now))
        rows.append((f"`{case.stem}`", f"{reach:.3g}", *shells, *seconds, f"{gains[-1][0]:.1f}"))
    heads = "case", "to (rad or mm)", f"shells, {COMMIT}", "shells", f"seconds, {COMMIT}", "seconds", "ratio"
    report.table(heads, rows)
    whole, solver = map(geometric_mean, zip(*gains, strict=True))
    report.figure("geometric mean, whole process", f"{whole:.1f} times", str(_GAIN), whole >= _GAIN)
    report.figure("geometric mean, solver alone", f"{solver:.1f} times")
    return report


def _checkout(folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ours.ROOT, capture_output=True, check=False)
    if archive.returncode:
        raise BenchmarkError(f"this copy's history lacks commit {COMMIT}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for member in (member for member in files if member.isfile()):
            (path := folder / COMMIT / member.name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(files.extractfile(member).read())  # type: ignore[union-attr]
    return folder / COMMIT


def _is_turned(run: Run) -> bool:
    return "rotation_rad" in (run.curves.dtype.names or ())


def _reach(run: Run) -> float:
    return float(abs(run.curves["rotation_rad" if _is_turned(run) else "displacement_mm"]).max())


def _limited(case: Path, run: Run, reach: float, folder: Path) -> Path:
    key = "max_rotation" if _is_turned(run) else "max_displacement"
    text = re.sub(rf"(?m)^{key}\b.*\n", "", case.read_text(encoding="utf-8"))
    text += "\n[loading]\n" * ("[loading]" not in text)
    text = re.sub(r"(?m)^\[loading\].*$", f"[loading]\n{key} = {reach:.6g}", text)
    (folder / case.name).write_text(text, encoding="utf-8")
    return folder / case.name
