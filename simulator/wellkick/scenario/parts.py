"""The tables of casing, open hole and drill string, each by its diameters or its capacities."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

from pydantic import model_validator

from wellkick.errors import InputError
from wellkick.scenario import shapes
from wellkick.scenario.fields import (
    DEPTH,
    POSITION,
    VERTICAL_DEPTH,
    WORKED_OUT,
    Flag,
    Measure,
    ScenarioTable,
)
from wellkick.scenario.fittings import TOOL_JOINT, USUAL, ToolJoint, ToolLoss
from wellkick.scenario.tubular_names import named_tubular
from wellkick.scenario.tubulars import Listed, casing_bore, pipe_bore

BORE = Measure("diameter", "0.2 to 80 in", "0.75 to 42 in")
WEIGHT = Measure("linear_density", "0.1 to 2000 lb/ft", "1 to 800 lb/ft")
CAPACITY = Measure("capacity", "0.00001 to 6 bbl/ft", "0.0005 to 1.8 bbl/ft")


def bore_for(capacity: float, pipe: float = 0.0) -> float:
    """The diameter that leaves `capacity` (m3/m) round a pipe of outside diameter `pipe`."""
    return math.sqrt(4 / math.pi * capacity + pipe**2)


class Casing(ScenarioTable):
    """A string of casing, or a liner."""

    to: Annotated[float, DEPTH]
    """Measured depth of its shoe."""
    id: Annotated[float, BORE] = WORKED_OUT
    """Inside diameter, or a name such as '9 5/8" 47#'; needed unless other keys give it."""
    od: Annotated[float | None, BORE] = None
    """Outside diameter."""
    weight: Annotated[float | None, WEIGHT] = None
    """Nominal weight, which with `od` gives `id`."""
    top: Annotated[float | None, POSITION] = None
    """Measured depth of a liner's hanger, by default the shoe above; 0 for a full string."""
    tvd: Annotated[float | None, VERTICAL_DEPTH] = None
    """True vertical depth of its shoe, in place of a survey."""
    capacity: Annotated[float | None, CAPACITY] = None
    """With no pipe in it, in place of `id`."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return shapes.casing(raw)

    @model_validator(mode="after")
    def _settle(self) -> Self:
        self.work_out(id=_bore(self, casing_bore))
        return self


class Hole(ScenarioTable):
    """The open hole below the last shoe."""

    to: Annotated[float, DEPTH]
    """Total measured depth."""
    diameter: Annotated[float, BORE] = WORKED_OUT
    """Diameter of the hole; needed unless a capacity gives it."""
    tvd: Annotated[float | None, VERTICAL_DEPTH] = None
    """True vertical depth at total depth, in place of a survey."""
    capacity: Annotated[float | None, CAPACITY] = None
    """With no pipe in it, in place of `diameter`."""
    enlarged: Annotated[bool, Flag()] = False
    """Whether it is under-reamed or washed out, and so may be wider than the casing."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return shapes.hole(raw)

    @model_validator(mode="after")
    def _settle(self) -> Self:
        self.work_out(diameter=self.capacity and bore_for(self.capacity))
        return self


