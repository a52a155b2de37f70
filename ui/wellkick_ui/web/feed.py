"""What one trainee's console is sent: a wait, its own view of its well, or its debrief."""

from concurrent.futures import Future
from weakref import WeakKeyDictionary

from wellkick.language import joined, local, speaking, tr
from wellkick.training.attempt import Attempt
from wellkick.training.classroom import Classroom, Seat
from wellkick.training.terms import Role
from wellkick.training.viewer import Viewer
from wellkick.training.wire import ViewWriter
from wellkick_ui.debriefing import Debrief, debrief_of
from wellkick_ui.protocol import Debriefed, News, Update, Waiting

ROLE_NAMES = {Role.driller: tr("driller"), Role.supervisor: tr("supervisor")}

_DEBRIEFS: "WeakKeyDictionary[Attempt, Future[Debrief]]" = WeakKeyDictionary()


class Feed:
    """For one connection. It gives nothing twice."""

    def __init__(self, classroom: Classroom, name: str, language: str) -> None:
        self._classroom, self._name, self._language = classroom, name, language
        self._watched: tuple[Attempt, Viewer, ViewWriter] | None = None
        self._last: object = None

    def news(self) -> str | None:
        """The next message, if there is anything to tell."""
        seat = self._classroom.seat_of(self._name)
        if seat is None:
            return None
        attempt = seat.attempt
        if attempt and attempt.running:
            news = self._update(attempt)
        elif attempt and attempt.mark and attempt.mark.done() and attempt.entry.debriefed:
            news = self._debrief(attempt)
        else:
            news = self._waiting(seat)
        with speaking(self._language):
            return news.model_dump_json() if news else None

    def _update(self, attempt: Attempt) -> News | None:
        if self._watched is None or self._watched[0] is not attempt:
            self._watched = (attempt, Viewer(attempt.posts[self._name]), ViewWriter(self._language))
        _, viewer, writer = self._watched
        changes, self._last = writer.changes(viewer.view()), None
        return Update(attempt=attempt.entry.key, changes=changes) if changes else None

    def _debrief(self, attempt: Attempt) -> News | None:
        """At once, and in practice again when the automatic operator's run is ready."""
        result, session = attempt.result, attempt.session
        assert result is not None and session is not None
        if attempt not in _DEBRIEFS:
            work = self._classroom.worker.submit
            _DEBRIEFS[attempt] = work(debrief_of, result, session.system, session.revealing)
        if not _DEBRIEFS[attempt].done():
            return None
        ideal = attempt.ideal() if session.revealing else None
        compared = ideal.result() if ideal and ideal.done() else None
        if self._is_old((attempt.entry.key, compared is None)):
            return None
        debrief = _DEBRIEFS[attempt].result().beside(compared)
        return Debriefed.model_construct(attempt=attempt.entry.key, debrief=debrief)

    def _waiting(self, seat: Seat) -> News | None:
        attempt, self._watched = seat.attempt, None
        if attempt is None:
            heading = tr("You have joined the class")
            words = tr("The instructor will give out an exercise.")
        elif attempt.preparing:
            heading = tr("Setting up the well")
            words = f"{attempt.progress:.0%}" if attempt.progress else ""
        elif attempt.session is None:
            heading = tr("That did not work")
            words = tr("The instructor's station says why.")
        else:
            heading = tr("The exercise is over")
            words = tr("Your run is kept, and the instructor will debrief you.")
        crew = [
            name + (" (" + ROLE_NAMES[role] + ")" if role in ROLE_NAMES else "")
            for name, role in seat.crew.items()
        ]
        notice = seat.notice and tr("Instructor") + ": " + seat.notice
        words = joined("\n\n", filter(None, (joined(", ", crew), words, notice)))
        if self._is_old((heading, words)):
            return None
        return Waiting(heading=local(heading, self._language), words=local(words, self._language))

    def _is_old(self, news: object) -> bool:
        last, self._last = self._last, news
        return news == last
