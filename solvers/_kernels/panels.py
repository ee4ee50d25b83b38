"""The arrays that describe the factors of ``ldl``."""

from typing import NamedTuple

from solvers.model import Floats, Ints

WIDEST = 10  # nodes in a panel


class Panels(NamedTuple):
    first_node: Ints  # (panels + 1,)
    first_row: Ints  # (panels + 1,) into ``rows``
    rows: Ints  # each panel's own nodes, then those below
    first_block: Ints  # (panels + 1,) into the factors
    first_update: Ints  # (panels + 1,) into ``updates``
    updates: (
        Ints  # (n, 3) an earlier panel, and the first and the count of its rows that are nodes of this one
    )
    first_entry: Ints  # (nodes + 1,) into the matrix's blocks, which are sorted by column
    entry_rows: Ints
    free: Floats  # (nodes, 6) one, or zero for a fixed freedom, which is given a unit diagonal