class Pipe(ScenarioTable):
    """One part of the drill string. A capacity that is given sets the volume."""

    length: Annotated[
        float | None, Measure("length", "0.01 to 20000 m", "9 to 12500 m", small_is_fine=True)
    ] = None
    """The one part without a length takes up the rest."""
    od: Annotated[float, BORE] = WORKED_OUT
    """Outside diameter, or a name such as '5" 19.5#'; needed unless a capacity gives it."""
    id: Annotated[float, Measure("diameter", "0.1 to 80 in", "0.5 to 42 in")] = WORKED_OUT
    """Inside diameter; needed unless `weight` or `capacity` gives it."""
    weight: Annotated[float | None, WEIGHT] = None
    """Nominal weight, which with `od` gives `id`."""
    capacity: Annotated[float | None, CAPACITY] = None
    """Inside the part."""
    open_hole_capacity: Annotated[float | None, CAPACITY] = None
    """Of the annulus round the part in open hole."""
    cased_capacity: Annotated[float | None, CAPACITY] = None
    """Of the annulus round the part in casing; of several sizes, in the one that it best fits."""
    liner_capacity: Annotated[float | None, CAPACITY] = None
    """Of the annulus round the part in a liner."""
    riser_capacity: Annotated[float | None, CAPACITY] = None
    """Of the annulus round the part in the riser."""
    tool_joint: Annotated[ToolJoint | bool | str, TOOL_JOINT] = USUAL
    """Joints add friction inside and outside. Usually drill pipe has them, and other parts none."""
    loss: ToolLoss | None = None
    """What a motor or a tool in this part loses, besides the friction of its bore."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return named_tubular(raw)

    @model_validator(mode="after")
    def _settle(self) -> Self:
        self.work_out(id=_bore(self, pipe_bore))
        if self.id is None:
            raise Missing(("id",), 'a diameter such as "4.276 in", a weight or a capacity')
        return self


def _bore(part: Casing | Pipe, by_weight: Callable[[float, float], Listed]) -> float | None:
    if part.capacity or part.gives("id") or not part.weight:
        return part.capacity and bore_for(part.capacity)
    if part.od is None:
        raise Missing(("od",), "the size that goes with the weight")
    return by_weight(part.od, part.weight).bore


class DepthPair(ScenarioTable):
    """A point of the well's path, such as the kick-off point or the end of the build."""

    md: Annotated[float, DEPTH]
    """Measured depth."""
    tvd: Annotated[float, VERTICAL_DEPTH]
    """True vertical depth."""


class Missing(InputError):
    """A key within a table is not given, and nothing else gives its value."""

    def __init__(self, key: tuple[str | int, ...], expected: str) -> None:
        super().__init__(f"is missing; expected {expected}")
        self.key = key


def settle_diameters(
    casings: tuple[Casing, ...], hole: Hole | None, pipes: tuple[Pipe, ...]
) -> None:
    """Works out each diameter that only an annular capacity gives, as on an exam's sheet."""
    unsized = [casing for casing in casings if casing.id is None]
    liners = [casing for casing in casings[1:] if casing.top != 0]
    liner = next((one for one in liners if one.id is None), liners[-1] if liners else None)
    has_liner_capacity = any(pipe.liner_capacity for pipe in pipes)
    outer = [one for one in unsized or casings if one is not liner or not has_liner_capacity]
    walls = (
        ("open_hole_capacity", hole, "diameter"),
        ("cased_capacity", outer[0] if outer else casings[0], "id"),
        ("liner_capacity", liner, "id"),
    )
    for _ in walls:  # a bore that one part gives may give another part's size
        for pipe in pipes:
            for name, wall, size in walls:
                if wall and (capacity := getattr(pipe, name)):
                    _settle_pair(pipe, wall, size, capacity)
    for index, pipe in enumerate(pipes):
        if pipe.od is None:
            raise Missing(("string", index, "od"), 'a diameter such as "5 in"')
    for index, casing in enumerate(casings):
        if casing.id is None:
            raise Missing(
                ("casing", index, "id"),
                'a diameter such as "8.681 in", od and weight, or the string\'s cased_capacity',
            )
    if hole and hole.diameter is None:
        raise Missing(
            ("hole", "diameter"), 'a diameter such as "8.5 in", or the string\'s open_hole_capacity'
        )


def _settle_pair(pipe: Pipe, wall: ScenarioTable, size: str, capacity: float) -> None:
    bore = getattr(wall, size)
    if bore is None and pipe.od is not None:
        wall.work_out(**{size: bore_for(capacity, pipe.od)})
    elif bore is not None and pipe.od is None and bore > bore_for(capacity):
        pipe.work_out(od=math.sqrt(bore**2 - bore_for(capacity) ** 2))
