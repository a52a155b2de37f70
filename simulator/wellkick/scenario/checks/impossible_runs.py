"""Errors in what is done with a well: its formation, start and events, and runs past the limits."""

import numpy as np

from wellkick import limits
from wellkick.scenario.checks.base import Problems
from wellkick.scenario.checks.impossible_wells import ImpossibleWell
from wellkick.scenario.derived import kick_room
from wellkick.scenario.events import Event
from wellkick.scenario.geometry import SAME_DEPTH
from wellkick.scenario.keys import Key, key_text
from wellkick.scenario.problems import Problem


class Impossible(ImpossibleWell):
    """What cannot be simulated, in the well or in its run."""

    def find(self) -> list[Problem]:
        """All the problems that can be told."""
        problems = [*self.run()] if self.knows("run") else []
        problems += self.pipes()
        if self.knows("rig", "well.water_depth", "well.air_gap"):
            problems += [*self.lines(), *self.slow_rates()]
        if not self.knows("well.casing"):
            return problems
        shape = [*self.casing()]
        if not self.knows("well.hole"):
            return problems + shape
        shape += [*self.survey(), *self.depth_pairs()]
        if not self.knows("well.string", "well.bit_depth"):
            return problems + shape
        lengths = [*self.string()]
        problems += [*shape, *lengths, *self.clearance(lengths_hold=not lengths)]
        if not shape and not lengths:
            problems += [*self.joints(), *self.formation()]
            if self.knows("start"):
                sound = not problems and self.knows("rig", "well.water_depth", "well.air_gap")
                problems += self.start(sound)
            problems += self.events()
        return problems

    def slow_rates(self) -> Problems:
        rates = [self.scenario.flow(row.rate) for row in self.scenario.killsheet.slow_rates]
        for index, rate in enumerate(rates):
            if any(np.isclose(rate, other, atol=0.0) for other in rates[:index]):
                yield Problem(
                    ("killsheet", "slow_rates", index, "rate"),
                    "is listed twice; keep the readings of the pump that will do the kill",
                )

    def _between(
        self, key: tuple[str | int, ...], depth: float | None, top: float, bottom: float, place: str
    ) -> Problems:
        if depth is not None and not top - SAME_DEPTH <= depth <= bottom + SAME_DEPTH:
            yield Problem(
                key,
                f"{self.show(depth)} is not {place}, from {self.show(top)} to {self.show(bottom)}",
            )

    def formation(self) -> Problems:
        formation, geometry = self.scenario.formation, self.geometry
        if formation is None:
            return
        open_hole = (geometry.shoe_depth, geometry.total_depth, "in the open hole")
        yield from self._between(("formation", "top"), formation.top, *open_hole)
        known = formation.pressure or any(row.pressure for row in formation.profile)
        for index, bed in enumerate(formation.zones):
            key = ("formation", "zones", index)
            yield from self._between((*key, "top"), bed.top, *open_hole)
            if (bed.bottom or geometry.total_depth) <= bed.top:
                yield Problem((*key, "bottom"), f"must be below the top, at {self.show(bed.top)}")
            if bed.pressure is None and not known:
                yield Problem((*key, "pressure"), 'is missing; expected one such as "11.2 ppg"')
        for index, zone in enumerate(formation.weak_zones):
            yield from self._between(
                ("formation", "weak_zones", index, "depth"), zone.depth, *open_hole
            )

    def start(self, sound: bool) -> Problems:
        start, geometry = self.scenario.start, self.geometry
        total = geometry.total_depth
        if start.state == "circulating" and start.pump is None:
            yield Problem(
                ("start", "pump"), 'is missing; a circulating start needs a rate such as "60 spm"'
            )
        if start.state != "circulating" and start.pump and start.pump.value:
            yield Problem(
                ("start", "pump"), 'needs state = "circulating"; or start the pump with an event'
            )
        shoe = geometry.shoe_depth
        yield from self._between(
            ("start", "hole_depth"), start.hole_depth, shoe, total, "in the open hole"
        )
        yield from self._between(
            ("start", "kick_depth"), start.kick_depth, 0.0, total, "in the well"
        )
        fraction = start.kick_fraction if "kick_fraction" in start.model_fields_set else 1.0
        room = kick_room(self.scenario) * fraction
        if sound and start.kick > room * (1 + 1e-9):
            yield Problem(
                ("start", "kick"),
                f"{self.show(start.kick, 'volume')} does not fit: at a kick_fraction of "
                f"{fraction:g} the well holds {self.show(room, 'volume')}",
            )

    def events(self) -> Problems:
        geometry, events = self.geometry, self.scenario.events
        moves = any(event.trip or {"pipe_speed", "drill"} & set(event.set) for event in events)
        deepest = max(geometry.string_length, geometry.total_depth if moves else 0.0)
        for index, event in enumerate(events):
            if event.fault:
                key = ("events", index, "fault", "depth")
                yield from self._between(key, event.fault.depth, 0.0, deepest, "on the string")
            if event.trip:
                yield from self.trip(event, ("events", index))

    def trip(self, event: Event, at: Key = ()) -> Problems:
        """A trip needs a string, and a depth that the string can reach."""
        geometry, key = self.geometry, (*at, "trip", "to")
        if event.trip is None:
            return
        if not geometry.parts:
            yield Problem((*at, "trip"), "needs a drill string; add well.string")
            return
        yield from self._between(key, event.trip.to, 0.0, geometry.total_depth, "in the hole")
        spot = geometry.tight_spot()
        if spot and spot[0] + SAME_DEPTH < event.trip.to <= geometry.total_depth + SAME_DEPTH:
            depth, part, bore = spot
            yield Problem(
                key,
                f"the {self.show(part.od, 'diameter')} pipe of well.string.{part.number} does not "
                f"fit the {self.show(bore.diameter, 'diameter')} bore of {key_text(bore.key)}; "
                f"stop the bit at {self.show(depth)} or above",
            )

    def run(self) -> Problems:
        run = self.scenario.run
        cells = run.refine * limits.CELLS_PER_REFINE
        profiles = run.duration / (run.profile_interval or np.inf)
        for name, count, noun, limit, mend in (
            ("refine", cells, "cells", limits.CELLS, "lower it"),
            ("sample", run.duration / run.sample, "samples", limits.SAMPLES, "sample less often"),
            ("step", run.duration / (run.step or 1.0), "steps", limits.STEPS, "lengthen it"),
            ("profile_interval", cells * profiles, "rows", limits.PROFILE_ROWS, "lengthen it"),
        ):
            if count > limit:
                yield Problem(
                    ("run", name),
                    f"gives about {count:,.0f} {noun}; the limit is {limit:,}, so {mend}",
                )
