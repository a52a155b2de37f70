"""Words that more than one screen shows."""

from collections.abc import Iterable

from wellkick.language import tr
from wellkick.training.terms import Mode
from wellkick_ui.console.kit import theme
from wellkick_ui.console.kit.widgets import Passage

DISCLAIMER = tr("For training and study, not for decisions on a real well. It certifies nobody.")
MODE_NAMES = dict(zip(Mode, (tr("Practice"), tr("Assessment"), tr("Demonstration")), strict=True))


def briefing_passages(description: str, briefing: str, warnings: Iterable[str]) -> list[Passage]:
    passages = [Passage(description, theme.MUTED, 15, 4), Passage(briefing, size=16, space=14)]
    passages += [
        Passage(tr("Warning: {text}", text=text), theme.WARNING, space=10) for text in warnings
    ]
    return [passage for passage in passages if passage.text]
