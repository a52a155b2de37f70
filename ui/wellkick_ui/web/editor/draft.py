"""A scenario that is being edited. It lives in the server, so it outlasts a page."""

import asyncio
import re
import secrets
from collections import deque
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from wellkick.errors import InputError
from wellkick.scenario import Scenario, load, loads, shipped
from wellkick.scenario.keys import Key
from wellkick.scenario.loader import shipped_path
from wellkick.scenario.problems import MOST_SHOWN, ScenarioError
from wellkick.scenario.syntax import parse_toml
from wellkick.scenario.writer import to_dict
from wellkick.text_files import decode, plain_line_ends
from wellkick.units import SYSTEMS
from wellkick.wording import quoted
from wellkick_ui.web.editor import spelling
from wellkick_ui.web.editor.document import changed
from wellkick_ui.web.editor.folder import LARGEST_TEXT, Folder, encoded_like, plain_name

NEW_WELLS = {"land": "land_drillers", "subsea": "deepwater_drillers"}  # what each is cut from
_LONG_TEXT = 10_000  # characters, in which a change takes about 15 ms
_UNDO_STEPS = 100
_MOST_DRAFTS = 100
_SURVEY_MEND = re.compile(
    r'(?:write|name one, as in) survey = \{ file = .*?, (unit|well) = (".*?") \}.*'
)


class LoaderRemark(NamedTuple):
    """One of the loader's errors or warnings."""

    key: Key
    message: str
    is_error: bool


def _for_the_form(remark: LoaderRemark) -> LoaderRemark:
    """Where the loader asks for a survey's key in TOML, ask for it at that key's field."""
    found = _SURVEY_MEND.search(remark.message) if remark.key == ("well", "survey") else None
    if not found:
        return remark
    mend = "choose one" if found[1] == "unit" else f"name one, such as {found[2]}"
    return LoaderRemark(
        (*remark.key, found[1]), remark.message[: found.start()] + mend, remark.is_error
    )


class LoaderVerdict(NamedTuple):
    """What the loader made of a text. With errors there is no scenario."""

    scenario: Scenario | None
    remarks: tuple[LoaderRemark, ...] = ()


class Draft:
    """The text, its earlier states, and the file that it came from, if `name` is not None."""

    def __init__(self, folder: Folder, text: str = "", name: str | None = None) -> None:
        self.id = secrets.token_hex(8)
        self.folder, self.name = folder, name
        self.stored: bytes | None = None  # what the file held when it was last read or written
        self.version = 0
        self.turn = asyncio.Lock()  # held while another thread changes the text
        self.last_sound: Scenario | None = None
        self._stored_text: str | None = None
        self._doubts: tuple[str, ...] = ()
        self._earlier: deque[str] = deque(maxlen=_UNDO_STEPS)
        self._typing: tuple[object, Any] | None = None  # where, and the data from before it
        self._become(text)
        if name:
            self.reload()

    @property
    def unsaved(self) -> bool:
        return self.text != self._stored_text

    @property
    def long(self) -> bool:
        """Whether a change is too slow for the server's own thread."""
        return len(self.text) > _LONG_TEXT

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def at_risk(self) -> bool:
        """Whether it holds work that no file has."""
        return self.unsaved and self.can_undo

    @property
    def place(self) -> Path:
        """The folder from which its survey's path starts."""
        return (self.folder.root / self.name).parent if self.name else self.folder.root

    @property
    def title(self) -> str:
        title = self.get(("title",))
        return self.name or (title if isinstance(title, str) and title.strip() else "New well")

    @property
    def stem(self) -> str:
        """A name to offer for its file."""
        if self.name:
            return PurePosixPath(self.name).stem
        return plain_name("_".join(self.title.lower().replace("'", "").split())) or "well"

    @property
    def system(self) -> str:
        units = str(self.get(("units",))).strip().lower()
        return units if units in SYSTEMS else SYSTEMS[0]

    def get(self, key: Key) -> Any:
        return spelling.given(self.data, key)

    def put(self, key: Key, value: Any) -> None:
        """Set a key, or remove it with None.

        A run of changes to one key is one change. So a field that is emptied and typed again
        keeps its place and its comment, and one Undo takes it all back.
        """
        if (typing := self._typing) and typing[0] == key:
            self._become(spelling.put(self._earlier[-1], typing[1], key, value))
        else:
            self._step(spelling.put(self.text, self.data, key, value), key)

    def put_together(self, changes: dict[Key, Any]) -> None:
        """Several changes, as one step."""
        text = self.text
        for key, value in changes.items():
            text = spelling.put(text, parse_toml(text, "the text"), key, value)
        self._step(text)

    def insert(self, key: Key, entry: Any) -> None:
        self._step(changed(self.text, key, entry, insert=True))

    def rewrite(self, text: str) -> None:
        if (typing := self._typing) and typing[0] == "text":
            self._become(plain_line_ends(text))
        else:
            self._step(plain_line_ends(text), "text")

    def end_typing(self) -> None:
        self._typing = None

    def undo(self) -> None:
        self._typing = None
        if self._earlier:
            self._become(self._earlier.pop())

    def _step(self, text: str, typing: object = None) -> None:
        if text != self.text:
            before, data = self.text, self.data
            self._become(text)
            self._earlier.append(before)
            self._typing = (typing, data) if typing else None

    def _become(self, text: str) -> None:
        if len(text) > LARGEST_TEXT:
            raise InputError(f"The editor takes a text of up to {LARGEST_TEXT:,} characters.")
        self.text = text
        self.version += 1
        try:
            self.data: dict[str, Any] | None = parse_toml(text, "the text")
        except InputError:
            self.data = None

    def judge(self) -> LoaderVerdict:
        """Load the text as it stands. This may be slow, and may be done in another thread."""
        scenario = None
        try:
            scenario = loads(self.text, self.place, within=self.folder.root)
        except ScenarioError as error:
            found = [LoaderRemark(*problem, True) for problem in error.problems[:MOST_SHOWN]]
        except InputError as error:
            found = [LoaderRemark((), str(error).removeprefix("scenario, "), True)]
        else:
            found = [LoaderRemark(key, words, False) for key, words in scenario.doubts[:MOST_SHOWN]]
            self.last_sound = scenario
        found += [LoaderRemark((), doubt, False) for doubt in self._doubts]
        shortened = (one._replace(message=self.folder.shortened(one.message)) for one in found)
        return LoaderVerdict(scenario, tuple(map(_for_the_form, shortened)))

    def attach_survey(self, uploaded_as: str, data: bytes) -> None:
        """Keep the file beside the scenario, and make it the well's survey."""
        name = self.folder.add_survey(self.place, uploaded_as, data)
        self._step(changed(self.text, ("well", "survey"), name))

    def as_bytes(self) -> bytes:
        return encoded_like(self.stored or b"", self.text)

    def reload(self) -> None:
        """Take what the file holds now. Undo brings back what it replaces."""
        assert self.name
        data = self.folder.read(self.name)
        text, self._doubts = decode(data, self.name)
        if self.stored is None:
            self._become(text)
        else:
            self._step(text)
        self.stored, self._stored_text = data, text

    def name_for(self, typed: str) -> str:
        """A name beside the present file, so that the survey's path still holds."""
        stem = typed.strip().removesuffix(".toml")
        if not stem or stem != plain_name(stem):
            raise InputError(
                f"{quoted(typed)} cannot be a file's name; use a few words, with - or _"
            )
        return self.folder.name_of(str(self.place / f"{stem}.toml"))

    def save(self, name: str, replacing: bytes | None = None) -> None:
        """Raises Conflict if the file holds neither what was read from it nor `replacing`."""
        data = self.as_bytes()
        known = self.stored if name == self.name else None
        self.folder.write(name, data, known if replacing is None else replacing)
        self.name, self.stored, self._stored_text = name, data, self.text
        self._doubts, self._typing = decode(data, name).warnings, None


