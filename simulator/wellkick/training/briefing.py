"""What a crew is told before it starts: the author's words, the well's plan, the dials' scales."""

import math

from wellkick.language import shipped_text
from wellkick.scenario import Scenario, from_dict
from wellkick.scenario.writer import to_dict
from wellkick.training.exercise import moves_pipe
from wellkick.training.figures import Figures, round_step, worded
from wellkick.training.session import Session
from wellkick.training.view import Briefing
from wellkick.units import parse_quantity

SHORTEST_SCALE = parse_quantity("1000 psi", "pressure")
MOST_DIVISIONS = 7
_HEADROOM = 1.1
_GAS_AT_SURFACE = 1.4  # our allowance: with gas above the shoe, the casing may pass MAASP
_ON_THE_WALL = ("format", "units", "well", "rig", "mud")


def briefing_for(session: Session, revealing: bool) -> Briefing:
    """A description says what the scenario shows, so an assessment has it only if that is all."""
    scenario, figures = session.original, Figures(session.system)
    described = scenario.description if revealing or not scenario.briefing else ""
    description, text = (
        worded(words, scenario, figures) for words in (described, scenario.briefing)
    )
    step_by_step = bool(scenario.grading.steps)
    return Briefing(
        title=shipped_text(scenario.title) or scenario.name,
        description=description,
        text=text,
        warnings=scenario.warnings if revealing else (),
        well=well_plan(scenario, revealing),
        step_by_step=step_by_step,
        on_the_floor=step_by_step or moves_pipe(session.sim.scenario),
        dials=_dials(session, figures),
    )


def well_plan(scenario: Scenario, with_rock: bool) -> Scenario:
    """A new scenario made of the keys that a crew knows, so that no other can go with it."""
    raw = to_dict(scenario.model_copy(update={"events": ()}))
    kept = {key: raw[key] for key in _ON_THE_WALL if key in raw}
    kept["model"] = {"physics": scenario.model.physics}
    kept["start"] = {"hole_depth": raw["start"]["hole_depth"]} if scenario.start.hole_depth else {}
    if with_rock and "formation" in raw:
        kept["formation"] = raw["formation"]
    return from_dict(kept, files=False)


def _dials(session: Session, figures: Figures) -> dict[str, tuple[float, float]]:
    """To hold any kill that the shoe can stand, since a needle is read by its angle.

    They are rounded here: the exact figure would give away MAASP, which an assessment asks for.
    """
    sheet, gauges = session.first_sheet, session.first_gauges
    shut_in = max(sheet.maasp or 0.0, gauges["casing_pressure"])
    pumping = max(
        sheet.readings.slow_pressure + shut_in, gauges["drillpipe_pressure"] + shut_in / 2
    )

    def scale(highest: float) -> tuple[float, float]:
        needed = figures.scaled(max(highest * _HEADROOM, SHORTEST_SCALE * (1 - 1e-9)), "pressure")
        step = round_step(needed / MOST_DIVISIONS)
        return max(math.ceil(needed / step), 4) * step, step

    annulus = scale(_GAS_AT_SURFACE * shut_in)
    return {
        "drillpipe_pressure": scale(pumping),
        "casing_pressure": annulus,
        "kill_line_pressure": annulus,
    }
