"""Where compiled kernels are kept.

The folder is named after all the kernels' sources, and after the processor, since the machines of a cluster
may share one home. Its one archive holds an object file for each kernel.
"""

import hashlib
import io
import os
import tempfile
import threading
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from solvers._native.loader import load, processor

_SOURCES = Path(__file__).parents[1] / "_kernels"
_ARCHIVE = "kernels.zip"
_ONE_AT_A_TIME = threading.RLock()


class KernelCache:
    """One folder of compiled kernels. Without a folder, they last as long as the process."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._ready = False
        self._code: dict[str, bytes] = {}
        self._addresses: dict[str, int] = {}

    def is_ready(self) -> bool:
        """Whether the kernels were all compiled. An archive that fails its checksums counts as none."""
        if not self._ready and self.folder is not None:
            with suppress(Exception), zipfile.ZipFile(self.folder / _ARCHIVE) as archive:
                self._code |= {symbol: archive.read(symbol) for symbol in archive.namelist()}
                self._ready = True
        return self._ready

    @contextmanager
    def filling(self) -> Iterator[None]:
        """Call every kernel inside this. One process compiles; the others wait, then read what it wrote."""
        import locket

        with ExitStack() as stack:
            if self.folder is not None:
                with suppress(OSError):  # some network file systems have no locks
                    stack.enter_context(locket.lock_file(str(self.folder / "lock")))
            was_ready = self.is_ready()
            yield
            if not was_ready:
                self._save()
            self._ready = True

    def address(self, key: str, compile_as: Callable[[str], bytes]) -> int:
        """Of the kernel that ``key`` describes. ``compile_as`` is given its symbol, if it is not kept yet."""
        if key not in self._addresses:
            with _ONE_AT_A_TIME:
                symbol = f"{key.split()[0]}.{hashlib.sha256(key.encode()).hexdigest()[:16]}"
                self.is_ready()
                if symbol not in self._code:
                    self._code[symbol] = compile_as(symbol)
                if key not in self._addresses:
                    self._addresses[key] = load(self._code[symbol], symbol)
        return self._addresses[key]

    def _save(self) -> None:
        """A full disk costs only the next run's compiling."""
        if self.folder is None:
            return
        with zipfile.ZipFile(whole := io.BytesIO(), "w") as archive:
            for symbol, code in self._code.items():
                archive.writestr(symbol, code)
        draft = self.folder / f"draft-{os.urandom(4).hex()}"
        try:
            draft.write_bytes(whole.getvalue())
            draft.replace(self.folder / _ARCHIVE)
        except OSError:
            with suppress(OSError):
                draft.unlink()


@cache
def kernel_cache() -> KernelCache:
    """Of the kernels that every run needs."""
    return _cache_named(f"kernels-{_fingerprint()}")


@cache
def cyclic_kernel_cache() -> KernelCache:
    """Of those for cyclic steel, which are made from the others' sources too."""
    digest = hashlib.sha256(_fingerprint().encode())
    for source in sorted(_SOURCES.glob("cyclic/*.py")):
        digest.update(source.read_bytes())
    return _cache_named(f"cyclic-kernels-{digest.hexdigest()[:16]}")


def _cache_named(name: str) -> KernelCache:
    """In the first place that can be written: ``NUMBA_CACHE_DIR``, or the user's cache."""
    for parent in _places():
        with suppress(OSError):
            (parent / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=parent / name).close()
            return KernelCache(parent / name)
    return KernelCache(None)


def is_compiled(*, cyclic: bool = False) -> bool:
    """Whether a run, with cyclic steel or without, can start without compiling first."""
    return kernel_cache().is_ready() and (not cyclic or cyclic_kernel_cache().is_ready())


def compiling_notice() -> str:
    """What to tell a user who is about to wait for the compiler."""
    if kernel_cache().folder is not None:
        return "Compiling the solver. This takes about a minute, and happens once."
    tried = " or ".join(map(str, _places())) or "a home folder"
    return (
        "Compiling the solver. This takes about a minute, on every run, since no cache can be written in "
        f"{tried}. Set NUMBA_CACHE_DIR to a folder that you can write to."
    )


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen).absolute()
    with suppress(RuntimeError, KeyError):  # a container's user may have no home at all
        if (usual := user_cache_path("fejoint", appauthor=False)).is_absolute():
            yield usual


def _fingerprint() -> str:
    from llvmlite import __version__

    digest = hashlib.sha256(f"{__version__}{processor()}".encode())
    for source in sorted([*_SOURCES.glob("*.py"), *Path(__file__).parent.glob("*.py")]):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]
