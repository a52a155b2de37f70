"""The driller's orders for the pumps, the stroke counter and drilling ahead."""

from typing import Annotated

from wellkick.language import tr
from wellkick.training.orders.common import Direction, one_of, set_controls
from wellkick.training.post import Post, order
from wellkick.training.session import Session
from wellkick.training.terms import Duty
from wellkick.units import parse_quantity
from wellkick.units.table import MINUTE

PUMPS = {
    "pump": tr("Pump 1"),
    "pump2": tr("Pump 2"),
    "kill_pump": tr("Kill pump"),
    "booster": tr("Booster"),
    "back_pressure_pump": tr("BP pump"),
}
PUMP_STEP, FINE_PUMP_STEP = 5, 1  # strokes a minute
# Our choices. A much quicker stop lets the moving mud overrun, which blinds a flow check.
PUMP_RAMP = 5.0  # strokes a minute, each second
SHORTEST_RAMP = 2  # s
DRILLING_RATE = parse_quantity("30 ft/h", "speed")  # where the scenario names none

PumpName = Annotated[str, one_of(PUMPS)]


def strokes_a_minute(session: Session, pump: str) -> float:
    """What a pump is set to."""
    return float(session.settings[pump]) / session.sim.scenario.rig.pump_output * MINUTE


@order(Duty.anyone)
def select_pump(post: Post, pump: PumpName) -> None:
    post.pump = pump


@order(Duty.anyone)
def next_pump(post: Post) -> None:
    names = list(PUMPS)
    post.pump = names[(names.index(post.pump) + 1) % len(names)]


@order(Duty.floor)
def move_pump(
    post: Post, direction: Direction, fine: bool = False, pump: PumpName | None = None
) -> None:
    session, post.pump = post.session, pump or post.pump
    present = strokes_a_minute(session, post.pump)
    limit = session.sim.scenario.rig.pump_limit * MINUTE
    wanted = round(present) + direction * (FINE_PUMP_STEP if fine else PUMP_STEP)
    wanted = max(min(wanted, round(max(limit, present))), 0)
    if abs(wanted - present) > 1e-6 or session.replaying:
        _ramp(session, {post.pump: wanted})


@order(Duty.floor)
def stop_pumps(post: Post) -> None:
    if running := {pump: 0 for pump in PUMPS if post.session.settings[pump]}:
        _ramp(post.session, running)


@order(Duty.anyone)
def zero_strokes(post: Post) -> None:
    """The choke panel has a counter too."""
    post.session.command(set={"stroke_counter": "zero"})


@order(Duty.floor)
def toggle_drilling(post: Post) -> None:
    session = post.session
    scripted = (event.set.get("drill") for event in session.original.events)
    rate = next((setting.value for setting in scripted if setting and setting.value), None)
    set_controls(session, drill=0.0 if session.settings["drill"] else rate or DRILLING_RATE)


def _ramp(session: Session, rates: dict[str, int]) -> None:
    """To so many strokes a minute, from the speed that the pumps have reached."""
    wanted = sum(rates.get(pump, strokes_a_minute(session, pump)) for pump in PUMPS)
    present = session.flow_in / session.sim.scenario.rig.pump_output * MINUTE
    over = max(round(abs(wanted - present) / PUMP_RAMP), SHORTEST_RAMP)
    session.operate(set={pump: f"{rate} spm" for pump, rate in rates.items()}, over=over)
