"""What a log's columns can hold, and the names and units under which loggers export them.

The mnemonics are those of WITS record 1, short and long, as public programs spell them; we did not
have the standard itself. The rest are loggers' usual headings, and a run's own.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from wellkick.scenario.controls import CONTROLS
from wellkick.scenario.signals import SIGNALS
from wellkick.tables.headers import Column, Names, bare_unit, name_key, unit_of
from wellkick.units.table import Unit


class LogChannel(NamedTuple):
    """One thing that is logged. Its other `names` are best first."""

    dimension: str
    names: str = ""


class Heading(NamedTuple):
    """A column's heading, and what other rows or a LAS header say of it."""

    text: str
    unit: str = ""
    description: str = ""


class Naming(NamedTuple):
    """A heading's claim to be a channel. A lower `rank` is better; `unit` is as written."""

    rank: int
    channel: str
    unit: str


# In SI. Wide enough for any rig and for a sensor's error at zero: past these, a reading is a fault.
POSSIBLE = {
    "pressure": (-2e6, 3.4e8),
    "flow": (-0.03, 0.315),
    "stroke_rate": (-0.1, 8.3),
    "density": (300.0, 3590.0),
    "length": (-100.0, 20_000.0),
    "fraction": (-0.1, 1.1),
    "volume": (-5_000.0, 5_000.0),
    "count": (0.0, 1e12),
}
PUMPS = 4
VALVES = tuple(name for name, one in CONTROLS.items() if one.stroke and one.positions)


def _pump(number: int) -> LogChannel:
    names = "spm# mp#spm pump#spm spmpump# pump#strokesmin pump#strokerate pump#rate pump#speed "
    names += "mudpump#strokerate strokerate# pumpspm# strokesperminute# pump#strokesperminute pump#"
    return LogChannel("stroke_rate", names.replace("#", str(number)))


CHANNELS: dict[str, LogChannel] = {
    "time": LogChannel(
        "time",
        "datetime timestamp dateandtime timedate dtim dtime rigtime hhmmss timeofday clock "
        "localtime utctime timeutc utc elapsedtime elapsed etim tim t epoch unixtime fechahora "
        "datahora hora zeit uhrzeit",
    ),
    "date": LogChannel("time", "yyyymmdd yymmdd ddmmyyyy mmddyyyy day fecha data datum"),
    "pump_rate": LogChannel(
        "flow",
        "mfia flowin mudflowin flowratein flowinrate totalpumpoutput pumpoutput tflo flwi "
        "pumpflow pumpflowrate totalflow totalflowin mfi qin flowrate flow caudal vazao",
    ),
    "stroke_rate": LogChannel(
        "stroke_rate",
        "totalspm spmtotal tspm spmt spm totalstrokerate totalpumpspm pumpspm pumpspeed pumprate "
        "strokesperminute",
    ),
    **{f"stroke_rate_{number}": _pump(number) for number in range(1, PUMPS + 1)},
    "strokes": LogChannel("count", "stkc totalstrokes pumpstrokecount cumulativestrokes"),
    "kill_pump_rate": LogChannel("flow", "killpump killlineflow"),
    "booster_rate": LogChannel("flow", "booster boosterflow boostflow riserboost"),
    "back_pressure_rate": LogChannel("flow", "backpressurepump backpressurepumpflow bppflow"),
    "mud_in": LogChannel(
        "density",
        "mdia muddensityin mudweightin mwin mwi mdi densityin densin mudwtin mudweight muddensity "
        "mudwt mw",
    ),
    "choke": LogChannel(
        "fraction", "chokeposition chokeopening chokepos chokeopen chkpos chokeaposition choke1"
    ),
    "bit_depth": LogChannel(
        "length",
        "dbtm deptbitm depthbit bitdepthmd bitmd bitposition bitmeasureddepth depthofbit bdep dbit "
        "bitdep",
    ),
    "hole_depth": LogChannel(
        "length", "dmea deptmeas depthhole holedepthmd totaldepth hdep welldepth dept depth md"
    ),
    "heave": LogChannel("length"),
    **{name: LogChannel("fraction") for name in VALVES if name in SIGNALS},
    "drillpipe_pressure": LogChannel(
        "pressure",
        "sppa spp standpipepressure standpipepress standpipe pumppressure pumppress dpp dppressure "
        "drillpipe sidpp stpp",
    ),
    "casing_pressure": LogChannel(
        "pressure",
        "chkp chokepressure casingpress chokepress csgp csgpress csgpressure casing cp sicp "
        "surfacebackpressure sbp backpressure wellheadpressure whp annuluspressure choke",
    ),
    "kill_line_pressure": LogChannel("pressure", "killpressure killline klp"),
    "bottomhole_pressure": LogChannel(
        "pressure", "bhp downholeannularpressure downholepressure aprs dhap pwd"
    ),
    "flow_out": LogChannel(
        "flow", "mfoa mudflowout flowrateout flowoutrate returnflow flwo mfo qout returns"
    ),
    "flow_paddle": LogChannel("fraction", "mfop flowout mudflowout returnflow returns flow paddle"),
    "pit_gain": LogChannel(
        "volume", "tvca tvolcact gainloss pitgainloss pitgl gl pitvolumechange activegainloss gain"
    ),
    "pit_volume": LogChannel(
        "volume",
        "tva tvolact activepitvolume activevolume tankvolumeactive totalactivevolume activepit "
        "totalmudvolume totalpitvolume pvt pitvol pits",
    ),
    "trip_tank_gain": LogChannel("volume", "triptankvolume triptank ttv"),
    "mud_out": LogChannel("density", "mdoa muddensityout mudweightout mwout mwo mdo densityout"),
}

