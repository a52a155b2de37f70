"""English strings that remember how they were made, so that they can be said in another language.

Only marked text is ever looked up, so what a user wrote is never translated. An f-string or
`str.join` forgets the mark: put marked text together with `tr`, `compose`, `joined` or `+`.
"""

import re
from collections.abc import Callable, Iterable
from gettext import NullTranslations
from string import Formatter
from typing import Any, Self

from wellkick.language.catalogues import catalogue, current

# Contexts whose messages come from data, and not from calls.
NAMES, PATTERNS, SCENARIOS = "name", "flow pattern", "scenario"

_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_QUANTITY = re.compile(r"[-+\N{MINUS SIGN}]?\d[\d,.]*( \S+)?")


class Text(str):
    """The English, which is what files hold and programs compare."""

    def translated(self, messages: NullTranslations) -> str:
        """This text in the language of `messages`, which `catalogue` gives."""
        raise NotImplementedError

    def __add__(self, other: str) -> str:
        return joined("", (self, other))

    def __radd__(self, other: str) -> str:
        return joined("", (other, self))

    def __deepcopy__(self, memo: object) -> Self:
        return self


class _Filled(Text):
    context: str | None
    template: str
    values: dict[str, Any]
    has_words: bool

    def translated(self, messages: NullTranslations) -> str:
        template = self.template
        if self.context is not None:
            template = messages.pgettext(self.context, template)
        elif self.has_words:
            template = messages.gettext(template)
        return _Filler(messages).vformat(regrouped(template), (), self.values)


class _Filler(Formatter):
    def __init__(self, messages: NullTranslations) -> None:
        self._messages = messages

    def format_field(self, value: Any, format_spec: str) -> str:
        return said(value if isinstance(value, str) else format(value, format_spec), self._messages)


class _Joined(Text):
    separator: str
    parts: tuple[str, ...]

    def translated(self, messages: NullTranslations) -> str:
        return said(self.separator, messages).join(said(part, messages) for part in self.parts)


class _Changed(Text):
    text: Text
    change: Callable[[str], str]

    def translated(self, messages: NullTranslations) -> str:
        before = self.text.translated(messages)
        return str(self) if before == self.text else regrouped(self.change(before))


class _Shipped(Text):
    def translated(self, messages: NullTranslations) -> str:
        found = messages.pgettext(SCENARIOS, english := str(self))
        return english if found == english else regrouped(found)


def regrouped(text: str) -> str:
    """Thousands set apart by a space: much of Latin America reads 1,240 as one and a bit."""
    return _THOUSANDS.sub("\N{NO-BREAK SPACE}", text)


def said(text: str, messages: NullTranslations) -> str:
    """Marked text from a catalogue. Of other text, only a bare quantity changes."""
    if isinstance(text, Text):
        return text.translated(messages)
    return regrouped(text) if "," in text and _QUANTITY.fullmatch(text) else text


def local(text: str, language: str | None = None) -> str:
    """`text` as it is to be shown, in `language` or else the one that is being spoken.

    >>> local(tr("Kill mud"), "pt"), local("Kill mud", "pt")
    ('Lama de matar', 'Kill mud')
    """
    language = language or current()
    return text if language == "en" else said(text, catalogue(language))


def _filled(context: str | None, template: str, values: dict[str, Any], has_words: bool) -> str:
    text = _Filled(template.format_map(values))
    text.context, text.template, text.values, text.has_words = context, template, values, has_words
    return text


def tr(template: str, /, **values: Any) -> str:
    """Mark an English `template` for translation, and fill its fields with `values`."""
    return _filled(None, template, values, True)


def tr_in(context: str, template: str, /, **values: Any) -> str:
    """`tr(template, **values)` for English with several meanings, such as "Open".

    `context` tells the translator which is meant, `template` is the English, and `values` fill it.
    """
    return _filled(context, template, values, True)


def compose(template: str, /, **values: Any) -> str:
    """Marked `values` in a `template` that has no words of its own, such as "{name} ({unit})"."""
    return _filled(None, template, values, False)


def name_of(identifier: str) -> str:
    """The `identifier` of a control, position, fault, procedure or signal, as a log words it."""
    return tr_in(NAMES, identifier.replace("_", " ").replace("bop", "BOP"))


def shipped_text(text: str) -> str:
    """The `text` of a title or briefing, translated only if it is a shipped scenario's, whole."""
    return _Shipped(text) if text else text


def joined(separator: str, parts: Iterable[str]) -> str:
    """The `parts` with `separator` between them, and their marks kept."""
    kept = tuple(parts)
    text = _Joined(separator.join(kept))
    text.separator, text.parts = separator, kept
    return text


def changed(text: str, change: Callable[[str], str]) -> str:
    """`change(text)`, where `change` is done to the translation of `text` too."""
    if not isinstance(text, Text):
        return change(text)
    result = _Changed(change(str(text)))
    result.text, result.change = text, change
    return result


def sentence(text: str) -> str:
    """`text` with a capital first, in every language."""
    return changed(text, _capitalised)


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
