"""What adds to a well's friction besides plain pipe: surface lines, tool joints and tools."""

from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import model_validator
from pydantic_core import core_schema

from wellkick.errors import InputError
from wellkick.scenario.fields import FLAG_WORDS, Difference, Kind, Measure, ScenarioTable, si
from wellkick.wording import quoted

USUAL = "usual"
NONE = "none"

# The handbooks' four cases of standpipe, hose, swivel and kelly, each as a length of one bore.
# Ours: the lengths follow the coefficients that the handbooks list, known second-hand.
CASE_BORE = si("3 in")
CASE_LENGTHS = {1: si("500 ft"), 2: si("190 ft"), 3: si("105 ft"), 4: si("83 ft")}

_SIZE = Measure("diameter", "0.1 to 80 in", "0.5 to 12 in")


@dataclass(frozen=True)
class TableOrChoice(Kind):
    """A table, or one of a few plain values. `choices` has each spelling and what it means."""

    table: type[ScenarioTable]
    choices: tuple[tuple[str, object], ...]
    expected: str

    def read(self, raw: Any, from_file: bool) -> Any:
        word = quoted(raw).strip('"').lower().removeprefix("case").strip(" _-")
        if word not in dict(self.choices):
            raise InputError(f"expected {self.expected}, not {quoted(raw)}")
        return dict(self.choices)[word]

    def describe(self) -> str:
        return self.expected

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        def read(raw: Any, as_table: Any) -> Any:
            return as_table(raw) if isinstance(raw, dict | ScenarioTable) else self.read(raw, True)

        def write(value: Any, as_table: Any) -> Any:
            return as_table(value) if isinstance(value, ScenarioTable) else value

        schema = handler.generate_schema(self.table)
        writer = core_schema.wrap_serializer_function_ser_schema(write, schema=schema)
        return core_schema.no_info_wrap_validator_function(read, schema, serialization=writer)


class SurfaceLine(ScenarioTable):
    """The standpipe, hose and top drive or kelly, as one pipe."""

    length: Annotated[float, Measure("length", "0.1 to 5000 m", "3 to 1000 m", small_is_fine=True)]
    """From the gauge to the top of the string."""
    id: Annotated[float, _SIZE]
    """Inside diameter."""


class ToolJoint(ScenarioTable):
    """The joints of a part of the string."""

    od: Annotated[float | None, _SIZE] = None
    """Outside diameter; by default as on usual drill pipe of that size."""
    id: Annotated[float | None, _SIZE] = None
    """Inside diameter; by default as on usual drill pipe of that size."""
    length: Annotated[float, Measure("length", "0.01 to 10 m", "0.2 to 2 m")] = si("21 in")
    """Of a pin and box, made up."""
    spacing: Annotated[float, Measure("length", "0.1 to 100 m", "5 to 15 m")] = si("31 ft")
    """From one joint to the next."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.length >= self.spacing:
            raise InputError("a joint's length must be less than its spacing")
        return self


class ToolLoss(ScenarioTable):
    """The loss through a motor or another tool. It goes as density times flow squared."""

    pressure: Annotated[
        float, Difference("pressure", "0 to 10000 psi", "10 to 3000 psi", small_is_fine=True)
    ]
    """The loss at `flow`, with the starting mud."""
    flow: Annotated[float, Measure("flow", "0.1 to 5000 gpm", "10 to 2000 gpm")]
    """The flow at which it is known."""


SURFACE_EQUIPMENT = TableOrChoice(
    SurfaceLine,
    ((USUAL, USUAL), (NONE, NONE), ("false", NONE), *((str(n), n) for n in CASE_LENGTHS)),
    "usual, none, a case from 1 to 4, or a table of length and id",
)
TOOL_JOINT = TableOrChoice(
    ToolJoint,
    ((USUAL, USUAL), (NONE, False), *FLAG_WORDS.items()),
    "usual, true, false, or a table of od, id, length and spacing",
)
