"""The scenario as a whole, and the tables that say how it is run and judged."""

from typing import Annotated, Any

from pydantic import Field, PrivateAttr, model_validator

from wellkick import limits
from wellkick.constants import GRAVITY
from wellkick.errors import InputError
from wellkick.scenario.confinement import Reach
from wellkick.scenario.events import Event, Expectation, NamedProcedure
from wellkick.scenario.events import RecordedSlowRate as RecordedSlowRate
from wellkick.scenario.fields import (
    DEPTH,
    KILL_RATE,
    MARGIN,
    OPENING,
    PRESSURE,
    PUMPED,
    SEED,
    TIME,
    VOLUME,
    Measure,
    Number,
    ScenarioTable,
    Setting,
    Share,
    Word,
    si,
)
from wellkick.scenario.formats import FIRST_FORMAT, with_old_defaults
from wellkick.scenario.formats import FORMAT as FORMAT
from wellkick.scenario.geometry import Geometry
from wellkick.scenario.materials import Formation, Gas, Mud
from wellkick.scenario.rock import Rock
from wellkick.scenario.sitting import Sitting
from wellkick.scenario.well import PARTS, Rig, Well
from wellkick.units import SYSTEMS

DIFFICULTIES = ("easy", "medium", "hard")
SLIP_MODELS = ("casariego", "casariego_viscous", "rader", "nicklin", "none")
INTERVAL = Measure("time", "0.0001 to 2592000 s")
HEAT_TRANSFER = Measure("heat_transfer", "0.01 to 100000 W/m2/K", "1 to 5000 W/m2/K")
CLASSROOM_MIGRATION = si("1000 ft/h")  # the field's rule of thumb
# The constant of each system's hand arithmetic, as an acceleration: 0.052, 0.0981 and 0.00981.
CLASSROOM_GRAVITY = {"field": si("0.052 psi/ft") / si("1 ppg"), "metric": 9.81, "si": 9.81}
DRILLERS_STEPS = (
    "line_up",
    "slow_rates",
    "zero_pits",
    "set_alarms",
    "trip_tank",
    "trip_sheet",
    "space_out",
    "safety_valve",
    "flow_check",
    "confirm",
    "hang_off",
    "strip",
)
POINTS = Number(0, 100, whole=True)


class Start(ScenarioTable):
    """The well at time 0."""

    state: Annotated[str, Word(("static", "circulating", "shut_in"))] = "static"
    """Still with the BOP open, circulating steadily, or shut in at formation pressure."""
    pump: Annotated[Setting | None, PUMPED] = None
    """The rate of a circulating start."""
    kick: Annotated[float, VOLUME] = 0.0
    """Downhole volume of influx already in the well, and counted in the pit gain."""
    kick_fraction: Annotated[float, Share("fraction", "0.1 to 100 %")] = 0.25
    """The influx's share of the volume where it lies; the default rises if the kick needs it."""
    kick_depth: Annotated[float | None, DEPTH] = None
    """Measured depth of the kick's lower end; by default the bottom of the hole."""
    circulated_for: Annotated[float, Measure("time", "0 to 240 h")] = si("6 h")
    """How long a circulating start has been warming its mud, when temperature is transient."""
    choke: Annotated[float, OPENING] = 0.0
    """Opening of the choke."""
    hole_depth: Annotated[float | None, DEPTH] = None
    """Where drilling ahead starts, anywhere below the last shoe; by default total depth."""


class Model(ScenarioTable):
    """Which physics is on, and how gas and heat move through the mud."""

    physics: Annotated[str, Word(("field", "classroom"))] = "field"
    """Classroom gives the textbooks' heads, and a kick in one bubble that rises 1,000 ft/h."""
    temperature: Annotated[str, Word(("fixed", "transient"))] = "fixed"
    """Transient has the mud carry heat, and trade it with the rock and the sea."""
    pipe_heat_transfer: Annotated[float | None, HEAT_TRANSFER] = None
    """Fixes the coefficient from the mud in the string to that round it."""
    rock_heat_transfer: Annotated[float | None, HEAT_TRANSFER] = None
    """Fixes the coefficient from the mud to undisturbed rock, which then stores no heat."""
    slip: Annotated[str, Word(SLIP_MODELS)] = "casariego"
    """The slip model."""
    wide_pipe_slip: Annotated[str, Word(("shi", "none"))] = "shi"
    """What takes over from Casariego's slip in fast flow up a wide pipe."""
    suspended_gas: Annotated[float | None, Share("fraction", "0 to 50 %")] = None
    """Gas fraction that the mud holds still; by default from its low-shear yield stress and gel."""
    bubble_diameter: Annotated[
        float | None, Measure("diameter", "0.01 to 500 mm", "0.1 to 100 mm")
    ] = None
    """Fixes the size of the bubbles."""
    migration_rate: Annotated[
        float | None, Measure("speed", "0 to 10 m/s", "50 to 20000 ft/h", small_is_fine=True)
    ] = None
    """Fixes the speed at which gas rises through still mud."""

    @model_validator(mode="after")
    def _settle_classroom(self) -> "Model":
        if self.physics == "classroom":
            if self.temperature == "transient":
                raise InputError(
                    'classroom physics has no heat; leave out temperature = "transient"'
                )
            rises = self.slip != "none" or None
            self.work_out(migration_rate=rises and CLASSROOM_MIGRATION, suspended_gas=0.0)
        return self


