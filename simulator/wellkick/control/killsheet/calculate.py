"""Works a kill sheet from the well and the readings, a figure at a time."""

import math
from dataclasses import fields
from typing import Any

from wellkick.control.killsheet import circulation, influx
from wellkick.control.killsheet.classroom import SEA_WATER_DENSITY, classroom
from wellkick.control.killsheet.column import circulating_depth, vertical_depth
from wellkick.control.killsheet.schedule import step_down
from wellkick.control.killsheet.sheet import KillSheet, Readings
from wellkick.control.killsheet.tolerance import WeakPoint, weak_point
from wellkick.control.killsheet.working import Working
from wellkick.errors import InputError
from wellkick.scenario import Scenario


def kill_sheet(scenario: Scenario, readings: Readings, system: str | None = None) -> KillSheet:
    """The kill sheet, in the classroom arithmetic of `system` (by default the scenario's units)."""
    _check(scenario, readings)
    page = Working(classroom(system or scenario.units))
    _write_down(scenario, readings, page)
    _work_pressures(scenario, page)
    weak = weak_point(scenario, page.room)
    if weak is not None:
        _work_limits(scenario, page, weak)
    else:
        page.notes.append("No MAASP or kick tolerance: give formation.fracture or leak_off.")
    circulation.work_volumes(scenario, page)
    circulation.work_strokes(scenario, page)
    circulation.work_times(page)
    influx.work_influx(scenario, page)
    if weak is not None:
        influx.work_tolerance(scenario, page, weak)
    bleed_steps = influx.work_volumetric(scenario, page)
    figures: dict[str, Any] = {f.name: page[f.name] for f in fields(KillSheet) if f.name in page}
    return KillSheet(
        system=page.room.system,
        readings=readings,
        lines=tuple(page.lines.values()),
        notes=tuple(page.notes),
        schedule=step_down(scenario, page),
        bleed_steps=bleed_steps,
        **figures,
    )


def _check(scenario: Scenario, readings: Readings) -> None:
    for key, value in readings._asdict().items():
        if not math.isfinite(value) or (value < 0 and key != "pit_gain"):
            raise InputError(f"{scenario.origin}: killsheet.{key} must be a number, zero or more")
    if readings.slow_rate == 0:
        raise InputError(
            f'{scenario.origin}: killsheet.slow_rate must be above zero, such as "30 spm"'
        )


def _write_down(scenario: Scenario, readings: Readings, page: Working) -> None:
    def gauge(key: str, label: str) -> None:
        page.add(key, label, "pressure", page.room.pressure_near(getattr(readings, key)))

    geometry, depth = scenario.geometry, circulating_depth(scenario)
    page.group = "Well"
    page.add("original_mud", "Original mud", "density", scenario.mud.density)
    page.add("measured_depth", "Bit, measured depth", "length", depth)
    page.add("vertical_depth", "Bit, vertical depth", "length", vertical_depth(scenario, depth))
    output = page.add("pump_output", "Pump output", "pump_output", scenario.rig.pump_output)
    if geometry.subsea:
        page.add("water_depth", "Water depth", "length", geometry.bop_depth - scenario.well.air_gap)
        page.add("riser_length", "Rig floor to BOP", "length", geometry.bop_depth)
    page.group = "Readings"
    gauge("sidpp", "Shut-in drill pipe pressure (SIDPP)")
    gauge("sicp", "Shut-in casing pressure (SICP)")
    page.add("pit_gain", "Pit gain", "volume", readings.pit_gain)
    page.add("slow_stroke_rate", "Kill rate", "stroke_rate", readings.slow_rate / output)
    gauge("slow_pressure", "Slow circulating pressure")
    if geometry.subsea:
        gauge("choke_line_friction", "Choke line friction")
    if depth < geometry.total_depth:
        page.notes.append(
            "The bit is off bottom. Kill mud reaches only the bit's depth, and influx below the "
            "bit raises SIDPP: the kill mud may be heavier than the formation needs."
        )


