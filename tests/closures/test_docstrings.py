"""Each public closure and property says what it takes and what it returns."""

import importlib
import inspect
import pkgutil
import re

import pytest

from wellkick import closures, fluids

MODULES = [
    importlib.import_module(module.name)
    for package in (closures, fluids)
    for module in pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
]


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_a_public_function_lists_its_arguments_and_its_result(module):
    for name in getattr(module, "__all__", ()):
        function = inspect.unwrap(getattr(module, name))
        if inspect.isfunction(function):
            text = inspect.getdoc(function)
            arguments = text[text.index("\nArgs:\n") : text.index("\nReturns:\n")]
            listed = re.findall(r"^    (\w+): ", arguments, re.MULTILINE)
            assert listed == list(inspect.signature(function).parameters), name
