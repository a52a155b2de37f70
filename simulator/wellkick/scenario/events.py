"""Events: a trigger, and the actions that it sets off."""

from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from wellkick.errors import InputError
from wellkick.scenario import shapes
from wellkick.scenario.conditions import Condition, ConditionKind
from wellkick.scenario.controls import CONTROLS, FAULTS
from wellkick.scenario.fields import (
    FLAG_WORDS,
    KILL_RATE,
    MARGIN,
    POSITION,
    PRESSURE,
    SHARE,
    TIME,
    Either,
    Flag,
    Kind,
    Measure,
    ScenarioTable,
    Setting,
    Word,
    si,
)
from wellkick.scenario.sheet import Sheet
from wellkick.scenario.signals import HELD_SIGNALS, PRESSURE_GAUGES
from wellkick.scenario.sitting import FreeText
from wellkick.wording import quoted, suggestion

PROCEDURES = (
    "drillers",
    "wait_and_weight",
    "volumetric",
    "lubricate_and_bleed",
    "bullhead",
    "shut_in",
    "strip",
    "flow_check",
    "leak_off_test",
    "divert",
    "none",
)
ACTIONS = (
    *("set", "trip", "hold", "procedure", "fault", "clear"),
    *("record", "stand", "sheet", "say", "stop"),
)

CONTROL_KINDS = {name: Either(one.measures, one.words) for name, one in CONTROLS.items()}


def parse_setting(control: str, value: str | float) -> Setting:
    """Read and check a `value` for `control`. A number is SI, of the control's first dimension.

    >>> parse_setting("choke", "40 %").value
    0.4
    """
    return _read_setting(control, value, from_file=False)


def _read_setting(control: str, value: Any, from_file: bool) -> Setting:
    if control not in CONTROL_KINDS:
        raise InputError(f"{quoted(control)} is not a control; {suggestion(control, CONTROLS)}")
    try:
        return CONTROL_KINDS[control].read(value, from_file)
    except InputError as error:
        raise InputError(f"{control}: {error}") from None


class Settings(Kind):
    """A table of controls and what they are set to."""

    def read(self, raw: Any, from_file: bool) -> dict[str, Setting]:
        if not isinstance(raw, dict):
            raise InputError(f'expected a table such as {{ pump = "30 spm" }}, not {quoted(raw)}')
        settings, problems = {}, []
        for control, value in raw.items():
            try:
                settings[control] = _read_setting(control, value, from_file)
            except InputError as error:
                problems.append(str(error))
                if len(problems) > len(CONTROLS):
                    break
        if problems:
            raise InputError("\n".join(problems))
        return settings

    def write(self, value: Any, system: str) -> Any:
        return {name: CONTROL_KINDS[name].write(setting, system) for name, setting in value.items()}

    def describe(self) -> str:
        return "table of controls"

    def json_schema(self) -> dict[str, Any]:
        controls = {
            name: {**kind.json_schema(), "description": CONTROLS[name].meaning}
            for name, kind in CONTROL_KINDS.items()
        }
        return {"type": "object", "properties": controls, "additionalProperties": False}


class Hold(NamedTuple):
    """The pressure that the choke keeps steady. A `signal` of None ends the hold."""

    signal: str | None
    pressure: float


class HoldKind(Kind):
    """One signal with its pressure, or "none"."""

    def read(self, raw: Any, from_file: bool) -> Hold:
        if isinstance(raw, Hold):
            raw = {raw.signal: raw.pressure} if raw.signal else "none"
        if isinstance(raw, str) and raw.lower() == "none":
            return Hold(None, 0.0)
        if not isinstance(raw, dict) or len(raw) != 1:
            raise InputError(
                'expected one pressure, as in { casing_pressure = "600 psi" }, or "none"'
            )
        [(signal, pressure)] = raw.items()
        return Hold(Word(HELD_SIGNALS).read(signal, from_file), PRESSURE.read(pressure, from_file))

    def write(self, value: Any, system: str) -> Any:
        return {value.signal: PRESSURE.write(value.pressure, system)} if value.signal else "none"

    def describe(self) -> str:
        return f"table with one of {', '.join(HELD_SIGNALS)}; or none"

    def json_schema(self) -> dict[str, Any]:
        signals = {signal: PRESSURE.json_schema() for signal in HELD_SIGNALS}
        table = {"type": "object", "properties": signals, "additionalProperties": False}
        return {"anyOf": [{**table, "minProperties": 1, "maxProperties": 1}, {"enum": ["none"]}]}


