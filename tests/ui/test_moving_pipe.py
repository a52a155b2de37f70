"""The commands and the report for a run in which the bit moves or the hole grows."""

import numpy as np
import pytest

import wellkick
from support.wells import FT
from wellkick.readings import worked_sheet
from wellkick.scenario.sheet import Sheet, SheetEntries, SheetReadings
from wellkick_ui.commands import check
from wellkick_ui.profile_grid import NO_CELL, rows_at
from wellkick_ui.report.run_charts import RunCharts
from wellkick_ui.report.run_page import run_page
from wellkick_ui.run_summary import headline_figures

COARSE = {"run.refine": 0.3, "expect": []}


def test_a_trip_is_in_the_summary_and_on_the_charts_and_a_still_string_is_not(monkeypatch):
    drawn = []
    monkeypatch.setattr(RunCharts, "curve", lambda _, axes, signal, *__, **___: (
        drawn.append(signal), axes.plot([0, 1], label=signal)))  # fmt: skip
    trip = wellkick.run(wellkick.load("surge_breaks_shoe", COARSE))
    figures = {figure.label: figure.value for figure in headline_figures(trip, "field")}
    assert figures["Bit at the end"] == "5,058 ft"
    assert figures["Largest trip discrepancy"].startswith("-")
    RunCharts(trip, "field", None).rig()
    assert {"bit_depth", "trip_tank_gain", "trip_discrepancy"} <= set(drawn)

    drawn.clear()
    still = wellkick.run(wellkick.load("first_kick", COARSE | {"run.duration": "5 min"}))
    RunCharts(still, "field", None).rig()
    assert "pit_gain" in drawn and not {"bit_depth", "trip_tank_gain"} & set(drawn)


def test_the_gas_map_has_rock_where_the_hole_is_not_yet_drilled():
    drilling = [{"at": "0 s", "set": {"drill": "500 ft/h"}}]
    changes = {"start.hole_depth": "5600 ft", "events": drilling, "run.duration": "45 min"}
    kicks = {"formation.zones.0.pressure": "11.6 ppg"}
    result = wellkick.run(wellkick.load("connection_kick", COARSE | changes | kicks))
    cells = result.profiles[result.profiles["path"] == "annulus"]
    depths = np.array([3000, 5900]) * FT
    rows = rows_at(cells, depths)
    assert rows[0, 1] == NO_CELL
    found = cells.iloc[rows[-1]]
    assert (found["md_top"] <= depths).all() and (depths <= found["md_bottom"]).all()
    assert "Influx against depth and time" in run_page(result, "field")


def test_check_gives_the_drilled_hole_and_the_zones():
    """Expected: 4,000 x 0.05154 + 1,507 x 0.0459 + 450 x 0.02914 bbl/ft, from capacity tables."""
    shown = check._as_json(wellkick.load("kick_with_losses"))
    assert shown["drilled_md_ft"] == pytest.approx(5957)
    assert shown["annulus_volume_bbl"] == pytest.approx(288.4, abs=0.2)
    assert [zone["kind"] for zone in shown["zones"]] == ["gas", "weak"]


def test_a_well_with_only_zones_has_its_sheet_worked_where_it_kicked():
    """Expected: the sand is 0.25 ppg over the mud at 5,950 ft, 77 psi; heat and rising gas add."""
    sheet = worked_sheet(wellkick.load("connection_kick", COARSE))
    assert 5950 * FT < sheet.line("vertical_depth").value < 5962 * FT
    assert 77 < wellkick.units.to_unit(sheet.readings.sidpp, "psi") < 130


def test_a_handed_in_sheet_is_marked_for_the_depth_at_which_it_was_written():
    """Expected: 4,050 ft of pipe and 450 of collars hold 75.4 bbl; 1,000 ft more hold 17.8."""
    trip = [{"at": "0 s", "trip": {"to": "5500 ft", "speed": "200 ft/min", "stands": False}}]
    changes = {"events": trip, "formation.profile": [], "formation.pressure": "10 ppg"}
    changes["start.kick"] = "2 bbl"  # so that the run is graded
    readings = SheetReadings(
        sidpp=1e6,
        sicp=1e6,
        pit_gain=1.0,
        slow_rate=0.01,
        slow_pressure=2e6,
        choke_line_friction=0.0,
    )
    wrong = {}
    for barrels in (75.4, 93.2):
        sim = wellkick.Simulation(wellkick.load("surge_breaks_shoe", COARSE | changes))
        sim.advance("6 min")
        entries = SheetEntries(strokes_to_bit=barrels / 0.117)
        sim.apply(
            wellkick.scenario.Event(sheet=Sheet(units="field", entries=entries, readings=readings))
        )
        sim.advance("10 s")
        wrong[barrels] = sum(finding.points for finding in sim.result().grade.findings)
    assert wrong[93.2] < wrong[75.4]
