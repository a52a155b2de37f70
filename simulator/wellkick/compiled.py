"""Compilation with numba, and the cache that makes it happen once."""

import functools
import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast, get_args, get_type_hints

import numba
import numpy as np
import platformdirs
from numba.core.cpu import CPUTargetOptions

from wellkick import compiled_columns, inner_functions  # noqa: F401, the first is for numba
from wellkick.code_cache import CACHE_VARIABLE, CachedCode

Function = TypeVar("Function", bound=Callable[..., Any])
Values: TypeAlias = Any
"""A float or an array of floats."""
Record: TypeAlias = Any
"""One element of a structured array, whose fields compiled code reads as attributes."""
Records: TypeAlias = Any
"""A structured array, or `Columns`."""

_KERNEL_SOURCES = (
    "closures/*.py",
    "fluids/*.py",
    "solver/*.py",
    "rig/*.py",
    "scenario/controls.py",
    "scenario/signals.py",
    "columns.py",
    "compiled.py",
    "compiled_columns.py",
    "constants.py",
    "inner_functions.py",
    "limits.py",
)

# Division by zero gives inf, as in numpy, which spares a branch.
_OPTIONS = {"nogil": True, "error_model": "numpy"}
if hasattr(CPUTargetOptions, "_nrt"):  # not a public option; a call then counts no references
    _OPTIONS["_nrt"] = False

_entry_points: list[CachedCode] = []


def record_type(fields: type, **rows: type) -> np.dtype:
    """The structured dtype that has a field for each annotation of a class.

    `Annotated[Values, n]` is a row of n floats. Each of `rows` names a base class of floats, whose
    fields can then also be read as one row.
    """
    kinds = {float: np.float64, int: np.int64, bool: np.bool_}
    hints = get_type_hints(fields, include_extras=True)
    names = sorted((name for name in hints if name not in rows), key=lambda n: hints[n] is bool)
    formats = [kinds.get(hints[name]) or (np.float64, get_args(hints[name])[1:]) for name in names]
    plain = np.dtype(list(zip(names, formats, strict=True)), align=True)
    starts = {name: field[1] for name, field in (plain.fields or {}).items()}
    for name, base in rows.items():
        columns = list(get_type_hints(base))
        starts[name] = starts[columns[0]]
        formats.append((np.float64, (len(columns),)))
    whole: Any = {"names": [*starts], "formats": formats, "offsets": [*starts.values()]}
    return np.dtype(whole | {"itemsize": plain.itemsize}, align=True)


def compilable(function: Function) -> Function:
    """Leave `function` as plain Python, and let compiled code call it too."""
    inner_functions.register(function, inline=False)
    return function


def inlined(function: Function) -> Function:
    """As `compilable`, for a function in a loop over cells, where a call would cost too much."""
    inner_functions.register(function, inline=True)
    return function


def summing(function: Function) -> Function:
    """As `compilable`, for a function that only adds up, and may do so in any order.

    Several terms are then added at a time. The order is fixed when the code is compiled.
    """
    inner_functions.register(function, inline=False, reorder=True)
    return function


def entry_point(function: Function) -> Function:
    """Compile `function` at its first call, and keep the machine code in the user's cache.

    Every call must pass the types that the first did: checking them would take as long as a step.
    """
    code = CachedCode(numba.njit(**_OPTIONS)(function), _folder())
    _entry_points.append(code)
    machine_code: list[Callable[..., Any]] = []

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        if not machine_code:
            types = tuple(numba.typeof(argument) for argument in arguments)
            machine_code.append(code.load_or_compile(types))
        return machine_code[0](*arguments)

    return cast(Function, call)


def is_cached() -> bool:
    """Whether machine code is on disk for the entry points, so that another process can load it."""
    return bool(_entry_points) and all(code.is_whole() for code in _entry_points)


def cache_folder() -> Path | None:
    """A writable folder for this version of the compiled sources, if there is one."""
    folder = _folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder


def _folder() -> Path:
    chosen = os.environ.get(CACHE_VARIABLE)
    root = Path(chosen) if chosen else platformdirs.user_cache_path("wellkick", appauthor=False)
    return root.absolute() / _source_digest()


def _source_digest() -> str:
    """A key for all that is compiled: numba's own key misses edits to a callee in another file."""
    package = Path(__file__).parent
    digest = hashlib.sha256(numba.__version__.encode())
    for pattern in _KERNEL_SOURCES:
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
