"""What the procedures have to say: identifiers with values in SI, worded for each reader.

`english.toml` has the English of each. To gettext the identifier is the context and the English is
the message, so `word` can look it up in a catalogue of any other language.
"""

import functools
import tomllib
from collections.abc import Iterable
from gettext import NullTranslations
from importlib.resources import files
from string import Formatter
from typing import Any

from wellkick.control.killsheet.classroom import classroom
from wellkick.language import Text
from wellkick.language.text import regrouped
from wellkick.units import format_quantity

ENGLISH: dict[str, str] = tomllib.loads(
    files("wellkick.control").joinpath("english.toml").read_text(encoding="utf-8")
)
_UNTRANSLATED = NullTranslations()
_DIAL_DIVISION = 0.1  # of the volumetric step: 5 psi, as a dial is read


class Message:
    """One thing to say: an identifier, and the values of its fields."""

    __slots__ = ("id", "values")

    def __init__(self, identifier: str, /, **values: Any) -> None:
        self.id, self.values = identifier, values

    def __repr__(self) -> str:
        return f"Message({self.id!r}, {self.values})"


class Worded(Text):
    """Text that keeps the messages which it words, to be told apart by them or worded again."""

    messages: tuple[Message, ...] = ()
    system: str = "si"

    def translated(self, messages: NullTranslations) -> str:
        return regrouped(str(word(self.messages, self.system, messages)))

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(message.id for message in self.messages)


def word(
    messages: Iterable[Message], system: str, catalogue: NullTranslations = _UNTRANSLATED
) -> Worded:
    """Messages as sentences, in the units of `system` and the language of `catalogue`.

    >>> word([Message("move.mud", to=1250.0)], "si")
    'Set mud in to 1,250 kg/m3.'
    """
    kept, writer = tuple(messages), _Writer(system, catalogue)
    text = Worded(" ".join(writer.format_field(message, "") for message in kept))
    text.messages, text.system = kept, system
    return text


def lasting(seconds: float) -> str:
    """A time of so many `seconds`, as a person would say it.

    >>> lasting(45.0), lasting(150.0), lasting(7500.0)
    ('45 s', '2 min 30 s', '2 h 5 min')
    """
    minutes, second = divmod(round(seconds), 60)
    if minutes < 10:
        parts = ((minutes, "min"), (second, "s"))
    else:
        hours, minute = divmod(round(seconds / 60), 60)
        parts = ((hours, "h"), (minute, "min"))
    return " ".join(f"{count} {unit}" for count, unit in parts if count) or "0 s"


@functools.cache
def _pieces(template: str) -> tuple[tuple[str, str | None, str], ...]:
    """A template's plain stretches, each with the field that follows it and its format."""
    return tuple(
        (plain, field, spec or "") for plain, field, spec, _ in Formatter().parse(template)
    )


class _Writer:
    def __init__(self, system: str, catalogue: NullTranslations) -> None:
        self._room, self._catalogue = classroom(system), catalogue

    def format_field(self, value: Any, format_spec: str) -> str:
        room = self._room
        if isinstance(value, Message):
            text = ""
            for plain, field, spec in _pieces(
                self._catalogue.pgettext(value.id, ENGLISH[value.id])
            ):
                if "{" in spec:  # the dimension is itself a field
                    spec = spec.format(**value.values)
                text += plain + self.format_field(value.values[field], spec) if field else plain
            return text
        match format_spec:
            case "":
                is_foreign = isinstance(value, Text) and self._catalogue is not _UNTRANSLATED
                return value.translated(self._catalogue) if is_foreign else str(value)
            case "whole":
                return f"{value:,.0f}"
            case "percent":
                return f"{100 * value:.0f} %"
            case "list":
                return ", ".join(self.format_field(each, "").lower() for each in value)
            case "lasting":
                return lasting(value)
            case "dial":
                step = max(room.pressure_near(_DIAL_DIVISION * room.bleed_step), room.pressure_step)
                return format_quantity(round(value / step) * step, "pressure", room.system)
        return format_quantity(float(value), format_spec, room.system)
