"""``report.html``: one page that needs no other file and runs no script."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from PIL import Image

from fejoint._charts import plots
from fejoint._charts.chart import Chart
from fejoint._charts.cycles import cycle_charts
from fejoint._charts.headline import headlines, next_in_line
from fejoint._charts.landmarks import Keys, landmarks, state_at, telling_steps
from fejoint._drawing import joint_svg
from fejoint._files import layout
from fejoint._files.loading import read_file
from fejoint._files.summary import read_versions
from fejoint._files.vtu import read_step
from fejoint._files.writing import write_text
from fejoint._notation.units import SI, UnitSystem
from fejoint._notation.words import name_and_unit, number, sentence
from fejoint._pictures import appearance
from fejoint._pictures.picture import Painter
from fejoint._report.assembly_inputs import assembly_inputs
from fejoint._report.beside_formulas import beside_formulas, first_workings
from fejoint._report.cyclic_steels import cyclic_steels
from fejoint._report.inputs import inputs_of
from fejoint._report.working import Working
from fejoint.assembly import Assembly, Support
from fejoint.case import Case
from fejoint.comparison import Comparison
from fejoint.result import Result, SideResult

_PICTURES = 4
_CYCLE_COLUMNS = (
    *("drift_rad", "rotation_rad", "moment_kNm", "displacement_mm", "force_kN"),
    *("energy_kJ", "damping"),
)
_ROW_COLUMNS = ("kN", "prying_kN", "net_kN")


@dataclass(frozen=True)
class _Picture:
    png: str  # in base 64
    heading: str
    caption: str


@dataclass(frozen=True)
class Prepared:
    drawing: str
    workings: list[Working]


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "shown": _shown,
        "quantity": _quantity,
        "restraint": _restraint,
        "sentence": sentence,
        "name_and_unit": name_and_unit,
    }
    return environment


def prepare(case: Case | Assembly, units: UnitSystem) -> Prepared:
    """Do what needs no result, and fill the caches of modules and templates."""
    for name in _templates().list_templates(("j2", "css")):
        _templates().get_template(name)
    Image.preinit()
    import_module("meshio")
    return Prepared(joint_svg(case, units), first_workings(case, units))


def write_report(
    result: Result, folder: Path, comparison: Comparison | None = None, units: UnitSystem = SI
) -> None:
    """The page and its plots, into the folder of a saved result, whose fields and versions are read there."""
    for name, text in report_files(result, folder, comparison, units):
        write_text(folder / name, text)


def report_files(
    result: Result,
    folder: Path,
    comparison: Comparison | None,
    units: UnitSystem,
    prepared: Prepared | None = None,
) -> Iterator[tuple[Path, str]]:
    """Each file's place in the folder, and its text."""
    case = result.case
    curves, rows, components = (
        charts(result, units) for charts in (plots.curve_charts, plots.row_charts, plots.component_charts)
    )
    cycles, assembly = cycle_charts(result, units), case.assembly() if isinstance(case, Case) else case
    for name, chart in (curves | rows | components | cycles).items():
        yield Path(layout.PLOTS, f"{name}.svg"), chart.svg()
    page = (
        _templates()
        .get_template("report.html.j2")
        .render(
            result=result,
            case=case,
            assembly=assembly,
            cycle_charts=cycles.values(),
            cycle_columns=[key for key in _CYCLE_COLUMNS if key in result.cycles],
            cyclic_steels=cyclic_steels(assembly, units),
            units=units,
            headlines=headlines(result, units),
            next_in_line=next_in_line(result),
            drawing=prepared.drawing if prepared else joint_svg(case, units),
            curves=_with_travel(list(curves.values())),
            pictures=_pictures(result, folder, units),
            legend=zip(appearance.STRAIN_COLOURS, appearance.STRAIN_LABELS, strict=True),
            row_charts=rows.values(),
            row_tables=[_rows_at_peak(side) for side in result.sides if side.bolt_rows],
            component_charts=components.values(),
            formulas=beside_formulas(result, comparison, units, prepared.workings if prepared else None),
            inputs=inputs_of(case, units) if isinstance(case, Case) else assembly_inputs(case, units),
            versions=read_versions(folder),
        )
    )
    yield Path(layout.REPORT), page


def _pictures(result: Result, folder: Path, units: UnitSystem) -> list[_Picture]:
    names: dict[int, list[str]] = {}
    for mark in landmarks(result):
        step = int(np.ceil(mark.step))
        names.setdefault(step, []).append(mark.label if step == mark.step else f"just past {mark.label}")
    places = telling_steps(result, _PICTURES)
    files = {result.field_steps[place]: folder / layout.step_file(place) for place in places}
    kept = {step: read_file(file, read_step) for step, file in files.items() if file.exists()}
    if not kept:
        return []
    framed = appearance.framed_points(result.mesh, kept[max(kept)].point_data["displacement"])
    painter = Painter(result.mesh)

    def picture(step: int) -> _Picture:
        stream = io.BytesIO()
        painter.draw(kept[step], 560, framed).save(stream, "png", compress_level=3)
        heading = ", ".join([f"Step {step}", *names.get(step, [])])
        return _Picture(base64.b64encode(stream.getvalue()).decode(), heading, state_at(result, step, units))

    with ThreadPoolExecutor(2) as pool:  # one shrinks and compresses while the other paints
        return list(pool.map(picture, kept))


def _with_travel(charts: list[Chart]) -> list[Chart]:
    """A joint on a rigid support may not turn at all. The main curve stays in any case."""
    return (
        [charts[0], *(each for each in charts[1:] if np.abs(each.series[0].x).max() > 1e-9)] if charts else []
    )


def _restraint(support: Support) -> str:
    counts = {"translation": len(support.along), "rotation": len(support.about)}
    held = " and ".join(f"{count} {motion}{'s' * (count > 1)}" for motion, count in counts.items() if count)
    if support.stiffness:
        return f"held by a spring in {held}"
    return "fixed" if sum(counts.values()) == 6 else f"held in {held}"


def _rows_at_peak(side: SideResult) -> dict[str, Any]:
    table = side.bolt_rows
    load = Keys.of(table).load
    peak = {key: float(column[np.abs(table[load]).argmax()]) for key, column in table.items()}
    rows = [
        (row, level, [peak[f"row_{row}_{ending}"] for ending in _ROW_COLUMNS])
        for row, level in enumerate(side.row_levels, 1)
    ]
    return {"load": load, "peak": peak, "rows": rows}


@jinja2.pass_context
def _shown(
    context: jinja2.runtime.Context, value: object, unit: str = "", decimals: int | None = None
) -> str:
    """A number in the page's units, or text with its quantities in them too."""
    units: UnitSystem = context["units"]
    if not isinstance(value, int | float):
        return "–" if value is None else units.prose(str(value))
    shown = units.value(value, unit)
    return number(shown) if decimals is None else f"{round(shown, decimals) + 0.0:.{decimals}f}"


@jinja2.pass_context
def _quantity(context: jinja2.runtime.Context, value: object, unit: str) -> str:
    if isinstance(value, int | float):
        return context["units"].quantity(value, unit)
    return _shown(context, f"{value} {unit}".rstrip() if value is not None else None)
