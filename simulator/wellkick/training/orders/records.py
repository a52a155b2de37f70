"""What a driller writes down and sets: slow circulating pressures, the trip sheet, the pits."""

import math
from typing import Literal

from wellkick.control.records import records_in
from wellkick.control.trip_sheet import read_stand
from wellkick.language import tr
from wellkick.scenario.events import RecordedSlowRate
from wellkick.scenario.slow_rates import with_records
from wellkick.training.figures import Figures
from wellkick.training.line_up import reached
from wellkick.training.orders.common import Figure
from wellkick.training.post import Post, order
from wellkick.training.session import Session
from wellkick.training.terms import Duty
from wellkick.units import parse_quantity

_SAME_RATE = 0.01
_LEAST_PRESSURE = parse_quantity("15 psi", "pressure")  # under this a record is doubted
_READ_OVER = 3.0  # s over which the eye averages a trembling needle
_STEADY = parse_quantity("15 psi", "pressure")  # our choice: how far it may move in that time


def written_down(session: Session) -> tuple[RecordedSlowRate, ...]:
    """The latest record at each rate."""
    records = records_in(session.sim.log)
    return with_records(session.sim.scenario, records).killsheet.slow_rates if records else ()


@order(Duty.floor)
def zero_pits(post: Post) -> None:
    post.session.command(set={"pit_counter": "zero"})


@order(Duty.floor)
def set_alarm(post: Post, alarm: Literal["pit_alarm", "flow_alarm"], limit: Figure) -> None:
    post.session.command(set={alarm: limit})


@order(Duty.floor)
def write_stand(post: Post) -> None:
    """Put a line on the trip sheet."""
    session = post.session
    if session.settings["trip_tank"] == "off":
        session.notify(tr("The trip sheet is read from the trip tank: turn it on first (Y)."))
        return
    session.command(stand=read_stand(session.gauges))
    if session.replaying or not session.trip_sheet.lines:
        return
    line, figures = session.trip_sheet.lines[-1], Figures(session.system)
    expected, taken = (figures.quantity(v, "volume") for v in (line.expected, line.taken))
    session.notify(
        tr(
            "Trip sheet: the hole should have taken {expected}, and took {taken}.",
            expected=expected,
            taken=taken,
        )
    )


@order(Duty.floor)
def write_down(post: Post) -> None:
    """With the well open this gives the pressure, and through the choke the line's friction."""
    session = post.session
    gauges, scenario, figures = session.gauges, session.sim.scenario, Figures(session.system)
    trace, rate = session.timeline.trace, gauges["stroke_rate"] * scenario.rig.pump_output
    recent = trace["time"] >= min(gauges["time"] - _READ_OVER, trace["time"][-1])
    seen = trace["drillpipe_pressure"][recent]
    pressure, speed = float(seen.mean()), figures.quantity(gauges["stroke_rate"], "stroke_rate")
    asked = float(session.settings["pump"]) + float(session.settings["pump2"])
    if not rate or pressure < _LEAST_PRESSURE:
        session.notify(tr("There is no pressure to write down. Pump down the string first."))
    elif abs(seen[-1] - seen[0]) > _STEADY or not math.isclose(rate, asked, rel_tol=_SAME_RATE):
        session.notify(tr("The gauge is still moving. Write it down when it is steady."))
    elif "flow_line" in reached(gauges, str(session.settings["choke_select"])):
        session.command(record={"rate": rate, "pressure": pressure})
        session.notify(
            tr(
                "Written down: {pressure} at {speed}.",
                pressure=figures.quantity(pressure, "pressure"),
                speed=speed,
            )
        )
    elif not scenario.geometry.subsea or (open_well := _at_rate(session, rate)) is None:
        session.notify(tr("Take the pressure at this rate with the well open."))
    else:
        choke = float(trace["casing_pressure"][recent].mean())
        friction = max(pressure - choke - open_well.pressure, 0.0)
        session.command(
            record={"rate": rate, "pressure": open_well.pressure, "choke_line_friction": friction}
        )
        lost = figures.quantity(friction, "pressure")
        session.notify(
            tr("Written down: {lost} of choke line friction at {speed}.", lost=lost, speed=speed)
        )


def _at_rate(session: Session, rate: float) -> RecordedSlowRate | None:
    flow, rows = session.sim.scenario.flow, written_down(session)
    return next((r for r in rows if math.isclose(flow(r.rate), rate, rel_tol=_SAME_RATE)), None)
