"""The report's comparison with the formulas, and their working."""

from __future__ import annotations

from dataclasses import dataclass, field

from fejoint._charts.chart import Chart
from fejoint._charts.comparison import charts
from fejoint._notation.units import UnitSystem
from fejoint._report.working import Working, workings
from fejoint.assembly import Assembly
from fejoint.case import Case
from fejoint.comparison import Comparison, compare
from fejoint.comparison._tables import Table, differs, tables
from fejoint.formulas import Options, Prediction, keys_left_out, predict
from fejoint.result import Result

_SECOND = ": second beam"


@dataclass(frozen=True)
class Beam:
    heading: str
    charts: list[Chart]
    tables: list[Table]


@dataclass(frozen=True)
class Formulas:
    beams: list[Beam] = field(default_factory=list)
    workings: list[Working] = field(default_factory=list)
    absence: str = ""


def first_workings(case: Case | Assembly, units: UnitSystem) -> list[Working]:
    """Those of the first beam, which need no result."""
    return workings(_predictions(case), units)


def beside_formulas(
    result: Result, comparison: Comparison | None, units: UnitSystem, worked: list[Working] | None = None
) -> Formulas:
    """With no comparison given, that with the built-in methods. ``worked`` are the ``first_workings``."""
    try:
        return _formulas(result, comparison or compare(result), units, worked)
    except Exception as error:  # a fault in one formula must not cost a finished analysis its report
        return Formulas(
            absence=f"The comparison could not be made: {error!r}. `fejoint compare` shows where."
        )


def _formulas(result: Result, first: Comparison, units: UnitSystem, worked: list[Working] | None) -> Formulas:
    beams = [Beam("", _charts(first, units), tables(first, units))]
    if (second := first.second_side) and differs(first, second):
        own = [table for table in tables(second, units) if table not in beams[0].tables]
        beams.append(Beam(_SECOND, _charts(second, units), own))
        titled = _predictions(result.case)
        titled += [(title + _SECOND, each.second_side, []) for title, each, _ in titled if each.second_side]
        return Formulas(beams, workings(titled, units))
    return Formulas(beams, worked or first_workings(result.case, units))


def _predictions(case: Case | Assembly) -> list[tuple[str, Prediction, list[str]]]:
    if not isinstance(case, Case):
        return []
    options = Options.like_with_like()
    return [
        (each.title, each, keys_left_out(case, key, options)) for key, each in predict(case, options).items()
    ]


def _charts(comparison: Comparison, units: UnitSystem) -> list[Chart]:
    return [chart.in_units(units) for chart in charts(comparison).values()]
