"""Nodes, elements, materials, contact and loads in; converged steps out.

numba is loaded only to compile the kernels, which happens once.
"""

from collections.abc import Generator, Sequence

from solvers._native.cache import compiling_notice, is_compiled
from solvers.cyclic import has_cyclic_steel
from solvers.model import Floats, HeldStage, Model, TracedStage
from solvers.settings import Settings
from solvers.step import NoConvergence, Step

__all__ = [
    "NoConvergence",
    "Settings",
    "Step",
    "buckling_modes",
    "compile_kernels",
    "compiling_notice",
    "is_compiled",
    "trace",
]

_DEFAULTS = Settings()


def trace(
    model: Model, stages: Sequence[HeldStage | TracedStage], settings: Settings = _DEFAULTS
) -> Generator[Step, float | None, None]:
    """Yield every converged step. A traced stage comes last; it never ends, unless it is a history.

    A value sent to the generator caps the control displacement of the next step alone.
    """
    from solvers._path import follow

    compile_kernels(cyclic=has_cyclic_steel(model))
    return follow(model, stages, settings)


def buckling_modes(model: Model, loads: Floats, count: int) -> tuple[Floats, Floats]:
    """The lowest positive elastic buckling factors on ``loads``, and their modes (count, nodes, 6).

    Contacts that touch at rest are taken as closed, and dowels as having no clearance. Initial stresses are
    left out. Each mode's largest translation has length one.
    """
    from solvers._buckling import lowest_modes

    compile_kernels()
    return lowest_modes(model, loads, count)


def compile_kernels(*, cyclic: bool = False) -> None:
    """Fill the cache of compiled kernels, unless it is full already; ``cyclic`` adds cyclic steel's."""
    if not is_compiled(cyclic=cyclic):
        from solvers._warm_up import warm_up, warm_up_cyclic

        if not is_compiled():
            warm_up()
        if cyclic:
            warm_up_cyclic()
