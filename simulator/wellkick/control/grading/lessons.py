"""Each kind of finding: its cost, why it matters and the right action.

The costs are our own, and no certifying body's.
"""

from typing import NamedTuple

from wellkick.control.grading.findings import Finding


class Lesson(NamedTuple):
    """`points` is the cost of the mildest case, and `most` of all cases in a run together."""

    title: str
    points: int
    most: int
    matters: str
    action: str
    critical: bool = False


LESSONS = {
    "underbalance": Lesson(
        "Well underbalanced",
        15,
        25,
        "The formation can flow whenever the bottomhole pressure is under its own.",
        "Close the choke in small steps until the drill pipe pressure is back on schedule. With "
        "the pump stopped, keep the choke shut.",
        critical=True,
    ),
    "second_influx": Lesson(
        "Second influx",
        15,
        30,
        "New influx must be circulated out too, and raises the casing and shoe pressures.",
        "Keep the bottomhole pressure over the formation's. If the pits gain unexpectedly, shut "
        "in and read the pressures again.",
        critical=True,
    ),
    "fracture": Lesson(
        "Formation fractured",
        30,
        40,
        "Mud is lost, and the kick can flow underground where the choke cannot control it.",
        "Watch the casing pressure against MAASP while the influx is in the open hole. Open the "
        "choke or slow the pump before it gets there.",
        critical=True,
    ),
    "equipment": Lesson(
        "Equipment past its rating",
        20,
        40,
        "Overloaded equipment can fail, and release mud and gas on the rig.",
        "Slow or stop the pump before a limit is reached, and never pump against a closed well.",
        critical=True,
    ),
    "riser_unloading": Lesson(
        "Gas unloaded the open riser",
        30,
        30,
        "Gas above the BOP expands unchecked, and throws mud and gas onto the rig floor.",
        "Shut in before gas reaches the BOP, and sweep the stack before opening it. If the riser "
        "flows, close the diverter.",
        critical=True,
    ),
    "late_shut_in": Lesson(
        "Late shut-in",
        10,
        40,
        "The kick grows for as long as the well is open, and a larger kick means higher pressures "
        "all through the kill.",
        "At the first sign, stop drilling, stop the pump and close the BOP if the well flows.",
    ),
    "out_of_order": Lesson(
        "Step out of order",
        8,
        24,
        "Each step of a kill relies on the one before it.",
        "Stop drilling, stop the pump, shut in, read the pressures, circulate, and only then open.",
    ),
    "pressure_low": Lesson(
        "Pressure under the schedule",
        4,
        20,
        "The choke was too far open, which uses up the margin that keeps the formation out.",
        "Close the choke a little, then wait for the drill pipe gauge to answer before the next "
        "move.",
    ),
    "pressure_high": Lesson(
        "Pressure over the schedule",
        4,
        20,
        "The choke was too far closed, and the extra pressure bears on the shoe.",
        "Open the choke a little, then wait for the drill pipe gauge to answer before the next "
        "move.",
    ),
    "pump_without_choke": Lesson(
        "Pump rate changed without the choke",
        8,
        20,
        "The choke's back pressure goes with the square of the rate, so the bottomhole pressure "
        "moves with the pump.",
        "Change the rate slowly, and work the choke to hold the casing pressure steady while you "
        "do (subsea, the kill line pressure).",
    ),
    "overbalance": Lesson(
        "Bottomhole pressure far over its target",
        10,
        25,
        "Pressure that the kill does not need brings the open hole closer to fracture.",
        "Open the choke, or slow the pump if it is fully open. In a shut-in well, bleed mud in "
        "small steps as the gas rises.",
    ),
    "fault_unanswered": Lesson(
        "Fault not answered",
        10,
        25,
        "A fault moves the pressures by itself, and the schedule no longer protects the well.",
        "Stop the pump, close the choke and find the cause before going on.",
    ),
    "light_kill_mud": Lesson(
        "Kill mud too light",
        15,
        15,
        "The well will still have pressure after a full circulation, and needs another.",
        "Work out the kill mud from SIDPP and the true vertical depth, and round it up.",
    ),
    "heavy_kill_mud": Lesson(
        "Kill mud too heavy",
        8,
        8,
        "The choke cannot take off the extra head, which bears on the open hole.",
        "Kill with the kill sheet's mud, and add any trip margin once the well is dead.",
    ),
    "kill_sheet": Lesson(
        "Kill sheet entry wrong",
        3,
        12,
        "The whole kill is steered by the kill sheet's figures.",
        "Check each figure before the pump starts.",
    ),
    "influx_left": Lesson(
        "Influx still in the well",
        25,
        60,
        "The well cannot be opened until the influx is out.",
        "Keep circulating on schedule until the returns are clean.",
    ),
    "not_killed": Lesson(
        "Well not killed",
        10,
        10,
        "Only the closed BOP and the choke are holding the formation back.",
        "Circulate kill mud all the way round, then stop and check that both gauges read zero.",
    ),
}


def finding(
    kind: str,
    time: float,
    end: float,
    happened: str,
    *,
    severity: float = 1.0,
    matters: str | None = None,
    action: str | None = None,
) -> Finding:
    """A finding that costs `severity` times its kind's points. The texts default to its kind's."""
    lesson = LESSONS[kind]
    return Finding(
        time=float(time),
        end=float(end),
        kind=kind,
        title=lesson.title,
        critical=lesson.critical,
        points=round(min(lesson.points * max(severity, 1.0), lesson.most)),
        happened=happened,
        matters=matters or lesson.matters,
        action=action or lesson.action,
    )
