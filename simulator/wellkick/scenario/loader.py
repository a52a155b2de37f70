"""From a file, a text or a dictionary to a checked scenario."""

import os
from collections.abc import Mapping
from importlib import resources
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wellkick import limits
from wellkick.errors import InputError
from wellkick.scenario.builder import build
from wellkick.scenario.confinement import Reach, confined
from wellkick.scenario.events import Event
from wellkick.scenario.keys import key_text
from wellkick.scenario.model import Scenario
from wellkick.scenario.overrides import Overrides, apply_overrides, parse_overrides
from wellkick.scenario.problems import Source, explain
from wellkick.scenario.recordings import RECORDING_MARK, is_cut_short, was_sat, without_torn_event
from wellkick.scenario.syntax import parse_toml
from wellkick.scenario.writer import to_dict
from wellkick.text_files import Decoded, decode, plain_line_ends, read_bytes
from wellkick.wording import nearest, printable

PathLike = str | os.PathLike[str]


def _shipped_folder() -> Path:
    return Path(str(resources.files("wellkick_scenarios")))


def shipped() -> list[str]:
    """The names of the scenarios that come with wellkick."""
    return sorted(path.stem for path in _shipped_folder().glob("*.toml"))


def shipped_path(name: str) -> Path:
    """The file of a shipped scenario, whatever the working folder holds."""
    return _shipped_folder() / f"{name}.toml"


def locate(name_or_path: PathLike) -> Path:
    """The file that is meant: a path, a path without its `.toml`, or a shipped scenario."""
    name = os.fspath(name_or_path)
    if os.path.isfile(name):  # noqa: PTH113 - unlike pathlib's, it never raises
        return Path(name)
    if name in shipped():
        return shipped_path(name)
    if os.path.isfile(f"{name}.toml"):  # noqa: PTH113
        return Path(f"{name}.toml")
    if Path(name).name == name and not Path(name).suffix:
        close = nearest(name, shipped())
        mend = f'did you mean "{close}"?' if close else "`wellkick list` names them"
        raise InputError(f"{printable(name)}: no such file or shipped scenario; {mend}")
    return Path(name)


def read_text(path: Path) -> Decoded:
    """The text of a scenario file."""
    return decode(read_bytes(path, limits.SCENARIO_BYTES), printable(str(path)))


def _locate_within(name_or_path: PathLike, within: PathLike) -> tuple[Path, Reach]:
    """As `locate`, from `within` and never out of it, but for the shipped scenarios."""
    name = os.fspath(name_or_path)
    if name in shipped() and not os.path.isfile(Path(within, name)):  # noqa: PTH113
        return shipped_path(name), Reach(_shipped_folder(), _shipped_folder())
    path = confined(name, within)
    if not path.exists() and not path.suffix:
        path = confined(f"{name}.toml", within)
    return path, Reach(path.parent, Path(within).absolute())


def load(
    name_or_path: PathLike, overrides: Overrides = (), *, within: PathLike | None = None
) -> Scenario:
    """Read a scenario. `name_or_path` is a shipped one's name, or a file.

    `overrides` are texts such as `"mud.density=10 ppg"`, or a mapping from keys to values. With
    `within`, a relative path starts from that folder, and neither the scenario nor its survey may
    lie outside it, now or in a copy made by `with_overrides`. Shipped scenarios still load. Raises
    InputError, with a line for each problem.

    >>> round(load("deepwater", ["mud.density=10 ppg"]).mud.density)
    1198
    """
    if within is None:
        path = locate(name_or_path)
        reach = Reach(path.parent)
    else:
        path, reach = _locate_within(name_or_path, within)
    text, doubts = read_text(path)
    shown = path.name if path.parent == _shipped_folder() else printable(str(path))
    try:
        scenario = _from_text(text, shown, reach, overrides)
    except InputError as error:  # a wrong encoding may be the cause
        raise InputError("\n".join([*doubts, str(error)])) from None
    scenario._name, scenario._origin = path.stem, shown
    scenario._warnings += doubts
    return scenario


def loads(
    text: str,
    base_dir: PathLike | None = None,
    *,
    within: PathLike | None = None,
    files: bool = True,
) -> Scenario:
    """Read a scenario from TOML `text`. A survey's path starts from `base_dir`.

    The path may not lead out of `within`, which also stands in for a missing `base_dir`. With
    `files=False` no file is read at all.
    """
    return _from_text(plain_line_ends(text), "scenario", _reach(base_dir, within, files))


def from_dict(
    raw: Mapping[str, Any],
    base_dir: PathLike | None = None,
    *,
    within: PathLike | None = None,
    files: bool = True,
) -> Scenario:
    """Read a scenario from `raw`, which is what `tomllib` gives.

    `base_dir`, `within` and `files` are as for `loads`.
    """
    return _build(dict(raw), Source(), _reach(base_dir, within, files))


def _reach(base_dir: PathLike | None, within: PathLike | None, files: bool) -> Reach:
    if within is None:
        return Reach(Path(base_dir or ""), None, files)
    return Reach(Path(base_dir or within).absolute(), Path(within).absolute(), files)


def with_overrides(scenario: Scenario, overrides: Overrides) -> Scenario:
    """A copy of `scenario` with some keys changed, checked again.

    `overrides` are as for `load`. A value of None removes its key.
    """
    raw = to_dict(scenario)
    for name, key, value in scenario._derived:  # worked out again, from the changed keys
        if getattr(getattr(scenario, name), key, None) == value:
            del raw[name][key]
    changed = _build(raw, Source(scenario.origin), scenario._reach, overrides)
    changed._name, changed._origin = scenario.name, scenario.origin
    return changed


def _from_text(text: str, name: str, reach: Reach, overrides: Overrides = ()) -> Scenario:
    whole = without_torn_event(text)
    source = Source(name, whole, recorded=text.startswith(RECORDING_MARK))
    scenario = _build(parse_toml(whole, name), source, reach, overrides)
    if len(whole) < len(text):
        scenario._warnings += (
            f"{name}: the recording's last event was cut short, and is left out",
        )
    elif is_cut_short(text):
        scenario._warnings += (f"{name}: the recording has lost its end, or some of its keys",)
    scenario._sat = was_sat(text)
    if scenario.sitting and (changed := [key for key in source.overridden if key != ("units",)]):
        scenario._warnings += (
            f"{name}: {key_text(changed[0])} is changed, so this is not the run as it was sat",
        )
    return scenario


def _build(
    raw: dict[str, Any], source: Source, reach: Reach, overrides: Overrides = ()
) -> Scenario:
    changes = parse_overrides(overrides)
    source.overridden = [key for key, _ in changes]
    return build(apply_overrides(raw, changes), source, reach)


def parse_action(**raw: Any) -> Event:
    """An event from `raw`, the keys of an `[[events]]` block, with no need of a trigger.

    Numbers are SI.
    """
    try:
        return Event.model_validate(raw)
    except ValidationError as error:
        raise Source().error(explain(error, root=Event)) from None
