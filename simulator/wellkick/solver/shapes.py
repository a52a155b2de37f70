"""What never changes in a run: the hole, the string and the rock that cells are laid out from."""

from typing import NamedTuple

from wellkick.compiled import Records, record_type


class Site:
    """The stretch of well that a tap stands for, which never changes."""

    cell: int
    top: float
    bottom: float
    conductance: float  # when all of it has been drilled
    limit: float  # at no vertical depth
    gradient: float  # of the limit, against vertical depth
    storage: float  # the most that a ballooning zone holds


class StringPart:
    """A length of the string, by distance above the bit. The first stands for the hole below it."""

    low: float
    high: float
    closed_area: float  # within its outside diameter
    inside_area: float


class Station:
    """What a cell has from its depth. Between two stations all is linear in measured depth."""

    md: float
    tvd: float
    temperature: float
    thermal_factor: float
    viscosity_factor: float
    unstrained_pressure: float
    solubility: float
    pore_share: float  # the pore pressure over that at total depth


class Plan:
    """What a cell is laid out from, which never changes."""

    bore_area: float  # of a cell of the hole, with no pipe in it
    above_bit: float  # of a cell of the string: the distance to its lower end


SITE = record_type(Site)
STRING_PART = record_type(StringPart)
STATION = record_type(Station)
PLAN = record_type(Plan)


class Shapes(NamedTuple):
    """The hole, the string and the rock, from which cells and taps are laid out."""

    plans: Records  # a record a cell
    parts: Records
    channels: Records  # for each cell of the hole, the channel round each part
    stations: Records
    sites: Records  # a record a tap
    by_temperature: Records  # stations whose `md` is a temperature, when that is transient
