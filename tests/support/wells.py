"""Small wells for tests, and the unit factors that hand calculations need."""

import math

import wellkick
from wellkick.scenario import from_dict

FT, INCH, PSI, BBL, PPG = 0.3048, 0.0254, 6894.757293168, 0.158987294928, 119.826427317
GPM = BBL / 42 / 60
G = 9.80665

# One temperature, stiff walls and a mud of one density, so that hand calculations are exact.
LAND = {
    "format": 1,
    "well": {
        "casing": [{"to": "4000 ft", "id": "8.5 in"}],
        "hole": {"to": "6000 ft", "diameter": "8.5 in"},
        "string": [{"od": "5 in", "id": "4.276 in"}],
        "nozzles": [12, 12, 12],
        "surface_temperature": "100 F",
        "seabed_temperature": "100 F",
        "bottom_temperature": "100 F",
        "wall_compressibility": "0 /psi",
    },
    "mud": {
        "density": "10 ppg",
        "plastic_viscosity": "15 cp",
        "yield_point": "10 lbf/100ft2",
        "compressibility": "1e-7 /psi",
    },
}
SUBSEA = {"well.water_depth": "2000 ft"}
REAL_MUD = {"mud.compressibility": "3e-6 /psi"}
SHUT_IN = {
    "formation.pressure": "3500 psi",
    "start.state": "shut_in",
    "start.kick": "10 bbl",
}

PIPE_AREA = math.pi / 4 * (4.276 * INCH) ** 2
ANNULUS_AREA = math.pi / 4 * (8.5**2 - 5**2) * INCH**2
MUD_GRADIENT = 10 * PPG * G


def scenario(*changes):
    """The land well with dotted keys changed; None takes a key out."""
    raw = {key: dict(value) if isinstance(value, dict) else value for key, value in LAND.items()}
    for change in changes:
        for path, value in change.items():
            *tables, key = path.split(".")
            table = raw.setdefault(tables[0], {}) if tables else raw
            if value is None:
                table.pop(key, None)
            else:
                table[key] = value
    return from_dict(raw)


def simulation(*changes):
    return wellkick.Simulation(scenario(*changes))


def circulating(rate):
    return {"start.state": "circulating", "start.pump": rate}


def psi(sim, name):
    return sim.read(f"{name}_pressure", "psi")


def along(sim, path):
    """The profile of one path, top down."""
    profile = sim.profile()
    return {name: column[profile["path"] == path] for name, column in profile.items()}


def assert_conserved(sim):
    """Gas, dissolved gas included, and mud are all accounted for, and no mass is negative."""
    rig = sim._rig
    assert max(rig.mass_errors()) < 1e-9
    for name in ("gas_mass", "liquid", "liquid_mass", "water", "dissolved"):
        assert rig.state.cells[name].min() >= 0.0, name
