"""Errors in a well's shape: casing, string, survey and lines that cannot exist."""

from collections.abc import Collection

import numpy as np

from wellkick.scenario.bores import RISER
from wellkick.scenario.checks.base import Checks, Problems
from wellkick.scenario.fittings import ToolJoint
from wellkick.scenario.geometry import LEAST_CLEARANCE, SAME_DEPTH
from wellkick.scenario.keys import Key, key_text, split_key
from wellkick.scenario.model import Scenario
from wellkick.scenario.parts import bore_for
from wellkick.scenario.problems import Problem

SURVEY_SHORTFALL = 45.0  # m: the sensor sits a stand or so behind the bit
HIGHEST_FLOOR = 30.0  # m: a report may start its casing this far below the rig floor or BOP
TYPED_DEPTH = 0.5  # m: depths are typed to the nearest metre or foot
TYPED_DIAMETER = 1e-3  # m
SHORTEST_LINE = 0.95  # of the BOP's depth: the outlet is up the stack, the choke under the floor
LONGEST_BIT = 3.0  # m, with a stabiliser
SHARPEST_TURN = np.radians(170)  # between stations; at 180 degrees the arc is not defined


class ImpossibleWell(Checks):
    """What cannot be built. Checks that need one of the `unknown` keys are left out."""

    def __init__(self, scenario: Scenario, unknown: Collection[Key] = ()) -> None:
        super().__init__(scenario)
        self.unknown = unknown

    def knows(self, *names: str) -> bool:
        """Whether these keys, and all within them, were read as they were meant."""
        keys = map(split_key, names)
        return not any(key[: len(bad)] == bad[: len(key)] for key in keys for bad in self.unknown)

    def casing(self) -> Problems:
        casings, geometry = self.well.casing, self.geometry
        if casings[0].to < geometry.bop_depth + SAME_DEPTH:
            yield Problem(
                ("well", "casing", 0, "to"),
                f"the shoe at {self.show(casings[0].to)} must be below the seabed at "
                f"{self.show(geometry.bop_depth)} (water_depth and air_gap); depths are from "
                f"the rig floor",
            )
        if (casings[0].top or 0.0) > geometry.bop_depth + HIGHEST_FLOOR:
            yield Problem(
                ("well", "casing", 0, "top"),
                "only a liner has a top below the wellhead; list the casing that it hangs in first",
            )
        shoe = casings[0].to
        for index, casing in enumerate(casings[1:], start=1):
            key = ("well", "casing", index)
            tie_back = (
                casing.top is not None
                and casing.top < casing.to
                and any(casing.id < outer.id for outer in casings[:index])
            )
            if casing.to < shoe + SAME_DEPTH and not tie_back:
                yield Problem(
                    (*key, "to"),
                    f"must be below the shoe above it, at {self.show(shoe)}; list the "
                    f"casing top down",
                )
            if casing.top is not None and casing.top > shoe:
                yield Problem(
                    (*key, "top"),
                    f"must be inside the casing above, from {self.show(geometry.bop_depth)} to "
                    f"{self.show(shoe)}",
                )
            shoe = max(shoe, casing.to)
        if geometry.shoe_depth > geometry.total_depth:
            yield Problem(
                ("well", "casing", len(casings) - 1, "to"),
                f"the shoe at {self.show(geometry.shoe_depth)} is below total depth, "
                f"{self.show(geometry.total_depth)} (well.hole.to)",
            )

    def string(self) -> Problems:
        pipes, geometry = self.well.string, self.geometry
        if not pipes:
            for name in ("bit_depth", "nozzles", "float_valve"):
                if getattr(self.well, name):
                    yield Problem(("well", name), "needs a drill string; add well.string")
            return
        free = sum(pipe.length is None for pipe in pipes)
        stated, bit = sum(pipe.length or 0.0 for pipe in pipes), geometry.string_length
        key = ("well", "bit_depth" if self.well.bit_depth else "string")
        if free > 1:
            yield Problem(
                ("well", "string"), f"{free} parts have no length; only one can take up the rest"
            )
        elif bit > geometry.total_depth:
            yield Problem(
                key,
                f"the bit at {self.show(bit)} is below total depth, "
                f"{self.show(geometry.total_depth)}",
            )
        elif bit < geometry.bop_depth + SAME_DEPTH:
            yield Problem(
                key,
                f"the bit at {self.show(bit)} must be below the BOP at "
                f"{self.show(geometry.bop_depth)}",
            )
        elif stated > bit - SAME_DEPTH if free else abs(stated - bit) > 2 * SAME_DEPTH:
            yield Problem(
                ("well", "string"),
                f"the lengths add up to {self.show(stated)}, but the bit is at {self.show(bit)}; "
                "one part without a length takes up what the others leave",
            )

    def pipes(self) -> Problems:
        for index, casing in enumerate(self.well.casing):
            if casing.od and casing.id >= casing.od:
                od = self.show(casing.od, "diameter")
                yield Problem(("well", "casing", index, "id"), f"must be less than the od, {od}")
        for index, pipe in enumerate(self.well.string):
            od = self.show(pipe.od, "diameter")
            if pipe.capacity and bore_for(pipe.capacity) >= pipe.od:
                yield Problem(
                    ("well", "string", index, "capacity"),
                    f"is more than pipe with an od of {od} can hold; check its unit",
                )
            elif pipe.id >= pipe.od:
                yield Problem(("well", "string", index, "id"), f"must be less than the od, {od}")
            if isinstance(joint := pipe.tool_joint, ToolJoint):
                key = ("well", "string", index, "tool_joint")
                if joint.od and joint.od < pipe.od - TYPED_DIAMETER:
                    yield Problem((*key, "od"), f"must be at least the pipe's od, {od}")
                if joint.id and joint.id >= pipe.od:
                    yield Problem((*key, "id"), f"must be less than the pipe's od, {od}")

    def joints(self) -> Problems:
        for _, bottom, part in self.geometry.placed(self.geometry.total_depth):
            joint = self.well.string[part.number].tool_joint
            bore = min(one.diameter for one in self.geometry.bores if one.top < bottom)
            if isinstance(joint, ToolJoint) and (joint.od or 0.0) > bore - LEAST_CLEARANCE:
                yield Problem(
                    ("well", "string", part.number, "tool_joint", "od"),
                    f"must be less than the bore that it passes, {self.show(bore, 'diameter')}",
                )

    def survey(self) -> Problems:
        geometry, key = self.geometry, ("well", "survey")
        if not geometry.trajectory:
            return
        last, total = geometry.stations[-1], geometry.total_depth
        if total - last > min(SURVEY_SHORTFALL, 0.02 * total):
            yield Problem(
                key,
                f"the survey stops at {self.show(last)}, short of total depth, {self.show(total)}; "
                "add stations, or check its depth unit",
            )
        elif geometry.trajectory.doglegs.max() > SHARPEST_TURN:
            depth = geometry.trajectory.depths[geometry.trajectory.doglegs.argmax()]
            yield Problem(key, f"the well turns back on itself after {self.show(depth)}")
        elif total > geometry.bop_depth:
            depths = [md for md in geometry.stations if geometry.bop_depth + 1 < md < total]
            if geometry.tvd([*depths, total]).min() < geometry.bop_depth + SAME_DEPTH:
                yield Problem(
                    key,
                    "the well does not stay below its wellhead; inclination is measured from "
                    "the vertical",
                )

    def depth_pairs(self) -> Problems:
        """No stretch of hole can fall or rise by more than its length."""
        geometry = self.geometry
        above = level = geometry.bop_depth
        for key, (md, tvd) in geometry.depth_pairs.items():
            if md <= geometry.bop_depth and abs(md - tvd) < TYPED_DEPTH:
                continue
            if abs(tvd - level) > md - above + TYPED_DEPTH or tvd < geometry.bop_depth + SAME_DEPTH:
                yield Problem(
                    key,
                    f"{self.show(tvd)} cannot be reached at a measured depth of {self.show(md)}, "
                    f"from {self.show(level)} at {self.show(above)}; both depths are from the "
                    "rig floor, and the vertical one is the smaller",
                )
                return
            above, level = md, tvd
        if geometry.tvd(geometry.total_depth) < geometry.bop_depth + SAME_DEPTH < above:
            yield Problem(("well", "hole"), "the path climbs above the wellhead; give its tvd")

    def lines(self) -> Problems:
        depth = self.geometry.bop_depth
        for name in ("choke_line_length", "kill_line_length"):
            length = getattr(self.scenario.rig, name)
            if length and length < depth * SHORTEST_LINE:
                yield Problem(
                    ("rig", name),
                    f"{self.show(length)} does not reach the BOP, {self.show(depth)} below the rig "
                    "floor (water_depth and air_gap)",
                )

    def clearance(self, lengths_hold: bool) -> Problems:
        """Each part of the string must fit everything that it has been run through."""
        geometry = self.geometry
        bores = [
            bore for bore in geometry.bores if bore.kind != RISER or self.knows("rig.riser_id")
        ]
        placed = geometry.placed(geometry.string_length)
        for _, bottom, part in placed if lengths_hold else placed[-1:]:
            passed = [
                bore
                for bore in bores
                if min(bore.top, geometry.total_depth - SAME_DEPTH) < bottom - SAME_DEPTH / 2
            ]
            tightest = min(passed, key=lambda bore: bore.diameter, default=None)
            if tightest and part.od > tightest.diameter - LEAST_CLEARANCE:
                yield Problem(
                    ("well", "string", part.number, "od"),
                    f"{self.show(part.od, 'diameter')} pipe does not fit the "
                    f"{self.show(tightest.diameter, 'diameter')} bore of {key_text(tightest.key)}"
                    + "; if it is the bit or a stabiliser, leave it out"
                    * (part.length < LONGEST_BIT),
                )
