"""What a trip sheet expects of the trip tank."""

from wellkick.compiled import Records, compilable
from wellkick.rig.layout import Equipment
from wellkick.solver.ends import string_void
from wellkick.solver.well_state import WellState


@compilable
def keep_trip_sheet(rig: Equipment, well: WellState, cells: Records, faces: Records) -> None:
    """Add up what the pipe moved on the trip tank should give it.

    Pipe that is shut at either end displaces all within its outside diameter, and any mud that
    swabbing sucks out from under a shut top. Open pipe displaces its steel, and takes along the mud
    that is seen to come out in it.
    """
    lifted, vacuum = well.carried_off, 0.0
    if well.volume_above_floor > 0.0:
        lifted += max(well.volume_above_floor - string_void(well, cells), 0.0)
    sealed = well.moved_shut and not well.top_is_open and well.pump_rate == 0.0
    if sealed:
        vacuum = string_void(well, cells) - well.empty_pipe
    if well.to_trip_tank and well.bit_face < len(cells):
        bit = faces[well.bit_face]
        rig.trip_expected += well.closed_volume - rig.measured_closed_volume
        if sealed:
            rig.trip_expected += vacuum - rig.measured_vacuum
        elif well.top_is_open and not bit.blocked and bit.opening > 0.0:
            rig.trip_expected -= well.inside_volume - rig.measured_inside_volume
            rig.trip_expected -= lifted - rig.measured_lifted
            if well.pipe_speed != 0.0:
                rig.trip_expected -= well.overflowed - rig.measured_overflowed
    rig.measured_closed_volume, rig.measured_inside_volume = well.closed_volume, well.inside_volume
    rig.measured_lifted, rig.measured_vacuum = lifted, vacuum
