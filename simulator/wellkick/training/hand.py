"""What a person can do to the rig, whether by key, mouse or gamepad."""

from math import copysign

from wellkick.control.operator.stages.subsea import EASING_TIME
from wellkick.language import tr, tr_in
from wellkick.scenario.controls import CONTROLS
from wellkick.training.session import Session
from wellkick.units import display_unit, parse_quantity

PUMPS = {
    "pump": tr("Pump 1"),
    "pump2": tr("Pump 2"),
    "kill_pump": tr("Kill pump"),
    "booster": tr("Booster"),
    "back_pressure_pump": tr("BP pump"),
}
VALVES = {
    "annular": tr("Annular"),
    "choke_valve": tr_in("short", "Choke line"),
    "rams": tr("Rams"),
    "kill_valve": tr_in("short", "Kill line"),
    "lower_rams": tr("Lower rams"),
    "kill_returns": tr("Kill to choke"),
    "diverter": tr("Diverter"),
    "rotating_head": tr("Rot. head"),
}

CHOKE_STEP, FINE_CHOKE_STEP = 0.01, 0.002
PUMP_STEP, FINE_PUMP_STEP = 5, 1  # strokes a minute
# Our choices. A much quicker stop lets the moving mud overrun, which blinds a flow check.
PUMP_RAMP = 5.0  # strokes a minute, each second
SHORTEST_RAMP = 2  # s
MUD_STEPS = {"field": 0.1, "metric": 0.01, "si": 10.0}  # ppg, kg/l, kg/m3: as kill sheets round
DRILLING_RATE = parse_quantity("30 ft/h", "speed")  # where the scenario names none
_CHOKE_LEAD = 0.015  # how far a held lever may ask ahead of the choke, so that letting go stops it
_MINUTE = 60


def _stepped(value: float, step: float, direction: float) -> float:
    """The next multiple of `step`, so that a setting comes back to round figures."""
    return round(value / step + copysign(0.51, direction)) * step


class Hand:
    """Works the controls in steps that suit them. `pump` is the one that the arrow keys drive."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.pump = "pump"

    def _set(self, **controls: float | str) -> None:
        session = self._session
        changed = any(session.settings.get(name) != value for name, value in controls.items())
        if changed or session.automatic or session.replaying or session.sim.holding:
            session.operate(set=controls)

    def choke_asked(self) -> float:
        session = self._session
        moved_for_us = session.sim.holding or session.automatic
        return session.gauges["choke"] if moved_for_us else float(session.settings["choke"])

    def set_choke(self, opening: float) -> None:
        self._set(choke=round(min(max(opening, 0.0), 1.0), 3))

    def move_choke(self, direction: float, fine: bool = False, held: bool = False) -> None:
        asked = self.choke_asked()
        lead = (asked - self._session.gauges["choke"]) * (1 if direction > 0 else -1)
        if not (held and lead > _CHOKE_LEAD):
            step = abs(direction) * (FINE_CHOKE_STEP if fine else CHOKE_STEP)
            self.set_choke(
                _stepped(asked, step, direction)
                if step >= CHOKE_STEP
                else asked + copysign(step, direction)
            )

    def select_choke(self, which: str) -> None:
        self._set(choke_select=which)

    def swap_chokes(self) -> None:
        self.select_choke("b" if self._session.settings["choke_select"] == "a" else "a")

    def hold(self, signal: str | None) -> None:
        """Have the choke hold one gauge where it now reads; None takes it back."""
        session = self._session
        if not session.revealing:
            session.notify(tr("The automatic choke is not allowed in an assessment."))
        elif signal:
            session.operate(hold={signal: max(session.gauges[signal], 0.0)})
        elif session.sim.holding:
            self.set_choke(self.choke_asked())

    def toggle_hold(self, signal: str) -> None:
        holding = self._session.sim.holding
        self.hold(None if holding and holding.signal == signal else signal)

    def strokes_a_minute(self, pump: str) -> float:
        session = self._session
        return float(session.settings[pump]) / session.sim.scenario.rig.pump_output * _MINUTE

    def select_pump(self, pump: str) -> None:
        self.pump = pump

    def next_pump(self) -> None:
        names = list(PUMPS)
        self.pump = names[(names.index(self.pump) + 1) % len(names)]

    def move_pump(self, direction: int, fine: bool = False, pump: str | None = None) -> None:
        self.pump = pump or self.pump
        present = self.strokes_a_minute(self.pump)
        limit = self._session.sim.scenario.rig.pump_limit * _MINUTE
        wanted = round(present) + direction * (FINE_PUMP_STEP if fine else PUMP_STEP)
        wanted = max(min(wanted, round(max(limit, present))), 0)
        if abs(wanted - present) > 1e-6 or self._session.replaying:
            self._ramp_pumps({self.pump: wanted})

    def stop_pumps(self) -> None:
        if running := {pump: 0 for pump in PUMPS if self._session.settings[pump]}:
            self._ramp_pumps(running)

    def _ramp_pumps(self, rates: dict[str, int]) -> None:
        """To so many strokes a minute, from the speed that the pumps have reached."""
        session = self._session
        wanted = sum(rates.get(pump, self.strokes_a_minute(pump)) for pump in PUMPS)
        present = session.flow_in / session.sim.scenario.rig.pump_output * _MINUTE
        over = max(round(abs(wanted - present) / PUMP_RAMP), SHORTEST_RAMP)
        session.operate(set={pump: f"{rate} spm" for pump, rate in rates.items()}, over=over)

    def zero_strokes(self) -> None:
        self._session.command(set={"stroke_counter": "zero"})

    def zero_pits(self) -> None:
        self._session.command(set={"pit_counter": "zero"})

    def set_alarm(self, alarm: str, limit: float) -> None:
        self._session.command(set={alarm: limit})

    @property
    def step_by_step(self) -> bool:
        """Whether the exercise marks the driller's steps, so that no key may do two of them."""
        return bool(self._session.original.grading.steps)

    def line_up(self, word: str) -> None:
        alone = word == "closed" and self.step_by_step
        self._session.operate(set={"annular" if alone else "bop": word})

    def toggle_valve(self, valve: str) -> None:
        self._set(
            **{valve: next(w for w in CONTROLS[valve].words if w != self._session.settings[valve])}
        )

    def ease_annular(self) -> None:
        self._session.operate(set={"annular": "open"}, over=EASING_TIME)

    def toggle_drilling(self) -> None:
        scripted = (event.set.get("drill") for event in self._session.original.events)
        rate = next((setting.value for setting in scripted if setting and setting.value), None)
        self._set(drill=0.0 if self._session.settings["drill"] else rate or DRILLING_RATE)

    def set_mud(self, density: float) -> None:
        self._set(mud_in=density)

    def move_mud(self, direction: int) -> None:
        unit, step = display_unit("density", self._session.system), MUD_STEPS[self._session.system]
        weight = unit.from_si(float(self._session.settings["mud_in"]))
        self.set_mud(unit.to_si(_stepped(weight, step, direction)))
