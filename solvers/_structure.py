"""A model made ready for the kernels: internal forces and tangents at any pose, and their history."""

from functools import cached_property
from typing import Any

import numpy as np

from solvers._algebra import scaled
from solvers._assembly import force_places, shell_assembly
from solvers._beams import prepare_beams
from solvers._connectors import node_pairs, prepare_connectors
from solvers._kernels.task import Task
from solvers._native.kernel import Call, Kernel
from solvers._native.team import Programme, Team, default_threads
from solvers._packing import Packing
from solvers._pattern import Pattern, element_pairs
from solvers._pose import Pose
from solvers._shells import prepare_shells
from solvers._steels import tabulate
from solvers._tally import Tally
from solvers._welds import prepare_welds
from solvers.model import Beams, Floats, Model, Shells

_CONNECTORS = Kernel("connector.evaluate_connectors")
_CLEAR_BLOCKS, _ADD_BLOCKS = Kernel("assembly.clear_blocks"), Kernel("assembly.add_blocks")
_SUM_FORCES, _MOVE_NODES = Kernel("assembly.sum_forces"), Kernel("assembly.move_nodes")

_LEAST_SHARE = 100  # shells: fewer do not pay for a thread
# What a thread takes at once, so that each job lasts some ten microseconds.
_PACKS_FOR_FORCES, _PACKS_FOR_TANGENTS, _NODES, _BLOCKS = 4, 1, 512, 2048
_SLIPPED = 0.01  # of a clearance
_NONE = np.zeros(0, dtype=np.int64)
_NO_SHELLS = Shells(_NONE.reshape(0, 4), np.zeros(0), _NONE)
_NO_BEAMS = Beams(_NONE.reshape(0, 2), np.zeros((0, 3)), _NONE, ())


