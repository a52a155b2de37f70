"""The trajectories in a WITSML file, of version 1.3, 1.4 or 2."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler

from wellkick import limits
from wellkick.errors import InputError
from wellkick.tables.cells import (
    DECLARED,
    PLAIN_NUMBER,
    CellGrid,
    DeclaredColumn,
    Exact,
    Null,
    Row,
    check_rows,
)
from wellkick.tables.headers import unit_of
from wellkick.wording import printable

_START = re.compile(r"\s*+<(?:\?xml|!|(?:\w++:)?trajector|[\w:]++\s[^>]*?xmlns)", re.IGNORECASE)
_DECLARATION = re.compile(r"\A(\s*+)<\?xml\s[^>]*+>")
# Elements' names in lower case, which makes those of the versions the same.
_VALUES = ("md", "incl", "azi", "tvd")
_NAMES = ("namewell", "namewellbore", "wellbore/title", "name", "citation/title")
_DEEPEST = 100  # elements within elements


class _Value(NamedTuple):
    text: str
    unit: str


@dataclass
class _Station:
    line: int
    values: dict[str, _Value] = field(default_factory=dict)
    rejected: bool = False


@dataclass
class _Trajectory:
    names: dict[str, str] = field(default_factory=dict)
    stations: list[_Station] = field(default_factory=list)


def is_xml(text: str) -> bool:
    """Whether a text starts as XML does."""
    return bool(_START.match(text))


def read_witsml(text: str, name: str) -> list[CellGrid]:
    """A grid for each trajectory that has stations."""
    from defusedxml import DefusedXmlException, sax  # seldom needed

    reader = _TrajectoryReader(name)
    try:  # the text is decoded already, so the encoding that it declares no longer holds
        sax.parseString(_DECLARATION.sub(r"\1", text).encode("utf-8", "replace"), reader)
    except SAXParseException as error:
        raise InputError(
            f"{name}, line {error.getLineNumber()}: the XML is damaged or cut short "
            f"({error.getMessage()}); export it again, one trajectory to a file"
        ) from None
    except DefusedXmlException:
        raise InputError(
            f"{name}: XML that defines entities or draws on other files is not read; "
            "remove its DOCTYPE"
        ) from None
    grids = [_grid(one, name) for one in reader.trajectories if one.stations]
    if not grids:
        raise InputError(
            f"{name}: this XML (<{printable(reader.root[:40])}>) holds no WITSML trajectory "
            "stations; export the trajectory, or save the table as CSV, xlsx or LAS"
        )
    return grids


class _TrajectoryReader(ContentHandler):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name, self.root = name, ""
        self.trajectories: list[_Trajectory] = []
        self.path: list[str] = []
        self.text: list[str] = []
        self.unit = ""

    def setDocumentLocator(self, locator: Any) -> None:
        self.locator = locator

    def startElement(self, name: str, attrs: Any) -> None:
        self.root = self.root or name
        self.path.append(name.rpartition(":")[2].lower())
        self.text, self.unit = [], attrs.get("uom", "")
        if len(self.path) > _DEEPEST:
            raise InputError(f"{self.name}: the XML is nested over {_DEEPEST} deep")
        if self.path[-1] == "trajectory":
            self.trajectories.append(_Trajectory())
            if len(self.trajectories) > limits.TABLES:
                raise InputError(f"{self.name}: over the limit of {limits.TABLES} trajectories")
        elif self.path[-2:] == ["trajectory", "trajectorystation"]:
            self.trajectories[-1].stations.append(_Station(self.locator.getLineNumber()))
            check_rows(len(self.trajectories[-1].stations), self.name)

    def characters(self, content: str) -> None:
        self.text.append(content)

    def endElement(self, name: str) -> None:
        text, self.text = "".join(self.text).strip(), []
        if text and "trajectory" in self.path:
            self._keep(self.path[self.path.index("trajectory") + 1 :], text)
        self.path.pop()

    def _keep(self, path: list[str], text: str) -> None:
        trajectory = self.trajectories[-1]
        match path:
            case ["trajectorystation", "statustrajstation"] if trajectory.stations:
                trajectory.stations[-1].rejected = text.lower() == "rejected"
            # Version 2.1 puts a depth one level down, beside its datum.
            case ["trajectorystation", key, *inner] if key in _VALUES and trajectory.stations:
                if not inner or (len(inner) == 1 and self.unit):
                    trajectory.stations[-1].values.setdefault(key, _Value(text, self.unit))
            case _ if "/".join(path) in _NAMES:
                trajectory.names["/".join(path)] = text


def _grid(trajectory: _Trajectory, name: str) -> CellGrid:
    stations = sorted((one for one in trajectory.stations if not one.rejected), key=_depth)
    units = {}
    for key in _VALUES:
        if values := [one.values[key] for one in stations if key in one.values]:
            units[key] = next((value.unit for value in values if value.unit), "")
    rows = [
        Row(one.line, [_cell(one.values.get(key), unit) for key, unit in units.items()])
        for one in stations
    ]
    warnings = tuple(
        f"{name}, line {one.line}: this station is marked as rejected, and is left out"
        for one in trajectory.stations
        if one.rejected
    )
    curves = tuple(
        DeclaredColumn(trajectory.stations[0].line, key, unit) for key, unit in units.items()
    )
    names = tuple(dict.fromkeys(filter(None, map(trajectory.names.get, _NAMES))))
    return CellGrid(DECLARED, iter(rows), " / ".join(names), warnings[:10], curves, names=names)


def _depth(station: _Station) -> float:
    """In metres. WITSML does not promise that stations come in order."""
    text, spelling = station.values.get("md", ("", ""))
    depth, unit = float(text) if PLAIN_NUMBER.fullmatch(text) else 0.0, unit_of(spelling, "length")
    return unit.to_si(depth) if unit else depth


def _cell(value: _Value | None, column_unit: str) -> str:
    if value is None or value.text.lower() in ("nan", "-999.25"):
        return Null()
    text = value.text if value.unit in ("", column_unit) else f"{value.text} {value.unit}"
    return Exact(text) if PLAIN_NUMBER.fullmatch(value.text) else text
