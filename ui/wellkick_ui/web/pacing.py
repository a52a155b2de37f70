"""Shares the host's one thread among the wells, with a turn at once for any that was touched."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from wellkick.training.classroom import Classroom, Seat

_SMOOTH = 0.05  # s between a well's turns, which is its step at real time
_A_SEAT = 0.005  # s added for each in a large class: a turn costs much the same however long
_LONGEST_WAIT = 0.2  # s, short of the most time that a session's clock makes up
_WATCHED_FOR = 1.0  # s after an order, for which a well keeps the smooth pace
_BUDGET = 0.015  # s of physics in a turn; a host that is too slow falls behind its speed instead

_log = logging.getLogger(__name__)


@dataclass
class _Turn:
    last: float
    due: float
    touched: float = float("-inf")
    urgent: bool = False


class Pacer:
    """`shown` is called after each turn of a seat, for its consoles to be brought up to date."""

    def __init__(self, classroom: Classroom, shown: Callable[[Seat], None]) -> None:
        self._classroom, self._shown = classroom, shown
        self._turns: dict[Seat, _Turn] = {}
        self._roused = asyncio.Event()

    def touch(self, seat: Seat) -> None:
        """An order has been given: run the well as soon as a step can show its effect."""
        session, now = seat.attempt and seat.attempt.session, time.monotonic()
        if session and (turn := self._turns.get(seat)):
            one_step = session.sim.step / session.clock.speed
            turn.due, turn.touched = min(turn.due, turn.last + one_step), now
            turn.urgent = True
            self._roused.set()
        self._shown(seat)

    async def run(self) -> None:
        while True:
            now, seats = time.monotonic(), self._classroom.seats.values()
            self._turns = {seat: self._turns.get(seat) or _Turn(now, now) for seat in seats}
            due = [(seat, turn) for seat, turn in self._turns.items() if turn.due <= now]
            if due:
                self._take(*min(due, key=lambda pair: (not pair[1].urgent, pair[1].due)), now)
                await asyncio.sleep(0)
                continue
            self._roused.clear()
            wait = min((turn.due - now for turn in self._turns.values()), default=_SMOOTH)
            with suppress(TimeoutError):
                async with asyncio.timeout(min(wait, _SMOOTH)):
                    await self._roused.wait()

    def _take(self, seat: Seat, turn: _Turn, now: float) -> None:
        attempt = seat.attempt
        try:
            self._classroom.tick(seat, now - turn.last, _BUDGET)
        except Exception as error:  # one well's fault must not stop the class
            _log.exception("Seat %s has stopped.", seat.number)
            if attempt:
                attempt.session, attempt.problem = None, f"{type(error).__name__}: {error}"
        period = min(max(_A_SEAT * len(self._turns), _SMOOTH), _LONGEST_WAIT)
        if now < turn.touched + _WATCHED_FOR:
            period = _SMOOTH
        turn.last, turn.urgent = now, False
        turn.due = now if attempt and attempt.preparing else now + period
        self._shown(seat)
