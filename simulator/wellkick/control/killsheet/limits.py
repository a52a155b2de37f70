"""The kill sheet's limits. Each comes from the part of the open hole that sets it."""

import numpy as np

from wellkick.control.killsheet.column import circulating_depth
from wellkick.control.killsheet.open_hole import (
    ROCK,
    SHOE,
    WEAK_ZONE,
    OpenHole,
    WeakDepth,
    first_least,
)
from wellkick.control.killsheet.working import Working
from wellkick.language import tr
from wellkick.scenario import Scenario

_KINDS = {SHOE: tr("shoe"), WEAK_ZONE: tr("weak zone"), ROCK: tr("weak point")}
_MUDS = {"original_mud": tr("original mud"), "kill_mud": tr("kill mud")}


def work_limits(scenario: Scenario, page: Working, hole: OpenHole) -> None:
    room, rounded = page.room, hole.rounded_down()
    weak, weak_when_killed = (
        hole.point(first_least(rounded.allowances(room, page[mud])))
        for mud in ("original_mud", "kill_mud")
    )
    weakest = hole.point(first_least(hole.strengths))
    page.group = tr("Limits")
    page.add(
        "weak_depth",
        tr("Vertical depth of the {place}", place=kind_of(weak)),
        "length",
        weak.vertical_depth,
    )
    if room.density_down(weak.fracture_density) == room.density_down(weakest.fracture_density):
        weakest = weak
    else:
        label = tr("Fracture density of the {place}", place=kind_of(weak))
        _write_strength(scenario, page, "weak_strength", label, weak)
    _write_strength(scenario, page, "max_mud", tr("Maximum mud"), weakest)
    _write_maasp(page, "maasp", tr("MAASP"), "original_mud", weak)
    _write_maasp(page, "maasp_kill_mud", tr("MAASP with kill mud"), "kill_mud", weak_when_killed)
    if scenario.geometry.subsea:
        dynamic = page["maasp"] - page["choke_line_friction"]
        formula, sum_ = tr("MAASP - choke line friction"), "{maasp} - {choke_line_friction}"
    else:
        dynamic, formula, sum_ = (
            page["maasp"],
            tr("MAASP: a surface stack has no choke line loss"),
            "",
        )
    page.add("dynamic_maasp", tr("Dynamic MAASP"), "pressure", dynamic, formula, sum_)
    _remark(page, hole, weak, weakest)


def kind_of(point: WeakDepth) -> str:
    """What the point is, to follow "the"."""
    return _KINDS[point.name]


def place(page: Working, point: WeakDepth) -> str:
    """The point in words, to follow "the"."""
    if point.name == SHOE:
        return kind_of(point)
    return tr(
        "{place} at {depth} MD", place=kind_of(point), depth=page.room.show(point.depth, "length")
    )


def strokes_within_maasp(scenario: Scenario, page: Working, hole: OpenHole) -> float:
    """Strokes from the bit until the kill mud above some weak rock starts to lower MAASP."""
    room, geometry, bit = page.room, scenario.geometry, circulating_depth(scenario)
    allowed = hole.rounded_down().allowances(room, page["original_mud"])
    added = room.head(page["kill_mud"] - page["original_mud"], 1.0) * hole.levels
    # With the front at a point, the rock beyond it carries the kill mud that lies in between.
    beyond = np.minimum.accumulate((allowed - added)[::-1])[::-1] + added
    lowered = hole.depths[(beyond < page["maasp"] - room.pressure_step) & (hole.depths < bit)]
    front = lowered[-1] if len(lowered) else geometry.shoe_depth
    return float(round(geometry.volume(geometry.annulus, front, bit) / page["pump_output"]))


def _write_strength(
    scenario: Scenario, page: Working, key: str, label: str, point: WeakDepth
) -> None:
    room, formation = page.room, scenario.formation
    test = formation.leak_off if formation and point.name == SHOE else None
    formula = tr("fracture pressure as a density")
    sum_ = tr(
        "{density} for the {place}",
        density=room.show(point.fracture_density, "density"),
        place=place(page, point),
    )
    if test is not None:
        formula = tr(
            "test mud + leak-off pressure / ({constant} x depth of the shoe)",
            constant=room.constant,
        )
        mud, pressure = room.show(test.mud_density, "density"), room.show(test.pressure, "pressure")
        sum_ = f"{mud} + {pressure} / ({{g}} x {room.show(point.vertical_depth, 'length')})"
    strength = room.density_down(point.fracture_density)
    page.add(key, label, "density", strength, tr("{formula}, rounded down", formula=formula), sum_)


def _write_maasp(page: Working, key: str, label: str, mud: str, point: WeakDepth) -> None:
    room = page.room
    strength = room.density_down(point.fracture_density)
    term = tr("maximum mud") if strength == page["max_mud"] else tr("fracture density")
    density, depth = room.show(strength, "density"), room.show(point.vertical_depth, "length")
    page.add(
        key,
        label,
        "pressure",
        room.pressure_down(room.head(strength - page[mud], point.vertical_depth)),
        tr(
            "({term} - {muds}) x {constant} x depth of the {place}",
            term=term,
            muds=_MUDS[mud],
            constant=room.constant,
            place=place(page, point),
        ),
        f"({density} - {{{mud}}}) x {{g}} x {depth}",
    )


def _remark(page: Working, hole: OpenHole, weak: WeakDepth, weakest: WeakDepth) -> None:
    if page["maasp"] < 0:
        page.warnings.append(
            tr(
                "The original mud is over the maximum mud: its own weight breaks the "
                "{place}. Check both figures.",
                place=place(page, weakest),
            )
        )
    elif page["sicp"] > page["maasp"]:
        page.warnings.append(
            tr("SICP is over MAASP: the {place} may already have broken.", place=place(page, weak))
        )
    elif page.sidpp > page["maasp"]:  # gas in a climbing hole hides it from the casing gauge
        page.warnings.append(
            tr(
                "SIDPP is over MAASP: the {place} cannot stand the formation's pressure.",
                place=place(page, weak),
            )
        )
    if page["maasp_kill_mud"] < 0 and page["kill_mud"] > page["original_mud"]:
        page.warnings.append(
            tr(
                "The kill mud is over the maximum mud: it would break the {place}.",
                place=place(page, weakest),
            )
        )
    if weak.name == ROCK and weak.vertical_depth < hole.levels[0]:
        page.notes.append(
            tr(
                "The open hole climbs above the shoe, so MAASP is set by the {place}.",
                place=place(page, weak),
            )
        )
    if np.isinf(hole.strengths[0]):
        page.notes.append(
            tr("The limits cover only the weak zones: give formation.fracture or leak_off.")
        )
