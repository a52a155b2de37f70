"""The kill sheet against a published one, against hand calculation, and against welleng."""

import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from welleng.kick_tolerance import KickInputs, drill_kick
from welleng.kick_tolerance.nogepa import nogepa_drilling_kick_tolerance

import wellkick
from support.wells import BBL, FT, GPM, PPG, PSI, scenario
from wellkick.control.killsheet import Readings, check_entries, kick_tolerance, kill_sheet
from wellkick.errors import InputError
from wellkick.readings import take_readings

RATE = 30 * 0.117 * 42 * GPM
FRACTURE = {"formation.fracture": "14 ppg"}
ANNULUS = (8.5**2 - 5**2) / 1029.4  # bbl/ft, as the classroom has it


def readings(sidpp=400, sicp=520, gain=12, slow=600, line=0):
    return Readings(sidpp * PSI, sicp * PSI, gain * BBL, RATE, slow * PSI, line * PSI)


class TestPublishedHorizontalWell:
    """The figures are those in the scenario's header, from kirk-keel/kill-sheet-calculations."""

    @pytest.fixture
    def sheet(self):
        well = wellkick.load("killsheet_horizontal")
        return kill_sheet(well, take_readings(well))

    def test_muds(self, sheet):
        assert (sheet.kill_mud / PPG, sheet.max_mud / PPG) == pytest.approx((11.8, 12.0))

    @pytest.mark.parametrize(
        ("key", "psi"), [("icp", 1400), ("fcp", 851), ("maasp", 796), ("maasp_kill_mud", 99)]
    )
    def test_pressures(self, sheet, key, psi):
        assert getattr(sheet, key) / PSI == pytest.approx(psi)

    def test_strokes(self, sheet):
        strokes = (sheet.strokes_to_bit, sheet.strokes_bit_to_shoe, sheet.strokes_bit_to_surface)
        assert strokes == pytest.approx((2144, 1876, 6014), rel=0.003)

    @pytest.mark.parametrize(
        ("strokes", "psi"), [(642, 1143), (1369, 850), (1498, 819), (1926, 836)]
    )
    def test_the_schedule_dips_under_fcp(self, sheet, strokes, psi):
        assert sheet.drillpipe_target(strokes) / PSI == pytest.approx(psi, abs=2)


def test_a_vertical_well_by_hand():
    sheet = kill_sheet(scenario(FRACTURE), readings())
    assert sheet.kill_mud / PPG == pytest.approx(11.3)  # 10 + 400 / 312 = 11.28
    assert (sheet.icp / PSI, sheet.fcp / PSI) == pytest.approx((1000, 678))
    assert (sheet.maasp / PSI, sheet.maasp_kill_mud / PSI) == pytest.approx((832, 561))
    assert sheet.strokes_to_bit == 911  # 6000 ft x 0.01776 bbl/ft / 0.117
    assert sheet.time_to_bit / 60 == pytest.approx(911 / 30)
    assert len(sheet.schedule) == 11
    assert sheet.drillpipe_target(911 / 2) / PSI == pytest.approx(839, abs=1)
    assert sheet.influx_height / FT == pytest.approx(12 / ANNULUS, rel=1e-3)
    assert sheet.influx_gradient * FT / PSI == pytest.approx(0.52 - 120 * ANNULUS / 12, abs=1e-3)
    assert sheet.bleed_volume / BBL == pytest.approx(50 * ANNULUS / 0.52, rel=1e-3)
    assert sheet.bleed_steps[0] == pytest.approx((620 * PSI, sheet.bleed_volume))


def test_a_subsea_well_by_hand():
    well = scenario(FRACTURE, {"well.water_depth": "2000 ft", "well.air_gap": "80 ft"})
    sheet = kill_sheet(well, readings(line=150))
    line = 2080 * 3**2 / 1029.4
    assert sheet.choke_line_strokes == round(line / 0.117)
    assert sheet.strokes_bit_to_surface == pytest.approx((3920 * ANNULUS + line) / 0.117, abs=1)
    assert sheet.dynamic_maasp / PSI == pytest.approx(832 - 150)
    assert sheet.casing_at_kill_rate / PSI == pytest.approx(520 - 150)
    assert sheet.riser_margin / PPG == pytest.approx((10 * 2080 - 8.554 * 2000) / 3920, abs=1e-3)


@pytest.mark.parametrize("system", ["metric", "si"])
def test_metric_and_si_round_to_their_own_steps(system):
    well = scenario(
        {"mud.density": "1.20 kg/l", "formation.fracture": "1.687 kg/l"},
        {"well.hole": {"to": "2000 m", "diameter": "8.5 in"}},
        {"well.casing": [{"to": "1500 m", "id": "8.5 in"}]},
    )
    sheet = kill_sheet(well, Readings(30e5, 36e5, 2.0, RATE, 40e5), system)
    assert sheet.kill_mud == pytest.approx(1360)  # 1.20 + 30 / (0.0981 x 2000) = 1.353
    assert sheet.max_mud == pytest.approx(1680)
    assert sheet.maasp == pytest.approx(0.48 * 0.0981 * 1500 * 1e5, abs=1e4)
    assert sheet.fcp == pytest.approx(40e5 * 1.36 / 1.2, abs=0.5e4)


def test_a_kill_mud_that_is_already_round_is_not_rounded_up():
    assert kill_sheet(scenario(), readings(sidpp=312)).kill_mud / PPG == pytest.approx(11.0)


