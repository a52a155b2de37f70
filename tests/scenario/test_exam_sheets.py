"""Wells by depth pairs, capacities, line lengths, pump sizes, slow rates and pressure profiles.

Expected values are the classroom's arithmetic, worked beside each.
"""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.reports import PLAIN, report, sheet_of, warned
from support.scenario_files import refusal
from wellkick.rig.rig import WorkingRig
from wellkick.scenario import dumps, loads, with_overrides
from wellkick.scenario.bores import wall_diameter
from wellkick.solver.layout import SHOE
from wellkick.units import from_unit, to_unit

FT = from_unit(1, "ft")
BBL_FT = from_unit(1, "bbl") / FT
G = 9.80665


def ppg(scenario, pressure, feet):
    return to_unit(pressure / (G * scenario.geometry.tvd(feet * FT)), "ppg")


@pytest.mark.parametrize(
    ("name", "units", "figures", "strokes"),
    [
        # 11.2 + 480 / (0.052 x 9,150); 10.4 + 1,365 / (0.052 x 5,900); length x capacity / 0.119
        ("field", ("ppg", "psi"), (12.3, 14.8, 1130, 714, 1104), (1518, 1632, 4262)),
        # 1.32 + 38 / (0.0981 x 3,050); 1.20 + 95 / (0.0981 x 2,010); length x capacity / 19
        ("metric", ("kg/l", "bar"), (1.45, 1.68, 83, 49.4, 70.9), (1685, 1640, 4523)),
    ],
)
def test_an_exams_sheet(name, units, figures, strokes):
    scenario = report(f"exam_sheet_{name}")
    sheet = sheet_of(scenario)
    found = [to_unit(mud, units[0]) for mud in (sheet.kill_mud, sheet.max_mud)]
    found += [to_unit(pressure, units[1]) for pressure in (sheet.icp, sheet.fcp, sheet.maasp)]
    assert found == pytest.approx(figures)
    assert (
        sheet.strokes_to_bit,
        sheet.strokes_bit_to_shoe,
        sheet.strokes_bit_to_surface,
    ) == strokes
    assert scenario.warnings == ()


def annular_area(part, bore):
    """The area of flow round a part in a bore, or of the empty bore."""
    return math.pi / 4 * (wall_diameter(part, bore) ** 2 - (part.od if part else 0.0) ** 2)


def test_the_solver_has_the_sheets_volumes_and_heights():
    grid = WorkingRig(report("exam_sheet_field"), 1.0).grid
    hole = grid.cells[grid.hole]
    annulus = 6400 * 0.0489 + 3940 * 0.0459 + 460 * 0.02914
    assert to_unit(hole["area"] @ hole["length"], "bbl") == pytest.approx(annulus)
    assert hole["height"].sum() == pytest.approx(9150 * FT)


def test_typed_capacities_follow_the_string_as_it_moves():
    geometry = report("exam_sheet_field").geometry
    (cased, open_hole), (pipe, _, collars) = geometry.bores, geometry.parts
    assert annular_area(pipe, cased) == pytest.approx(0.0489 * BBL_FT)
    assert annular_area(collars, open_hole) == pytest.approx(0.02914 * BBL_FT)
    # Nothing was typed for collars in casing: they take (6.5^2 - 5^2) / 1029.4 more than pipe.
    assert annular_area(collars, cased) == pytest.approx(0.03214 * BBL_FT, rel=1e-3)
    at_shoe = geometry.volume(geometry.annulus_at(6400 * FT))
    expected = 5940 * 0.0489 + 460 * 0.03214 + 4400 * 8.5**2 / 1029.4
    assert to_unit(at_shoe, "bbl") == pytest.approx(expected, rel=1e-4)


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.floats(0, 10000))
def test_the_hole_less_the_string_is_the_annulus_at_any_bit_depth(feet):
    geometry = report("choke_line_length").geometry
    empty = sum(annular_area(None, bore) * (bore.bottom - bore.top) for bore in geometry.bores)
    collars = min(feet, 500)
    steel = np.pi / 4 * 0.0254**2 * FT * (collars * 6.5**2 + (feet - collars) * 5**2)
    around = geometry.annulus_at(feet * FT) + geometry.riser_at(feet * FT)
    assert geometry.volume(around) == pytest.approx(empty - steel, rel=1e-5)


