"""The gettext catalogues, and which of them is in use."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from importlib.resources import files

from wellkick.errors import InputError

LANGUAGES = {"en": "English", "es": "Español", "pt": "Português"}
"""Each but English has a `.po` file of that name beside this one."""

_SPOKEN = ContextVar("language", default="en")


@cache
def catalogue(language: str) -> NullTranslations:
    """The messages of `language`, such as "es". One that is missing or fuzzy stays English."""
    if language not in LANGUAGES:
        raise InputError(f"language: expected one of {', '.join(LANGUAGES)}, not {language!r}")
    if language == "en":
        return NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    with files("wellkick.language").joinpath(f"{language}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return GNUTranslations(compiled)


def current() -> str:
    """The language in which this thread shows text."""
    return _SPOKEN.get()


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Show text in `language` inside this block. What programs read stays English."""
    catalogue(language)
    before = _SPOKEN.set(str(language))
    try:
        yield
    finally:
        _SPOKEN.reset(before)