class Structure:
    shell_kernel, beam_kernel = Kernel("shell.evaluate_shells"), Kernel("beam.evaluate_beams")

    def __init__(self, model: Model, threads: int | None = None) -> None:
        self.model = model
        self.tally = Tally()
        self.team = Team(threads or default_threads())
        with self.tally.timing("setup"):
            self.points = np.asarray(model.nodes, dtype=float)
            self.steels = tabulate(model.materials)
            shells = model.shells or _NO_SHELLS
            self.shell_nodes = np.asarray(shells.nodes, dtype=np.int64)
            self.packing = Packing(np.asarray(shells.material, dtype=np.int64))
            self.shells = prepare_shells(shells, self.points, self.steels, self.packing)
            self.beams, self.axial_stiffness = prepare_beams(
                model.beams or _NO_BEAMS, self.points, self.steels
            )
            connectors, self.friction = prepare_connectors(model, self.points)
            pairs = [element_pairs(self.shell_nodes), element_pairs(self.beams.nodes), node_pairs(connectors)]
            self.pattern = Pattern(pairs, np.asarray(model.fixed, dtype=bool))
            self.free = self.pattern.free
            self.blocks = np.zeros((self.pattern.count, 6, 6))
            shell_slots, self._beam_slots, slots = (self.pattern.slots(*pair) for pair in pairs)
            self._assembly = shell_assembly(self.packing, self.shell_nodes, shell_slots, self.blocks)
            self._force_places = force_places(
                self.packing, self.shell_nodes, self.beams.nodes, len(self.points)
            )
            # Connectors fill blocks of their own, so that they need not wait for the shells.
            is_reached = np.bincount(slots[slots >= 0], minlength=self.pattern.count) > 0
            self._connector_slots = np.flatnonzero(is_reached)
            self.connectors = connectors._replace(
                slots=np.where(slots >= 0, np.cumsum(is_reached)[slots] - 1, -1)
            )
            self.welds = prepare_welds(model.welds, len(connectors.gap))
        self._connector_blocks = np.zeros((len(self._connector_slots), 6, 6))
        self._beam_blocks = np.zeros((len(self.beams.nodes), 2, 2, 6, 6))
        self._pose, self._forces = self.rest(), np.zeros((len(self.points), 6))
        self._programmes: dict[tuple[float, ...], Programme] = {}

    def rest(self) -> Pose:
        return Pose(np.zeros((len(self.points), 6)), np.tile(np.eye(3), (len(self.points), 1, 1)))

    def stick(self) -> None:
        """Lift the friction bound of every rough contact that touches at rest."""
        touching = self.connectors.gap[: len(self.friction)] <= 0
        self.connectors.friction_limit[:] = np.where((self.friction > 0) & touching, 1e300, 0.0)

    def is_slipping(self) -> bool:
        """Whether, at the last pose, a bearing or dowel had started to cross its clearance."""
        own = slice(self.connectors.first_bearing, self.connectors.first_spring)
        clearance = self.connectors.gap[own]
        return bool(np.any((clearance > 0) & (self.connectors.movement[own] > _SLIPPED * clearance)))

    def spread(self, vector: Floats) -> Floats:
        """From the free equations to (nodes, 6)."""
        full = np.zeros(6 * len(self.points))
        full[self.free] = vector
        return full.reshape(-1, 6)

    def moved(self, pose: Pose, step: Floats, length: float = 1.0) -> Pose:
        return self._moved(pose, step, length, self.model.large_displacements)

    def rotations(self, pose: Pose) -> Floats:
        if self.model.large_displacements:
            return pose.turns
        return self._moved(pose, pose.motion.take(self.free), 1.0, True).turns

    def _moved(self, pose: Pose, step: Floats, length: float, turning: bool) -> Pose:
        after = Pose(np.empty(pose.motion.shape), np.empty(pose.turns.shape))
        _MOVE_NODES(self.free, float(length), step, turning, pose, after)
        return after

    def forces(
        self, pose: Pose, *, closed: bool = False, report: bool = False, commit: bool = False
    ) -> Floats:
        """The internal forces (nodes, 6). Only ``commit`` changes what later calls return."""
        return self._evaluate(pose, closed, False, 0.0, 0.0, report or commit, commit)

    def forces_anew(self) -> Floats:
        """Those of the last pose again, where nothing has changed since but the friction bounds."""
        with self.tally.timing("elements"):
            self._connectors_alone.run()
            return scaled(1.0, self._forces)

    def linearise(
        self, pose: Pose, *, closed: bool = False, material: float = 1.0, geometric: float = 1.0
    ) -> Floats:
        """The internal forces, with the tangent left in ``blocks``."""
        self._assembly.done.fill(0)
        return self._evaluate(pose, closed, True, float(material), float(geometric), False, False)

    def _evaluate(self, pose: Pose, closed: bool, *asked: Any) -> Floats:
        """``asked`` is the rest of a ``Task``."""
        with self.tally.timing("elements"):
            if (key := (closed, *asked)) not in self._programmes:
                self._programmes[key] = self._programme(self._task(*asked), closed)
            for given, own in zip(pose, self._pose, strict=True):
                scaled(1.0, given, into=own)
            self._programmes[key].run()
            return scaled(1.0, self._forces)

    def _task(self, *asked: Any) -> Task:
        return Task(self._pose.motion, self._pose.turns, not self.model.large_displacements, *asked)

    def _connectors_and_sums(self, task: Task, closed: bool) -> tuple[Call, Call]:
        pulls = np.zeros_like(self._forces)
        rows = np.zeros((2, np.diff(self.connectors.first_entry).max(initial=0), 9, 6))
        parts = self.shells.forces, self.beams.forces, pulls
        return (
            _CONNECTORS.once(self.connectors, self.welds, task, closed, rows, pulls, self._connector_blocks),
            _SUM_FORCES.in_runs(len(self.points), _NODES, *self._force_places, *parts, self._forces),
        )

    @cached_property
    def _connectors_alone(self) -> Programme:
        connectors, sums = self._connectors_and_sums(self._task(False, 0.0, 0.0, False, False), False)
        return Programme(self.team, len(self.shell_nodes) // _LEAST_SHARE, [connectors], [sums])

    def _programme(self, task: Task, closed: bool) -> Programme:
        connectors, sums = self._connectors_and_sums(task, closed)
        run = _PACKS_FOR_TANGENTS if task.tangent else _PACKS_FOR_FORCES
        elements = [
            connectors,
            self.beam_kernel.once(self.beams, self.steels, task, self._beam_blocks),
            self.shell_kernel.in_runs(
                len(self.shells.nodes), run, self.shells, self.steels, task, self._assembly
            ),
        ]
        threads = len(self.shell_nodes) // _LEAST_SHARE
        if not task.tangent:
            return Programme(self.team, threads, elements, [sums])
        slots, own = self._connector_slots, self._connector_blocks
        beam_slots, beam_blocks = self._beam_slots.ravel(), self._beam_blocks.reshape(-1, 6, 6)
        return Programme(
            self.team,
            threads,
            [_CLEAR_BLOCKS.in_runs(len(self.blocks), _BLOCKS, self.blocks)],
            elements,
            [_ADD_BLOCKS.in_runs(len(slots), _BLOCKS // 4, slots, own, self.blocks), sums],
            # In one run, since beams share their slots.
            [_ADD_BLOCKS.shared(1, len(beam_slots), beam_slots, beam_blocks, self.blocks)],
        )
