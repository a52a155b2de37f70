"""What a log does to a scenario, gathered channel by channel."""

from dataclasses import dataclass, field
from typing import Any

from wellkick.logs import RigLog
from wellkick.match.thinning import LoggedCurve, thin
from wellkick.scenario import Event, Scenario, Setting
from wellkick.scenario.controls import CONTROLS
from wellkick.simulation import HEADLESS_STEP
from wellkick.units import display_unit, exact_text, format_quantity

MOST_RAMPS = 30_000  # of one control
TIME_DECIMALS = 3
_SPARE_DECIMALS = 3  # written beyond those that are shown


@dataclass
class Drive:
    """`changes` are keys of the scenario to set, and `events` are to be added to it.

    `controls` are those that the log works, on which the scenario's own events lose their say.
    `curves` holds each driving signal as logged, and `roles` what each channel was used for.
    """

    scenario: Scenario
    log: RigLog
    most_ramps: int = MOST_RAMPS
    changes: dict[str, Any] = field(default_factory=dict)
    events: list[Event] = field(default_factory=list)
    controls: set[str] = field(default_factory=set)
    curves: dict[str, LoggedCurve] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    smoothed: list[str] = field(default_factory=list)

    @property
    def step(self) -> float:
        return self.scenario.run.step or HEADLESS_STEP

    def curve(self, channel: str) -> LoggedCurve:
        return LoggedCurve(*self.log.series(channel))

    def show(self, value: float, dimension: str) -> str:
        return format_quantity(value, dimension, self.scenario.units)

    def rounded(self, value: float, dimension: str) -> float:
        """To a number that is short in the scenario's units."""
        unit = display_unit(dimension, self.scenario.units)
        return unit.to_si(round(unit.from_si(float(value)), unit.decimals + _SPARE_DECIMALS)) + 0.0

    def change(self, key: str, value: float, dimension: str) -> None:
        self.changes[key] = exact_text(
            self.rounded(value, dimension), dimension, self.scenario.units
        )

    def setting(self, control: str, value: float, dimension: str) -> Setting:
        """The nearest to a value that the control can take."""
        measure = CONTROLS[control].measures[CONTROLS[control].dimensions.index(dimension)]
        low, high = measure.bounds
        return Setting(min(max(self.rounded(value, dimension), low), high), dimension)

    def add(self, time: float, over: float = 0.0, **actions: Any) -> None:
        ramp: dict[str, Any] = {"over": round(float(over), TIME_DECIMALS)} if over else {}
        at = round(max(float(time), 0.0), TIME_DECIMALS)
        self.events.append(Event.model_construct(at=at, **actions, **ramp))

    def set_word(self, time: float, **words: str) -> None:
        self.add(time, set={control: Setting(word, None) for control, word in words.items()})

    def thinned(self, curve: LoggedCurve, finest: float, dimension: str, name: str) -> LoggedCurve:
        """The corners of a curve, noted in `smoothed` if they follow it loosely."""
        corners, tolerance = thin(curve, finest, self.most_ramps, dimension != "length")
        unit = display_unit(dimension, self.scenario.units)
        if tolerance > finest and unit.from_si(tolerance) >= 10.0**-unit.decimals:
            self.smoothed.append(f"{name.replace('_', ' ')} {self.show(tolerance, dimension)}")
        return corners

    def scripted(self, *controls: str) -> bool:
        """Whether the scenario's own events set any of these."""
        return any(event.set.keys() & set(controls) for event in self.scenario.events)
