"""The four-node shell: kinematics and section put together, for a pack of shells at a time.

With d(u) the 18 deformations, B = dd/du, and q and k the section's conjugate forces and stiffness,

    f = B' q        K = B' k B + q . d2d/du2

which is the element-independent corotational form of Rankin and Brogan (1986) and Felippa and Haugen (2005).
B is never formed: what gives the forces is applied to the columns of k, and then to the rows.
"""

from solvers._kernels.atomic import add_count, wait_for
from solvers._kernels.blocks import prefetch_block
from solvers._kernels.jit import inlined, kernel
from solvers._kernels.lanes import lanes, stack_lanes
from solvers._kernels.shell_data import LANES, MODES, ShellAssembly, ShellData
from solvers._kernels.shell_frame import (
    SPIN,
    WIDTH,
    add_geometric_stiffness,
    deform,
    deform_slightly,
    spin_gradients,
    to_local,
    to_nodes,
)
from solvers._kernels.shell_layers import respond
from solvers._kernels.six import add_scaled, item, load, load_lane, prefetch, store
from solvers._kernels.steel_data import POINTS, Steels
from solvers._kernels.task import Task
from solvers._kernels.vectors import (
    add_turning_stiffness,
    cross,
    plus,
    put_vector,
    row,
    row_of,
    scaled,
    times,
    triad,
    vector_at,
)
from solvers.model import Floats

_vector = stack_lanes(WIDTH)
_matrix = stack_lanes(WIDTH, WIDTH)
_corner_vectors = stack_lanes(4, 3)
_corner_triads = stack_lanes(4, 3, 3)


@inlined
def _assemble(assembly: ShellAssembly, e: int, matrix: Floats) -> None:
    for k in range(assembly.first_earlier[e], assembly.first_earlier[e + 1]):
        wait_for(assembly.done, assembly.earlier[k], 1)
    for lane in range(LANES):
        first = 16 * (LANES * e + lane)
        for pair in range(16):
            coming = item(assembly.slots, first + pair + 16 * (lane + 1 < LANES))
            if coming >= 0:
                prefetch_block(assembly.blocks, 36 * coming)
            slot = item(assembly.slots, first + pair)
            if slot >= 0:
                for a in range(6):
                    own = load_lane(matrix, LANES * (WIDTH * (6 * (pair // 4) + a) + 6 * (pair % 4)) + lane)
                    at = 36 * slot + 6 * a
                    store(assembly.blocks, at, add_scaled(load(assembly.blocks, at), 1.0, own))
    add_count(assembly.done, e, 1)


@inlined
def _ask_for(packed: Floats, first: int, count: int) -> None:
    for place in range(first, first + count):
        prefetch(packed, place)


@kernel
def evaluate_shells(
    job: int, run: int, data: ShellData, steels: Steels, task: Task, assembly: ShellAssembly
) -> None:
    """Fill the forces of one ``run`` of packs, and add up their tangents if the task asks for them."""
    deformation, force, local, matrix, half = _vector(), _vector(), _vector(), _matrix(), _matrix()
    arms, turns, corners, gradients = _corner_vectors(), _corner_triads(), _corner_triads(), _corner_triads()
    for turn in range(run * job, min(run * (job + 1), len(data.material))):
        e = assembly.order[turn] if task.tangent else turn
        _ask_for(data.history, 6 * POINTS * e, 24)
        _ask_for(data.history, 6 * POINTS * (e + 1) - 24, 24)
        _ask_for(data.hourglass, 24 * e, 24)
        _ask_for(data.transverse, 32 * e, 32)
        _ask_for(data.modes, MODES * e, MODES)
        _ask_for(data.edges, 8 * e, 8)
        frame, spans = deform(data, task, e, turns, arms, corners, deformation)
        if task.linear:
            deform_slightly(data, task, e, frame, spans, arms, deformation)
        _ask_for(data.forces, 24 * e, 24)
        _ask_for(data.drill, 8 * e, 8)
        _ask_for(data.arms, 12 * (e + 1), 12)
        _ask_for(data.shape, 12 * (e + 1), 12)
        _ask_for(data.axes, 9 * (e + 1), 9)
        respond(data, steels, task, e, deformation, force, matrix, half)
        spin_gradients(corners, gradients)
        shape, forces = data.shape[e], data.forces[e]
        to_local(gradients, force, 0, 1, local, 0)
        to_nodes(shape, frame, spans, arms, local, 0, 1, forces, 0)
        for i in range(4 if task.report else 0):
            pull, offset = row(forces, i), times(triad(turns, i), row_of(data.offsets, e, i))
            moment = plus(vector_at(forces, 6 * i + 3, 1), -1.0, cross(offset, pull))
            put_vector(data.corner_forces, 24 * e + 6 * i, pull)
            put_vector(data.corner_forces, 24 * e + 6 * i + 3, moment)
        if task.tangent:
            for j in range(SPIN):
                to_local(gradients, matrix, j, WIDTH, half, WIDTH * j)
            for j in range(SPIN):
                to_local(gradients, half, j, WIDTH, matrix, WIDTH * j)
            geometric = lanes(task.geometric)
            add_geometric_stiffness(geometric, spans, corners, force, local, matrix)
            for j in range(SPIN + 3):
                to_nodes(shape, frame, spans, arms, matrix, WIDTH * j, 1, half, WIDTH * j)
            for j in range(WIDTH):
                to_nodes(shape, frame, spans, arms, half, j, WIDTH, matrix, WIDTH * j)
            for i in range(4):
                add_turning_stiffness(matrix, 6 * i + 3, row(arms, i), scaled(geometric, row(forces, i)))
            _assemble(assembly, e, matrix)
