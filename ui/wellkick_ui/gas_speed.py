"""The debrief's words on how fast the gas rose."""

from wellkick.gas_rise import gas_rise
from wellkick.language import tr
from wellkick.results import Result
from wellkick.units import display_unit, parse_quantity
from wellkick.wording import clock

_FIELD_RULE = parse_quantity("1000 ft/h", "speed")
_ALIKE = 0.85  # of the front's speed: a gauge that implies more needs no excuse


def gas_speed_words(result: Result, system: str) -> tuple[str, str] | None:
    """The two speeds in a sentence, and why they differ. None if no gas rose."""
    rise = gas_rise(result)
    if rise is None:
        return None
    unit = display_unit("speed", system)

    def speed(value: float) -> str:
        """To two figures, since the front's depth is known only to a cell."""
        return f"{float(f'{unit.from_si(value):.2g}'):,g} {unit.label}"

    start, end = clock(rise.start), clock(rise.end)
    front = tr(
        "From {start} to {end} the gas front rose at {speed}",
        start=start,
        end=end,
        speed=speed(rise.front),
    )
    if rise.gauge is None:
        return (
            tr("{front}, with the mud's own movement.", front=front),
            tr(
                "The well was not shut in and still for long enough to read a rate from "
                "the casing gauge."
            ),
        )
    if rise.gauge <= 0.0:
        return (
            tr("{front}, while the casing gauge did not rise.", front=front),
            tr("Gas that dissolves or spreads out can hide its rise from the gauge."),
        )
    why = tr(
        "The field's rule of {speed} is a gauge's figure: the rise of casing pressure in "
        "an hour, over the mud's gradient.",
        speed=speed(_FIELD_RULE),
    )
    if rise.gauge < _ALIKE * rise.front:
        why += " " + (
            tr(
                "Mud and walls give, and gas stays behind in the mud, so the gauge reads low "
                "and the gas arrives sooner than it says."
            )
        )
    return tr(
        "{front}; the casing gauge implied {speed}.", front=front, speed=speed(rise.gauge)
    ), why
