"""Who is let into a class: the code, the slowing of wrong guesses, and what a name may be."""

import hmac
import secrets
import time
import unicodedata
from collections.abc import Callable

from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario.sitting import INSTRUCTOR

CODE_LENGTH = 6
LONGEST_NAME = 40
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that looks like another on a board
_FIRST_WAIT, _LONGEST_WAIT = 0.5, 8.0  # s after a wrong guess; it doubles with each
_FORGIVEN_AFTER = 300.0  # s
_JOINERS = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"  # part of Persian and Indic spelling


def new_code() -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _ in range(CODE_LENGTH))


def plain_code(typed: str) -> str:
    """Small letters, spaces and hyphens do not matter."""
    return "".join(typed.upper().replace("-", " ").split())


def tidy_name(typed: str) -> str:
    """A trainee's name with its spaces evened. Raises InputError if it cannot be one."""
    name = " ".join(unicodedata.normalize("NFC", typed).split())
    unseen = any(unicodedata.category(c) in ("Cc", "Cf", "Cs") and c not in _JOINERS for c in name)
    if not name.strip(_JOINERS + " ") or len(name) > LONGEST_NAME or unseen:
        raise InputError(
            tr("Give a name of 1 to {most} characters that can be printed.", most=LONGEST_NAME)
        )
    if name.casefold() == INSTRUCTOR:
        raise InputError(tr("That name is kept for the instructor. Give your own."))
    return name


class Door:
    """Counts wrong codes by address. The caller lets one guess at a time through from each."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last_wrong: dict[str, tuple[float, float]] = {}  # when, and the wait that it earned

    def wait(self, address: str) -> float:
        """Seconds until this address may guess again."""
        when, wait = self._last_wrong.get(address, (0.0, 0.0))
        return max(when + wait - self._clock(), 0.0) if wait else 0.0

    def opens(self, address: str, typed: str, code: str) -> bool:
        if hmac.compare_digest(plain_code(typed).encode(errors="replace"), code.encode()):
            return True
        now, recent = self._clock(), self._last_wrong.items()
        self._last_wrong = {at: last for at, last in recent if now - last[0] < _FORGIVEN_AFTER}
        _, wait = self._last_wrong.get(address, (0.0, _FIRST_WAIT / 2))
        self._last_wrong[address] = (now, min(2 * wait, _LONGEST_WAIT))
        return False
