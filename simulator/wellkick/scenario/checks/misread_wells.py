"""Warnings about a well that may have been read otherwise than it was meant."""

from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise

from wellkick.errors import InputError
from wellkick.scenario.bores import CASED, OPEN, hangings, heavy_end_up, typed_capacities
from wellkick.scenario.checks.base import Checks, Problems
from wellkick.scenario.checks.impossible_wells import TYPED_DEPTH
from wellkick.scenario.geometry import LEAST_CLEARANCE, SAME_DEPTH
from wellkick.scenario.keys import key_text
from wellkick.scenario.nozzles import flow_area
from wellkick.scenario.parts import bore_for
from wellkick.scenario.problems import Problem
from wellkick.scenario.tubulars import casing_bore, pipe_bore
from wellkick.units.table import INCH

# Bounds of our own choosing.
_WEIGHTS_OF_A_SIZE = 1.07  # the widest bore of one size of casing, over the narrowest
_THINNEST_WALL = 1.05  # a casing's outside diameter over its bore
_SAME_SIZE = 0.03  # as a share, between two ways of giving one size
_TYPED_SIZE = 2e-4  # m
_ONLY_OUTSIDE = (9.625 * INCH, 13.375 * INCH, 18.625 * INCH)  # no listed casing has such a bore
_TOOL_JOINTS = 0.12  # the share by which they and rounding may change a capacity
_SURVEYS_AGREE = 0.002  # of the measured depth
_LONGEST_SLACK = 300.0  # m, beyond a fifth of the line's height


