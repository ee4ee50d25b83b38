"""The second process that makes a run's report: it changes nothing, and its loss costs nothing."""

import subprocess
import sys

import psutil
import pytest
from made_up import CASES

from fejoint._files.claiming import claimed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="there is a second process on Linux alone")

# The command, which stops at the start of its analysis until it is sent a line.
PAUSED = """
import sys
import fejoint
from fejoint.cli import main

def analyse(*arguments, **options):
    from fejoint.analysis import analyse
    print(flush=True)
    sys.stdin.readline()
    return analyse(*arguments, **options)

fejoint.analyse = analyse
print(main(), "fejoint._report.page" in sys.modules)
"""


@pytest.fixture
def paused(tmp_path, monkeypatch):
    """The run, and its second process."""
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    words = [sys.executable, "-c", PAUSED, "run", CASES / "t-stub.toml", "-q", "-o", tmp_path / "out"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
        run.stdout.readline()
        (second,) = psutil.Process(run.pid).children()
        yield run, second


def presentation(folder):
    return {path.name: path.read_bytes() for path in (folder / "report.html", *folder.glob("plots/*"))}


@pytest.mark.parametrize("is_lost", [False, True])
def test_the_report_is_the_same_whichever_process_makes_it(paused, command, tmp_path, is_lost):
    run, second = paused
    if is_lost:
        second.kill()
    assert run.communicate("\n")[0].split() == ["0", str(is_lost)]
    assert not second.is_running()
    written = presentation(tmp_path / "out")
    assert len(written) > 1
    assert command("report", tmp_path / "out")[0] == 0
    assert presentation(tmp_path / "out") == written


def test_a_killed_run_frees_its_folder_and_leaves_no_process(paused, tmp_path):
    run, second = paused
    second.suspend()
    run.kill()
    run.wait()
    try:
        with claimed(tmp_path / "out"):
            pass
    finally:
        second.resume()
    assert run.communicate(timeout=60)[0] == ""  # the pipe closes once no process holds it
