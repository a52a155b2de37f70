"""What every table and key of a scenario is built on, and the kinds of value that have no unit."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import BaseModel, ConfigDict
from pydantic_core import core_schema

from wellkick.errors import InputError
from wellkick.units.numbers import split_number
from wellkick.units.quantity import (
    is_pair,
)
from wellkick.wording import quoted, suggestion

FROM_FILE = {"from_file": True}  # the context of validation in which a number is not SI
WORKED_OUT: Any = None  # the default of a key that others give if the file does not
FLAG_WORDS = {"true": True, "yes": True, "false": False, "no": False}


class ScenarioTable(BaseModel):
    """A table of a scenario file. Its attributes are the file's keys, with values in SI."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True
    )

    def gives(self, name: str) -> bool:
        """Whether the file gave the key `name`."""
        return name in self.model_fields_set and getattr(self, name) is not None

    def work_out(self, **values: Any) -> None:
        """While loading, fill the keys that were not given with `values`. None fills nothing.

        They are not written out, so they follow any change to the keys that they come from.
        """
        for name, value in values.items():
            if value is not None and not self.gives(name):
                self.__dict__[name] = value


class Setting(NamedTuple):
    """What a control is set to: an SI value with its dimension, or a word with None."""

    value: float | str
    dimension: str | None


class Kind:
    """A kind of value. `from_file` is false when Python gives the value, where numbers are SI."""

    def read(self, raw: Any, from_file: bool) -> Any:
        raise NotImplementedError

    def write(self, value: Any, system: str) -> Any:
        return value

    def describe(self) -> str:
        raise NotImplementedError

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string"}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        def read(raw: Any, info: Any) -> Any:
            return None if raw is None and not info.context else self.read(raw, bool(info.context))

        def write(value: Any, info: Any) -> Any:
            return value if value is None or not info.context else self.write(value, **info.context)

        writer = core_schema.plain_serializer_function_ser_schema(write, info_arg=True)
        return core_schema.with_info_plain_validator_function(read, serialization=writer)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.json_schema()


def is_number(raw: object) -> bool:
    return hasattr(raw, "__float__") and not isinstance(raw, bool) and not hasattr(raw, "__len__")


@dataclass(frozen=True)
class Word(Kind):
    """One of a few words, in any case, with spaces or hyphens for underscores."""

    words: tuple[str, ...]
    others: tuple[str, ...] = ()  # for each word, a pattern of its other names

    def read(self, raw: Any, from_file: bool) -> str:
        if isinstance(raw, str):
            word = raw.strip().lower().replace(" ", "_").replace("-", "_").replace("'", "")
            if word in self.words:
                return word
            for meant, names in zip(self.words, self.others, strict=False):
                if re.fullmatch(names, word[:100].replace("_", "")):
                    return meant
        raise InputError(f"{quoted(raw)} is not a choice; {suggestion(raw, self.words)}")

    def describe(self) -> str:
        return ", ".join(self.words)

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "enum": list(self.words)}


@dataclass(frozen=True)
class Number(Kind):
    """A number without a unit."""

    low: float
    high: float
    whole: bool = False

    def read(self, raw: Any, from_file: bool) -> float:
        number = raw
        if isinstance(raw, str):
            readings, rest = split_number(raw)
            fitting = {n for n in readings.values() if self.low <= n <= self.high}
            number = fitting.pop() if len(fitting) == 1 and not rest and not is_pair(raw) else None
        fits = is_number(number) and self.low <= number <= self.high
        if not fits or (self.whole and number != int(number)):
            raise InputError(f"expected a {self.describe()}, not {quoted(raw)}")
        return int(number) if self.whole else float(number)

    def describe(self) -> str:
        if self.low == self.high:
            return f"value of {self.low}"
        return f"{'whole ' * self.whole}number from {self.low:,} to {self.high:,}"

    def json_schema(self) -> dict[str, Any]:
        name = "integer" if self.whole else "number"
        return {"type": name, "minimum": self.low, "maximum": self.high}


class Flag(Kind):
    """True or false."""

    def read(self, raw: Any, from_file: bool) -> bool:
        if (word := quoted(raw).strip('"').lower()) in FLAG_WORDS:
            return FLAG_WORDS[word]
        raise InputError(f"expected true or false, not {quoted(raw)}")

    def describe(self) -> str:
        return "true, false"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}
