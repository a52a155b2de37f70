"""Pieces of messages for people, above all those about bad input."""

import difflib
from collections.abc import Iterable

_LONGEST_QUOTE = 60
_LONGEST_LIST = 12


def quoted(value: object) -> str:
    """A user's value, shortened and free of control characters."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and value.bit_length() > 64:
        return "a huge number"
    text = str(value)
    text = printable(text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}...")
    return f'"{text}"' if isinstance(value, str) else text


def printable(text: str) -> str:
    """The text with escapes in place of what a terminal would act on or hide."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def clock(seconds: float) -> str:
    """A time in `seconds` since the start, as the console's clock shows it.

    >>> clock(3725.0)
    '1:02:05'
    """
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


def nearest(name: object, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The valid name that a wrong one is most like."""
    wrong, valid = quoted(name).strip('"').lower(), {n.lower(): n for n in names}
    close = difflib.get_close_matches(wrong, valid, n=1, cutoff=cutoff)
    within = [n for n in valid if {*wrong.split("_")} & {*n.split("_")}]
    return next((valid[n] for n in close + within), None)


def suggestion(name: object, names: Iterable[str]) -> str:
    """The mend for a wrong name: the nearest valid one, and all of them if they are few."""
    names = list(names)
    close = nearest(name, names)
    if close and len(names) > _LONGEST_LIST:
        return f'did you mean "{close}"?'
    choices = f"expected one of {', '.join(names)}"
    return f'{choices}; did you mean "{close}"?' if close else choices
