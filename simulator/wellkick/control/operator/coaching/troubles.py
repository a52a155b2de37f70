"""Advice when something has failed."""

from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.crew import RISER_GAS
from wellkick.control.operator.diagnosis import STRING_FAULTS
from wellkick.control.operator.logbook import SHUT


def trouble(view: View, string_fault: str | None) -> Advice | None:
    """The answer to a fault that the gauges show now, if there is one."""
    fault = view.knowledge.diagnosis.fault
    pushed = fault == "leak" and view.gauges["rams"] < SHUT
    riser_gas = view.job.subsea and (pushed or view.gauges["riser_gas_out"] > RISER_GAS)
    if riser_gas and view.settings["diverter"] == "open":
        text = "Gas above the BOP is pushing mud out of the riser. Close the diverter."
        return Advice("Gas in the riser", text, ("diverter",), urgent=True)
    on_first = view.settings["choke_select"] == "a"
    if fault == "pump_failure":
        text = (
            "The pump has failed. Set the choke to 0 % at once to keep the pressure in, and stop "
            f"the pump. Then start pump {1 if view.pump == 'pump2' else 2} in its place."
        )
        return Advice("Pump failure", text, ("choke", "pump", "pump2"), urgent=True)
    if fault == "choke_plugged" and on_first:
        text = "Both gauges rise and less comes back: the choke is plugged. Change to choke B."
        return Advice("Plugged choke", text, ("choke_select",), urgent=True)
    if fault == "leak" and on_first and view.rate > 0.0:
        text = "More comes back than the choke should pass. It may be worn: change to choke B."
        return Advice("Leak", text, ("choke_select",), urgent=True)
    if fault in ("leak", "bop_leak") and view.settings["rams"] == "open":
        text = "Mud is getting out, and not by the choke: the annular leaks. Close the rams."
        return Advice("Leak", text, ("rams",), urgent=True)
    if string_fault and view.targets.string_changed_at is not None and view.rate > 0.0:
        casing = view.targets.casing
        opening = 100 * view.hints.opening(casing, view.rate)
        text = (
            f"{STRING_FAULTS[string_fault]} Do not chase it. Hold the casing at "
            f"{view.pressure(casing)} for a minute: set the choke to {opening:.0f} %."
        )
        return Advice("Fault in the string", text, ("choke",), "casing_pressure", casing, True)
    return None


def with_stuck_gauge(view: View, advice: Advice) -> Advice:
    """The same advice, under a title that warns of a gauge which cannot be believed."""
    stuck = [name.removesuffix("_pressure") for name in sorted(view.log.stuck)]
    if not stuck:
        return advice
    name = stuck[0].replace("drillpipe", "drill pipe").replace("_", " ")
    return advice._replace(step=f"{advice.step} ({name} gauge stuck)")