def test_a_sheet_with_a_liner_a_riser_and_no_bore_in_inches():
    scenario = report(
        "choke_line_length",
        'well.casing=[{to="7000 ft"}, {top="6500 ft", to="9000 ft"}]',
        'well.hole={to="10000 ft"}',
        'well.string=[{od="3.5 in", capacity="0.0074 bbl/ft", riser_capacity="0.336 bbl/ft",'
        'cased_capacity="0.0613 bbl/ft", liner_capacity="0.0252 bbl/ft",'
        'open_hole_capacity="0.0231 bbl/ft"},'
        '{length="500 ft", capacity="0.0049 bbl/ft", open_hole_capacity="0.0131 bbl/ft"}]',
        "rig.choke_line_capacity=0.0087 bbl/ft",
    )
    geometry = scenario.geometry
    paths = (geometry.annulus, geometry.riser, geometry.choke_line)
    annulus = 3420 * 0.0613 + 2500 * 0.0252 + 500 * 0.0231 + 500 * 0.0131
    assert [to_unit(geometry.volume(path), "bbl") for path in paths] == pytest.approx(
        [annulus, 3080 * 0.336, 3350 * 0.0087]
    )
    assert to_unit(scenario.well.string[1].od, "in") == pytest.approx(4.75, abs=0.01)
    assert (scenario.warnings, loads(dumps(scenario))) == ((), scenario)


def test_the_path_runs_straight_between_its_points():
    points = 'well.tvd_points=[{md="2000 ft", tvd="2000 ft"}, {md="4000 ft", tvd="3850 ft"}]'
    tvd = report("exam_sheet_field", points).geometry.tvd
    assert tvd(np.array([1000, 3000, 6400, 8600]) * FT) / FT == pytest.approx(
        [1000, 2925, 5900, 7525]
    )


def test_a_line_longer_than_its_height():
    scenario = report("choke_line_length")
    sheet, grid = sheet_of(scenario), WorkingRig(scenario, 1.0).grid
    # 3,350 ft x 0.008743 bbl/ft / 0.117, and with the annulus's 321.1 bbl
    assert (sheet.choke_line_strokes, sheet.strokes_bit_to_surface) == (250, 2995)
    for path, feet in ((grid.choke_line, 3350), (grid.kill_line, 3320)):
        cells = grid.cells[path]
        assert [cells["length"].sum(), cells["height"].sum()] == pytest.approx(
            [feet * FT, 3080 * FT]
        )


def test_a_pump_by_its_size():
    # 3 x pi/4 x 6^2 x 12 in3 x 0.97 = 0.1018 bbl, and 172.4 bbl / 0.1018
    assert sheet_of(report("pump_liner")).strokes_to_bit == 1694
    # The handbooks' duplex: 0.000162 x stroke x (2 x liner^2 - rod^2) bbl
    duplex = report(PLAIN, 'rig.pump={liner="5.5 in", stroke="14 in", rod="2 in", efficiency=0.85}')
    expected = 0.000162 * 14 * (2 * 5.5**2 - 2**2) * 0.85
    assert to_unit(duplex.rig.pump_output, "bbl/stk") == pytest.approx(expected, rel=1e-3)
    halved = with_overrides(duplex, ["rig.pump.stroke=7 in"])
    assert halved.rig.pump_output == pytest.approx(duplex.rig.pump_output / 2)


@pytest.mark.parametrize(("rate", "icp", "fcp"), [(40, 1150, 901), (30, 860, 594), (20, 640, 360)])
def test_the_slow_rate_picks_its_pressure(rate, icp, fcp):
    scenario = with_overrides(report("several_slow_rates"), [f"killsheet.slow_rate={rate} spm"])
    sheet = sheet_of(scenario)
    assert [to_unit(sheet.icp, "psi"), to_unit(sheet.fcp, "psi")] == pytest.approx([icp, fcp])
    assert scenario.warnings == ()


@pytest.mark.parametrize(
    ("rate", "psi", "doubt"),
    [
        ("", 560, "no slow_rate picks"),
        (f"{1200**0.5} spm", (560 * 850) ** 0.5, "estimates"),  # the geometric means
        ("80 spm", 4 * 850, "estimates"),
    ],
)
def test_a_rate_that_was_not_recorded(rate, psi, doubt):
    scenario = report("several_slow_rates", f"killsheet.slow_rate={rate}")
    assert to_unit(scenario.killsheet.slow_pressure, "psi") == pytest.approx(psi)
    assert doubt in warned(scenario)["killsheet.slow_rates"]


