"""The help that a run's log gives away, whatever its sitting says."""

from collections.abc import Sequence

from wellkick.control.actions import LogEntry
from wellkick.scenario import Scenario
from wellkick.scenario.sitting import HELP

_PANEL_OPENED = "The instructor's panel is open."  # all that a recording with no sitting tells


def help_used(scenario: Scenario, log: Sequence[LogEntry]) -> tuple[str, ...]:
    """The identifiers of the help that the sitting owns to, and of that which the log shows."""
    used = set(scenario.sitting.help_used if scenario.sitting else ())
    for event in (entry.event for entry in log if entry.event):
        if event.hold and event.hold.signal:
            used.add("automatic_choke")
        if event.procedure and event.procedure.name != "none":
            used.add("automatic_operator")
        if event.say == _PANEL_OPENED:
            used.add("instructor")
    return tuple(kind for kind in HELP if kind in used)
