"""A beam's fibres at its ends and middle, in series with its elastic shear.

The five strains are the stretch, mean curvatures about y and z, and their rise from the middle to
the second end. Shear takes up part of that rise, and a pretensioning stage part of the stretch.
"""

from solvers._kernels.beam_data import MISES, PLASTIC, RATIO, STRETCH, TRIAL_RATIO, YIELDED, BeamData
from solvers._kernels.jit import inlined, stack_array
from solvers._kernels.steel import fibre_stress
from solvers._kernels.steel_data import Steels
from solvers._kernels.vectors import fill
from solvers.model import Floats

_five = stack_array(5)
_system = stack_array(5, 11)


@inlined
def _trial(data: BeamData, steels: Steels, f: int, station: int, strain: Floats) -> float:
    """A fibre's elastic trial stress, E (e + z k_y - y k_z - e_p) + s_0: plane sections stay plane."""
    place = station - 1.0
    total = strain[0] + data.fibres[f, 1] * (strain[1] + place * strain[3])
    total -= data.fibres[f, 0] * (strain[2] + place * strain[4])
    return (
        steels.young[data.material[f]] * (total - data.history[f, station, 0]) + data.history[f, station, 2]
    )


@inlined
def _integrate(data: BeamData, steels: Steels, e: int, strain: Floats, force: Floats, moduli: Floats) -> None:
    """Sum A s b and A E_t b b^T over the fibres, with their levers b, by Simpson's rule along the beam."""
    fill(moduli, 0.0)
    for i in range(5):
        force[i] = 0.0
    for f in range(data.first_fibre[e], data.first_fibre[e + 1]):
        for station in range(3):
            trial = _trial(data, steels, f, station, strain)
            stress, modulus, _ = fibre_stress(steels, data.material[f], trial, data.history[f, station, 1])
            weight = data.fibres[f, 2] * (4.0 if station == 1 else 1.0) / 6.0
            y, z, place = data.fibres[f, 0], data.fibres[f, 1], station - 1.0
            lever = (1.0, z, -y, place * z, -place * y)
            for i in range(5):
                force[i] += weight * stress * lever[i]
                for j in range(5):
                    moduli[i, j] += weight * modulus * lever[i] * lever[j]


@inlined
def _eliminate(system: Floats) -> None:
    """Gauss-Jordan elimination of the first five columns."""
    for i in range(5):
        inverse = 1.0 / system[i, i]
        for j in range(11):
            system[i, j] *= inverse
        for k in range(5):
            factor = system[k, i] if k != i else 0.0
            for j in range(11):
                system[k, j] -= factor * system[i, j]


@inlined
def respond(
    data: BeamData, steels: Steels, e: int, total: Floats, strain: Floats, force: Floats, stiffness: Floats
) -> None:
    """Share ``total`` between the springs and the fibres' ``strain``; fill the forces and the stiffness.

    Newton's method solves total = e + C (s(e) - s_0) for the fibres' strains e, with the springs' flexibility
    C and their force when slack, s_0. The stiffness in series is then D (I + C D)^-1.
    """
    system, step = _system(), _five()
    for i in range(5):
        strain[i] = data.strain[e, i] if data.compliance[e, i] > 0.0 else total[i]
    last = 1e300
    for attempt in range(60):
        _integrate(data, steels, e, strain, force, stiffness)
        error, size = 0.0, 1e-12
        for i in range(5):
            slack = data.tension[e] if i == 0 else 0.0
            system[i, 10] = total[i] - strain[i] - data.compliance[e, i] * (force[i] - slack)
            weight = 1.0 if i == 0 else data.length[e]
            error += (weight * system[i, 10]) ** 2
            size += (
                (weight * total[i]) ** 2 + (weight * strain[i]) ** 2 + (data.compliance[e, i] * slack) ** 2
            )
            for j in range(5):
                system[i, j] = data.compliance[e, i] * stiffness[i, j] + (1.0 if i == j else 0.0)
                system[i, 5 + j] = 1.0 if i == j else 0.0
        if error > last and attempt < 59:
            for i in range(5):
                step[i] *= 0.5
                strain[i] -= step[i]
            continue
        _eliminate(system)
        if error <= 1e-22 * size:
            break
        last = error
        for i in range(5):
            step[i] = system[i, 10]
            strain[i] += step[i]
    for i in range(5):
        for j in range(5):
            step[j] = 0.0
            for k in range(5):
                step[j] += stiffness[i, k] * system[k, 5 + j]
        for j in range(5):
            stiffness[i, j] = step[j]


@inlined
def report(data: BeamData, steels: Steels, e: int, strain: Floats, commit: bool) -> None:
    """Fill the beam's row of results; ``commit`` also stores the fibres' plastic strains."""
    for c in range(MISES, TRIAL_RATIO + 1):
        data.results[e, c] = 0.0
    results = data.results[e]
    area = 0.0
    for f in range(data.first_fibre[e], data.first_fibre[e + 1]):
        m = data.material[f]
        for station in range(3):
            trial = _trial(data, steels, f, station, strain)
            stress, _, gain = fibre_stress(steels, m, trial, data.history[f, station, 1])
            signed = data.history[f, station, 0] + (gain if trial > 0.0 else -gain)
            plastic = data.history[f, station, 1] + gain
            weight = data.fibres[f, 2] * (4.0 if station == 1 else 1.0)
            area += weight
            results[MISES] = max(results[MISES], abs(stress))
            results[PLASTIC] = max(results[PLASTIC], plastic)
            results[STRETCH] += weight * signed
            results[YIELDED] += weight if plastic > 0.0 else 0.0
            results[RATIO] = max(results[RATIO], abs(stress) / steels.strength[m])
            results[TRIAL_RATIO] = max(results[TRIAL_RATIO], abs(trial) / steels.strength[m])
            if commit:
                data.history[f, station, 0], data.history[f, station, 1] = signed, plastic
    results[STRETCH] /= area
    results[YIELDED] /= area
