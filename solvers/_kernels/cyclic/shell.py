# numba takes CyclicSteels wherever it takes Steels, by their fields.
# mypy: disable-error-code="arg-type"
"""The shell of ``_kernels.shell``, with cyclic steel in its layers."""

from solvers._kernels import shell
from solvers._kernels import shell_layers as layers
from solvers._kernels import shell_section as section
from solvers._kernels.cyclic.fatigue import cycle_voids
from solvers._kernels.cyclic.jit import calling
from solvers._kernels.cyclic.steel import consistent_moduli, moved_backstress, return_to_yield
from solvers._kernels.jit import inlined, kernel
from solvers._kernels.lanes import any_lane, lanes
from solvers._kernels.shell_data import ShellData
from solvers._kernels.shell_layers import SHARE, five_per_point, per_point, section_values
from solvers._kernels.steel import shell_moduli
from solvers._kernels.steel_data import POINTS, CyclicSteels
from solvers._kernels.task import Task
from solvers.model import Floats


@inlined
def _remember_flow(
    data: ShellData, steels: CyclicSteels, e: int, stress: Floats, gain: Floats, direction: Floats
) -> None:
    """Keep the backstresses, the elastic energy and, by the trapezoidal rule, the plastic work."""
    m, back = data.material[e], steels.shell_backstress
    moduli, stored, work = shell_moduli(steels, m), lanes(0.0), lanes(0.0)
    for p in range(POINTS):
        half = 0.5 * SHARE[p // 4] * data.volume[e, p % 4]
        for c in range(5):
            stored += half * stress[p, c] * stress[p, c] / moduli[c]
            flowed = (1.0 if c == 0 else 3.0) * direction[p, c] * gain[p]
            work += half * (stress[p, c] + data.history[e, p, c]) * flowed
        for k in range(steels.backstresses[m] if any_lane(gain[p] > 0.0) else 0):
            for c in range(5):
                back[e, p, k, c] = moved_backstress(steels, m, k, back[e, p, k, c], gain[p], direction[p, c])
    steels.energy[e, 0] = stored
    steels.energy[e, 1] += work


@inlined
def _respond(
    data: ShellData,
    steels: CyclicSteels,
    task: Task,
    e: int,
    deformation: Floats,
    force: Floats,
    stiffness: Floats,
    half: Floats,
) -> None:
    """Fill ``force``, and ``stiffness`` if the task asks for a tangent."""
    m, modes, strain, resultant = data.material[e], layers.modes_of_pack(), section_values(), section_values()
    shape = section.present_shape(deformation, steels.kinks[m] > 0 and not task.linear)
    section.find_modes(data, e, deformation, modes)
    section.strain_change(data, e, modes, shape, strain)
    if task.tangent or task.report or not layers.stays_elastic(data, steels, e, strain, resultant):
        stress, direction = five_per_point(), five_per_point()
        before, gain, radius, slope = per_point(), per_point(), per_point(), per_point()
        layers.trial_stress(data, steels, task, e, strain, stress, before)
        return_to_yield(steels, m, e, before, stress, gain, direction, radius, slope)
        layers.integrate(data, e, stress, resultant)
        if task.tangent:
            diagonal, normal, moduli = five_per_point(), five_per_point(), layers.section_moduli()
            consistent_moduli(steels, m, gain, direction, radius, slope, diagonal, normal)
            layers.integrate_moduli(diagonal, normal, moduli)
            section.section_stiffness(data, e, shape, task.material, moduli, stiffness, half)
        if task.report:
            layers.report(data, e, steels.strength[m], stress, gain, before)
        if task.commit:
            layers.grow_voids(data, e, stress, gain)  # for the crack's direction; the growth is replaced
            cycle_voids(data, steels, e, stress, gain, direction)
            _remember_flow(data, steels, e, stress, gain, direction)
            layers.remember(data, e, modes, stress, gain)
    section.conjugate_forces(data, e, deformation, shape, resultant, force)


evaluate_shells = kernel(calling(shell.evaluate_shells, respond=_respond))