def test_a_profile_gives_the_bottom_and_the_shoe():
    scenario, twin = report("pressure_profile"), report("twins/pressure_profile")
    sheet, rock = sheet_of(scenario), scenario.rock
    assert [to_unit(sheet.max_mud, "ppg"), to_unit(sheet.maasp, "psi")] == pytest.approx([14, 1040])
    assert scenario.formation.pressure == pytest.approx(twin.formation.pressure)
    assert ppg(scenario, rock.pore_pressure(9000 * FT), 9000) == pytest.approx(10.0)
    assert ppg(scenario, rock.fracture_pressure(6500 * FT), 6500) == pytest.approx(14.75)
    assert scenario.warnings == ()


def test_rows_in_pressures_run_straight_in_pressure():
    rows = '[{depth="5000 ft", fracture="4000 psi"}, {depth="10000 ft", fracture="9000 psi"}]'
    rock = report("pressure_profile", f"formation.profile={rows}").rock
    assert to_unit(rock.fracture_pressure(7500 * FT), "psi") == pytest.approx(6500)
    assert rock.pore_pressure(7500 * FT) is None


def test_a_leak_off_test_overrules_the_profile_at_the_shoe():
    scenario = report("pressure_profile", "formation.leak_off=14.5 ppg")
    found = [ppg(scenario, scenario.rock.fracture_pressure(ft * FT), ft) for ft in (5000, 6500)]
    assert found == pytest.approx([14.5, 15.0])


def test_a_weak_row_in_the_open_hole_is_a_weak_point_of_the_run():
    scenario = report("pressure_profile", "formation.profile.2.fracture=11.5 ppg")
    weakest = min(scenario.rock.weak_points(), key=lambda point: point.pressure / point.depth)
    assert [weakest.depth / FT, ppg(scenario, weakest.pressure, 8000)] == pytest.approx(
        [8000, 11.5]
    )
    limits = WorkingRig(scenario, 1.0).state.taps["limit"][SHOE:] - 101325
    assert np.isclose(limits, weakest.pressure).sum() == 1


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        (
            "exam_sheet_field",
            "well.hole.tvd=11000 ft",
            "well.hole.tvd: 11,000 ft cannot be reached",
        ),
        ("exam_sheet_field", "well.string.0.cased_capacity=", "well.casing.0.id: is missing"),
        ("exam_sheet_field", "well.string.1.capacity=", "well.string.1.id: is missing"),
        ("exam_sheet_field", "well.string.0.capacity=0.1776 bbl/ft", "more than pipe"),
        ("choke_line_length", "rig.choke_line_length=1020 ft", "does not reach the BOP"),
        ("pump_liner", "rig.pump.kind=duplex", "rig.pump.rod: is missing"),
        ("several_slow_rates", "killsheet.slow_rates.0.rate=30 spm", "listed twice"),
        ("pressure_profile", "formation.profile.0.tvd=5000 ft", "two values"),
        ("pressure_profile", "formation.profile.0.tvd=", "either tvd or depth"),
    ],
)
def test_what_cannot_be_is_refused(name, change, words):
    assert words in refusal(report, name, change)


@pytest.mark.parametrize(
    ("name", "change", "key"),
    [
        ("exam_sheet_field", "well.casing.0.tvd=", "well.casing.0"),
        ("exam_sheet_field", "well.hole.tvd=", "well.hole"),
        (
            "exam_sheet_field",
            "well.string.2.open_hole_capacity=0.0459 bbl/ft",
            "well.string.2.open_hole_capacity",
        ),
        (
            "exam_sheet_field",
            "well.string.0.riser_capacity=0.33 bbl/ft",
            "well.string.0.riser_capacity",
        ),
        ("choke_line_length", "rig.choke_line_length=3350 m", "rig.choke_line_length"),
        ("pump_liner", "rig.pump.efficiency=", "rig.pump"),
        ("several_slow_rates", "killsheet.slow_pressure=560 psi", "killsheet.slow_pressure"),
        ("pressure_profile", "formation.profile.3=", "formation.profile"),
        ("pressure_profile", "formation.profile.2.pressure=12 ppg", "formation.profile.0"),
    ],
)
def test_what_disagrees_is_warned_of(name, change, key):
    assert list(warned(report(name, change))) == [key]
