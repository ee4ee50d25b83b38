"""Shells in packs of one material, which the kernels work on in step."""

import numpy as np

from solvers._elimination import starts
from solvers._kernels.shell_data import LANES
from solvers._native.arguments import Packed, aligned_zeros
from solvers.model import Floats, Ints


class Packing:
    """A material's last pack is filled up with copies of its last shell, whose forces go nowhere."""

    def __init__(self, material: Ints) -> None:
        order, counts = np.argsort(material, kind="stable"), np.bincount(material)
        room = -(-counts // LANES) * LANES
        self.places = np.empty(len(order), dtype=np.int64)  # of each shell, in all the packs' lanes
        self.places[order] = np.arange(len(order)) + np.repeat((starts(room) - starts(counts))[:-1], counts)
        is_real = np.bincount(self.places, minlength=room.sum()) > 0
        self.shells = order[np.cumsum(is_real) - 1].reshape(-1, LANES)
        self.is_real = is_real.reshape(-1, LANES)

    def zeros(self, *shape: int) -> Floats:
        return aligned_zeros(len(self.shells), *shape, LANES).view(Packed)

    def pack(self, values: Floats) -> Floats:
        packed = self.zeros(*values.shape[1:])
        packed[...] = np.moveaxis(values[self.shells], 1, -1)
        return packed

    def unpack(self, packed: Floats) -> Floats:
        return np.asarray(packed)[self.places // LANES, ..., self.places % LANES]
