"""Records stored by column. The expected values are those of numpy's structured arrays."""

import numba
import numpy as np
import pytest

from wellkick.columns import Columns, either
from wellkick.compiled import Values, compilable, inlined, record_type


class Pair:
    first: float
    second: float


class Sample(Pair):
    flag: bool
    count: int
    pair: Values
    weight: float


def records(length):
    random = np.random.default_rng(length)
    made = np.zeros(length, record_type(Sample, pair=Pair))
    made["pair"], made["weight"] = random.normal(size=(length, 2)), random.normal(size=length)
    made["flag"], made["count"] = random.random(length) < 0.5, random.integers(-9, 9, length)
    return made


@inlined
def scaled(value, factor=2.0):
    return value * factor


@compilable
def stir(samples):
    for index in range(1, len(samples)):
        sample = samples[index]
        chosen = either(sample.flag, samples[index - 1], sample)
        sample.weight = scaled(chosen.first) + chosen.count
        sample.pair[1] = scaled(sample.weight, factor=4.0)
        sample.count += sample.second > 0.0  # the same memory under its other name
        sample.flag = either(sample.count > 0, True, False)


@numba.njit
def stir_compiled(samples):
    stir(samples)


@pytest.mark.parametrize("length", [1, 7, 8, 61])
@pytest.mark.parametrize("run", [stir, stir_compiled])
def test_columns_change_as_a_structured_array_does(run, length):
    expected = records(length)
    columns = Columns("Sample", expected)
    stir(expected.view(np.recarray))
    run(columns)
    for name in expected.dtype.names:
        assert np.array_equal(columns[name], expected[name]), name


def test_a_write_reaches_the_columns_or_is_refused():
    columns = Columns("Sample", records(5))
    columns[-1]["weight"], columns["flag"] = 3.0, True
    assert columns[3:]["weight"][1] == 3.0 and columns["flag"].all()
    with pytest.raises(ValueError, match="read-only"):
        columns[3:]["weight"] = 0.0
    with pytest.raises(IndexError):
        columns[5]
