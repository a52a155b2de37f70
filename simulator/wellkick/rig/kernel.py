"""The one compiled entry point: rig, solver and instruments, stepped together."""

import math

from wellkick.compiled import Records, Values, entry_point, inlined
from wellkick.rig import choke, formation, hoist, instruments, machinery, stack
from wellkick.rig.layout import NOT_HOLDING
from wellkick.rig.trip_sheet import keep_trip_sheet
from wellkick.solver.ends import longest_travel_step
from wellkick.solver.heat import warm_up
from wellkick.solver.laying import lay_out_all
from wellkick.solver.momentum import linearise_faces
from wellkick.solver.properties import update_properties, update_taps
from wellkick.solver.shapes import Shapes
from wellkick.solver.step import take_step

REACHED, CROSSED, NOT_FINITE, STALLED = range(4)

ON_TICK = 1e-6  # of a step: a time this near a multiple of the step is that multiple
SHORTEST_MEAN_STEP = 1e-4  # s; slower than this, a run would seem to hang
STEP_ALLOWANCE = 5_000  # steps in a tick that are not held against that, for a violent moment


@entry_point
def advance(
    until: float,
    blank_rows: Values,
    watches: Records,
    rigs: Records,
    actuators: Records,
    control_view: Records,
    signals: Records,
    table: Values,
    wells: Records,
    cells: Records,
    faces: Records,
    junctions: Values,
    taps: Records,
    work: Records,
    gas: Values,
    shells: Records,
    shapes: Shapes,
) -> int:
    """Step to `until`, or to the first tick at which a watched signal has crossed or the rig has
    something to tell.

    Ticks fall on the multiples of `rig.step`, so how a run is split into calls changes nothing.
    On the way it fills the history's `blank_rows`, each at its own time.
    A call for no time only refreshes what follows from the state, which is how a start is set up.
    """
    rig, well, controls = rigs[0], wells[0], control_view[0]
    if well.needs_layout:
        lay_out_all(well, cells, faces, taps, shapes)
    while True:
        start = rig.time
        sample_time = instruments.sample_due(rig, blank_rows)
        tick = min((math.floor(start / rig.step + ON_TICK) + 1) * rig.step, sample_time, until)
        last_step = well.steps + STEP_ALLOWANCE + (tick - start) / SHORTEST_MEAN_STEP
        remaining, span = tick - start, 0.0
        while True:
            if span == 0.0:  # the machinery moves once for a planned step, even if that is split
                longest = hoist.longest_step(rig, controls, well)
                longest = min(longest, choke.MANAGED_STEP) if rig.managed else longest
                span = _even_step(remaining, min(well.step_limit, longest))
                machinery.move_actuators(rig, actuators, tick - remaining, span)
                stack.shear(rig, controls, well, cells, faces)
                machinery.run_pumps(rig, controls, well, taps, span)
                hoist.run_hoist(rig, controls, well, taps, shapes, span)
                hoist.heave(rig, controls, well, tick - remaining, span)
                machinery.set_valves(rig, controls, well, cells, faces, taps)
                choke.set_choke(rig, controls, well, cells, faces, taps, span)
                formation.open_rock(rig, controls, well, cells, taps, shapes.sites, gas, span)
                remaining -= span
            if span > 0.0:
                step = _even_step(span, min(well.step_limit, longest_travel_step(well)))
                span -= take_step(
                    well, cells, faces, junctions, taps, work, gas, shells, shapes, step
                )
            if math.isnan(span):
                return NOT_FINITE
            if well.steps > last_step:
                return STALLED
            if span == 0.0 and remaining == 0.0:
                break

        if tick == start:
            if well.warm_up_time > 0.0:
                warm_up(well, cells, faces, shells, shapes)
            update_properties(well, cells, gas)
            linearise_faces(well, cells, faces, junctions, work, shapes, rig.step, 0.0)
            update_taps(cells, faces, taps)
        if rig.held_tap != NOT_HOLDING:
            choke.follow_hold(rig, controls, well)
        rig.time = tick
        keep_trip_sheet(rig, well, cells, faces)
        instruments.measure_pressures(signals[0], rig, well, cells, faces, taps, shapes.sites)
        instruments.measure_contents(signals[0], rig, well, cells)
        instruments.measure_rig(signals[0], rig, controls, well)
        instruments.track(table, rig.gauge_lag, start, tick)
        if tick == sample_time:
            instruments.take_sample(rig, table, blank_rows)
        if instruments.crossed(watches, table) or rig.notices != 0:
            return CROSSED
        if tick == until:
            return REACHED


@inlined
def _even_step(span: float, limit: float) -> float:
    """The longest step within `limit` that divides `span` evenly, and so leaves no sliver."""
    return span / max(math.ceil(span / limit - ON_TICK), 1)
