"""An analysis as the command line runs it: followed on the terminal, and written as it goes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import fejoint
from fejoint._files import layout
from fejoint._files.claiming import claimed
from fejoint._notation.units import SI, UnitSystem
from fejoint.cli._status import Status, explain

if TYPE_CHECKING:
    from fejoint.assembly import Assembly
    from fejoint.case import Case
    from fejoint.result import Progress, Result

    Analyser = Callable[..., Result]

_STATUSES = {"no-convergence": Status.GAVE_UP, "interrupted": Status.INTERRUPTED}


def run_case(
    case: Case | Assembly,
    path: Path | None,
    *,
    overwrite: bool = False,
    quiet: bool = False,
    units: UnitSystem = SI,
    analyse: Analyser | None = None,
) -> Result:
    """Analyse a case, by default with shells, and given a path keep the result there."""
    if path is not None:
        layout.check_writable(path, overwrite=overwrite)
    _warn(case.warnings, units)
    if path is None:
        result = _follow(case, quiet, units, lambda progress: None, analyse)
    else:
        from fejoint._report.ahead import report_ahead

        # In this order, or the report's process would hold the claim too.
        with report_ahead(case, path, units) as write_report, claimed(path):
            result = _write(case, quiet, units, path, analyse, write_report)
    _warn((warning for warning in result.warnings if warning not in case.warnings), units)
    return result


def exit_status(result: Result) -> Status:
    """The status that a run ends with. One that was cut short also says why."""
    status = _STATUSES.get(result.stop.kind, Status.DONE)
    if status != Status.DONE:
        print(f"fejoint: {result.stop.reason}", file=sys.stderr)
    return status


def _write(
    case: Case | Assembly,
    quiet: bool,
    units: UnitSystem,
    path: Path,
    analyse: Analyser | None,
    write_report: Callable[[Result], None],
) -> Result:
    from fejoint._files.background import BackgroundWriter
    from fejoint._files.folder import ResultFolder

    folder = ResultFolder(path, case)
    try:
        with BackgroundWriter(folder) as writer:
            result = _follow(case, quiet, units, writer.add_step, analyse)
        folder.finish(result)
        write_report(result)
    except (OSError, MemoryError) as error:
        if not folder.steps:
            raise
        raise OSError(f"{explain(error)}. Steps 0 to {folder.steps - 1} are kept in {path}.") from error
    return result


def _follow(
    case: Case | Assembly,
    quiet: bool,
    units: UnitSystem,
    keep: Callable[[Progress], None],
    analyse: Analyser | None,
) -> Result:
    from fejoint.cli._progress import progress_line

    if analyse is None and not quiet:
        _announce_compiling(case)
    with progress_line(units, hidden=quiet) as show:

        def on_step(progress: Progress) -> None:
            keep(progress)
            show(progress)

        return (analyse or fejoint.analyse)(case, fields=False, on_step=on_step)


def _announce_compiling(case: Case | Assembly) -> None:
    import solvers
    from fejoint.assembly._history import has_cyclic_steel

    if not solvers.is_compiled():
        print(solvers.compiling_notice(), file=sys.stderr)
        return
    joint = case.assembly() if isinstance(case, fejoint.Case) else case
    steels = (plate.steel for plate in joint.all_plates.values())
    if has_cyclic_steel(joint.settings, steels) and not solvers.is_compiled(cyclic=True):
        print("Compiling the solver's cyclic steel. This takes half a minute, once.", file=sys.stderr)


def _warn(warnings: Iterable[str], units: UnitSystem) -> None:
    for warning in warnings:
        print(f"warning: {units.prose(warning)}", file=sys.stderr)
