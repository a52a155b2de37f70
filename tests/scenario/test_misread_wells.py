"""Lists that could be read two ways are read rightly or named; their look-alikes stay quiet."""

import pytest

from support.reports import PLAIN, report, sheet_of, warned
from wellkick.units import to_unit


def casing(*rows):
    """A change of the casing to rows of shoe and bore, and perhaps top, in feet and inches."""
    tables = (
        f'{{to="{to} ft", id="{bore} in"' + "".join(f', top="{t} ft"' for t in top) + "}"
        for to, bore, *top in rows
    )
    return f"well.casing=[{', '.join(tables)}]"


SLIM = ("well.hole.diameter=6 in", 'well.string=[{od="3.5 in", id="2.764 in"}]')


def walls(scenario):
    return [
        (round(to_unit(bore.bottom, "ft")), round(to_unit(bore.diameter, "in"), 3))
        for bore in scenario.geometry.bores[:-1]
    ]


@pytest.mark.parametrize(("name", "doubts"), [("casing_programme", 3), ("casing_top_zero", 0)])
def test_only_the_innermost_string_of_a_programme_counts(name, doubts):
    scenario = report(name)
    # (8,000 x 0.04892 + 1,500 x 0.0459 + 500 x 0.02914) / 0.117
    assert sheet_of(scenario).strokes_bit_to_surface == 4058
    assert scenario.geometry.annulus == report(f"twins/{name}").geometry.annulus
    assert sum("full string" in warning for warning in scenario.warnings) == doubts


@pytest.mark.parametrize(
    ("rows", "read", "doubted"),
    [
        ([(7000, 8.681), (9000, 6.184, 6700)], [(6700, 8.681), (9000, 6.184)], []),
        ([(7000, 8.681), (9000, 6.184)], [(7000, 8.681), (9000, 6.184)], []),
        ([(3000, 9.56), (9000, 8.535)], [(3000, 9.56), (9000, 8.535)], []),  # tapered
        ([(3000, 8.535), (9000, 8.835)], [(3000, 8.535), (9000, 8.835)], []),  # two weights
        ([(3000, 12.415, 25), (9000, 8.681, 25)], [(9000, 8.681)], []),
        (
            [(7000, 8.681), (9000, 6.184, 6700), (6700, 6.276, 0)],
            [(6700, 6.276), (9000, 6.184)],
            [],
        ),
        ([(3000, 12.415), (9000, 8.681)], [(9000, 8.681)], [1]),
        ([(6000, 12.415), (9000, 8.681)], [(6000, 12.415), (9000, 8.681)], [1]),
        ([(2500, 8.921), (9000, 6.184)], [(2500, 8.921), (9000, 6.184)], [1]),
        ([(900, 19.124), (7000, 8.681), (9000, 6.184, 6700)], [(6700, 8.681), (9000, 6.184)], [1]),
    ],
)
def test_liners_tapers_tie_backs_and_full_strings(rows, read, doubted):
    scenario = report(PLAIN, casing(*rows), *SLIM)
    assert walls(scenario) == read
    assert list(warned(scenario)) == [f"well.casing.{index}" for index in doubted]


def test_a_subsea_programme_hangs_from_the_seabed():
    scenario = report("choke_line_length", casing((4000, 19.124, 3080), (7000, 8.681, 3080)))
    assert (walls(scenario), scenario.warnings) == ([(3080, 19), (7000, 8.681)], ())


def test_a_string_listed_from_the_bit_up():
    scenario = report("string_from_the_bit_up")
    sheet = sheet_of(scenario)
    # (4,500 x 0.0459 + 500 x 0.02914) / 0.117, and 12 / 0.02914
    assert (sheet.strokes_bit_to_shoe, round(to_unit(sheet.influx_height, "ft"))) == (1890, 412)
    assert scenario.geometry.string == report("twins/string_from_the_bit_up").geometry.string
    assert "read from the bit up" in warned(scenario)["well.string.0"]


@pytest.mark.parametrize(("order", "top"), [("bottom up", 5), ("top_down", 6.5)])
def test_a_stated_order_is_followed(order, top):
    scenario = report("string_from_the_bit_up", f"well.string_order={order}")
    assert to_unit(scenario.geometry.annulus[0].inner, "in") == pytest.approx(top)
    assert scenario.warnings == ()


@pytest.mark.parametrize(
    "parts",
    [
        '{od="5.5 in", id="4.778 in", length="3000 ft"}, {od="3.5 in", id="2.764 in"}',
        '{od="5 in", id="4.276 in"}, {od="5 in", id="3 in", length="900 ft"},'
        '{od="5 in", id="4.276 in", length="3000 ft"}',  # heavy-weight above a lateral
        '{od="6.625 in", id="5.375 in", length="3000 ft"}, {od="5 in", id="4.276 in"}',
    ],
)
def test_tapered_and_inverted_strings_stay_as_listed(parts):
    scenario = report(PLAIN, f"well.string=[{parts}]")
    assert (scenario.geometry.parts[0].number, scenario.warnings) == (0, ())


@pytest.mark.parametrize(
    ("first", "read"),
    [
        (
            '{length="9 m", od="7 in", id="5 in"}, {length="500 ft", od="6.5 in", id="2.75 in"}',
            "bit up",
        ),
        ('{length="400 ft", od="3.125 in", id="1.25 in"}', "bit up"),
        ('{length="900 ft", od="5 in", id="3 in"}', "top down"),  # it may be pushing on a lateral
    ],
)
def test_a_motor_slim_collars_or_heavy_weight_pipe_first(first, read):
    scenario = report(PLAIN, f'well.string=[{first}, {{od="5 in", id="4.276 in"}}]')
    assert f"read from the {read}" in warned(scenario)["well.string.0"]


def test_what_cannot_pass_the_casing_is_named():
    assert "cannot pass" in warned(report("bit_wider_than_casing"))["well.hole.diameter"]
    assert report("bit_wider_than_casing", "well.hole.enlarged=true").warnings == ()
    assert "cannot have been run" in warned(report("liner_wider_than_casing"))["well.casing.1.id"]
    under_a_liner = report(PLAIN, casing((7000, 8.681), (9000, 6.184, 6700)), SLIM[1])
    assert list(warned(under_a_liner)) == ["well.hole.diameter"]
