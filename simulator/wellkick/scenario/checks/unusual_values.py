"""Warnings: values that are possible, but more likely a slip."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from wellkick.constants import GRAVITY
from wellkick.scenario.checks.base import Checks, Problems
from wellkick.scenario.checks.misread_wells import MisreadWell
from wellkick.scenario.checks.unusual_zones import ROCK_DENSITIES, UnusualZones
from wellkick.scenario.controls import FAULT_NEEDS
from wellkick.scenario.fields import Either, Measure, RockPressure
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.scenario.hydrostatics import nominal_pressure, static_pressure
from wellkick.scenario.keys import Key, kind_at
from wellkick.scenario.model import Scenario
from wellkick.scenario.problems import MOST_SHOWN, Problem
from wellkick.scenario.shapes import in_standard_shape
from wellkick.units import format_quantity

_EVENTS_DOUBTED = 200  # a longer script is a recording, whose values nobody typed
# Bounds of our own choosing, wide enough for any ordinary well.
_STRENGTHS = ("leak_off", "fracture", "profile")
_PROFILE_SHORTFALL = 30.0  # m
_STEEPEST_HEATING = 0.12  # K/m
_SHARPEST_DOGLEG = np.radians(45) / 30  # rad/m
_LEAST_UNDERBALANCE = 7e3  # Pa: about 1 psi
_RISER_LEAN = 0.005  # of its length lost to the vertical
_FIRST_INCLINATION = 10.0  # degrees
_LEAST_LOST = 1.0  # m by which a first station's vertical depth is short of its measured depth


def find_warnings(scenario: Scenario, raw: dict[str, Any]) -> list[Problem]:
    """Warnings about a valid scenario and the tables that it was read from."""
    typed = {**raw, "study": None, "events": raw.get("events", ())[:_EVENTS_DOUBTED]}
    doubts = dict(_unusual_values(typed, ()))
    checks = UnusualValues(scenario)
    for check in (
        *MisreadWell(scenario).checks(),
        checks.survey,
        checks.heat,
        checks.rock,
        checks.profile,
        *UnusualZones(scenario).checks(),
        checks.balance,
        checks.unused,
        checks.script,
        checks.conditions,
    ):
        for key, message in islice(check(), MOST_SHOWN):
            doubts.setdefault(key, message)
    return [Problem(*doubt) for doubt in doubts.items()]


def _unusual_values(node: Any, key: Key) -> Iterator[Problem]:
    node = in_standard_shape(key, node)
    if isinstance(node, str):
        kind = kind_at(key)
        if isinstance(kind, Measure | Either) and (doubt := kind.doubt(node)):
            yield Problem(key, doubt)
    elif isinstance(node, dict | list | tuple) and key != ("well", "survey"):
        for part, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _unusual_values(child, (*key, part))


class UnusualValues(Checks):
    """What can be simulated, but is probably not what was meant."""

    def survey(self) -> Problems:
        geometry, key = self.geometry, ("well", "survey")
        path, survey = geometry.trajectory, self.well.survey
        if not path or not survey:
            return
        last, total = geometry.stations[-1], geometry.total_depth
        first, shoe = geometry.stations[0], geometry.shoe_depth
        typed = [md for md, _ in geometry.depth_pairs.values()]
        tied = survey.positions or survey.tie_in_tvd or np.isclose(typed, first, atol=0.03).any()
        estimated = shoe < first - SAME_DEPTH and first - geometry.tvd(first) > _LEAST_LOST
        severity = path.doglegs / np.maximum(np.diff(path.depths), 3.0)
        if severity.max() > _SHARPEST_DOGLEG and total > 100:
            yield Problem(
                key,
                f"the well turns by over 45 degrees in 100 ft after "
                f"{self.show(path.depths[severity.argmax()])}",
            )
        elif path.tvd(geometry.bop_depth) < geometry.bop_depth * (1 - _RISER_LEAN):
            yield Problem(
                key, "the survey leans above the seabed, but the riser is taken as vertical"
            )
        elif tied and estimated and not np.isclose(typed, shoe).any():
            yield Problem(
                key,
                f"the survey starts at {self.show(first)}, below the shoe, whose vertical depth "
                f"is estimated, as {self.show(geometry.tvd(shoe))}; give the casing's tvd",
            )
        elif first > 0 and not tied and survey.stations[0][1] > _FIRST_INCLINATION:
            yield Problem(
                key,
                f"the survey starts at {self.show(geometry.stations[0])}, already inclined; "
                "an even build from the rig floor is assumed; give its vertical depth there "
                "in a TVD column or as tie_in_tvd",
            )
        elif last > 3 * total:
            yield Problem(
                key,
                f"the survey runs to {self.show(last)}, far past total depth; check its depth unit",
            )
        elif last < total - SAME_DEPTH - 0.5:
            yield Problem(
                key,
                f"the survey stops at {self.show(last)}; the last {self.show(total - last)} "
                f"are taken as straight",
            )

    def heat(self) -> Problems:
        geometry = self.geometry
        rise = geometry.temperature(geometry.total_depth) - geometry.temperature(geometry.bop_depth)
        rock = geometry.tvd(geometry.total_depth) - geometry.bop_depth
        if rise < -1 or rise > 40 + _STEEPEST_HEATING * rock:
            word = "colder" if rise < 0 else "far hotter"
            yield Problem(
                ("well", "bottom_temperature"),
                f"the bottom is {word} than the wellhead; check the unit",
            )

    def rock(self) -> Problems:
        formation, geometry = self.scenario.formation, self.geometry
        if formation is None:
            return
        shoe, bottom = geometry.tvd(geometry.shoe_depth), geometry.tvd(geometry.total_depth)
        written = self.scenario._formations[0] if self.scenario._formations else formation
        strength = next(key for key in _STRENGTHS if getattr(written, key) or key == "profile")
        for name, pressure, depth in (
            ("pressure" if written.pressure else "profile", formation.pressure, bottom),
            (strength, formation.fracture, shoe),
        ):
            density = (pressure or 0.0) / (GRAVITY * depth)
            if pressure and not ROCK_DENSITIES[0] <= density <= ROCK_DENSITIES[1]:
                yield Problem(
                    ("formation", name),
                    f"is equivalent to {self.show(density, 'density')} of mud, which is unusual",
                )
        if formation.fracture and formation.fracture < self.scenario.mud.density * GRAVITY * shoe:
            yield Problem(("formation", strength), "the mud's own weight breaks the shoe")

    def profile(self) -> Problems:
        formation, geometry, rock = self.scenario.formation, self.geometry, self.scenario.rock
        if formation is None or not formation.profile:
            return
        key = ("formation", "profile")
        for index, row in enumerate(formation.profile):
            level = row.tvd or geometry.tvd(row.depth)
            pore, fracture = (RockPressure.at(one, level) for one in (row.pressure, row.fracture))
            if pore and fracture and fracture < pore:
                yield Problem((*key, index), "the fracture pressure is under the pore pressure")
        depths = np.linspace(geometry.shoe_depth, geometry.total_depth, 200)
        places = depths if formation.profile[0].depth else geometry.tvd(depths)
        rows = [row.tvd or row.depth or 0.0 for row in formation.profile]
        if max(min(rows) - places.min(), places.max() - max(rows)) > _PROFILE_SHORTFALL:
            yield Problem(
                key,
                f"runs from {self.show(min(rows))} to {self.show(max(rows))}, short of the open "
                "hole; past its ends their equivalent densities are used",
            )
        if formation.pressure and not formation.zones:
            head = self.scenario.mud.density * GRAVITY * geometry.tvd(depths)
            excess = rock.pore_pressure(depths) - head
            if excess.max() > max(excess[-1], 0.0) + _LEAST_UNDERBALANCE:
                yield Problem(
                    (*key, 0),
                    f"the well is more underbalanced at {self.show(depths[excess.argmax()])} than "
                    "at total depth, but only the bottom of the hole flows; for a bed that flows "
                    "higher up, add formation.zones",
                )

    def balance(self) -> Problems:
        formation = self.scenario.formation
        if not formation or not formation.pressure or not formation.productivity:
            return
        nominal, static = nominal_pressure(self.scenario), static_pressure(self.scenario)
        if static + _LEAST_UNDERBALANCE < formation.pressure <= nominal * (1 + 1e-9):
            short = format_quantity(formation.pressure - static, "pressure", self.scenario.units)
            yield Problem(
                ("mud", "density"),
                "holds the formation at its surface weight, but heat lightens it and the still "
                f"well is {short} underbalanced; mud.thermal_expansion = 0 switches that off",
            )

    def unused(self) -> Problems:
        scenario, well = self.scenario, self.well
        if scenario.mud.base != "oil" and "oil_fraction" in scenario.mud.model_fields_set:
            yield Problem(("mud", "oil_fraction"), 'has no effect without base = "oil"')
        if scenario.rig.pump and not scenario.rig.pump.gives("efficiency"):
            yield Problem(("rig", "pump"), "has no efficiency, so 100 % is used; most have less")
        if scenario.start.state == "shut_in" and scenario.start.choke:
            yield Problem(("start", "choke"), "has no effect: a shut-in start closes the choke")
        for index, event in enumerate(scenario.events):
            part = FAULT_NEEDS.get(event.fault.kind) if event.fault else None
            if part and not getattr(well, part):
                yield Problem(("events", index, "fault"), f"has no effect without well.{part}")

    def conditions(self) -> Problems:
        for name, key in (("events", "when"), ("expect", "that")):
            for index, table in enumerate(getattr(self.scenario, name)):
                if (condition := getattr(table, key)) and condition.doubt:
                    yield Problem((name, index, key), condition.doubt)

    def script(self) -> Problems:
        duration = self.scenario.run.duration
        events = self.scenario.events
        late = [index for index, event in enumerate(events) if (event.at or 0) > duration]
        if late:
            yield Problem(
                ("events", late[0], "at"),
                f"is after the run ends, at {duration:g} s; lengthen run.duration",
            )
        for index, expectation in enumerate(self.scenario.expect):
            if any((part.time or 0) > duration for part in expectation.that.comparisons):
                yield Problem(
                    ("expect", index, "that"),
                    f"asks about a time after the run ends, at {duration:g} s",
                )
