"""`fejoint run` with a stand-in for the analysis, through each way that a run can end."""

import errno
import io
import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from made_up import CASES, ROTATIONS, replay

import fejoint
import fejoint.analysis
import solvers
from fejoint.result import Stop


@pytest.fixture
def run(command, result, monkeypatch, tmp_path):
    """Run into tmp_path/out. The analysis ends with a stop, or raises after some steps."""
    monkeypatch.setattr(solvers, "is_compiled", lambda: True)

    def call(ending=result.stop, *options, steps=None):
        def analyse(case, fields, on_step):
            replay(replace(result, fields=result.fields[:steps]), on_step)
            if isinstance(ending, BaseException):
                raise ending
            return replace(result, stop=ending, fields=())

        monkeypatch.setattr(fejoint.analysis, "analyse", analyse)
        return command("run", CASES / "extended-end-plate.toml", "-o", tmp_path / "out", *options)

    return call


@pytest.mark.parametrize(
    ("kind", "status"), [("rupture", 0), ("limit", 0), ("no-convergence", 3), ("interrupted", 130)]
)
def test_every_ending_has_its_status_and_all_its_files(run, tmp_path, kind, status):
    code, printed = run(Stop(kind, "it came to this"))
    assert code == status
    assert printed.count("came to this") == 1
    assert ("ultimate moment" in printed) == (kind == "rupture")
    assert len(fejoint.load_result(tmp_path / "out").fields) == len(ROTATIONS)
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert ("The joint failed" in page) == (kind == "rupture")


def test_a_crash_keeps_the_converged_steps(run, command, result, tmp_path):
    with pytest.raises(ZeroDivisionError):
        run(ZeroDivisionError(), steps=5)
    kept = fejoint.load_result(tmp_path / "out")
    assert (kept.stop.kind, kept.ultimate_moment, len(kept.fields)) == ("interrupted", None, 5)
    np.testing.assert_array_equal(kept.curves["moment_kNm"], result.curves["moment_kNm"][:5])
    assert command("report", tmp_path / "out")[0] == 0
    assert "did not finish" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_a_full_disk_keeps_the_steps_so_far_and_no_half_file(run, monkeypatch, tmp_path):
    write = Path.write_bytes

    def fill_up(path, data):
        if path.name.endswith("0003.vtu"):
            write(path, data[:100])
            raise OSError(errno.ENOSPC, "No space left on device")
        write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    status, printed = run()
    assert status == 1
    assert "step_0003.vtu: No space left on device. Steps 0 to 2 are kept" in printed
    assert len(list((tmp_path / "out" / "fields").iterdir())) == 3
    assert len(fejoint.load_result(tmp_path / "out").fields) == 3


def test_a_run_that_never_starts_leaves_the_earlier_result(run, tmp_path):
    assert run(Stop("limit", "far enough"), "--quiet") == (0, "")
    assert run(fejoint.InputError("cannot be meshed"), steps=0) == (2, "fejoint: cannot be meshed\n")
    assert run(KeyboardInterrupt(), steps=0)[0] == 130
    assert fejoint.load_result(tmp_path / "out", fields=False).stop.reason == "far enough"


def test_a_foreign_folder_is_refused_before_any_work(run, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "report.html").write_text("mine")
    status, printed = run(AssertionError("the analysis began"))
    assert status == 2
    assert "--overwrite" in printed
    assert (tmp_path / "out" / "report.html").read_text() == "mine"


@pytest.mark.parametrize("error", [MemoryError(), OSError(errno.ENOMEM, "Cannot allocate memory")])
def test_running_out_of_memory_names_the_mesh_size(run, error):
    status, printed = run(error, steps=0)
    assert (status, printed.count("\n")) == (1, 1)
    assert "mesh.size" in printed
    assert re.search(r"mesh\.size.*Steps 0 to 2 are kept", run(error, steps=3)[1])


def test_a_missing_library_gives_the_line_that_installs_it(run):
    missing = OSError("libGLU.so.1: cannot open shared object file: No such file or directory")
    status, printed = run(missing, steps=0)
    assert status == 1
    assert "libGLU.so.1 is missing" in printed
    assert "apt-get install libglu1-mesa" in printed


def test_a_terminal_hears_of_compiling_and_sees_the_steps(run, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(solvers, "is_compiled", lambda: False)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "80")
    run()
    assert "Compiling the solver" in terminal.getvalue()
    assert "step 11" in terminal.getvalue()
    assert "at 0.08000 rad" in terminal.getvalue()


def test_us_units_are_shown_and_not_stored(run, result, tmp_path):
    status, printed = run(result.stop, "--units", "US")
    assert status == 0
    assert "77.44 kip-ft" in printed  # 105 kNm
    assert "<dd>77.44 kip-ft</dd>" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    plots = "".join(path.read_text(encoding="utf-8") for path in (tmp_path / "out" / "plots").iterdir())
    assert "(kip-ft)" in plots
    assert not re.search(r"\b(kNm?|mm)\b", plots)
    assert fejoint.load_result(tmp_path / "out", fields=False).plastic_moment == 105
