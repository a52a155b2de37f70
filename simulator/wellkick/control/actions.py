"""What an event does to the rig, and how the log words it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from wellkick.language import joined, name_of, shipped_text, tr
from wellkick.rig import layout
from wellkick.rig.faults import Damage, possible_faults
from wellkick.rig.panel import set_control
from wellkick.rig.rig import WorkingRig
from wellkick.scenario import Event, Fault, Setting
from wellkick.scenario.controls import RANDOM_FAULTS
from wellkick.scenario.events import RecordedSlowRate, Stand
from wellkick.scenario.signals import PRESSURE_GAUGES
from wellkick.units import format_quantity

Source = Literal["script", "user", "operator", "rig"]
Kind = Literal[
    "set",
    "hold",
    "procedure",
    "fault",
    "clear",
    "record",
    "stand",
    "sheet",
    "say",
    "stop",
    "warning",
]


class LogEntry(NamedTuple):
    """One thing that was done or said in a run."""

    time: float
    source: Source
    kind: Kind
    text: str
    event: Event | None = None

    @property
    def by(self) -> str | None:
        """Who gave the command, if the record says."""
        return self.event.by if self.event else None


def perform(event: Event, rig: WorkingRig, damage: Damage, source: Source) -> Iterator[LogEntry]:
    """Carry out what an event does to the rig, and give a log entry for each action."""
    system = rig.scenario.units
    ramp = tr(" over {over:g} s", over=event.over) if event.over else ""

    def entry(kind: Kind, text: str) -> LogEntry:
        return LogEntry(rig.time, source, kind, text, event)

    if event.set:
        # The line-up first, so that a valve named beside it has the last word.
        for name, setting in sorted(event.set.items(), key=lambda item: item[0] != "bop"):
            set_control(rig, damage, name, setting, event.over)
        moves = (describe_setting(name, setting, system) for name, setting in event.set.items())
        yield entry("set", joined(", ", moves) + ramp)
    if event.trip is not None:
        rig.trip(event.trip)
        depth = format_quantity(event.trip.to, "length", system)
        speed = format_quantity(event.trip.speed, "pipe_speed", system)
        yield entry(
            "set",
            tr("trip to {depth} at {speed}", depth=depth, speed=speed)
            + (tr(", by stands") if event.trip.stands else ""),
        )
    if event.hold is not None:
        signal, pressure = event.hold.signal, event.hold.pressure
        rig.hold(signal, pressure, event.over)
        held = format_quantity(pressure, "pressure", system)
        yield entry(
            "hold",
            tr("the choke holds {signal} at {held}", signal=name_of(signal), held=held) + ramp
            if signal
            else tr("the hold ends"),
        )
    if event.clear is not None:
        damage.clear(rig, event.clear)
        yield entry("clear", tr("mended: {name_of}", name_of=name_of(event.clear)))
    if event.fault is not None:
        fault = _drawn(event.fault, rig)
        damage.strike(rig, fault)
        event = event.model_copy(update={"fault": fault})
        yield entry("fault", name_of(fault.kind))
    if event.procedure is not None:
        name = event.procedure.name
        yield entry("procedure", tr("the operator hands back") if name == "none" else name_of(name))
    if event.record is not None:
        yield entry("record", describe_record(event.record, system))
    if event.stand is not None:
        yield entry("stand", describe_stand(event.stand, system))
    if event.sheet is not None:
        yield entry("sheet", tr("kill sheet written up"))
    if event.say:
        yield entry("say", shipped_text(event.say))


def notices(rig: WorkingRig) -> Iterator[LogEntry]:
    """A warning for each thing that the rig has just been unable to do."""
    raised = rig.take_notices()
    if not raised:
        return
    depth = format_quantity(rig.present.geometry.bit_depth, "length", rig.scenario.units)
    for notice, text in _notices(depth).items():
        if raised & notice:
            yield LogEntry(rig.time, "rig", "warning", text)


def _notices(depth: str) -> dict[int, str]:
    return {
        layout.ON_BOTTOM: tr(
            "The bit is on bottom at {depth}, so the hoist has stopped. Drill to go on.",
            depth=depth,
        ),
        layout.OUT_OF_HOLE: tr(
            "The last of the string is at the rig floor, so the hoist has stopped."
        ),
        layout.TOO_TIGHT: (
            tr(
                "The string cannot go below {depth}: a part of it is too wide for the bore there.",
                depth=depth,
            )
        ),
        layout.HELD_BY_RAMS: (
            tr(
                "The pipe cannot move through closed rams. Open them; to strip, close the "
                "annular instead."
            )
        ),
        layout.PIPE_SHEARED: tr(
            "The shear rams have cut the pipe, so it can be neither moved nor pumped."
        ),
        layout.CANNOT_HANG_OFF: (
            tr(
                "To hang off, close only the upper pipe rams, under a tool joint, with the bit "
                "off bottom."
            )
        ),
        layout.NO_STRING: tr("This well has no drill string to move."),
        layout.PUMPS_PARTED: tr(
            "The pumps are not joined to the string. Put the top drive on to pump."
        ),
    }


def describe_setting(name: str, setting: Setting, system: str) -> str:
    """A control's move, such as "pump 30 spm"."""
    value = setting.value
    if isinstance(value, str):
        return joined(" ", (name_of(name), name_of(value)))
    return joined(
        " ", (name_of(name), format_quantity(value, setting.dimension or "count", system))
    )


def describe_record(record: RecordedSlowRate, system: str) -> str:
    """Such as "recorded 560 psi at 30 spm"."""
    rate = format_quantity(float(record.rate.value), record.rate.dimension or "flow", system)
    text = tr(
        "recorded {pressure} at {rate}",
        pressure=format_quantity(record.pressure, "pressure", system),
        rate=rate,
    )
    if record.choke_line_friction is None:
        return text
    friction = format_quantity(record.choke_line_friction, "pressure", system)
    return tr("{text}, and {friction} of choke line friction", text=text, friction=friction)


def describe_stand(stand: Stand, system: str) -> str:
    """Such as "trip sheet written up at 5,907 ft"."""
    depth = format_quantity(stand.depth, "length", system)
    return tr("trip sheet written up at {depth}", depth=depth)


def _drawn(fault: Fault, rig: WorkingRig) -> Fault:
    """The fault itself or, for "random", one drawn from the scenario's seed and the time."""
    if fault.kind != "random":
        return fault
    random = np.random.default_rng([rig.scenario.seed, round(rig.time * 1000.0)])
    kind = str(random.choice([k for k in possible_faults(rig.scenario) if k in RANDOM_FAULTS]))
    gauge = str(random.choice(PRESSURE_GAUGES[:2])) if kind == "gauge_failure" else None
    return fault.model_copy(update={"kind": kind, "gauge": gauge})
