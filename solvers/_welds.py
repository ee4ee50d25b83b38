"""Welds as the kernel wants them."""

import numpy as np

from solvers._kernels.connector_data import FIRST_YIELD, TRANSVERSE_GAIN, WeldData
from solvers.model import Welds


def prepare_welds(welds: Welds | None, connectors: int) -> WeldData:
    """The welds are the last of this many connectors."""
    given = (welds.stiffness, welds.bearing, welds.strength, welds.leg) if welds else np.zeros((4, 0))
    stiffness, bearing, strength, leg = (np.array(each, dtype=float) for each in given)
    count = len(leg)
    return WeldData(
        first=connectors - count,
        stiffness=stiffness / TRANSVERSE_GAIN**2,
        bearing=bearing,
        strength=strength,
        leg=leg,
        plastic=np.zeros((count, 3)),
        progress=np.full(count, FIRST_YIELD),
        rate=10 / leg,  # any fair value, until a first step has given the force a direction
        spent=np.zeros(count),
        damage=np.zeros(count),
        trial_ratio=np.zeros(count),
        forces=np.zeros((count, 3)),
    )
