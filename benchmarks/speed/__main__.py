"""Time whole `fejoint run` commands, alone and beside CalculiX and OpenSees.

    python -m benchmarks.speed [PART ...] [--record]

Run it on an idle machine. The exit status is 1 where a figure is beyond its bound or a run goes wrong.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.speed import alone, earlier, linear, ours, peak, side_by_side, solid, two_threads
from benchmarks.speed.bench import Bench
from benchmarks.speed.processes import BenchmarkError, Bystanders
from benchmarks.speed.report import machine, put_in_page
from fejoint import load_case

PAGE = ours.ROOT / "docs" / "performance.md"
PARTS = {
    "defaults": alone.defaults,
    "peers": side_by_side.measure,
    "earlier": earlier.measure,
    "solid": solid.measure,
    "start": alone.start,
    "threads": two_threads.measure,
    "steps": alone.steps,
    "scaling": alone.scaling,
    "linear": linear.measure,
    "peak": peak.measure,
}


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    parser.add_argument("--record", action="store_true", help="write docs/performance.md and stored.json")
    parser.add_argument(
        "--stored-peers", action="store_true", help="take the peers' figures from stored.json"
    )
    parser.add_argument(
        "--finish-peers", action="store_true", help="let OpenSees run on once it is the slower"
    )
    parser.add_argument("--repeats", type=int, default=3, help="fejoint's runs for a median (default: 3)")
    parser.add_argument(
        "--size",
        type=float,
        default=load_case(ours.PEER_JOINT).mesh.size,
        help="the compared joint's element size in mm (default: %(default)g)",
    )
    arguments = parser.parse_args()
    if not set(arguments.parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if arguments.repeats < 1 or arguments.size <= 0:
        parser.error("--repeats and --size must be above zero")
    return arguments


def main() -> int:
    arguments, is_sound = _arguments(), True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            Path(scratch), arguments.size, arguments.repeats, arguments.stored_peers, arguments.finish_peers
        )
        for part in arguments.parts or PARTS:
            print(f"\n## {part}\n", flush=True)
            try:
                ours.prepare(bench.folder)
                bystanders = Bystanders()
                report = PARTS[part](bench)
            except BenchmarkError as error:
                print(f"Not measured: {error}", file=sys.stderr)
                is_sound = False
                continue
            markdown = report.markdown(bystanders.cores())
            print(markdown, flush=True)
            for miss in report.misses:
                print(f"Beyond its bound: {miss}", file=sys.stderr)
            is_sound &= not report.misses
            if arguments.record:
                put_in_page(PAGE, part, markdown)
                put_in_page(PAGE, "machine", machine())
                bench.store()
    return 0 if is_sound else 1


if __name__ == "__main__":
    sys.exit(main())
