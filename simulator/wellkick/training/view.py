"""What a post is shown: plain data, in SI, with nothing in it that its holder may not know.

Whatever a rig would not show is in `Inside`, `Instructing`, or a field that says so, and is absent
from a trainee's view of an assessment.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from wellkick.control.trip_sheet import TripSheet
from wellkick.training.plain_types import Columns, WellPlan, Words
from wellkick.training.terms import Duty, Mode, Role
from wellkick.training.trace import Traced

Schedule = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Briefing:
    """What the crew is told of the job. `well` has no script and, in an assessment, no rock."""

    title: Words
    description: Words
    text: Words
    warnings: tuple[Words, ...]
    well: WellPlan
    step_by_step: bool  # the driller's steps are marked
    on_the_floor: bool  # the work starts at the driller's controls
    dials: Mapping[str, tuple[float, float]]  # each one's full scale and division, as displayed


@dataclass(frozen=True)
class Status:
    """How the exercise stands, and what this post may do in it."""

    mode: Mode
    role: Role
    duties: frozenset[Duty]
    in_class: bool
    system: str
    method: str
    paused: bool
    speed: float
    revealing: bool
    automatic: bool
    coaching: bool
    managing: bool
    locked: bool  # the instructor's panel asks for a PIN
    failure: Words
    banner: Words  # why the well is frozen, what the instructor said, or what the rig refused
    recording: Words  # where the run is kept, or what has gone wrong; empty if it is not kept
    recording_whole: bool


@dataclass(frozen=True)
class Levers:
    """Where the hand controls stand, beyond the rig's settings."""

    pump: str
    strokes_a_minute: Mapping[str, float]
    choke: float
    holding: str | None
    hoist_speed: float
    heading: int
    trip_to: float | None


@dataclass(frozen=True)
class Lamps:
    """The alarms, by their place in `ALARMS`."""

    lit: frozenset[int]
    unanswered: frozenset[int]


@dataclass(frozen=True)
class Remark:
    """A line of the message list."""

    time: float
    text: Words
    tone: str


@dataclass(frozen=True)
class Prompt:
    """What the coach says. `moves` are its messages' identifiers."""

    step: Words
    text: Words
    moves: tuple[str, ...]
    controls: tuple[str, ...]
    urgent: bool
    finished: bool


@dataclass(frozen=True)
class Given:
    """A figure that was recorded before the kick; None if the crew has yet to take it."""

    label: Words
    dimension: str
    value: float | None
    text: Words


@dataclass(frozen=True)
class Asked:
    """A figure for the trainee to fill in. All after `entry` is help."""

    label: Words
    dimension: str
    entry: float | None
    formula: Words = ""
    answer: Words = ""
    correct: bool | None = None  # None until it has been checked
    working: Words = ""


@dataclass(frozen=True)
class SheetView:
    """The kill sheet. `schedule` is the right one, and so help; `own_schedule` is the trainee's."""

    given: Mapping[str, Given]
    asked: Mapping[str, Asked]
    read_at: float | None  # when the shut-in pressures had settled
    kill_mud_start: float | None  # in strokes
    own_schedule: Schedule
    schedule: Schedule
    margin: float  # that the coach and the operator add to `schedule`


@dataclass(frozen=True)
class DrillersRecords:
    """A slow rate is a stroke rate, a pressure and a choke line's friction."""

    slow_rates: tuple[tuple[float, float, float | None], ...]
    trip_sheet: TripSheet  # its last lines


@dataclass(frozen=True)
class Inside:
    """The truth downhole, and the gauge and pressure that the coach would hold."""

    truths: Mapping[str, float]
    target: tuple[str, float] | None


@dataclass(frozen=True)
class Instructing:
    """The instructor's panel. `pore` and `overbalance` are None where no formation can kick."""

    faults: tuple[str, ...]
    failing_gauge: str
    pore: float | None
    overbalance: float | None
    gas_injection: float
    heave: float
    bookmarks: tuple[float, ...]


@dataclass(frozen=True)
class Signpost:
    """Something to show on a replay's timeline."""

    time: float
    kind: str
    text: Words


@dataclass(frozen=True)
class Replay:
    """`deeds` are what was done, and `signs` the kick and the alarms."""

    end: float
    seeking: float | None
    deeds: tuple[Signpost, ...]
    signs: tuple[Signpost, ...]


@dataclass(frozen=True)
class View:
    """All that a console or a page draws."""

    briefing: Briefing
    status: Status
    gauges: Mapping[str, float]  # with `flow_in`
    settings: Mapping[str, float | str]
    depths: tuple[float, float]  # of the bit and the hole, without the rig's heave
    levers: Levers
    lamps: Lamps
    maasp: float | None  # in an assessment, the trainee's own figure
    remarks: tuple[Remark, ...]  # newest first
    operator_says: Words
    prompt: Prompt | None
    sheet: SheetView
    records: DrillersRecords
    trace: Traced
    inside: Inside | None
    profile: Columns | None  # of the well's cells, with `inside`
    instructing: Instructing | None
    replay: Replay | None

    @property
    def time(self) -> float:
        return self.gauges["time"]
