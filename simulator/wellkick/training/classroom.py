"""A class: its trainees, their seats, and the exercise at each. It does no networking."""

import hashlib
import hmac
import secrets
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from wellkick.errors import InputError
from wellkick.language import joined, tr
from wellkick.scenario import Scenario, dumps
from wellkick.scenario.sitting import INSTRUCTOR, storable
from wellkick.training import orders
from wellkick.training.attempt import Attempt, given_path
from wellkick.training.door import new_code, tidy_name
from wellkick.training.roster import (
    PRIVATE,
    RECORDINGS,
    AttemptEntry,
    SeatEntry,
    read_roster,
    roster_path,
    write_privately,
)
from wellkick.training.terms import Mode, Role
from wellkick.training.view import View
from wellkick.training.viewer import Viewer
from wellkick.wording import printable

MOST_TRAINEES = 60
LONGEST_NOTES = 20_000  # characters
_SEEDS = 1_000_000


class Seat:
    """One well, with one trainee or a crew of two. `notice` is for them while they wait."""

    def __init__(self, entry: SeatEntry) -> None:
        self.entry = entry
        self.attempt: Attempt | None = None
        self.notice = ""
        self._viewed: tuple[Attempt, Viewer] | None = None

    @property
    def number(self) -> int:
        return self.entry.number

    @property
    def crew(self) -> dict[str, Role]:
        return self.entry.crew

    def view(self) -> View | None:
        """The instructor's view, which hides nothing; None while there is no well."""
        attempt = self.attempt
        if attempt is None or attempt.session is None:
            return None
        if self._viewed is None or self._viewed[0] is not attempt:
            self._viewed = (attempt, Viewer(attempt.posts[INSTRUCTOR]))
        return self._viewed[1].view()

    def instruct(self, order: str, /, *arguments: Any, **named: Any) -> None:
        """Give any order of `wellkick.training.orders` as the instructor, if a well is running."""
        if self.attempt and self.attempt.running:
            self.attempt.posts[INSTRUCTOR].give(order, *arguments, **named)


