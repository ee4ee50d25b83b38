"""Rolled I-sections and angles, in mm, from the two tables beside this file."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple, TypeVar

from fejoint.catalogue._names import near_misses, not_found, numbers_in, plain, spelling_key, unknown
from fejoint.errors import InputError


class IShape(NamedTuple):
    """An I- or H-section: depth, width, web and flange thickness, root radius."""

    name: str
    h: float
    b: float
    tw: float
    tf: float
    r: float


class AngleShape(NamedTuple):
    """An angle: its legs in the order of its name, thickness and root radius."""

    name: str
    first_leg: float
    second_leg: float
    t: float
    r: float


_Shape = TypeVar("_Shape", IShape, AngleShape)
_DIN_SERIES = {"": "HEB", "L": "HEA", "V": "HEM"}  # IPB, IPBl and IPBv, in German test reports
_OTHER_SERIES = {"WF": "W", "BP": "HP", "MB": "ISMB", "INP": "IPN"}
_HELD = "IPE, IPE A, IPE O, IPN, HE AA to HE M, HD, HP, UB, UC, WB, WC, W, ISMB and ISWB"
_ROLLED, _WELDED = ("H", "HN", "HM", "HW", "HT", "RH", "I"), ("BH", "WH", "PG")
_SIZE = r"(\d+(?:\.\d+)?)"
_FOUR_SIZES, _RADIUS = " ?[X*/] ?".join([_SIZE] * 4), rf"(?: ?[X*] ?| ?R ?=? ?){_SIZE}"
_SPELLED_OUT = re.compile(rf"({'|'.join(_ROLLED + _WELDED)})?[ -]*{_FOUR_SIZES}(?:{_RADIUS})?")


@cache
def sections() -> tuple[IShape, ...]:
    """Every I- and H-section of the catalogue."""
    return tuple(IShape(row["name"], *_sizes(row, IShape._fields)) for row in _rows("sections.csv"))


@cache
def angles() -> tuple[AngleShape, ...]:
    """Every angle of the catalogue, with its longer leg first."""
    return tuple(AngleShape(row["name"], *_sizes(row, AngleShape._fields)) for row in _rows("angles.csv"))


@lru_cache(maxsize=1024)
def find_section(name: str) -> IShape:
    """The section called, for instance, ``HEB160``, ``W14x38``, ``406x178x60 UB`` or ``BH 600x250x10x16``."""
    if spelled := spelled_out(name):
        if "r" not in spelled:
            raise InputError(f'"{name}" lacks only its root radius; {radius_mend(spelled["name"])}')
        return IShape(**spelled)
    key, letters = _section_key(name), sorted(name.upper().replace(" ", ""))
    for row in _rows("sections.csv"):  # the usual spellings need not wait for every name's key
        if sorted(row["name"].upper().replace(" ", "")) == letters and _section_key(row["name"]) == key:
            return IShape(row["name"], *_sizes(row, IShape._fields))
    known = _sections_by_key()
    if found := known.get(key) or _by_rounded_mass(key):
        return found
    names = {other: shape.name for other, shape in known.items()}
    names |= {other: f"{also} ({names[other]})" for other, also in _second_names().items()}
    near, series = near_misses(key, names), _series(key)
    otherwise = "look it up with `fejoint sections`, or give { h, b, tw, tf, r }"
    if not near and series in _ROLLED:
        otherwise = f'write all its dimensions, as in "{series} 400x200x8x13", or give {{ h, b, tw, tf, r }}'
    elif not near and series and series not in map(_series, known):
        otherwise = (
            f"the series {series[:20]} is not held (these are: {_HELD}), so give {{ h, b, tw, tf, r }}"
        )
    raise not_found("section", name, near, otherwise)


@lru_cache(maxsize=1024)
def find_angle(name: str) -> AngleShape:
    """The angle called, for instance, ``L 150x90x10``, ``L 90x150x10``, ``L100x10`` or ``L6x4x3/8``."""
    key, known = _angle_key(name), _angles_by_key()
    if key in known:
        return known[key]
    otherwise = "look it up with `fejoint sections L`, or give { column_leg, beam_leg, t, r }"
    raise unknown("angle", name, key, {other: shape.name for other, shape in known.items()}, otherwise)


def spelled_out(name: str) -> dict[str, Any]:
    """The name and dimensions of a section such as ``H 400x200x8x13``, with ``r`` only if it is known."""
    found = _SPELLED_OUT.fullmatch(plain(name).upper().replace(",", "."))
    if found is None:
        return {}
    series, *written = found.groups()
    h, b, tw, tf, *r = (float(size) for size in written if size)
    label = f"{series or 'H'} {h:g}x{b:g}x{tw:g}x{tf:g}" + "".join(f" r{each:g}" for each in r)
    sizes = zip(IShape._fields, (label, h, b, tw, tf, *(r or [0.0] * (series in _WELDED))), strict=False)
    return dict(sizes)


def radius_mend(name: str) -> str:
    return f'give {{ name = "{name}", r = ... }}, with 0 for no fillets, or write it as in "{name} r13"'


def has_sloping_flanges(shape: IShape) -> bool:
    return _series(_section_key(shape.name)) in ("IPN", "ISMB", "ISWB")


def search(name: str) -> tuple[list[IShape], list[AngleShape]]:
    """The shapes whose names begin with ``name``: a series such as ``HEB`` or ``W14``, or one shape."""
    key, known = _section_key(name), _sections_by_key()
    if key[:1].isdigit():  # a British serial size, which may be a beam's or a column's
        found = _beginning_with(f"UB{key}", known) + _beginning_with(f"UC{key}", known)
        return found or [find_section(name)], []
    if not key.startswith("L"):
        return _beginning_with(key, known) or [find_section(name)], []
    listed = {_angle_key(shape.name): shape for shape in angles()}
    return [], _beginning_with(key, listed) or [find_angle(name)]


def _beginning_with(start: str, known: dict[str, _Shape]) -> list[_Shape]:
    """A number or a series must match whole, so that W14 does not find W140, nor HEA the HE AA."""
    ending = r"(?![\d.])" if start[-1:].isdigit() else r"\d" * (start in map(_series, known))
    pattern = re.compile(re.escape(start) + ending)
    return list(dict.fromkeys(shape for key, shape in known.items() if pattern.match(key)))


def _section_key(name: str) -> str:
    """The series, then the size: ``HEB160`` for ``HE 160 B``, ``UB406X178X60`` for ``406x178 UKB 60``."""
    key = spelling_key(name).replace("UKB", "UB").replace("UKC", "UC")
    key = re.sub(r"^IPB([LV]?)", lambda found: _DIN_SERIES[found[1]], key)
    key = re.sub(r"^(HE|IPE)(\d+)([A-Z]+)$", r"\1\3\2", key)
    key = re.sub(r"^([\dX.]+)([UW][BC]|WF?|BP)([\d.]+)$", r"\2\1X\3", key)
    key = re.sub(r"^([\dX.]+)([A-WYZ]+)$", r"\2\1", key)
    return _OTHER_SERIES.get(series := _series(key), series) + key[len(series) :]


def _series(key: str) -> str:
    return re.split("[^A-Z]", key, maxsplit=1)[0]


def _by_rounded_mass(key: str) -> IShape | None:
    """Canada and many authors round a metric mass to whole kg/m; some mills add a decimal to a whole one."""
    found = re.fullmatch(r"([A-Z]+\d{3,}(?:X\d+)?X)(\d+(?:\.\d+)?)", key)
    if found is None:
        return None
    size, mass = found[1], float(found[2])
    masses = {
        numbers_in(other)[-1]: shape
        for other, shape in _sections_by_key().items()
        if other.rpartition("X")[0] + "X" == size
    }
    rounded = [
        each for each in masses if abs(each - mass) < 0.51 and (each.is_integer() or mass.is_integer())
    ]
    return masses[rounded[0]] if len(rounded) == 1 else None


def _angle_key(name: str) -> str:
    sizes = numbers_in(spelling_key(name))
    legs_and_thickness = sizes[:1] + sizes if len(sizes) == 2 else sizes
    return "L" + "X".join(f"{size:g}" for size in legs_and_thickness)


@cache
def _sections_by_key() -> dict[str, IShape]:
    named = zip(sections(), _rows("sections.csv"), strict=True)
    return {_section_key(name): shape for shape, row in named for name in (shape.name, row["also"]) if name}


def _second_names() -> dict[str, str]:
    """The metric names of the American shapes, by their keys."""
    return {_section_key(row["also"]): row["also"] for row in _rows("sections.csv") if row["also"]}


@cache
def _angles_by_key() -> dict[str, AngleShape]:
    turned = [_turned(shape) for shape in angles()]
    return {_angle_key(shape.name): shape for shape in (*turned, *angles())}


def _turned(shape: AngleShape) -> AngleShape:
    name = re.sub(r"(\d[^x]*)x([^x]+)x", r"\2x\1x", shape.name)
    return AngleShape(name, shape.second_leg, shape.first_leg, shape.t, shape.r)


def _rows(table: str) -> Iterator[dict[str, str]]:
    lines = files("fejoint.catalogue").joinpath(table).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))


def _sizes(row: dict[str, str], columns: tuple[str, ...]) -> list[float]:
    return [float(row[column]) for column in columns[1:]]
