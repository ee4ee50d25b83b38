"""Write docs/gallery.md, and analyse each example that has no picture yet. Delete a picture to renew it."""

import ast
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

import fejoint
from fejoint._pictures.picture import Painter
from fejoint.cli import main

DOCS = Path(__file__).parents[1]
CASES = DOCS.parent / "cases"
PAGE = DOCS / "gallery.md"
_HEADINGS = {
    ".": "Case files",
    "custom": "Scripts",
    "jaspart": "Jaspart's welded joints",
    "zoetemeijer": "Zoetemeijer's tests",
}
_COLUMNS, _PIXELS = 3, 300
_OPENING = """<!-- Made from cases/ by `make pages`. -->

# Gallery

Each example at the end of its run, deformed to scale. Grey steel is elastic; plastic strain grows from yellow
through red (5 %) to purple (20 %). `fejoint examples -o cases` copies the files."""


def examples() -> dict[str, list[Path]]:
    """By folder. Studies are no single joints."""
    found: dict[str, list[Path]] = {}
    for path in sorted(CASES.rglob("*.*"), key=lambda path: (len(path.parts), path.parent, path.stem)):
        folder = path.parent.relative_to(CASES).as_posix()
        if path.suffix in (".toml", ".py") and folder != "studies":
            found.setdefault(folder, []).append(path)
    return found


def picture_of(example: Path) -> Path:
    return DOCS / "gallery" / f"{'-'.join(example.relative_to(CASES).with_suffix('').parts)}.png"


def page() -> str:
    sections = (
        f"## {_HEADINGS.get(folder, folder.capitalize())}\n\n" + "\n".join(_table(paths))
        for folder, paths in examples().items()
    )
    return "\n\n".join([_OPENING, *sections]) + "\n"


def _table(paths: list[Path]) -> Iterator[str]:
    yield from ("| " * _COLUMNS + "|", "|:-:" * _COLUMNS + "|")
    cells = [
        f"![{_title(path)}](gallery/{picture_of(path).name})<br>{_title(path)}<br>"
        f"[`{path.name}`](../cases/{path.relative_to(CASES).as_posix()})"
        for path in paths
    ]
    cells += [""] * (-len(cells) % _COLUMNS)
    yield from (f"| {' | '.join(cells[at : at + _COLUMNS])} |" for at in range(0, len(cells), _COLUMNS))


def _title(example: Path) -> str:
    text = example.read_text(encoding="utf-8")
    if example.suffix == ".py":
        return (ast.get_docstring(ast.parse(text)) or example.stem).splitlines()[0].rstrip(".")
    return tomllib.loads(text).get("name", example.stem)


def _draw(example: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        if main(["run", str(example), "-o", folder, "--quiet"]):
            sys.exit(f"{example} did not run to its end.")
        result = fejoint.load_result(folder)
    joint = Painter(result.mesh).draw(result.fields[-1], _PIXELS)
    square = Image.new("RGB", (_PIXELS, _PIXELS), "white")
    square.paste(joint, ((_PIXELS - joint.width) // 2, (_PIXELS - joint.height) // 2))
    picture_of(example).parent.mkdir(exist_ok=True)
    square.quantize(64, Image.Quantize.FASTOCTREE).save(picture_of(example), optimize=True)


if __name__ == "__main__":
    wanted = {picture_of(path): path for paths in examples().values() for path in paths}
    for stale in set((DOCS / "gallery").glob("*.png")) - set(wanted):
        stale.unlink()
    for picture, path in wanted.items():
        if not picture.exists():
            print(picture.relative_to(DOCS.parent), flush=True)
            _draw(path)
    PAGE.write_text(page(), encoding="utf-8")
