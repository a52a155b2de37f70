"""A control, a fault, a stage or an order that is declared is known wherever it has to be.

Each failure names the place that was forgotten. docs/architecture.md lists the steps.
"""

import re
from contextlib import suppress
from pathlib import Path

from wellkick.control.message import ENGLISH, word
from wellkick.control.operator.advice import _move
from wellkick.scenario.controls import CIRCUMSTANCES, CONTROLS, FAULTS, RANDOM_FAULTS
from wellkick.training import orders
from wellkick.training.post import ORDERS
from wellkick_ui.console.panel import instructor, keys

ROOT = Path(__file__).parents[1]
SIMULATOR = ROOT / "simulator/wellkick"
# The coach calls pump 2 "the other pump", and no procedure cuts the pipe.
NEVER_ADVISED = ("pump2", "shear_rams", *CIRCUMSTANCES)


def text_under(folder, pattern="**/*.py"):
    return "\n".join(path.read_text(encoding="utf-8") for path in folder.glob(pattern))


def coach_can_ask_for(name):
    with suppress(KeyError):
        return all(word([_move(name, value)], "si") for value in CONTROLS[name].words or (0.0, 1.0))
    return False


def test_every_control_is_known_everywhere():
    rig, gaps = text_under(SIMULATOR / "rig") + text_under(SIMULATOR, "training/alarms.py"), []
    keyed = {name for binding in keys.BINDINGS for name in binding.controls}
    for name in CONTROLS:
        if not re.search(rf'controls\.{name}\b|"{name}"', rig):
            gaps.append(f"nothing in rig/ reads controls.{name}")
        if name not in NEVER_ADVISED and not coach_can_ask_for(name):
            gaps.append(f'control/english.toml lacks "part.{name}", or advice.py a case for it')
        if name not in keyed and name not in CIRCUMSTANCES:
            gaps.append(f"no key in console/panel/keys.py lists {name} among its controls")
    assert not gaps, "\n".join(gaps)


def test_every_fault_is_known_everywhere():
    rig, manual = text_under(SIMULATOR, "rig/faults.py"), text_under(ROOT, "docs/rig.md")
    gaps = []
    for kind in FAULTS:
        if not re.search(rf'case .*"{kind}"', rig):
            gaps.append(f"rig/faults.py has no case for {kind}")
        for identifier in (f"finding.fault.{kind}", f"finding.fault.{kind}.action"):
            if identifier not in ENGLISH:
                gaps.append(f'control/english.toml lacks "{identifier}", for the debrief')
        if kind not in instructor._FAULTS:
            gaps.append(f"console/panel/instructor.py has no button for {kind}")
        if f"`{kind}`" not in manual:
            gaps.append(f"docs/rig.md does not say how {kind} shows")
    assert not gaps, "\n".join(gaps)


def test_a_random_fault_is_drawn_from_those_of_format_1():
    """The list of commit 884e057, in its order: a stored seed picks by place."""
    assert RANDOM_FAULTS == (
        "choke_plugged",
        "choke_washout",
        "nozzle_plugged",
        "nozzle_lost",
        "string_washout",
        "pump_failure",
        "bop_leak",
        "gauge_failure",
    ), "put a new fault at the end of FAULTS"


def test_every_stage_is_in_a_procedure():
    source = text_under(SIMULATOR / "control/operator")
    written = re.findall(r"^class (\w+)\(Stage\)", source, re.MULTILINE)
    assert len(written) > 20
    unused = [name for name in written if len(re.findall(rf"\b{name}\b", source)) == 1]
    assert not unused, "give each a place in stages_of, in control/operator/procedures.py"


def test_every_order_is_loaded_and_can_be_given():
    declared = re.findall(r"^@order\(.*\ndef (\w+)", text_under(Path(orders.__file__).parent), re.M)
    assert sorted(declared) == sorted(ORDERS), (
        "import each module in training/orders/__init__.py, and use no name twice"
    )
    interface = text_under(ROOT / "ui")
    unreached = [name for name in ORDERS if not re.search(rf"\b{name}\b", interface)]
    assert not unreached, "give each a key in console/panel/keys.py, or a button"
