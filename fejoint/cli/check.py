"""`fejoint check`: validate a case or a script's assembly, mesh it and draw it, without solving."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from fejoint._files.writing import replacing
from fejoint.cli._paths import file_at
from fejoint.cli._units_option import add_units_option
from fejoint.errors import InputError

_FORMATS = (".png", ".pdf", ".svg")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "case", type=Path, metavar="CASE", help="a case file, or a script that builds an assembly"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="the drawing, as .png, .pdf or .svg (default: CASE-check.png in this folder)",
    )
    parser.add_argument("--no-mesh", action="store_true", help="draw the dimensions only")
    add_units_option(parser)


def run(arguments: argparse.Namespace) -> int:
    from fejoint._drawing import draw_joint, notes
    from fejoint.case._parsing import load_joint

    joint, units = load_joint(arguments.case), arguments.units
    path = file_at(arguments.output, f"{arguments.case.stem}-check.png")
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"-o {path}: the drawing's name must end in .png, .pdf or .svg")
    print(joint.name, *notes(joint, units), sep="\n  ")
    for warning in joint.warnings:
        print(f"warning: {arguments.case}: {units.prose(warning)}", file=sys.stderr)
    picture = None
    if not arguments.no_mesh:
        from fejoint._pictures.picture import Painter
        from fejoint.analysis import mesh_case

        mesh = mesh_case(joint)
        print(f"  Mesh: {len(mesh.quads):,} shells, {len(mesh.lines):,} beams, {len(mesh.points):,} nodes")
        picture = Painter(mesh).draw(size=1000)
    with replacing(path) as draft:
        draw_joint(joint, picture, units).savefig(draft)
    print(f"The case is valid. Its drawing is {path}")
    return 0
