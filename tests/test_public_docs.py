"""What a program may call says what it takes, and each class's name is its own."""

import ast
import importlib
import inspect
import pkgutil
import re
from collections import defaultdict
from pathlib import Path

import wellkick

ROOT = Path(__file__).parents[1]
NAMED = r"`\**{0}\b|^\s*(\w+, )*{0}(, \w+)*:"


def public_things():
    """Of the interface, only the modules that the manual offers to programs are public."""
    modules = ["wellkick", "wellkick_ui.output", "wellkick_ui.output.marks"]
    modules += [one.name for one in pkgutil.walk_packages(wellkick.__path__, "wellkick.")]
    for module in map(importlib.import_module, modules):
        yield from (getattr(module, name) for name in getattr(module, "__all__", ()))


def is_ours(thing):
    return getattr(thing, "__module__", "").startswith("wellkick")


def written_docstring(thing):
    """Not the one that a dataclass or a named tuple makes up from its fields."""
    text = thing.__doc__ or ""
    return "" if text.startswith(f"{thing.__name__}(") else text


def is_written_here(member):
    """Not one of the methods that a dataclass or pydantic adds."""
    return inspect.isfunction(member) and Path(member.__code__.co_filename).is_relative_to(ROOT)


def gap(function, text):
    """What the text leaves unsaid. An argument is named in backquotes, or listed under Args."""
    if not text:
        return "no docstring"
    names = [name for name in inspect.signature(function).parameters if name not in ("self", "cls")]
    left_out = [name for name in names if not re.search(NAMED.format(name), text, re.MULTILINE)]
    return f"leaves out {', '.join(left_out)}" if left_out else ""


def gaps_in(thing):
    if not inspect.isclass(thing):
        yield thing, gap(thing, thing.__doc__)
        return
    text = written_docstring(thing)
    yield thing, "" if text else "no docstring"
    for base in filter(is_ours, thing.__mro__):
        for name, member in list(vars(base).items()):
            member = getattr(member, "__func__", member)
            written = is_written_here(member) and is_ours(member)
            if written and name == "__init__":
                yield member, gap(member, f"{base.__doc__} {member.__doc__}")
            elif written and not name.startswith(("_", "model_")):
                yield member, gap(member, inspect.getdoc(getattr(thing, name)))


def test_every_public_function_and_class_says_what_it_takes():
    gaps = {
        f"{where.__module__}.{where.__qualname__}: {words}"
        for thing in public_things()
        if is_ours(thing) and (inspect.isclass(thing) or inspect.isroutine(thing))
        for where, words in gaps_in(thing)
        if words
    }
    assert not gaps, "\n".join(sorted(gaps))


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for path in sorted([*ROOT.glob("simulator/**/*.py"), *ROOT.glob("ui/**/*.py")]):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(path.relative_to(ROOT).as_posix())
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