class Run(ScenarioTable):
    """How long and how finely to simulate."""

    duration: Annotated[float, INTERVAL] = 3600.0
    """Simulated time."""
    sample: Annotated[float, INTERVAL] = 5.0
    """Time between rows of the time series."""
    step: Annotated[float | None, Measure("time", "0.00001 to 600 s")] = None
    """The largest time step; by default 1 s headless and 0.05 s at the console."""
    refine: Annotated[float, Number(0.05, 1_000_000)] = 1.0
    """Multiplies the number of cells, up to the limit on cells."""
    profile_interval: Annotated[float | None, INTERVAL] = None
    """Time between the profiles along the well."""


class KillSheetReadings(ScenarioTable):
    """Readings for the kill sheet. Those left out come from the simulation."""

    sidpp: Annotated[float | None, PRESSURE] = None
    """Shut-in drill pipe pressure."""
    sicp: Annotated[float | None, PRESSURE] = None
    """Shut-in casing pressure."""
    pit_gain: Annotated[float | None, VOLUME] = None
    """Pit gain at shut-in."""
    slow_rate: Annotated[Setting | None, KILL_RATE] = None
    """The slow circulating rate."""
    slow_pressure: Annotated[float | None, PRESSURE] = None
    """Drill pipe pressure at the slow rate, with returns up the riser or flow line."""
    choke_line_friction: Annotated[float | None, MARGIN] = None
    """At the slow rate."""
    slow_rates: Annotated[tuple[RecordedSlowRate, ...], PARTS] = ()
    """The recorded rates. `slow_rate` picks one, which gives the two pressures above."""


class Grading(ScenarioTable):
    """Thresholds of the grader. They are this project's, and no certifying body's."""

    procedure: NamedProcedure = None
    """The method that a trainee is asked to follow: its name, or a table."""
    steps: Annotated[tuple[Annotated[str, Word(DRILLERS_STEPS)], ...], PARTS] = ()
    """The driller's steps that are coached and marked; by default none."""
    underbalance: Annotated[float, MARGIN] = si("15 psi")
    """Critical: bottomhole pressure this far under the formation's, after shut-in."""
    underbalance_time: Annotated[float, TIME] = 10.0
    """How long an underbalance lasts before it counts."""
    second_influx: Annotated[float, VOLUME] = si("0.3 bbl")
    """Critical: more influx than this after shut-in."""
    losses: Annotated[float, VOLUME] = si("0.1 bbl")
    """Critical: more losses than this mean that the formation broke."""
    riser_gas: Annotated[float, VOLUME] = si("10 bbl")
    """Critical: more free gas than this unloading an open riser."""
    shut_in_time: Annotated[float, TIME] = 120.0
    """Time allowed from the first sign of a kick to shut-in."""
    first_sign_gain: Annotated[float, VOLUME] = si("1 bbl")
    """The pit gain that counts as the first sign."""
    schedule_tolerance: Annotated[float, MARGIN] = si("50 psi")
    """How far drill pipe pressure may stray from its schedule."""
    schedule_time: Annotated[float, TIME] = 60.0
    """How long it may stray before that counts."""
    overbalance: Annotated[float, MARGIN] = si("250 psi")
    """How far bottomhole pressure may pass its target."""
    fault_time: Annotated[float, TIME] = 120.0
    """Time allowed to answer a fault."""
    pass_mark: Annotated[int, POINTS] = 70
    """The least score that passes."""
    critical_cap: Annotated[int, POINTS] = 69
    """The highest score after a critical finding."""


class Study(ScenarioTable):
    """What `wellkick study` varies."""

    vary: dict[str, Any]
    """For each scenario key, a table with `uniform`, `normal`, `triangular` or `values`."""
    method: Annotated[str | None, Word(("latin_hypercube", "grid"))] = None
    """By default a grid if every key has `values`."""
    runs: Annotated[int | None, Number(1, limits.STUDY_RUNS, whole=True)] = None
    """Number of runs of a Latin hypercube."""
    seed: Annotated[int | None, SEED] = None
    """Seed of the sampling."""


