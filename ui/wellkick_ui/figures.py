"""Numbers and signals' names as a table shows them."""

import math

Table = tuple[list[list[str]], list[str], str]  # rows, header and alignment


def to_digits(value: float, digits: int) -> str:
    """At least so many significant digits, with no exponent and nothing under a millionth."""
    whole_digits = math.floor(math.log10(abs(value))) + 1 if value else digits
    text = f"{value:z,.{min(max(digits - whole_digits, 0), 6)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def signal_label(signal: str) -> str:
    """Such as "Drill pipe pressure"."""
    return signal.replace("drillpipe", "drill_pipe").replace("_", " ").capitalize()