class MisreadWell(Checks):
    """Lists and sizes that could mean two things, or that disagree."""

    def checks(self) -> tuple[Callable[[], Problems], ...]:
        return (
            self.programme,
            self.nesting,
            self.bit,
            self.string,
            self.weights,
            self.nozzles,
            self.capacities,
            self.depths,
            self.lines,
        )

    def programme(self) -> Problems:
        wellhead = self.geometry.bop_depth
        for index, (top, guessed) in enumerate(hangings(self.well.casing, wellhead)):
            if guessed and top == wellhead:
                yield Problem(
                    ("well", "casing", index),
                    "has no top, and is read as a full string from the wellhead that hides the "
                    "casing outside it; say so with top = 0, or give a liner's top",
                )
            elif guessed:
                yield Problem(
                    ("well", "casing", index),
                    f"has no top, and is read as a liner from {self.show(top)}; give its top, "
                    "which is 0 for a full string from the wellhead",
                )

    def nesting(self) -> Problems:
        """Each casing must pass what was in the well before it, unless the two are one string."""
        casings = self.well.casing
        tops = [top for top, _ in hangings(casings, self.geometry.bop_depth)]
        for index, (above, casing) in enumerate(pairwise(casings), start=1):
            outside = [
                one.id
                for one, top in zip(casings[:index], tops, strict=False)
                if top < casing.to - SAME_DEPTH
            ]
            joined = abs(tops[index] - above.to) < SAME_DEPTH
            widest = above.id * _WEIGHTS_OF_A_SIZE if joined else min(outside, default=above.id)
            if (casing.id if joined else casing.od or casing.id * _THINNEST_WALL) > widest:
                yield Problem(
                    ("well", "casing", index, "id"),
                    f"with a bore of {self.show(casing.id, 'diameter')} this is wider than the "
                    f"casing above it lets pass, so it cannot have been run; check both sizes",
                )

    def bit(self) -> Problems:
        hole, bores = self.well.hole, self.geometry.bores
        if not hole or hole.enlarged or bores[-1].kind != OPEN:
            return
        tightest = min(bore.diameter for bore in bores if bore.kind == CASED)
        typed = all(
            casing.gives("id") or casing.weight for casing in self.well.casing
        ) and hole.gives("diameter")
        if hole.diameter > tightest * (1.0 if typed else _THINNEST_WALL) + LEAST_CLEARANCE:
            yield Problem(
                ("well", "hole", "diameter"),
                f"a bit of {self.show(hole.diameter, 'diameter')} is wider than the casing's bore "
                f"of {self.show(tightest, 'diameter')}, and cannot pass it; if the hole is "
                "under-reamed or washed out, add enlarged = true",
            )

    def string(self) -> Problems:
        well, geometry, key = self.well, self.geometry, ("well", "string")
        if heavy_end_up(well.string) and not well.string_order:
            read = "from the bit up" if geometry.parts[0].number else "from the top down"
            yield Problem(
                (*key, 0),
                f"the list looks upside down, with its heavy parts first, and is read {read}; "
                'settle it with string_order = "bottom_up" or "top_down"',
            )
        if well.string and not well.bit_depth and geometry.bit_depth < geometry.hole_depth:
            yield Problem(
                key,
                f"the lengths put the bit {self.show(geometry.hole_depth - geometry.bit_depth)} "
                "off bottom; leave one length out to reach bottom, or set bit_depth",
            )

    def weights(self) -> Problems:
        well = self.well
        for name, by_weight in (("casing", casing_bore), ("string", pipe_bore)):
            for index, part in enumerate(getattr(well, name)):
                if not part.weight or not part.od:
                    continue
                with suppress(InputError):  # an unknown weight beside a bore that is given
                    bore, listed = by_weight(part.od, part.weight)
                    shown = self.show(bore, "diameter")
                    if listed and abs(part.id / bore - 1) > _SAME_SIZE:
                        doubt = f"is not used, and means a bore of {shown}; check both"
                        yield Problem(("well", name, index, "weight"), doubt)
                    elif not listed and part.id == bore:
                        yield Problem(
                            ("well", name, index, "weight"),
                            f"is not a listed weight of this size, so a bore of {shown} is "
                            "estimated from the steel; check it, or give id",
                        )
        for index, casing in enumerate(well.casing):
            if not casing.od and any(abs(casing.id - size) < _TYPED_SIZE for size in _ONLY_OUTSIDE):
                yield Problem(
                    ("well", "casing", index, "id"),
                    "is the outside diameter of a usual casing; give its bore, or its size and "
                    "weight, as in '9 5/8\" 47#'",
                )

    def nozzles(self) -> Problems:
        area = flow_area(self.well.nozzles)
        if self.well.tfa and abs(area / self.well.tfa - 1) > _SAME_SIZE:
            yield Problem(
                ("well", "tfa"), f"is not used: the nozzles give {self.show(area, 'area')}"
            )

    def capacities(self) -> Problems:
        well = self.well
        for index, pipe in enumerate(well.string):
            key = ("well", "string", index)
            if pipe.capacity:
                yield from self._agree((*key, "capacity"), pipe.capacity, pipe.id, 0.0, "is used")
            for name, (bore, capacity) in typed_capacities(pipe, self.geometry.bores).items():
                if bore is None:
                    yield Problem((*key, name), "has no effect: the well has no such section")
                elif name != "riser_capacity" or self.scenario.rig.gives("riser_id"):
                    used = f"is used in {key_text(bore.key)}"
                    yield from self._agree((*key, name), capacity, bore.diameter, pipe.od, used)
        for index, casing in enumerate(well.casing):
            if casing.capacity:
                key = ("well", "casing", index)
                yield from self._agree(
                    (*key, "capacity"), casing.capacity, casing.id, 0.0, "is not used"
                )
        if well.hole and well.hole.capacity:
            hole = well.hole
            yield from self._agree(
                ("well", "hole", "capacity"), well.hole.capacity, hole.diameter, 0.0, "is not used"
            )

    def _agree(
        self, key: tuple[str | int, ...], capacity: float, bore: float, pipe: float, outcome: str
    ) -> Problems:
        share = (bore**2 - pipe**2) / bore_for(capacity) ** 2
        if abs(share - 1) > _TOOL_JOINTS:
            yield Problem(
                key,
                f"{outcome}, and the diameters give {self.show(capacity * share, 'capacity')}; "
                "check both",
            )

    def depths(self) -> Problems:
        geometry = self.geometry
        pairs = geometry.depth_pairs
        if geometry.trajectory:
            for key, (md, tvd) in pairs.items():
                if abs(geometry.tvd(md) - tvd) > _SURVEYS_AGREE * md + TYPED_DEPTH:
                    surveyed = self.show(geometry.tvd(md))
                    yield Problem(key, f"is not used: the survey gives {surveyed} there")
            return
        plumb = max((md for md, tvd in pairs.values() if md - tvd < TYPED_DEPTH), default=0.0)
        if (
            all(md <= plumb for md, _ in pairs.values())
            and plumb >= geometry.shoe_depth - SAME_DEPTH
        ):
            return
        places = {
            ("well", "casing", len(self.well.casing) - 1): geometry.shoe_depth,
            ("well", "hole"): geometry.total_depth,
        }
        for key, depth in places.items() if pairs else ():
            if depth > plumb and all(abs(depth - md) >= SAME_DEPTH for md, _ in pairs.values()):
                yield Problem(
                    key,
                    f"has no tvd, so {self.show(geometry.tvd(depth))} is taken from a straight "
                    "line through the other depths; give it",
                )

    def lines(self) -> Problems:
        longest = 1.2 * self.geometry.bop_depth + _LONGEST_SLACK
        for name in ("choke_line_length", "kill_line_length"):
            if (getattr(self.scenario.rig, name) or 0.0) > longest:
                yield Problem(
                    ("rig", name),
                    "is far longer than the way from the BOP; check it and water_depth",
                )