class Classroom:
    """The class in a folder, as it was left. Only one process at a time can have it.

    Whoever hosts it calls `tick` for each seat, many times a second, and `close` at the end.
    What cannot be done raises InputError, in words for the person who asked.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder.absolute()
        self.present: set[str] = set()
        self.trouble = ""  # why the roster could not be written
        self.worker = ThreadPoolExecutor(1)  # for marking, and whatever else is slow
        self.comparer = ThreadPoolExecutor(1)  # apart, so that no mark waits for the ideal runs
        self._lock = _claim(self.folder)
        try:
            self.roster = read_roster(self.folder)
        except InputError:
            self._lock.release()
            raise
        self.seats = {entry.number: Seat(entry) for entry in self.roster.seats}
        for seat in self.seats.values():
            self._take_up(seat)
        self.save()

    def close(self) -> None:
        """Waits for the marks that are owed. Exercises that are running stay so, on disk."""
        for seat in self.seats.values():
            if seat.attempt and seat.attempt.session and seat.attempt.running:
                seat.attempt.session.keeper.finish()
        for seat in self.seats.values():
            if seat.attempt and seat.attempt.mark:
                seat.attempt.mark.result()
        self.comparer.shutdown(cancel_futures=True)
        self.worker.shutdown(cancel_futures=True)
        self._lock.release()

    def save(self) -> None:
        self.roster.seats = [seat.entry for seat in self.seats.values()]
        try:
            write_privately(roster_path(self.folder), self.roster.model_dump_json(indent=1))
            self.trouble = ""
        except OSError as error:
            self.trouble = f"The class's list cannot be written: {error.strerror or error}."

    def tick(self, seat: Seat, elapsed: float, budget: float) -> None:
        """Let `elapsed` seconds on the wall go by at a seat, with `budget` of them to work in."""
        if seat.attempt:
            self._hold(seat)
            seat.attempt.tick(elapsed, budget)
            self._hold(seat)

    def seat_of(self, name: str) -> Seat | None:
        return next((seat for seat in self.seats.values() if name in seat.crew), None)

    def admit(self, typed: str, ticket: str) -> str:
        """Seat a trainee who has given the code, anew or where they were. Gives their name."""
        name, tickets = tidy_name(typed), self.roster.tickets
        name = next((known for known in tickets if known.casefold() == name.casefold()), name)
        shown = hashlib.sha256(ticket.encode(errors="replace")).hexdigest()
        if tickets.get(name) and not hmac.compare_digest(tickets[name], shown):
            raise InputError(
                tr(
                    "{name} has joined from another console. Give another name, or ask the "
                    "instructor to let you move.",
                    name=name,
                )
            )
        if name not in tickets and len(tickets) >= MOST_TRAINEES:
            raise InputError(tr("The class is full."))
        tickets[name] = shown
        self.present.add(name)
        self._hold(self.seat_of(name) or self._new_seat({name: Role.crew}))
        self.save()
        return name

    def drop(self, name: str) -> None:
        """A console has gone. Its well stops, and stays paused when it is back."""
        self.present.discard(name)
        seat = self.seat_of(name)
        if seat and seat.attempt and seat.attempt.session:
            seat.attempt.session.clock.paused = True
            self._hold(seat)

    def let_move(self, name: str) -> None:
        """The next console to give this name gets the seat."""
        if name in self.roster.tickets:
            self.roster.tickets[name] = ""
            self.save()

    def remove(self, seat: Seat) -> None:
        """End and mark what the seat is doing, and send its trainees out."""
        self._clear(seat)
        del self.seats[seat.number]
        for name in seat.crew:
            self.roster.tickets.pop(name, None)
            self.present.discard(name)
        self.save()

    def dismiss(self) -> None:
        """Remove every seat, and change the code."""
        self._check_settled(self.seats.values())
        for seat in list(self.seats.values()):
            self.remove(seat)
        self.roster.code = new_code()
        self.save()

    def pair(self, driller: Seat, supervisor: Seat) -> None:
        """Make one crew of two lone trainees, at the first one's seat."""
        if driller is supervisor or len(driller.crew) + len(supervisor.crew) != 2:
            raise InputError("Choose two trainees who are not in a crew.")
        self._check_idle(driller, supervisor)
        names = (*driller.crew, *supervisor.crew)
        self._clear(driller)
        self._clear(supervisor)
        del self.seats[supervisor.number]
        driller.entry.crew = dict(zip(names, (Role.driller, Role.supervisor), strict=True))
        self.save()

    def part(self, seat: Seat) -> None:
        """Give each of a crew a seat of their own again."""
        self._check_idle(seat)
        self._clear(seat)
        first, *others = seat.crew
        seat.entry.crew = {first: Role.crew}
        for name in others:
            self._new_seat({name: Role.crew})
        self.save()

    def give(
        self, seats: Iterable[Seat], scenario: Scenario, mode: Mode, units: str | None = None
    ) -> None:
        """Give out an exercise, with a seed for each seat. What they were doing is marked."""
        chosen = list(seats)
        if mode is Mode.demonstration:
            raise InputError("A class has practice or an assessment. Hand over to demonstrate.")
        self._check_settled(chosen)
        seeds = secrets.SystemRandom().sample(range(1, _SEEDS), len(chosen))
        for seat, seed in zip(chosen, seeds, strict=True):
            entry = AttemptEntry(exercise=storable(scenario.name), mode=mode, units=units)
            text = dumps(scenario.model_copy(update={"seed": seed}))
            try:
                write_privately(given_path(self.folder, entry), text)
            except OSError as error:
                raise InputError(f"Cannot write in the class's folder: {error.strerror}.") from None
            self._clear(seat)
            seat.entry.attempt = entry
            self._take_up(seat)
            self.save()

    def freeze(self, seat: Seat, frozen: bool) -> None:
        """Stop the well so that its crew cannot start it; or let it go on, also from a pause."""
        if (attempt := seat.attempt) and not attempt.entry.ended:
            attempt.entry.frozen = frozen
            if attempt.session and not frozen:
                attempt.session.clock.paused = not seat.crew.keys() <= self.present
            self._hold(seat)
            self.save()

    def tell(self, seat: Seat, text: str) -> None:
        """A message on the crew's panel, or on the screen where they wait."""
        words = " ".join(storable(text).split())[: orders.instructor.LONGEST_MESSAGE]
        if seat.attempt and seat.attempt.running and words:
            seat.instruct("tell", words)
        else:
            seat.notice = words

    def annotate(self, seat: Seat, notes: str, ticked: Iterable[str]) -> None:
        if len(notes) > LONGEST_NOTES:
            raise InputError(f"Notes can have {LONGEST_NOTES:,} characters at the most.")
        if seat.attempt:
            seat.attempt.annotate(storable(notes), tuple(map(storable, ticked)))

    def end(self, seat: Seat, debrief: bool) -> None:
        """End and mark the exercise. An assessment's crew is shown its mark only with `debrief`."""
        self._check_settled([seat])
        if (attempt := seat.attempt) and attempt.session:
            attempt.entry.debriefed |= debrief or attempt.session.revealing
            attempt.end()
            self.save()

    def _new_seat(self, crew: dict[str, Role]) -> Seat:
        number = max(self.seats, default=0) + 1
        self.seats[number] = Seat(SeatEntry(number=number, crew=crew))
        return self.seats[number]

    def _take_up(self, seat: Seat) -> None:
        if entry := seat.entry.attempt:
            seat.attempt = Attempt(
                entry, seat.crew, self.folder, self.worker, self.save, self.comparer
            )

    def _clear(self, seat: Seat) -> None:
        self._check_settled([seat])
        if seat.attempt:
            seat.attempt.discard()
        seat.attempt = seat.entry.attempt = None
        seat.notice = ""

    def _check_settled(self, seats: Iterable[Seat]) -> None:
        """A run that is being restored has had no mark yet, and must not be lost."""
        for seat in seats:
            entry = seat.entry.attempt
            if (
                entry
                and entry.recording
                and not entry.ended
                and seat.attempt
                and seat.attempt.preparing
            ):
                raise InputError(f"Seat {seat.number} is still being restored. Try again shortly.")

    def _check_idle(self, *seats: Seat) -> None:
        self._check_settled(seats)
        if any(seat.attempt and seat.attempt.running for seat in seats):
            raise InputError("End the exercise first: a crew cannot change in the middle of one.")

    def _hold(self, seat: Seat) -> None:
        attempt = seat.attempt
        if attempt is None or attempt.session is None or attempt.entry.ended:
            return
        away = [name for name in seat.crew if name not in self.present]
        if attempt.entry.frozen:
            attempt.session.frozen = tr("The instructor has frozen the well.")
        elif away:
            attempt.session.frozen = tr("Waiting for {names} to rejoin.", names=joined(", ", away))
        else:
            attempt.session.frozen = ""


def _claim(folder: Path) -> FileLock:
    shown = printable(str(folder))
    lock = FileLock(folder / PRIVATE / "lock", timeout=0, thread_local=False)
    try:
        for inner in (PRIVATE, RECORDINGS):
            (folder / inner).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(
            f"{shown}: another wellkick is hosting this class; stop it, or give another --folder"
        ) from None
    except OSError as error:
        raise InputError(
            f"{shown}: a class cannot be kept here: {error.strerror}; give another --folder"
        ) from None
    return lock
