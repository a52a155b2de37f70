"""The message list: what the simulation has logged, with the console's own notices."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from wellkick.control.message import Worded
from wellkick.language import sentence, tr
from wellkick.results import LogEntry
from wellkick.scenario.sitting import INSTRUCTOR

Tone = Literal["plain", "speech", "warning"]

_TONES: dict[str, Tone] = {
    "say": "speech",
    "procedure": "plain",
    "stop": "plain",
    "fault": "warning",
    "clear": "plain",
    "warning": "warning",
}
_HEADINGS = {"fault": tr("Fault"), "procedure": tr("Automatic operator")}
_REFUSAL_SHOWN = 60.0  # s, unless a control is moved first
_MOST_KEPT = 500  # the panel shows six, and the log has all but the console's own
_NOT_ON_A_RIG = ("fault", "clear", "warning")


class Notice(NamedTuple):
    """One line. A `secret` one tells what no gauge would, and is kept from an assessment."""

    time: float
    text: str
    tone: Tone = "plain"
    secret: bool = False
    source: str = "console"
    by: str | None = None


def refusal(log: Sequence[LogEntry], now: float) -> str:
    """What the rig has just been unable to do."""
    for entry in reversed(log):
        if entry.kind == "set" or now - entry.time > _REFUSAL_SHOWN:
            break
        if entry.kind == "warning" and entry.source == "rig":
            return entry.text
    return ""


class Messages:
    """Oldest first."""

    def __init__(self) -> None:
        self.all: list[Notice] = []
        self.revision = 0
        self._entries_read = 0

    def add(self, message: Notice) -> None:
        self.revision += 1
        if self.all and self.all[-1].text == message.text:
            self.all.pop()
        self.all.append(message)
        del self.all[:-_MOST_KEPT]

    def follow(self, log: Sequence[LogEntry]) -> None:
        for entry in log[self._entries_read :]:
            procedure = entry.event.procedure if entry.event else None
            handed_back = entry.kind == "procedure" and procedure and procedure.name == "none"
            if entry.kind in _TONES and not handed_back:
                secret = entry.kind in _NOT_ON_A_RIG and entry.source != "rig"
                text = entry.text if isinstance(entry.text, Worded) else sentence(entry.text)
                if entry.kind in _HEADINGS:
                    text = _HEADINGS[entry.kind] + ": " + entry.text
                if entry.kind == "say" and entry.by == INSTRUCTOR:
                    text = tr("Instructor") + ": " + entry.text
                tone = _TONES[entry.kind]
                self.add(Notice(entry.time, text, tone, secret, entry.source, entry.by))
        self._entries_read = len(log)

    def go_back(self, time: float) -> None:
        """Keep the notices from before `time`; the log is read afresh."""
        self.all = [m for m in self.all if m.source == "console" and m.time <= time]
        self.revision += 1
        self._entries_read = 0

    def latest(self, count: int, secrets: bool, instructors: bool) -> list[Notice]:
        """Newest first. What the instructor does to the well is for the instructor's eyes."""
        shown = (
            message
            for message in self.all
            if not message.secret or (instructors if message.by == INSTRUCTOR else secrets)
        )
        return sorted(shown, key=lambda message: message.time)[::-1][:count]
