"""`wellkick check`: validate a scenario, and show the well as it was understood."""

from typing import TYPE_CHECKING, Any

from wellkick_ui.commands.common import (
    JsonOption,
    ScenarioArgument,
    SetOption,
    UnitsOption,
    load_scenario,
)
from wellkick_ui.printing import print_json, print_table, say

if TYPE_CHECKING:
    from wellkick.scenario import Scenario, Section

__all__ = ["command"]

Figure = tuple[str, str, float, str]  # key, label, value in SI, dimension

_PATHS = ("string", "annulus", "riser", "choke_line", "kill_line")
_DIGITS = 10  # enough for any input, and hides the last bit's rounding
_SHOWN_DIGITS = 3  # at least, so that a laboratory tube's volume is not shown as 0.0


def command(
    scenario: ScenarioArgument,
    units: UnitsOption = None,
    overrides: SetOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check a scenario and show the well as understood.

    Nothing is simulated. Every error is listed with its line, and the exit status is then 2.
    """
    loaded = load_scenario(scenario, units, overrides)
    if as_json:
        print_json(_as_json(loaded))
    else:
        _show(loaded)


def _figures(scenario: "Scenario") -> list[Figure]:
    from wellkick.scenario.hydrostatics import nominal_pressure, static_pressure

    geometry, mud = scenario.geometry, scenario.mud
    total, drilled, shoe = geometry.total_depth, geometry.hole_depth, geometry.shoe_depth
    head, static = nominal_pressure(scenario), static_pressure(scenario)
    rock = scenario.formation
    pore, fracture = (rock.pressure, rock.fracture) if rock else (None, None)
    figures = [
        ("md", "Total depth, measured", total, "length"),
        ("tvd", "Total depth, vertical", geometry.tvd(total), "length"),
        ("drilled_md", "Drilled at the start", drilled if drilled < total else None, "length"),
        ("shoe_md", "Shoe, measured", shoe, "length"),
        ("shoe_tvd", "Shoe, vertical", geometry.tvd(shoe), "length"),
        ("bit_md", "Bit, measured", geometry.bit_depth or None, "length"),
        ("bop_md", "BOP, on the seabed", geometry.bop_depth or None, "length"),
        ("bottom_temperature", "Bottom temperature", geometry.temperature(total), "temperature"),
        ("mud_density", "Mud density", mud.density, "density"),
        ("hydrostatic_pressure", "Mud column, at surface density", head, "pressure"),
        ("static_pressure", "Mud column, at well conditions", static, "pressure"),
        ("formation_pressure", "Formation pressure", pore, "pressure"),
        ("fracture_pressure", "Fracture at the shoe", fracture, "pressure"),
        ("kick", "Kick at the start", scenario.start.kick, "volume"),
    ]
    for path in _PATHS:
        label = f"{path.replace('_', ' ').capitalize()} volume"
        volume = geometry.volume(geometry.drilled(getattr(geometry, path)))
        figures.append((f"{path}_volume", label, volume, "volume"))
    figures.append(("duration", "Run's duration", scenario.run.duration, "time"))
    return [(key, label, value, unit) for key, label, value, unit in figures if value is not None]


def _sections(scenario: "Scenario") -> list[tuple[str, list[Figure]]]:
    def figures(section: "Section") -> list[Figure]:
        return [
            ("top_md", "From", section.top, "length"),
            ("bottom_md", "To", section.bottom, "length"),
            ("bottom_tvd", "To, vertical", geometry.tvd(section.bottom), "length"),
            ("outer", "Bore", section.outer, "diameter"),
            ("inner", "Pipe in it", section.inner, "diameter"),
            ("volume", "Volume", section.volume, "volume"),
        ]

    geometry = scenario.geometry
    return [
        (path, figures(section))
        for path in _PATHS
        for section in geometry.drilled(getattr(geometry, path))
    ]


def _zones(scenario: "Scenario") -> list[tuple[str, list[Figure]]]:
    """Each bed and weak zone, with its pressure beside that of the mud there."""
    from wellkick.constants import GRAVITY

    def figures(top: float, bottom: float, pressure: float) -> list[Figure]:
        head = GRAVITY * scenario.geometry.tvd(top)
        return [
            ("top_md", "From", top, "length"),
            ("bottom_md", "To", bottom, "length"),
            ("pressure", "Pressure", pressure, "pressure"),
            ("equivalent_density", "As a density", pressure / head, "density"),
            ("mud_column", "Mud column", scenario.mud.density * head, "pressure"),
        ]

    rock = scenario.formation
    if rock is None:
        return []
    beds = [(z.fluid, figures(z.top, z.bottom or z.top, z.pressure or 0.0)) for z in rock.zones]
    return beds + [("weak", figures(z.depth, z.depth, z.fracture)) for z in rock.weak_zones]


def _as_json(scenario: "Scenario") -> dict[str, Any]:
    from wellkick.units import column_name, display_unit

    def named(figures: list[Figure]) -> dict[str, float]:
        return {
            column_name(key, dimension, scenario.units): float(
                f"{display_unit(dimension, scenario.units).from_si(value):.{_DIGITS}g}"
            )
            for key, _, value, dimension in figures
        }

    return {
        "format": scenario.format,
        "title": scenario.title,
        "units": scenario.units,
        "subsea": scenario.geometry.subsea,
        "start": scenario.start.state,
        **named(_figures(scenario)),
        "sections": [{"path": path, **named(figures)} for path, figures in _sections(scenario)],
        "zones": [{"kind": kind, **named(figures)} for kind, figures in _zones(scenario)],
        "survey_stations": len(scenario.geometry.stations),
        "events": len(scenario.events),
        "expectations": len(scenario.expect),
        "warnings": list(scenario.warnings),
    }


def _text(figure: Figure, system: str) -> str:
    from wellkick.units import display_unit, format_quantity

    *_, value, dimension = figure
    unit = display_unit(dimension, system)
    if abs(unit.from_si(value)) < 10 ** (_SHOWN_DIGITS - 1 - unit.decimals):
        return f"{unit.from_si(value):.{_SHOWN_DIGITS}g} {unit.label}"
    return format_quantity(value, dimension, system)


def _show(scenario: "Scenario") -> None:
    system, sections = scenario.units, _sections(scenario)
    say(f"{scenario.title or scenario.name}\n", style="bold")
    rows = [(figure[1], _text(figure, system)) for figure in _figures(scenario) if figure[2]]
    rows += [
        ("Start", scenario.start.state.replace("_", " ")),
        ("Survey stations", str(len(scenario.geometry.stations) or "none, vertical")),
        ("Events", f"{len(scenario.events):,}"),
        ("Expectations", f"{len(scenario.expect):,}"),
    ]
    print_table(rows, align="lr")
    say()
    print_table(
        [
            (
                path.replace("_", " "),
                *(_text(f, system) if f[2] or f[0] != "inner" else "" for f in figures),
            )
            for path, figures in sections
        ],
        header=("Path", *(label for _, label, *_ in sections[0][1])),
        align="lrrrrrr",
    )
    if zones := _zones(scenario):
        say()
        print_table(
            [(kind, *(_text(figure, system) for figure in figures)) for kind, figures in zones],
            header=("Zone", *(label for _, label, *_ in zones[0][1])),
            align="lrrrrr",
        )
    doubts = len(scenario.warnings)
    warned = f", with {doubts} warning{'s' * (doubts > 1)}" if doubts else ""
    say(f"\nThe scenario is valid{warned}.")
