# numba takes CyclicSteels wherever it takes Steels, by their fields.
# mypy: disable-error-code="arg-type"
"""The beam of ``_kernels.beam``, with cyclic steel in the fibres that have such a law."""

from solvers._kernels import beam, beam_section
from solvers._kernels import steel as monotonic
from solvers._kernels.beam_data import MISES, PLASTIC, RATIO, STRETCH, TRIAL_RATIO, YIELDED, BeamData
from solvers._kernels.cyclic.jit import calling
from solvers._kernels.cyclic.steel import fibre_stress, moved_backstress
from solvers._kernels.jit import inlined, kernel
from solvers._kernels.steel_data import CyclicSteels
from solvers.model import Floats

Fibre = tuple[float, int, int]  # a trial stress, with the fibre and the station that it belongs to


@inlined
def _trial(data: BeamData, steels: CyclicSteels, f: int, station: int, strain: Floats) -> Fibre:
    return beam_section._trial(data, steels, f, station, strain), f, station


@inlined
def _stress(steels: CyclicSteels, m: int, fibre: Fibre, before: float) -> tuple[float, float, float]:
    """The stress, the tangent modulus and the signed gain in plastic strain, by the material's own law."""
    trial, f, station = fibre
    if steels.backstresses[m] > 0:
        return fibre_stress(steels, m, steels.fibre_backstress[f, station], trial, before)
    stress, modulus, gain = monotonic.fibre_stress(steels, m, trial, before)
    return stress, modulus, gain if trial > 0.0 else -gain


@inlined
def _report(data: BeamData, steels: CyclicSteels, e: int, strain: Floats, commit: bool) -> None:
    """Fill the beam's row of results; ``commit`` also stores the fibres' state."""
    results, area = data.results[e], 0.0
    for c in range(MISES, TRIAL_RATIO + 1):
        results[c] = 0.0
    for f in range(data.first_fibre[e], data.first_fibre[e + 1]):
        m = data.material[f]
        for station in range(3):
            fibre, state = _trial(data, steels, f, station, strain), data.history[f, station]
            stress, _, gain = _stress(steels, m, fibre, state[1])
            weight = data.fibres[f, 2] * (4.0 if station == 1 else 1.0)
            area += weight
            results[MISES] = max(results[MISES], abs(stress))
            results[PLASTIC] = max(results[PLASTIC], state[1] + abs(gain))
            results[STRETCH] += weight * (state[0] + gain)
            results[YIELDED] += weight if state[1] + abs(gain) > 0.0 else 0.0
            results[TRIAL_RATIO] = max(results[TRIAL_RATIO], abs(fibre[0]) / steels.strength[m])
            results[RATIO] = max(results[RATIO], abs(stress) / steels.strength[m])
            if commit:
                state[0], state[1] = state[0] + gain, state[1] + abs(gain)
                back, sense = steels.fibre_backstress[f, station], 1.0 if gain > 0.0 else -1.0
                for k in range(steels.backstresses[m]):
                    back[k] = moved_backstress(steels, m, k, back[k], abs(gain), sense)
    results[STRETCH] /= area
    results[YIELDED] /= area


_integrate = inlined(calling(beam_section._integrate, _trial=_trial, fibre_stress=_stress))
_respond = inlined(calling(beam_section.respond, _integrate=_integrate))
evaluate_beams = kernel(calling(beam.evaluate_beams, respond=_respond, report=_report))
