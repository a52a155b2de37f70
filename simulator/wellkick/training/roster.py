"""What a class's folder holds of the class itself, so that a new host can carry on with it.

The wells are not here: each one's recording is always whole, and repeats it.
"""

import secrets
from pathlib import Path

from pydantic import BaseModel, Field, ValidationError

from wellkick import limits
from wellkick.errors import InputError
from wellkick.text_files import read_bytes
from wellkick.training.door import new_code
from wellkick.training.terms import Mode, Role
from wellkick.whole_files import write_whole
from wellkick.wording import printable

PRIVATE = ".class"  # the folder, in the class's own, that has the roster and the exercises as given
RECORDINGS = "recordings"
_FILE_NAME = r"^[^/\\:\x00.][^/\\:\x00]*$"
_SECRET_BYTES = 16


class AttemptEntry(BaseModel):
    """One exercise as it was given to one seat. `recording` is empty until that file exists."""

    key: str = Field(default_factory=lambda: secrets.token_hex(8), pattern=r"^[0-9a-f]+$")
    exercise: str
    mode: Mode
    units: str | None = None
    recording: str = Field(default="", pattern=rf"^$|{_FILE_NAME}")
    frozen: bool = False
    ended: bool = False
    debriefed: bool = False
    notes: str = ""
    ticked: tuple[str, ...] = ()


class SeatEntry(BaseModel):
    """One well, and who works it."""

    number: int
    crew: dict[str, Role]
    attempt: AttemptEntry | None = None


class Roster(BaseModel):
    """`tickets` has a hash of what each trainee's console must show to take its seat again."""

    format: int = Field(default=1, le=1)
    code: str = Field(default_factory=new_code, min_length=1)
    secret: str = Field(default_factory=lambda: secrets.token_urlsafe(_SECRET_BYTES), min_length=16)
    port: int = 0
    tickets: dict[str, str] = {}
    seats: list[SeatEntry] = []


def roster_path(folder: Path) -> Path:
    return folder / PRIVATE / "roster.json"


def read_roster(folder: Path) -> Roster:
    """The folder's class, or a new one if it has none."""
    path = roster_path(folder)
    if not path.exists():
        return Roster()
    try:
        return Roster.model_validate_json(read_bytes(path, limits.SCENARIO_BYTES))
    except ValidationError:
        raise InputError(
            f"{printable(str(path))}: the class's list is damaged, or is a later wellkick's. "
            "Move it away to start a new class here; the recordings and their marks stay."
        ) from None


def write_privately(path: Path, text: str) -> None:
    """Whole or not at all, and for this user's eyes alone. Raises OSError."""
    write_whole(path, text.encode(errors="replace"), private=True)
