"""A mud pump by its liner and stroke."""

import math
from typing import Annotated, Self

from pydantic import model_validator

from wellkick.errors import InputError
from wellkick.scenario.fields import Measure, ScenarioTable, Share, Word
from wellkick.scenario.parts import Missing

_CYLINDERS = {"duplex": 2, "triplex": 3, "quadruplex": 4, "quintuplex": 5, "hex": 6}


class Pump(ScenarioTable):
    """A piston pump. A stroke is one turn of its crank."""

    liner: Annotated[float, Measure("diameter", "0.5 to 12 in", "3 to 9 in")]
    """Bore of the liners."""
    stroke: Annotated[float, Measure("diameter", "0.5 to 30 in", "4 to 20 in")]
    """Length of the stroke."""
    efficiency: Annotated[float, Share("fraction", "10 to 100 %", "75 to 100 %")] = 1.0
    """The share of the swept volume that it delivers."""
    kind: Annotated[str, Word(tuple(_CYLINDERS))] = "triplex"
    """A duplex pump is double-acting, and the default if `rod` is given."""
    rod: Annotated[float | None, Measure("diameter", "0 to 8 in", "1 to 4 in")] = None
    """Diameter of a duplex pump's piston rods."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.work_out(kind=None if self.rod is None else "duplex")
        if self.kind == "duplex" and self.rod is None:
            raise Missing(("rod",), 'the piston rods\' diameter, such as "2 in"')
        if self.kind != "duplex" and self.rod is not None:
            raise InputError(f"a {self.kind} pump is single-acting, so remove rod")
        if self.rod and self.rod >= self.liner:
            raise InputError("the rod must be narrower than the liner")
        return self

    @property
    def output(self) -> float:
        """The volume delivered in a stroke. The rod takes up part of a piston's back side."""
        swept = self.liner**2 if self.rod is None else 2 * self.liner**2 - self.rod**2
        return _CYLINDERS[self.kind] * math.pi / 4 * swept * self.stroke * self.efficiency
