"""The orders that go to one seat or to many: the row of buttons over the tiles."""

import asyncio
import math
import time
from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from nicegui import ui

from wellkick.errors import InputError
from wellkick.scenario.controls import FAULTS
from wellkick.scenario.sitting import INSTRUCTOR
from wellkick.training.classroom import Classroom, Seat
from wellkick.training.exercise import has_formation
from wellkick.training.figures import Figures
from wellkick.training.orders.instructor import LONGEST_MESSAGE
from wellkick.training.session import Session
from wellkick.training.terms import SPEEDS
from wellkick_ui.web.editor.fields import BOX
from wellkick_ui.web.editor.folder import Folder
from wellkick_ui.web.station.giving import ask_exercise
from wellkick_ui.web.station.parts import Query, button, main_button, menu, refuse, showing_refusals
from wellkick_ui.web.station.tiles import fault_name

Look = Callable[[], Awaitable[None]]

_REWINDS = {60.0: "1 minute", 300.0: "5 minutes", 1800.0: "30 minutes", math.inf: "To the start"}
_KICK, _RANDOM, _CLEAR = "kick", "random", "clear"
_TROUBLES = {
    _KICK: "A kick",
    **{kind: fault_name(kind) for kind in FAULTS},
    _RANDOM: "A fault at random",
    _CLEAR: "Clear every fault",
}


def whom(seats: Sequence[Seat]) -> str:
    return " and ".join(seats[0].crew) if len(seats) == 1 else f"{len(seats)} seats"


def running_session(seat: Seat) -> Session:
    attempt = seat.attempt
    if not (attempt and attempt.session and attempt.running):
        raise InputError("No exercise is under way.")
    return attempt.session


def instruct(seat: Seat, order: str, *arguments: object) -> None:
    """Give an order, and raise InputError with whatever the well refuses."""
    session = running_session(seat)
    before = session.messages.all[-1:]
    seat.instruct(order, *arguments)
    for notice in session.messages.all[-1:]:
        fresh = not (before and before[0] is notice)
        if fresh and notice.secret and (notice.source, notice.by) == ("console", INSTRUCTOR):
            raise InputError(Figures(session.system).reworded(notice.text))


def _cause(trouble: str, seat: Seat) -> None:
    sim = running_session(seat).sim
    if trouble == _CLEAR:
        if sim.faults:
            instruct(seat, "clear_faults")
    elif trouble != _KICK:
        if trouble not in sim.faults:  # or the order would clear it
            instruct(seat, "toggle_fault", trouble)
    elif has_formation(sim.scenario):
        instruct(seat, "start_kick")
    else:
        raise InputError("This well has no formation that can kick.")


async def at_each(
    classroom: Classroom, look: Look, seats: Sequence[Seat], act: Callable[[Seat], None]
) -> bool:
    """One seat's refusal does not stop the rest. The wells get as much time as the work takes."""
    refusals: dict[str, list[str]] = {}
    for seat in seats:
        began = time.perf_counter()
        try:
            if classroom.seats.get(seat.number) is seat:
                act(seat)
        except InputError as error:
            refusals.setdefault(str(error), []).append(str(seat.number))
        await asyncio.sleep(time.perf_counter() - began)
    for words, numbers in refusals.items():
        refuse(f"Seat{'s' * (len(numbers) > 1)} {', '.join(numbers)}: {words}")
    await look()
    return not refusals


class Toolbar:
    """`chosen` gives the seats that are meant, and `look` brings the page up to date."""

    def __init__(self, classroom: Classroom, chosen: Callable[[], list[Seat]], look: Look) -> None:
        self._classroom, self._chosen = classroom, chosen
        self._each = partial(at_each, classroom, look)
        main_button("Give out", self._give, "assignment")
        button("Start", partial(self._freeze, False), "play_arrow")
        button("Freeze", partial(self._freeze, True), "pause")
        with button("Speed", None, "speed"), menu():
            for speed in SPEEDS:
                label = "Real time" if speed == 1 else f"{speed} times"
                ui.menu_item(label, partial(self._set_speed, speed))
        button("Rewind", self._rewind, "replay")
        button("Message", self._tell, "chat")
        button("Fault or kick", self._trouble, "bolt")
        button("End", self._end, "flag")

    def _seats(self) -> list[Seat]:
        if seats := self._chosen():
            return seats
        raise InputError("Tick one seat or more first.")

    def _under_way(self) -> list[Seat]:
        """With those that are being set up, which can be frozen and started beforehand."""
        seats = [seat for seat in self._seats() if seat.attempt and not seat.attempt.entry.ended]
        if seats:
            return seats
        raise InputError("No exercise is under way there. Give one out first.")

    async def _give(self) -> None:
        seats = self._seats()
        busy = [seat for seat in seats if seat.attempt and not seat.attempt.entry.ended]
        warning = f"This ends and marks the exercise of {whom(busy)}." if busy else ""
        if handout := await ask_exercise(Folder(self._classroom.folder), whom(seats), warning):
            await self._each(seats, lambda seat: self._classroom.give([seat], *handout))

    async def _freeze(self, frozen: bool) -> None:
        def freeze(seat: Seat) -> None:
            if not frozen and seat.attempt and seat.attempt.preparing:
                raise InputError("The well is still being set up. Start it when it is ready.")
            self._classroom.freeze(seat, frozen)

        await self._each(self._under_way(), freeze)

    async def _set_speed(self, speed: int) -> None:
        with showing_refusals():
            await self._each(self._under_way(), lambda seat: instruct(seat, "set_speed", speed))

    async def _rewind(self) -> None:
        def rewind(seat: Seat) -> None:
            instruct(seat, "go_to", max(running_session(seat).sim.time - span.value, 0.0))

        seats = self._under_way()
        advice = "The well goes back and pauses. What came after is undone, and the mark counts it."
        question = Query(f"Rewind {whom(seats)}", advice)
        with question.body:
            span = ui.radio(_REWINDS, value=next(iter(_REWINDS)))
        if await question.answer("Rewind"):
            await self._each(seats, rewind)

    async def _tell(self) -> None:
        seats = self._seats()
        question = Query(f"A message for {whom(seats)}")
        with question.body:
            text = ui.input("Message").props(f"{BOX} autofocus counter maxlength={LONGEST_MESSAGE}")
            text.on("keydown.enter", lambda: question.submit("Send"))
        if await question.answer("Send") and text.value.strip():
            await self._each(seats, lambda seat: self._classroom.tell(seat, text.value))
            ui.notify(f"Sent to {whom(seats)}.", type="positive")

    async def _trouble(self) -> None:
        seats = self._under_way()
        question = Query(f"A fault or a kick for {whom(seats)}", "Only the gauges will tell.")
        with question.body:
            trouble = ui.radio(_TROUBLES, value=_KICK).classes("two-columns")
        if await question.answer("Do it now"):
            await self._each(seats, partial(_cause, trouble.value))

    async def _end(self) -> None:
        seats = [
            seat for seat in self._seats() if seat.attempt and not seat.attempt.entry.debriefed
        ]
        if not seats:
            raise InputError("There is nothing left to end or debrief there.")
        question = Query(
            f"End the exercise of {whom(seats)}",
            "A run that has ended is marked, and cannot go on. The debrief shows the mark on the "
            "trainee's console. In an assessment you can hold it back, and press End again later.",
        )
        if answer := await question.answer("End only", "End and debrief"):
            await self._each(seats, partial(self._classroom.end, debrief=answer != "End only"))
