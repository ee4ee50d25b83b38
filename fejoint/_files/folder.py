"""Writing a result's numbers, a step at a time. After every step the folder is whole, and can be loaded."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from fejoint._files import layout
from fejoint._files.belonging import checksums, step_checksum
from fejoint._files.parts import write_parts
from fejoint._files.summary import write_summary
from fejoint._files.vtu import VtuWriter, write_pvd
from fejoint._files.writing import write_table
from fejoint.assembly import Assembly
from fejoint.case import Case
from fejoint.result import FieldMesh, FieldStep, Progress, Result, SideResult, Stop

_UNFINISHED = Stop("interrupted", "the run did not finish; the steps that had converged are kept")


class ResultFolder:
    """An earlier result in the folder is left alone until there is something to put in its place."""

    def __init__(self, path: Path, case: Case | Assembly) -> None:
        self.path = path
        self._case = case
        self._begun = False
        self._rows: list[tuple[Mapping[str, float], ...]] = []
        self._step_checksums: dict[str, float] = {}

    @property
    def steps(self) -> int:
        """How many steps' fields are written."""
        return len(self._step_checksums)

    def add_step(self, progress: Progress) -> None:
        self._begin(progress.mesh, len(progress.curves))
        self._rows.append(progress.curves)
        if not progress.keeps_fields:
            return
        for side, last in enumerate(progress.curves):
            columns = {key: [row[side][key] for row in self._rows] for key in last}
            write_table(self.path / layout.table_file("curves", side), columns)
        self._add_fields(progress.fields)

    def finish(self, result: Result) -> None:
        """The tables come first, so that a disk which the fields fill cannot lose them."""
        self._begin(result.mesh, len(result.sides))
        for index, side in enumerate(result.sides):
            for name in layout.TABLES:
                if table := getattr(side, name):
                    write_table(self.path / layout.table_file(name, index), table)
        if result.parts:
            write_parts(self.path / layout.PARTS, result.parts)
        write_summary(self.path, result, checksums(result) | self._step_checksums)
        for step in result.fields[self.steps :]:
            self._add_fields(step)

    def _begin(self, mesh: FieldMesh, sides: int) -> None:
        if not self._begun:
            layout.clear(self.path)  # first, so that a crash leaves no old file beside the new summary
            write_summary(self.path, Result(self._case, _UNFINISHED, (SideResult({}),) * sides, {}, mesh))
            VtuWriter(mesh, np.float64).write(self.path / layout.MESH)
            self._fields = VtuWriter(mesh, np.float32)
            self._begun = True

    def _add_fields(self, fields: FieldStep) -> None:
        name = layout.step_file(self.steps)
        self._fields.write(self.path / name, fields)
        write_pvd(self.path / layout.COLLECTION, [*self._step_checksums, name])
        self._step_checksums[name] = step_checksum(fields)
