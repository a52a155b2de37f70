"""Works a kill sheet from the well and the readings, a figure at a time."""

import math
from dataclasses import fields
from typing import Any

from wellkick.control.killsheet import circulation, influx, limits
from wellkick.control.killsheet.classroom import SEA_WATER_DENSITY, classroom
from wellkick.control.killsheet.column import (
    as_drilled,
    bottom_level,
    circulating_depth,
    vertical_depth,
)
from wellkick.control.killsheet.open_hole import open_hole
from wellkick.control.killsheet.schedule import step_down
from wellkick.control.killsheet.sheet import KillSheet, Readings
from wellkick.control.killsheet.tolerance_lines import work_tolerance
from wellkick.control.killsheet.volumetric import work_volumetric
from wellkick.control.killsheet.working import Working
from wellkick.errors import InputError
from wellkick.language import tr
from wellkick.scenario import Scenario
from wellkick.units import parse_quantity

_HEAVIEST_MUD = parse_quantity("22 ppg", "density")  # about the most that barite can give


def kill_sheet(scenario: Scenario, readings: Readings, system: str | None = None) -> KillSheet:
    """The kill sheet, in the classroom arithmetic of `system` (by default the scenario's units).

    `readings` are the shut-in and slow circulating figures of the well in `scenario`, in SI.
    The sheet is for the hole as far as `start.hole_depth`, and for the bit where it starts.
    """
    _check(scenario, readings)
    scenario = as_drilled(scenario)
    page = Working(classroom(system or scenario.units))
    _write_down(scenario, readings, page)
    influx.work_hidden_sidpp(scenario, page)
    _work_pressures(scenario, page)
    hole = open_hole(scenario, page.room)
    if hole is not None:
        limits.work_limits(scenario, page, hole)
    else:
        page.notes.append(tr("No MAASP or kick tolerance: give formation.fracture or leak_off."))
    circulation.work_volumes(scenario, page)
    circulation.work_strokes(scenario, page)
    circulation.work_times(page)
    influx.work_influx(scenario, page)
    within_maasp = page["strokes_bit_to_shoe"]
    if hole is not None:
        work_tolerance(scenario, page, hole)
        within_maasp = limits.strokes_within_maasp(scenario, page, hole)
    bleed_steps = work_volumetric(scenario, page)
    schedule = step_down(scenario, page)
    figures: dict[str, Any] = {f.name: page[f.name] for f in fields(KillSheet) if f.name in page}
    return KillSheet(
        system=page.room.system,
        readings=readings,
        lines=tuple(page.lines.values()),
        notes=(*page.warnings, *page.notes),
        warnings=tuple(page.warnings),
        schedule=schedule,
        strokes_within_maasp=within_maasp,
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
    page.group = tr("Well")
    page.add("original_mud", tr("Original mud"), "density", scenario.mud.density)
    page.add("measured_depth", tr("Bit, measured depth"), "length", depth)
    page.add("vertical_depth", tr("Bit, vertical depth"), "length", vertical_depth(scenario, depth))
    if depth < geometry.total_depth:
        page.add("hole_depth", tr("Hole, measured depth"), "length", geometry.total_depth)
        page.add(
            "hole_vertical_depth", tr("Hole, vertical depth"), "length", bottom_level(scenario)
        )
    output = page.add("pump_output", tr("Pump output"), "pump_output", scenario.rig.pump_output)
    if geometry.subsea:
        page.add(
            "water_depth", tr("Water depth"), "length", geometry.bop_depth - scenario.well.air_gap
        )
        page.add("riser_length", tr("Rig floor to BOP"), "length", geometry.bop_depth)
    page.group = tr("Readings")
    gauge("sidpp", tr("Shut-in drill pipe pressure (SIDPP)"))
    gauge("sicp", tr("Shut-in casing pressure (SICP)"))
    page.add("pit_gain", tr("Pit gain"), "volume", readings.pit_gain)
    page.add("slow_stroke_rate", tr("Kill rate"), "stroke_rate", readings.slow_rate / output)
    gauge("slow_pressure", tr("Slow circulating pressure"))
    if geometry.subsea:
        gauge("choke_line_friction", tr("Choke line friction"))
    if depth <= geometry.bop_depth:
        page.warnings.append(
            tr("The bit is above the BOP, so the string neither reads the well nor can kill it.")
        )
    elif depth < geometry.total_depth:
        page.notes.append(
            tr(
                "The bit is off bottom. Kill mud reaches only the bit's depth, and "
                "influx below the bit raises SIDPP: the kill mud may be heavier than "
                "the formation needs."
            )
        )


def _work_pressures(scenario: Scenario, page: Working) -> None:
    room = page.room
    mud, depth, sidpp = page["original_mud"], page["vertical_depth"], page.sidpp
    written = room.show(sidpp, "pressure")
    on_bottom = page["measured_depth"] >= scenario.geometry.total_depth
    page.group = tr("Kill")
    page.add(
        "formation_pressure",
        tr("Formation pressure") if on_bottom else tr("Shut-in pressure at the bit"),
        "pressure",
        room.pressure_near(room.head(mud, depth) + sidpp),
        tr("original mud x {constant} x vertical depth + SIDPP", constant=room.constant),
        f"{{original_mud}} x {{g}} x {{vertical_depth}} + {written}",
    )
    kill_mud = page.add(
        "kill_mud",
        tr("Kill mud"),
        "density",
        room.density_up(mud + room.density_for(sidpp, depth)) if sidpp > 0 else mud,
        tr(
            "original mud + SIDPP / ({constant} x vertical depth), rounded up",
            constant=room.constant,
        ),
        f"{{original_mud}} + {written} / ({{g}} x {{vertical_depth}})",
    )
    if kill_mud > max(_HEAVIEST_MUD, mud):
        page.warnings.append(
            tr(
                "The kill mud is over {density}, heavier than a rig can mix. Check SIDPP "
                "and the depth of the bit.",
                density=room.show(_HEAVIEST_MUD, "density"),
            )
        )
    page.add(
        "icp",
        tr("Initial circulating pressure (ICP)"),
        "pressure",
        page["slow_pressure"] + sidpp,
        tr("slow circulating pressure + SIDPP"),
        f"{{slow_pressure}} + {written}",
    )
    page.add(
        "fcp",
        tr("Final circulating pressure (FCP)"),
        "pressure",
        room.pressure_near(page["slow_pressure"] * kill_mud / mud),
        tr("slow circulating pressure x kill mud / original mud"),
        "{slow_pressure} x {kill_mud} / {original_mud}",
    )
    if scenario.geometry.subsea:
        _work_subsea(page, bottom_level(scenario))
    else:
        page.add(
            "casing_at_kill_rate", tr("Casing at kill rate"), "pressure", page["sicp"], tr("SICP")
        )


def _work_subsea(page: Working, bottom: float) -> None:
    casing = page["sicp"] - page["choke_line_friction"]
    page.add(
        "casing_at_kill_rate",
        tr("Casing at kill rate"),
        "pressure",
        max(casing, 0.0),
        tr("SICP - choke line friction"),
        "{sicp} - {choke_line_friction}",
    )
    if casing < 0:
        page.warnings.append(tr("Choke line friction is over SICP: kill at a slower rate."))
    lost = page["original_mud"] * page["riser_length"] - SEA_WATER_DENSITY * page["water_depth"]
    sea = page.room.show(SEA_WATER_DENSITY, "density")
    page.add(
        "riser_margin",
        tr("Riser margin"),
        "density",
        lost / (bottom - page["riser_length"]),
        tr(
            "(original mud x depth of BOP - sea water x water depth) / vertical depth below the BOP"
        ),
        f"({{original_mud}} x {{riser_length}} - {sea} x {{water_depth}})"
        f" / ({page.room.show(bottom, 'length')} - {{riser_length}})",
    )
