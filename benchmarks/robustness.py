"""Run seeded random joints of every type with the default settings, and count how they end.

    python -m benchmarks.robustness --seeds 0-199

A second call resumes. The exit status is 1 where under 99 % end in a named failure or at their limit, or
where one takes over a minute.
"""

import argparse
import re
from pathlib import Path

import pandas as pd

from benchmarks.random_frames import random_frame
from benchmarks.random_joints import random_joint, with_weak_parts
from benchmarks.resumable import run_and_exit
from fejoint import Case, parse_case
from fejoint.cli._study_options import add_running_options, running_options
from fejoint.cli._study_progress import study_progress
from fejoint.study import Study, run_study
from fejoint.study._store import Store

_TARGET = 0.99
_MOST_SECONDS = 60  # on the one thread that a study gives each joint
_FOLDER = Path(__file__).resolve().parent / "results" / "robustness"


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--seeds", type=_seeds, default="0-199", help="such as 0-49, or 3,17,100-109 (default: 0-199)"
    )
    parser.add_argument("-o", "--output", type=Path, default=_FOLDER, metavar="DIR")
    parser.add_argument(
        "--retry-lost", action="store_true", help="discard the stored joints that did not end well"
    )
    parser.add_argument(
        "--frames", action="store_true", help="draw eaves, girders, fin plates and the like; name another -o"
    )
    add_running_options(parser)
    arguments = parser.parse_args(argv)
    draw = random_frame if arguments.frames else random_joint
    cases = {f"seed-{seed}": parse_case(with_weak_parts(draw(seed), seed)) for seed in arguments.seeds}
    if arguments.retry_lost:
        _discard_lost(cases, Store(arguments.output))
    with study_progress(hidden=arguments.quiet) as show:
        table = run_study(cases, arguments.output, on_progress=show, **running_options(arguments))
    table["type"] = [case.connection.type for case in cases.values()]
    table["end"] = table["stop_kind"].fillna(table["status"]) if "stop_kind" in table else table["status"]
    store = Store(arguments.output)
    table["seconds"] = [record.seconds if (record := store.read(key)) else None for key in table["record"]]
    return _report(table)


def _report(table: pd.DataFrame) -> int:
    times = table.groupby("type")["seconds"].agg(["median", "max"]).round().add_suffix(" s")
    print(pd.crosstab(table["type"], table["end"]).join(times).to_string())
    for _, lost in table[table["status"] != "ok"].iterrows():
        print(f"{lost['name']} ({lost['type']}): {lost['status']}: {lost['reason']}")
    for version, count in table["version"].value_counts().items():
        print(f"{count} by fejoint {version}")
    good = int((table["status"] == "ok").sum())
    print(f"{good} of {len(table)} ({good / len(table):.1%}) end in a named failure or at their limit")
    slowest, slow = table.loc[table["seconds"].idxmax()], int((table["seconds"] > _MOST_SECONDS).sum())
    print(
        f"{slow} took over {_MOST_SECONDS} s; the slowest, {slowest['name']}, took {slowest['seconds']:.0f} s"
    )
    return 0 if good >= _TARGET * len(table) and not slow else 1


def _discard_lost(cases: dict[str, Case], store: Store) -> None:
    with store.claimed():
        for joint in Study("robustness", _cases=cases):
            if (record := store.read(joint.digest)) and record.status != "ok":
                store.discard(joint.digest)


def _seeds(text: str) -> list[int]:
    spans = [re.fullmatch(r"(\d+)(?:-(\d+))?", part.strip()) for part in text.split(",")]
    seeds = [seed for span in spans if span for seed in range(int(span[1]), int(span[2] or span[1]) + 1)]
    if not all(spans) or not seeds:
        raise argparse.ArgumentTypeError("give seeds as in 0-49 or 3,17,100-109")
    return seeds


if __name__ == "__main__":
    run_and_exit(main)
