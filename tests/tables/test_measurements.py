"""Tables of measurements, whose columns carry their units in their names."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.scenario_files import refusal, write
from wellkick.errors import InputError
from wellkick.tables import Column, read_table

COLUMNS = (
    Column("outer_in", unit="in", dimension="diameter"),
    Column("vsg_ft_s", unit="ft/s", dimension="speed"),
    Column("quality", required=False),
    Column("rig", text=True, required=False),
)


def read(folder, text):
    return read_table(write(folder, text, "table.csv"), COLUMNS)


@pytest.mark.parametrize(
    "text",
    [
        "rig,outer_in,vsg_ft_s,quality\nA,6.375,0.5,0.25\nB,6.375,10,\n",
        "Rig;Outer (in);Vsg [ft/s];Quality\nA;6,375;0,5;0,25\nB;6,375;10;n/a\n",
        "table;rig;outer_in;vsg_ft_s;quality\n4.3;A;6,375;0,5;0,25\n4.3;B;6,375;10;\n",
        "rig\touter_mm\tvsg_m_s\tquality (%)\nA\t161.925\t0.1524\t25\nB\t161.925\t3.048\t\n",
        "rig,outer,vsg,quality\n,in,ft/s,-\nA,6 3/8,5e-1,25%\nB,6 3/8,10\nMean,6.375,5.25,\n",
    ],
)
def test_units_and_marks_give_the_same_values(tmp_path, text):
    assert read(tmp_path, text).values == {
        "outer_in": pytest.approx([6.375, 6.375]),
        "vsg_ft_s": pytest.approx([0.5, 10]),
        "quality": [0.25, None],
        "rig": ["A", "B"],
    }


def test_a_summary_that_looks_like_data_is_left_out_with_a_warning(tmp_path):
    table = read(tmp_path, "rig,outer_in,vsg_ft_s\nA,2,3\nmax,2,3\n")
    assert (table.lines, "line 3" in table.warnings[0]) == ([2], True)


def test_rows_are_given_back_with_decimal_points(tmp_path):
    table = read(tmp_path, "id;outer_in;vsg_ft_s;x;y\n4.3;6,375;0,50;1.234,5;a,b\n")
    assert table.rows == [["4.3", "6.375", "0.50", "1234.5", "a,b"]]


def test_the_other_columns_are_kept_as_text(tmp_path):
    table = read(tmp_path, 'Title\n,id,outer_in,vsg_ft_s\n\n,"007, b",2,3\n')
    assert table[:3] == (["id", "outer_in", "vsg_ft_s"], [["007, b", "2", "3"]], [4])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("outer_in;vsg_ft_s\n6,375;2\n", "could be 6375 or 6.375"),
        ("outer_in;vsg_ft_s\n6.375;2\n", "could be 6.375 or 6375"),
        ("outer,vsg_ft_s\n6,2\n", 'write "outer (in)"'),
        ("outer_in (mm),vsg_ft_s\n6,2\n", "in and mm"),
        ("outer_in,vsl_ft_s\n6,2\n", 'is it "vsl_ft_s"'),
        ("outer_in,vsg_ft_s\n6,2\n6,<1\n", "line 3"),
        ("outer_in,vsg_ft_s\n6,2\n#REF!,3\n6,4\n", "line 3"),
    ],
)
def test_refusals(tmp_path, text, said):
    assert said in refusal(read, tmp_path, text)


PIECES = st.sampled_from(
    [*',;\t "\n\n#.()', "outer_in", "vsg_ft_s", "quality", "1", "2.5", "1,000", "ft/s", "1e999"]
)
STARTS = st.sampled_from(["", "outer_in,vsg_ft_s\n1,2\n", "outer_in vsg_ft_s rig\n1 2 3\n"])
JUNK = st.binary() | (st.text() | st.lists(PIECES).map("".join)).map(str.encode)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(STARTS, JUNK)
def test_any_file_gives_a_table_or_a_clear_error(tmp_path_factory, start, junk):
    with suppress(InputError):
        table = read(tmp_path_factory.getbasetemp(), start.encode() + junk)
        assert len(table.values["outer_in"]) == len(table.rows) > 0
        assert all(map(math.isfinite, table.values["outer_in"]))
