"""What every table of a case has in common."""

from __future__ import annotations

import ast
import difflib
import inspect
import textwrap
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, GetJsonSchemaHandler, model_validator
from pydantic_core import CoreSchema

from fejoint.catalogue._names import listed

_T = TypeVar("_T")


class Refusal(ValueError):
    """What is wrong with some keys of a table, each named from that table down."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__("; ".join(f"{key}: {problem}" for key, problem in problems.items()))
        self.problems = problems


class CaseTable(BaseModel):
    """A frozen table that refuses a key it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _read(cls, given: Any) -> Any:
        data = cls._from_shorthand(given)
        if not isinstance(data, Mapping):
            return data
        known = _keys(cls)
        if not known.issuperset(data):
            raise Refusal(
                {str(key): _unknown(str(key), cls.model_fields) for key in data if key not in known}
            )
        return {key: value for key, value in data.items() if value is not None}

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        """pydantic could read the keys' docstrings itself, but would do so at every start."""
        described = handler(schema)
        keys = handler.resolve_ref_schema(described).get("properties", {})
        for table in cls.__mro__:
            for key, docstring in _docstrings(table).items() if issubclass(table, CaseTable) else ():
                keys.get(key, {}).setdefault("description", docstring)
        return described

    @classmethod
    def _from_shorthand(cls, given: Any) -> Any:
        """The table for which a name, or another short form, stands."""
        return given

    def _fill(self, **defaults: Any) -> None:
        """Set the derived keys that were left out. For use during validation only."""
        values = self.__dict__
        for key, value in defaults.items():
            if values[key] is None:
                values[key] = value

    def _require(self, *keys: str, mend: str) -> None:
        """Refuse the table if a derived key is neither given nor filled in by now."""
        if missing := [key for key in keys if self.__dict__[key] is None]:
            raise Refusal({missing[0]: f"is missing; {mend}"})


def derived() -> Any:
    """The default of a key that follows from other keys, and is filled in before validation ends."""
    return Field(default_factory=lambda: None)


class AlsoTakes:
    """Tells the JSON Schema of a short form, given as a function of the full form's schema."""

    def __init__(self, short_form: Callable[[dict[str, Any]], dict[str, Any]]) -> None:
        self._short_form = short_form

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        full_form = handler(schema)
        return {"anyOf": [full_form, self._short_form(full_form)]}


Removable = Annotated[
    _T | None,
    BeforeValidator(lambda given: None if given is False else given),
    AlsoTakes(lambda _: {"const": False}),
]
"""An optional part. TOML has no null, so ``false`` says that there is none."""


@cache
def _keys(table: type[CaseTable]) -> frozenset[str]:
    return frozenset(table.model_fields)


@cache
def _docstrings(table: type[CaseTable]) -> dict[str, str]:
    """Those under the keys that the class itself declares."""
    found = {}
    with suppress(OSError, TypeError):  # a class that has no source
        (definition,) = ast.parse(textwrap.dedent(inspect.getsource(table))).body
        for pair in pairwise(getattr(definition, "body", ())):
            match pair:
                case ast.AnnAssign(ast.Name(key)), ast.Expr(ast.Constant(str(docstring))):
                    found[key] = inspect.cleandoc(docstring)
    return found


def _unknown(key: str, known: Collection[str]) -> str:
    by_spelling = {name.lower(): name for name in known}
    spelling = key.lower().replace("-", "_").replace(" ", "_")
    if near := difflib.get_close_matches(spelling, by_spelling, n=1, cutoff=0.7):
        return f'is not a key here; did you mean "{by_spelling[near[0]]}"?'
    return f"is not a key here; this table takes {listed(known, 'and')}"
