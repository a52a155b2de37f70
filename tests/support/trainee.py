"""A newcomer at the console, who reads the coach's words and presses the keys that they name."""

import re

from wellkick.training.orders.pumps import PUMPS

_VALVE_KEYS = {
    "annular": "1",
    "choke line valve": "2",
    "rams": "3",
    "kill line valve": "4",
    "lower rams": "5",
    "diverter": "7",
}
_PLAIN_KEYS = {
    "[Ss]top drilling|Start drilling": "d",
    "Write down": "f6",
    "Write the stand": "f9",
    "Zero the pits": "home",
    "Halt the pipe": "h",
    r"Hang off\.|weight off the rams": "end",
    "Stab the safety valve": "9",
    "Put the top drive on": "n",
    "Turn the trip tank": "y",
}
_PUMPS = {"pump": "pump", "kill pump": "kill_pump", "booster": "booster"}


def _presses(now, wanted, up, down, step):
    return [up if wanted > now else down] * round(abs(wanted - now) / step)


def keys_for(text, desk):
    """Besides the words, only what the panel shows is used: the settings, and the marked pump."""
    keys, order = [], list(PUMPS)
    chosen = desk.view.levers.pump
    if "to choke B" in text:
        keys.append("x")
    keys += [key for words, key in _PLAIN_KEYS.items() if re.search(words, text)]
    for alarm, limit in re.findall(r"Set the (pit|flow) alarm to ([\d.,]+)", text):
        keys += ["f7" if alarm == "pit" else "f8", *limit, "return"]
    for verb in re.findall(r"(Raise|Lower) the pipe", text):
        keys.append(verb[0].lower())
    if re.search(r"[Ss]top the (\w+ )?(pump|booster)", text):
        keys.append("0")
    for name, rate in re.findall(rf"[Ss]et the ({'|'.join(_PUMPS)}) to (\d+) spm", text):
        pump = _PUMPS[name]
        keys += ["tab"] * ((order.index(pump) - order.index(chosen)) % len(order))
        keys += _presses(desk.view.levers.strokes_a_minute[pump], float(rate), "up", "down", 5)
        chosen = pump
    for opening in re.findall(r"[Ss]et the choke to (\d+) %", text):
        keys += _presses(100 * desk.view.levers.choke, float(opening), "right", "left", 1)
    for weight in re.findall(r"[Ss]et mud in to ([\d.,]+)", text):
        keys += ["m", *weight, "return", "z"]
    for verb in re.findall(r"(Open|Close) the BOP", text):
        keys.append("o" if verb == "Open" else "b")
    valves = re.findall(rf"(?:Open|Close) the ({'|'.join(_VALVE_KEYS)})\.", text)
    return keys + [_VALVE_KEYS[valve] for valve in valves]


def follow_the_coach(driver, until=lambda advice: advice.finished, reaction=5.0, each=None):
    """Look every `reaction` simulated seconds. Gives the steps that the coach went through."""
    steps = {}
    while not until(advice := driver.session.advice):
        assert driver.sim.time < 8 * 3600, advice
        if each and advice.step not in steps:
            each(advice)
        steps[advice.step] = None
        driver.press(*keys_for(advice.text, driver.desk), *"++++++")
        if "Open the annular slowly" in advice.text:
            driver.press("e")
        driver.app.screen.update(reaction / 100)
    return list(steps)
