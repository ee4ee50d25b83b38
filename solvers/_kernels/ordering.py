"""An order of elimination with little fill: approximate minimum mean fill (Rothberg and Eisenstat, 1998).

An eliminated node stands for the clique of its neighbours. Its members are its rows in the factor.
"""

from solvers._kernels.jit import inlined, kernel
from solvers.model import Floats, Ints

_WAITING, _CLIQUE, _ABSORBED = 0, 1, 2


@inlined
def _rank(scores: Floats, winners: Ints, node: int, score: float) -> None:
    """Replay the node's matches in a tournament whose winner, ``winners[1]``, has the lowest score."""
    scores[node] = score
    place = (len(scores) + node) // 2
    while place > 0:
        a, b = winners[2 * place], winners[2 * place + 1]
        winners[place] = a if scores[a] <= scores[b] else b
        place //= 2


@kernel
def eliminate(
    first_link: Ints,
    links: Ints,
    given: Ints,
    scores: Floats,
    winners: Ints,
    work: Ints,
    power: float,
    members: Ints,
) -> bool:
    """Fill ``members``, or return False if it is too short. ``given`` nodes go first; ``links`` is spoiled.

    ``work`` starts as zeros (9, nodes). Rows 0 to 2 become the order, and each node's first member and
    count of members.
    """
    order, start, size, state, length = work[0], work[1], work[2], work[3], work[4]
    seen, outside, label, alike = work[5], work[6], work[7], work[8]
    count = len(scores)
    for node in range(count):
        winners[count + node] = node
    for node in range(count):
        length[node] = first_link[node + 1] - first_link[node]
        _rank(scores, winners, node, 0.25 * length[node] * length[node])
    end = 0
    for step in range(1, count + 1):
        if end + count > len(members):
            return False
        pivot = order[step - 1] = given[step - 1] if step <= len(given) else winners[1]
        _rank(scores, winners, pivot, 1e300)
        start[pivot], seen[pivot] = end, step
        for k in range(first_link[pivot], first_link[pivot] + length[pivot]):
            other = links[k]
            for m in range(size[other] if state[other] == _CLIQUE else 1 if state[other] == _WAITING else 0):
                member = members[start[other] + m] if state[other] == _CLIQUE else other
                if seen[member] != step:
                    seen[member], members[end] = step, member
                    end += 1
            if state[other] == _CLIQUE:
                state[other] = _ABSORBED
        size[pivot], state[pivot] = end - start[pivot], _ABSORBED

        for m in range(start[pivot], end):  # how much of each touching clique lies outside the new one
            for k in range(first_link[members[m]], first_link[members[m]] + length[members[m]]):
                other = links[k]
                if state[other] == _CLIQUE:
                    outside[other] = (outside[other] if seen[other] == step else size[other]) - 1
                    seen[other] = step
        for m in range(start[pivot], end):
            node = members[m]
            kept, beyond, total = first_link[node], 0, 0
            for k in range(first_link[node], first_link[node] + length[node]):
                other = links[k]
                if state[other] == _CLIQUE and outside[other] == 0:
                    state[other] = _ABSORBED
                if state[other] == _CLIQUE or (state[other] == _WAITING and seen[other] != step):
                    beyond += outside[other] if state[other] == _CLIQUE else 1
                    links[kept], total = other, total + other
                    kept += 1
            links[kept] = pivot
            length[node], outside[node], label[node] = kept + 1 - first_link[node], beyond, total % count
            alike[label[node]] += 1
        for m in range(start[pivot], end):  # nodes with the same links share the fill that they cause
            node = members[m]
            twins, beyond = alike[label[node]], outside[node]
            fill = beyond * (size[pivot] - twins + 0.5 * (beyond - 1))
            _rank(scores, winners, node, fill / twins**power)
        for m in range(start[pivot], end):
            alike[label[members[m]]] = 0
        state[pivot] = _CLIQUE
    return True
