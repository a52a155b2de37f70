"""The measurements that ship with wellkick, and the people who made them."""

from importlib import resources

import pandas as pd

__all__ = ["CREDITS", "measurements"]

CREDITS = {
    "holdup": (
        "V. Casariego, MS thesis, Louisiana State University, 1981, Tables 4.3 to 4.5: air through "
        "water and glycerine in a 32 ft column. The density of the 80 cp liquid is an estimate."
    ),
    "rise": (
        "V. Casariego, MS thesis, Louisiana State University, 1981, Tables 4.2a to 4.2d: single "
        "bubbles in an annulus. Some rows of 4.2a may be shifted by one in the scan."
    ),
    "film": (
        "TNO, R. Belt and J. van 't Westende, and A. van Nimwegen, as gathered in TNO report 2015 "
        "R11538, Appendix C: air with water or foam, up tubes of 34 to 80 mm near 1 atm."
    ),
    "foam": (
        "B. J. Mitchell, PhD thesis, University of Oklahoma, 1970, Table 5: foam in capillary "
        "tubes. Only the rows whose scanned stress, rate and viscosity agree within 6 %."
    ),
}


def measurements(name: str) -> pd.DataFrame:
    """The table that has this `name` in `CREDITS`. Each column's name ends in its unit."""
    with (resources.files(__package__) / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file)
