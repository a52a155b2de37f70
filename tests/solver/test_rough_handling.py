"""Nothing that a person can do at the panel breaks the solver."""

import math

import numpy as np
import pytest

from support.wells import (
    ANNULUS_AREA,
    BBL,
    FT,
    PSI,
    REAL_MUD,
    SHUT_IN,
    SUBSEA,
    assert_conserved,
    simulation,
)
from wellkick.scenario.controls import CONTROLS, FAULTS

TOPS = CONTROLS["string_top"].words
VALVES = ("bop", "annular", "rams", "lower_rams", "choke_valve", "kill_valve", "kill_returns")
HIGHEST_BELIEVABLE = 30_000 * PSI  # relief valve, mud column and water hammer together


def assert_sound(sim):
    history = sim.history()
    assert all(np.isfinite(history[name]).all() for name in history.dtype.names)
    profile = sim.profile()
    assert profile["pressure"].min() > -0.1 * PSI
    assert sim.result().peaks["bottomhole_pressure"] < HIGHEST_BELIEVABLE
    assert 0.0 <= profile["gas_fraction"].min() <= profile["gas_fraction"].max() <= 1.0
    assert_conserved(sim)


@pytest.mark.parametrize("step", ["1 s", "0.05 s"])
@pytest.mark.parametrize("stack", [{}, SUBSEA])
def test_the_choke_slammed_with_gas_at_the_surface(stack, step):
    sim = simulation(REAL_MUD, SHUT_IN, stack, {"rig.choke_travel_time": "0.1 s", "run.step": step})
    sim.act(hold={"bottomhole_pressure": "3550 psi"}, set={"pump": "80 spm"})
    while sim.read("gas_out", "scfm") < 1000:
        sim.advance(10.0)
    for choke in (0.0, 1.0, 0.0, 1.0, 0.0):
        before = sim.read("casing_pressure")
        sim.set(choke=choke)
        sim.advance(15.0)
        assert (sim.read("casing_pressure") > before) == (choke == 0.0)
    assert_sound(sim)


@pytest.mark.parametrize("line_up", [{"bop": "closed", "choke": 1.0}, {"diverter": "closed"}])
@pytest.mark.parametrize("stack", [{}, SUBSEA])
def test_a_well_blown_dry(stack, line_up):
    wild = {"formation.pressure": "4000 psi", "formation.productivity": "100 bbl/d/psi"}
    sim = simulation(REAL_MUD, stack, wild, {"run.refine": 0.25})
    if line_up:
        sim.set(**line_up)
    sim.advance(600.0)
    assert sim.read("gas_volume") > 0.85 * ANNULUS_AREA * 4000 * FT
    assert sim.read("gas_out", "scfm") > 10_000
    assert_sound(sim)
    sim.set(bop="closed", choke=0.0)
    sim.advance(900.0)
    assert sim.read("overbalance", "psi") > -50.0  # and more, as the last mud settles
    assert_sound(sim)


@pytest.mark.parametrize("pocket", ["0 bbl", "0.2 bbl"])
@pytest.mark.parametrize("line_up", [{"bop": "closed", "choke": 1.0}, {"diverter": "closed"}])
def test_a_surface_stacks_short_cells_do_not_set_a_blowouts_step(line_up, pocket):
    """Against the same well at steps so short that nothing passes straight through the stack."""
    wild = {"formation.pressure": "4000 psi", "formation.productivity": "10 bbl/d/psi"}
    sim = simulation(REAL_MUD, wild, {"run.refine": 0.25, "rig.stack_volume": pocket})
    sim.set(**line_up)
    sim.advance(600.0)
    fine, steps = sim.fork(), sim._rig.state.well["steps"].item()
    fine.change_step(0.002)
    for each in (sim, fine):
        each.advance(10.0)
    for name in ("gas_out", "flow_out", "casing_pressure", "bottomhole_pressure"):
        assert sim.read(name) == pytest.approx(fine.read(name), rel=0.02), name
    assert_sound(sim)

    state = sim._rig.state
    step, cells = 10.0 / (state.well["steps"].item() - steps), state.cells
    filled = state.faces["flow"][: len(cells)] * step / (cells["area"] * cells["length"])
    assert filled[cells["in_well"]].max() < 1.0 < filled[~cells["in_well"]].max()


