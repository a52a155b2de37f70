"""Writes SI values in the units that are switched on, and reads what is typed in them."""

import ast
import math
import operator
import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from wellkick import wording
from wellkick.control.message import Worded, word
from wellkick.language import changed, shipped_text, tr
from wellkick.scenario import Scenario
from wellkick.training.free_text import in_units
from wellkick.units import display_unit

SYSTEMS = {"field": tr("Field"), "metric": tr("Metric"), "si": "SI"}
HOUR, MINUTE = 3600, 60
_ROUND_STEPS = (1, 2, 5, 10)
_GROUPED = re.compile(r"[1-9]\d{0,2}([,.]\d{3})+")
_SIGNS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def number(value: float, decimals: int = 0, signed: bool = False) -> str:
    """With thousands marked, a true minus sign, and never a minus before zero."""
    rounded = round(value, decimals) + 0.0
    sign = "+" if signed and rounded else ""
    return f"{rounded:{sign},.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in _ROUND_STEPS if step * power >= least * (1 - 1e-9))


def clock(seconds: float) -> str:
    """As 1:02:03. A running clock shows only the seconds that have passed in full."""
    return wording.clock(int(seconds + 1e-6))


def typeset(text: str) -> str:
    return changed(text, partial(re.sub, r"\b(S?m)3\b", r"\1³"))


class Figures(NamedTuple):
    """One unit system."""

    system: str

    def scaled(self, value: Any, dimension: str) -> Any:
        """A float or an array, from SI."""
        return display_unit(dimension, self.system).from_si(value)

    def unit(self, dimension: str) -> str:
        return typeset(display_unit(dimension, self.system).label)

    def number(self, value: float, dimension: str, signed: bool = False) -> str:
        unit = display_unit(dimension, self.system)
        return number(unit.from_si(value), unit.decimals, signed)

    def quantity(self, value: float, dimension: str, signed: bool = False) -> str:
        return f"{self.number(value, dimension, signed)} {self.unit(dimension)}".strip()

    def reworded(self, text: str) -> str:
        """A message worded again from its values; or free text, with its quantities converted."""
        if isinstance(text, Worded):
            return typeset(word(text.messages, self.system))
        return typeset(changed(text, partial(in_units, system=self.system)))

    def read(self, typed: str, dimension: str) -> float | None:
        """SI, or None if it is no number or sum. `1,240` is over a thousand only in whole units."""
        unit = display_unit(dimension, self.system)

        def plain(match: re.Match[str]) -> str:
            digits = match[0]
            if unit.decimals == 0 and _GROUPED.fullmatch(digits):
                digits = re.sub(r"\D", "", digits)
            return repr(float(digits.replace(",", "" if "." in digits else ".")))

        try:
            tree = ast.parse(re.sub(r"[\d.,]+", plain, typed), mode="eval")
            return unit.to_si(_worked_out(tree.body))
        except (ValueError, SyntaxError, ZeroDivisionError):
            return None


def worded(text: str, scenario: Scenario, figures: Figures) -> str:
    """An author's text in the units that are switched on; in the scenario's own, as written."""
    text = shipped_text(text)
    return text if figures.system == scenario.units else figures.reworded(text)


def _worked_out(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=float(value)):
            return value
        case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
            return _worked_out(operand) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left=left, op=sign_between, right=right) if type(sign_between) in _SIGNS:
            return _SIGNS[type(sign_between)](_worked_out(left), _worked_out(right))
    raise ValueError("not a sum")