def _work_pressures(scenario: Scenario, page: Working) -> None:
    room = page.room
    mud, depth, sidpp = page["original_mud"], page["vertical_depth"], page["sidpp"]
    on_bottom = page["measured_depth"] >= scenario.geometry.total_depth
    page.group = "Kill"
    page.add(
        "formation_pressure",
        "Formation pressure" if on_bottom else "Shut-in pressure at the bit",
        "pressure",
        room.pressure_near(room.head(mud, depth) + sidpp),
        f"original mud x {room.constant} x vertical depth + SIDPP",
        "{original_mud} x {g} x {vertical_depth} + {sidpp}",
    )
    kill_mud = page.add(
        "kill_mud",
        "Kill mud",
        "density",
        room.density_up(mud + room.density_for(sidpp, depth)) if sidpp > 0 else mud,
        f"original mud + SIDPP / ({room.constant} x vertical depth), rounded up",
        "{original_mud} + {sidpp} / ({g} x {vertical_depth})",
    )
    page.add(
        "icp",
        "Initial circulating pressure (ICP)",
        "pressure",
        page["slow_pressure"] + sidpp,
        "slow circulating pressure + SIDPP",
        "{slow_pressure} + {sidpp}",
    )
    page.add(
        "fcp",
        "Final circulating pressure (FCP)",
        "pressure",
        room.pressure_near(page["slow_pressure"] * kill_mud / mud),
        "slow circulating pressure x kill mud / original mud",
        "{slow_pressure} x {kill_mud} / {original_mud}",
    )
    if scenario.geometry.subsea:
        _work_subsea(page)
    else:
        page.add("casing_at_kill_rate", "Casing at kill rate", "pressure", page["sicp"], "SICP")


def _work_subsea(page: Working) -> None:
    casing = page["sicp"] - page["choke_line_friction"]
    page.add(
        "casing_at_kill_rate",
        "Casing at kill rate",
        "pressure",
        max(casing, 0.0),
        "SICP - choke line friction",
        "{sicp} - {choke_line_friction}",
    )
    if casing < 0:
        page.notes.append("Choke line friction is over SICP: kill at a slower rate.")
    lost = page["original_mud"] * page["riser_length"] - SEA_WATER_DENSITY * page["water_depth"]
    sea = page.room.show(SEA_WATER_DENSITY, "density")
    page.add(
        "riser_margin",
        "Riser margin",
        "density",
        lost / (page["vertical_depth"] - page["riser_length"]),
        "(original mud x depth of BOP - sea water x water depth) / vertical depth below the BOP",
        f"({{original_mud}} x {{riser_length}} - {sea} x {{water_depth}})"
        " / ({vertical_depth} - {riser_length})",
    )


def _work_limits(scenario: Scenario, page: Working, weak: WeakPoint) -> None:
    room = page.room
    page.group = "Limits"
    at_shoe = weak.depth == scenario.geometry.shoe_depth
    name = "shoe" if at_shoe else "weak zone"
    page.add("weak_depth", f"Vertical depth of the {name}", "length", weak.vertical_depth)
    test = scenario.formation.leak_off if scenario.formation and at_shoe else None
    if test is None:
        formula, sum_ = (
            "fracture pressure as a density",
            room.show(weak.fracture_density, "density"),
        )
    else:
        formula = f"test mud + leak-off pressure / ({room.constant} x depth of the shoe)"
        mud, pressure = room.show(test.mud_density, "density"), room.show(test.pressure, "pressure")
        sum_ = f"{mud} + {pressure} / ({{g}} x {{weak_depth}})"
    heaviest = room.density_down(weak.fracture_density)
    page.add("max_mud", "Maximum mud", "density", heaviest, f"{formula}, rounded down", sum_)
    for key, label, mud in (
        ("maasp", "MAASP", "original_mud"),
        ("maasp_kill_mud", "MAASP with kill mud", "kill_mud"),
    ):
        page.add(
            key,
            label,
            "pressure",
            room.pressure_down(room.head(heaviest - page[mud], weak.vertical_depth)),
            f"(maximum mud - {mud.replace('_', ' ')}) x {room.constant} x depth of the {name}",
            f"({{max_mud}} - {{{mud}}}) x {{g}} x {{weak_depth}}",
        )
    if scenario.geometry.subsea:
        dynamic = page["maasp"] - page["choke_line_friction"]
        formula, sum_ = "MAASP - choke line friction", "{maasp} - {choke_line_friction}"
    else:
        dynamic, formula, sum_ = page["maasp"], "MAASP: a surface stack has no choke line loss", ""
    page.add("dynamic_maasp", "Dynamic MAASP", "pressure", dynamic, formula, sum_)
    if page["sicp"] > page["maasp"]:
        page.notes.append(f"SICP is over MAASP: the {name} may already have broken.")
    if page["maasp_kill_mud"] < 0:
        page.notes.append(f"The kill mud is over the maximum mud: it would break the {name}.")
