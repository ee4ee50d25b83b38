"""The parts that need no other solver."""

import math

from benchmarks.speed import ours
from benchmarks.speed.bench import Bench
from benchmarks.speed.report import Report

_ALLOWED_SECONDS = {"welded": 5, "end plate": 15}
_FINER = 3.7  # in element size, which gives ten times the shells of the default


def defaults(bench: Bench) -> Report:
    """The shipped joints to failure."""
    report, rows = Report(), []
    for name, case in ours.DEFAULT_JOINTS.items():
        run = bench.run(case)
        counts = (run.summary[key] for key in ("steps", "iterations", "factorisations"))
        end, seconds = run.summary["stop_kind"].replace("-", " "), run.cost.seconds
        rows.append((name, f"{run.shells:,}", end, *counts, f"{seconds:.1f}", f"{run.solver_seconds:.1f}"))
        if seconds > _ALLOWED_SECONDS[name]:
            report.figure(
                f"{name}: time to failure", f"{seconds:.1f} s", f"{_ALLOWED_SECONDS[name]} s", False
            )
        if run.summary["stop_kind"] == "limit":
            report.misses.append(f"{name}: the run should end in a failure")
    counted = "steps", "iterations", "factorisations"
    report.table(("joint", "shells", "end", *counted, "whole process (s)", "solver (s)"), rows)
    return report


def scaling(bench: Bench) -> Report:
    """The compared joint with ten times the shells."""
    small = bench.run(ours.peer_joint(bench.folder, bench.size))
    large = ours.run(ours.peer_joint(bench.folder, bench.size / _FINER))
    report = Report()
    _list_runs(report, small, large)
    to_tenfold = 1 / math.log10(large.shells / small.shells)
    for what, ratio, allowed in (
        ("time", large.cost.seconds / small.cost.seconds, 15),
        ("memory", large.cost.megabytes / small.cost.megabytes, 15),
    ):
        growth = ratio**to_tenfold
        report.figure(
            f"{what} for ten times the shells", f"{growth:.1f} times", str(allowed), growth <= allowed
        )
    if large.shells < 30_000 or large.cost.megabytes > 3000:
        report.misses.append("the largest mesh should have 30,000 shells, and fit in 3 GB")
    return report


def steps(bench: Bench) -> Report:
    """The compared joint on a coarse mesh, in short steps and in steps a fifth as long."""
    case, program = ours.peer_joint(bench.folder, 2 * bench.size), str(ours.HERE / "small_steps.py")
    few, many = (ours.run(case, program=(program, longest)) for longest in ("1.0", "0.2"))
    report = Report()
    _list_runs(report, few, many)
    more, growth = many.summary["steps"] / few.summary["steps"], many.cost.megabytes / few.cost.megabytes - 1
    what = f"memory for {more:.1f} times the steps"
    report.figure(what, f"{100 * growth:+.1f} %", "5 %", more > 3 and growth < 0.05)
    return report


def start(bench: Bench) -> Report:
    """Compilation into an empty cache, and the start of a later run."""
    compiling = ours.compile_afresh(bench.folder).seconds
    run = bench.run(ours.DEFAULT_JOINTS["welded"])
    waiting = run.cost.seconds_to_sign or run.cost.seconds
    report = Report()
    report.figure("the first compilation", f"{compiling:.0f} s", "60 s", compiling <= 60)
    report.figure("a later run, until it solves", f"{waiting:.1f} s", "1.5 s", waiting <= 1.5)
    return report


def _list_runs(report: Report, *runs: ours.Run) -> None:
    report.table(
        ("shells", "steps", "whole process (s)", "peak memory (MB)"),
        [
            (f"{run.shells:,}", run.summary["steps"], f"{run.cost.seconds:.1f}", f"{run.cost.megabytes:.0f}")
            for run in runs
        ],
    )
