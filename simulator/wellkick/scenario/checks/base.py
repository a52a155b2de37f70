"""What every group of checks starts from."""

from collections.abc import Iterator

from wellkick.scenario.geometry import Geometry
from wellkick.scenario.model import Scenario
from wellkick.scenario.problems import Problem
from wellkick.units import display_unit

Problems = Iterator[Problem]


class Checks:
    """The checks on one scenario. Each method yields what it finds wrong."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.well = scenario.well

    @property
    def geometry(self) -> Geometry:
        return self.scenario.geometry

    def show(self, value: float, dimension: str = "length") -> str:
        unit = display_unit(dimension, self.scenario.units)
        return f"{unit.from_si(value):,.6g} {unit.label}"
