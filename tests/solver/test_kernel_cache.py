"""The cache of compiled kernels, tried on a kernel that compiles at once."""

import errno
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

from solvers import compile_kernels
from solvers._native import cache as _cache
from solvers._native import compiler, kernel
from solvers._native.cache import KernelCache
from solvers._native.kernel import Kernel

CASES = Path(__file__).parents[2] / "cases"


def run_once(folder):
    """As a new process would: whether it was ready, and how often it had to compile."""
    cache = KernelCache(folder)
    ready = cache.is_ready()
    with (
        patch.object(kernel, "kernel_cache", lambda: cache),
        patch.object(compiler, "machine_code", wraps=compiler.machine_code) as compiling,
        cache.filling(),
    ):
        assert Kernel("algebra.inner")(np.array([1.0, 2, 3]), np.array([3.0, 6, 9])) == 42
    assert cache.is_ready()
    return ready, compiling.call_count


@pytest.fixture
def afresh(monkeypatch):
    monkeypatch.setattr(_cache, "kernel_cache", _cache.kernel_cache.__wrapped__)


def test_a_second_run_compiles_nothing(tmp_path):
    assert [run_once(tmp_path), run_once(tmp_path)] == [(False, 1), (True, 0)]


@pytest.mark.parametrize("damage", ["emptied", "cut short", "zeroed in part", "deleted"])
def test_a_damaged_file_is_noticed_and_compiled_again_once(tmp_path, damage):
    run_once(tmp_path)
    (file,) = tmp_path.glob("*.zip")
    whole = file.read_bytes()
    file.unlink()
    if damage != "deleted":
        zeroed = whole[:200] + bytes(300) + whole[500:]
        file.write_bytes({"emptied": b"", "cut short": whole[:200], "zeroed in part": zeroed}[damage])
    assert [run_once(tmp_path), run_once(tmp_path)] == [(False, 1), (True, 0)]


def test_a_full_disk_costs_no_run_and_leaves_no_mark(tmp_path, monkeypatch):
    def refuse(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert [run_once(tmp_path), run_once(tmp_path)] == [(False, 1), (False, 1)]
    assert [path.name for path in tmp_path.iterdir()] == ["lock"]


def test_an_array_with_gaps_is_refused_and_not_misread():
    with pytest.raises(TypeError, match="contiguous"):
        Kernel("algebra.inner")(np.ones(6)[::2], np.ones(3))


RUNS = """
import sys
import numpy as np
from solver_models import HARDENING, edge_load, push, strip
import fejoint, solvers
from solvers.cyclic import CyclicMaterial, HistoryStage

model, ids = strip(400, 200, 10, HARDENING, 40, 20)
push(model, edge_load(model, ids[-1], 2, 1.0), 60.0, 2)
solvers.buckling_modes(model, edge_load(model, ids[-1], 0, -1.0), 1)
model, ids = strip(4, 2, 1, CyclicMaterial(2e5, 0.3, isotropic=(0, 1, 0, 1), kinematic=((1e3, 9),) * 2), 2)
next(solvers.trace(model, [solvers.HeldStage(edge_load(model, ids[-1], 0, 1.0))]))
fejoint.analyse(fejoint.load_case(sys.argv[1]))
assert "numba" not in sys.modules
"""


def test_once_compiled_no_kind_of_run_loads_numba():
    """So the model that fills the cache calls every kernel, in every form."""
    compile_kernels(cyclic=True)
    command = [sys.executable, "-c", RUNS, CASES / "lap.toml"]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_a_second_process_waits_for_the_one_that_compiles(tmp_path):
    entered = threading.Event()

    def second():
        with KernelCache(tmp_path).filling():
            entered.set()

    with KernelCache(tmp_path).filling():
        threading.Thread(target=second).start()
        assert not entered.wait(0.1)
    assert entered.wait(60)


@pytest.mark.parametrize("change", ["another processor", "a setting"])
def test_machines_that_share_a_home_keep_their_kernels_apart(tmp_path, monkeypatch, afresh, change):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    run_once(_cache.kernel_cache().folder)
    assert _cache.is_compiled()
    if change == "a setting":
        monkeypatch.setenv("NUMBA_CPU_NAME", "generic")
    else:
        monkeypatch.setattr("llvmlite.binding.get_host_cpu_name", lambda: "another")
    assert not _cache.is_compiled()


def test_with_no_writable_cache_the_notice_says_so_and_nothing_is_left(tmp_path, monkeypatch, afresh):
    (tmp_path / "file").touch()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(_cache, "user_cache_path", lambda *names, **more: tmp_path / "file" / "cache")
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    notice = _cache.compiling_notice()
    assert "on every run" in notice and "NUMBA_CACHE_DIR" in notice and "once" not in notice
    assert run_once(_cache.kernel_cache().folder)[0] is False
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "chosen"))
    assert "happens once" in _cache.compiling_notice()
