"""`wellkick list`: the shipped scenarios."""

from wellkick_ui.commands.common import JsonOption
from wellkick_ui.printing import print_json, print_table, say

__all__ = ["command"]


def command(as_json: JsonOption = False) -> None:
    """List the scenarios that come with wellkick.

    Those with a difficulty are exercises for the console. The others are worked cases and checks.
    """
    from wellkick.scenario import load, shipped
    from wellkick.scenario.model import DIFFICULTIES

    order = (*DIFFICULTIES, None)
    scenarios = sorted(map(load, shipped()), key=lambda one: order.index(one.difficulty))
    if as_json:
        keys = ("name", "difficulty", "title", "description")
        print_json([{key: getattr(scenario, key) for key in keys} for scenario in scenarios])
        return
    rows = [(one.name, one.difficulty or "", one.title) for one in scenarios]
    print_table(rows, header=("Name", "Difficulty", "Title"))
    say("\nUse one with: wellkick console NAME, wellkick run NAME, wellkick new FILE --from NAME")
