"""A well's chief figures, as a tile, a seat's page and the projector all show them."""

from collections.abc import Mapping

from nicegui import ui

from wellkick.scenario import Scenario
from wellkick.scenario.signals import SIGNALS
from wellkick.training.figures import Figures
from wellkick.training.session import Session
from wellkick_ui.web.station.parts import Saying, box
from wellkick_ui.well_contents import BALANCED, formation_reached

NOTHING = "\N{EN DASH}"
LABELS = {
    "drillpipe_pressure": "Drill pipe",
    "casing_pressure": "Casing",
    "pit_gain": "Pit gain",
    "stroke_rate": "Pumps",
    "strokes": "Strokes",
    "choke": "Choke",
    "overbalance": "Over pore",
    "fracture_margin": "Under fracture",
}
MARGINS = ("overbalance", "fracture_margin")


def values_of(session: Session) -> dict[str, float]:
    """The gauges as the crew reads them, with the true margins."""
    return session.gauges | {name: session.sim.read(name) for name in MARGINS}


def reading(
    name: str, values: Mapping[str, float], well: Scenario, figures: Figures
) -> tuple[str, str]:
    """A figure and its tone."""
    value, dimension = values[name], SIGNALS[name].dimension
    if name not in MARGINS:
        return figures.quantity(value, dimension), ""
    if value == 0.0:  # the well has no such limit
        return NOTHING, ""
    if name == "overbalance" and not formation_reached(well, values["hole_depth"]):
        return "not drilled", ""
    return figures.quantity(value, dimension, signed=True), "bad" if value < -BALANCED else "good"


class Readout:
    def __init__(self) -> None:
        self._figures: dict[str, Saying] = {}
        with box("readout") as self.root:
            for name, label in LABELS.items():
                with box("margin" if name in MARGINS else "gauge") as cell:
                    ui.label(label)
                    self._figures[name] = Saying("figure")
                cell.props["data-signal"] = name

    def show(self, values: Mapping[str, float], well: Scenario, figures: Figures) -> None:
        for name, figure in self._figures.items():
            figure.say(*reading(name, values, well, figures))
