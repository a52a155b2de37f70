"""The rig as its crew meets it: controls by name, and gauges that lag, tremble and fail."""

import numpy as np

from wellkick.rig.faults import Damage
from wellkick.rig.layout import ACTUATOR_ROWS, LAGGED, NOW, SIGNAL_COLUMNS
from wellkick.rig.rig import WorkingRig
from wellkick.scenario import Setting
from wellkick.scenario.controls import CONTROLS, TOP_DRIVE
from wellkick.scenario.signals import PRESSURE_GAUGES, SIGNALS

GAUGES = tuple(name for name, signal in SIGNALS.items() if signal.gauge)
LAGGING_GAUGES = (*PRESSURE_GAUGES, "flow_out", "gas_out", "riser_gas_out", "separator_load")

NOISE_INTERVAL = 0.25  # s between a needle's tremors
NOISE_LENGTH = 4099  # tremors before they repeat; a prime, so no sampling interval locks on

_LINE_UPS = {
    "closed": {"annular": 0.0, "choke_valve": 1.0, "kill_valve": 0.0},
    "open": {
        "annular": 1.0,
        "rams": 1.0,
        "lower_rams": 1.0,
        "shear_rams": 1.0,
        "choke_valve": 0.0,
        "kill_valve": 0.0,
    },
}
_SETTABLE = tuple(
    (name, ACTUATOR_ROWS[name], {position: word for word, position in control.positions.items()})
    for name, control in CONTROLS.items()
    if control.actuated
)
_GAUGE_PLACES = np.array(
    [
        (LAGGED if name in LAGGING_GAUGES else NOW) * len(SIGNALS) + SIGNAL_COLUMNS[name]
        for name in GAUGES
    ]
)


def set_control(rig: WorkingRig, damage: Damage, name: str, setting: Setting, over: float) -> None:
    """Move one control."""
    control, value = CONTROLS[name], setting.value
    if name == "bop":
        for part, position in _LINE_UPS[str(value)].items():
            rig.command(part, position, over)
        return
    if name == "stroke_counter":
        rig.equipment["strokes_at_zero"] = rig.equipment["strokes"]
        return
    if name == "pit_counter":
        rig.equipment["gain_at_zero"] = rig.table[NOW, SIGNAL_COLUMNS["pit_gain"]]
        return
    if isinstance(value, str):
        if name == "choke_select":
            damage.select_choke(rig, value)
        value = control.positions[value]
    elif setting.dimension == "stroke_rate":
        value = rig.scenario.flow(setting)
    elif setting.dimension == "gas_rate":
        value *= rig.equipment["standard_gas_density"][0]
    _take_over(rig, name, value)
    if name == "formation_pressure":
        rig.set_pore_pressure(value, over)
    else:
        rig.command(name, value, over if control.ramps else 0.0)


def _take_over(rig: WorkingRig, name: str, value: float) -> None:
    """End whatever else was working the choke or the hoist."""
    if name == "choke":
        rig.hold(None)
    elif name == "pipe_speed":
        rig.end_trip()
        if value:
            rig.place("drill", 0.0)
    elif name == "drill" and value:
        rig.end_trip()
        rig.place("pipe_speed", 0.0)


def read_settings(rig: WorkingRig) -> dict[str, float | str]:
    """What each control is commanded to."""
    targets = rig.actuators["target"].tolist()
    settings: dict[str, float | str] = {
        name: words[targets[row]] if words else targets[row] for name, row, words in _SETTABLE
    }
    settings["bop"] = "open" if settings["annular"] == settings["rams"] == "open" else "closed"
    if settings["shear_rams"] == "closed":
        settings["bop"] = "closed"
    return settings


class Gauges:
    """Readings that depend on the state, the time and the seed, not on how often they are read."""

    def __init__(self, rig: WorkingRig) -> None:
        self._rig = rig
        random = np.random.default_rng(rig.scenario.seed)
        shape = (NOISE_LENGTH, len(PRESSURE_GAUGES))
        self._noise = random.normal(0.0, rig.scenario.rig.gauge_noise, shape)
        # Views, made once: finding a field by its name takes longer than reading it.
        self._string_top = rig.controls["string_top_target"]
        self._marks = rig.equipment[["sheared", "strokes_at_zero", "gain_at_zero"]]

    def read(self, damage: Damage) -> dict[str, float]:
        """Every gauge."""
        rig = self._rig
        readings = dict(zip(GAUGES, rig.table.take(_GAUGE_PLACES).tolist(), strict=True))
        tremors = self._noise[int(rig.time / NOISE_INTERVAL) % NOISE_LENGTH].tolist()
        for name, tremor in zip(PRESSURE_GAUGES, tremors, strict=True):
            # A needle rests on its stop when there is no pressure.
            readings[name] += tremor if readings[name] > abs(tremor) else 0.0
        sheared, strokes_at_zero, gain_at_zero = self._marks.item()
        if self._string_top.item() != TOP_DRIVE or sheared:
            # The gauge is on the standpipe.
            readings["drillpipe_pressure"] = 0.0
        readings.update(damage.stuck_readings)
        # Read from the counter itself, so that zeroing shows at once.
        readings["stroke_counter"] = readings["strokes"] - strokes_at_zero
        readings["pit_counter"] = readings["pit_gain"] - gain_at_zero
        return readings
