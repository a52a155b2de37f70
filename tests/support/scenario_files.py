"""A small scenario to vary, and a way to see why one is refused."""

import pytest

from wellkick.errors import InputError

CLEAN = """\
format = 1
title = "Brønn 7, 20 °C"

[well]
water_depth = "4300 ft"
casing = [{ to = "8000 ft", id = "12.415 in" }]
hole = { to = "11540 ft", diameter = "12.25 in" }
string = [
    { od = "5 in", id = "4.276 in" },
    { length = "540 ft", od = "8 in", id = "3 in" },
]

[mud]
density = "9.2 ppg"

[formation]
pressure = "9.9 ppg"
fracture = "11.8 ppg"

[[events]]
at = "1 min"
set = { pump = "30 spm" }

[[expect]]
that = "final(influx) < 0.2 bbl"
"""


def write(folder, content=CLEAN, name="well.toml"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
    return path


def refusal(function, *arguments, **keywords):
    """The message with which a call is refused."""
    with pytest.raises(InputError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)