class Procedure(ScenarioTable):
    """A procedure for the automatic operator."""

    name: Annotated[str, Word(PROCEDURES)]
    """What to carry out; none hands the controls back."""
    rate: Annotated[Setting | None, KILL_RATE] = None
    """The kill rate."""
    margin: Annotated[float | None, MARGIN] = None
    """Pressure to hold above the formation's."""


class Fault(ScenarioTable):
    """A failure of equipment."""

    kind: Annotated[str, Word((*FAULTS, "random"))]
    """What fails; random draws one from the scenario's seed."""
    severity: Annotated[float | None, SHARE] = None
    """How bad it is; each fault has its own default."""
    depth: Annotated[float | None, POSITION] = None
    """Measured depth of a string washout."""
    gauge: Annotated[str | None, Word(PRESSURE_GAUGES)] = None
    """The gauge that fails."""


class Trip(ScenarioTable):
    """A move of the string to a depth."""

    to: Annotated[float, POSITION]
    """Measured depth at which the bit stops."""
    speed: Annotated[
        float, Measure("pipe_speed", "0.01 to 1000 ft/min", "0.5 to 450 ft/min", small_is_fine=True)
    ] = si("60 ft/min")
    """The most that the pipe reaches, whichever way it goes."""
    stands: Annotated[bool, Flag()] = True
    """Whether it stops for `rig.connection_time` after each `rig.stand_length`."""


class RecordedSlowRate(ScenarioTable):
    """One recorded slow circulating rate."""

    rate: Annotated[Setting, KILL_RATE]
    """The pump's rate."""
    pressure: Annotated[float, Measure("pressure", "0.1 to 50000 psi", "15 to 7500 psi")]
    """Drill pipe pressure, with returns up the riser or flow line."""
    choke_line_friction: Annotated[float | None, MARGIN] = None
    """At that rate."""

    @model_validator(mode="before")
    @classmethod
    def _reshape(cls, raw: Any) -> Any:
        return shapes.slow_rate_row(raw)


_TANK_TOTAL = Measure("volume", "-1000000 to 1000000 bbl")


class Stand(ScenarioTable):
    """One line of the trip sheet. The volumes count from the start, and running in is negative."""

    depth: Annotated[float, POSITION]
    """Measured depth of the bit."""
    expected: Annotated[float, _TANK_TOTAL]
    """What the hole should have taken from the trip tank."""
    taken: Annotated[float, _TANK_TOTAL]
    """What it has taken."""


class Stop(Flag):
    """True or false, or the reason for stopping."""

    @staticmethod
    def is_reason(raw: Any) -> bool:
        return isinstance(raw, str) and raw.strip().lower() not in ("", *FLAG_WORDS)

    def read(self, raw: Any, from_file: bool) -> bool:
        return self.is_reason(raw) or super().read(raw, from_file)

    def describe(self) -> str:
        return "true, false; or a reason, as text"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["boolean", "string"]}


NamedProcedure = Annotated[Procedure | None, BeforeValidator(shapes.procedure)]
BESIDE: dict[str, tuple[type[ScenarioTable], tuple[str, ...]]] = {
    "procedure": (Procedure, ("rate", "margin")),
    "fault": (Fault, ("severity", "depth", "gauge")),
}
"""The keys of an action's table that may instead stand beside it in the event."""


