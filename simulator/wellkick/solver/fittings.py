"""Gives the solver its surface line, tool joints and tools. They add friction, and no volume."""

import numpy as np

from wellkick.closures.joints import joint_friction
from wellkick.compiled import Records
from wellkick.scenario import Scenario
from wellkick.scenario.bores import Part
from wellkick.scenario.fittings import CASE_BORE, CASE_LENGTHS, USUAL, SurfaceLine, ToolJoint
from wellkick.solver.grid import WellGrid
from wellkick.solver.layout import State
from wellkick.units.table import INCH

# What is usual. All are our choices, from the API sizes.
USUAL_CASE = 2
LABORATORY_DEPTH = 100.0  # m: anything shorter is a laboratory's, with plain pipe and no rig
DRILL_PIPE_SIZES = (2.37 * INCH, 6.63 * INCH)
DRILL_PIPE_BORE = 0.7  # of its outside diameter, at least: collars and heavy-weight pipe have less
SHORTEST_DRILL_PIPE = 60.0  # m: a shorter part is a tool
JOINT_OD, JOINT_ID = 1.325, 0.76  # over the pipe's, as 6-5/8 by 3-1/4 in on 5 in pipe
USUAL_GAP_TAKEN = 0.6  # the most of an annulus's gap: a slim hole is drilled with slim joints
MOST_GAP_TAKEN = 0.98  # in a bore that the part can never reach

TYPICAL_SHEAR_RATE = 100.0  # 1/s, between an annulus's and a pipe's in laminar flow


def fit(state: State, grid: WellGrid, scenario: Scenario) -> None:
    """Fill in the fittings' fields, once the mud's are set."""
    well, cells, geometry = state.well[0], state.cells, scenario.geometry
    in_field = bool(geometry.parts) and geometry.total_depth >= LABORATORY_DEPTH
    if line := _surface_line(scenario, in_field):
        well["line_length"], well["line_bore"] = line
        well["line_roughness"] = scenario.well.roughness / line[1]

    viscous = well["consistency"] * TYPICAL_SHEAR_RATE ** well["flow_index"]
    local_index = well["flow_index"] * viscous / (viscous + well["yield_stress"])
    string = np.array(grid.string, dtype=int)
    lows = grid.plans["above_bit"][string]
    centres = lows + 0.5 * cells["length"][string]
    for kind, part in enumerate(geometry.parts[::-1], start=1):
        pipe, extent = scenario.well.string[part.number], grid.parts[kind]
        if joint := _joint(pipe.tool_joint, part, in_field, is_top=part is geometry.parts[0]):
            within = string[(extent["low"] <= centres) & (centres < extent["high"])]
            bore = joint.id or JOINT_ID * part.id
            cells["joint_share"][within], cells["joint_loss"][within] = joint_friction(
                (part.id / bore) ** 2, part.id, bore, joint.length, joint.spacing, local_index
            )
            _fit_outside(grid.channels[:, kind], joint, local_index)
        if pipe.loss:  # at the face nearest the part's lower end; the first is the bit's own
            face = string[1 + np.argmin(np.abs(lows[1:] - extent["low"]))]
            head = pipe.loss.pressure / scenario.mud.density
            state.faces["loss"][face] += head / pipe.loss.flow**2


def _surface_line(scenario: Scenario, in_field: bool) -> tuple[float, float] | None:
    """Its length and its bore."""
    given = scenario.rig.surface_equipment
    if isinstance(given, SurfaceLine):
        return given.length, given.id
    case = USUAL_CASE if given == USUAL and in_field else given
    return (CASE_LENGTHS[case], CASE_BORE) if isinstance(case, int) else None


def _joint(
    given: ToolJoint | bool | str, part: Part, in_field: bool, is_top: bool
) -> ToolJoint | None:
    if isinstance(given, ToolJoint):
        return given
    smallest, largest = DRILL_PIPE_SIZES
    is_drill_pipe = (
        smallest < part.od < largest
        and part.id > DRILL_PIPE_BORE * part.od
        and (is_top or part.length > SHORTEST_DRILL_PIPE)
    )
    return ToolJoint() if given is True or (given == USUAL and in_field and is_drill_pipe) else None


def _fit_outside(channels: Records, joint: ToolJoint, flow_index: float) -> None:
    for outer in np.unique(channels["outer"]):
        alike = channels["outer"] == outer
        inner = channels["inner"][alike][0]
        gap, taken = outer - inner, MOST_GAP_TAKEN if joint.od else USUAL_GAP_TAKEN
        od = min(joint.od or JOINT_OD * inner, inner + taken * gap)
        narrowing = (outer**2 - inner**2) / (outer**2 - od**2)
        channels["joint_share"][alike], channels["joint_loss"][alike] = joint_friction(
            narrowing, gap, outer - od, joint.length, joint.spacing, flow_index
        )
