"""Everything about the shells that never changes: flat shapes, and strains for each deformation."""

import numpy as np

from solvers._kernels.shell_data import MODES, ShellData
from solvers._kernels.steel_data import LAYERS, POINTS, Steels
from solvers._packing import Packing
from solvers.model import Floats, Shells

_XI = np.array([-1.0, 1.0, 1.0, -1.0])
_ETA = np.array([-1.0, -1.0, 1.0, 1.0])
_NATURAL = np.array([_XI, _ETA]) / 4
_GAUSS = 1 / np.sqrt(3)
# MITC4 (Dvorkin and Bathe, 1984): at each Gauss point, the shears along xi and eta from those at the
# middles of the four edges, which run anticlockwise.
_TYING = (
    np.array(
        [
            [1 - _GAUSS * _ETA, 0 * _XI, -1 - _GAUSS * _ETA, 0 * _XI],
            [0 * _XI, 1 + _GAUSS * _XI, 0 * _XI, -1 + _GAUSS * _XI],
        ]
    ).transpose(2, 0, 1)
    / 2
)
# A shell's drilling stiffness, as a share of G t A. It must be small: where a web meets a flange, it ties the
# flange's bending to the web's mean rotation, and in a sheared web those differ by half the shear strain.
_DRILLING = 1e-3
# The least A / t² that counts in it. In a smaller shell the bending moments would buckle that freedom.
_STOCKY = 2.0


def prepare_shells(shells: Shells, points: Floats, steels: Steels, packing: Packing) -> ShellData:
    nodes = np.array(shells.nodes, dtype=np.int64, order="C")
    material = np.array(shells.material, dtype=np.int64)
    thickness = np.asarray(shells.thickness, dtype=float)
    count = len(nodes)
    offsets = (
        np.zeros((count, 4, 3)) if shells.offsets is None else np.array(shells.offsets, float, order="C")
    )
    corners = points[nodes] + offsets
    corners -= corners.mean(axis=1, keepdims=True)
    axes = _axes(corners)
    local = corners @ axes.transpose(0, 2, 1)
    flat, warp = local[..., :2], local[..., 2]

    base = _NATURAL @ flat  # (n, 2, 2): the tangents at the centre, by rows
    taper = (_XI * _ETA / 4) @ flat
    tangents = base[:, None] + _GAUSS * np.array([_ETA, _XI]).T[None, :, :, None] * taper[:, None, None]
    jacobian = _determinant(tangents)
    if not np.all(jacobian > 0):
        raise ValueError(f"shell {np.flatnonzero(~np.all(jacobian > 0, axis=1))[0]} is folded or has no area")
    centre = jacobian.mean(axis=1)
    gradient = _inverse(base) @ _NATURAL
    hourglass = _XI * _ETA / 4 - (taper[:, None] @ gradient)[:, 0]

    poisson = steels.poisson[material]
    shear = steels.young[material] / (2 + 2 * poisson)
    edges = (np.roll(flat, -1, axis=1) - flat) / 4
    drill = (np.array([-_XI, _ETA]).T @ base) / centre[:, None, None]
    # A warped shell passes bending to its neighbours through its drilling freedom, and so needs more there.
    twist = 4 * warp[:, 0] ** 2 / centre
    drill_stiffness = (
        shear
        * thickness
        * (
            _DRILLING * np.maximum(centre, _STOCKY * thickness**2)
            + np.minimum(100 * twist * thickness**2, centre)
        )
    )
    pack, zeros = packing.pack, packing.zeros
    return ShellData(
        nodes=np.ascontiguousarray(nodes[packing.shells].transpose(0, 2, 1)),
        material=material[packing.shells[:, 0]],
        offsets=pack(offsets),
        arms=pack(offsets - warp[..., None] * axes[:, None, 2]),
        axes=pack(axes),
        shape=pack(np.concatenate([gradient, hourglass[:, None]], axis=1)),
        thickness=pack(thickness),
        hourglass=pack(_hourglass_strains(base, centre[:, None] / jacobian, poisson)),
        edges=pack(edges),
        transverse=pack(_inverse(tangents) @ _TYING),
        drill=pack(drill),
        drill_stiffness=pack(drill_stiffness),
        volume=pack(jacobian * thickness[:, None]),
        history=_history(shells.initial_stress, axes, packing),
        modes=zeros(MODES),
        void_growth=zeros(LAYERS),
        forces=zeros(4, 6),
        corner_forces=zeros(4, 6),
        results=zeros(7),
    )


def _determinant(matrices: Floats) -> Floats:
    return matrices[..., 0, 0] * matrices[..., 1, 1] - matrices[..., 0, 1] * matrices[..., 1, 0]


def _inverse(matrices: Floats) -> Floats:
    adjugate = matrices[..., ::-1, ::-1].swapaxes(-1, -2) * np.array([[1.0, -1], [-1, 1]])
    return adjugate / _determinant(matrices)[..., None, None]


def _axes(corners: Floats) -> Floats:
    along, across = (_NATURAL @ corners).transpose(1, 0, 2)
    normal = np.cross(along, across)
    axes = np.stack([along, np.cross(normal, along), normal], axis=1)
    return axes / np.maximum(np.linalg.norm(axes, axis=2, keepdims=True), 1e-300)


def _hourglass_strains(base: Floats, dilution: Floats, poisson: Floats) -> Floats:
    """Each hourglass mode strains the element as a uniaxial stress along one tangent would, with no shear.

    That is what enhanced strains arrive at in elasticity, and it needs no unknowns inside the element.
    """
    strains = np.zeros((len(base), 4, 2, 3))
    for tangent, place in zip(base.transpose(1, 0, 2), (_ETA, _XI), strict=True):
        x, y = tangent.T
        square = x * x + y * y
        strain = np.stack(
            [(1 - poisson) * square, (1 + poisson) * (x * x - y * y), (1 + poisson) * 2 * x * y], 1
        )
        spread = _GAUSS * place * dilution / square[:, None] ** 2
        strains += spread[:, :, None, None] * tangent[:, None, :, None] * strain[:, None, None, :]
    return strains


def _history(initial_stress: Floats | None, axes: Floats, packing: Packing) -> Floats:
    history = packing.zeros(POINTS, 6)
    if initial_stress is not None:
        stress = axes @ initial_stress @ axes.transpose(0, 2, 1)
        xx, yy = stress[:, 0, 0], stress[:, 1, 1]
        history[:, :, :3] = packing.pack(np.column_stack([(xx + yy) / 2, (xx - yy) / 2, stress[:, 0, 1]]))[
            :, None
        ]
    return history
