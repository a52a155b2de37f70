"""The PIN on a lone console's instructor's panel. It stops a curious trainee, and no more."""

import hashlib
import hmac
import secrets
import time
from pathlib import Path

from wellkick.errors import InputError
from wellkick.language import tr

SHORTEST_PIN, LONGEST_PIN = 4, 12
_SALT_BYTES = 16
_ROUNDS = 50_000  # about 20 ms, which a person does not notice
_FREE_GUESSES = 3
_WAIT = 30.0  # s for each guess after those


class PinLock:
    """Kept as a salted hash in `path`, so that it holds for every exercise until it is removed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._wrong, self._barred_until = 0, 0.0
        try:
            self._kept: bytes | None = path.read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            self._kept = None
        except OSError:
            self._kept = b""  # a lock that cannot be read stays shut

    @property
    def locked(self) -> bool:
        return self._kept is not None

    def check(self, pin: str) -> None:
        """Raises InputError, in words for the panel, unless the PIN is right or there is none."""
        if self._kept is None:
            return
        if (wait := self._barred_until - time.monotonic()) > 0:
            raise InputError(tr("Too many wrong PINs. Wait {wait:.0f} s.", wait=wait + 0.5))
        if hmac.compare_digest(_hashed(pin, self._kept[:_SALT_BYTES]), self._kept):
            self._wrong = 0
            return
        self._wrong += 1
        if self._wrong >= _FREE_GUESSES:
            self._barred_until = time.monotonic() + _WAIT
        raise InputError(tr("That is not the instructor's PIN."))

    def change(self, pin: str) -> None:
        """Set the PIN, or with an empty one remove the lock."""
        kept = _hashed(pin, secrets.token_bytes(_SALT_BYTES)) if pin else None
        try:
            if kept is None:
                self.path.unlink(missing_ok=True)
            else:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.write_bytes(kept)
        except OSError as error:
            why = error.strerror or error
            raise InputError(tr("Cannot write {place}: {why}.", place=self.path, why=why)) from None
        self._kept = kept


def _hashed(pin: str, salt: bytes) -> bytes:
    return salt + hashlib.pbkdf2_hmac("sha256", pin.encode(), salt, _ROUNDS)
