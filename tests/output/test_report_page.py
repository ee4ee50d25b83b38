import re
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from made_up import CASES, ROTATIONS, ROW_SHARES, STRENGTH, moment_at
from scipy.spatial.transform import Rotation

import fejoint
from fejoint._charts import plots
from fejoint._charts.chart import Chart, Series
from fejoint._charts.landmarks import landmarks
from fejoint._notation.units import SI
from fejoint._pictures.appearance import framed_points, screen_axes
from fejoint._pictures.picture import Painter
from fejoint._pictures.solids import Solids
from fejoint._report import beside_formulas
from fejoint._report.saving import save_result
from fejoint._report.working import workings
from fejoint.analysis import mesh_case
from fejoint.formulas import Component, Prediction
from fejoint.formulas._equation import work
from fejoint.result import FieldMesh, FieldStep, SideResult, Stop

CHROMIUM_OPTIONS = (
    "--headless --no-sandbox --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --dump-dom"
)
MARKUP = '</title><b id="mine">A & B</b> {{ 1 + 1 }} φ'


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_in_a_browser_the_page_is_whole_and_users_text_stays_text(result, tmp_path):
    case = fejoint.parse_case(result.case.to_dict() | {"name": MARKUP, "source": MARKUP, "assumed": [MARKUP]})
    replace(result, case=case, warnings=(MARKUP,)).save(tmp_path / "out")
    page = shutil.move(tmp_path / "out" / "report.html", tmp_path / "alone.html")
    words = ["chromium", *CHROMIUM_OPTIONS.split(), f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    dom = subprocess.run(words, capture_output=True, encoding="utf-8", check=True, timeout=120).stdout
    assert '<b id="mine">' not in dom
    escaped = re.escape('&lt;/title&gt;&lt;b id="mine"&gt;A &amp; B&lt;/b&gt; {{ 1 + 1 }} φ')
    assert re.findall(rf"<(\w+)[^>]*>{escaped}", dom)[:5] == ["title", "h1", "p", "li", "li"]
    assert re.findall("<h2>(.*?)</h2>", dom) == [
        "The joint",
        "Curves",
        "How yield spreads",
        "Bolt rows",
        "Components",
        "Plates, welds and bolts",
        "Beside the formulas",
        "Each formula’s working",
        "The model",
        "Inputs",
        "Every figure of the run",
    ]
    assert [link[:14] for link in re.findall('(?:src|href)="(.*?)"', dom)] == ["data:image/png"] * 4
    assert "<summary>EN 1993-1-8" in dom


def page_in(folder):
    return (folder / "report.html").read_text(encoding="utf-8")


def test_a_measured_curve_and_an_own_formula_are_added_to_the_report(command, saved, tmp_path):
    rows = [f"{rotation},{0.9 * moment_at(rotation)}" for rotation in ROTATIONS]
    (tmp_path / "lab.csv").write_text("\n".join(["rotation (rad),moment (kNm)", *rows]))
    (tmp_path / "mine.py").write_text("def rule(case):\n    return 84\n")
    summary = saved / "summary.json"
    summary.write_text(summary.read_text().replace(f'"{fejoint.__version__}"', '"0.0.1"'))
    options = "--measured", tmp_path / "lab.csv", "--formula", f"{tmp_path / 'mine.py'}:rule"
    assert command("report", saved, *options)[0] == 0
    page = page_in(saved)
    assert ">measured: lab</text>" in page
    assert ">rule, resistance</text>" in page
    assert re.search(r">rule<.*>84\.00<.*>0\.80<", page)  # over the analysis's 105 kNm
    assert page.count("data:image/png") == 4
    assert "fejoint 0.0.1" in page


def test_a_bad_curve_leaves_the_report_as_it_was(command, saved, tmp_path):
    before = page_in(saved)
    status, printed = command("report", saved, "--measured", tmp_path / "nothing.csv")
    assert (status, page_in(saved)) == (2, before)
    assert "nothing.csv" in printed


def test_a_run_with_only_its_unloaded_step_has_a_report(result, tmp_path):
    tables = (
        {key: column[:1] for key, column in table.items()} for table in (result.curves, result.bolt_rows)
    )
    side = SideResult(*tables, row_levels=result.sides[0].row_levels)
    stopped = replace(result, sides=(side,), summary={}, stop=Stop("no-convergence", "the solver gave up"))
    replace(stopped, fields=result.fields[:1]).save(tmp_path)
    page = page_in(tmp_path)
    assert "The run ended before the joint failed" in page
    assert not re.search(r"\b(nan|inf)\b", re.sub('src=".*?"', "", page))


def test_a_fault_in_a_formula_is_told_and_the_rest_is_kept(result, monkeypatch, tmp_path):
    monkeypatch.setattr(beside_formulas, "compare", lambda result: 1 / 0)
    replace(result, fields=()).save(tmp_path)
    page = page_in(tmp_path)
    assert "The comparison could not be made: ZeroDivisionError" in page
    assert "105.0 kNm" in page


@pytest.mark.parametrize("sign", [1, -1])
def test_the_marks_lie_on_the_curve_at_their_moments(result, sign):
    moments = sign * result.curves["moment_kNm"]
    marks = landmarks(replace(result, sides=(SideResult(dict(result.curves) | {"moment_kNm": moments}),)))
    assert [mark.label for mark in marks] == [
        "first yield",
        "plastic resistance",
        "peak",
        "end, after buckling",
    ]
    expected = [50, 105, result.ultimate_moment, STRENGTH * (1 + 8 * 0.08 - 120 * 0.08**2)]
    assert [sign * mark.on(moments) for mark in marks] == pytest.approx(expected)


def test_row_forces_are_drawn_over_the_depth_at_several_moments(result):
    chart = plots.row_charts(result)["row-forces-depth"]
    for series, share in zip(chart.series, (0.25, 0.5, 0.75, 0.9, 1), strict=True):
        assert list(series.y) == [-45, 55, 245]
        assert series.x == pytest.approx(share * result.ultimate_moment * np.array(ROW_SHARES))


def test_a_chart_puts_a_point_at_its_tick_and_skips_a_gap():
    svg = ElementTree.fromstring(
        Chart("<", "x", "y", [Series("a & b", [0, 4, np.nan, 7], [0, 30, 1, 60])]).svg()
    )
    ticks = {text.text: text.attrib for text in svg.iterfind(".//{*}text")}
    line = next(path.get("d") for path in svg.iterfind(".//{*}path") if path.get("fill") == "none")
    _, (x, y), _ = (map(float, point.split()) for point in line[1:].split("L"))
    assert x == float(ticks["4"]["x"])
    assert y == pytest.approx(float(ticks["30"]["y"]), abs=5)
    assert "a & b" in ticks


def red_pixels(yielded, elastic):
    """Where a picture of two plates, given by their corners, shows the yielded one."""
    points = np.vstack([yielded, elastic], dtype=float)
    mesh = FieldMesh(
        points, np.arange(8).reshape(2, 4), np.empty((0, 2), int), np.ones(2), np.zeros(2, int), ("plate",)
    )
    step = FieldStep({"displacement": 0 * points}, {"plastic_strain": np.array([0.07, 0])})
    pixels = np.asarray(Painter(mesh).draw(step), int)
    return pixels[..., 0] > 2 * pixels[..., 2]


@pytest.mark.parametrize("yielded_in_front", [True, False])
def test_the_nearer_plate_hides_the_further(yielded_in_front):
    square = np.array([[0, 0, 0], [100, 0, 0], [100, 0, 100], [0, 0, 100]])
    red = red_pixels(square, square + np.array([0, 10 if yielded_in_front else -10, 0]))
    assert red[red.shape[0] // 2, red.shape[1] // 2] == yielded_in_front


def test_a_wide_support_does_not_hide_what_stands_on_it():
    stem = [[0, 300, -20], [40, 300, -20], [40, 300, 20], [0, 300, 20]]
    support = [[0, -400, -400], [0, 400, -400], [0, 400, 400], [0, -400, 400]]
    assert red_pixels(stem, support).any()


def sides_of(equation):
    return ["".join(side.itertext()) for side in ElementTree.fromstring(f"<p>{equation}</p>")]


@pytest.mark.parametrize(
    ("units", "numbers", "outcome"),
    [("si", "=0.9×1000 MPa×245 mm²1", "=220.5 kN"), ("us", "=0.9×145 ksi×0.3798 in²1", "=49.57 kip")],
)
def test_an_equation_is_shown_as_symbols_then_numbers_then_its_result(
    result, tmp_path, units, numbers, outcome
):
    """An M20 bolt of grade 10.9 in tension, by Table 3.4 of EN 1993-1-8."""
    save_result(replace(result, fields=()), tmp_path, units=units)
    page = page_in(tmp_path)
    shown = [sides_of(each.replace("&#8239;", " ")) for each in re.findall("<math.*</math>", page)]
    assert ["Ft,Rd", "=0.9fubAsγM2", numbers, outcome] in shown
    assert "<script" not in page
    assert re.search("Not taken into account: [^<]*column.residual_stress", page)


def test_a_repeated_component_points_to_its_first_working_and_a_long_sum_is_set_smaller():
    def added(count):
        return work("F[kN] = sum(F_r[kN])", F_r=[100.5] * count)

    components = (Component("a", added(2)), Component("b", added(2)), Component("c", added(20)))
    (shown,) = workings([("mine", Prediction("mine", "a", components=components), [])], SI)
    a, b, c = shown.components
    assert (a.equations[0].scale, b.equations, b.same_as) == (1, [], "a")
    assert 0.5 < c.equations[0].scale < 0.7  # 20 terms of 10 letters, on a line of 115


def test_a_joint_that_lies_askew_is_seen_and_framed_as_one_that_is_square(result):
    turn = Rotation.from_rotvec([0.3, -0.2, 0.35]).as_matrix()
    turned = replace(result.mesh, points=result.mesh.points @ turn.T)
    square, askew = (framed_points(mesh, 0.0) @ screen_axes(mesh) for mesh in (result.mesh, turned))
    assert np.abs(askew - square).max() < 0.01 * np.ptp(square)
    assert len(Solids(turned).faces) == len(Solids(result.mesh).faces)


@pytest.mark.parametrize(
    ("example", "looks_along_the_beam"), [("minor-axis", True), ("flush-end-plate", False)]
)
def test_the_eye_moves_where_a_flange_would_hide_the_joint(example, looks_along_the_beam):
    along, across, _ = screen_axes(mesh_case(fejoint.load_case(CASES / f"{example}.toml")))[:, 2]
    assert (along > abs(across)) == looks_along_the_beam
