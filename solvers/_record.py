"""Accepting a solution, and describing it."""

import numpy as np

from solvers._corrector import Solution
from solvers._kernels import beam_data, shell_data
from solvers._structure import Structure
from solvers.model import Floats
from solvers.step import BeamState, ShellState, Step, WeldState


def commit(
    structure: Structure, solution: Solution, loads: Floats, stage: int, factor: float, control: float
) -> Step:
    """Make ``solution`` the start of the next step. ``loads`` are all the external forces."""
    internal = structure.forces(solution.pose, commit=True)
    unpack = structure.packing.unpack
    shells, beams, connectors = (
        unpack(structure.shells.results).T.copy(),
        structure.beams.results,
        structure.connectors,
    )
    ends = np.cumsum([len(contacts.stiffness) for contacts in structure.model.contacts], dtype=int)
    ends = np.append(ends, connectors.contacts)
    *contact_forces, bearing_forces, dowel_forces = np.split(
        connectors.results[: connectors.first_spring].copy(), ends
    )
    normal_forces = np.split(connectors.pressure.copy(), ends)[:-2]
    shell_state = [*shells[: shell_data.TRIAL_RATIO], unpack(structure.shells.corner_forces)]
    shell_state.append(unpack(structure.shells.void_growth))
    return Step(
        stage=stage,
        load_factor=factor,
        control=control,
        displacements=solution.pose.motion[:, :3].copy(),
        rotations=structure.rotations(solution.pose).copy(),
        reactions=np.where(structure.model.fixed, internal - loads, 0.0),
        shells=ShellState(*shell_state),
        beams=BeamState(beams[:, :6].copy(), *beams.T[beam_data.MISES : beam_data.TRIAL_RATIO].copy()),
        contact_forces=tuple(contact_forces),
        contact_normal_forces=tuple(normal_forces),
        bearing_forces=bearing_forces,
        dowel_forces=dowel_forces,
        dowel_slips=connectors.movement[connectors.contacts : connectors.first_spring].copy(),
        welds=WeldState(structure.welds.forces.copy(), structure.welds.damage.copy()),
        residual=solution.residual,
        iterations=structure.tally.iterations,
        factorisations=structure.tally.factorisations,
        unstable_modes=solution.unstable,
        timings=structure.tally.timings(),
    )


def trial_ratios(structure: Structure) -> Floats:
    """Each element's elastic trial stress over its first yield stress, at the last pose that was reported."""
    return np.r_[
        structure.packing.unpack(structure.shells.results[:, shell_data.TRIAL_RATIO]),
        structure.beams.results[:, beam_data.TRIAL_RATIO],
        structure.welds.trial_ratio,
    ]
