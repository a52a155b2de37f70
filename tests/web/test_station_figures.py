"""What the station's pictures and charts hold, with no browser."""

from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

pytest.importorskip("nicegui")

import wellkick
from support import wells
from support.classes import open_class, settle
from support.console import small_well
from wellkick.errors import InputError
from wellkick.training.figures import Figures
from wellkick.training.terms import Mode
from wellkick.training.viewer import Viewer
from wellkick_ui.web.station.charts import thinned
from wellkick_ui.web.station.inside import inside_picture, window_curves
from wellkick_ui.web.station.overlay import SINCE_SHUT_IN, STROKES, points_of
from wellkick_ui.web.station.replaying import Film
from wellkick_ui.web.station.toolbar import instruct

FIELD = Figures("field")
PSI_A_FOOT = 12 / 231  # of 1 ppg: a gallon is 231 cubic inches
FOOT = 0.3048  # m, by definition
GAS = "#e83c14"


def bands(svg, colour):
    """The top and bottom of each, as shares of the well's depth."""
    found = (one for one in ElementTree.fromstring(svg) if one.get("fill") == colour)
    spans = [(float(one.get("y")), float(one.get("height"))) for one in found]
    return [((y - 48) / 332, (y + height - 48) / 332) for y, height in spans]


def test_the_gas_is_drawn_where_it_was_put():
    well = small_well({"start.kick_depth": "5000 ft", "run.refine": 1})
    sim = wellkick.Simulation(well)
    gas = bands(inside_picture(sim.present, "field", sim.profile()), GAS)
    geometry, bottom = well.geometry, 5000 * FOOT
    area = next(one.area for one in geometry.annulus if one.top < bottom <= one.bottom)
    top = bottom - well.start.kick / well.start.kick_fraction / area
    drawn = (min(top for top, _ in gas), max(bottom for _, bottom in gas))
    assert drawn == pytest.approx(np.array([top, bottom]) / geometry.total_depth, abs=0.02)


def test_the_window_gives_each_pressure_as_a_mud_weight():
    sim = wellkick.Simulation(small_well())
    truths = {"bottomhole": sim.read("bottomhole_pressure"), "pore": sim.read("formation_pressure")}
    curves = {
        one.name: one.points for one in window_curves(sim.present, FIELD, sim.profile(), truths)
    }
    feet = sim.read("hole_depth", "ft")
    for name, signal in (("Well", "bottomhole_pressure"), ("Pore", "formation_pressure")):
        weight = sim.read(signal, "psi") / PSI_A_FOOT / feet
        assert curves[name][-1] == pytest.approx([weight, feet], abs=0.002)
    assert curves["Fracture"][:, 0] == pytest.approx(16.0, abs=0.002)  # as the well is written


@pytest.mark.parametrize(
    "name", ["lab_tube", "land_horizontal", "land_stripping", "land_shallow_gas", "jackup_liner"]
)
def test_any_kind_of_well_can_be_pictured_and_replayed(name):
    result = wellkick.run(wellkick.load(name, {"run.duration": "10 s"}))
    film = Film(result, "si")
    time, profile = film.profile(film.frame(film.end))
    well, values = result.scenario_at(time), film.values(film.end)
    assert values == result.timeseries.iloc[-1].to_dict()
    assert "nan" not in inside_picture(well, "si", profile)
    truths = {"bottomhole": values["bottomhole_pressure"], "pore": values["formation_pressure"]}
    for curve in window_curves(well, FIELD, profile, truths):
        assert np.isfinite(curve.points).all()


def test_runs_are_lined_up_at_their_shut_in():
    events = [
        {"at": "0 s", "set": {"pump": "30 spm"}},
        {"at": "2 min", "set": {"bop": "closed", "choke": "100 %"}},
    ]
    changes = {"events": events, "run.duration": "5 min", "run.refine": 0.2}
    result = wellkick.run(wells.scenario(wells.REAL_MUD, changes))
    minutes, strokes = (
        points_of(result, "casing_pressure", across, FIELD)[:, 0]
        for across in (SINCE_SHUT_IN, STROKES)
    )
    assert (minutes[0], strokes[0]) == (0, 0)
    assert 2.5 < minutes[-1] <= 3  # less the preventer's stroke
    assert strokes[-1] == pytest.approx(30 * minutes[-1], abs=1)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.integers(1, 50_000), st.integers(0, 2**16))
def test_a_thinned_curve_is_short_and_keeps_its_extremes(count, seed):
    values = np.random.default_rng(seed).integers(-1000, 1000, count).astype(float)
    points = thinned(np.arange(count, dtype=float), values)
    assert len(points) <= 500
    assert (points[:, 1].min(), points[:, 1].max()) == (values.min(), values.max())


@pytest.fixture
def seat(tmp_path):
    """Its well is frozen."""
    room = open_class(tmp_path, "trainee-1")
    (only,) = room.seats.values()
    room.give([only], small_well({"formation.pressure": "3500 psi"}), Mode.practice)
    settle(room)
    room.freeze(only, True)
    yield only
    room.close()


def test_what_the_well_refuses_is_told_to_the_instructor_and_not_to_the_trainee(seat):
    seat.attempt.session.command(set={"formation_pressure": "49990 psi"})  # near the limit
    viewer = Viewer(seat.attempt.posts["trainee-1"])
    before = viewer.view().remarks
    for _ in range(2):
        with pytest.raises(InputError, match="formation_pressure"):
            instruct(seat, "move_formation", 1)
    assert viewer.view().remarks == before


def test_steps_of_pore_pressure_add_up_while_the_well_is_frozen(seat):
    for _ in range(3):
        instruct(seat, "move_formation", 1)
    assert seat.view().instructing.pore == pytest.approx((3500 + 3 * 50) * wells.PSI)
