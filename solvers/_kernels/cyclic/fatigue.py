"""Ultra-low-cycle fatigue, after the cyclic void growth model of Kanvinde and Deierlein (2007).

Voids grow while steel flows one way, and are squeezed shut again while it flows back. The steel between them
is left the weaker: their size counts exp(lambda p) times, with p the plastic strain spent before the flow
last turned. The model's tension and compression are here the two senses of flow, so that it holds in shear:
each sense grows its own voids at the monotonic rate, and shuts the other's at the rate that those would grow
under the opposite stress. Until the flow first turns, this is the monotonic criterion.
"""

import math

from solvers._kernels.jit import inlined
from solvers._kernels.lanes import any_lane, lanes, larger, where
from solvers._kernels.shell_data import ShellData
from solvers._kernels.shell_layers import triaxiality
from solvers._kernels.steel import void_growth_rate
from solvers._kernels.steel_data import LAYERS, CyclicSteels
from solvers.model import Floats

_GROWING, _SHUTTING, _SPENT, _WORST = range(4)


@inlined
def cycle_voids(
    data: ShellData, steels: CyclicSteels, e: int, stress: Floats, gain: Floats, direction: Floats
) -> None:
    """Set each layer's void growth to the mean, over its Gauss points, of the worst that they have seen."""
    voids, last, degradation = steels.voids[e], steels.last_flow[e], steels.degradation[data.material[e]]
    volume = data.volume[e, 0] + data.volume[e, 1] + data.volume[e, 2] + data.volume[e, 3]
    for layer in range(LAYERS):
        data.void_growth[e, layer] = 0.0
        for p in range(4 * layer, 4 * layer + 4):
            flows = gain[p] > 0.0
            if any_lane(flows):
                along = lanes(0.0)
                for c in range(5):
                    along += (1.0 if c == 0 else 3.0) * direction[p, c] * last[p, c]
                    last[p, c] = where(flows, direction[p, c], last[p, c])
                turns, share = where(flows, along, 0.0) < 0.0, triaxiality(stress, p)
                growing = where(turns, voids[p, _SHUTTING], voids[p, _GROWING])
                shutting = where(turns, voids[p, _GROWING], voids[p, _SHUTTING])
                voids[p, _SPENT] = where(turns, data.history[e, p, 5], voids[p, _SPENT])
                voids[p, _GROWING] = growing + void_growth_rate(share) * gain[p]
                voids[p, _SHUTTING] = larger(shutting - void_growth_rate(-share) * gain[p], 0.0)
                weakened = voids[p, _GROWING] * math.exp(degradation * voids[p, _SPENT])
                voids[p, _WORST] = larger(voids[p, _WORST], weakened)
            data.void_growth[e, layer] += voids[p, _WORST] * data.volume[e, p % 4] / volume
