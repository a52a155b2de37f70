"""The editor's only way to the disk: one folder, and nothing outside it."""

import codecs
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from pathlib import Path, PureWindowsPath

from wellkick.code_pages import guess_code_page
from wellkick.errors import InputError
from wellkick.scenario import confined
from wellkick.scenario.recordings import RECORDING_MARK
from wellkick.text_files import decode, read_bytes
from wellkick.wording import quoted
from wellkick_ui.output.files import refusing_unwritable, stage
from wellkick_ui.places import OUTPUT_ROOT

LARGEST_TEXT = 500_000  # bytes: the whole text must fit in one message from the page
SURVEY_ENDINGS = (".csv", ".txt", ".tsv", ".dev", ".dat", ".prn", ".las", ".xml", ".xlsx")
_MOST_FOLDERS, _MOST_LISTED = 200, 500
_LONGEST_NAME = 60  # characters, of up to 4 bytes each; file systems take 255 bytes
_UNFIT = re.compile(r'[<>:"/\\|?*]')  # on one system or another
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")  # Windows' own names
_NAMES_A_WELL = re.compile(r"^\s*(\[+\s*well\b|well\s*[.=])", re.MULTILINE)
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Conflict(InputError):
    """Saving would replace `found`, which this editor has not seen."""

    def __init__(self, message: str, found: bytes) -> None:
        super().__init__(message)
        self.found = found


def plain_name(typed: str) -> str:
    """Text made fit to be a file's name, on any system."""
    fit = "".join(char if char.isprintable() else "_" for char in _UNFIT.sub("_", typed))
    fit = fit[:_LONGEST_NAME].strip(". ")
    return f"_{fit}" if _DEVICE.match(fit) else fit


def encoded_like(original: bytes, text: str) -> bytes:
    """`text` with the encoding and line ends of `original`; in UTF-8 if that lacks its letters."""
    old = decode(original, "").text
    if text == old:
        return original
    mark, codec = next((pair for pair in _MARKS if original.startswith(pair[0])), (b"", ""))
    guess = guess_code_page(original)
    unmarked = ("utf-8", guess.codec if guess else "cp1252", "cp1252", "utf-16-le", "utf-16-be")
    for candidate in (codec,) if codec else unmarked:
        with suppress(UnicodeError):
            as_read = original[len(mark) :].decode(candidate)
            if not codec and ("\0" in as_read[:2] or decode(as_read.encode(), "").text != old):
                continue
            data = mark + _with_line_ends(as_read, text).encode(candidate)
            if decode(data, "").text == text:
                return data
    return _with_line_ends(original.decode("latin-1"), text).encode("utf-8", "replace")


def _with_line_ends(model: str, text: str) -> str:
    ends = re.findall(r"\r\n|\r|\n", model)
    return text.replace("\n", max(("\n", "\r\n", "\r"), key=ends.count))


class Folder:
    """Files go by their names from the folder's root, with / between the parts."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def path(self, name: str) -> Path:
        """Where the scenario of this name is, or would be."""
        path = confined(name, self.root)
        hidden = any(part.startswith(".") for part in path.relative_to(self.root).parts)
        if hidden or path.suffix.lower() != ".toml":
            raise InputError(
                f"{quoted(name)} is not a scenario's name; expected one like well.toml"
            )
        return path

    def name_of(self, name: str) -> str:
        """The one name of a file that can be spelt in several ways."""
        return self.path(name).relative_to(self.root).as_posix()

    def read(self, name: str) -> bytes:
        try:
            data = read_bytes(self.path(name), LARGEST_TEXT)
        except InputError as error:
            raise InputError(self.shortened(str(error))) from None
        if decode(data, name).text.startswith(RECORDING_MARK):
            raise InputError(
                f"{name} is the recording of a run, which must stay as it was; edit its exercise"
            )
        return data

    def shortened(self, message: str) -> str:
        """A message that names files from the root."""
        return message.replace(f"{self.root}{os.sep}", "")

    def scenarios(self) -> list[str]:
        """The files that describe a well, sound or not."""
        return sorted(islice(filter(self._is_scenario, self._names()), _MOST_LISTED))

    def _names(self) -> Iterator[str]:
        for place, folders, files in islice(os.walk(self.root), _MOST_FOLDERS):
            above = Path(place).relative_to(self.root)
            wanted = (one for one in folders if one[0] != "." and one != OUTPUT_ROOT.name)
            folders[:] = [] if above.parts else sorted(wanted)
            yield from (
                (above / file).as_posix() for file in files if file.lower().endswith(".toml")
            )

    def _is_scenario(self, name: str) -> bool:
        try:
            return bool(
                name.isprintable() and _NAMES_A_WELL.search(decode(self.read(name), "").text)
            )
        except InputError:
            return False

    def write(self, name: str, data: bytes, expected: bytes | None) -> None:
        """Replace the file in one step, if it is missing or still holds `expected`."""
        path = self.path(name)
        with stage(path, [data]) as staged, refusing_unwritable(Path(name)):
            if path.exists():
                found = self.read(name)
                if found == data:
                    return
                if found != expected:
                    fact = (
                        "exists already" if expected is None else "has changed since it was opened"
                    )
                    raise Conflict(f"{name} {fact}", found)
                if not os.access(path, os.W_OK):
                    raise InputError(f"{name} is read-only; save it under another name")
                shutil.copymode(path, staged)
            staged.replace(path)

    def add(self, place: Path, stem: str, ending: str, data: bytes) -> str:
        """Keep `data` in `place` under a name that is free, or that holds it already."""
        for number in count(1):
            name = f"{stem}{f'-{number}' * (number > 1)}{ending}"
            path = place / name
            if not os.path.lexists(path):
                with stage(confined(path, self.root), [data]) as staged, refusing_unwritable(path):
                    staged.replace(path)
                break
            with suppress(InputError):
                if read_bytes(confined(path, self.root), len(data)) == data:
                    break
        return name

    def add_survey(self, place: Path, uploaded_as: str, data: bytes) -> str:
        """Keep an upload. Its name may be anything, so only its plain letters are used."""
        given = PureWindowsPath(uploaded_as)
        ending = given.suffix.lower() if given.suffix.lower() in SURVEY_ENDINGS else ".txt"
        return self.add(place, plain_name(given.stem) or "survey", ending, data)
