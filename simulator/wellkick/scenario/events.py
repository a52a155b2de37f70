"""Events: a trigger, and the actions that it sets off."""

from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from wellkick.errors import InputError
from wellkick.scenario.conditions import Condition, ConditionKind
from wellkick.scenario.controls import CONTROLS, FAULTS
from wellkick.scenario.fields import (
    FLOW,
    MARGIN,
    MUD_DENSITY,
    OPENING,
    POSITION,
    PRESSURE,
    PUMPED,
    SHARE,
    STROKE_RATE,
    TIME,
    Either,
    Flag,
    Kind,
    Measure,
    Setting,
    Table,
    Word,
)
from wellkick.scenario.signals import HELD_SIGNALS
from wellkick.wording import quoted, suggestion

PROCEDURES = (
    "drillers",
    "wait_and_weight",
    "volumetric",
    "lubricate_and_bleed",
    "bullhead",
    "shut_in",
    "none",
)
GAUGES = ("drillpipe_pressure", "casing_pressure", "kill_line_pressure")
ACTIONS = ("set", "hold", "procedure", "fault", "clear", "say", "stop")

_MEASURES = {
    measure.dimension: measure
    for measure in (
        FLOW,
        STROKE_RATE,
        OPENING,
        MUD_DENSITY,
        PRESSURE,
        Measure("mass_rate", "0 to 200 kg/s"),
        Measure("gas_rate", "0 to 1000 MMscf/d"),
        Measure("speed", "0 to 2000 ft/h", "1 to 500 ft/h", small_is_fine=True),
    )
}
CONTROL_KINDS = {
    name: Either(tuple(_MEASURES[dimension] for dimension in control.dimensions), control.words)
    for name, control in CONTROLS.items()
}


def parse_setting(control: str, value: str | float) -> Setting:
    """Read and check one control's setting. A number is SI, of the control's first dimension."""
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


class Procedure(Table):
    """A procedure for the automatic operator."""

    name: Annotated[str, Word(PROCEDURES)]
    """What to carry out; none hands the controls back."""
    rate: Annotated[Setting | None, PUMPED] = None
    """The kill rate."""
    margin: Annotated[float | None, MARGIN] = None
    """Pressure to hold above the formation's."""


class Fault(Table):
    """A failure of equipment."""

    kind: Annotated[str, Word((*FAULTS, "random"))]
    """What fails; random draws one from the scenario's seed."""
    severity: Annotated[float | None, SHARE] = None
    """How bad it is; each fault has its own default."""
    depth: Annotated[float | None, POSITION] = None
    """Measured depth of a string washout."""
    gauge: Annotated[str | None, Word(GAUGES)] = None
    """The gauge that fails."""


def _word_for(key: str) -> BeforeValidator:
    """Lets a word stand for a table that has only `key`."""
    return BeforeValidator(lambda raw: {key: raw} if isinstance(raw, str) else raw)


NamedProcedure = Annotated[Procedure | None, _word_for("name")]


class Event(Table):
    """Something that happens once, at a time or when a condition is first met."""

    at: Annotated[float | None, TIME] = None
    """The time that triggers it."""
    when: Annotated[Condition | None, ConditionKind(whole_run=False)] = None
    """The condition that triggers it."""
    delay: Annotated[float, TIME] = 0.0
    """Time from the trigger to the action."""
    within: Annotated[float, TIME] = 0.0
    """Adds a random delay up to this, drawn from the scenario's seed."""
    set: Annotated[dict[str, Setting], Settings()] = Field(default_factory=dict)
    """Controls to move."""
    over: Annotated[float, TIME] = 0.0
    """Time over which a `set` or a `hold` ramps."""
    hold: Annotated[Hold | None, HoldKind()] = None
    """A pressure for the choke to keep steady."""
    procedure: NamedProcedure = None
    """A procedure's name, with `rate` and `margin` beside it, or a table of all three."""
    fault: Annotated[Fault | None, _word_for("kind")] = None
    """A fault's kind, or a table."""
    clear: Annotated[str | None, Word((*FAULTS, "all"))] = None
    """A fault to mend."""
    say: str | None = None
    """A message for the log and the console."""
    stop: Annotated[bool, Flag()] = False
    """Ends the run; beside a procedure, when that has finished."""

    @model_validator(mode="before")
    @classmethod
    def _gather_procedure(cls, raw: Any) -> Any:
        beside = [key for key in ("rate", "margin") if isinstance(raw, dict) and key in raw]
        if not beside:
            return raw
        procedure = raw.get("procedure")
        table = procedure if isinstance(procedure, dict) else {"name": procedure}
        if procedure is None or any(key in table for key in beside):
            raise InputError(f"{beside[0]} belongs to a procedure, and is given once")
        rest = {key: value for key, value in raw.items() if key not in beside}
        return {**rest, "procedure": {**table, **{key: raw[key] for key in beside}}}

    @model_validator(mode="after")
    def _check(self, info: ValidationInfo) -> "Event":
        triggers = (self.at is not None) + (self.when is not None)
        if triggers == 2 or (info.context and not triggers):
            raise InputError('expected one trigger: at = "5 min" or when = "pit_gain > 5 bbl"')
        if not any(getattr(self, action) for action in ACTIONS):
            raise InputError(f"expected an action: one of {', '.join(ACTIONS)}")
        if self.over and not (self.set or self.hold):
            raise InputError("over ramps a set or a hold, and this event has neither")
        return self


class Expectation(Table):
    """Something that must be true of the run, or `wellkick run` exits with status 1."""

    that: Annotated[Condition, ConditionKind(whole_run=True)]
    """A condition on `max`, `min`, `final` or `at` of signals."""
