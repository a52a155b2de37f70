"""The `well.survey` table."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import model_validator

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario import shapes
from wellkick.scenario.fields import Kind, Measure, Number, ScenarioTable
from wellkick.scenario.trajectory import Position, Station, Trajectory
from wellkick.units import from_unit
from wellkick.units.table import find_unit
from wellkick.wording import quoted

ROUNDING = 1.0  # foot or metre: reports often give depths as whole numbers
_SAME_PLACE = 0.05  # m


class DepthUnit(Kind):
    """The unit of a survey's depths."""

    def read(self, raw: Any, from_file: bool) -> str:
        unit = find_unit(raw, "length") if isinstance(raw, str) else None
        if unit is None or unit.name not in ("ft", "m"):
            raise InputError(f'expected "ft" or "m", not {quoted(raw)}')
        return unit.name

    def describe(self) -> str:
        return "ft, m"


class Stations(Kind):
    """Rows of measured depth, inclination and azimuth."""

    _COLUMNS: tuple[tuple[str, Number], ...] = (
        ("depth", Number(-1000, 100_000)),
        ("inclination", Number(0, 180)),
        ("azimuth", Number(-360, 720)),
    )
    _KEY, _EXAMPLE = "stations", "[9000, 30, 45]"

    def read(self, raw: Any, from_file: bool) -> tuple[Any, ...]:
        if not isinstance(raw, list | tuple) or not 1 <= len(raw) <= limits.TABLE_ROWS:
            raise InputError(
                f"expected a list, as in {shapes.EXAMPLES[self._KEY]}; "
                f"the limit is {limits.TABLE_ROWS:,} stations"
            )
        stations: list[Any] = []
        for number, row in enumerate(raw, start=1):
            try:
                stations.append(self.station(row, stations[-1] if stations else None))
            except InputError as error:
                raise InputError(f"station {number}: {error}") from None
        return tuple(stations)

    def station(self, row: Any, above: Any) -> Any:
        """One station, checked against the one above it."""
        if not isinstance(row, list | tuple) or len(row) != len(self._COLUMNS):
            raise InputError(f"expected {self._row()}, such as {self._EXAMPLE}")
        values = []
        for (name, kind), raw in zip(self._COLUMNS, row, strict=True):
            try:
                values.append(kind.read(raw, from_file=True))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
        if above and values[0] <= above[0]:
            raise InputError(
                f"depth {values[0]:g} follows {above[0]:g}; depths must increase, along one well"
            )
        return tuple(values)

    def _row(self) -> str:
        return f"[{', '.join(name for name, _ in self._COLUMNS)}]"

    def write(self, value: Any, system: str) -> Any:
        return [list(station) for station in value]

    def describe(self) -> str:
        return f"list of {self._row()}"

    def json_schema(self) -> dict[str, Any]:
        size = len(self._COLUMNS)
        row = {"type": "array", "items": {"type": "number"}, "minItems": size, "maxItems": size}
        return {"type": "array", "items": row}


class Positions(Stations):
    """Rows of measured depth and true vertical depth."""

    _COLUMNS = (("depth", Number(0, 100_000)), ("vertical depth", Number(-1000, 100_000)))
    _KEY, _EXAMPLE = "positions", "[9000, 8200]"

    def station(self, row: Any, above: Any) -> Any:
        depth, vertical = super().station(row, above)
        for top, its_vertical in (above or (0.0, 0.0), (0.0, 0.0)):
            if abs(vertical - its_vertical) > depth - top + ROUNDING:
                raise InputError(
                    f"the vertical depth changes by {abs(vertical - its_vertical):g} in "
                    f"{depth - top:g} of hole; check the order, units and datum of the depths"
                )
        return depth, vertical


class Survey(ScenarioTable):
    """A directional survey. The loader reads `file` into the other keys."""

    file: str | None = None
    """Path of a survey file, from the scenario's folder."""
    well: str | None = None
    """Which well, trajectory or sheet to read, if the file holds several."""
    unit: Annotated[str | None, DepthUnit()] = None
    """Unit of the depths; needed unless the file states it."""
    stations: Annotated[tuple[Station, ...], Stations()] = ()
    """The survey itself, in place of a file: depths in `unit`, angles in degrees."""
    positions: Annotated[tuple[Position, ...], Positions()] = ()
    """The path without its angles, in place of a file or stations: depths in `unit`."""
    tie_in_tvd: Annotated[float | None, Measure("length", "0 to 20000 m", "9 to 12500 m")] = None
    """Vertical depth of the first station; by default what the file says."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return shapes.survey(raw)

    def depths(self) -> tuple[float, ...]:
        """The measured depth of each station or position, in metres."""
        scale = from_unit(1.0, self.unit or "m")
        return tuple(row[0] * scale for row in self.stations or self.positions)

    def trajectory(self, seabed: float = 0.0, known: Iterable[Position] = ()) -> Trajectory:
        """The path in metres. `seabed` is the depth of a subsea BOP.

        `known` positions, such as a shoe's, fill in the hole above the survey's first row.
        """
        scale = from_unit(1.0, self.unit or "m")
        stations = [(md * scale, inc, azi) for md, inc, azi in self.stations]
        positions = [(md * scale, tvd * scale) for md, tvd in self.positions]
        first, typed = self.depths()[0], dict(sorted(known))
        at_first = (tvd for md, tvd in typed.items() if abs(md - first) < _SAME_PLACE)
        tie_in = self.tie_in_tvd or next(at_first, None)
        if stations and tie_in:
            positions = [(first, tie_in)]
        above = [(md, tvd) for md, tvd in typed.items() if md <= first - _SAME_PLACE]
        if not positions or any(abs(positions[0][1] - tvd) > first - md for md, tvd in above):
            above = []
        return Trajectory(stations, above + positions, seabed)
