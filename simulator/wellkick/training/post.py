"""One person's place at a session, and the table of orders that can be given from it."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

from pydantic import ConfigDict, validate_call

from wellkick.language import tr
from wellkick.scenario.sitting import INSTRUCTOR
from wellkick.training.pin import PinLock
from wellkick.training.session import Session
from wellkick.training.terms import Duty, Role

Function = TypeVar("Function", bound=Callable[..., None])

_USUAL_NOTCH = 3  # of the hoist's speeds
_ARGUMENTS = ConfigDict(arbitrary_types_allowed=True, allow_inf_nan=False)
_WORK = {
    Role.crew: {Duty.floor, Duty.choke},
    Role.driller: {Duty.floor},
    Role.supervisor: {Duty.choke},
    Role.instructor: {Duty.floor, Duty.choke},
}
_NOT_YOURS = {
    Duty.floor: tr("That is the driller's job."),
    Duty.choke: tr("That is the supervisor's job."),
    Duty.help: tr("In an assessment only the instructor can rewind or hand over."),
    Duty.instruct: tr("Only the instructor can do that."),
}


class Order:
    """A function of a post and some plain arguments, and the duty that it belongs to."""

    def __init__(self, function: Callable[..., None], duty: Duty) -> None:
        self._function, self.duty = function, duty

    @cached_property
    def checked(self) -> Callable[..., None]:
        return validate_call(config=_ARGUMENTS)(self._function)


ORDERS: dict[str, Order] = {}
"""All that anybody can do to a session, by name. The `orders` package fills it."""


def order(duty: Duty) -> Callable[[Function], Function]:
    """Declare an order. Its annotations are the only check on what another machine sends."""

    def declare(function: Function) -> Function:
        ORDERS[function.__name__] = Order(function, duty)
        return function

    return declare


class Post:
    """Who sits here, and where they have left the switches that are not the rig's own."""

    def __init__(
        self, session: Session, role: Role = Role.crew, name: str = "", lock: PinLock | None = None
    ) -> None:
        self.session, self.role, self.name, self.lock = session, role, name, lock
        self.instructing = role is Role.instructor
        self.pump = "pump"  # the one that the arrow keys drive
        self.hoist_notch = _USUAL_NOTCH
        self.failing_gauge = "drillpipe_pressure"

    @property
    def revealing(self) -> bool:
        """Whether this person may see more than a rig would show."""
        return self.session.revealing or self.role is Role.instructor

    @property
    def duties(self) -> frozenset[Duty]:
        duties = {Duty.anyone, *_WORK[self.role]}
        if self.instructing:
            duties |= {Duty.help, Duty.instruct}
        elif self.session.revealing:
            duties.add(Duty.help)
        return frozenset(duties)

    def give(self, name: str, /, *arguments: Any, **named: Any) -> None:
        """Carry out an order of `ORDERS`, or say on the panel whose job it is.

        Raises KeyError for an unknown order, and pydantic's ValidationError for wrong arguments.
        """
        wanted, session = ORDERS[name], self.session
        instructs = self.role is Role.instructor or wanted.duty is Duty.instruct
        if wanted.duty not in self.duties:
            session.notify(_NOT_YOURS[wanted.duty])
        elif session.frozen and wanted.duty is not Duty.anyone and not instructs:
            session.notify(session.frozen)
        else:
            with session.signed(INSTRUCTOR if instructs else self.name):
                wanted.checked(self, *arguments, **named)
