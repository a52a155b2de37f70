"""Scenario files, read into a frozen and validated description in SI."""

from wellkick.scenario.conditions import Comparison, Condition
from wellkick.scenario.confinement import confined
from wellkick.scenario.events import Event, Expectation, Fault, Hold, Procedure, Trip, parse_setting
from wellkick.scenario.fields import Setting
from wellkick.scenario.formats import upgraded
from wellkick.scenario.geometry import Geometry, Section
from wellkick.scenario.loader import from_dict, load, loads, parse_action, shipped, with_overrides
from wellkick.scenario.model import Scenario
from wellkick.scenario.sitting import CrewMember, Sitting
from wellkick.scenario.writer import dump_event, dumps

__all__ = [
    "Comparison",
    "Condition",
    "CrewMember",
    "Event",
    "Expectation",
    "Fault",
    "Geometry",
    "Hold",
    "Procedure",
    "Scenario",
    "Section",
    "Setting",
    "Sitting",
    "Trip",
    "confined",
    "dump_event",
    "dumps",
    "from_dict",
    "load",
    "loads",
    "parse_action",
    "parse_setting",
    "shipped",
    "upgraded",
    "with_overrides",
]
