"""Advice from the first sign of a kick to the shut-in readings."""

from wellkick.control.operator.coaching.advice import Advice, View
from wellkick.control.operator.float_bump import bump_rate
from wellkick.control.operator.logbook import SHUT
from wellkick.control.operator.oilfield import MINUTE

_PUMPS = ("pump", "pump2", "kill_pump", "booster")


def open_well(view: View) -> Advice:
    kick = view.log.kick
    was_live = view.log.sheet is not None and not view.knowledge.circulated
    closing = view.settings["bop"] == "closed"
    if kick.sign is None and not was_live and not closing:
        return _watch(view)
    reason = (
        "The BOP is open, and the well is not dead. " if was_live else f"Warning: {kick.sign}. "
    )
    reason = "" if closing else reason
    step = "Shut in" if kick.flowing or was_live or closing else "Flow check"
    if stop := _stop_everything(view, step, reason):
        return stop
    if step == "Flow check":
        text = (
            "Watch flow out and the pits, and be patient: a slow kick can pause before it flows "
            "again. A safe well stops flowing and stays still."
        )
        return Advice(step, text)
    if view.number("choke") > 0.0:
        return Advice(step, "The well can flow. Set the choke to 0 %.", ("choke",), urgent=True)
    if closing:
        return Advice(step, "The BOP is closing. The flow will stop, and both gauges will rise.")
    why = "The well is not dead yet." if was_live else "The well flows by itself: this is a kick."
    return Advice(step, f"{why} Close the BOP.", ("bop",), urgent=True)


def unread_well(view: View) -> Advice:
    """The well is closed, and there is no kill sheet yet."""
    if view.log.shut_in is not None:
        return _bump(view)
    step = "Read the pressures"
    if stop := _stop_everything(view, step, "The pressures can be read only in a still well. "):
        return stop
    if view.number("choke") > 0.0:
        text = "The well is still flowing through the choke. Set the choke to 0 %."
        return Advice(step, text, ("choke",), urgent=True)
    return line_up(view) or Advice(
        step,
        "The well is shut in. Wait while both gauges build up to the formation's pressure: "
        "a few minutes, so speed up time if you like. Rising gas keeps them creeping after that.",
    )


def line_up(view: View) -> Advice | None:
    """What has to be open for the choke and its gauge to be in touch with the well."""
    if view.settings["bop"] == "open":
        return Advice("Line up", "Only the lower rams hold the well. Close the BOP.", ("bop",))
    for control, name in (("choke_valve", "choke line valve"), ("lower_rams", "lower rams")):
        if view.settings[control] == "closed":
            return Advice("Line up", f"The choke is cut off. Open the {name}.", (control,))
    return None


def _watch(view: View) -> Advice:
    if view.log.kick.flowing is False and view.gauges["hole_depth"] < view.job.total_depth:
        text = "The well is not flowing. Start the pump, start drilling, and keep watching."
        return Advice("Carry on", text, ("pump", "drill"))
    return Advice(
        "Watch for a kick",
        "Nothing to touch yet. A kick shows as faster drilling, more flow out than the pump puts "
        "in, or a gain in the pits.",
    )


def _stop_everything(view: View, step: str, reason: str) -> Advice | None:
    running = tuple(name for name in _PUMPS if view.number(name) > 0.0)
    if view.number("drill") > 0.0:
        text = f"{reason}Stop drilling{', then stop the pump' if running else ''}."
        return Advice(step, text, ("drill", *running), urgent=True)
    if running:
        return Advice(step, f"{reason}Stop the pump.", running, urgent=True)
    return None


def _bump(view: View) -> Advice:
    step = "Bump the float"
    if not view.log.bump.opened:
        rate = view.show(max(bump_rate(view.job), view.job.pump_output / MINUTE), "flow")
        text = (
            f"The float hides SIDPP. With the choke closed, set the pump to {rate} or less. "
            "The drill pipe pressure will climb, then level off as the float opens."
        )
        return Advice(step, text, ("pump",))
    if view.rate > 0.0 and view.gauges["choke"] < SHUT:
        return Advice(step, "The float has opened. Stop the pump.", (view.pump,), urgent=True)
    return Advice(step, "Wait for the drill pipe gauge to settle. It then gives SIDPP.")
