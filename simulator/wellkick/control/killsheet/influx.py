"""The kill sheet's account of the kick: its size and kind, the tolerance, the bleed steps."""

import math

from wellkick.constants import ATMOSPHERE
from wellkick.control.killsheet.classroom import GAS_GRADIENT
from wellkick.control.killsheet.column import length_filled, vertical_depth
from wellkick.control.killsheet.sheet import BleedStep
from wellkick.control.killsheet.tolerance import WeakPoint, largest_bubble
from wellkick.control.killsheet.working import Working
from wellkick.scenario import Scenario

# The usual reading of an influx gradient: gas below 0.2 psi/ft, water above 0.4 psi/ft.
_HEAVIEST_GAS = 2 * GAS_GRADIENT
_LIGHTEST_WATER = 4 * GAS_GRADIENT
_LEAST_HEIGHT = 10.0  # m: a lower influx moves the casing gauge too little to give a gradient
_GAUGE_DOUBT = 2e5  # Pa, about 30 psi: our allowance for two gauges that should agree
_MOST_BLEED_STEPS = 60


def work_influx(scenario: Scenario, page: Working) -> None:
    if page["pit_gain"] <= 0:
        return
    page.group = "Influx"
    bottom = scenario.geometry.total_depth
    length = length_filled(reversed(scenario.geometry.annulus), page["pit_gain"])
    formula = "the annulus that the pit gain fills, from the bottom up"
    page.add("influx_length", "Length", "length", length, formula)
    height = vertical_depth(scenario, bottom) - vertical_depth(scenario, bottom - length)
    page.add("influx_height", "Height", "length", height, "the vertical part of that length")
    if page["sidpp"] - page["sicp"] > _GAUGE_DOUBT:
        page.notes.append(
            "SICP is under SIDPP, which an influx lighter than the mud cannot do. "
            "Check for swapped or faulty gauges, and for losses."
        )
        return
    if height < _LEAST_HEIGHT:
        page.notes.append("The influx has almost no height, so the pressures cannot tell its kind.")
        return
    mud_gradient = page.room.head(page["original_mud"], 1.0)
    gradient = page.add(
        "influx_gradient",
        "Gradient",
        "pressure_gradient",
        mud_gradient - (page["sicp"] - page["sidpp"]) / height,
        "mud gradient - (SICP - SIDPP) / height",
        "{original_mud} x {g} - ({sicp} - {sidpp}) / {influx_height}",
    )
    if gradient < _HEAVIEST_GAS:
        page.notes.append("The influx gradient is that of gas.")
    elif gradient < _LIGHTEST_WATER:
        page.notes.append("The influx gradient is that of dense or scattered gas, or of oil.")
    else:
        page.notes.append(
            "The influx gradient is that of water, or of gas that has dissolved or spread into "
            "wider hole. Treat the kick as gas until it is out."
        )


def work_tolerance(scenario: Scenario, page: Working, weak: WeakPoint) -> None:
    room = page.room
    bubble = largest_bubble(scenario, room, weak, page["maasp"], page["sidpp"])
    page.group = "Kick tolerance, one bubble"
    gas = room.show(GAS_GRADIENT, "pressure_gradient")
    page.add(
        "tolerable_height",
        "Tallest bubble",
        "length",
        bubble.height,
        "(MAASP - SIDPP) / (mud gradient - gas gradient)",
        f"({{maasp}} - {{sidpp}}) / ({{original_mud}} x {{g}} - {gas})",
    )
    formula = "the open hole that this height fills"
    page.add("tolerance_on_bottom", "On bottom", "volume", bubble.on_bottom, formula)
    page.add("tolerance_at_shoe", "Under the weak point", "volume", bubble.at_weak_point, formula)
    there, below = (
        room.show(pressure, "pressure")
        for pressure in (bubble.weak_point_pressure, bubble.formation_pressure)
    )
    page.add(
        "kick_tolerance",
        "Kick tolerance",
        "volume",
        bubble.tolerance,
        "the less of: on bottom; under the weak point x its pressure / formation pressure",
        f"the less of {{tolerance_on_bottom}} and {{tolerance_at_shoe}} x {there} / {below}",
    )
    bottom_level = vertical_depth(scenario, scenario.geometry.total_depth)
    if bubble.height > bottom_level - weak.vertical_depth:
        page.notes.append(
            "The tallest bubble would overfill the open hole, which is its limit here."
        )
    elif page["pit_gain"] > bubble.tolerance:
        page.notes.append("The pit gain is over the single-bubble kick tolerance: expect losses.")


def work_volumetric(scenario: Scenario, page: Working) -> tuple[BleedStep, ...]:
    """The steps that take one bubble from the bottom to the BOP with the pump off."""
    room = page.room
    page.group = "Volumetric method"
    step = page.add("bleed_pressure_step", "Working step", "pressure", room.bleed_step)
    margin = page.add("bleed_margin", "Safety margin", "pressure", step)
    capacity = scenario.geometry.annulus[0].area
    volume = page.add(
        "bleed_volume",
        "Mud to bleed at each step",
        "volume",
        step * capacity / room.head(page["original_mud"], 1.0),
        "working step x capacity under the BOP / mud gradient",
        f"{{bleed_pressure_step}} x {room.show_capacity(capacity)} / ({{original_mud}} x {{g}})",
    )
    expansion = _volume_under_bop(scenario, page, step / volume, margin) - page["pit_gain"]
    count = min(max(math.ceil(expansion / volume), 1), _MOST_BLEED_STEPS)
    return tuple(
        BleedStep(page["sicp"] + margin + number * step, number * volume)
        for number in range(1, count + 1)
    )


def _volume_under_bop(
    scenario: Scenario, page: Working, head_per_volume: float, margin: float
) -> float:
    """Boyle's law, with the gas at the bottomhole pressure less the mud left under it."""
    bottomhole = page["formation_pressure"] + ATMOSPHERE
    above = page.room.head(page["original_mud"], scenario.geometry.bop_depth)
    base = above + page["sidpp"] + margin + ATMOSPHERE
    content = max(page["pit_gain"], 0.0) * bottomhole
    return (math.sqrt(base**2 + 4 * head_per_volume * content) - base) / (2 * head_per_volume)