class Drafts:
    """Everything that is open in one folder."""

    def __init__(self, root: Path) -> None:
        self.folder = Folder(root)
        self.open: dict[str, Draft] = {}

    def of_file(self, name: str) -> Draft:
        """The file's draft, with any work that is not saved."""
        name = self.folder.name_of(name)
        known = [draft for draft in self.open.values() if draft.name == name]
        return max(known, key=lambda one: one.unsaved) if known else self._new(name=name)

    def copy_of(self, source: str) -> Draft:
        """A shipped scenario with its survey inside it, or one of `NEW_WELLS`."""
        name = NEW_WELLS.get(source, source)
        if name not in shipped():
            raise InputError(f"{quoted(source)} is not a shipped scenario")
        path = shipped_path(name)
        text = decode(path.read_bytes(), name).text
        if isinstance(spelling.given(parse_toml(text, name), ("well", "survey", "file")), str):
            text = changed(text, ("well", "survey"), to_dict(load(path))["well"]["survey"])
        if source in NEW_WELLS:
            text = changed(text, ("title",), f"New {source} well")
            for key in ("description", "briefing", "model", "expect"):
                text = changed(text, (key,), None)
        return self._new(text)

    def _new(self, text: str = "", name: str | None = None) -> Draft:
        if len(self.open) >= _MOST_DRAFTS:
            idle = next((one for one in self.open.values() if not one.at_risk), None)
            if idle is None:
                raise InputError(f"{_MOST_DRAFTS} wells have unsaved work; save or discard some")
            del self.open[idle.id]
        draft = Draft(self.folder, text, name)
        self.open[draft.id] = draft
        return draft

    def rescue(self) -> list[str]:
        """Write unsaved work to new files, as the server stops, and say what became of each."""
        news = []
        for draft in (one for one in self.open.values() if one.at_risk):
            try:
                stem = f"{draft.stem}-unsaved"
                name = self.folder.add(draft.place, stem, ".toml", draft.as_bytes())
                news.append(f"Work that was not saved is kept in {draft.place / name}")
            except InputError as error:
                news.append(f"{error}\nThe work that was not saved follows.\n{draft.text}")
        return news
