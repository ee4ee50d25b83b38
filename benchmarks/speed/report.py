"""What a part of the benchmark found, and its place in docs/performance.md."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

BUSY = 0.25  # cores taken by other programs


@dataclass
class Report:
    """Markdown, and the figures that lie beyond the bound that the benchmark holds them to."""

    blocks: list[str] = field(default_factory=list)
    figures: list[tuple[str, str]] = field(default_factory=list)
    misses: list[str] = field(default_factory=list)

    def table(self, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self.blocks.append(_table(heads, rows))

    def figure(self, what: str, found: str, bound: str = "", holds: bool = True) -> None:
        self.figures.append((what, found))
        if not holds:
            self.misses.append(f"{what}: {found}, where the bound is {bound}")

    def markdown(self, cores_taken: float) -> str:
        blocks = self.blocks + [_table(("figure", "measured"), self.figures)] * bool(self.figures)
        if cores_taken > BUSY:
            blocks.append(
                f"**Other programs took {cores_taken:.1f} cores meanwhile, which inflates the times.**"
            )
        return "\n\n".join(blocks)


def machine() -> str:
    return f"The times are of {os.cpu_count()} cores of {_processor()}, under {platform.system()}."


def _table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (heads, ["---"] * len(heads), *rows))


def _processor() -> str:
    with suppress(OSError):
        described = Path("/proc/cpuinfo").read_text()
        vectors = " with AVX-512" if "avx512f" in described else " with AVX2" if "avx2" in described else ""
        for name in re.findall(r"model name\s*: (.*)", described):
            return name.strip() + vectors
    return platform.processor() or platform.machine()


def put_in_page(page: Path, part: str, markdown: str) -> None:
    """Replace what stands between the part's two marks."""
    opening, closing = f"<!-- {part} -->", f"<!-- /{part} -->"
    before, rest = page.read_text(encoding="utf-8").split(opening)
    after = rest.split(closing)[1]
    page.write_text(f"{before}{opening}\n{markdown}\n{closing}{after}", encoding="utf-8")
