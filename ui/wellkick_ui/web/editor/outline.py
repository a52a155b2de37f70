"""What the forms hold, from the scenario's schema, and the tab on which each key is found.

A key that is new in the schema shows by itself, folded away in its table's section.
"""

from typing import Any, NamedTuple

from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.events import CONTROL_KINDS, Event
from wellkick.scenario.fields import PRESSURE, Kind
from wellkick.scenario.keys import Key, is_list, kind_of, table_at, table_of
from wellkick.scenario.schema import meaning
from wellkick.scenario.signals import HELD_SIGNALS

# Kept in the file as they are, and changed only on the Text tab.
UNSHOWN = ("format", "study", "sitting", "events.sheet", "events.stand", "events.by")
_BY_UPLOAD = ("well.survey.stations", "well.survey.positions")


class KeyEntry(NamedTuple):
    """One key of a table."""

    key: Key
    meaning: str = ""
    kind: Kind | None = None
    default: Any = None  # in SI
    is_table: bool = False
    is_list: bool = False
    required: bool = False

    @property
    def name(self) -> str:
        return str(self.key[-1])


class FormPanel(NamedTuple):
    """A panel. It shows `names` of a table; with `rest`, also those that no other panel shows."""

    title: str
    table: Key
    names: str = ""
    rest: bool = False
    advice: str = ""


TABS = {
    "Well": (
        FormPanel(
            "Site",
            ("well",),
            "water_depth air_gap",
            advice="Depths are measured from the rig floor. A bare number takes the unit beside "
            "it; to use another, type it too, as in 2750 m. A figure in grey is the default.",
        ),
        FormPanel("Casing", ("well",), "casing"),
        FormPanel("Open hole", ("well",), "hole"),
        FormPanel("Drill string", ("well",), "string"),
        FormPanel("Survey", ("well",), "survey"),
        FormPanel(
            "Bit and temperatures", ("well",), "nozzles float_valve bottom_temperature", True
        ),
    ),
    "Mud": (FormPanel("Mud", ("mud",), "density base plastic_viscosity yield_point", True),),
    "Rock": (
        FormPanel(
            "Formation",
            ("formation",),
            "pressure fracture fluid productivity top",
            True,
            "Give each pressure as a mud weight, a gradient or a pressure: 11 ppg, 0.57 psi/ft or "
            "4600 psi. With nothing given here, nothing flows in and nothing is lost.",
        ),
        FormPanel("Pressure profile", ("formation",), "profile"),
        FormPanel("Permeable beds", ("formation",), "zones"),
        FormPanel("Weak zones", ("formation",), "weak_zones"),
        FormPanel("Gas", ("gas",), "kind gravity", True),
    ),
    "Rig": (
        FormPanel("Rig", ("rig",), "pump_output choke_size choke_line_id kill_line_id", True),
        FormPanel(
            "Kill sheet",
            ("killsheet",),
            "slow_rate slow_pressure",
            True,
            "Readings that are left out come from the simulation.",
        ),
    ),
    "Exercise": (
        FormPanel("What the trainee sees", (), "title difficulty units description briefing", True),
        FormPanel(
            "At the start",
            ("start",),
            "state kick pump hole_depth",
            True,
            "For a kill, start shut in with a kick. For a kick while drilling, start circulating "
            "just above the zone's top (on the Rock tab), and add an event that starts drilling.",
        ),
        FormPanel("Marking", ("grading",), "pass_mark shut_in_time steps", True),
        FormPanel("Physics", ("model",), "physics", True),
    ),
    "Events": (
        FormPanel(
            "Events",
            (),
            "events",
            advice="Faults, messages and changes of the formation happen to the trainee. The "
            "automatic operator's procedure is the model answer: the trial run carries it out, "
            "and the trainee is coached and marked by it.",
        ),
        FormPanel("Length of the trial run", ("run",), "duration", True),
        FormPanel("Checks on the trial run", (), "expect"),
    ),
}
# The keys of the inner tables that are not folded away. Tables not named here show all of theirs.
COMMON = {
    "well.casing": "to id top",
    "well.hole": "to diameter",
    "well.string": "length od id",
    "well.survey": "file unit well",
    "formation.zones": "top bottom pressure fluid",
    "formation.weak_zones": "depth fracture",
    "formation.profile": "tvd pressure fracture",
    "events.fault": "kind severity",
}
_SECTIONS = [(tab, section) for tab, sections in TABS.items() for section in sections]


def path_of(key: Key) -> str:
    """A key without its places in lists, such as `well.casing.to`."""
    return ".".join(part for part in key if isinstance(part, str))


def entries(table: Key) -> list[KeyEntry]:
    """The keys that a table may have, apart from those that no form shows."""
    if path_of(table) == "events.set":
        return [KeyEntry((*table, n), one.meaning, CONTROL_KINDS[n]) for n, one in CONTROLS.items()]
    if path_of(table) == "events.hold":
        return [KeyEntry((*table, name), "", PRESSURE) for name in HELD_SIGNALS]
    model = table_at(table)
    return [
        KeyEntry(
            (*table, name),
            meaning(field),
            kind_of(field),
            None if field.is_required() or field.default_factory else field.default,
            table_of(field) is not None or (model is Event and name in ("set", "hold")),
            is_list(field),
            field.is_required(),
        )
        for name, field in (model.model_fields if model else {}).items()
        if path_of((*table, name)) not in (*UNSHOWN, *_BY_UPLOAD)
    ]


def unlisted(table: Key, raw: Any) -> list[KeyEntry]:
    """Keys that a file has and the schema lacks: other names for a key, or mistakes."""
    known = {one.name for one in entries(table)}
    if table_at(table) is Event:
        known |= {one.name for name in ("procedure", "fault") for one in entries((*table, name))}
        known -= {"name", "kind"}
    return [
        KeyEntry((*table, name))
        for name in (raw if isinstance(raw, dict) else ())
        if name not in known and path_of((*table, name)) not in (*UNSHOWN, *_BY_UPLOAD)
    ]


def elsewhere(section: FormPanel) -> set[str]:
    """The names in a section's table that other sections show."""
    others = [one for _, one in _SECTIONS if one is not section]
    beside = {name for one in others if one.table == section.table for name in one.names.split()}
    return beside | {str(one.table[0]) for one in others if one.table and not section.table}


def tab_of(key: Key) -> str | None:
    """The tab whose forms hold a key, if any does."""
    if not key or any(f"{path_of(key)}.".startswith(f"{path}.") for path in UNSHOWN):
        return None
    homes = [(tab, one) for tab, one in _SECTIONS if key[: len(one.table)] == one.table]
    named = [tab for tab, one in homes if not one.table and key[0] in one.names.split()]
    return (named or [tab for tab, one in homes if one.table] or ["Exercise"])[0]
