"""Types for plain data that pydantic can write as JSON and check when it is read again."""

import base64
from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import PlainSerializer, PlainValidator

from wellkick.errors import InputError
from wellkick.language import local
from wellkick.scenario import Scenario, dumps, loads

_NUMBER = np.dtype("<f4")  # seven figures, which is finer than any picture


def packed(values: NDArray) -> str | list[str]:
    """Numbers as base 64, which is a quarter as long as digits. Words stay a list."""
    if values.dtype.kind in "UO":
        return list(map(str, values))
    return base64.b64encode(values.astype(_NUMBER).tobytes()).decode()


def unpacked(raw: Any) -> NDArray:
    """What `packed` was given, flat."""
    if isinstance(raw, list):
        return np.array(raw, str)
    if not isinstance(raw, str):
        raise ValueError("expected packed numbers or a list of words")
    return np.frombuffer(base64.b64decode(raw, validate=True), _NUMBER).astype(float)


def _well(raw: Any) -> Scenario:
    try:
        return loads(str(raw), files=False)
    except InputError as error:
        raise ValueError(str(error)) from None


def _spoken(text: str) -> str:
    return str(local(text))


Words = Annotated[str, PlainSerializer(_spoken)]
"""Marked text. Written out, it is in the language that is being spoken."""

Column = Annotated[NDArray, PlainValidator(unpacked), PlainSerializer(packed)]
Columns = Mapping[str, Column]
WellPlan = Annotated[Scenario, PlainValidator(_well), PlainSerializer(dumps)]