def _gathered(raw: dict[str, Any], action: str, keys: tuple[str, ...]) -> dict[str, Any]:
    beside = {key: raw[key] for key in keys if key in raw}
    if not beside:
        return raw
    table = shapes.in_standard_shape((action,), raw.get(action))
    if not isinstance(table, dict) or beside.keys() & table.keys():
        raise InputError(
            f"{next(iter(beside))} belongs to a {action}, and is given once, "
            f"as in {shapes.EXAMPLES[action]}"
        )
    rest = {key: value for key, value in raw.items() if key not in beside}
    return {**rest, action: {**table, **beside}}


class Event(ScenarioTable):
    """Something that happens once, at a time or when a condition is first met."""

    at: Annotated[float | None, TIME] = None
    """The time that triggers it."""
    when: Annotated[Condition | None, ConditionKind(whole_run=False)] = None
    """The condition that triggers it."""
    delay: Annotated[float, TIME] = 0.0
    """Time from the trigger to the action."""
    within: Annotated[float, TIME] = 0.0
    """Adds a random delay up to this, drawn from the scenario's seed."""
    by: Annotated[str | None, FreeText()] = None
    """Who gave the command: a trainee's name, or instructor."""
    set: Annotated[dict[str, Setting], Settings()] = Field(default_factory=dict)
    """Controls to move."""
    over: Annotated[float, TIME] = 0.0
    """Time over which a `set` or a `hold` ramps."""
    trip: Trip | None = None
    """Moves the bit to a depth, and stops the drilling."""
    hold: Annotated[Hold | None, HoldKind()] = None
    """A pressure for the choke to keep steady."""
    procedure: NamedProcedure = None
    """A procedure's name, with `rate` and `margin` beside it, or a table of all three."""
    fault: Annotated[Fault | None, BeforeValidator(shapes.fault)] = None
    """A fault's kind, with its other keys beside it, or a table of them all."""
    clear: Annotated[str | None, Word((*FAULTS, "all"))] = None
    """A fault to mend."""
    record: RecordedSlowRate | None = None
    """A slow circulating pressure that the crew writes down. The kill sheet then uses it."""
    stand: Stand | None = None
    """A line that the crew writes on the trip sheet."""
    sheet: Sheet | None = None
    """A trainee's kill sheet, as the console records it. The last one is marked."""
    say: str | None = None
    """A message for the log and the console."""
    stop: Annotated[bool, Stop()] = False
    """Ends the run; beside a procedure, when that has finished."""

    @model_validator(mode="before")
    @classmethod
    def _gather(cls, raw: Any) -> Any:
        if not isinstance(raw, dict):
            return raw
        for action, (_, keys) in BESIDE.items():
            raw = _gathered(raw, action, keys)
        # Beside a procedure the stop comes later, so its reason would be said too early.
        if Stop.is_reason(raw.get("stop")) and "procedure" not in raw:
            return {"say": raw["stop"], **raw}
        return raw

    @model_validator(mode="after")
    def _check(self, info: ValidationInfo) -> "Event":
        triggers = (self.at is not None) + (self.when is not None)
        if triggers == 2 or (info.context and not triggers):
            raise InputError('expected one trigger: at = "5 min" or when = "pit_gain > 5 bbl"')
        if not any(getattr(self, action) for action in ACTIONS):
            raise InputError(f"expected an action: one of {', '.join(ACTIONS)}")
        if self.trip and any(self.set[n].value for n in ("pipe_speed", "drill") if n in self.set):
            raise InputError("a trip works the hoist itself; leave out pipe_speed and drill")
        if self.over and not (self.set or self.hold):
            raise InputError("over ramps a set or a hold, and this event has neither")
        return self


class Expectation(ScenarioTable):
    """Something that must be true of the run, or `wellkick run` exits with status 1."""

    that: Annotated[Condition, ConditionKind(whole_run=True)]
    """A condition on `max`, `min`, `final` or `at` of signals."""
