"""A bolted joint in shells, beside half of it in bricks."""

from benchmarks.speed import ours
from benchmarks.speed.bench import Bench
from benchmarks.speed.report import Report

_CASE = ours.ROOT / "benchmarks" / "validation" / "data" / "solid-bolted" / "extended-ipe300.toml"


def measure(bench: Bench) -> Report:
    report = Report()
    shells, bricks = ours.run(_CASE, 1), ours.run(_CASE, 1, options=("--model", "solid", "--symmetry"))
    report.table(
        ("model", "to (rad)", "largest moment (kNm)", "whole process (s)"),
        [
            (
                name,
                f"{run.curves['rotation_rad'].max():.3f}",
                f"{run.curves['moment_kNm'].max():.0f}",
                f"{run.cost.seconds:.1f}",
            )
            for name, run in (("shells, the whole joint", shells), ("bricks, half of it", bricks))
        ],
    )
    report.figure("speed over the solid model's", f"{bricks.cost.seconds / shells.cost.seconds:.0f} times")
    return report
