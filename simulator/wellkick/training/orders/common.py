"""What the orders share: the kinds of argument, and moving a control by steps."""

from collections.abc import Iterable
from math import copysign
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from wellkick.training.session import Session

_FAR_PAST_ANY_RIG = 1e30

Direction = Literal[-1, 1]
Figure = Annotated[float, Field(ge=-_FAR_PAST_ANY_RIG, le=_FAR_PAST_ANY_RIG)]


def one_of(names: Iterable[str]) -> Any:
    """For `Annotated[str, ...]`: an argument that must be one of a table's names."""
    known = tuple(names)

    def check(name: str) -> str:
        if name not in known:
            raise ValueError(f"expected one of {', '.join(known)}")
        return name

    return AfterValidator(check)


def stepped(value: float, step: float, direction: float) -> float:
    """The next multiple of `step`, so that a setting comes back to round figures."""
    return round(value / step + copysign(0.51, direction)) * step


def set_controls(session: Session, **controls: float | str) -> None:
    """Nothing is recorded if the controls are there already, and a person has them."""
    changed = any(session.settings.get(name) != value for name, value in controls.items())
    if changed or session.automatic or session.replaying or session.sim.holding:
        session.operate(set=controls)