class Scenario(ScenarioTable):
    """A well, its rig and what happens to it: frozen, checked and in SI."""

    format: Annotated[int, Number(FIRST_FORMAT, FORMAT, whole=True)] = FIRST_FORMAT
    """Version of the file format. Write 2; format 1 has some other defaults than those here."""
    title: str = ""
    """One line, for menus and reports."""
    description: str = ""
    """What the scenario shows."""
    briefing: str = ""
    """What a trainee is told before starting."""
    difficulty: Annotated[str | None, Word(DIFFICULTIES)] = None
    """Makes the scenario an exercise on the console's menu."""
    units: Annotated[str, Word(SYSTEMS)] = "field"
    """The units in which results are shown."""
    seed: Annotated[int, SEED] = 0
    """Seed of gauge noise, random faults and random delays."""
    sitting: Sitting | None = None  # early, so that no recording cut short loads without it
    well: Well
    rig: Rig = Field(default_factory=Rig)
    mud: Mud
    gas: Gas = Field(default_factory=Gas)
    formation: Formation | None = None
    start: Start = Field(default_factory=Start)
    model: Model = Field(default_factory=Model)
    run: Run = Field(default_factory=Run)
    killsheet: KillSheetReadings = Field(default_factory=KillSheetReadings)
    grading: Grading = Field(default_factory=Grading)
    study: Study | None = None
    expect: tuple[Expectation, ...] = ()
    events: tuple[Event, ...] = ()

    _name: str = PrivateAttr("scenario")
    _origin: str = PrivateAttr("scenario")
    _reach: Reach = PrivateAttr(Reach())
    _warnings: tuple[str, ...] = PrivateAttr(())
    _doubts: tuple[tuple[tuple[str | int, ...], str], ...] = PrivateAttr(())
    _sat: bool = PrivateAttr(False)
    _geometry: Geometry | None = PrivateAttr(None)
    _moved_bit: float | None = PrivateAttr(None)
    _rock: Rock | None = PrivateAttr(None)
    # The formation as written, then in pressures: "9.9 ppg" must follow a changed depth.
    _formations: tuple[Formation, Formation] | None = PrivateAttr(None)
    # Defaults that depend on other keys: each one's table, key and value.
    _derived: tuple[tuple[str, str, float], ...] = PrivateAttr(())

    @model_validator(mode="after")
    def _migrate(self) -> "Scenario":
        if self.format == FIRST_FORMAT:
            vars(self).update(vars(with_old_defaults(self)))
        return self

    @property
    def name(self) -> str:
        """The file's name, without its ending."""
        return self._name

    @property
    def origin(self) -> str:
        """The file as an error message names it."""
        return self._origin

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the loader found possible but not plausible."""
        return self._warnings

    @property
    def doubts(self) -> tuple[tuple[tuple[str | int, ...], str], ...]:
        """The warnings that are about a key, each as the key's path and the bare message."""
        return self._doubts

    @property
    def sat(self) -> bool:
        """Whether this is a trainee's run: it has a sitting, or is a recording from before them."""
        return self._sat or self.sitting is not None

    def unsigned(self) -> "Scenario":
        """The same well and events, less the trainees who sat it."""
        events = tuple(e.model_copy(update={"by": None}) if e.by else e for e in self.events)
        copy = self.model_copy(update={"sitting": None, "events": events})
        copy._sat = False
        return copy

    @property
    def geometry(self) -> Geometry:
        """Depths, sections and volumes."""
        geometry = self._geometry
        depths = (self.start.hole_depth, self._moved_bit)
        if (
            geometry is None
            or geometry.well is not self.well
            or geometry.rig is not self.rig
            or geometry.given_depths != depths
        ):
            geometry = self._geometry = Geometry(self.well, self.rig, *depths)
        return geometry

    def at(self, bit_depth: float, hole_depth: float) -> "Scenario":
        """This scenario with the bit at `bit_depth` and the hole drilled to `hole_depth`, in m.

        Its `geometry`, and so its kill sheet, are for that moment. The string's move is not a key,
        so it is lost if the scenario is written out.
        """
        geometry = self.geometry
        if (bit_depth, hole_depth) == (geometry.bit_depth, geometry.hole_depth):
            return self
        start = self.start.model_copy(update={"hole_depth": hole_depth})
        moved = self.model_copy(update={"start": start})
        moved._moved_bit = bit_depth
        return moved

    @property
    def gravity(self) -> float:
        """What turns a density into a head, in m/s2: under classroom physics, the rounded one."""
        return CLASSROOM_GRAVITY[self.units] if self.model.physics == "classroom" else GRAVITY

    @property
    def rock(self) -> Rock:
        """Pore and fracture pressure along the hole, and its weak points."""
        rock, geometry = self._rock, self.geometry
        if rock is None or rock.given is not self.formation or rock.geometry is not geometry:
            rock = self._rock = Rock(self.formation, geometry, self.gravity)
        return rock

    def flow(self, setting: Setting) -> float:
        """A pump's `setting`, in strokes or as a flow, in m3/s."""
        per_unit = self.rig.pump_output if setting.dimension == "stroke_rate" else 1.0
        return float(setting.value) * per_unit

    def __eq__(self, other: object) -> bool:
        """Scenarios with the same values are equal, wherever they were read from."""
        same = isinstance(other, Scenario) and self._moved_bit == other._moved_bit
        return same and self.__dict__ == other.__dict__