def test_a_weak_zone_sets_maasp():
    zones = {"formation.weak_zones": [{"depth": "5000 ft", "fracture": "12 ppg"}]}
    sheet = kill_sheet(scenario(FRACTURE, zones), readings())
    assert sheet.maasp / PSI == pytest.approx(2 * 0.052 * 5000)


def test_with_no_fracture_pressure_there_are_no_limits():
    sheet = kill_sheet(scenario(), readings())
    assert sheet.maasp is None and sheet.kick_tolerance is None
    with pytest.raises(InputError, match=r"formation\.fracture"):
        kick_tolerance(scenario(), 0.5 * PPG)


@pytest.mark.parametrize("intensity", [0.0, 0.5, 1.0, 2.0])
class TestKickToleranceAgainstWelleng:
    def test_the_same_classroom_assumptions(self, intensity):
        expected = nogepa_drilling_kick_tolerance(
            formation_pressure_psi=(10 + intensity) * 0.052 * 6000,
            z_oh_ft=6000,
            z_csg_ft=4000,
            lot_ppg=14,
            mud_ppg=10,
            cap_ann_bbl_per_ft=ANNULUS,
        ).kick_tolerance_bbl
        well = scenario(FRACTURE)
        sheet = kill_sheet(well, readings(sidpp=intensity * 0.052 * 6000))
        assert sheet.kick_tolerance / BBL == pytest.approx(expected, rel=0.005)
        assert kick_tolerance(well, intensity * PPG) / BBL == pytest.approx(expected, rel=0.005)

    def test_spe_208788_for_an_ideal_gas(self, intensity):
        inputs = KickInputs(
            rho_mud=10,
            PP=10,
            kick_intensity=intensity,
            P_lot=14,
            P_apl=0,
            D_td=6000,
            D_lot=4000,
            V_dpa=ANNULUS,
            T_s=100,
            T_td=100,
            Z_s=1.0,
            Z_td=1.0,
            rho_gas_s=0.1 / 0.052,
        )
        ours = kick_tolerance(scenario(FRACTURE), intensity * PPG) / BBL
        assert ours == pytest.approx(drill_kick(inputs).capacity, rel=0.03)


def test_kick_tolerance_is_zero_where_the_shut_in_breaks_the_shoe():
    assert kick_tolerance(scenario(FRACTURE), 2.7 * PPG) == 0.0  # 2.7 x 6000 > 4 x 4000


def test_narrow_hole_round_the_collars_can_set_the_tolerance():
    collars = {"length": "1500 ft", "od": "7 in", "id": "3 in"}
    well = scenario(FRACTURE, {"well.string": [{"od": "5 in", "id": "4.276 in"}, collars]})
    height = (832 - 312) / 0.42
    expected = height * (8.5**2 - 7**2) / 1029.4
    assert kick_tolerance(well, 1.0 * PPG) / BBL == pytest.approx(expected, rel=0.005)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    sidpp=st.floats(0, 2000),
    slow=st.floats(0, 2000),
    gain=st.floats(0, 500),
    angle=st.integers(0, 95),
    system=st.sampled_from(["field", "metric", "si"]),
)
def test_any_sheet_is_safe_and_whole(sidpp, slow, gain, angle, system):
    survey = {
        "unit": "ft",
        "stations": [[0, 0, 0], [2500, 0, 0], [5000, angle, 0], [6000, angle, 0]],
    }
    well = scenario(FRACTURE, {"well.survey": survey})
    sheet = kill_sheet(well, readings(sidpp, sidpp + 50, gain, slow), system)
    added_head = (sheet.kill_mud - sheet.original_mud) * 9.80665 * sheet.vertical_depth
    assert added_head >= 0.998 * sidpp * PSI - 1e4  # the classroom's constant, and its gauge
    assert sheet.schedule[0] == pytest.approx((0, sheet.icp))
    assert sheet.schedule[-1] == pytest.approx((sheet.strokes_to_bit, sheet.fcp))
    assert all(first[0] < second[0] for first, second in itertools.pairwise(sheet.schedule))
    assert all(math.isfinite(line.value) for line in sheet.lines)


@pytest.mark.parametrize("bad", [{"sidpp": -1.0}, {"slow_rate": 0.0}, {"sicp": math.nan}])
def test_impossible_readings_are_refused_by_name(bad):
    with pytest.raises(InputError, match=rf"killsheet\.{next(iter(bad))}"):
        kill_sheet(scenario(), readings()._replace(**bad))


@pytest.mark.parametrize(
    ("key", "entered", "correct"),
    [
        ("kill_mud", 11.3 * PPG, True),
        ("kill_mud", 11.4 * PPG, True),
        ("kill_mud", 11.2 * PPG, False),
        ("kill_mud", 11.6 * PPG, False),
        ("icp", 1010 * PSI, True),
        ("icp", 1120 * PSI, False),  # SICP taken for SIDPP
        ("strokes_to_bit", 905, True),
        ("strokes_to_bit", 2354, False),
        ("fcp", math.nan, False),
    ],
)
def test_a_trainees_entries(key, entered, correct):
    (check,) = check_entries(kill_sheet(scenario(), readings()), {key: entered})
    assert check.correct is correct


def test_an_entry_comes_back_with_its_working():
    sheet = kill_sheet(scenario(), readings())
    (check,) = check_entries(sheet, {"icp": 0.0})
    assert check.working == "slow circulating pressure + SIDPP = 600 psi + 400 psi = 1,000 psi"
    with pytest.raises(InputError, match="no figure 'maasp'"):
        check_entries(sheet, {"maasp": 0.0})