# Loggers' spellings that mean this only for one dimension: F is feet to WITS.
_SPELLINGS = {
    "length": {"f": "ft"},
    "density": {"kgm3": "kg/m3", "k/m3": "kg/m3", "g/c3": "g/cm3", "gcc": "g/cm3", "lb/g": "ppg"},
    "flow": {"l/m": "l/min", "m3/m": "m3/min", "g/min": "gpm", "gal/m": "gpm", "l/mn": "l/min"},
    "stroke_rate": {
        **dict.fromkeys(("1/min", "/min", "c/min", "rpm", "min-1"), "spm"),
        **dict.fromkeys(("1/s", "hz", "c/s"), "stk/s"),
    },
    "fraction": {"euc": "fraction", "%open": "%"},
}
_NO_UNITS = ("", "unitless", "none", "null", "na", "unknown")
_STATISTIC = re.compile(r"[\s_(\[-]+(?:avg|average|mean|meas|measured)\b[)\]]?", re.IGNORECASE)
_LAST_BRACKET = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*")
_BY_DESCRIPTION = 100  # added to the rank


def stated(unit: str) -> str:
    """A unit as written, or nothing for a word that says there is none."""
    unit = bare_unit(unit)
    return "" if name_key(unit) in _NO_UNITS and "%" not in unit else unit


def log_unit(spelling: str, dimension: str) -> Unit | None:
    """The unit of `dimension` that a logger spells so."""
    text = re.sub(r"(?i)[\s_]per[\s_]", "/", spelling)
    own = _SPELLINGS.get(dimension, {}).get(text.lower().replace(" ", ""))
    return unit_of(own or text, dimension)


def split_unit(text: str) -> tuple[str, str]:
    """A heading without the brackets at its end, and what is in them."""
    found = _LAST_BRACKET.fullmatch(text[:200])
    return (found[1], found[2]) if found else (text, "")


@cache
def _names() -> dict[str, Names]:
    return {
        name: Names(Column(name, tuple(channel.names.split()), dimension=channel.dimension))
        for name, channel in CHANNELS.items()
    }


@lru_cache(maxsize=4096)
def _namings(text: str) -> tuple[Naming, ...]:
    text = _STATISTIC.sub("", text[:200])
    if not (key := name_key(text)) or key.isdecimal():
        return ()
    likely = (item for item in _names().items() if key.startswith(tuple(item[1].ranks)))
    matches = ((channel, names.match(text)) for channel, names in likely)
    return tuple(Naming(found.rank, channel, found.unit) for channel, found in matches if found)


def is_known(text: str) -> bool:
    """Whether a cell could be the heading of a channel."""
    return bool(_namings(text))


def recognise(heading: Heading) -> Naming | None:
    """The channel that a column holds. Its unit decides between "Choke (%)" and "Choke (psi)"."""
    namings = _namings(heading.text) or [
        one._replace(rank=one.rank + _BY_DESCRIPTION) for one in _namings(heading.description)
    ]
    namings = sorted(one._replace(unit=stated(heading.unit) or stated(one.unit)) for one in namings)
    fitting = (one for one in namings if log_unit(one.unit, CHANNELS[one.channel].dimension))
    return next(fitting, namings[0] if namings else None)
