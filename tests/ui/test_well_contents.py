"""What the pictures of a well's inside and of its margin show."""

import numpy as np

import wellkick
from support.wells import PPG
from wellkick_ui.well_contents import FluidColours, margin_over_pore


def test_water_in_the_lines_is_not_drawn_as_kill_mud_and_does_not_hide_it():
    colours = FluidColours(*((shade, 0, 0) for shade in range(0, 240, 40)))
    none = dict.fromkeys(("gas_fraction", "water_fraction", "dissolved_gas"), np.zeros(3))
    cells = none | {"fill": np.ones(3), "mud_density": np.array([10.0, 10.9, 8.55]) * PPG}
    drawn = list(map(tuple, colours.of_cells(cells, 10.0 * PPG)))
    assert drawn == [colours.mud, colours.kill_mud, colours.water]


def test_no_margin_over_pore_is_drawn_until_the_bit_is_in_the_formation():
    result = wellkick.run(wellkick.load("first_kick", {"run.duration": "5 min", "run.refine": 0.2}))
    series, margin = result.timeseries, margin_over_pore(result)
    drilled = series["hole_depth"] > result.scenario.formation.top
    assert drilled.any() and not drilled.all()
    np.testing.assert_array_equal(margin, series["overbalance"].where(drilled))
