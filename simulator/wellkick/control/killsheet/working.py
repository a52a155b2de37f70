"""The page on which a kill sheet's figures are written down as they are worked."""

from wellkick.control.killsheet.classroom import ClassroomRules
from wellkick.control.killsheet.sheet import Line
from wellkick.language import Text, compose


class Working:
    """Collects figures with their formulas, and the remarks that they call for."""

    def __init__(self, room: ClassroomRules) -> None:
        self.room = room
        self.group = ""
        self.lines: dict[str, Line] = {}
        self.warnings: list[str] = []
        self.notes: list[str] = []

    @property
    def sidpp(self) -> float:
        """The SIDPP that the sums use: as read, unless a float valve hides it."""
        return self["sidpp_estimate" if "sidpp_estimate" in self else "sidpp"]

    def __getitem__(self, key: str) -> float:
        return self.lines[key].value

    def __contains__(self, key: str) -> bool:
        return key in self.lines

    def add(
        self, key: str, label: str, dimension: str, value: float, formula: str = "", sum_: str = ""
    ) -> float:
        """Write a figure down. In `sum_`, `{key}` is an earlier figure and `{g}` the constant.

        A `sum_` with words in it is marked text, and comes with its figures filled in.
        """
        texts = {line.key: line.text for line in self.lines.values()}
        working = sum_ if isinstance(sum_, Text) else compose(sum_, g=self.room.constant, **texts)
        text = self.room.show(value, dimension)
        self.lines[key] = Line(key, self.group, label, dimension, value, text, formula, working)
        return value