def random_well(random):
    def pick(*options):
        return options[random.integers(len(options))]

    depth = random.uniform(600, 6000)
    density = random.uniform(1030, 2000)
    water = pick(None, random.uniform(0.05, 0.55) * depth)
    shoe = random.uniform(0.6, 0.95) * depth
    bore = pick(0.16, 0.216, 0.311)
    build = random.uniform(0.57, 0.8) * depth
    changes = {
        "well.water_depth": water and f"{water} m",
        "well.casing": [{"to": f"{shoe} m", "id": f"{bore + 0.005} m"}],
        "well.hole": {"to": f"{depth} m", "diameter": f"{bore} m"},
        "well.string": [
            {"od": f"{0.56 * bore} m", "id": f"{0.46 * bore} m"},
            {"length": f"{random.uniform(1, 200)} m", "od": f"{0.75 * bore} m", "id": "0.06 m"},
        ],
        "well.bit_depth": pick(None, None, f"{random.uniform(0.6, 1.0) * depth} m"),
        "well.float_valve": pick(True, False),
        "well.bottom_temperature": f"{random.uniform(40, 170)} C",
        "rig.stack_volume": pick("0 bbl", "2 bbl"),
        "rig.choke_travel_time": pick("0.1 s", "12 s"),
        "mud.density": f"{density} kg/m3",
        "mud.base": pick("water", "oil"),
        "mud.yield_point": pick("0 Pa", "5 Pa", "15 Pa"),
        "mud.gel_strength": pick(None, "20 Pa"),
        "mud.compressibility": None,
        "mud.foamer": pick(None, None, None, "trifoam 2000 ppm"),
        "formation.pressure": f"{density * random.uniform(0.95, 1.15)} kg/m3",
        "formation.fracture": f"{density * random.uniform(1.2, 1.6)} kg/m3",
        "formation.productivity": pick("0 bbl/d/psi", "2 bbl/d/psi", "20 bbl/d/psi"),
        "formation.fluid": pick("gas", "gas", "water"),
        "formation.injectivity": pick("0 bbl/d/psi", "5 bbl/d/psi"),
        "model.slip": pick("casariego", "casariego_viscous", "rader", "nicklin", "none"),
        "model.wide_pipe_slip": "shi",
        "formation.top": pick(None, f"{depth - 2} m"),
        "start.state": pick("static", "shut_in"),
        "start.kick": f"{random.uniform(0, 0.05) * depth * bore**2 / BBL} bbl",
        "start.kick_fraction": pick(0.3, 1.0),
        "run.step": pick("1 s", "1 s", "0.25 s", "5 s"),
        "run.refine": 0.3,
    }
    if changes["formation.top"] and not changes["well.bit_depth"]:
        changes |= {"start.hole_depth": f"{depth - 3} m", "start.state": "static"}
    elif not changes["well.bit_depth"] and pick(True, False):
        top, weak = random.uniform(shoe, depth - 1, 2)
        rock = {"top": f"{top} m", "pressure": f"{1.1 * density} kg/m3"}
        soft = pick({"ballooning": "20 bbl"}, {"injectivity": "30 bbl/d/psi"})
        changes |= {
            "start.hole_depth": f"{random.uniform(shoe, depth)} m",
            "formation.zones": [{**rock, "fluid": pick("gas", "water")}],
            "formation.weak_zones": [
                {"depth": f"{weak} m", "fracture": f"{1.03 * density} kg/m3", **soft}
            ],
        }
    changes["model.temperature"] = pick("fixed", "fixed", "transient")
    changes["rig.space_out"] = pick(True, False)
    changes["rig.connection_time"] = pick("0 s", "10 s")
    if pick(True, False):
        angle = random.uniform(20, 100)
        stations = [[0, 0, 0], [build, 0, 0], [0.95 * depth, angle, 0], [depth + 1, angle, 0]]
        changes["well.survey"] = {"unit": "m", "stations": stations}
    return changes


def random_action(random, mud, depth):
    def pick(*options):
        return options[random.integers(len(options))]

    pump = pick("pump", "pump", "pump2", "kill_pump", "booster", "back_pressure_pump")
    return pick(
        {"set": {pump: pick("0 spm", "30 spm", "120 spm")}, "over": pick(0.0, 20.0)},
        {"set": {"choke": pick(0.0, 1.0, random.uniform())}},
        {"set": {pick(*VALVES): pick("open", "closed")}},
        {"set": {pick(*VALVES, "diverter"): pick("open", "closed")}},
        {"set": {"mud_in": mud * random.uniform(0.85, 1.25), "choke_select": pick("a", "b")}},
        {"hold": {pick("casing_pressure", "drillpipe_pressure"): f"{random.uniform(0, 3000)} psi"}},
        {"set": {"drill": pick("0 m/h", "600 m/h"), "gas_injection": pick("0 kg/s", "0.05 kg/s")}},
        {"set": {"pipe_speed": pick(0.0, 0.5, -0.5, 3.0, -5.0)}, "over": pick(0.0, 5.0)},
        {"trip": {"to": pick(0.0, depth, random.uniform(0, depth)), "speed": pick(0.5, 5.0)}},
        {"set": {"string_top": pick(*TOPS, "top_drive"), "trip_tank": pick("on", "off")}},
        {"set": {"bop": "open"}},
        {
            "set": pick(
                {"hang_off": pick("on", "off")}, {"shear_rams": pick("closed", "open", "open")}
            )
        },
        {"set": {"rotating_head": pick("open", "closed"), "heave": pick(0.0, 0.0, 2.0)}},
        pick({"fault": pick(*FAULTS)}, {"clear": "all"}),
    )


def abuse(seed):
    random = np.random.default_rng(seed)
    sim = simulation(random_well(random), {"format": 1 + seed % 2})
    for _ in range(30):
        sim.act(
            **random_action(random, sim.scenario.mud.density, sim.scenario.geometry.total_depth)
        )
        sim.advance(math.exp(random.uniform(-2.0, 5.5)))
    return sim


@pytest.mark.parametrize("head", ["open", "closed"])
@pytest.mark.parametrize("bop", ["open", "closed"])
def test_boosting_a_surface_stack_over_a_fallen_level(head, bop):
    sim = simulation(REAL_MUD, {"rig.stack_volume": "2 bbl", "run.refine": 0.3})
    sim.act(trip={"to": "5500 ft", "stands": False, "speed": "200 ft/min"})
    sim.advance(200)
    sim.set(rotating_head=head, annular=bop)
    sim.advance(30)
    sim.set(booster="100 spm")
    sim.advance(200)
    assert_sound(sim)
    assert (sim.read("relief_flow") > 0.0) == (head == "closed")


@pytest.mark.parametrize("seed", range(40))
def test_random_controls_on_random_wells(seed):
    assert_sound(abuse(seed))
